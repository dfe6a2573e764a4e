// What each page of the portal does, in a real browser.
import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { basename } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import {
  assertAccessible,
  assertAsCommand,
  assertChartsDrawn,
  cafe,
  fill,
  flavor,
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
  server,
  settled,
  shown,
  unfold,
  upload,
} from "./support/pages.mjs";
import { fastest, file, result, run, scratch, serve } from "./support/programs.mjs";

inBrowser("a sample gives the same report as its file, and each download is right", async (page) => {
  const expected = await result(fastest, ["recommend", sales, ...MONEY, "--currency=€"]);
  await page.goto("/");
  await page.getByRole("link", { name: "A café with a card" }).click();
  await heading(page, expected.headline);
  await assertChartsDrawn(page, 4);
  assert.deepEqual(JSON.parse(await savedText(page, "Result (JSON)")), expected);
  const again = await result(fastest, ["recommend", await saved(page, "Scenario (JSON)")]);
  assert.deepEqual(
    [again.currentThreshold, again.currency, again.customersCounted],
    [10, "€", expected.customersCounted],
  );
  const [, first] = (await savedText(page, "Download CSV: Regret by plan")).split("\n");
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
  const [request] = await Promise.all([
    page.waitForRequest((sent) => sent.headers()["fairpoints-part"] === "result"),
    upload(page, file("two-ids.csv", ambiguous)),
  ]);
  await page.getByRole("alert").getByText("could each be the customer").waitFor();
  assert.ok(Number(await request.headerValue("content-length")) < ambiguous.length / 3);
  await fill(page, { "Your margin": "80%" });
  await settled(page);
  await press(page, "Customer column: client_id");
  await page.getByText("How the file was read: 2,400 customers").waitFor();
  assert.equal(await page.getByLabel("Customer column").inputValue(), "client_id");
  await assertAsCommand(page, ["recommend", "two-ids.csv", "--customer-column", "client_id", "--margin", "80%"]);
  await press(page, "Open these types in the editor");
  await page.waitForFunction(() => document.querySelector('[name="type.name"]')?.value === "light");
});

inBrowser("a bad file and one too large get their reason, and the input stays", async (page) => {
  await page.goto("/");
  await fill(page, { "Threshold today": "8" });
  await upload(page, file(`${HOSTILE}.csv`, `date,${HOSTILE}\n2025-01-01,tea\n`));
  await page.getByRole("alert").getByText(HOSTILE).waitFor();
  await assertAccessible(page);
  let sent = false;
  page.on("request", (request) => (sent ||= request.headers()["fairpoints-part"] === "result"));
  await upload(page, file("huge.csv", randomBytes(6 << 20)));
  await page.getByRole("alert").getByText("use the command line").waitFor();
  assert.deepEqual([sent, await page.getByLabel("Threshold today").inputValue()], [false, "8"]);
});

inBrowser("errors name the page's labels, a margin of 70 is 70%, and no currency is asked for", async (page) => {
  await page.goto("/");
  await upload(page, sales);
  await heading(page, "Give your margin");
  assert.deepEqual(await page.locator(".asked span").allInnerTexts(), ["Your margin", "What a reward is worth"]);
  await fill(page, { "Your margin": "70", "What a reward is worth": "a coffee" });
  await page.getByRole("alert").getByText('What a reward is worth: "a coffee"').waitFor();
  await fill(page, { "What a reward is worth": "2.80" });
  await assertAsCommand(page, ["recommend", sales, ...MONEY]);
});

inBrowser("three designs are compared, edited in place, and saved as tables", async (page) => {
  const design = (number) => page.getByRole("group", { name: `Design ${number}` });
  await page.goto("/compare");
  await giveMoney(page);
  await upload(page, sales);
  await design(1).getByLabel("Threshold").fill("12");
  await design(1).getByLabel("Reward").fill("6.50");
  await press(page, "Add a design");
  await design(2).getByLabel("Threshold").fill("none");
  await settled(page);
  await page.getByTitle("Add 8 stamps for 2.80").click();
  await design(3).waitFor();
  const command = ["compare", sales, ...MONEY, "--designs=12:6.50,none,8"];
  await assertAsCommand(page, command);
  await run(fastest, [...command, "--tables", "tables"]);
  for (const [link, name] of [
    ["Designs", "designs.csv"],
    ["Gain by threshold and reward", "gain-by-threshold-and-reward.csv"],
  ]) {
    const path = await saved(page, `Download CSV: ${link}`);
    assert.equal(basename(path), `fairpoints-${name}`);
    assert.equal(readFileSync(path, "utf8"), readFileSync(`${scratch}/tables/${name}`, "utf8"));
  }
  await assertAccessible(page);
  await press(page, "Remove design 2");
  await design(3).waitFor({ state: "detached" });
  await assertAsCommand(page, ["compare", sales, ...MONEY, "--designs=12:6.50,8"]);
});

