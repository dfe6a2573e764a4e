// Each door as a function that does one piece of work and returns its seconds, or NaN where the door does not take it.
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { launchBrowser } from "../support/browser.mjs";
import { multipart } from "../support/files.mjs";
import { lambda } from "../support/lambda.mjs";
import { run, serve } from "../support/programs.mjs";

/**
 * @typedef {object} Work
 * @property {string} name the function's
 * @property {Record<string, string>} files paths, by their option
 * @property {Record<string, string>} options
 */

/** A request to Lambda, and so by our choice an event too. */
const MOST_EVENT_BYTES = 6e6;

/** @type {Record<string, string>} */
const PAGES = { recommend: "/", compare: "/compare", trial: "/trial", next: "/next" };

/** @param {() => Promise<unknown>} action */
export async function timed(action) {
  const started = performance.now();
  await action();
  return (performance.now() - started) / 1000;
}

/** @param {Work} work */
export function commandLine({ name, files: { log, scenario, ...others }, options: { name: study, ...options } }) {
  const flags = Object.entries({ ...others, ...options }).map(
    ([option, value]) => `--${option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}=${value}`,
  );
  return [name, log ?? scenario ?? study, ...flags, "--json"];
}

/** @param {import("../support/programs.mjs").Flavor} flavor */
const command = (flavor) => (/** @type {Work} */ work) =>
  timed(async () => {
    const { status, err } = await run(flavor, commandLine(work));
    if (status !== 0) throw new Error(err);
  });

/** @param {Promise<Response>} sent */
async function answered(sent) {
  const response = await sent;
  const text = await response.text();
  if (!response.ok) throw new Error(text);
}

/** Its files are compressed beforehand, as a caller with a limit on size would. @param {Work} work @param {(request: object) => Promise<unknown>} send */
function asEvent({ files, options }, send) {
  const packed = Object.entries(files).map(([option, path]) => {
    const bytes = readFileSync(path);
    return [option, { base64: (/\.(zip|xlsx)$/.test(path) ? bytes : gzipSync(bytes)).toString("base64") }];
  });
  const request = { ...options, ...Object.fromEntries(packed) };
  return JSON.stringify(request).length > MOST_EVENT_BYTES ? NaN : timed(() => send(request));
}

/** The server, the Lambda package and the browser stay up, and all but the first door use the native binary. */
export async function openDoors() {
  const env = { FAIRPOINTS_MAX_WORK_SECONDS: "600", FAIRPOINTS_DEADLINE_SECONDS: "600" };
  const [server, handler, browser] = await Promise.all([
    serve("native", { env }),
    lambda("native", { Handler: "bootstrap" }, env),
    launchBrowser(),
  ]);

  /** From the drop of a log to its chart, and then from a changed margin to the next. @param {Work} work */
  async function inPortal({ name, files, options }) {
    if (!PAGES[name] || `${Object.keys(files)}` !== "log" || options.segmentColumn || options.designs)
      return [NaN, NaN];
    const context = await browser.newContext();
    const page = await context.newPage();
    page.setDefaultTimeout(600_000);
    await page.goto(`${server.url}${PAGES[name]}?${new URLSearchParams(options)}`);
    await page.locator('#result[aria-busy="false"]').waitFor({ state: "attached" });
    const drawn = () => page.waitForFunction(() => document.querySelector('#result[aria-busy="false"] .report'));
    const first = await timed(() =>
      page
        .getByLabel("Drop your sales file")
        .setInputFiles(files.log)
        .then(() => page.getByText("Log: ").waitFor())
        .then(drawn),
    );
    const changed = await timed(() => page.getByLabel("Your margin").fill("55%").then(drawn));
    await context.close();
    return [first, changed];
  }

  /** @type {Record<string, (work: Work) => number | Promise<number>>} */
  const doors = {
    JVM: command("jvm"),
    native: command("native"),
    HTTP({ name, files, options }) {
      const parts = Object.fromEntries(
        Object.entries(files).map(([option, path]) => [option, new Blob([readFileSync(path)])]),
      );
      const [only, ...more] = Object.values(parts);
      const route = more.length ? "" : only ? "/file" : "";
      const body = more.length ? multipart(parts) : (only ?? "{}");
      return timed(() =>
        answered(
          fetch(`${server.url}/api/v1/${name}${route}?${new URLSearchParams(options)}`, { method: "POST", body }),
        ),
      );
    },
    CloudEvents: (work) =>
      asEvent(work, (request) =>
        answered(
          fetch(`${server.url}/events`, {
            method: "POST",
            headers: {
              "ce-specversion": "1.0",
              "ce-id": "1",
              "ce-source": "/bench",
              "ce-type": `org.fairpoints.${work.name}`,
            },
            body: JSON.stringify(request),
          }),
        ),
      ),
    Lambda: (work) =>
      asEvent(work, async (request) => {
        const { failed, payload } = await handler.invoke({ function: work.name, request });
        if (failed) throw new Error(JSON.stringify(payload));
      }),
    portal: async (work) => (await inPortal(work))[0],
  };
  return { doors, inPortal, close: () => Promise.all([server.stop(), handler.stop(), browser.close()]) };
}
