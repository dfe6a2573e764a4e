// Both Lambda packages against a mock of the Runtime API, with the handlers and the state machine of the template.
import { StateMachine } from "aws-local-stepfunctions";
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { gzipSync } from "node:zlib";
import { parse } from "yaml";
import { multipart } from "./support/files.mjs";
import { lambda } from "./support/lambda.mjs";
import { flavors, result, root, run } from "./support/programs.mjs";

// The emulator needs this, and Node.js 20 lacks it.
Object(Promise).withResolvers ??= () => {
  const settlers = {};
  const promise = new Promise((resolve, reject) => Object.assign(settlers, { resolve, reject }));
  return { promise, ...settlers };
};

const STATE_LIMIT = 256 * 1024;
const template = parse(readFileSync(join(root, "infra/aws/template.yaml"), "utf8"));
const variables = {
  ...template.Resources.Worker.Properties.Environment.Variables,
  FAIRPOINTS_TOKEN: "s3cret",
  FAIRPOINTS_S3_PREFIX: "",
};
const functions = {};
for (const flavor of flavors) functions[flavor] = await lambda(flavor, template.Mappings.Flavors[flavor], variables);
after(() => Promise.all(Object.values(functions).map((each) => each.stop())));

const fairness = await result("jvm", ["pof", "--sample", "paper"]);
const cafe = (await run("native", ["sample", "cafe"])).out;

for (const flavor of flavors) {
  const { invoke } = functions[flavor];

  async function viaUrl(target, { body, headers = { authorization: "Bearer s3cret" }, cookies } = {}) {
    const [rawPath, rawQueryString = ""] = target.split("?");
    const encoded = body && new Response(body);
    const { failed, payload } = await invoke({
      version: "2.0",
      rawPath,
      rawQueryString,
      cookies,
      headers: {
        host: "example.invalid",
        "x-forwarded-proto": "https",
        ...(encoded && { "content-type": encoded.headers.get("content-type") }),
        ...headers,
      },
      requestContext: { http: { method: body ? "POST" : "GET", path: rawPath } },
      body: encoded && Buffer.from(await encoded.arrayBuffer()).toString("base64"),
      isBase64Encoded: Boolean(body),
    });
    assert.equal(failed, false, JSON.stringify(payload));
    return { ...payload, text: Buffer.from(payload.body, payload.isBase64Encoded ? "base64" : "utf8").toString() };
  }

  test(`${flavor}: a direct invocation, and its errors`, async () => {
    assert.deepEqual(await invoke({ function: "pof", request: { sample: "paper" } }), {
      failed: false,
      payload: fairness,
    });
    for (const [event, detail] of [
      [{ function: "pof", request: { sample: "nope" } }, /not a known choice/],
      [{ sample: "paper" }, /neither a Function URL request/],
    ]) {
      const { failed, payload } = await invoke(event);
      assert.deepEqual([failed, payload.errorType], [true, "org.fairpoints.serverless.InvocationFailed"]);
      assert.match(JSON.parse(payload.errorMessage).detail, detail);
    }
  });

  test(`${flavor}: a page, a static file, an upload, a function and an error behind a Function URL`, async () => {
    assert.match((await viaUrl("/")).text, /data-most-bytes="4400000"/);
    assert.match(
      (await viaUrl('/types?scenario={"types":[{"name":"a|b","baseline":0.2,"link":"none"}]}')).text,
      /value="a\|b"/,
    );
    assert.equal(
      (await viaUrl("/static/charts.js")).text,
      readFileSync(join(root, "frontend/META-INF/resources/static/charts.js"), "utf8"),
    );
    assert.match(
      (await viaUrl("/advice", { body: multipart({ file: new Blob([gzipSync(cafe)]) }) })).text,
      /try a card of 3/,
    );
    assert.deepEqual(JSON.parse((await viaUrl("/api/v1/pof", { body: '{"sample":"paper"}' })).text), fairness);
    const error = await viaUrl("/api/v1/pof", { body: '{"sample":7}' });
    assert.deepEqual([error.statusCode, error.headers["content-type"]], [400, "application/problem+json"]);
  });

  test(`${flavor}: without the token there is only health, and a form to sign in`, async () => {
    assert.equal((await viaUrl("/api/v1/pof", { body: '{"sample":"paper"}', headers: {} })).statusCode, 401);
    assert.equal((await viaUrl("/q/health", { headers: {} })).statusCode, 200);
    const prompt = await viaUrl("/", { headers: { accept: "text/html" } });
    assert.deepEqual([prompt.statusCode, /type="password"/.test(prompt.text)], [401, true]);
    const [cookie] = (await viaUrl("/sign-in", { body: new URLSearchParams({ token: "s3cret" }), headers: {} }))
      .cookies;
    assert.match(cookie, /Secure/);
    assert.equal((await viaUrl("/", { headers: {}, cookies: [cookie.split(";")[0]] })).statusCode, 200);
  });
}

