// Public logs, which are not ours to ship: docs/reference/accuracy.md says where to get them.
// None has a stamp card, so any pull found in them is a false alarm.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { mapInParallel, range } from "../support/parallel.mjs";
import { executable, fastest, file, python, result, root, synthetic } from "../support/programs.mjs";

const folder = process.env.PUBLIC_LOGS ?? join(root, "../shared/data");
const skip = !existsSync(folder) && `the public logs are not in ${folder}; PUBLIC_LOGS names another folder`;
const data = (name) => join(folder, name);
const recommend = (name, ...options) => result(fastest, ["recommend", data(name), ...options]);

// Rows, customers and visits as the data's own README gives them.
const LOGS = {
  "cdnow_sample.txt": [6919, 2357, 6696, {}],
  "coffee_vending_index_1.csv": [3636, 1316, 2756, { guest: 89 }],
  // It gives 221 and 850 before returns. Counted with awk, 220 and 750 have a quantity above zero.
  "online_retail_excerpt.csv": [22890, 220, 750, { guest: 5635, refund: 338 }],
  "superstore_no_names.csv": [9994, 793, 4992, {}],
  "x5_retailhero_points.csv": [1760, 100, 1596, {}],
  "apparel_trans.csv": [3187, 600, 3183, {}],
  "grocery_elog.csv": [10483, 1525, 10483, {}],
};

for (const [name, expected] of Object.entries(LOGS)) {
  test(`${name} is read with no options`, { skip }, async () => {
    const { fit, warnings } = await recommend(name);
    assert.deepEqual([fit.data.rows, fit.data.customers, fit.data.visits, fit.data.skipped], expected);
    assert.equal(fit.pressure.source, "assumed");
    assert.equal(
      warnings.some((warning) => warning.code === "program-unclear"),
      name.startsWith("x5"),
    );
  });
}

// Added up with Python's csv module: known customers' purchases in the last 365 days, scaled up where the log is shorter.
const TAKINGS = {
  "cdnow_sample.txt": 97964,
  "coffee_vending_index_1.csv": 107606,
  "online_retail_excerpt.csv": 323150,
  "superstore_no_names.csv": 733947,
  "x5_retailhero_points.csv": 2669124,
  "apparel_trans.csv": 10356,
  "grocery_elog.csv": 3392,
};

test("the yearly value is each log's own takings, and each has a history", { skip }, async () => {
  for (const [name, takings] of Object.entries(TAKINGS)) {
    const { yearlyValue, history } = await recommend(name, "--margin=60%");
    assert.ok(Math.abs(yearlyValue / (0.6 * takings) - 1) < 0.05, `${name}: ${yearlyValue}`);
    assert.ok(history[2].rewards > 0);
  }
});

test("segments come from a column or from a second file", { skip }, async () => {
  const names = ({ fit }) => fit.scenario.types.map((type) => type.name);
  assert.deepEqual(names(await recommend("superstore_no_names.csv", "--segment-column", "Segment")), [
    "Consumer",
    "Corporate",
    "Home Office",
  ]);
  assert.equal(names(await recommend("apparel_trans.csv", "--segments", data("apparel_static_cov.csv"))).length, 4);
  assert.deepEqual(
    names(
      await recommend("apparel_trans.csv", "--segments", data("apparel_static_cov.csv"), "--segment-column", "Channel"),
    ),
    ["0", "1"],
  );
});

test("over pretended cards of 3 to 20, false alarms stay rare", { skip }, async (context) => {
  const cases = Object.keys(LOGS).flatMap((name) => range(3, 20).map((threshold) => ({ name, threshold })));
  const fits = await mapInParallel(cases, async ({ name, threshold }) => {
    const { fit, action } = await recommend(name, `--threshold=${threshold}`);
    return { name, threshold, action, ...fit.pressure };
  });
  const estimated = fits.filter((fit) => fit.source === "estimated");
  const alarms = estimated
    .filter((fit) => fit.detected)
    .map(({ name, threshold, lift, action }) => `${name} at ${threshold}: lift ${lift.estimate.toFixed(2)}, ${action}`);
  context.diagnostic(`${alarms.length} of ${estimated.length} fits detect a pull: ${alarms.join("; ")}`);
  assert.ok(alarms.length <= 0.03 * estimated.length);
  for (const { name, threshold, source, lift } of fits) {
    if (Object.keys(LOGS).indexOf(name) < 4 && [6, 10].includes(threshold))
      assert.ok(source === "estimated" && lift.estimate <= 1.3, `${name} at ${threshold}: ${lift.estimate}`);
  }
});

const DAY = 86_400_000;
const winsToss = (seed, customer) => createHash("sha256").update(`${seed} ${customer}`).digest()[0] < 128;

