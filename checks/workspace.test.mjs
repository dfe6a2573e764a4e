// The portal keeps what the user has given, and always shows the report for what is on its form.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import {
  assertAsCommand,
  cafe,
  fill,
  follow,
  giveMoney,
  heading,
  HOSTILE,
  inBrowser,
  MONEY,
  press,
  sales,
  sample,
  saved,
  savedText,
  settled,
  shown,
  unfold,
  upload,
} from "./support/pages.mjs";
import { fastest, file, result } from "./support/programs.mjs";

const given = (page) => page.getByRole("region", { name: "What you have given" });
const type = (page, number) => page.getByRole("group", { name: `Type ${number}`, exact: true });
const cell = (page, number, label) => type(page, number).getByLabel(label, { exact: true });
const importTypes = async (page, name, text) => {
  await page.getByLabel("Import types").setInputFiles(file(name, text));
  await settled(page);
};
const firstYear = cafe.slice(0, cafe.indexOf("\n2026-03-01"));

inBrowser("a sample's figures are not applied to one's own file", async (page) => {
  await page.goto("/");
  await page.getByRole("link", { name: "A café with a card" }).click();
  await heading(page, "Try a card");
  await upload(page, sales);
  await given(page).getByText("Log: sales.csv").waitFor();
  await assertAsCommand(page, ["recommend", sales]);
  assert.equal(await page.getByLabel("Your margin").inputValue(), "");
});

inBrowser("what is typed while a file is read counts, and progress is in view", async (page) => {
  await page.goto("/");
  await upload(page, sales);
  const progress = page.getByRole("progressbar").waitFor();
  await page.getByLabel("Your margin").pressSequentially("62.5%", { delay: 30 });
  await progress;
  await assertAsCommand(page, ["recommend", sales, "--margin=62.5%"]);
});

inBrowser("a file that is edited on disk is said to be, and can be chosen again", async (page) => {
  const path = file("edited.csv", cafe);
  await page.goto("/");
  await upload(page, path);
  await heading(page, "Give your margin");
  writeFileSync(path, firstYear);
  await giveMoney(page);
  await page.getByRole("alert").getByText("“edited.csv” has been changed").waitFor();
  await upload(page, path);
  await assertAsCommand(page, ["recommend", path, ...MONEY]);
});

inBrowser("a reload, another page and Back keep the report, until all is forgotten", async (page) => {
  await page.goto("/");
  await giveMoney(page);
  await upload(page, sales);
  const report = await shown(page);
  await page.reload();
  assert.deepEqual(await shown(page), report);
  await follow(page, "Customer types");
  await cell(page, 1, "Name").fill("typed");
  await page.goBack();
  await heading(page, report.headline);
  await page.goForward();
  await page.getByRole("cell", { name: "typed", includeHidden: true }).first().waitFor({ state: "attached" });
  await Promise.all([page.waitForEvent("load"), press(page, "Forget everything")]);
  await follow(page, "Advice");
  assert.ok(await given(page).isHidden());
  const kept = () =>
    new Promise((resolve) => {
      indexedDB.open("fairpoints").onsuccess = ({ target }) =>
        (target.result.transaction("files").objectStore("files").count().onsuccess = (counted) =>
          resolve(counted.target.result));
    });
  assert.equal(await page.evaluate(kept), 0);
});

inBrowser("types that are typed give the command line's advice, in either terms", async (page) => {
  const rows = [
    ["a", "500", "2", "90%", "5"],
    ["b", "200", "8..10", "30%", "4"],
  ];
  const labels = ["Name", "Customers", "Visits a month", "Lift at reward", "Pull fades at"];
  await page.goto("/types");
  for (const [row, values] of rows.entries())
    for (const [column, value] of values.entries()) await cell(page, row + 1, labels[column]).fill(value);
  const csv = file("typed.csv", ["name,customers,visitsPerMonth,liftAtReward,pullFadesAt", ...rows].join("\n"));
  const figures = (advice) => ({ ...advice, provenance: null, scenario: null });
  for (const args of [[csv, "--threshold=10", "--price=4.20", ...MONEY], [await saved(page, "Types (CSV)")]])
    assert.deepEqual(figures(await shown(page)), figures(await result(fastest, ["recommend", ...args])));
  const { threshold } = await shown(page);

  await press(page, "Show in the paper's parameters");
  await settled(page);
  // Two visits a month, of 365.25 / 12 days.
  assert.ok(Math.abs((await cell(page, 1, "Baseline").inputValue()) - 24 / 365.25) < 1e-4);
  assert.equal((await shown(page)).threshold, threshold);
  await press(page, "Show in plain terms");
  await settled(page);
  assert.deepEqual(
    [await cell(page, 2, "Visits a month").inputValue(), await cell(page, 1, "Pull fades at").inputValue()],
    ["8..10", "5"],
  );
});

