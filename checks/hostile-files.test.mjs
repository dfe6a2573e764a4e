// Files that would exhaust a small heap must be refused for what they are, not by running out of memory.
import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { sheetXml, workbook, zip } from "./support/files.mjs";
import { file, flavors, run } from "./support/programs.mjs";

const HEADER = "date,customer_id\n";
const MB = 1 << 20;
const bomb = (text) =>
  Buffer.concat([gzipSync(HEADER), ...Array(400).fill(gzipSync(text.repeat((10 * MB) / text.length)))]);
const firstRow = sheetXml([["date", "customer_id"]]);

const hostile = {
  "gzip of 4 GB of rows": [() => bomb("2025-01-01,C001\n"), /unpacks to more than/],
  "gzip of 4 GB of line ends": [() => bomb("\n"), /unpacks to more than/],
  "gzip of 4 GB of zeros": [() => bomb("\0"), /too long|unpacks to more than/],
  "xlsx of 300 MB of rows": [
    () => workbook(firstRow + '<row><c t="inlineStr"><is><t>x</t></is></c></row>'.repeat(6 * MB)),
    /unpacks to more than/,
  ],
  "xlsx with a 200 MB cell": [() => workbook(sheetXml([["x".repeat(200 * MB)]])), /cell longer than/],
  "a 100 MB line": [() => "x".repeat(100 * MB), /too long/],
  "a 100 MB field": [() => `${HEADER}2025-01-01,"${"x".repeat(100 * MB)}`, /too long/],
  "a 100 MB line of commas": [() => HEADER + ",".repeat(100 * MB), /too long/],
  "a 100 MB line of words": [() => "a b\n".repeat(50) + "a ".repeat(50 * MB), /too long/],
  "deeply nested JSON": [() => `{"types":${"[".repeat(5 * MB)}`, /nested more than/],
  "JSON of five million objects": [() => `{"types":[${"{},".repeat(5e6)}{}]}`, /far more/],
  "a JSON log nested a million deep": [() => `[{"date":"2025-01-01","a":${"[".repeat(MB)}`, /nested more than/],
  "a JSON log with a 100 MB text": [
    () => `[{"date":"2025-01-01","a":"${"x".repeat(100 * MB)}"}]`,
    /too long|larger than|far more/,
  ],
  "zip of 300 MB of rows": [
    () => zip({ "a.csv": HEADER + "2025-01-01,C001\n".repeat(19 * MB) }),
    /unpacks to more than/,
  ],
  "ten million customers": [
    () => HEADER + Array.from({ length: 1e7 }, (_, index) => `2025-01-01,${index}\n`).join(""),
    /of memory that one call may use/,
  ],
};

for (const [name, [content, message]] of Object.entries(hostile)) {
  test(`${name} is refused under a 256 MB heap`, async () => {
    const path = file("hostile", content());
    for (const flavor of flavors) {
      const { status, err } = await run(flavor, ["recommend", path], { heap: "256m" });
      assert.match(err, message);
      assert.equal(status, 2);
    }
  });
}
