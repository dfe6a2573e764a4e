// Keeps a page's form and its report in step with the model. The server renders both: the form from the model, and the report from the form.
"use strict";

/** Typing pauses for this long before the report follows. */
const PAUSE_MILLIS = 350;

/** @typedef {HTMLInputElement | HTMLSelectElement} Control */

class Workspace {
  /** Changes of the form's shape and of the files happen one after another. */
  #edits = Promise.resolve();
  #running = new AbortController();

  /** The fields as the server last rendered them, with all that was typed since. @type {Fields} */
  #fields = {};

  /** What was typed while a new form was on its way. @type {Fields} */
  #typed = {};

  /** @param {HTMLFormElement} form @param {HTMLElement} controls @param {HTMLElement} result */
  constructor(form, controls, result) {
    this.form = form;
    this.controls = controls;
    this.result = result;
    this.start = result.querySelector(".ways")?.outerHTML ?? "";
    form.addEventListener("input", ({ target }) => this.#onInput(/** @type {Control} */ (target)));
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.#onButton(/** @type {HTMLButtonElement | null} */ (event.submitter));
    });
  }

  /** @returns {Input} */
  get input() {
    if (location.pathname === "/compare" && model.compares === "types") return "types";
    if (location.pathname === "/compare" || this.form.className === "log") return model.using;
    return /** @type {Input} */ (this.form.className);
  }

  get #takesLog() {
    return this.input === "log" || this.input === "sample";
  }

  /** A link fills the model, and is then dropped from the address, so that a reload keeps later edits. */
  open() {
    const query = new URLSearchParams(location.search);
    const { carried } = model;
    delete model.carried;
    if (query.has("sample")) model.using = "sample";
    const isLinked = [...query.keys()].some((name) => name !== "input");
    if (query.has("input") || isLinked || location.pathname !== "/compare")
      model.compares =
        this.form.className === "types" ? "types" : this.form.className === "log" ? "log" : model.compares;
    this.#fields = this.#rendered();
    if (isLinked) this.#keep();
    saveModel();
    history.replaceState(null, "", location.pathname + location.hash);
    if (this.result.querySelector(".report, .problem")) this.#announce();
    else if (
      !carried &&
      (isLinked || (!model.fields[this.input] && this.form.className === (this.#takesLog ? "log" : this.input)))
    )
      this.run();
    else {
      this.controls.inert = true;
      this.edit(carried ? [carried] : [], { keeps: Boolean(carried) });
    }
  }

  /** @returns {Fields} */
  #rendered() {
    const {
      input: _input,
      holdsOffers: _offers,
      ...fields
    } = JSON.parse(this.controls.querySelector("[data-fields]")?.getAttribute("data-fields") ?? "{}");
    return fields;
  }

  /** An example that nobody has touched is not kept. */
  #keep() {
    model.fields[this.input] = this.#fields;
    saveModel();
  }

  /** @param {string} name @returns {Control[]} */
  #named(name) {
    return [...this.controls.querySelectorAll(`[name="${CSS.escape(name)}"]`)].filter(
      (control) => control instanceof HTMLInputElement || control instanceof HTMLSelectElement,
    );
  }

  /** @param {Control} control */
  #onInput(control) {
    if (control instanceof HTMLInputElement && control.type === "file") {
      const files = [...(control.files ?? [])];
      // The model holds the files, and the same one can then be chosen again.
      control.value = "";
      void this.give(/** @type {Role | "import"} */ (control.name), files);
      return;
    }
    this.#fields[control.name] = this.#typed[control.name] = new FormData(this.form).getAll(control.name).map(String);
    this.#keep();
    if ("reshapes" in control.dataset) this.edit([]);
    else this.run({ after: PAUSE_MILLIS });
  }

  /** @param {HTMLButtonElement | null} button */
  #onButton(button) {
    const page = button?.getAttribute("formaction");
    if (button && page && new URL(page, location.href).pathname !== location.pathname) {
      model.carried = [button.name, button.value];
      saveModel();
      location.assign(page);
    } else if (button?.name) this.edit([[button.name, button.value]]);
    else {
      model.ran = [...new Set([...model.ran, location.pathname])];
      saveModel();
      this.run({ reveals: true });
    }
  }

  /** @param {Role | "import"} role @param {File[]} files none to remove those that are held */
  async give(role, files) {
    if (role === "import" || !this.#takesLog) return this.edit(files.slice(0, 1).map((file) => ["import", file]));
    this.#markStale();
    const areOffers = role === "file" ? await Promise.all(files.map((file) => isOffers(file).catch(() => false))) : [];
    const offers = files.filter((_, index) => areOffers[index]);
    const others = files.filter((_, index) => !areOffers[index]);
    if (others.length && role === "file") this.use("log");
    if (others.length || !offers.length) this.#replace(role, others);
    if (offers.length) this.#replace("offers", offers.slice(0, 1));
  }

  /** The other one's figures go at once, so that none is typed over them. @param {"log" | "sample"} using */
  use(using) {
    if (model.using === using) return;
    model.using = using;
    this.#fields = model.fields[this.input] ?? {};
    this.#typed = {};
    for (const control of this.controls.querySelectorAll("input:not([type]), select"))
      /** @type {Control} */ (control).value = this.#fields[control.getAttribute("name") ?? ""]?.[0] ?? "";
    saveModel();
  }

  /** @param {Role} role @param {File[]} files */
  #replace(role, files) {
    const input = this.input;
    this.edit([["changed", role]], {
      reveals: files.length > 0,
      first: async () => {
        showProgress("Reading the file…");
        const held = await Promise.all(files.map(hold)).catch(() => {
          throw new Error("The file cannot be read. It may have been moved or changed. Choose it again.");
        });
        await release(heldFiles(input, role));
        model.files[`${input}.${role}`] = held;
        saveModel();
      },
    });
  }

  /**
   * Has the server render the form anew, after these buttons or files have changed it. The report follows.
   * @param {[string, string | File][]} changes
   * @param {{keeps?: boolean, reveals?: boolean, first?: () => Promise<void>}} [options]
   */
  edit(changes, { keeps = true, reveals = false, first } = {}) {
    this.#markStale();
    this.#edits = this.#edits
      .then(async () => {
        await first?.();
        const input = this.input;
        const data = new FormData();
        Object.entries(model.fields[input] ?? (keeps && !this.controls.inert ? this.#fields : {})).forEach(
          ([name, values]) => values.forEach((value) => data.append(name, value)),
        );
        data.set("input", input === "types" ? "types" : "log");
        data.set("holdsOffers", String(heldFiles(input, "offers").length > 0));
        changes.forEach(([name, value]) => data.set(name, value));
        this.#typed = {};
        const html = await requestPart(this.form, "form", data);
        if (input === this.input) this.#showForm(html, keeps);
        this.run({ reveals });
      })
      .catch((/** @type {Error} */ error) => this.#showProblem(error.message))
      .finally(() => void (this.controls.inert = false));
  }

  /** @param {string} html @param {boolean} keeps */
  #showForm(html, keeps) {
    const restore = this.#rememberFocus();
    const open = [...this.controls.querySelectorAll(".panel > details[open] > summary")].map(
      (summary) => summary.textContent,
    );
    this.controls.innerHTML = html;
    this.form.className = this.#takesLog ? "log" : this.input;
    for (const summary of this.controls.querySelectorAll(".panel > details > summary"))
      if (open.includes(summary.textContent)) summary.parentElement?.setAttribute("open", "");
    this.#fields = { ...this.#rendered(), ...this.#typed };
    for (const [name, values] of Object.entries(this.#typed))
      this.#named(name).forEach((control, index) => {
        if (control instanceof HTMLInputElement && /checkbox|radio/.test(control.type))
          control.checked = values.includes(control.value);
        else control.value = values[index] ?? "";
      });
    if (keeps) this.#keep();
    restore();
  }

  /** Returns what puts the focus and the caret back, once their control has been replaced. */
  #rememberFocus() {
    const active = document.activeElement;
    if (!this.controls.contains(active) || !active?.hasAttribute("name")) return () => {};
    const name = active.getAttribute("name") ?? "";
    const same = () => [...this.controls.querySelectorAll(`[name="${CSS.escape(name)}"]`)];
    const index = same().indexOf(active);
    const caret = active instanceof HTMLInputElement ? [active.selectionStart, active.selectionEnd] : [];
    return () => {
      const rows = this.controls.querySelectorAll(
        name === "addType" ? '[name="type.name"]' : '[name="design.threshold"]',
      );
      const next = name.startsWith("add") ? rows[rows.length - 1] : (same()[index] ?? same().at(-1));
      if (next instanceof HTMLElement) next.focus({ preventScroll: !name.startsWith("add") });
      if (next instanceof HTMLInputElement && typeof caret[0] === "number") next.setSelectionRange(caret[0], caret[1]);
    };
  }

  /** From any change until its report is there, the old one can be neither taken for it nor saved. */
  #markStale() {
    this.#running.abort();
    this.#running = new AbortController();
    this.result.inert = true;
    this.result.ariaBusy = "true";
    return this.#running.signal;
  }

  /** Gets the report for what the form shows. @param {{after?: number, reveals?: boolean}} [options] */
  run({ after = 0, reveals = false } = {}) {
    const signal = this.#markStale();
    void (async () => {
      await new Promise((resume) => setTimeout(resume, after));
      await this.#edits;
      signal.throwIfAborted();
      const hasInput =
        this.input === "log"
          ? heldFiles("log", "file").length > 0
          : !("waits" in this.form.dataset) || model.ran.includes(location.pathname);
      if (!hasInput && !reveals) return this.#showResult(this.#takesLog ? this.start : "", false);
      showProgress("Working…");
      const html = await requestPart(this.form, "result", await this.#formData(), signal);
      if (!signal.aborted) this.#showResult(html, reveals);
    })().catch((/** @type {Error} */ error) => signal.aborted || this.#showProblem(error.message));
  }

  /** With the log last, the server has every setting before it, and reads it as it arrives. */
  async #formData() {
    const data = new FormData();
    new FormData(this.form).forEach((value, name) => typeof value === "string" && data.append(name, value));
    const files = /** @type {const} */ (["segments", "offers", "file"]).flatMap((role) =>
      heldFiles(this.input, role).map((file) => ({ role, file })),
    );
    if (this.#takesLog && model.memo) data.set("memo", model.memo);
    data.set("fileCount", String(files.length));
    let bytes = 0;
    for (const { role, file } of files) {
      const blob = await contentOf(file);
      bytes += blob.size;
      data.append(role, blob, file.name);
    }
    const most = Number(this.form.dataset.mostBytes);
    /** @param {number} size */
    const megabytes = (size) => `${(size / 2 ** 20).toFixed(1)} MB`;
    if (bytes > most)
      throw new Error(
        `Even compressed, the upload is ${megabytes(bytes)}, and this server takes ${megabytes(most)}. Export fewer columns (date, customer and amount are enough) or a shorter date range. Or use the command line, which has no limit: fairpoints recommend FILE --report report.html`,
      );
    return data;
  }

  /** @param {string} html @param {boolean} reveals whether to scroll to it, unless the user is typing */
  #showResult(html, reveals) {
    this.result.innerHTML = html;
    this.result.inert = false;
    this.result.ariaBusy = "false";
    model.memo = this.result.querySelector("[data-memo]")?.getAttribute("data-memo") ?? model.memo;
    saveModel();
    const reading = this.result.querySelector("template");
    if (reading) {
      const restore = this.#rememberFocus();
      const wasOpen = this.controls.querySelector("#reading details[open]");
      this.controls.querySelector("#reading")?.replaceChildren(reading.content);
      if (wasOpen) this.controls.querySelector("#reading details")?.setAttribute("open", "");
      restore();
    }
    showProgress("");
    this.#announce();
    if (reveals && !document.activeElement?.matches("input:not([type])")) {
      if (this.result.getBoundingClientRect().top > innerHeight / 2 || this.result.getBoundingClientRect().top < 0)
        this.result.scrollIntoView();
      this.result.querySelector("h2")?.focus({ preventScroll: true });
    }
  }

  /** Marks the figures that the answer asks for, and has the charts drawn. */
  #announce() {
    const questions = this.result.querySelector("[data-questions]")?.getAttribute("data-questions")?.split(" ") ?? [];
    for (const field of this.controls.querySelectorAll(".field[data-name]")) {
      if (field.classList.toggle("asked", questions.includes(field.getAttribute("data-name") ?? "")))
        field.closest("details")?.setAttribute("open", "");
    }
    document.dispatchEvent(new Event("shown"));
  }

  /** @param {string} message */
  #showProblem(message) {
    const problem = Object.assign(document.createElement("div"), { className: "problem" });
    problem.setAttribute("role", "alert");
    problem.append(
      Object.assign(document.createElement("h2"), { textContent: "No answer", tabIndex: -1 }),
      Object.assign(document.createElement("p"), { textContent: message }),
    );
    this.#showResult(problem.outerHTML, true);
  }
}
