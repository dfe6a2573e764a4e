// The token, the queue, deadlines and shutdown.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { flavors, run, serve, start, unpacked } from "./support/programs.mjs";

/** Many minutes of work: a test that waited for it would never end. */
const ENDLESS = { sample: "paper", horizon: 5000, replications: 1_000_000 };
const ONE_SLOT = {
  FAIRPOINTS_CONCURRENT_CALLS: "1",
  FAIRPOINTS_QUEUE: "1",
  FAIRPOINTS_MAX_WORK_SECONDS: "999999",
  FAIRPOINTS_DEADLINE_SECONDS: "3600",
};
const SMALL = { sample: "paper", horizon: 10, replications: 1 };

async function served(context, flavor, launch) {
  const server = await serve(flavor, launch);
  context.after(() => server.stop("SIGKILL"));
  return server;
}

for (const flavor of flavors) {
  test(`${flavor}: a token closes everything but health`, async (context) => {
    const { url, post, log } = await served(context, flavor, { env: { FAIRPOINTS_TOKEN: "s3cret" } });
    const status = async (path, headers) => (await fetch(url + path, { headers })).status;
    for (const path of [
      "/",
      "/types",
      "/api/v1/openapi.json",
      "/static/portal.js",
      "/q/health/../openapi",
      "/sign-in/../types",
    ])
      assert.equal(await status(path), 401, path);
    assert.equal(await status("/q/health/ready"), 200);
    assert.equal((await post("pof", { sample: "paper" }, { headers: { Authorization: "Bearer s3cre" } })).status, 401);
    assert.equal((await post("pof", { sample: "paper" }, { headers: { Authorization: "Bearer s3cret" } })).status, 200);
    assert.equal((await fetch(`${url}/events`, { method: "POST", body: "{}" })).status, 401);
    assert.equal(
      (await fetch(`${url}/events`, { method: "POST", body: "{}", headers: { "ce-authtoken": "s3cret" } })).status,
      400,
    );
    assert.match((await fetch(url)).headers.get("www-authenticate"), /^Basic/);
    assert.equal(await status("/", { Authorization: `Basic ${btoa("anyone:s3cret")}` }), 200);
    const signIn = (token) =>
      fetch(`${url}/sign-in`, { method: "POST", body: new URLSearchParams({ token }), redirect: "manual" });
    assert.equal((await signIn("wrong")).status, 403);
    const cookie = (await signIn("s3cret")).headers.get("set-cookie");
    assert.match(cookie, /HTTPOnly/i);
    assert.equal(await status("/", { Cookie: cookie.split(";")[0] }), 200);
    assert.equal(await status("/", { Cookie: "fairpoints=s3cret" }), 401);
    assert.doesNotMatch(log() + cookie, /s3cre/);
  });

  test(
    `${flavor}: overflow gets 503, health answers, and a client that leaves frees its place`,
    { timeout: 120_000 },
    async (context) => {
      const { url, post } = await served(context, flavor, { env: ONE_SLOT });
      const leave = new AbortController();
      const three = [1, 2, 3].map(() => post("simulate", ENDLESS, { signal: leave.signal }));
      const overflow = await Promise.race(three);
      assert.deepEqual([overflow.status, overflow.headers.get("retry-after")], [503, "5"]);
      assert.equal((await fetch(`${url}/q/health/live`)).status, 200);
      assert.equal((await post("pof", { sample: "paper" })).status, 200);
      leave.abort();
      await Promise.allSettled(three);
      while ((await post("simulate", SMALL)).status !== 200) await sleep(200, undefined, { signal: context.signal });
    },
  );

  test(`${flavor}: a deadline stops the work`, { timeout: 120_000 }, async (context) => {
    const { post } = await served(context, flavor, { env: { ...ONE_SLOT, FAIRPOINTS_DEADLINE_SECONDS: "4" } });
    assert.equal((await (await post("simulate", ENDLESS)).json()).title, "Deadline passed");
    assert.equal((await post("simulate", SMALL)).status, 200);
  });

  test(`${flavor}: a body past the limit gets 413, with or without a length`, async (context) => {
    const { post } = await served(context, flavor, { env: { FAIRPOINTS_MAX_LOG_MB: "1" } });
    const body = " ".repeat(8 << 20);
    assert.equal((await post("fit", body)).status, 413);
    assert.equal((await post("fit", "", { body: new Blob([body]).stream(), duplex: "half" })).status, 413);
  });

  test(`${flavor}: SIGTERM lets a running request finish`, { timeout: 120_000 }, async (context) => {
    const server = await served(context, flavor, { env: ONE_SLOT });
    const three = [1, 2, 3].map(() => server.post("simulate", { ...ENDLESS, replications: 300 }));
    // One is turned away only while another is running.
    assert.equal((await Promise.race(three)).status, 503);
    const stopped = server.stop();
    const finished = (await Promise.all(three)).filter((response) => response.status === 200);
    assert.ok(finished.length > 0);
    for (const response of finished) assert.equal((await response.json()).replications, 300);
    await stopped;
  });
}

test("listening beyond loopback warns, unless there is a token", async () => {
  // A network namespace of its own has no interface, so nothing is exposed.
  const program = join(unpacked("fairpoints-native.tar.gz"), "fairpoints/fairpoints");
  for (const token of ["", "s3cret"]) {
    const server = start("unshare", ["--net", program, "serve", "--host", "0.0.0.0"], {
      env: { ...process.env, FAIRPOINTS_TOKEN: token },
    });
    while (!server.log().includes("is listening") && server.child.exitCode === null) await sleep(50);
    await server.stop();
    assert.match(server.log(), token ? /^fairpoints is listening/ : /^warning: .* without an access token/);
  }
});

test("a port that is taken and a bad setting are plain errors", async (context) => {
  const { url } = await served(context, "native");
  const taken = await run("native", ["serve", "--port", new URL(url).port]);
  assert.deepEqual([taken.status, /cannot be listened on/.test(taken.err)], [2, true]);
  assert.match(
    (await run("native", ["serve", "--port", "0"], { env: { FAIRPOINTS_QUEUE: "many" } })).err,
    /FAIRPOINTS_QUEUE: "many"/,
  );
});
