// The portal in real Chromium. Every test also fails on a console error, a dialog, or a request to anywhere else.
import axe from "axe-core";
import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { after, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { launchBrowser } from "./support/browser.mjs";
import { file, result, run, scratch, serve } from "./support/programs.mjs";

const flavor = process.env.PORTAL_FLAVOR ?? "native";
const server = await serve(flavor, { env: { FAIRPOINTS_MAX_LOG_MB: "3" } });
const browser = await launchBrowser();
after(() => Promise.all([browser.close(), server.stop()]));

const cafe = (await run(flavor, ["sample", "cafe"])).out;
const sales = file("sales.csv", cafe);
const HOSTILE = "<img src=x onerror=alert(1)>";

function inBrowser(name, body, options = {}) {
  test(name, async () => {
    const context = await browser.newContext({ baseURL: server.url, ...options });
    const page = await context.newPage();
    page.setDefaultTimeout(90_000);
    const faults = [];
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("dialog", (dialog) => (faults.push("a dialog opened"), dialog.dismiss()));
    page.on(
      "request",
      (request) => !/^(http:\/\/127\.0\.0\.1:|data:|file:)/.test(request.url()) && faults.push(request.url()),
    );
    try {
      await body(page);
      assert.deepEqual(faults, []);
    } finally {
      await context.close();
    }
  });
}

const heading = (page, name) => page.getByRole("heading", { name }).waitFor();
const press = (page, name) => page.getByRole("button", { name }).click();
const upload = (page, path) => page.getByLabel("Drop your sales file").setInputFiles(path);

const unfold = (page) =>
  page.evaluate(() => document.querySelectorAll("details").forEach((details) => (details.open = true)));

async function saved(page, name) {
  await unfold(page);
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("link", { name }).last().click(),
  ]);
  const path = join(scratch, download.suggestedFilename());
  await download.saveAs(path);
  return path;
}

async function assertChartsDrawn(page, least) {
  await page.waitForFunction(() =>
    [...document.querySelectorAll("canvas")].every(
      (canvas) => window.Chart?.getChart(canvas)?.data.datasets[0].data.length > 0,
    ),
  );
  const figures = await page.locator("figure").count();
  assert.ok(figures >= least, `${figures} charts`);
  assert.equal(await page.locator("figure:has(canvas):has(table tbody tr)").count(), figures);
}

async function assertAccessible(page) {
  await unfold(page);
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run());
  assert.deepEqual(
    violations
      .filter((found) => ["serious", "critical"].includes(found.impact))
      .map((found) => `${page.url()} ${found.id}: ${found.nodes[0].html}`),
    [],
  );
  assert.ok(
    await page.evaluate(() => document.documentElement.scrollWidth <= window.innerWidth),
    `${page.url()} scrolls sideways`,
  );
}

inBrowser("a sample opens in one click with the command line's answer, and each download is right", async (page) => {
  const expected = await (
    await server.post("recommend", { sample: "cafe", margin: "70%", rewardValue: "2.80", currency: "€" })
  ).json();
  await page.goto("/");
  await page.getByRole("link", { name: "A café with a card" }).click();
  await heading(page, expected.headline);
  await assertChartsDrawn(page, 4);
  assert.deepEqual(JSON.parse(readFileSync(await saved(page, "Result (JSON)"), "utf8")), expected);
  const again = await result(flavor, ["recommend", await saved(page, "Scenario (JSON)")]);
  assert.deepEqual(
    [again.currentThreshold, again.currency, again.customersCounted],
    [10, "€", expected.customersCounted],
  );
  const [, first] = readFileSync(await saved(page, "Download CSV: Regret by plan"), "utf8").split("\r\n");
  assert.deepEqual(
    [first.split(",")[0], Number(first.split(",")[1])],
    ["keeping 10", expected.plans[0].regret.estimate],
  );
  await page.goto(pathToFileURL(await saved(page, "Report (HTML)")).href);
  await heading(page, expected.headline);
  await assertChartsDrawn(page, 4);
  await assertAccessible(page);
});