/** Everybody's offer in a trial over the log's last 20 weeks, or its last third. */
async function pretendedTrial(name) {
  const { firstDate, lastDate } = (await result(fastest, ["inspect", data(name)])).data;
  const end = Date.parse(lastDate);
  const days = Math.min(140, Math.floor((end - Date.parse(firstDate)) / DAY / 3));
  const start = new Date(end - (days - 1) * DAY).toISOString().slice(0, 10);
  const dates = [`--trial-start=${start}`, `--trial-days=${days}`];
  return (await result(fastest, ["trial", data(name), "--trial-threshold=5", ...dates])).offers;
}

/** An offers file in which a toss gives each customer the card of 5 or the usual program. */
function tossed(offers, seed, usual) {
  const rows = offers.map(({ customer, from, until }) => [customer, winsToss(seed, customer) ? 5 : usual, from, until]);
  return file(`offers-${seed}.csv`, ["customer,threshold,from,until", ...rows].join("\n"));
}

// A reward is worth a twentieth of a visit, so that a rise in visits of under 1% would pay for the cut.
const cheapCard = ["--threshold=10", "--price=20", "--reward-value=1", "--margin=100%"];

test(
  "under a pretended card with a cheap reward, a pretended trial seldom leads to a cut",
  { skip },
  async (context) => {
    const draws = [];
    for (const name of Object.keys(LOGS).filter((each) => !each.startsWith("x5"))) {
      const offers = await pretendedTrial(name);
      draws.push(
        ...(await mapInParallel(range(1, 20), async (seed) => {
          const { action } = await result(fastest, [
            "next",
            data(name),
            ...cheapCard,
            `--offers=${tossed(offers, seed, 10)}`,
          ]);
          return { name, seed, action };
        })),
      );
    }
    const cuts = draws.filter(({ action }) => action === "lower");
    context.diagnostic(`${cuts.length} cuts in ${draws.length} draws: ${JSON.stringify(cuts)}`);
    // Chance gives the rise that a cut needs 1 time in 160, and so over 1 in 25 in under 2% of runs.
    assert.ok(cuts.length <= draws.length / 25);
  },
);

test("the same trial leads to a cut once the other half really comes less", { skip }, async () => {
  const offers = await pretendedTrial("grocery_elog.csv");
  const rows = readFileSync(data("grocery_elog.csv"), "utf8").trim().split("\n");
  const thinned = rows.filter((row, line) => {
    const [customer, date] = row.replaceAll('"', "").split(",");
    return line === 0 || date < offers[0].from || winsToss(1, customer) || winsToss(line, customer);
  });
  const log = file("thinned.csv", thinned.join("\n"));
  const { action } = await result(fastest, ["next", log, ...cheapCard, `--offers=${tossed(offers, 1, 10)}`]);
  assert.equal(action, "lower");
});

for (const name of Object.keys(LOGS)) {
  test(`a trial that never happened in ${name} shows no effect`, { skip }, async (context) => {
    const offers = await pretendedTrial(name);
    const draws = await mapInParallel(range(1, 100), (seed) =>
      result(fastest, [
        "next",
        data(name),
        "--price=1",
        "--reward-value=1",
        "--margin=100%",
        `--offers=${tossed(offers, seed, "none")}`,
      ]),
    );
    const held = draws.filter(({ readOut: { visitChange } }) => visitChange.low <= 0 && 0 <= visitChange.high).length;
    context.diagnostic(`the range holds 0 in ${held} of 100 draws`);
    assert.ok(held >= 85);
    assert.deepEqual(
      draws.filter(({ action }) => !["none", "wait"].includes(action)).map(({ headline }) => headline),
      [],
    );
  });
}

test("the docs give each log's hold-out error", { skip }, async () => {
  const docs = readFileSync(join(root, "docs/reference/accuracy.md"), "utf8").split("\n");
  for (const name of Object.keys(LOGS)) {
    const { error } = (await result(fastest, ["fit", data(name)])).holdOut;
    const shown = `| ${error < 0 ? "−" : "+"}${Math.abs(100 * error).toFixed(0)}% |`;
    assert.ok(
      docs.some((line) => line.includes(name) && line.includes(shown)),
      `${name} ${shown}`,
    );
  }
});

test(
  "each customer's expected visits are as accurate as BG/NBD's and Pareto/NBD's on most logs",
  { skip },
  (context) => {
    const errors = JSON.parse(
      execFileSync(python, ["-B", synthetic("score_customers.py"), executable(fastest), folder]),
    );
    context.diagnostic(JSON.stringify(errors));
    const won = Object.values(errors).filter(
      ({ fairpoints, bgNbd, paretoNbd }) => fairpoints <= Math.min(bgNbd, paretoNbd),
    );
    assert.ok(won.length > Object.keys(LOGS).length / 2);
  },
);

for (const kind of ["files", "money"]) {
  const cases = join(folder, "../cases", kind);
  test(
    `the small cases of ${kind} beside the public logs are all answered rightly`,
    { skip: !existsSync(cases) },
    () => {
      const checker = join(folder, "../tools/check_cases.py");
      const { status, stdout } = spawnSync(python, ["-B", checker, cases, join(root, "fairpoints")]);
      assert.equal(status, 0, String(stdout));
    },
  );
}
