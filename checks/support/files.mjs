// Test files that are more than text.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { scratch } from "./programs.mjs";

const OFFICE = "http://schemas.openxmlformats.org";

/** @param {string[][]} rows */
export const sheetXml = (rows) =>
  rows
    .map(
      (cells, row) =>
        `<row r="${row + 1}">${cells.map((cell, column) => `<c r="${"ABCDEFGH"[column]}${row + 1}" t="inlineStr"><is><t>${cell}</t></is></c>`).join("")}</row>`,
    )
    .join("");

/** The smallest workbook around these rows. @param {string} rowsXml */
export function workbook(rowsXml) {
  /** @param {string} type @param {string} target */
  const relations = (type, target) =>
    `<Relationships xmlns="${OFFICE}/package/2006/relationships"><Relationship Id="rId1" Type="${OFFICE}/officeDocument/2006/relationships/${type}" Target="${target}"/></Relationships>`;
  const parts = {
    "[Content_Types].xml": `<Types xmlns="${OFFICE}/package/2006/content-types"><Override PartName="/xl/workbook.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml"/></Types>`,
    "_rels/.rels": relations("officeDocument", "xl/workbook.xml"),
    "xl/_rels/workbook.xml.rels": relations("worksheet", "worksheets/sheet1.xml"),
    "xl/workbook.xml": `<workbook xmlns="${OFFICE}/spreadsheetml/2006/main" xmlns:r="${OFFICE}/officeDocument/2006/relationships"><sheets><sheet name="Sales" sheetId="1" r:id="rId1"/></sheets></workbook>`,
    "xl/worksheets/sheet1.xml": `<worksheet xmlns="${OFFICE}/spreadsheetml/2006/main"><sheetData>${rowsXml}</sheetData></worksheet>`,
  };
  return zip(parts);
}

/** @param {Record<string, string | Uint8Array>} parts */
export function zip(parts) {
  const folder = mkdtempSync(join(scratch, "zip-"));
  for (const [name, content] of Object.entries(parts)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  execFileSync("zip", ["-qr", "all.zip", "."], { cwd: folder });
  return readFileSync(join(folder, "all.zip"));
}

/** A form as a browser would send it. @param {Record<string, string | Blob>} fields */
export function multipart(fields) {
  const form = new FormData();
  Object.entries(fields).forEach(([name, value]) => form.append(name, value));
  return form;
}
