// Follows the advice in the synthetic shops of synthetic/worlds.py, whose truth is found by brute force.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { promisify } from "node:util";
import { mapInParallel, range } from "./support/parallel.mjs";
import { executable, fastest, file, inFull, python, result, synthetic } from "./support/programs.mjs";

const truths = JSON.parse(readFileSync(synthetic("worlds.json"), "utf8"));
const script = async (name, ...args) =>
  (await promisify(execFile)(python, ["-B", synthetic(name), ...args], { maxBuffer: 1 << 28 })).stdout;

test("following the advice gains, and seldom harms", async (context) => {
  const report = await script(
    "score_advice.py",
    `--seeds=${range(1, inFull ? 5 : 2)}`,
    `--program=${executable(fastest)}`,
  );
  const lines = report.trim().split("\n");
  lines.forEach((line) => context.diagnostic(line));
  const [harmful, kept, covered, worst] = [...lines.at(-1).matchAll(/(-?[\d.]+)%/g)].map(([, text]) => Number(text));
  assert.ok(harmful <= 2, `${harmful}% of runs are harmful`);
  assert.ok(kept >= 60, `${kept}% of the attainable gain is kept`);
  assert.ok(covered >= 80, `${covered}% of ranges cover`);
  assert.ok(worst >= -1.5, `the worst world averages ${worst}%`);
});

for (const [world, least, most] of [
  ["proportion-lowered", 7, 10],
  ["reshuffle-lowered", 7, 10],
  ["plain-lowered", 0, 1],
]) {
  test(`the past cut in ${world} is said to have lost money in ${least} to ${most} of 10 logs`, async (context) => {
    const verdicts = await mapInParallel(range(1, 10), async (seed) => {
      const log = file(`lowered-${seed}.csv`, await script("worlds.py", world, `--seed=${seed}`));
      const { changes } = await result(fastest, ["recommend", log, ...truths[world].options, "--replications=1"]);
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
    await mapInParallel(range(1, inFull ? 5 : 2), async (seed) => {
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
  ...(inFull ? ["fade", "haircut", "bursts"] : []).map((name) => [name, 0.2]),
]) {
  test(`reach and outstanding are within ${100 * limit}% of what ${world} goes on to do`, async (context) => {
    const runs = await mapInParallel(range(1, inFull ? 5 : 2), async (seed) =>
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
