// Times each feature and shape through each door, and prints the tables of docs/reference/performance.md.
// BENCH_DOORS and BENCH_WORKS are patterns that pick some columns and rows. BENCH_RUNS sets the runs of each.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { cpus } from "node:os";
import { executable, file, makeLog, python, run, synthetic } from "../support/programs.mjs";
import { commandLine, openDoors, timed } from "./doors.mjs";
import * as shapes from "./shapes.mjs";

/** @typedef {import("./doors.mjs").Work} Work */

const RUNS = Number(process.env.BENCH_RUNS ?? 3);
const MONEY = { margin: "0.7", rewardValue: "2.80" };
const SHOP = { ...MONEY, price: "4.50", threshold: "10" };

/** The host's speed drifts, so the measures take turns. @param {(() => number | Promise<number>)[]} measures */
async function medians(measures, runs = RUNS) {
  /** @type {number[][]} */
  const values = measures.map(() => []);
  for (let round = 0; round < runs; round++)
    for (const [index, measure] of measures.entries()) values[index].push(await measure());
  return values.map((own) => own.sort((one, other) => one - other)[runs >> 1]);
}

const [small, medium, large, longCard] = await Promise.all([
  makeLog("small.csv", "--seed 11"),
  makeLog("medium.csv", "--seed 12 --customers 20000"),
  makeLog("large.csv", "--seed 13 --customers 200000"),
  makeLog("long.csv", "--seed 14 --customers 9000 --threshold 50 --rate 0.25 --dropout 0.01"),
]);
const rows = readFileSync(medium.path, "utf8")
  .trim()
  .split("\n")
  .slice(1)
  .map((line) => line.split(","));
const paper = file("paper.json", (await run("native", ["sample", "paper"])).out);

/** @param {string} log @param {Record<string, string>} [options] @returns {Work} */
const onLog = (log, options = {}, name = "recommend") => ({ name, files: { log }, options: { ...MONEY, ...options } });
/** @param {string} name @param {string} scenario @param {Record<string, string>} [options] @returns {Work} */
const onTypes = (name, scenario, options = {}) => ({ name, files: { scenario }, options });
const designs = `${[4, 6, 8, 12, 15].flatMap((threshold) => [2, 3, 4, 6].map((reward) => `${threshold}:${reward}`))}`;
const learning = onTypes("simulate", paper, {
  policy: "stable-greedy,fair-greedy",
  customers: "2",
  horizon: "5000",
  replications: "100",
});

/** Those that are indented are set against the one above them. @type {Record<string, () => Work>} */
const WORKS = {
  "`recommend`, 30,000 rows": () => onLog(small.path),
  " no margin or reward given": () => ({ ...onLog(small.path), options: {} }),
  " `compare`, 20 designs": () => onLog(small.path, { designs }, "compare"),
  " `trial`": () => onLog(small.path, {}, "trial"),
  " `next`": () => onLog(small.path, {}, "next"),
  "`recommend`, 300,000 rows": () => onLog(medium.path),
  " zip of 540 daily files": () => onLog(shapes.dailyFiles(rows)),
  " 34 columns": () => onLog(shapes.wide(rows)),
  " quoted line breaks": () => onLog(shapes.quotedLineBreaks(rows)),
  " workbook": () => onLog(shapes.asWorkbook(rows)),
  " JSON": () => onLog(shapes.asJson(rows)),
  " 300 segments": () => onLog(shapes.grouped(rows, "segment", 300), { segmentColumn: "segment" }),
  " `--by` 300 locations": () => onLog(shapes.grouped(rows, "store", 300), { by: "location" }),
  " 12 trials": () => ({
    name: "recommend",
    files: shapes.withTrials(rows, 12),
    options: { ...MONEY, threshold: "10" },
  }),
  " a card of 50": () => onLog(longCard.path),
  " points": () => onLog(shapes.withPoints(rows)),
  " `inspect`": () => onLog(medium.path, {}, "inspect"),
  " 3,000,000 rows": () => onLog(large.path),
  "`recommend`, 20 types": () => onTypes("recommend", shapes.types(20), SHOP),
  " 200 types": () => onTypes("recommend", shapes.types(200), SHOP),
  "`pof`": () => onTypes("pof", paper),
  "the paper's learning experiment": () => learning,
  "`study pof`": () => ({ name: "study", files: {}, options: { name: "pof" } }),
};

