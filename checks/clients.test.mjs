// The server, called by things that we did not write.
import { CloudEvent, HTTP } from "cloudevents";
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { readdirSync } from "node:fs";
import { get } from "node:http";
import { join } from "node:path";
import { after, test } from "node:test";
import { promisify } from "node:util";
import { classPath } from "./support/maven.mjs";
import { fastest, file, root, scratch, serve } from "./support/programs.mjs";

const TOKEN = "a+token/of=the-checks";
const server = await serve(fastest);
const closed = await serve(fastest, { env: { FAIRPOINTS_TOKEN: TOKEN } });
after(() => Promise.all([server.stop(), closed.stop()]));
const openApi = await (await fetch(`${server.url}/api/v1/openapi.json`)).json();
const document = file("openapi.json", JSON.stringify(openApi));
const fairness = await (await server.post("pof", { sample: "paper" })).json();

const output = async (program, args, env = {}) =>
  (await promisify(execFile)(program, args, { cwd: scratch, maxBuffer: 1 << 26, env: { ...process.env, ...env } }))
    .stdout;

const LARGE_ROWS = 3_000_000;
const largeLog = file(
  "large.csv",
  "date,customer_id,amount\n" +
    Array.from({ length: LARGE_ROWS }, (_, row) => `2025-0${1 + (row % 9)}-1${row % 7},C${row % 50_000},4.5\n`).join(
      "",
    ),
);

test("curl's form, with its options after a large log, gives what the log as the body gives", async () => {
  const url = `${server.url}/api/v1/inspect`;
  const form = JSON.parse(await output("curl", ["-fsS", url, "-F", `log=@${largeLog}`, "-F", "period=week"]));
  assert.deepEqual([form.data.rows, form.data.period], [LARGE_ROWS, "week"]);
  assert.deepEqual(
    JSON.parse(await output("curl", ["-fsS", `${url}?period=week`, "--data-binary", `@${largeLog}`])),
    form,
  );
});

test("curl gets its answer when it offers HTTP/2", async () => {
  assert.deepEqual(
    JSON.parse(await output("curl", ["-fsS", "--http2", `${server.url}/api/v1/pof`, "-d", '{"sample": "paper"}'])),
    fairness,
  );
});

test("the OpenAPI document passes Redocly's linter, and fails it without its servers", async () => {
  const lint = (path) =>
    output(
      join(root, "checks/node_modules/.bin/redocly"),
      ["lint", "--extends=recommended-strict", "--format=stylish", path],
      { REDOCLY_TELEMETRY: "off", REDOCLY_SUPPRESS_UPDATE_NOTICE: "true" },
    );
  await lint(document);
  await assert.rejects(lint(file("faulty.json", JSON.stringify({ ...openApi, servers: undefined }))));
});

/** A generated client leaves out what is null, and fills in a list that was left out. */
const withoutBlanks = (json) =>
  JSON.parse(JSON.stringify(json), (_key, value) =>
    value === null || (typeof value === "object" && Object.keys(value).length === 0) ? undefined : value,
  );

test("a generated Java client, on HttpClient as it comes, calls every function and understands the answer", async () => {
  const generator = classPath("org.openapitools:openapi-generator-cli:7.27.0");
  await output("java", [
    "-cp",
    generator,
    "org.openapitools.codegen.OpenAPIGenerator",
    "generate",
    "-i",
    document,
    "-g",
    "java",
    "--library",
    "native",
    "-o",
    "client",
    "-p",
    "openApiNullable=false,useJakartaEe=true",
  ]);
  const libraries = classPath(
    "com.fasterxml.jackson.datatype:jackson-datatype-jsr310:2.19.2",
    "jakarta.annotation:jakarta.annotation-api:3.0.0",
    "org.apache.httpcomponents:httpmime:4.5.14",
  );
  const folder = join(scratch, "client/src/main/java");
  const sources = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".java"));
  await output("javac", [
    "-nowarn",
    "-encoding",
    "UTF-8",
    "-cp",
    libraries,
    "-d",
    "classes",
    ...sources.map((name) => join(folder, name)),
  ]);
  const calls = Object.values(openApi.paths)
    .filter(({ post }) => "application/json" in post.requestBody.content)
    .map(({ post }) => [post.operationId, JSON.stringify(post.requestBody.content["application/json"].example)]);
  const client = (...args) =>
    output("java", [
      "-Dfile.encoding=UTF-8",
      "-cp",
      `classes:${libraries}`,
      join(root, "src/test/java/org/fairpoints/GeneratedClientRun.java"),
      server.url,
      ...args,
    ]);
  const uploaded = JSON.parse(await client(largeLog));
  assert.deepEqual([uploaded.data.rows, uploaded.data.customers], [LARGE_ROWS, 50_000]);
  const answers = await client(...calls.flat());
  const lines = answers.trim().split("\n");
  assert.equal(lines.length, calls.length);
  for (const [index, [name, request]] of calls.entries())
    assert.deepEqual(
      withoutBlanks(JSON.parse(lines[index])),
      withoutBlanks(await (await server.post(name, request)).json()),
      name,
    );
});

for (const mode of ["binary", "structured"]) {
  test(`the CloudEvents SDK gets a result and a failure in ${mode} mode, and the log has no data`, async () => {
    const send = async (data, authtoken) => {
      const { headers, body } = HTTP[mode](
        new CloudEvent({ id: mode, source: "/till", type: "org.fairpoints.pof", data, authtoken }),
      );
      const response = await fetch(`${closed.url}/events`, {
        method: "POST",
        headers: { ...headers, Prefer: "reply" },
        body,
      });
      assert.equal(response.status, 200);
      const [reply] = [
        HTTP.toEvent({ headers: Object.fromEntries(response.headers), body: await response.text() }),
      ].flat();
      assert.ok(reply instanceof CloudEvent && reply.validate());
      return [reply.type, reply.requestid, reply.data];
    };
    assert.deepEqual(await send({ sample: "paper" }, TOKEN), ["org.fairpoints.pof.result", mode, fairness]);
    for (const [token, status] of [
      [TOKEN, 400],
      ["wrong", 401],
    ]) {
      const [type, , problem] = await send({ sample: "confidential" }, token);
      assert.deepEqual([type, Object(problem).status], ["org.fairpoints.pof.failed", status]);
    }
    await fetch(`${closed.url}/q/health`);
    assert.match(closed.log(), new RegExp(`refused event id="${mode}" source="/till" .* status=400`));
    assert.doesNotMatch(closed.log(), /confidential|a\+token/);
  });
}

test("a dead letter is logged without its data", async () => {
  const { headers, body } = HTTP.binary(
    new CloudEvent({
      id: "lost",
      source: "/till",
      type: "org.fairpoints.fit",
      data: { log: "confidential" },
      knativeerrorcode: "503",
    }),
  );
  assert.equal(
    (await fetch(`${closed.url}/dead-letters`, { method: "POST", headers: Object(headers), body: String(body) }))
      .status,
    202,
  );
  await fetch(`${closed.url}/q/health`);
  assert.match(closed.log(), /dead letter: event id="lost" .* status="503"/);
  assert.doesNotMatch(closed.log(), /confidential/);
});

test("without a token, a foreign Host or Origin is refused", async () => {
  const status = (headers) =>
    new Promise((resolve) =>
      get(`${server.url}/api`, { headers }, (response) => resolve(response.resume().statusCode)),
    );
  assert.deepEqual(
    await Promise.all(
      [
        { Host: "other.example" },
        { Origin: "https://other.example" },
        { Origin: server.url },
        { Host: "localhost" },
      ].map(status),
    ),
    [403, 403, 200, 200],
  );
});
