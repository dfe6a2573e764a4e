// The deploy scripts, on made-up packages and with stand-ins for the cloud's tools. The stand-ins reach nothing.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { chmodSync, cpSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { zip } from "./support/files.mjs";
import { file, root, scratch } from "./support/programs.mjs";

cpSync(join(root, "infra"), join(scratch, "infra"), { recursive: true });
["bin", "target", "fairpoints/lib"].forEach((folder) => mkdirSync(join(scratch, folder), { recursive: true }));
for (const tool of ["aws", "docker", "kubectl"])
  chmodSync(
    file(
      `bin/${tool}`,
      `#!/bin/sh\n[ "$1" = get ] && { echo "$NODES"; exit; }\necho ${tool} "$@" >> calls\ncat >> calls\n`,
    ),
    0o755,
  );

const X86 = 0x3e;
const ARM = 0xb7;
const elf = (machine, glibc) =>
  Buffer.concat([
    Buffer.from("\x7fELF"),
    Buffer.alloc(14),
    Buffer.from([machine, 0]),
    Buffer.from(`\0GLIBC_2.4\0GLIBC_${glibc}\0`),
  ]);

function deploy(platform, binary, env = {}) {
  file("calls", "");
  file("fairpoints/lib/fairpoints-runner", binary);
  file("target/fairpoints-lambda-native.zip", zip({ fairpoints: binary }));
  execFileSync("tar", ["-czf", "target/fairpoints-native.tar.gz", "fairpoints"], { cwd: scratch });
  const { status, stderr } = spawnSync(join(scratch, `infra/${platform}/deploy`), ["name"], {
    input: "",
    env: {
      ...process.env,
      PATH: `${join(scratch, "bin")}:${process.env.PATH}`,
      FAIRPOINTS_TOKEN: "t".repeat(24),
      ...env,
    },
  });
  return { status, said: stderr.toString(), calls: readFileSync(join(scratch, "calls"), "utf8") };
}

test("the stack gets the binary's architecture, and the caps only where they are given", () => {
  assert.doesNotMatch(deploy("aws", elf(X86, "2.34")).calls, /Concurrency/);
  assert.match(
    deploy("aws", elf(ARM, "2.34"), { WORKER_CONCURRENCY: "20" }).calls,
    /Architecture=arm64 .*WorkerConcurrency=20/,
  );
});

test("the prefix reaches the stack as a folder", () => {
  assert.match(
    deploy("aws", elf(X86, "2.34"), { FAIRPOINTS_S3_PREFIX: "s3://shop/logs" }).calls,
    /S3Prefix=s3:\/\/shop\/logs\/\n/,
  );
});

test("so does the one for long lists", () => {
  assert.match(
    deploy("aws", elf(X86, "2.34"), { FAIRPOINTS_S3_OUTPUT_PREFIX: "s3://shop/lists" }).calls,
    /S3OutputPrefix=s3:\/\/shop\/lists\/\n/,
  );
});

test("a package that does not fit its platform is refused before anything is sent", () => {
  for (const [{ status, said, calls }, reason] of [
    [deploy("aws", elf(X86, "2.38")), /needs glibc 2.38/],
    [deploy("aws", Buffer.from("cffaedfe", "hex")), /no Linux binary/],
    [deploy("aws", elf(X86, "2.34"), { PORTAL_CONCURRENCY: "many" }), /not a whole number/],
    [deploy("knative", elf(ARM, "2.34"), { NODES: "amd64 amd64" }), /only nodes of amd64/],
  ].map(([outcome, pattern]) => [Object(outcome), Object(pattern)])) {
    assert.match(said, reason);
    assert.deepEqual([status, calls], [2, ""]);
  }
});

test("a cluster of mixed nodes gets the image, with a warning", () => {
  const { status, said, calls } = deploy("knative", elf(X86, "2.34"), { NODES: "arm64 amd64 arm64" });
  assert.deepEqual([status, /also has nodes of arm64\./.test(said), /linux\/amd64/.test(calls)], [0, true, true]);
});

test("a second Knative deploy of the same tag makes a new Revision", () => {
  const [first, second] = [1, 2].map(() => deploy("knative", elf(X86, "2.34"), { NODES: "amd64" }).calls);
  assert.match(first, /docker build --platform linux\/amd64/);
  assert.notEqual(first.match(/deployed: \d\S+/)?.[0], second.match(/deployed: \d\S+/)?.[0]);
});

test("settings for S3 go into a secret of their own, which a later deploy leaves alone", () => {
  const calls = (env) => deploy("knative", elf(X86, "2.34"), { NODES: "amd64", ...env }).calls;
  assert.match(
    calls({ S3_SETTINGS: file("s3.env", "AWS_REGION=eu-west-1\n") }),
    /create secret generic fairpoints-s3 --from-env-file=\S+s3\.env/,
  );
  assert.doesNotMatch(calls({}), /create secret generic fairpoints-s3/);
  assert.match(calls({}), /secretRef: \{ name: fairpoints-s3, optional: true/);
});

test("a KMS key reaches the stack only where it is given", () => {
  assert.match(deploy("aws", elf(X86, "2.34"), { KMS_KEY: "arn:key" }).calls, /KmsKey=arn:key/);
  assert.doesNotMatch(deploy("aws", elf(X86, "2.34")).calls, /KmsKey/);
});
