// 32 clients against a server with a 512 MB heap on loopback, for SOAK_SECONDS (300). Exits with 1 on any fault.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { multipart } from "../support/files.mjs";
import { file, result, run, scratch, serve } from "../support/programs.mjs";

const SECONDS = Number(process.env.SOAK_SECONDS ?? 300);
const CLIENTS = 32;
const SECRET = "CUSTOMER-MARKER";
const flavor = process.env.SOAK_FLAVOR === "native" ? "native" : "jvm";

const log = (await run("native", ["sample", "cafe"])).out.replaceAll(",C1", `,${SECRET}1`);
const advice = await result("native", ["recommend", file("sales.csv", log)]);
const fairness = await result("native", ["pof", "--sample", "paper"]);
const good = Buffer.from(JSON.stringify({ log: { text: log } }));
const nearLimit = Buffer.from(JSON.stringify({ log: { text: log.repeat(9) } }));
const oversized = Buffer.alloc(40 << 20, " ");
const bomb = JSON.stringify({
  log: { base64: gzipSync(`date,customer\n${`2025-01-01,${SECRET}\n`.repeat(4e6)}`).toString("base64") },
});
const temporary = mkdtempSync(join(scratch, "tmp-"));
const server = await serve(flavor, { heap: "512m", env: { JAVA_OPTS: `-Djava.io.tmpdir=${temporary}` } });

/** @type {Map<string, number>} */
const counts = new Map();
/** @param {string} outcome */
const count = (outcome) => counts.set(outcome, 1 + (counts.get(outcome) ?? 0));

/** @param {string} kind @param {Promise<Response>} pending @param {number} status @param {(text: string) => void} [check] */
async function expect(kind, pending, status, check) {
  const response = await pending;
  const text = await response.text();
  count(`${kind} ${response.status}`);
  if (response.status === 503) {
    assert.ok(response.headers.get("retry-after"));
    return sleep(500);
  }
  assert.equal(response.status, status, `${kind}: ${text.slice(0, 300)}`);
  check?.(text);
}

/** Hangs up halfway through an upload, or while the answer is being computed. @param {number} share */
async function abandon(share) {
  const socket = connect(Number(new URL(server.url).port), "127.0.0.1").on("error", () => {});
  socket.write(`POST /api/v1/recommend HTTP/1.1\r\nHost: localhost\r\nContent-Length: ${good.length}\r\n\r\n`);
  socket.write(good.subarray(0, share * good.length));
  await sleep(400);
  socket.destroy();
  count("abandoned");
}

const requests = [
  () =>
    expect("log", server.post("recommend", "", { body: good }), 200, (text) =>
      assert.deepEqual(JSON.parse(text), advice),
    ),
  () =>
    expect("scenario", server.post("pof", { sample: "paper" }), 200, (text) =>
      assert.deepEqual(JSON.parse(text), fairness),
    ),
  () =>
    expect(
      "portal",
      fetch(`${server.url}/advice`, { method: "POST", body: multipart({ file: new Blob([log]) }) }),
      200,
      (text) => assert.ok(text.includes(advice.headline)),
    ),
  () =>
    expect("large log", server.post("inspect", "", { body: nearLimit }), 200, (text) =>
      assert.equal(JSON.parse(text).data.visits, advice.fit.data.visits),
    ),
  () => expect("bad", server.post("fit", { log: { text: `date,customer\n${SECRET},${SECRET}1\n` } }), 400),
  () => expect("malformed", server.post("fit", `{"log": ${SECRET}`), 400),
  () => expect("oversized", server.post("fit", "", { body: oversized }), 413),
  () => expect("bomb", server.post("fit", bomb), 413),
  () => expect("too much work", server.post("simulate", { sample: "paper", replications: 1e6 }), 422),
  () => abandon(0.5),
  () => abandon(1),
];

let slowestHealth = 0;
/** @param {number} seconds */
async function load(seconds) {
  const end = Date.now() + 1000 * seconds;
  /** @param {unknown} _ @param {number} client */
  const client = async (_, client) => {
    for (let turn = client; Date.now() < end; turn += 1 + (client % 5)) await requests[turn % requests.length]();
  };
  const health = async () => {
    for (; Date.now() < end; await sleep(250)) {
      const started = performance.now();
      assert.equal((await fetch(`${server.url}/q/health/live`)).status, 200);
      slowestHealth = Math.max(slowestHealth, performance.now() - started);
    }
  };
  await Promise.all([health(), ...Array.from({ length: CLIENTS }, client)]);
  await sleep(1500);
}

/** In MB: the live heap after a full collection, which only the JVM can report, and the resident size. */
function memory() {
  const histogram =
    flavor === "jvm"
      ? execFileSync("jcmd", [`${server.child.pid}`, "GC.class_histogram"], { maxBuffer: 1 << 26 }).toString()
      : "";
  const resident = Number(readFileSync(`/proc/${server.child.pid}/status`, "utf8").match(/VmRSS:\s+(\d+)/)?.[1]) / 1024;
  return {
    live: Math.round(Number(histogram.match(/Total\s+\d+\s+(\d+)/)?.[1] ?? 0) / 2 ** 20),
    resident: Math.round(resident),
  };
}

// At start the libraries unpack a few files of their own. Requests must add none, and a stop must leave none.
const temporaryFiles = () =>
  readdirSync(temporary, { recursive: true, withFileTypes: true })
    .filter((entry) => !entry.isDirectory())
    .map((entry) => entry.name);
const files = () => [...readdirSync(scratch), ...temporaryFiles()];
const atStart = files();
await load(SECONDS / 5);
const warm = memory();
await load((4 * SECONDS) / 5);
const last = memory();
const added = files().filter((name) => !atStart.includes(name));
await server.stop();

console.log(
  `${flavor}, ${CLIENTS} clients, ${SECONDS} s: ${[...counts.values()].reduce((sum, each) => sum + each)} requests`,
);
console.log(
  [...counts]
    .sort()
    .map(([outcome, times]) => `${outcome}: ${times}`)
    .join(", "),
);
console.log(
  `slowest health check ${Math.round(slowestHealth)} ms; MB after a fifth ${JSON.stringify(warm)}, at the end ${JSON.stringify(last)}`,
);
assert.deepEqual([...added, ...temporaryFiles()], []);
assert.match(server.log(), /^fairpoints is listening on \S+\n$/);
assert.ok(counts.has("log 200") && last.live <= warm.live + 16);
