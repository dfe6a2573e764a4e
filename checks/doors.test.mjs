// Every function through the command line, HTTP and CloudEvents, on the JVM and the native binary.
import Ajv from "ajv/dist/2020.js";
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { gzipSync } from "node:zlib";
import { multipart, sheetXml, workbook, zip } from "./support/files.mjs";
import { file, flavors, result, root, run, serve } from "./support/programs.mjs";

const servers = { jvm: await serve("jvm"), native: await serve("native") };
after(() => Promise.all(Object.values(servers).map((server) => server.stop())));
const openApi = await (await fetch(`${servers.jvm.url}/api/v1/openapi.json`)).json();
const cafe = (await run("native", ["sample", "cafe"])).out;

function commandLine(name, { scenario, log, partials, name: study, request, ...options }) {
  const files = [
    scenario && JSON.stringify(scenario),
    log?.text,
    ...(partials ?? []).map((partial) => JSON.stringify(partial)),
  ].filter(Boolean);
  const flags = Object.entries(request ? { request: JSON.stringify(request), ...options } : options).map(
    ([key, value]) => `--${key.replace(/[A-Z]/g, "-$&").toLowerCase()}=${value}`,
  );
  return [name, ...(study ? [study] : files.map((content, index) => file(`input-${index}`, content))), ...flags];
}

const validator = new Ajv({ strict: false, validateFormats: false });
const conforms = (content, value) => {
  const validate = validator.compile({ ...content["application/json"].schema, components: openApi.components });
  assert.ok(validate(value), JSON.stringify(validate.errors));
};

// The other routes take a file or a form for these same functions.
const functions = Object.values(openApi.paths).filter(({ post }) => "application/json" in post.requestBody.content);

for (const { post } of functions) {
  test(`${post.operationId} gives one result through every door, and OpenAPI describes it`, async () => {
    const request = post.requestBody.content["application/json"].example;
    const expected = await result("jvm", commandLine(post.operationId, request));
    conforms(post.requestBody.content, request);
    conforms(post.responses[200].content, expected);
    assert.deepEqual(await result("native", commandLine(post.operationId, request)), expected);
    assert.equal(
      (await run("native", [...commandLine(post.operationId, request), "--report", "report.html"])).status,
      0,
    );
    for (const server of Object.values(servers))
      assert.deepEqual(await (await server.post(post.operationId, request)).json(), expected);
  });
}

test("the native binary's OpenAPI document is the JVM's, and covers every command", async () => {
  assert.deepEqual(await (await fetch(`${servers.native.url}/api/v1/openapi.json`)).json(), openApi);
  const commands = [
    ...(await run("native", ["--help"])).out
      .split("Commands:")[1]
      .split("Try:")[0]
      .matchAll(/^ {2}(\w+)/gm),
  ].map((found) => found[1]);
  assert.deepEqual([...functions.map(({ post }) => post.operationId), "sample", "serve"], commands);
});

test("every study agrees to the last bit on both programs", async () => {
  for (const study of ["shares", "tiers", "learning", "misspecification", "policies"]) {
    assert.deepEqual(
      await result("native", ["study", study, "--replications", "20"]),
      await result("jvm", ["study", study, "--replications", "20"]),
    );
  }
});

test("an uploaded log gives what its file gives, packed or not", async () => {
  const expected = await result("jvm", ["recommend", file("sales.csv", cafe), "--threshold", "10"]);
  for (const log of [{ text: cafe }, { base64: gzipSync(cafe).toString("base64") }]) {
    assert.deepEqual(await (await servers.native.post("recommend", { log, threshold: 10 })).json(), expected);
  }
});

const small = cafe.split("\n").slice(0, 3000).join("\n").replaceAll("students", "étudiants");
const [names, ...rows] = small.split("\n").map((line) => line.split(","));
const records = rows.map((cells) => Object.fromEntries(names.map((name, column) => [name, cells[column]])));
const savedForms = {
  JSON: [JSON.stringify({ data: { sales: records } }, null, 1), []],
  "JSON Lines in gzip": [gzipSync(records.map((record) => JSON.stringify(record)).join("\n")), []],
  zip: [zip({ "sales.csv": small }), []],
  xlsx: [workbook(sheetXml(small.split("\n").map((line) => line.split(",")))), []],
  "UTF-16": [Buffer.from(`\ufeff${small}`, "utf16le"), []],
  "Windows-1252": [Buffer.from(small, "latin1"), []],
  "a stated code page": [Buffer.from(small, "latin1"), ["--encoding", "ISO-8859-15"]],
};
let plainFit;
for (const [name, [content, options]] of Object.entries(savedForms)) {
  test(`the native binary reads ${name} as the JVM reads UTF-8`, async () => {
    const fit = await result("native", ["fit", file("Verkäufe 1", content), "--segment-column", "segment", ...options]);
    plainFit ??= await result("jvm", ["fit", file("plain.csv", small), "--segment-column", "segment"]);
    assert.deepEqual(fit.scenario, plainFit.scenario);
    assert.ok(fit.scenario.types.some((type) => type.name === "étudiants"));
  });
}

