// Files from an S3 server on loopback, through the command line, HTTP and both Lambda packages.
import assert from "node:assert/strict";
import { once } from "node:events";
import { mkdirSync, readFileSync } from "node:fs";
import { createServer, request as forward } from "node:http";
import { createRequire } from "node:module";
import { join } from "node:path";
import { after, test } from "node:test";
import { gzipSync } from "node:zlib";
import { lambda } from "./support/lambda.mjs";
import { file, flavors, result, run, scratch, serve } from "./support/programs.mjs";

mkdirSync(join(scratch, "s3"));
const S3rver = createRequire(import.meta.url)("s3rver");
const store = new S3rver({
  address: "127.0.0.1",
  port: 0,
  silent: true,
  directory: join(scratch, "s3"),
  configureBuckets: [{ name: "shop" }],
});
const { port } = await store.run();

const log = (await run("jvm", ["sample", "cafe-trial"])).out;
await run("jvm", ["trial", "--sample", "cafe", "--write-offers", "offers.csv"]);
const segments = ["customer,tier", ...new Set(log.match(/C\d+/g))]
  .map((id, line) => (line ? `${id},${id.length % 2 || line % 2}` : id))
  .join("\n");
const offers = readFileSync(join(scratch, "offers.csv"));
const types = (await run("jvm", ["sample", "paper"])).out;
for (const [key, body] of Object.entries({
  "logs/März sales+1.csv.gz": gzipSync(log),
  "logs/cut.csv": log,
  "logs/unmeasured.csv": log,
  "logs/types.json": types,
  "logs/offers.csv": offers,
  "logs/segments.csv": segments,
  "private/a.csv": log,
}))
  assert.ok(
    (
      await fetch(`http://127.0.0.1:${port}/shop/${key.split("/").map(encodeURIComponent).join("/")}`, {
        method: "PUT",
        body,
      })
    ).ok,
  );

/** In front of the store, this notes every request, denies one object, hides the length of one, and cuts another off at the end of a line. */
const asked = [];
const front = createServer((request, response) => {
  asked.push(request.url);
  if (request.url?.endsWith("denied.csv"))
    return void response.writeHead(403).end("<Error><Code>AccessDenied</Code></Error>");
  forward({ host: "127.0.0.1", port, path: request.url, headers: request.headers }, (answer) => {
    if (request.url?.endsWith("unmeasured.csv")) delete answer.headers["content-length"];
    response.writeHead(answer.statusCode ?? 500, answer.headers);
    if (!request.url?.endsWith("cut.csv")) return void answer.pipe(response);
    answer.resume();
    response.write(log.slice(0, log.indexOf("\n", log.length / 2) + 1), () => response.socket?.end());
  }).end();
}).listen(0, "127.0.0.1");
await once(front, "listening");
after(() => (front.close(), front.closeAllConnections(), store.close()));

const OFF = {
  AWS_ENDPOINT_URL_S3: `http://127.0.0.1:${Object(front.address()).port}`,
  AWS_ACCESS_KEY_ID: "S3RVER",
  AWS_SECRET_ACCESS_KEY: "S3RVER",
  AWS_REGION: "eu-west-1",
  AWS_EC2_METADATA_DISABLED: "true",
};
const ON = { ...OFF, FAIRPOINTS_S3_PREFIX: "s3://shop/logs" };
const at = (key) => ({ uri: `s3://shop/${key}` });
const REQUEST = {
  log: at("logs/März sales+1.csv.gz"),
  offers: at("logs/offers.csv"),
  segments: at("logs/segments.csv"),
};
const expected = await result("jvm", [
  "recommend",
  file("log.csv", log),
  "--offers=offers.csv",
  "--segments",
  file("segments.csv", segments),
]);
const REFUSED = [
  [at("logs/missing.csv"), 400, /does not exist/],
  [at("logs/denied.csv"), 400, /denied/],
  [at("logs/cut.csv"), 502, /broke off after/],
  [at("logs/unmeasured.csv"), 502, /no Content-Length/],
];

for (const flavor of flavors) {
  test(`${flavor}: the Lambda package reads a log, its offers and its segments, and never answers from a part`, async (context) => {
    const worker = await lambda(
      flavor,
      { Handler: flavor === "native" ? "bootstrap" : "org.fairpoints.serverless.LambdaHandler" },
      ON,
    );
    context.after(worker.stop);
    assert.deepEqual(await worker.invoke({ function: "recommend", request: REQUEST }), {
      failed: false,
      payload: expected,
    });
    for (const [source, status, detail] of REFUSED) {
      const problem = JSON.parse(
        (await worker.invoke({ function: "inspect", request: { log: source } })).payload.errorMessage,
      );
      assert.deepEqual([problem.status, Object(detail).test(problem.detail)], [status, true], problem.detail);
    }
  });

  test(`${flavor}: the server fetches nothing outside its prefix, and nothing at all without one`, async (context) => {
    const [on, off] = await Promise.all([serve(flavor, { env: ON }), serve(flavor, { env: OFF })]);
    context.after(() => Promise.all([on.stop(), off.stop()]));
    asked.length = 0;
    for (const source of [
      at("private/a.csv"),
      at("logs/../private/a.csv"),
      { uri: `${OFF.AWS_ENDPOINT_URL_S3}/shop/logs/offers.csv` },
    ])
      assert.equal((await on.post("inspect", { log: source })).status, 400);
    assert.match((await (await off.post("recommend", REQUEST)).json()).detail, /FAIRPOINTS_S3_PREFIX/);
    assert.deepEqual(asked, []);
    assert.deepEqual(await (await on.post("recommend", REQUEST)).json(), expected);
    assert.deepEqual(
      await (await on.post("pof", { scenario: at("logs/types.json") })).json(),
      await result(flavor, ["pof", file("types.json", types)]),
    );
    assert.match(on.log(), /^fairpoints is listening on \S+\n$/);
  });

  test(`${flavor}: the command line takes an address for a file`, async () => {
    const { status, err } = await run(flavor, ["inspect", "s3://shop/logs/cut.csv"], { env: ON });
    assert.deepEqual([status, /^error: .*broke off.*\n$/.test(err)], [2, true], err);
    const advised = await run(flavor, ["recommend", "s3://shop/logs/types.json"], { env: ON });
    assert.equal(advised.out, (await run(flavor, ["recommend", "--sample=paper"])).out);
  });
}
