// Measures both programs beside their baselines, and prints the table of docs/reference/performance.md.
// BENCH_AGAINST names the binary of another release, which then takes turns with this one.
import { execFileSync } from "node:child_process";
import { readFileSync, statSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { workbook } from "../support/files.mjs";
import {
  executable,
  file,
  flavors,
  makeLog,
  python,
  root,
  run,
  scratch,
  serve,
  synthetic,
} from "../support/programs.mjs";

/** @typedef {import("../support/programs.mjs").Flavor} Flavor */

const RUNS = 5;
const REPLICATIONS = 100;
const CUSTOMERS = 650_000;

/** @param {() => number | Promise<number>} measure */
async function median(measure, runs = RUNS) {
  const values = [];
  while (values.length < runs) values.push(await measure());
  return values.sort((one, other) => one - other)[runs >> 1];
}

/** The whole process, in seconds. @param {Flavor} flavor @param {string[]} args @param {string} [heap] */
const seconds = (flavor, args, heap, runs = RUNS) =>
  median(async () => {
    const started = performance.now();
    const { status, err } = await run(flavor, [...args, "--json"], { heap });
    if (status !== 0) throw new Error(err);
    return (performance.now() - started) / 1000;
  }, runs);

/** @param {Flavor} flavor */
async function firstAnswer(flavor) {
  const started = performance.now();
  const server = await serve(flavor);
  const { ok } = await server.post("pof", { sample: "paper" });
  const elapsed = (performance.now() - started) / 1000;
  if (!ok) throw new Error(server.log());
  await sleep(1000);
  const megabytes =
    Number(readFileSync(`/proc/${server.child.pid}/status`, "utf8").match(/VmRSS:\s+(\d+)/)?.[1]) / 1024;
  await server.stop();
  return { elapsed, megabytes };
}

const [usual, large, tenth, upload] = await Promise.all([
  makeLog("usual.csv", ""),
  makeLog("large.csv", `--customers ${CUSTOMERS}`),
  makeLog("tenth.csv", `--customers ${CUSTOMERS / 10}`),
  makeLog("upload.csv", `--customers ${Math.round(CUSTOMERS * 0.315)}`),
]);
const types = file("types.json", (await run("native", ["sample", "paper"])).out);
await run("jvm", ["--version"]);
execFileSync(
  "mvn",
  ["-q", "-B", "dependency:copy", "-Dartifact=org.duckdb:duckdb_jdbc:2.0.0.1", `-DoutputDirectory=${scratch}`],
  { cwd: root },
);
const duckDbSeconds = () =>
  parseFloat(
    execFileSync("java", [
      "-cp",
      join(scratch, "*"),
      join(root, "checks/bench/DuckDbBaseline.java"),
      large.path,
    ]).toString(),
  );
// The host's speed drifts, so DuckDB and both programs take turns.
/** @type {Record<string, number[]>} */
const reading = { duckDb: [], jvm: [], native: [] };
for (let round = 0; round < RUNS; round++) {
  reading.duckDb.push(duckDbSeconds());
  for (const flavor of flavors) reading[flavor].push(await seconds(flavor, ["inspect", large.path], "1g", 1));
}
const duckDb = await median(() => reading.duckDb.pop() ?? NaN);
// One BLAS thread: with more, the baseline's tiny matrices make it slower.
const scipy = await median(
  () =>
    Number(
      execFileSync(python, [synthetic("baseline.py"), `${REPLICATIONS}`], {
        env: { ...process.env, OPENBLAS_NUM_THREADS: "1" },
      })
        .toString()
        .match(/seconds (\S+)/)?.[1],
    ),
  Math.min(3, RUNS),
);

/** With a formula of each kind in every row. @param {number} count */
function formulaWorkbook(count) {
  const text = (/** @type {string} */ cell) => `<c t="inlineStr"><is><t>${cell}</t></is></c>`;
  const sales = Array.from(
    { length: count },
    (_, sale) =>
      `<row>${text(`C${sale % 997}`)}${text(`2025-0${1 + (sale % 9)}-1${sale % 7}`)}<c><f>9/2</f><v>4.5</v></c>` +
      `<c><f t="array" ref="D${sale + 2}">SUM(1)</f><v>${sale}</v></c><c><f t="shared" si="0"/><v>1</v></c></row>`,
  );
  return file(
    `formulas-${count}.xlsx`,
    workbook(`<row>${["customer", "date", "amount", "running", "one"].map(text).join("")}</row>${sales.join("")}`),
  );
}
const [smallBook, largeBook] = [1, 10].map((times) => formulaWorkbook(times * 20_000));

/** The seconds from the first byte sent to the advice. @param {Flavor} flavor */
async function adviceOnUpload(flavor) {
  const server = await serve(flavor, { heap: "512m" });
  const started = performance.now();
  // curl sends the file. Held here, it would slow the start of every later process by as much as `pof` takes.
  const status = execFileSync("curl", [
    ...["-s", "-o", "/dev/null", "-w", "%{http_code}", "-X", "POST", "-H", "Content-Type: text/csv"],
    ...["-T", upload.path, `${server.url}/api/v1/recommend`],
  ]).toString();
  const elapsed = (performance.now() - started) / 1000;
  await server.stop();
  return status === "200" ? elapsed : Infinity;
}

/** @param {Flavor} flavor */
async function measure(flavor) {
  /** @param {number} customers */
  const learning = (customers) =>
    seconds(flavor, [
      "simulate",
      types,
      "--policy=stable-greedy,fair-greedy",
      `--customers=${customers}`,
      "--horizon=5000",
      `--replications=${REPLICATIONS}`,
    ]);
  let studies = 0;
  for (const study of ["pof", "shares", "tiers", "learning", "misspecification"])
    studies += await seconds(flavor, ["study", study]);
  return {
    studies,
    two: await learning(2),
    thousand: await learning(1000),
    million: await learning(1_000_000),
    read: await median(() => reading[flavor].pop() ?? NaN),
    large: await seconds(flavor, ["recommend", large.path], "1g"),
    tenth: await seconds(flavor, ["recommend", tenth.path], "1g"),
    usual: await seconds(flavor, ["recommend", usual.path]),
    smallBook: await seconds(flavor, ["inspect", smallBook]),
    largeBook: await seconds(flavor, ["inspect", largeBook]),
    upload: await adviceOnUpload(flavor),
    pof: await seconds(flavor, ["pof", types]),
    start: await median(async () => (await firstAnswer(flavor)).elapsed),
    idle: (await firstAnswer(flavor)).megabytes,
  };
}

/** @type {Awaited<ReturnType<typeof measure>>[]} */
const measured = [];
for (const flavor of flavors) measured.push(await measure(flavor));

/** @param {number} value */
const time = (value) => (value < 1 ? `${Math.round(1000 * value)} ms` : `${value.toPrecision(3)} s`);
/** @param {number} value @param {number} against */
const ratio = (value, against) => `${time(value)}, ${(value / against).toFixed(2)}×`;
/** @type {[string, string, (times: (typeof measured)[0]) => [string, boolean]][]} */
const rows = [
  [
    "the paper's learning experiment",
    `150× faster than NumPy and SciPy's ${time(scipy)}`,
    ({ two }) => [`${time(two)}, ${Math.round(scipy / two)}× faster`, 150 * two <= scipy],
  ],
  [
    "the same with 1,000,000 customers",
    "at most 2× the time for 1,000",
    ({ million, thousand }) => [ratio(million, thousand), million <= 2 * thousand],
  ],
  [
    `reading the log of ${CUSTOMERS.toLocaleString("en")} customers`,
    `at most 1× DuckDB's ${time(duckDb)}`,
    ({ read }) => [ratio(read, duckDb), read <= duckDb],
  ],
  [
    "`recommend` on it, in a 1 GB heap",
    "at most 3× DuckDB's time",
    ({ large }) => [ratio(large, duckDb), large <= 3 * duckDb],
  ],
  ["the same", "at most 12× a log a tenth the size", ({ large, tenth }) => [ratio(large, tenth), large <= 12 * tenth]],
  [
    `a server with a 512 MB heap, on an upload of ${Math.round(statSync(upload.path).size / 2 ** 20)} MB`,
    "it advises",
    ({ upload: elapsed }) => [time(elapsed), elapsed < Infinity],
  ],
  [
    "reading a workbook of formulas",
    "at most 12× a tenth of its rows",
    ({ largeBook: many, smallBook: few }) => [ratio(many, few), many <= 12 * few],
  ],
  ["`recommend` on 31,000 rows", "under 1 s, native", ({ usual }) => [time(usual), usual < 1]],
  ["the paper's five studies", "under 30 s", ({ studies }) => [time(studies), studies < 30]],
  ["`pof`", "30 ms, native", ({ pof }) => [time(pof), pof <= 0.03]],
  ["launch to first HTTP answer", "200 ms, native", ({ start }) => [time(start), start <= 0.2]],
  ["resident when idle", "under 100 MB, native", ({ idle }) => [`${Math.round(idle)} MB`, idle < 100]],
];
console.log(`${cpus().length} cores of ${cpus()[0].model}; the median of ${RUNS} whole processes\n`);
console.log("| work | target | JVM | native | native meets it |\n|---|---|---|---|---|");
for (const [work, target, judge] of rows)
  console.log(
    `| ${work} | ${target} | ${judge(measured[0])[0]} | ${judge(measured[1])[0]} | ${judge(measured[1])[1] ? "yes" : "no"} |`,
  );

const earlier = process.env.BENCH_AGAINST;
if (earlier) {
  /** @type {[string, string[], number][]} */
  const works = [
    ["`recommend` on 31,000 rows", ["recommend", usual.path], 15],
    ["`pof`", ["pof", types], 101],
    ["reading the large log", ["inspect", large.path], RUNS],
    ["`recommend` on it", ["recommend", large.path], RUNS],
    ["`study learning`", ["study", "learning"], 15],
  ];
  console.log("\n| work | the other binary | this one |\n|---|---|---|");
  for (const [work, args, runs] of works) {
    /** @type {number[][]} */
    const times = [[], []];
    for (let round = 0; round < runs; round++)
      for (const [index, binary] of [earlier, executable("native")].entries()) {
        const started = performance.now();
        execFileSync(binary, ["-Xmx1g", ...args, "--json"], { stdio: "ignore" });
        times[index].push((performance.now() - started) / 1000);
      }
    const [then, now] = times.map((each) => each.sort((one, other) => one - other)[each.length >> 1]);
    console.log(`| ${work} | ${time(then)} | ${ratio(now, then)} |`);
  }
}