/** @param {number} seconds */
const figure = (seconds) => (Number.isNaN(seconds) ? "" : seconds.toFixed(seconds < 1 ? 2 : 1));
/** @param {string[]} cells */
const printRow = (...cells) => console.log(`| ${cells.join(" | ")} |`);
/** @param {string} variable */
const picked = (variable) => (/** @type {string} */ name) => new RegExp(process.env[variable] ?? "").test(name);

const { doors, inPortal, close } = await openDoors();
const columns = Object.keys(doors).filter(picked("BENCH_DOORS"));
console.log(
  `${cpus().length} cores of ${cpus()[0].model}; seconds, as the median of ${RUNS} runs, or of one on the JVM\n`,
);
printRow("work", ...columns, "native, ratio");
printRow(...Array(columns.length + 2).fill("---"));
let plain = learning;
for (const label of Object.keys(WORKS).filter(picked("BENCH_WORKS"))) {
  const work = WORKS[label]();
  const isVariant = label.startsWith(" ");
  if (!isVariant) plain = work;
  const [native, ofPlain = NaN] = await medians(
    [work, ...(isVariant ? [plain] : [])].map((each) => () => doors.native(each)),
  );
  const times = [];
  for (const door of columns)
    times.push(door === "native" ? native : (await medians([() => doors[door](work)], door === "JVM" ? 1 : RUNS))[0]);
  printRow(isVariant ? `–${label}` : label, ...times.map(figure), figure(native / ofPlain));
}

/** One BLAS thread: with more, the baselines' tiny matrices make them slower. @param {string} name @param {string} argument */
const script = (name, argument) => () =>
  timed(async () =>
    execFileSync(python, ["-B", synthetic(name), argument], { env: { ...process.env, OPENBLAS_NUM_THREADS: "1" } }),
  );
/** The most that the process held, in megabytes. @param {string} log */
const megabytes = (log) => () =>
  Number(
    execFileSync(python, [
      "-c",
      "import resource, subprocess, sys; subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=True); print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)",
      executable("native"),
      ...commandLine(onLog(log)),
    ]),
  ) / 1024;

/** @type {[string, string, () => Promise<number[]>][]} */
const TARGETS = [
  [
    "BG/NBD in pandas and SciPy against the whole advice, 30,000 rows",
    "2 or more",
    () => medians([script("baseline_bgnbd.py", small.path), () => doors.native(onLog(small.path))], 2 * RUNS + 1),
  ],
  [
    "BG/NBD against the advice, 3,000,000 rows",
    "2 or more",
    () => medians([script("baseline_bgnbd.py", large.path), () => doors.native(onLog(large.path))]),
  ],
  [
    "the learning experiment in NumPy and SciPy against ours",
    "2 or more",
    () => medians([script("baseline.py", "100"), () => doors.native(learning)], 1),
  ],
  [
    "the portal's first report against that for a changed margin, 300,000 rows",
    "3 or more",
    () => inPortal(onLog(medium.path)),
  ],
  [
    "megabytes held for 3,000,000 rows against 300,000",
    "12 or less",
    () => medians([megabytes(large.path), megabytes(medium.path)], 1),
  ],
];

console.log("\n| comparison | figures | ratio | target |\n| --- | --- | --- | --- |");
for (const [label, target, measure] of TARGETS.filter(([label]) => picked("BENCH_WORKS")(label))) {
  const [one, other] = await measure();
  printRow(label, `${figure(one)}, ${figure(other)}`, figure(one / other), target);
}
await close();
