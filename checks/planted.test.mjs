// Synthetic logs from synthetic/make_log.py, whose truth is known. Their rates are gamma distributed; our model's are not.
import assert from "node:assert/strict";
import { test } from "node:test";
import { fastest, makeLog, result } from "./support/programs.mjs";

/** Cycles through lists whose lengths share no factor, so that their values meet in many combinations. */
const settings = (seed) => ({
  strength: [0.6, 1, 1.5, 2.2, 3][seed % 5],
  decay: [0.2, 0.3, 0.45, 0.7][seed % 4],
  threshold: [5, 6, 8, 10, 10, 12, 15][seed % 7],
  rewards: ["logged", "next-visit", "unlogged"][seed % 3],
  season: (seed % 11) * 0.04,
  growth: (seed % 13) * 0.05 - 0.1,
  seed,
});

async function fitAll(firstSeed, changes) {
  const seeds = Array.from({ length: 100 }, (_, index) => firstSeed + index);
  const fitted = [];
  const worker = async (name) => {
    for (let seed = seeds.pop(); seed !== undefined; seed = seeds.pop()) {
      const planted = { ...settings(seed), ...changes };
      const { path, truth } = await makeLog(
        name,
        Object.entries(planted)
          .map(([key, value]) => `--${key}=${value}`)
          .join(" "),
      );
      const advice = await result(fastest, [
        "recommend",
        path,
        `--threshold=${planted.threshold}`,
        `--rewards=${planted.rewards}`,
        "--replications=1",
      ]);
      fitted.push({ planted, truth, advice, ...advice.fit.pressure });
    }
  };
  await Promise.all([worker("one.csv"), worker("two.csv")]);
  return fitted;
}

test("100 logs with a pull", async (context) => {
  const fits = await fitAll(1, {});
  const errors = fits.map(({ lift, truth }) => Math.abs(lift.estimate / truth.lift - 1));
  const earned = fits.map(({ advice, truth }) => truth.values[advice.bestThreshold ?? 0] / Math.max(...truth.values));
  const covered = fits.filter(({ lift, truth }) => lift.low <= truth.lift && truth.lift <= lift.high).length;
  const harmful = fits.filter(
    ({ advice, truth, planted }) => truth.values[advice.threshold ?? 0] < truth.values[planted.threshold],
  ).length;
  context.diagnostic(
    `lift error: mean ${((100 * errors.reduce((sum, error) => sum + error)) / errors.length).toFixed(1)}%, largest ${(100 * Math.max(...errors)).toFixed(1)}%`,
  );
  context.diagnostic(
    `bestThreshold earns at least ${(100 * Math.min(...earned)).toFixed(1)}% of the best; detected in ${fits.filter((fit) => fit.detected).length}`,
  );
  context.diagnostic(
    `the 90% interval covers the truth in ${covered}; the advised threshold is worse than today's in ${harmful}`,
  );
  assert.deepEqual(
    fits
      .filter((_, index) => errors[index] > 0.12 || earned[index] < 0.98)
      .map(({ planted, advice, lift }) => ({ ...planted, best: advice.bestThreshold, lift })),
    [],
  );
  assert.ok(fits.every((fit) => fit.detected));
  assert.ok(covered >= 80);
  assert.equal(harmful, 0);
});

test("100 logs with no pull", async (context) => {
  const fits = await fitAll(1001, { strength: 0 });
  const detected = fits.filter((fit) => fit.detected).length;
  const changed = fits.filter(({ advice }) => !["keep", "wait"].includes(advice.action)).length;
  context.diagnostic(`detected in ${detected}; a change advised in ${changed}`);
  // At a true rate of 2.5%, chance gives more than 7 in 100 about 1 time in 270.
  assert.ok(detected <= 7);
  assert.equal(changed, 0);
});