inBrowser("an upload is compressed, and a column is corrected without choosing the file again", async (page) => {
  // Two ids that disagree, so the reader has to ask.
  const ambiguous = cafe
    .replace("customer_id", "member_id,client_id")
    .replace(/,C(\d+),/g, (_, id) => `,M${id % 50},C${id},`);
  await page.goto("/");
  const [request] = await Promise.all([page.waitForRequest("**/advice"), upload(page, file("two-ids.csv", ambiguous))]);
  await page.getByRole("alert").getByText("could each be the customer").waitFor();
  assert.ok(Number(await request.headerValue("content-length")) < ambiguous.length / 3);
  await page.getByLabel("Your margin").fill("80%");
  await press(page, "Customer column: client_id");
  await page.getByText("How the file was read: 2,400 customers").waitFor();
  assert.equal(await page.getByLabel("Customer column").inputValue(), "client_id");
  assert.deepEqual(
    JSON.parse(readFileSync(await saved(page, "Result (JSON)"), "utf8")),
    await result(flavor, ["recommend", "two-ids.csv", "--customer-column", "client_id", "--margin", "80%"]),
  );
  await page.getByRole("link", { name: "Open this scenario in the editor" }).click();
  assert.doesNotMatch(page.url(), /C1\d{4}/);
  assert.equal(await page.getByLabel("Name", { exact: true }).first().inputValue(), "light");
});

inBrowser("a bad file and one too large get their reason, and the input stays", async (page) => {
  await page.goto("/");
  await page.getByLabel("Threshold today").fill("8");
  await upload(page, file(`${HOSTILE}.csv`, `date,${HOSTILE}\n2025-01-01,tea\n`));
  await page.getByRole("alert").getByText(HOSTILE).waitFor();
  await assertAccessible(page);
  let sent = false;
  page.on("request", () => (sent = true));
  await upload(page, file("huge.csv", randomBytes(6 << 20)));
  await page.getByRole("alert").getByText("use the command line").waitFor();
  assert.deepEqual([sent, await page.getByLabel("Threshold today").inputValue()], [false, "8"]);
});

inBrowser("the whole way: upload, advice, offers, the later log, the decision", async (page) => {
  const asked = page.locator(".follow-up .asked");
  await page.goto("/");
  await upload(page, sales);
  await heading(page, "Give your margin");
  assert.equal(await page.locator("form").count(), 1);
  await asked.getByLabel("Your margin").fill("70%");
  await asked.getByLabel("What a reward is worth").fill("2.80");
  await page.getByLabel("Currency").fill("€");
  await page.getByLabel("A threshold of your own").fill("7");
  await press(page, "Get advice");
  await page.getByRole("columnheader", { name: "yours: 7 stamps" }).waitFor();
  assert.match(await page.locator(".verdict .lead").innerText(), /€\d/);
  assert.equal(await asked.count(), 0);
  const answer = await page.getByRole("heading", { name: "Try a card of 3" }).boundingBox();
  assert.ok(answer.y >= 0 && answer.y < 300, `the answer stands at ${answer.y}`);
  for (const name of ["Value by threshold", /^Regret/]) assert.ok(await page.getByRole("img", { name }).isVisible());
  assert.ok(await page.locator(".stats").getByText("Price of fairness").isVisible());
  await press(page, "Plan the trial and get the offers file");
  await heading(page, "Give a card of 3 to half of your customers");
  await heading(page, "What to tell staff");
  const offers = await saved(page, "Offers");
  await assertAccessible(page);

  const later = (await run(flavor, ["sample", "cafe-trial"])).out;
  await page.goto("/trial");
  await page.getByLabel("offers file").setInputFiles(offers);
  await page.getByLabel("Your margin").fill("70%");
  await page.getByLabel("What a reward is worth").fill("2.80");
  await upload(page, file("early.csv", later.slice(0, later.indexOf("\n2026-08-03"))));
  await heading(page, "The trial cannot tell yet");
  await page.getByText("with 56 days left").waitFor();
  const longer = file("longer.csv", later);
  await upload(page, longer);
  await heading(page, "Lower the card from 10 to");
  await page.getByRole("img", { name: "Visits week by week" }).waitFor();
  assert.deepEqual(
    JSON.parse(readFileSync(await saved(page, "Result (JSON)"), "utf8")),
    await result(flavor, ["recommend", longer, "--offers", offers, "--margin=70%", "--reward-value=2.80"]),
  );
  await assertAccessible(page);
});

