// Progress and focus around requests, the type editor's buttons, and the API page's examples.
"use strict";

/** @typedef {{elt: HTMLElement, target: HTMLElement, xhr: XMLHttpRequest, serverResponse: string, selectOverride?: string, swapOverride?: string, path: string, loaded: number, total: number, title: string, message: string}} Detail */

(() => {
  let planningTrial = false;
  const settings = document.getElementById("settings");

  /** @param {string} name @param {(detail: Detail) => void} listener */
  const on = (name, listener) =>
    document.addEventListener(name, (event) => listener(/** @type {CustomEvent<Detail>} */ (event).detail));

  /** @param {string} text empty once the work is done @param {number} [share] */
  function showProgress(text, share) {
    const bar = document.querySelector("progress");
    if (!bar) return;
    bar.hidden = !text;
    if (share === undefined) bar.removeAttribute("value");
    else bar.value = share;
    bar.nextElementSibling?.replaceChildren(text);
    document.getElementById("result")?.setAttribute("aria-busy", String(Boolean(text)));
  }

  /** The figures are asked for once: above the result, or below its answer, with those marked that it asks for. */
  function placeSettings() {
    const place = document.querySelector(".follow-up");
    if (!settings || !(place instanceof HTMLElement)) return;
    place.prepend(settings);
    const questions = place.dataset.questions?.split(" ") ?? [];
    for (const field of settings.querySelectorAll(".field[data-name]")) {
      const isAsked = questions.includes(field.getAttribute("data-name") ?? "");
      field.classList.toggle("asked", isAsked);
      if (isAsked && field.closest("details")) settings.querySelector("#your-figures .fields")?.append(field);
    }
  }

  /** Takes them out of a result that is about to be replaced. */
  const rescueSettings = () => settings && document.getElementById("result")?.before(settings);

  function revealResult() {
    placeSettings();
    const result = document.getElementById("result");
    // After an error the form matters as much as the message.
    result?.scrollIntoView({ block: result.querySelector(".problem") ? "end" : "start" });
    result?.querySelector("h2")?.focus({ preventScroll: true });
  }

  /** @param {string} title @param {string} message */
  function showProblem(title, message) {
    const problem = Object.assign(document.createElement("div"), { className: "problem", role: "alert" });
    problem.append(
      Object.assign(document.createElement("h2"), { textContent: title, tabIndex: -1 }),
      Object.assign(document.createElement("p"), { textContent: message }),
    );
    rescueSettings();
    document.getElementById("result")?.replaceChildren(problem);
    showProgress("");
    revealResult();
  }

  /** Asks the server how far a request has come, for as long as it runs. @param {XMLHttpRequest} xhr @param {string} id */
  async function follow(xhr, id) {
    const running = () => xhr.readyState > XMLHttpRequest.UNSENT && xhr.readyState < XMLHttpRequest.DONE;
    do {
      await new Promise((resume) => setTimeout(resume, 700));
      /** @type {{text?: string, done: number, total: number} | null} */
      const reached = running()
        ? await fetch(`/progress/${id}`)
            .then((answer) => answer.json())
            .catch(() => null)
        : null;
      if (running() && reached?.text && reached.done + reached.total > 0)
        showProgress(`Working: ${reached.text}…`, reached.total > 0 ? reached.done / reached.total : undefined);
    } while (running());
  }

  on("htmx:beforeSend", ({ elt, xhr }) => {
    if (!elt.matches("[data-progress]")) return;
    const id = crypto.getRandomValues(new Uint32Array(3)).join("-");
    xhr.setRequestHeader("Fairpoints-Progress", id);
    void follow(xhr, id);
  });
  on("preparing", () => showProgress("Preparing the file…"));
  on("refused", ({ title, message }) => showProblem(title, message));
  on("htmx:beforeSend", ({ target }) => target.id === "result" && showProgress("Working…"));
  on("htmx:xhr:progress", ({ elt, loaded, total }) => {
    if (elt.dataset.mostBytes && total > 0)
      showProgress(loaded < total ? "Transferring…" : "Working…", loaded < total ? loaded / total : undefined);
  });
  on("htmx:afterRequest", () => showProgress(""));
  on("htmx:sendError", () =>
    showProblem("No answer", "The server could not be reached. Your input is still here: try again."),
  );
  on("htmx:beforeSwap", (detail) => {
    if (detail.target.id === "result") rescueSettings();
    // A gateway in front of us answers in its own format, which is no HTML of ours.
    if (
      !detail.xhr.getResponseHeader("Content-Type")?.startsWith("text/html") ||
      [502, 504].includes(detail.xhr.status)
    ) {
      detail.swapOverride = "none";
      showProblem(
        "No answer",
        `The request failed on its way, with status ${detail.xhr.status}. Your input is still here: try again.`,
      );
    }
  });
  on("htmx:afterSwap", ({ elt }) => elt.id === "result" && revealResult());

  placeSettings();

  /** @param {HTMLElement} button */
  function editTypes(button) {
    const editor = button.closest(".editor");
    const blank = editor?.querySelector("template")?.content.cloneNode(true);
    if (!editor || !blank) return;
    if (button.matches("[data-add]")) editor.querySelector(".types")?.append(blank);
    else button.closest(".type")?.remove();
    const next = editor.querySelector(button.matches("[data-add]") ? ".type:last-child input" : "[data-add]");
    if (next instanceof HTMLElement) next.focus();
    editor.dispatchEvent(new Event("edited", { bubbles: true }));
  }

  /** @param {HTMLElement} section */
  async function tryFunction(section) {
    const status = section.querySelector('[role="status"]');
    const output = section.querySelector("pre");
    if (!status || !output) return;
    status.textContent = "Working…";
    try {
      const response = await fetch(`/api/v1/${section.dataset.function}`, {
        method: "POST",
        headers: { "Content-Type": "application/json" },
        body: section.querySelector("textarea")?.value,
      });
      output.textContent = JSON.stringify(await response.json(), null, 2);
      output.hidden = false;
      status.textContent = `Status ${response.status}`;
    } catch {
      status.textContent = "The server could not be reached.";
    }
  }

  on("htmx:configRequest", (detail) => {
    if (planningTrial) detail.path = "/trial?planTrial=true";
    planningTrial = false;
  });

  document.addEventListener("click", ({ target }) => {
    if (!(target instanceof HTMLElement)) return;
    const section = target.closest("section");
    if (target.matches("[data-add], [data-remove]")) editTypes(target);
    if (target.matches("[data-plan-trial]")) {
      planningTrial = true;
      target.closest("form")?.requestSubmit();
    }
    if (target.matches("[data-try]") && section) void tryFunction(section);
  });
})();
