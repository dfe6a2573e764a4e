// Follows the advice in the synthetic shops of synthetic/worlds.py and shops.py, whose truth is found by brute force.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { promisify } from "node:util";
import { mapInParallel, range } from "../support/parallel.mjs";
import { executable, fastest, file, python, result, synthetic } from "../support/programs.mjs";

const truths = JSON.parse(readFileSync(synthetic("worlds.json"), "utf8"));

// The method was sized on the first 80 drawn shops, so others are scored.
// The floors are the scores of docs/reference/accuracy.md, less about a tenth for their noise.
const FIRST_DRAWN = 601;
const DRAWN = 120;

const script = async (name, ...args) =>
  (await promisify(execFile)(python, ["-B", synthetic(name), ...args], { maxBuffer: 1 << 28 })).stdout;

/** Runs a scorer, shows its table, and returns that with the percentages and the count of its last line. */
async function score(context, scorer, ...options) {
  const logs =
    scorer === "score_drawn.py" ? [`--first=${FIRST_DRAWN}`, `--count=${DRAWN}`] : [`--seeds=${range(1, 3)}`];
  const report = await script(scorer, ...logs, `--program=${executable(fastest)}`, ...options);
  const lines = report.trim().split("\n");
  lines.forEach((line) => context.diagnostic(line));
  const figure = (pattern) => Number(lines.at(-1).match(pattern)?.[1]);
  return {
    lines,
    harmful: figure(/([\d.]+)% of runs harmful/),
    kept: figure(/(-?\d+)% of the attainable/),
    covered: figure(/(\d+)% of ranges/),
    worst: figure(/worst \w+ (-?[\d.]+)%/),
    failed: figure(/(\d+) failed/),
  };
}

test("following the advice in the worlds gains, and seldom harms", async (context) => {
  const { harmful, kept, covered, worst } = await score(context, "score_advice.py");
  assert.ok(harmful <= 2, `${harmful}% of runs are harmful`);
  assert.ok(kept >= 85, `${kept}% of the attainable gain is kept`);
  assert.ok(covered >= 80, `${covered}% of ranges cover`);
  assert.ok(worst >= -1.5, `the worst world averages ${worst}%`);
});

for (const [least, ...options] of [[58], [56, "--allow-raise"], [30, "--till=multiplier"]]) {
  test(`following the advice in the shops keeps ${least}% of the gain ${options}`, async (context) => {
    const { harmful, kept, covered, worst, failed } = await score(context, "score_shops.py", ...options);
    assert.ok(harmful <= 3, `${harmful}% of runs are harmful`);
    assert.ok(worst >= -2, `the worst shop averages ${worst}%`);
    assert.ok(kept >= least, `${kept}% of the attainable gain is kept`);
    assert.ok(covered >= 80, `${covered}% of ranges cover`);
    assert.equal(failed, 0);
  });
}

for (const [least, ...options] of [[55], [60, "--allow-raise"]]) {
  test(`following the advice in shops drawn by lot keeps ${least}% of the gain ${options}`, async (context) => {
    const { harmful, kept, covered, worst, failed } = await score(context, "score_drawn.py", ...options);
    assert.ok(harmful <= 3, `${harmful}% of runs are harmful`);
    assert.ok(kept >= least, `${kept}% of the attainable gain is kept`);
    assert.ok(covered >= 80, `${covered}% of ranges cover`);
    assert.equal(failed, 0);
    assert.ok(worst >= -4, `the worst shop loses ${worst}%`);
  });
}

test("the ranges of `compare` hold the truth for other rewards, whatever customers make of them", async (context) => {
  const { ranges, held } = JSON.parse(await script("score_designs.py", executable(fastest), "2"));
  context.diagnostic(`${JSON.stringify(held)} of ${ranges}`);
  assert.ok(ranges > 100 && Object.values(held).every((count) => count >= 0.8 * ranges));
});

test("before any trial, the chance that a card pays beats a constant", async (context) => {
  const { brier, brierOfConstant, tenths } = JSON.parse(
    await script("score_chances.py", executable(fastest), `${FIRST_DRAWN}`, `${DRAWN}`),
  );
  context.diagnostic(JSON.stringify(tenths));
  assert.ok(brier <= 0.9 * brierOfConstant, `${brier} against ${brierOfConstant}`);
});

test("trials at locations harm no chain, and find the cut in the two that gain by one", async (context) => {
  const { lines, harmful, failed } = await score(
    context,
    "score_shops.py",
    "--till=location",
    `--seeds=${range(1, 5)}`,
  );
  assert.deepEqual([harmful, failed], [0, 0]);
  for (const chain of ["coffee-chain", "pharmacy-chain"]) {
    const runs = lines.find((line) => line.startsWith(chain)).split(" | ");
    assert.ok(runs.filter((run) => run.includes("lower")).length >= 3, chain);
  }
});