inBrowser("a summary prints on one page, and the customers' file is the command line's", async (page) => {
  await page.goto("/");
  await giveMoney(page);
  await upload(page, sales);
  await settled(page);
  await press(page, "List each customer's outlook");
  await run(fastest, ["recommend", sales, ...MONEY, "--write-customers", "customers.csv"]);
  assert.equal(await savedText(page, "Customers (CSV)"), readFileSync(`${scratch}/customers.csv`, "utf8"));
  await page.goto(pathToFileURL(await saved(page, "Summary")).href);
  await page.getByRole("img", { name: "Value by threshold" }).waitFor();
  if (page.context().browser()?.browserType().name() === "chromium")
    for (const format of ["A4", "Letter"])
      assert.match((await page.pdf({ format })).toString("latin1"), /\/Type \/Pages\s+\/Count 1\s/);
});

inBrowser("the whole way: upload, advice, offers, the later log, the decision, a second trial", async (page) => {
  await page.goto("/");
  await upload(page, sales);
  await heading(page, "Give your margin");
  await giveMoney(page);
  await fill(page, { "A threshold of your own": "7" });
  await press(page, "Get advice");
  await page.getByRole("columnheader", { name: "yours: 7 stamps" }).waitFor();
  assert.equal(await page.locator(".asked").count(), 0);
  const answer = await page.getByRole("heading", { name: "Try a card of 3" }).boundingBox();
  assert.ok(answer.y >= 0 && answer.y < 400, `the answer stands at ${answer.y}`);
  for (const name of ["Value by threshold", /^Regret/]) assert.ok(await page.getByRole("img", { name }).isVisible());
  assert.ok(await page.locator(".stats").getByText("Price of fairness").isVisible());
  await press(page, "Plan the trial and get the offers file");
  await heading(page, "Give a card of 3 to half of your customers");
  await heading(page, "What to tell staff");
  await fill(page, { "Days of the trial": "84" });
  const offers = await saved(page, "Offers");
  await assertAccessible(page);

  // Dropped where the log goes, the offers leave the log in place. The plan's fields are gone with the plan.
  const later = await sample("cafe-trial");
  await upload(page, offers);
  await page.getByRole("region", { name: "What you have given" }).getByText("Offers:").waitFor();
  await page.getByText("Log: sales.csv").waitFor();
  await upload(page, file("early.csv", later.slice(0, later.indexOf("\n2026-08-03"))));
  await heading(page, "The trial cannot tell yet");
  await page.getByText("with 56 days left").waitFor();
  const longer = file("longer.csv", later);
  await upload(page, longer);
  await heading(page, "Lower the card from 10 to");
  await page.getByRole("img", { name: "Visits week by week" }).waitFor();
  await assertAsCommand(page, ["recommend", longer, "--offers", offers, ...MONEY]);
  await assertAccessible(page);

  await page.getByLabel("Plan another trial").check();
  await fill(page, { "Card to try": "6" });
  await fill(page, { "Days of the trial": "56" });
  await assertAsCommand(page, [
    "trial",
    longer,
    "--offers",
    offers,
    ...MONEY,
    "--trial-threshold=6",
    "--trial-days=56",
  ]);
  await press(page, "Remove the offers");
  await page.getByLabel("Plan another trial").waitFor({ state: "detached" });
});

inBrowser("offers from another draw are refused", async (page) => {
  await run(fastest, [
    "trial",
    sales,
    ...MONEY,
    "--seed=99",
    "--trial-threshold=3",
    "--trial-days=84",
    "--write-offers=other.csv",
  ]);
  await page.goto("/trial");
  await upload(page, [file("longer.csv", await sample("cafe-trial")), `${scratch}/other.csv`]);
  await page.getByRole("alert").getByText("The offers file does not match this log").waitFor();
});

inBrowser("a trial takes a longer card of one's own, and the next step leads on to its trial", async (page) => {
  await page.goto("/next");
  await giveMoney(page);
  await upload(page, sales);
  await assertAsCommand(page, ["next", sales, ...MONEY]);
  await press(page, "Plan the trial and get the offers file");
  await heading(page, "Give a card of 3");
  await fill(page, { "Card to try": "12" });
  await page.getByRole("alert").getByText("“Allow a raise”").waitFor();
  await page.getByLabel("Allow a raise").selectOption("yes");
  await heading(page, "Give a card of 12");
  await assertAsCommand(page, ["trial", sales, ...MONEY, "--trial-threshold=12", "--allow-raise"]);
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
  const { fit } = await shown(page);
  // Four pieces at 4.20 on average, and a little more where two rows make one visit.
  assert.ok(Math.abs(fit.scenario.price - 16.8) < 1, `a visit brings ${fit.scenario.price}`);
});