inBrowser("a best card at the cap is flagged", async (page) => {
  await page.goto("/types");
  await unfold(page);
  await fill(page, { "Threshold today": "2", "Highest threshold to try": "3" });
  await page.locator(".verdict").getByText("the highest that was tried").waitFor();
});

inBrowser(
  "an import keeps the shop's figures and shows its warnings, and a refused one changes nothing",
  async (page) => {
    await page.goto("/types");
    await fill(page, { "Price of a visit": "9" });
    const before = await shown(page);
    await importTypes(page, "bad.csv", "name,baseline,link\na,7,none\n");
    await page.getByRole("alert").getByText("is not a probability").waitFor();
    assert.deepEqual(await shown(page), before);
    await importTypes(page, "good.csv", "name,share,baseline,link,proportion\na,1,0.2,none,0.9\nb,1,0.1,none,0.1\n");
    await page.getByRole("alert").getByText("proportion").waitFor();
    assert.deepEqual(
      [await cell(page, 2, "Name").inputValue(), await page.getByLabel("Price of a visit").inputValue()],
      ["b", "9"],
    );
    await importTypes(page, "result.json", JSON.stringify(before));
    assert.deepEqual((await shown(page)).gain, before.gain);
  },
);

inBrowser("types are added and removed, and hostile names stay text", async (page) => {
  await page.goto("/types");
  await importTypes(page, "types.json", await sample("paper"));
  await press(page, "Remove type 2");
  await press(page, "Add a type");
  await cell(page, 2, "Lift at reward").waitFor();
  await page.keyboard.type("=1+1");
  await cell(page, 1, "Name").fill(HOSTILE);
  await unfold(page);
  for (const [label, value] of Object.entries({
    Share: "0.5",
    "Lift at reward": "40%",
    "Pull fades at": "3",
    "Visits a month": "99",
  }))
    await cell(page, 2, label).fill(value);
  await page
    .getByRole("alert")
    .getByText(/Type 2, Visits a month: "?99/)
    .waitFor();
  await cell(page, 2, "Visits a month").fill("7.3");
  assert.match(await savedText(page, "Download CSV: Each type"), /\n'=1\+1,/);
  await page.locator("#result").getByRole("cell", { name: HOSTILE }).waitFor();
  const report = await saved(page, "Report (HTML)");
  const link = await page.getByRole("link", { name: "A link to these types" }).getAttribute("href");
  const visitor = await page.context().newPage();
  await visitor.goto(link);
  assert.deepEqual(await shown(visitor), await shown(page));
  await page.goto(pathToFileURL(report).href);
  await unfold(page);
  await page.getByRole("cell", { name: HOSTILE }).waitFor();
});

inBrowser("a scenario with points, or with 50 types, goes on to the learning page", async (page) => {
  const many = Array.from({ length: 50 }, (_, index) => ({
    name: `t${index}`,
    baseline: 0.1 + index / 200,
    link: "exponential",
    alpha: -1,
    beta: -0.5,
  }));
  for (const scenario of [{ types: many }, { types: many.slice(0, 2), threshold: 100, pointsPerVisit: 10 }]) {
    await page.goto("/types");
    await Promise.all([page.waitForEvent("load"), page.evaluate(() => (sessionStorage.clear(), location.reload()))]);
    await importTypes(page, "scenario.json", JSON.stringify(scenario));
    const kept = file("kept.csv", readFileSync(await saved(page, "Types (CSV)")));
    await follow(page, "Learning");
    await fill(page, { "Periods ahead": "50", Runs: "2" });
    await press(page, "Compare policies");
    const policies = await page
      .getByRole("checkbox", { checked: true })
      .evaluateAll((boxes) => boxes.map((box) => box.value));
    await assertAsCommand(page, ["simulate", kept, "--horizon=50", "--replications=2", `--policy=${policies}`]);
  }
});

/** Park and Miller's generator: a whole number under the bound. */
const drawing = (seed) => (bound) => (seed = (seed * 48271) % 2147483647) % bound;

const FIGURES = {
  "Your margin": ["--margin", "", "55%", "70%"],
  "What a reward is worth": ["--reward-value", "", "2.80", "4"],
  Currency: ["--currency", "", "$", "CHF"],
};
const PAGES = { Advice: ["/advice", "recommend"], Compare: ["/compare", "compare"], "Next step": ["/next", "next"] };
const logs = {
  "sales.csv": sales,
  "first-year.csv": file("first-year.csv", firstYear),
  cafe: sales,
  bakery: file("bakery.csv", await sample("bakery")),
};

const answers = new Map();

/** The command line's result for what the page shows, or nothing while it has no log. */
async function expected(page) {
  const [, log] = (await page.locator("#given").textContent()).match(/(?:Sample|Log): (cafe|bakery|[\w-]+\.csv)/) ?? [];
  if (!log) return undefined;
  const [, command] = Object.values(PAGES).find(([path]) => path === new URL(page.url()).pathname) ?? PAGES.Advice;
  const args = [command, logs[log]];
  for (const [label, [flag]] of Object.entries(FIGURES)) {
    const value = await page.getByLabel(label).inputValue();
    if (value) args.push(`${flag}=${value}`);
  }
  if (!answers.has(`${args}`)) answers.set(`${args}`, await result(fastest, args).catch(() => "refused"));
  return answers.get(`${args}`);
}

for (const seed of [20260101, 77001]) {
  inBrowser(
    `after each of a random sequence of actions, the report is the command line's (seed ${seed})`,
    async (page) => {
      const draw = drawing(seed);
      const pick = (items) => items[draw(items.length)];
      const edit = () => {
        const [label, [, ...values]] = pick(Object.entries(FIGURES));
        return fill(page, { [label]: pick(values) });
      };
      const drop = () => upload(page, logs[pick(["sales.csv", "first-year.csv"])]);
      const actions = {
        drop,
        edit,
        editTwice: () => edit().then(edit),
        dropAndEdit: () => drop().then(edit),
        sample: async () => {
          await unfold(page);
          await Promise.all([
            page.waitForEvent("load"),
            page
              .getByRole("link", { name: pick(["A café with a card", "A bakery"]) })
              .first()
              .click(),
          ]);
        },
        back: async () => {
          await page.goBack();
          if (page.url() === "about:blank") await page.goForward();
        },
        reload: () => page.reload(),
        page: () => follow(page, pick(Object.keys(PAGES))),
      };
      await page.goto("/");
      const done = [];
      let compared = 0;
      while (done.length < 20) {
        done.push(pick(Object.keys(actions)));
        await actions[done.at(-1)]();
        await settled(page);
        const report = await expected(page);
        if (report === "refused") await page.getByRole("alert").waitFor();
        else if (report) assert.deepEqual(await shown(page), report, `after ${done}`);
        compared += Number(typeof report === "object");
      }
      assert.ok(compared >= 12, `only ${compared} reports were compared, after ${done}`);
    },
  );
}

inBrowser("a changed figure is sent with the fit, which is forgotten with all else", async (page) => {
  const held = () => page.evaluate(() => JSON.parse(sessionStorage.getItem("fairpoints") ?? "{}").memo);
  await page.goto("/");
  await upload(page, sales);
  await heading(page, "Give your margin");
  const memo = await held();
  assert.ok(memo.length > 1000);
  await page.evaluate(() => {
    const { send } = XMLHttpRequest.prototype;
    XMLHttpRequest.prototype.send = function (data) {
      document.body.dataset.sent = data.get("memo");
      send.call(this, data);
    };
  });
  await giveMoney(page);
  await assertAsCommand(page, ["recommend", sales, ...MONEY]);
  assert.equal(await page.locator("body").getAttribute("data-sent"), memo);
  await Promise.all([page.waitForEvent("load"), press(page, "Forget everything")]);
  assert.equal(await held(), undefined);
});
