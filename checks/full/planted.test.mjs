// Synthetic logs from synthetic/make_log.py, whose truth is known. Their rates are gamma distributed; our model's are not.
// Their pull goes by distance, and fairpoints is told so: advice.test.mjs checks the advice when nobody knows that.
import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { test } from "node:test";
import { mapInParallel, range } from "../support/parallel.mjs";
import { fastest, makeLog, result } from "../support/programs.mjs";

const LOGS = 100;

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

const fitAll = (firstSeed, count, changes) =>
  mapInParallel(range(firstSeed, firstSeed + count - 1), async (seed) => {
    const planted = { ...settings(seed), ...changes };
    const { path, truth } = await makeLog(
      `planted-${seed}.csv`,
      Object.entries(planted)
        .map(([key, value]) => `--${key}=${value}`)
        .join(" "),
    );
    const advice = await result(fastest, [
      "recommend",
      path,
      `--threshold=${planted.threshold}`,
      `--rewards=${planted.rewards}`,
      "--reading=distance",
      "--margin=100%",
      "--price=1",
      "--reward-value=1",
    ]);
    rmSync(path);
    return { planted, truth, advice, ...advice.fit.pressure };
  });

const percent = (share) => `${(100 * share).toFixed(1)}%`;

test(`${LOGS} logs with a pull`, async (context) => {
  const fits = await fitAll(1, LOGS, {});
  const errors = fits.map(({ lift, truth }) => Math.abs(lift.estimate / truth.lift - 1));
  const covered = fits.filter(({ lift, truth }) => lift.low <= truth.lift && truth.lift <= lift.high).length;
  context.diagnostic(
    `lift error: mean ${percent(errors.reduce((sum, error) => sum + error) / errors.length)}, largest ${percent(Math.max(...errors))}`,
  );
  context.diagnostic(`the 90% interval covers the truth in ${covered}`);
  assert.deepEqual(
    fits.filter((_, index) => errors[index] > 0.12).map(({ planted, lift }) => ({ ...planted, lift })),
    [],
  );
  assert.ok(fits.every((fit) => fit.detected));
  assert.ok(covered >= 0.8 * LOGS);
});

// The generator's values are those of customers who never leave, so only such logs can judge a threshold.
test(`${0.3 * LOGS} logs with a pull, where nobody leaves`, async (context) => {
  const fits = await fitAll(2001, 0.3 * LOGS, { dropout: 0 });
  const earned = fits.map(({ advice, truth }) => truth.values[advice.bestThreshold ?? 0] / Math.max(...truth.values));
  const harmful = fits.filter(
    ({ advice, truth, planted }) => truth.values[advice.threshold ?? 0] < truth.values[planted.threshold],
  ).length;
  context.diagnostic(`bestThreshold earns at least ${percent(Math.min(...earned))} of the best`);
  context.diagnostic(`the advised threshold is worse than today's in ${harmful}`);
  assert.deepEqual(
    fits.filter((_, index) => earned[index] < 0.98).map(({ planted, advice }) => [planted, advice.bestThreshold]),
    [],
  );
  assert.equal(harmful, 0);
});

test(`${LOGS} logs with no pull`, async (context) => {
  const fits = await fitAll(1001, LOGS, { strength: 0 });
  const detected = fits.filter((fit) => fit.detected).length;
  const changed = fits.filter(({ advice }) => !["keep", "wait"].includes(advice.action));
  context.diagnostic(`detected in ${detected}; a change advised in ${changed.length}`);
  // At a true rate of 2.5%, chance gives more than 7 in 100 about 1 time in 270.
  assert.ok(detected <= 0.07 * LOGS);
  // A card without a pull only costs, so the one right change is to end it.
  assert.deepEqual(
    changed.filter(({ advice, truth }) => advice.threshold !== truth.bestThreshold).map(({ planted }) => planted),
    [],
  );
});