inBrowser("a question about a file is answered on the page, without picking the file again", async (page) => {
  const [, ...rows] = cafe.trimEnd().split("\n");
  const lines = rows
    .slice(0, 4000)
    .map((row, index) => `${row.split(",", 2)},${1 + (index % 7)},${3 + (index % 3)}.20`);
  await page.goto("/");
  await upload(page, file("laundry.csv", ["Date,Customer,Pieces,Unit Price", ...lines].join("\n")));
  await heading(page, "A question about your file");
  await assertAccessible(page);
  await page.getByRole("button", { name: /Pieces/ }).click();
  const { fit } = JSON.parse(readFileSync(await saved(page, "Result (JSON)"), "utf8"));
  // Four pieces at 4.20 on average, and a little more where two rows make one visit.
  assert.ok(Math.abs(fit.scenario.price - 16.8) < 1, `a visit brings ${fit.scenario.price}`);
});

inBrowser("a till that lets a group earn faster goes from the advice to double stamps and a decision", async (page) => {
  await page.goto("/");
  await upload(page, sales);
  await heading(page, "Give your margin");
  await page.getByLabel("What can your till do?").selectOption("Let a group of customers earn faster");
  await page.getByLabel("Your margin").fill("70%");
  await page.getByLabel("What a reward is worth").fill("2.80");
  await press(page, "Get advice");
  await press(page, "Plan the trial and get the offers file");
  await heading(page, /^Give \w+ stamps to half of your customers/);

  await page.goto("/trial");
  await page.getByLabel("What can your till do?").selectOption("Let a group of customers earn faster");
  await page.getByText("Change the plan").click();
  await page.getByLabel("faster earning to try").fill("2");
  await page.getByLabel("Days of the trial").fill("84");
  await page.getByLabel("Your margin").fill("70%");
  await page.getByLabel("What a reward is worth").fill("2.80");
  await upload(page, sales);
  await heading(page, "Give double stamps to half of your customers");
  await page.getByText("Until 2026-09-27, you earn double stamps").waitFor();
  const offers = await saved(page, "Offers");
  const doubled = readFileSync(offers, "utf8").match(/^\w+(?=,10,2,)/gm);
  assert.equal(doubled.length, 1200);
  assert.equal(readFileSync(await saved(page, "Members"), "utf8"), `customer\n${doubled.join("\n")}\n`);
  await assertAccessible(page);

  await page.goto("/trial");
  await page.getByLabel("Your margin").fill("70%");
  await page.getByLabel("What a reward is worth").fill("2.80");
  await page.getByLabel("offers file").setInputFiles(offers);
  await upload(page, file("doubled.csv", (await run(flavor, ["sample", "cafe-double"])).out));
  await heading(page, "Lower the card from 10 to");
  await page.getByText(/(\d+) of the \1 who were to get the offer had it, and 0 of/).waitFor();
  await assertAccessible(page);
});

inBrowser(
  "a phone's first screen has the action and its three figures",
  async (page) => {
    for (const sample of ["cafe", "cafe-trial"]) {
      await page.goto(`/?sample=${sample}#result`);
      const regret = await page.locator(".stats .figure").nth(2).boundingBox();
      assert.ok(regret.y + regret.height <= 844, `the regret ends at ${regret.y + regret.height}`);
      assert.equal(await page.locator("details[open]").count(), 0);
    }
  },
  { viewport: { width: 390, height: 844 } },
);

