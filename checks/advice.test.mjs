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

/** Rewards that are discounts, taken with a purchase or left unused, and points for spend: fairpoints does not value these. */
const OTHER_SCHEMES = /^(basket-(discount|lines|reshuffle)|points.*|same-visit|unredeemed)$/;

test("following the advice gains, and seldom harms", async (context) => {
  const report = await script(
    "score_advice.py",
    `--seeds=${range(1, inFull ? 5 : 2)}`,
    `--program=${executable(fastest)}`,
    ...Object.keys(truths).filter((world) => !OTHER_SCHEMES.test(world)),
  );
  const lines = report.trim().split("\n");
  lines.forEach((line) => context.diagnostic(line));
  const [harmful, kept, covered, worst] = [...lines.at(-1).matchAll(/(-?[\d.]+)%/g)].map(([, text]) => Number(text));
  assert.ok(harmful <= 2, `${harmful}% of runs are harmful`);
  assert.ok(kept >= 55, `${kept}% of the attainable gain is kept`);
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