test("the native binary finds in every layout what was planted", async () => {
  for (const folder of ["cases", "layouts"].map((name) => join(root, "src/test/resources", name))) {
    for (const [name, planted] of Object.entries(JSON.parse(readFileSync(join(folder, "expected.json"), "utf8")))) {
      const { status, out } = await run("native", ["inspect", join(folder, name), "--json"]);
      assert.equal(status, planted.refused ? 2 : 0, name);
      const { visits, price } = JSON.parse(out || "{}").data ?? {};
      assert.equal(visits, planted.visits ?? visits, name);
      if (planted.price)
        assert.ok(
          [planted.price].flat().some((right) => Math.abs(price / right - 1) < 1e-3),
          name,
        );
    }
  }
});

for (const flavor of flavors) {
  const { url, post } = servers[flavor];

  test(`${flavor}: every page and an upload render`, async () => {
    for (const path of [
      "/",
      "/?sample=bakery",
      "/?sample=cafe-trial",
      "/types",
      "/trial?sample=cafe",
      "/next?sample=cafe",
      "/learning",
      "/studies",
      "/api",
    ]) {
      const response = await fetch(url + path);
      assert.equal(response.status, 200, path);
      assert.match(response.headers.get("content-security-policy"), /^default-src 'none'; script-src 'self';/);
      assert.match(await response.text(), /<\/html>/);
    }
    const page = await fetch(`${url}/advice`, {
      method: "POST",
      body: multipart({ file: new Blob([savedForms.xlsx[0]]) }),
    });
    assert.match(await page.text(), /Of 2,999 rows, all were used/);
  });

  test(`${flavor}: failures are problems with the right status`, async () => {
    const cases = [
      [post("pof", ""), 400, /is empty/],
      [post("pof", "{nope"), 400, /line 1, column/],
      [post("pof", { scenario: { types: [{ baseline: 2, link: "none" }] } }), 400, /types\[0]\.baseline: "2"/],
      [post("fit", { log: { text: "a,".repeat(2000) } }), 413, /columns/],
      [post("simulate", { sample: "paper", replications: 1e6 }), 422, /replications would fit/],
      [post("pfo", {}), 404, /nearest is "pof"/],
      [fetch(`${url}/api/v1/pof`), 405, /POST/],
      [fetch(`${url}/api/v1/pof`, { method: "PUT", body: "{}" }), 405, /POST/],
    ];
    for (const [pending, status, detail] of cases) {
      const response = await pending;
      assert.deepEqual([response.status, response.headers.get("content-type")], [status, "application/problem+json"]);
      assert.match((await response.json()).detail, detail);
    }
  });

  test(`${flavor}: CloudEvents get a reply in their own mode, and bad ones a 400`, async () => {
    const expected = await (await post("pof", { sample: "paper" })).json();
    const attributes = { specversion: "1.0", id: "7", source: "/test", type: "org.fairpoints.pof" };
    const binary = (changes, data, path = "/events") =>
      fetch(url + path, {
        method: "POST",
        headers: Object.fromEntries(
          Object.entries({ ...attributes, ...changes }).map(([name, value]) => [`ce-${name}`, value]),
        ),
        body: JSON.stringify(data),
      });
    const reply = await binary({}, { sample: "paper" }, "/");
    assert.deepEqual(
      [reply.headers.get("ce-type"), reply.headers.get("ce-requestid"), await reply.json()],
      ["org.fairpoints.pof.result", "7", expected],
    );
    const structured = await fetch(`${url}/events`, {
      method: "POST",
      headers: { "Content-Type": "application/cloudevents+json" },
      body: JSON.stringify({ ...attributes, data: { sample: "paper" } }),
    });
    const event = await structured.json();
    assert.deepEqual([event.specversion, event.id, event.data], ["1.0", reply.headers.get("ce-id"), expected]);
    for (const bad of [
      binary({ id: "" }, {}),
      binary({ specversion: "0.3" }, {}),
      binary({ type: "org.fairpoints.pof.result" }, {}),
      binary({}, { sample: "nope" }),
    ])
      assert.equal((await bad).status, 400);
  });

  test(`${flavor}: nothing above reached the log but the refused events`, () =>
    assert.match(
      servers[flavor].log(),
      /^fairpoints is listening on \S+\n(.* refused event id=.* title="Bad input"\n){4}$/,
    ));
}