inBrowser(
  "print shows the details, and no controls",
  async (page) => {
    await page.goto("/?sample=cafe");
    await page.emulateMedia({ media: "print" });
    const text = await page.locator("body").innerText();
    assert.match(text, /Give your margin[^]*Regret by plan[^]*Assumptions and limits/);
    assert.doesNotMatch(text, /Drop your sales file|Your figures/);
  },
  { javaScriptEnabled: false },
);

inBrowser("the figures that the advice asks for stand right below it", async (page) => {
  await page.goto("/?sample=bakery");
  await page.locator(".verdict + .follow-up .asked").getByLabel("Your margin").waitFor();
});

inBrowser("a dropped file is sent", async (page) => {
  await page.goto("/next");
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "sales.csv"));
    return transfer;
  }, cafe);
  await page.dispatchEvent(".drop", "drop", { dataTransfer });
  await page.getByText("Give this schedule next time").waitFor();
});

inBrowser("types are imported, edited, added and removed, and hostile names stay text", async (page) => {
  await page.goto("/types");
  await page.getByLabel("Import types").setInputFiles(file("bad.csv", "name,baseline,link\na,7,none\n"));
  await page.getByRole("alert").getByText("is not a probability").waitFor();
  assert.equal(await page.getByRole("group", { name: "Customer type", exact: true }).count(), 3);
  await page.getByLabel("Import types").setInputFiles(file("types.json", (await run(flavor, ["sample", "paper"])).out));
  await heading(page, "The best threshold for everybody is 16 stamps.");
  await page.getByRole("button", { name: "Remove" }).last().click();
  await heading(page, "The best threshold for everybody is 1 stamp.");
  await press(page, "Add a type");
  await page.keyboard.type("=1+1");
  await page.getByLabel("Name", { exact: true }).first().fill(HOSTILE);
  await page.getByLabel("Visits a month").last().fill("99");
  await page.getByRole("alert").getByText('Type 2, visits a month: "99"').waitFor();
  await page.getByLabel("Visits a month").last().fill("7.3");
  await page.locator("#preview").getByRole("cell", { name: "0.2400" }).waitFor();
  await page.getByLabel("Described in").last().selectOption("the paper's parameters");
  await page.getByLabel("Baseline").last().fill("2");
  await page.getByRole("alert").getByText('Type 2, baseline: "2"').waitFor();
  await page.getByLabel("Baseline").last().fill("0.2");
  await page.waitForFunction(
    (name) => window.Chart.getChart(document.querySelector("#preview canvas"))?.data.datasets[0].label === name,
    HOSTILE,
  );
  await press(page, "Get advice");

  await page.locator("#result").getByRole("cell", { name: HOSTILE }).waitFor();
  assert.match(readFileSync(await saved(page, "Download CSV: Each type"), "utf8"), /\r\n'=1\+1,/);
  const report = await saved(page, "Report (HTML)");
  await page.getByRole("link", { name: "Open this scenario in the editor" }).last().click();
  await page.waitForURL(/scenario=/);
  assert.equal(await page.getByLabel("Name", { exact: true }).first().inputValue(), HOSTILE);
  await page.goto(pathToFileURL(report).href);
  await unfold(page);
  await page.getByRole("cell", { name: HOSTILE }).waitFor();
});

inBrowser("the keyboard alone gets from the first screen to a chart's table", async (page) => {
  const tabTo = async (text) => {
    for (let step = 0; step < 90; step++) {
      await page.keyboard.press("Tab");
      if ((await page.evaluate(() => document.activeElement.textContent.trim())) === text)
        return page.keyboard.press("Enter");
    }
    assert.fail(`Tab never reached ${text}`);
  };
  await page.goto("/");
  await tabTo("Enter customer types");
  await heading(page, "Describe your customers");
  await page.waitForLoadState();
  await tabTo("Get advice");
  await page.waitForFunction(() => document.activeElement.matches("#result h2"));
  await tabTo("Show as a table");
  await page.locator("#result").getByRole("table", { name: "Value by threshold" }).waitFor();
});

inBrowser(
  "the upload works without JavaScript",
  async (page) => {
    await page.goto("/");
    await upload(page, sales);
    await page.getByLabel("Currency").first().fill("CHF");
    await press(page, "Get advice");
    await heading(page, "Give your margin");
    assert.equal(await page.getByLabel("Currency").first().inputValue(), "CHF");
    assert.match(await page.locator(".verdict .stats").innerText(), /\d CHF/);
    await page.goto("/trial");
    await page.getByLabel("Your margin").fill("70%");
    await page.getByLabel("What a reward is worth").fill("2.80");
    await upload(page, sales);
    await press(page, "Plan or read the trial");
    await page.getByRole("link", { name: "Offers" }).waitFor();
  },
  { javaScriptEnabled: false },
);

inBrowser("every example on the API page runs", async (page) => {
  await page.goto("/api");
  const sections = await page.locator("section").all();
  assert.ok(sections.length > 8);
  for (const section of sections) {
    await section.getByRole("button").click();
    await section.getByText("Status 200").waitFor();
  }
});

inBrowser("the sign-in form is accessible, and leads on to the shared link", async (page) => {
  const closed = await serve(flavor, { env: { FAIRPOINTS_TOKEN: "s3cret" } });
  // A page of its own: the browser reports the 401 itself as a console error.
  const visitor = await page.context().newPage();
  try {
    // As a Function URL does, hide the header that would make the browser prompt.
    const link = `${closed.url}/types?scenario=${encodeURIComponent('{"types":[{"name":"shared","baseline":0.2,"link":"none"}]}')}`;
    await visitor.route(
      link,
      async (route) =>
        route.fulfill({
          status: 401,
          contentType: "text/html",
          body: await (await fetch(link, { headers: { Accept: "text/html" } })).text(),
        }),
      { times: 1 },
    );
    await visitor.goto(link);
    await assertAccessible(visitor);
    await visitor.getByLabel("Access token").fill("s3cret");
    await press(visitor, "Sign in");
    assert.equal(await visitor.getByLabel("Name", { exact: true }).inputValue(), "shared");
  } finally {
    await closed.stop();
  }
});

inBrowser("a first page load fits under any cap on concurrency from 2 up", async (page) => {
  // Like a Function URL, this answers 429 beyond its cap, and does not queue. The template's default is no cap of its own.
  let running = 0;
  const statuses = [];
  const capped = createServer(async (request, response) => {
    running++;
    const answer = running > 2 ? new Response("", { status: 429 }) : await fetch(server.url + request.url);
    await sleep(300);
    running--;
    statuses.push(answer.status);
    response
      .writeHead(answer.status, { "Content-Type": answer.headers.get("content-type") })
      .end(Buffer.from(await answer.arrayBuffer()));
  }).listen(0, "127.0.0.1");
  await once(capped, "listening");
  try {
    await page.goto(`http://127.0.0.1:${Object(capped.address()).port}/?sample=cafe`);
    await assertChartsDrawn(page, 4);
    assert.deepEqual(statuses, [200, 200, 200]);
  } finally {
    capped.close();
  }
});

const PAGES = [
  ["/"],
  ["/?sample=cafe", null, 4],
  ["/?sample=cafe-trial", null, 4],
  ["/trial?sample=cafe&margin=0.7&rewardValue=2.8"],
  ["/trial?sample=cafe-trial", null, 4],
  ["/?sample=bakery", null, 1],
  ["/types", "Get advice", 4],
  ["/next?sample=cafe", null, 1],
  ["/learning", "Compare policies", 2],
  ["/studies", "Run the study", 2],
  ["/api"],
];
for (const [colorScheme, width] of [
  ["light", 1280],
  ["dark", 390],
]) {
  inBrowser(
    `every page and its result passes axe-core, ${colorScheme} at ${width} pixels`,
    async (page) => {
      for (const [path, button, charts = 0] of PAGES) {
        await page.goto(path);
        if (button) {
          await press(page, button);
          await page.locator("#result[aria-busy=false] .report").waitFor();
        }
        await assertChartsDrawn(page, charts);
        await assertAccessible(page);
      }
    },
    { colorScheme, viewport: { width, height: 900 } },
  );
}
