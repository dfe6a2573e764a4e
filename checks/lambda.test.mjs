// Both Lambda packages against a mock of the Runtime API, with the handlers and the state machine of the template.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { gzipSync } from "node:zlib";
import { parse } from "yaml";
import { multipart } from "./support/files.mjs";
import { lambda } from "./support/lambda.mjs";
import { flavors, result, root, run } from "./support/programs.mjs";

const STATE_LIMIT = 256 * 1024;
const template = parse(readFileSync(join(root, "infra/aws/template.yaml"), "utf8"));
const variables = { ...template.Resources.Worker.Properties.Environment.Variables, FAIRPOINTS_TOKEN: "s3cret" };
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
      /A card of 5 may pay or may lose/,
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

/** Just enough of the States Language for our machine. Each Map runs its items shuffled, and returns them shuffled. */
async function execute(machine, input, sizes) {
  const lookUp = (path, data, item) =>
    path
      .split(".")
      .slice(1)
      .reduce((value, key) => value[key], path.startsWith("$$") ? { Map: { Item: { Value: item } } } : data);
  const evaluate = (expression, data, item) => {
    const merged = expression.match(/^States\.JsonMerge\((\S+), (\S+), false\)$/);
    return merged ? { ...lookUp(merged[1], data), ...lookUp(merged[2], data) } : lookUp(expression, data, item);
  };
  const fill = (shape, data, item) =>
    typeof shape !== "object"
      ? shape
      : Object.fromEntries(
          Object.entries(shape).map(([key, value]) =>
            key.endsWith(".$") ? [key.slice(0, -2), evaluate(value, data, item)] : [key, fill(value, data, item)],
          ),
        );
  let data = input;
  for (let state = machine.States[machine.StartAt]; state; state = machine.States[state.Next]) {
    let output = [];
    if (state.Type === "Map") {
      const shuffled = lookUp(state.ItemsPath, data)
        .map((item, index) => ({ item, order: Math.sin(1 + 99 * index) }))
        .sort((one, other) => one.order - other.order);
      for (const { item } of shuffled)
        output.push(await execute(state.ItemProcessor, fill(state.ItemSelector, data, item), sizes));
    } else {
      const { failed, payload } = await functions.native.invoke(fill(state.Parameters, data).Payload);
      assert.equal(failed, false, JSON.stringify(payload));
      output = state.ResultSelector ? fill(state.ResultSelector, { Payload: payload }) : { Payload: payload };
    }
    data = lookUp(
      state.OutputPath ?? "$",
      state.ResultPath ? { ...data, [state.ResultPath.slice(2)]: output } : output,
    );
    sizes.push(Buffer.byteLength(JSON.stringify(data)));
  }
  return data;
}

const JOBS = [
  { function: "simulate", request: { sample: "paper", customers: 2, horizon: 5000, replications: 4000 } },
  { function: "study", request: { name: "shares" } },
  { function: "study", request: { name: "policies", replications: 200 } },
];
for (const job of JOBS) {
  test(`the state machine merges ${JSON.stringify(job.request)} into one run's result, at the most shards allowed`, async (context) => {
    const refusal = await functions.native.invoke({ function: "plan", request: { ...job, shards: 1e6 } });
    const shards = Number(refusal.payload.errorMessage.match(/from 1 to (\d+)/)[1]);
    const sizes = [];
    const merged = await execute(template.Resources.FanOut.Properties.Definition, { ...job, shards }, sizes);
    context.diagnostic(`${shards} shards; the largest state has ${Math.max(...sizes)} bytes`);
    assert.deepEqual(merged, (await functions.native.invoke(job)).payload);
    assert.ok(shards >= 9 && Math.max(...sizes) < STATE_LIMIT);
  });
}
