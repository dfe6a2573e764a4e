// Offline validation of the deployment templates. Each validator must also catch faults planted for it.
import { CompositeEngine, TemplateContent } from "@aws/cloudformation-validate";
import { Trigger } from "@kubernetes-models/knative/eventing.knative.dev/v1";
import { Service } from "@kubernetes-models/knative/serving.knative.dev/v1";
import validateMachine from "asl-validator";
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { parse } from "yaml";
import { root } from "./support/programs.mjs";

const text = (path) => readFileSync(join(root, "infra", path), "utf8");
const engine = new CompositeEngine();

const stackFaults = (yaml) =>
  engine
    .validateTemplate(new TemplateContent(yaml, "template.yaml"))
    .diagnostics.filter((found) => !["INFO", "DEBUG"].includes(found.severity))
    .map((found) => `${found.severity} ${found.ruleId} ${found.message}`);

function machineFaults(yaml) {
  const definition = JSON.stringify(parse(yaml).Resources.FanOut.Properties.Definition).replaceAll(
    "${Worker}",
    "arn:aws:lambda:eu-west-1:123456789012:function:worker",
  );
  return validateMachine(JSON.parse(definition)).errors;
}

/** The models check types but let unknown keys pass, so a key that their validator never reads counts as misspelt. */
const manifestFaults = (Model) => (yaml) => {
  const unread = new Set();
  const inspected = new Set();
  const watched = (value, path) => {
    if (typeof value !== "object") return value;
    const copy = Array.isArray(value) ? [] : {};
    for (const [key, inner] of Object.entries(value)) {
      copy[key] = watched(inner, `${path}/${key}`);
      unread.add(`${path}/${key}`);
    }
    return new Proxy(copy, {
      get: (target, key) => (inspected.add(path), unread.delete(`${path}/${String(key)}`), target[key]),
    });
  };
  try {
    Model.prototype.validate.call(watched(parse(yaml), ""));
  } catch (error) {
    return [error.message];
  }
  // An object that it never looks into is free-form.
  return [...unread].filter((key) => inspected.has(key.slice(0, key.lastIndexOf("/"))));
};

const CHECKS = [
  [
    "aws/template.yaml",
    stackFaults,
    [
      ["MemorySize: 2048", "MemorySise: 2048"],
      ["Timeout: 900", "Timeout: 9000"],
      ["{ Ref: Logs }", "{ Ref: Log }"],
    ],
  ],
  [
    "aws/template.yaml",
    machineFaults,
    [
      ["Next: MergeGroup", "Next: Nowhere"],
      ["ItemsPath:", "ItemPath:"],
    ],
  ],
  [
    "knative/service.yaml",
    manifestFaults(Service),
    [
      ["timeoutSeconds: 600", "timeoutSeconds: long"],
      ["readOnlyRootFilesystem", "readOnlyRootFileSystem"],
    ],
  ],
  [
    "knative/trigger.yaml",
    manifestFaults(Trigger),
    [
      ["retry: 5", "retry: often"],
      ["subscriber:", "subscribers:"],
    ],
  ],
];

for (const [path, faults, plants] of CHECKS) {
  test(`${path} is valid, and fails with ${plants.map((plant) => plant[1]).join(" or ")}`, () => {
    assert.deepEqual(faults(text(path)), []);
    for (const [right, wrong] of plants) assert.notDeepEqual(faults(text(path).replace(right, wrong)), [], wrong);
  });
}

test("both templates require the token", () => {
  const { Parameters, Resources } = parse(text("aws/template.yaml"));
  assert.equal(Parameters.AccessToken.Default, undefined);
  assert.doesNotMatch("", new RegExp(`^${Parameters.AccessToken.AllowedPattern}$`));
  assert.deepEqual(Resources.Portal.Properties.Environment.Variables.FAIRPOINTS_TOKEN, { Ref: "AccessToken" });
  assert.deepEqual(parse(text("knative/service.yaml")).spec.template.spec.containers[0].env[0], {
    name: "FAIRPOINTS_TOKEN",
    valueFrom: { secretKeyRef: { name: "fairpoints", key: "token" } },
  });
});

test("by default the stack reserves no concurrency, which a new account could not spare", () => {
  const { Parameters, Conditions, Resources } = parse(text("aws/template.yaml"));
  for (const name of ["Portal", "Worker"]) {
    const [condition, , otherwise] = Resources[name].Properties.ReservedConcurrentExecutions["Fn::If"];
    const [{ Ref }, uncapped] = Conditions[condition]["Fn::Not"][0]["Fn::Equals"];
    assert.deepEqual([String(Parameters[Ref].Default), otherwise], [uncapped, { Ref: "AWS::NoValue" }]);
  }
});

test("the stack grants nothing in S3 but reading under one prefix and writing under another, and by default neither", () => {
  const { Parameters, Resources } = parse(text("aws/template.yaml"));
  assert.deepEqual([Parameters.S3Prefix.Default, Resources.ReadPrefix.Condition], ["", "ReadsS3"]);
  assert.deepEqual(JSON.stringify(Resources).match(/"s3:[A-Z*]\w*"/g), ['"s3:GetObject"', '"s3:PutObject"']);
  assert.deepEqual([Parameters.S3OutputPrefix.Default, Resources.WritePrefix.Condition], ["", "WritesS3"]);
  const allowed = new RegExp(`^(${Parameters.S3Prefix.AllowedPattern})$`);
  assert.deepEqual(
    ["s3://shop/", "s3://shop/logs/", "s3://shop", "s3://shop/logs", "s3://shop/*/"].map((prefix) =>
      allowed.test(prefix),
    ),
    [true, true, false, false, false],
  );
});
