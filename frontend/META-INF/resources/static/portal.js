// Starts a page, and handles what is outside its form: the strip of what was given, dropped files, and the API page's examples.
"use strict";

(() => {
  const [form, controls, result] = ["workspace", "controls", "result"].map((id) => document.getElementById(id));
  const workspace =
    form instanceof HTMLFormElement && controls && result ? new Workspace(form, controls, result) : null;

  const forget = async () => {
    const files = Object.values(model.files).flatMap((held) => held ?? []);
    Object.assign(model, emptyModel());
    saveModel();
    await release(files);
  };

  /** @param {string} action that of a button in the strip */
  async function act(action) {
    const [verb, word] = action.split(" ");
    const role = /** @type {Role} */ (word);
    if (verb === "forget") await forget();
    else if (verb === "closeSample") model.using = "log";
    else if (workspace?.input === model.using) return workspace.give(role, []);
    else {
      await release(heldFiles(model.using, role));
      delete model.files[`${model.using}.${role}`];
    }
    saveModel();
    location.reload();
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

  document.addEventListener("click", ({ target }) => {
    if (!(target instanceof HTMLElement)) return;
    const section = target.closest("section");
    if (target.dataset.action) void act(target.dataset.action);
    if (target.matches("[data-try]") && section) void tryFunction(section);
  });

  // Whoever signs out leaves nothing for the next person at this browser.
  document.querySelector('[name="signOut"]')?.addEventListener("click", (event) => {
    if (!event.isTrusted) return;
    event.preventDefault();
    void forget().then(() => /** @type {HTMLElement} */ (event.target).click());
  });

  for (const name of ["dragover", "dragleave", "drop"])
    document.addEventListener(name, (event) => {
      event.preventDefault();
      document.querySelector(".drop")?.classList.toggle("over", name === "dragover");
      const files = event instanceof DragEvent ? [...(event.dataTransfer?.files ?? [])] : [];
      const onInput =
        event.target instanceof HTMLInputElement && event.target.type === "file" ? event.target.name : "file";
      if (name === "drop" && files.length && workspace?.input !== "studies")
        void workspace?.give(/** @type {Role} */ (onInput), files);
    });

  // A page that the browser has kept for its Back button has not seen what was given since.
  addEventListener("pageshow", ({ persisted }) => persisted && location.reload());

  // Behind a proxy or a Function URL, only the browser knows the address.
  document.querySelector("[data-origin]")?.replaceChildren(location.origin);
  showGiven();
  void releaseOld();
  workspace?.open();
})();
