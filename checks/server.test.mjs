// The token, the queue, deadlines and shutdown.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { request } from "node:http";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { executable, flavors, run, serve, start } from "./support/programs.mjs";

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
    assert.match((await fetch(url)).headers.get("www-authenticate"), /^Bearer/);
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

  test(
    `${flavor}: a crowd of calls that pass their deadlines all get an answer`,
    { timeout: 60_000 },
    async (context) => {
      const env = { ...ONE_SLOT, FAIRPOINTS_QUEUE: "999", FAIRPOINTS_DEADLINE_SECONDS: "1" };
      const { post } = await served(context, flavor, { env });
      // Each answer is sent just as its request's own timer ticks, which is when two threads could lock each other out.
      const client = async (_, index) => {
        await sleep(3 * index);
        for (let call = 0; call < 4; call++)
          assert.equal((await (await post("simulate", ENDLESS)).json()).title, "Deadline passed");
      };
      await Promise.all(Array.from({ length: 300 }, client));
    },
  );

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

for (const flavor of flavors) {
  test(`${flavor}: beyond loopback it listens only with a token, or behind a proxy that the operator names`, async () => {
    for (const env of [
      {},
      { FAIRPOINTS_TOKEN: " " },
      { FAIRPOINTS_TOKEN: "s3cret" },
      { FAIRPOINTS_PROXY_AUTH: "true" },
    ]) {
      // A network namespace of its own has no interface, so nothing is exposed.
      const server = start("unshare", ["--net", executable(flavor), "serve", "--host", "0.0.0.0"], {
        env: { ...process.env, ...env },
      });
      while (!server.log().includes("is listening") && server.child.exitCode === null) await sleep(50);
      await server.stop();
      const guarded = Object.values(env).join("").trim() !== "";
      assert.match(server.log(), guarded ? /^fairpoints is listening/m : /^error: --host.*FAIRPOINTS_TOKEN/);
      if (!guarded) assert.equal(server.child.exitCode, 2);
    }
  });

  test(`${flavor}: an address with a stray percent sign is read as it was meant`, async (context) => {
    const { post } = await served(context, flavor);
    assert.equal(
      (await (await post("inspect?margin=70%", { sample: "bakery" })).json()).provenance.settings.margin,
      0.7,
    );
  });

  test(`${flavor}: output that is lost is a failure, and a reader that stops is none to speak of`, () => {
    const shell = (rest) =>
      spawnSync("bash", ["--norc", "-c", `"$0" sample cafe ${rest}`, executable(flavor)], { encoding: "utf8" });
    assert.equal(shell("> /dev/full").status, 2);
    assert.equal(shell("| head -1").stderr, "");
  });

  test(`${flavor}: JAVA_OPTS sets the heap`, async (context) => {
    const { post } = await served(context, flavor, { heap: "128m" });
    assert.equal((await post("pof", " ".repeat(12 << 20))).status, 413);
  });
}

test("an upload that stalls is stopped after 20 seconds, however much of it has come", async (context) => {
  const { url } = await served(context, "native");
  const rows = (count) => `date,customer\n${"2025-01-06,A\n".repeat(count)}`;
  await Promise.all(
    ['{"log": ', rows(10), rows(1_000_000)].map(async (start) => {
      const upload = request(`${url}/api/v1/inspect`, { method: "POST", signal: AbortSignal.timeout(60_000) });
      upload.write(start);
      const [response] = await once(upload, "response");
      upload.on("error", () => {}).destroy();
      assert.equal(response.statusCode, 408);
    }),
  );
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
