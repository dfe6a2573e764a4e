// Files from an S3 server on loopback, through the command line, HTTP and both Lambda packages.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { hash } from "node:crypto";
import { once } from "node:events";
import { mkdirSync, readFileSync } from "node:fs";
import { createServer, request as forward } from "node:http";
import { createServer as createSecureServer } from "node:https";
import { createRequire } from "node:module";
import { join } from "node:path";
import { text } from "node:stream/consumers";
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
await run("jvm", [
  "trial",
  "--sample",
  "cafe",
  "--trial-threshold=3",
  "--trial-days=84",
  "--write-offers",
  "offers.csv",
]);
const segments = ["customer,tier", ...new Set(log.match(/C\d+/g))]
  .map((id, line) => (line ? `${id},${id.length % 2 || line % 2}` : id))
  .join("\n");
const offers = readFileSync(join(scratch, "offers.csv"));
const types = (await run("jvm", ["sample", "paper"])).out;
// Ids that are hashes hardly pack at all.
const CHAIN = 60_000;
const chain = Array.from({ length: CHAIN }, (_, id) => `2025-01-0${1 + (id % 9)},${hash("sha256", `${id}`)}\n`).join(
  "",
);
for (const [key, body] of Object.entries({
  "logs/chain.csv": `date,customer_id\n${chain}`,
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

const STORE_SAYS = {
  "denied.csv": [403, "AccessDenied", "Access Denied"],
  "encrypted.csv": [403, "AccessDenied", "The role is not authorized to perform: kms:Decrypt"],
  "archived.csv": [403, "InvalidObjectState", "Not valid for this storage class"],
  "rekeyed.csv": [403, "InvalidAccessKeyId", "No such key id"],
  "abroad.csv": [301, "PermanentRedirect", "Use another endpoint"],
};

/** In front of the store, this notes every request, and refuses, stalls or cuts off some objects by their names. */
const asked = [];
const front = createServer(relay).listen(0, "127.0.0.1");
function relay(request, response) {
  asked.push(request.url);
  const name = request.url.split("/").at(-1);
  if (name in STORE_SAYS) {
    const [status, code, message] = STORE_SAYS[name];
    return void response
      .writeHead(status, { "x-amz-bucket-region": "ap-south-1" })
      .end(`<Error><Code>${code}</Code><Message>${message}</Message></Error>`);
  }
  if (name === "silent.csv") return;
  if (name === "stalled.csv")
    return void response.writeHead(200, { "Content-Length": log.length }).write(log.slice(0, 5000));
  if (name === "role.csv")
    return void (request.headers["x-amz-security-token"] === "token-of-the-role"
      ? response.end(log)
      : response.writeHead(403).end());
  const { method, url: path, headers } = request;
  const onward = forward({ host: "127.0.0.1", port, method, path, headers }, (answer) => {
    if (request.url?.endsWith("unmeasured.csv")) delete answer.headers["content-length"];
    response.writeHead(answer.statusCode ?? 500, answer.headers);
    if (!request.url?.endsWith("cut.csv")) return void answer.pipe(response);
    answer.resume();
    response.write(log.slice(0, log.indexOf("\n", log.length / 2) + 1), () => response.socket?.end());
  });
  request.pipe(onward);
}
await once(front, "listening");
after(() => (front.close(), front.closeAllConnections(), store.close()));

/** Stands in for STS. It gives out one role, refuses another, and never answers for a third. */
const sts = createServer(async (request, response) => {
  const form = new URLSearchParams(await text(request));
  const action = form.get("Action");
  if (form.get("RoleArn")?.endsWith("/silent")) return;
  if (!form.get("RoleArn")?.endsWith("/reader"))
    return void response
      .writeHead(403)
      .end("<ErrorResponse><Error><Code>AccessDenied</Code><Message>Not trusted</Message></Error></ErrorResponse>");
  const credentials =
    "<AccessKeyId>ROLE</AccessKeyId><SecretAccessKey>dummy</SecretAccessKey><SessionToken>token-of-the-role</SessionToken><Expiration>2099-01-01T00:00:00Z</Expiration>";
  response.end(
    `<${action}Response><${action}Result><Credentials>${credentials}</Credentials></${action}Result></${action}Response>`,
  );
}).listen(0, "127.0.0.1");
execFileSync(
  "openssl",
  [
    "req",
    "-x509",
    "-newkey",
    "rsa:2048",
    "-nodes",
    "-subj",
    "/CN=store",
    "-addext",
    "subjectAltName=IP:127.0.0.1",
    "-keyout",
    "key.pem",
    "-out",
    "authority.pem",
  ],
  { cwd: scratch, stdio: "ignore" },
);
const secure = createSecureServer(
  { key: readFileSync(join(scratch, "key.pem")), cert: readFileSync(join(scratch, "authority.pem")) },
  relay,
).listen(0, "127.0.0.1");
await Promise.all([once(sts, "listening"), once(secure, "listening")]);
after(() => [sts, secure].forEach((server) => (server.close(), server.closeAllConnections())));

const OFF = {
  AWS_ENDPOINT_URL_STS: `http://127.0.0.1:${Object(sts.address()).port}`,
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
  [at("logs/denied.csv"), 400, /denied.*s3:GetObject/],
  [at("logs/encrypted.csv"), 400, /not authorized to perform.*Allow .* kms:Decrypt/],
  [at("logs/archived.csv"), 400, /InvalidObjectState.*Restore it/],
  [at("logs/rekeyed.csv"), 400, /InvalidAccessKeyId.*right and current/],
  [at("logs/abroad.csv"), 400, /AWS_REGION.*ap-south-1/],
  [at("logs/cut.csv"), 502, /broke off after/],
  [at("logs/unmeasured.csv"), 502, /no Content-Length/],
];

const NO_KEYS = { ...ON, AWS_ACCESS_KEY_ID: "", AWS_SECRET_ACCESS_KEY: "" };
const asRole = (name) => ({
  ...NO_KEYS,
  AWS_ROLE_ARN: `arn:aws:iam::000000000000:role/${name}`,
  AWS_WEB_IDENTITY_TOKEN_FILE: file("identity", "dummy"),
});
const PROFILES =
  "[default]\nrole_arn = arn:aws:iam::000000000000:role/reader\nsource_profile = base\n[profile base]\naws_access_key_id = BASE\naws_secret_access_key = dummy\n";

for (const flavor of flavors) {
  test(`${flavor}: a role is taken by a service account's token, or by a profile`, async () => {
    const inspect = (env) => run(flavor, ["inspect", "s3://shop/logs/role.csv"], { env });
    const own = await run(flavor, ["inspect", "log.csv"]);
    for (const env of [asRole("reader"), { ...NO_KEYS, AWS_CONFIG_FILE: file("profiles", PROFILES) }]) {
      const { out, err } = await inspect(env);
      assert.equal(out, own.out, err);
    }
    assert.match((await inspect(ON)).err, /denied/);
    assert.match((await inspect(asRole("stranger"))).err, /role was refused.*Not trusted/);
    assert.match((await inspect(NO_KEYS)).err, /no usable AWS credentials/);
  });

  test(`${flavor}: a named profile that is missing or broken leads to no other identity`, async () => {
    const profiles = file(
      "broken",
      "[profile half]\naws_access_key_id = HALF\n[profile orphan]\nrole_arn = arn:aws:iam::000000000000:role/reader\nsource_profile = gone\n",
    );
    const fallback = {
      AWS_CONFIG_FILE: profiles,
      AWS_CONTAINER_CREDENTIALS_FULL_URI: `${OFF.AWS_ENDPOINT_URL_S3}/container`,
    };
    asked.length = 0;
    for (const env of [
      { ...ON, AWS_PROFILE: "typo" },
      ...["typo", "half", "orphan"].map((name) => ({ ...NO_KEYS, AWS_PROFILE: name })),
    ]) {
      const { status, err } = await run(flavor, ["pof", "s3://shop/logs/types.json"], { env: { ...env, ...fallback } });
      assert.deepEqual([status, /AWS_PROFILE: "\w+" gives no usable/.test(err)], [2, true], err);
    }
    assert.deepEqual(asked, []);
  });

  test(`${flavor}: on Lambda, lists that no reply could carry go to the folder that is named for them`, async (context) => {
    const handler = { Handler: flavor === "native" ? "bootstrap" : "org.fairpoints.serverless.LambdaHandler" };
    const event = {
      function: "trial",
      request: { log: at("logs/chain.csv"), schedule: "2025-01-01=10", trialMultiplier: 2 },
    };
    const [closed, open] = [
      await lambda(flavor, handler, ON),
      await lambda(flavor, handler, { ...ON, FAIRPOINTS_S3_OUTPUT_PREFIX: "s3://shop/lists" }),
    ];
    context.after(() => Promise.all([closed.stop(), open.stop()]));
    assert.match((await closed.invoke(event)).payload.errorMessage, /"status":413.*FAIRPOINTS_S3_OUTPUT_PREFIX/);
    const [offers] = (await open.invoke(event)).payload.files;
    const saved = await fetch(offers.uri.replace("s3://", `http://127.0.0.1:${port}/`));
    const rows = execFileSync("unzip", ["-p", file("offers.zip", Buffer.from(await saved.arrayBuffer()))], {
      maxBuffer: 1 << 26,
    });
    assert.equal(rows.toString().trim().split("\n").length, 1 + CHAIN);
  });

  test(`${flavor}: a stall of S3 or of STS ends within the deadline`, async (context) => {
    const DEADLINE = 16;
    await Promise.all(
      [
        [ON, "silent.csv"],
        [ON, "stalled.csv"],
        [asRole("silent"), "role.csv"],
      ].map(async ([env, name]) => {
        const server = await serve(flavor, { env: { ...Object(env), FAIRPOINTS_DEADLINE_SECONDS: String(DEADLINE) } });
        context.after(() => server.stop());
        const start = performance.now();
        const problem = await (await server.post("inspect", { log: at(`logs/${name}`) })).json();
        assert.deepEqual([problem.status, performance.now() - start < 1000 * DEADLINE], [502, true], problem.detail);
      }),
    );
  });

  test(`${flavor}: a private certificate authority is trusted only where it is named`, async () => {
    const env = { ...ON, AWS_ENDPOINT_URL_S3: `https://127.0.0.1:${Object(secure.address()).port}`, AWS_CA_BUNDLE: "" };
    const status = async (more) =>
      (await run(flavor, ["pof", "s3://shop/logs/types.json"], { env: { ...env, ...more } })).status;
    assert.deepEqual([await status({}), await status({ AWS_CA_BUNDLE: join(scratch, "authority.pem") })], [2, 0]);
  });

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
