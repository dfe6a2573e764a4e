// Public logs, which are not ours to ship: docs/method.md says where to get them.
// None has a stamp card, so any pull found in them is a false alarm.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { fastest, result, root } from "./support/programs.mjs";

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
};

for (const [name, expected] of Object.entries(LOGS)) {
  test(`${name} is read with no options`, { skip }, async () => {
    const { fit, warnings } = await recommend(name);
    assert.deepEqual([fit.data.rows, fit.data.customers, fit.data.visits, fit.data.skipped], expected);
    assert.equal(fit.pressure.source, "assumed");
    assert.equal(
      warnings.some((warning) => warning.code === "not-a-stamp-card"),
      name.startsWith("x5"),
    );
  });
}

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

for (const name of Object.keys(LOGS).slice(0, 4)) {
  test(`${name} shows a small lift and gets no change under a pretended card of 6 or 10`, { skip }, async (context) => {
    for (const threshold of ["6", "10"]) {
      const { fit, action } = await recommend(name, "--threshold", threshold);
      context.diagnostic(`card of ${threshold}: lift ${fit.pressure.lift.estimate.toFixed(2)}, ${action}`);
      assert.equal(fit.pressure.source, "estimated");
      assert.ok(fit.pressure.lift.estimate <= 1.3);
      assert.ok(["keep", "wait"].includes(action), action);
    }
  });
}

test("over pretended cards of 3 to 20, false alarms stay rare", { skip }, async (context) => {
  const alarms = [];
  let fits = 0;
  for (const name of Object.keys(LOGS)) {
    for (let threshold = 3; threshold <= 20; threshold++) {
      const { fit, action } = await recommend(name, "--threshold", `${threshold}`, "--replications", "1");
      fits += fit.pressure.source === "estimated" ? 1 : 0;
      assert.ok(["keep", "wait"].includes(action), `${name} at ${threshold}: ${action}`);
      if (fit.pressure.detected)
        alarms.push(`${name} at ${threshold}: lift ${fit.pressure.lift.estimate.toFixed(2)}, ${action}`);
    }
  }
  context.diagnostic(`${alarms.length} of ${fits} fits detect a pull: ${alarms.join("; ")}`);
  assert.ok(alarms.length <= 0.05 * fits);
});
