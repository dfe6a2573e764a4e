// The one model of what the user has given. All pages share it, and it never leaves this browser but in a request.
"use strict";

/**
 * @typedef {Record<string, string[]>} Fields
 * @typedef {"log" | "sample" | "types" | "studies"} Input
 * @typedef {"file" | "offers" | "segments"} Role
 * @typedef {{key: string, name: string, readAt: number}} HeldFile
 * @typedef {object} Model
 * @property {"log" | "sample"} using what the pages for a log show. A sample has its own figures, so it never touches the user's.
 * @property {"log" | "types"} compares what designs are compared on
 * @property {Partial<Record<Input, Fields>>} fields
 * @property {Partial<Record<`${Input}.${Role}`, HeldFile[]>>} files
 * @property {string[]} ran the pages that wait for their button, and have had it pressed
 * @property {[string, string]} [carried] a button that was pressed on one page for the next
 * @property {string} [memo] the latest fit, sealed by the server, which tells whether it still holds
 */

const MODEL_KEY = "fairpoints";

/** @returns {Model} */
const emptyModel = () => ({ using: "log", compares: "log", fields: {}, files: {}, ran: [], memo: undefined });

/** @type {Model} */
const model = emptyModel();
try {
  Object.assign(model, JSON.parse(sessionStorage.getItem(MODEL_KEY) ?? "{}"));
} catch {
  // A browser that refuses storage still gets each page by itself.
}

function saveModel() {
  try {
    sessionStorage.setItem(MODEL_KEY, JSON.stringify(model));
  } catch {
    // As above.
  }
  showGiven();
}

/** @param {Input} input @param {Role} role */
const heldFiles = (input, role) => model.files[`${input}.${role}`] ?? [];

/** @param {string} label @param {string} action @param {string} [name] what a screen reader calls it */
function actionButton(label, action, name = label) {
  const button = Object.assign(document.createElement("button"), {
    textContent: label,
    className: "quiet",
    ariaLabel: name,
  });
  button.dataset.action = action;
  return button;
}

/** The strip at the top of every page. */
function showGiven() {
  const strip = document.getElementById("given");
  if (!strip) return;
  const fields = model.fields[model.using] ?? {};
  /** @type {(string | Node)[][]} */
  const items = [];
  if (model.using === "sample") {
    const back = heldFiles("log", "file").length ? "Back to my file" : "Close";
    items.push([`Sample: ${fields.sample}`, actionButton(back, "closeSample", `${back} (sample)`)]);
  }
  for (const [role, label] of /** @type {const} */ ([
    ["file", "Log"],
    ["offers", "Offers"],
    ["segments", "Segments"],
  ])) {
    const files = heldFiles(model.using, role);
    if (!files.length) continue;
    const names = files.length > 1 ? `${files[0].name} and ${files.length - 1} more` : files[0].name;
    const time = new Date(files[0].readAt).toLocaleTimeString([], { timeStyle: "short" });
    items.push([
      `${label}: ${names}, as read at ${time}`,
      actionButton("Remove", `remove ${role}`, `Remove the ${label.toLowerCase()}`),
    ]);
  }
  const figures = [
    ["margin", "margin"],
    ["rewardValue", "reward"],
    ["threshold", "threshold"],
    ["currency", "in"],
  ]
    .filter(([name]) => fields[name]?.[0])
    .map(([name, label]) => `${label} ${fields[name][0]}`);
  if (figures.length) items.push([`Figures: ${figures.join(", ")}`]);
  const types = model.fields.types?.["type.name"]?.length;
  if (types)
    items.push([
      Object.assign(document.createElement("a"), {
        href: "/types",
        textContent: `${types} customer type${types > 1 ? "s" : ""}`,
      }),
    ]);
  strip.hidden = !items.length;
  strip.replaceChildren(
    ...items.map((parts) => {
      const item = document.createElement("p");
      item.append(...parts);
      return item;
    }),
    actionButton("Forget everything", "forget"),
  );
}
