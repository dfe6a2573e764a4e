// Uploads far larger than a server could hold whole.
import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { request } from "node:http";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { multipart } from "./support/files.mjs";
import { flavors, makeLog, result, serve } from "./support/programs.mjs";

const { path } = await makeLog("chain.csv", "--customers 205000");
const log = readFileSync(path);
const expected = await result("native", ["recommend", path, "--margin=80%"]);

for (const flavor of flavors) {
  test(`${flavor}: a server with a 512 MB heap advises on 100 MB, as a body and as a form, and shows its progress`, async (context) => {
    assert.ok(log.length > 100 << 20);
    const server = await serve(flavor, { heap: "512m" });
    context.after(() => server.stop());
    let pending = true;
    const answer = fetch(`${server.url}/api/v1/recommend?margin=80%25`, {
      method: "POST",
      body: log,
      headers: { "Content-Type": "text/csv", "Fairpoints-Progress": "the-check" },
    }).finally(() => (pending = false));
    const progress = async () => (await (await fetch(`${server.url}/progress/the-check`)).json()).text;
    const seen = [];
    while (pending) seen.push(await progress(), await sleep(50));
    assert.deepEqual(await (await answer).json(), expected);
    assert.match(seen.join(), /read [\d.]+ MB of 10\d MB.*fitting the model/);
    assert.equal(await progress(), undefined);
    // With the count first, as the page's script sends it; and with the file first, as a plain form does.
    for (const fields of [
      { fileCount: "1", margin: "80%", file: new Blob([log]) },
      { file: new Blob([log]), margin: "80%" },
    ]) {
      const page = await (
        await fetch(`${server.url}/advice`, { method: "POST", body: multipart(Object(fields)) })
      ).text();
      assert.ok(page.includes(expected.headline), page.match(/class="problem"[^]{0,400}/)?.[0]);
    }
    assert.match(server.log(), /^fairpoints is listening on \S+\n$/);
  });

  test(`${flavor}: a large upload to a wrong address is taken to its end, and gets its 404`, async (context) => {
    const server = await serve(flavor);
    context.after(() => server.stop());
    const upload = request(`${server.url}/api/v1/nosuch`, { method: "POST", headers: { "Content-Type": "text/csv" } });
    const [[response]] = await Promise.all([
      once(upload, "response"),
      once(upload.end(log.subarray(0, 30 << 20)), "finish"),
    ]);
    assert.equal(response.resume().statusCode, 404);
  });

  test(`${flavor}: an upload that breaks off gets no answer, and frees its place`, async (context) => {
    const server = await serve(flavor, { heap: "512m", env: { FAIRPOINTS_CONCURRENT_CALLS: "1" } });
    context.after(() => server.stop());
    const body = new ReadableStream({
      async start(stream) {
        stream.enqueue(log.subarray(0, 40 << 20));
        await sleep(2000);
        stream.error(new Error("the line went down"));
      },
    });
    await assert.rejects(
      server.post("inspect", "", Object({ body, duplex: "half", headers: { "Content-Type": "text/csv" } })),
    );
    assert.equal((await server.post("inspect", { sample: "cafe" })).status, 200);
    assert.match(server.log(), /^fairpoints is listening on \S+\n$/);
  });
}