/**
 * Runs the template's machine in the emulator, with the native package as its worker.
 * @param {(payload: any) => string | undefined} failure the name of an error that Lambda is to give in place of running a call
 */
async function execute(input, concurrency, failure = () => undefined) {
  const definition = JSON.stringify(template.Resources.FanOut.Properties.Definition).replace(
    "${Concurrency}",
    concurrency,
  );
  const seen = { running: 0, mostAtOnce: 0, largestState: 0 };
  const worker = async ({ Payload }) => {
    const name = failure(Payload);
    if (name) throw Object.assign(new Error("planted"), { name });
    seen.mostAtOnce = Math.max(seen.mostAtOnce, ++seen.running);
    const { failed, payload } = await functions.native.invoke(Payload);
    seen.running--;
    if (failed) throw Object.assign(new Error(payload.errorMessage), { name: payload.errorType });
    return { Payload: payload };
  };
  const tasks = ["Plan", "Shard", "MergeGroup", "Merge"];
  const { result: ended, eventLogs } = new StateMachine(JSON.parse(definition)).run(input, {
    overrides: {
      taskResourceLocalHandlers: Object.fromEntries(tasks.map((task) => [task, (given) => worker(Object(given))])),
      retryIntervalOverrides: Object.fromEntries(tasks.map((task) => [task, 1])),
    },
  });
  const output = await ended;
  for await (const event of eventLogs)
    seen.largestState = Math.max(
      seen.largestState,
      Buffer.byteLength(JSON.stringify(Object(event).state?.output ?? "")),
    );
  return { output, ...seen };
}

const SMALL_JOB = { function: "study", request: { name: "tiers", replications: 90 } };

test("a passing failure of each task is tried again, and a request may be a string", async () => {
  const planted = [
    "Lambda.AWSLambdaException",
    "Lambda.ClientExecutionTimeoutException",
    "Lambda.TooManyRequestsException",
  ];
  const failedOnce = new Set();
  const { output } = await execute(
    { ...SMALL_JOB, request: JSON.stringify(SMALL_JOB.request), shards: 9 },
    "5",
    (payload) => {
      const call = JSON.stringify(payload);
      return failedOnce.has(call) ? undefined : planted[failedOnce.add(call).size % planted.length];
    },
  );
  assert.deepEqual(output, (await functions.native.invoke(SMALL_JOB)).payload);
  assert.equal(failedOnce.size, 1 + 9 + 3 + 1);
});

test("a refused request fails the run at once", async () => {
  let calls = 0;
  await assert.rejects(
    execute({ function: "study", request: { name: "nope" } }, "5", () => void calls++),
    /not a known choice/,
  );
  assert.equal(calls, 1);
});

test("the template's concurrency caps the shards that run at once", async () => {
  for (const concurrency of [1, 2, 6])
    assert.equal((await execute({ ...SMALL_JOB, shards: 9 }, `${concurrency}`)).mostAtOnce, concurrency);
});

const JOBS = [
  { function: "simulate", request: { sample: "paper", customers: 2, horizon: 5000, replications: 4000 } },
  { function: "study", request: { name: "shares" } },
  { function: "study", request: { name: "policies", replications: 200 } },
];
for (const job of JOBS) {
  test(`the state machine merges ${JSON.stringify(job.request)} into one run's result, at the most shards allowed`, async (context) => {
    const refusal = await functions.native.invoke({ function: "plan", request: { ...job, shards: 1e6 } });
    const shards = Number(refusal.payload.errorMessage.match(/from 1 to (\d+)/)[1]);
    const { output, largestState } = await execute({ ...job, shards }, "5");
    context.diagnostic(`${shards} shards; the largest state has ${largestState} bytes`);
    assert.deepEqual(output, (await functions.native.invoke(job)).payload);
    assert.ok(shards >= 9 && largestState > 1000 && largestState < STATE_LIMIT);
  });
}
