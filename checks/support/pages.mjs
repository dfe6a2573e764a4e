// A served portal and a browser for one test file. Every test also fails on a console error, a dialog, or a request to anywhere else.
import axe from "axe-core";
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { launchBrowser } from "./browser.mjs";
import { fastest, file, result, run, scratch, serve } from "./programs.mjs";

/** @typedef {import("playwright-core").Page} Page */

export const flavor = process.env.PORTAL_FLAVOR === "jvm" ? "jvm" : "native";
export const server = await serve(flavor, { env: { FAIRPOINTS_MAX_LOG_MB: "3" } });
const browser = await launchBrowser();
after(() => Promise.all([browser.close(), server.stop()]));

/** @param {string} name */
export const sample = async (name) => (await run(fastest, ["sample", name])).out;
export const cafe = await sample("cafe");
export const sales = file("sales.csv", cafe);
export const MONEY = ["--margin=70%", "--reward-value=2.80"];
export const HOSTILE = "<img src=x onerror=alert(1)>";

/** @param {string} name @param {(page: Page) => Promise<unknown>} body @param {import("playwright-core").BrowserContextOptions} [options] */
export function inBrowser(name, body, options = {}) {
  test(name, async () => {
    const context = await browser.newContext({ baseURL: server.url, ...options });
    const page = await context.newPage();
    page.setDefaultTimeout(Number(process.env.PORTAL_WAIT_MILLIS ?? 90_000));
    /** @type {string[]} */
    const faults = [];
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("dialog", (dialog) => (faults.push("a dialog opened"), dialog.dismiss()));
    page.on(
      "request",
      (request) => !/^((blob:)?http:\/\/127\.0\.0\.1:|data:|file:)/.test(request.url()) && faults.push(request.url()),
    );
    try {
      await body(page);
      assert.deepEqual(faults, []);
    } finally {
      await context.close();
    }
  });
}

/** @param {Page} page @param {string | RegExp} name */
export const heading = (page, name) => page.getByRole("heading", { name }).waitFor();
/** @param {Page} page @param {string | RegExp} name */
export const press = (page, name) => page.getByRole("button", { name }).click();
/** @param {Page} page @param {string} name */
export const follow = async (page, name) => {
  await Promise.all([page.waitForEvent("load"), page.getByRole("navigation").getByRole("link", { name }).click()]);
  await settled(page);
};
/** @param {Page} page @param {string | string[]} path */
export const upload = (page, path) => page.getByLabel("Drop your sales file").setInputFiles(path);

/** Waits until the page has the report for what its form shows. @param {Page} page */
export const settled = (page) => page.locator('#result:not([aria-busy="true"])').waitFor({ state: "attached" });

/** @param {Page} page @param {Record<string, string>} values by label */
export async function fill(page, values) {
  await page.locator("#controls:not([inert])").waitFor();
  for (const [label, value] of Object.entries(values)) await page.getByLabel(label).fill(value);
}

/** @param {Page} page */
export const giveMoney = (page) => fill(page, { "Your margin": "70%", "What a reward is worth": "2.80" });

/** @param {Page} page */
export const unfold = (page) =>
  page.evaluate(() => document.querySelectorAll("details").forEach((details) => (details.open = true)));

/** The path of a download. @param {Page} page @param {string} name its link's */
export async function saved(page, name) {
  await settled(page);
  await unfold(page);
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("link", { name }).last().click(),
  ]);
  const path = join(scratch, download.suggestedFilename());
  await download.saveAs(path);
  return path;
}

/** The result that the page offers to save. @param {Page} page */
export async function shown(page) {
  await settled(page);
  const link = await page.getByRole("link", { name: "Result (JSON)", includeHidden: true }).getAttribute("href");
  return (await fetch(link ?? "")).json();
}

/** @param {Page} page @param {string[]} args */
export const assertAsCommand = async (page, args) => assert.deepEqual(await shown(page), await result(fastest, args));

/** @param {Page} page @param {string} name */
export const savedText = async (page, name) => readFileSync(await saved(page, name), "utf8");

/** @param {Page} page @param {number} least */
export async function assertChartsDrawn(page, least) {
  await page.waitForFunction(() =>
    [...document.querySelectorAll("canvas")].every(
      (canvas) => Object(window).Chart?.getChart(canvas)?.data.datasets[0].data.length > 0,
    ),
  );
  const figures = await page.locator("figure").count();
  assert.ok(figures >= least, `${figures} charts`);
  assert.equal(await page.locator("figure:has(canvas):has(table tbody tr)").count(), figures);
}

/** @param {Page} page */
export async function assertAccessible(page) {
  await unfold(page);
  await page.evaluate(axe.source);
  /** @type {import("axe-core").AxeResults} */
  const { violations } = await page.evaluate(() => Object(window).axe.run());
  assert.deepEqual(
    violations
      .filter((found) => ["serious", "critical"].includes(found.impact ?? ""))
      .map((found) => `${page.url()} ${found.id}: ${found.nodes[0].html}`),
    [],
  );
  assert.ok(
    await page.evaluate(() => document.documentElement.scrollWidth <= window.innerWidth),
    `${page.url()} scrolls sideways`,
  );
}
