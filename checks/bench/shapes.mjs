// One synthetic log in the shapes that people bring. Each function takes its rows, as date, customer, amount and event.
import { sheetXml, workbook, zip } from "../support/files.mjs";
import { file } from "../support/programs.mjs";

/** @typedef {string[][]} Rows */

const HEADER = ["date", "customer_id", "amount", "event"];

/** @param {string[]} header @param {Rows} rows */
const csv = (header, rows) => [header, ...rows, []].join("\n");

/** @param {string} customer */
const numberOf = (customer) => Number(customer.slice(1));

/** @param {Rows} rows */
export function dailyFiles(rows) {
  /** @type {Record<string, Rows>} */
  const days = {};
  for (const row of rows) (days[row[0]] ??= []).push(row);
  return file(
    "daily.zip",
    zip(Object.fromEntries(Object.entries(days).map(([day, own]) => [`${day}.csv`, csv(HEADER, own)]))),
  );
}

/** @param {Rows} rows */
export function wide(rows) {
  const fields = Array.from({ length: 30 }, (_, field) => field);
  return file(
    "wide.csv",
    csv(
      [...HEADER, ...fields.map((field) => `field_${field}`)],
      rows.map((row, at) => [...row, ...fields.map((field) => `v${(at * 31 + field) % (3 + 7 * field)}`)]),
    ),
  );
}

/** @param {Rows} rows */
export const quotedLineBreaks = (rows) =>
  file(
    "quoted.csv",
    csv(
      [...HEADER, "note"],
      rows.map((row, at) => [...row, `"table ${at % 17},\nby the ""window"""`]),
    ),
  );

/** @param {Rows} rows */
export const asWorkbook = (rows) => file("log.xlsx", workbook(sheetXml([HEADER, ...rows])));

/** @param {Rows} rows */
export const asJson = (rows) =>
  file(
    "log.json",
    JSON.stringify(
      rows.map(([date, customer_id, amount, event]) => ({ date, customer_id, amount: Number(amount), event })),
    ),
  );

/** Each customer belongs to one of so many groups. @param {Rows} rows @param {string} column @param {number} groups */
export const grouped = (rows, column, groups) =>
  file(
    `${column}.csv`,
    csv(
      [...HEADER, column],
      rows.map((row) => [...row, `${column} ${numberOf(row[1]) % groups}`]),
    ),
  );

/** A point for each unit spent, and a reward for 100. @param {Rows} rows */
export function withPoints(rows) {
  /** @type {Record<string, number>} */
  const balances = {};
  return file(
    "points.csv",
    csv(
      ["date", "customer_id", "amount", "points_earned", "points_redeemed"],
      rows.map(([date, customer], at) => {
        const amount = 3 + ((at * 7919) % 16);
        const spent = balances[customer] >= 100 ? 100 : 0;
        balances[customer] = (balances[customer] ?? 0) + amount - spent;
        return [date, customer, `${amount}.00`, `${amount}`, `${spent}`];
      }),
    ),
  );
}

/** The log without its rewards, so that it contradicts no offer, and offers for a trial in each of so many months. @param {Rows} rows @param {number} trials */
export function withTrials(rows, trials) {
  const paid = rows.filter(([, , , event]) => event === "purchase").map((row) => row.slice(0, 3));
  const customers = [...new Set(paid.map(([, customer]) => customer))];
  const offers = Array.from({ length: trials }, (_, trial) => {
    const month = new Date(Date.UTC(2024, 5 + trial)).toISOString().slice(0, 7);
    return customers.map((customer) => [
      customer,
      (numberOf(customer) >> trial) & 1 ? `${4 + (trial % 4)}` : "10",
      `${month}-01`,
      `${month}-21`,
    ]);
  });
  return {
    log: file("tried.csv", csv(HEADER.slice(0, 3), paid)),
    offers: file("offers.csv", csv(["customer", "threshold", "from", "until"], offers.flat())),
  };
}

/** @param {number} count */
export const types = (count) =>
  file(
    `types-${count}.csv`,
    csv(
      ["name", "customers", "visitsPerMonth", "liftAtReward", "pullFadesAt"],
      Array.from({ length: count }, (_, type) =>
        [`type ${type}`, 100 + type, 1 + (type % 9), 0.3 + (type % 7) / 5, 3 + (type % 5)].map(String),
      ),
    ),
  );