test("promotions for everybody seldom harm", async (context) => {
  const { harmful, failed } = await score(context, "score_shops.py", "--till=everybody");
  assert.ok(harmful <= 3, `${harmful}% of runs are harmful`);
  assert.equal(failed, 0);
});

for (const locations of [8, 20]) {
  test(`a trial at ${locations} locations that never happened shows no effect`, async (context) => {
    const draws = JSON.parse(await script("pretend_locations.py", executable(fastest), `${locations}`));
    const held = draws.filter(({ low, high }) => low <= 0 && 0 <= high).length;
    context.diagnostic(`the range holds 0 in ${held} of ${draws.length} draws`);
    assert.ok(draws.length === 100 && held >= 85);
    assert.ok(draws.every(({ action }) => action !== "lower"));
  });
}

for (const [world, least, most] of [
  ["proportion-lowered", 7, 10],
  ["reshuffle-lowered", 7, 10],
  ["plain-lowered", 0, 1],
]) {
  test(`the past cut in ${world} is said to have lost money in ${least} to ${most} of 10 logs`, async (context) => {
    const verdicts = await mapInParallel(range(1, 10), async (seed) => {
      const log = file(`lowered-${seed}.csv`, await script("worlds.py", world, `--seed=${seed}`));
      const { price } = (await result(fastest, ["inspect", log, ...truths[world].options])).data;
      const { changes } = await result(fastest, [
        "recommend",
        log,
        ...truths[world].options,
        "--margin=100%",
        `--reward-value=${price}`,
      ]);
      return changes[0].verdict;
    });
    context.diagnostic(verdicts.join(" "));
    const lost = verdicts.filter((verdict) => verdict === "lost").length;
    assert.ok(least <= lost && lost <= most);
  });
}

for (const [world, threshold, unit, rules] of [
  ["basket-discount", 10, "stamps", { rewardValue: 3, rewardValueSource: "discount", redemption: "own-visit" }],
  ["basket-lines", 10, "stamps", { rewardValue: 3, rewardValueSource: "zero-line", redemption: "own-visit" }],
  ["same-visit", 10, "stamps", { redemption: "with-last-stamp" }],
  ["welcome", 10, "stamps", { welcomeBonus: 2 }],
  ["expiry", 10, "stamps", { expiryDays: 90, expiryFrom: "last-visit" }],
  ["double", 10, "stamps", { bonusDays: ["tuesday"], bonusMultiplier: 2 }],
  ["points", 100, "points", { pointsPerSpend: 1, pointsPerVisit: 0, carryOver: true, menu: [] }],
  ["points-menu", 100, "points", { pointsPerSpend: 1, menu: [100, 200, 400] }],
]) {
  test(`the rule of ${world} is inferred with no options`, async () => {
    await mapInParallel(range(1, 5), async (seed) => {
      const log = file(`rule-${seed}.csv`, await script("worlds.py", world, `--seed=${seed}`));
      const { program, warnings } = await result(fastest, ["inspect", log]);
      const found = { ...program.rules, menu: program.rules.menu.map((reward) => reward.points) };
      assert.deepEqual([program.threshold, program.unit], [threshold, unit]);
      assert.deepEqual(Object.fromEntries(Object.keys(rules).map((key) => [key, found[key]])), rules);
      assert.ok(!warnings.some((warning) => warning.serious));
    });
  });
}

// One shop's next year is itself a matter of chance, so each figure is judged by its mean error over the seeds.
for (const [world, limit] of [
  ...["plain", "points", "points-menu", "expiry", "welcome", "same-visit", "unredeemed", "visit-churn"].map((name) => [
    name,
    0.1,
  ]),
  ...["fade", "haircut", "bursts"].map((name) => [name, 0.2]),
]) {
  test(`reach and outstanding are within ${100 * limit}% of what ${world} goes on to do`, async (context) => {
    const runs = await mapInParallel(range(1, 5), async (seed) =>
      JSON.parse(await script("score_forecast.py", executable(fastest), world, `${seed}`)),
    );
    const means = Object.keys(runs[0].errors).map((figure) => [
      figure,
      runs.reduce((sum, run) => sum + run.errors[figure], 0) / runs.length,
    ]);
    const worst = Math.max(...runs.flatMap((run) => Object.values(run.errors).map(Math.abs)));
    context.diagnostic(means.map(([figure, error]) => `${figure} ${(100 * error).toFixed(1)}%`).join(", "));
    context.diagnostic(
      `worst single ${(100 * worst).toFixed(1)}%; the range covers ${runs.filter((run) => run.covered).length} of ${runs.length}`,
    );
    means.forEach(([figure, error]) => assert.ok(Math.abs(error) <= limit, `${figure} is off by ${error}`));
  });
}