inBrowser("a till that can only double goes from the advice to double stamps and a decision", async (page) => {
  await page.goto("/");
  await giveMoney(page);
  await upload(page, sales);
  await settled(page);
  await unfold(page);
  await page.getByLabel("What your till can do").selectOption("Let a group of customers earn faster");
  await fill(page, { "Fastest earning on your till": "2" });
  await assertAsCommand(page, ["recommend", sales, ...MONEY, "--till=multiplier", "--max-multiplier=2"]);
  await follow(page, "Trial");
  await fill(page, { "Faster earning to try": "2", "Days of the trial": "84" });
  await settled(page);
  await heading(page, "Give double stamps to half of your customers");
  await page.getByText("Until 2026-09-27, you earn double stamps").waitFor();
  const offers = await saved(page, "Offers");
  const doubled = readFileSync(offers, "utf8").match(/^\w+(?=,10,2,)/gm);
  assert.equal(doubled.length, 1200);
  assert.equal(await savedText(page, "Members"), `customer\n${doubled.join("\n")}\n`);
  await assertAccessible(page);

  await page.getByLabel("Offers file").setInputFiles(offers);
  await upload(page, file("doubled.csv", await sample("cafe-double")));
  await heading(page, "Lower the card from 10 to");
  await page.getByText(/(\d+) of the \1 who were to get the offer had it, and 0 of/).waitFor();
  await assertAccessible(page);
});

inBrowser(
  "a phone's first screen has the action and its three figures",
  async (page) => {
    for (const name of ["cafe", "cafe-trial"]) {
      await page.goto(`/?sample=${name}&margin=70%25&rewardValue=2.80#result`);
      const regret = await page.locator(".stats .figure").nth(2).boundingBox();
      assert.ok(regret.y + regret.height <= 844, `the regret ends at ${regret.y + regret.height}`);
      assert.equal(await page.locator("#result details[open]").count(), 0);
    }
  },
  { viewport: { width: 390, height: 844 } },
);

// Playwright cannot have an ordinary Firefox lay a page out for print.
if (!process.env.FIREFOX)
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

inBrowser(
  "a table that is wider than a phone says so",
  async (page) => {
    await page.goto("/compare?sample=cafe&margin=70%25&rewardValue=2.80");
    const hint = page.getByText("Scroll sideways");
    await hint.first().waitFor();
    await page.setViewportSize({ width: 1600, height: 900 });
    await hint.first().waitFor({ state: "hidden" });
  },
  { viewport: { width: 390, height: 844 } },
);

inBrowser("the keyboard alone gets from the first screen to a chart's table", async (page) => {
  const tabTo = async (text) => {
    for (let step = 0; step < 150; step++) {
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
  await settled(page);
  await tabTo("Get advice");
  await page.waitForFunction(() => document.activeElement.matches("#result h2"));
  await tabTo("Show as a table");
  await page.locator("#result").getByRole("table", { name: "Value by threshold" }).waitFor();
});

inBrowser(
  "the pages work without JavaScript",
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
    await page.goto("/types");
    await press(page, "Remove type 2");
    await press(page, "Add a type");
    const added = page.getByRole("group", { name: "Type 2" });
    for (const [label, value] of Object.entries({
      Name: "mine",
      Customers: "50",
      "Visits a month": "3",
      "Lift at reward": "50%",
      "Pull fades at": "4",
    }))
      await added.getByLabel(label, { exact: true }).fill(value);
    await press(page, "Get advice");
    await unfold(page);
    await page.getByRole("cell", { name: "mine" }).first().waitFor();
  },
  { javaScriptEnabled: false },
);

inBrowser("every example on the API page runs", async (page) => {
  await page.goto("/api");
  assert.match(await page.locator("main").innerText(), new RegExp(server.url));
  const sections = await page.locator("section.function").all();
  assert.ok(sections.length > 8);
  for (const section of sections) {
    await section.getByRole("button").click();
    await section.getByText("Status 200").waitFor();
  }
});

inBrowser(
  "the sign-in form is accessible, leads on to the shared link, and signing out leaves nothing",
  async (page) => {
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
      await press(visitor, "Sign out");
      await visitor.getByLabel("Access token").waitFor();
      assert.deepEqual(await visitor.context().cookies(), []);
      await visitor.goto(`${closed.url}/sign-in`);
      await visitor.getByLabel("Access token").fill("s3cret");
      await press(visitor, "Sign in");
      await heading(visitor, "Find the right N");
      assert.ok(await visitor.getByRole("region", { name: "What you have given" }).isHidden());
    } finally {
      await closed.stop();
    }
  },
);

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
  ["/?sample=cafe-trial&margin=0.7&rewardValue=2.8", null, 4],
  ["/trial?sample=cafe&margin=0.7&rewardValue=2.8"],
  ["/trial?sample=cafe-trial&margin=0.7&rewardValue=2.8", null, 4],
  ["/?sample=bakery", null, 1],
  ["/types", "Get advice", 3],
  ["/compare?sample=cafe&margin=0.7&rewardValue=2.8&by=month"],
  ["/compare?input=types", "Compare designs"],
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
