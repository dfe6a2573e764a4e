// Choosing, dropping, compressing and size-checking files, for forms that take a log.
"use strict";

(() => {
  const COMPRESS_FROM_BYTES = 256 * 1024;
  /** @type {HTMLFormElement | null} */
  const form = document.querySelector("form[data-most-bytes]");
  /** @type {HTMLInputElement | null} */
  const input = document.querySelector('input[name="file"]');
  const zone = document.querySelector(".drop");
  if (!form || !input || !zone) return;

  /** Each file as it is sent, so that a corrected setting does not compress it again. @type {WeakMap<File, File>} */
  const sendable = new WeakMap();
  const fileInputs = () => [...form.querySelectorAll("input")].filter((control) => control.type === "file");
  const chosenFiles = () => fileInputs().flatMap((control) => [...(control.files ?? [])]);

  /** @param {File} file */
  async function compressed(file) {
    const [first, second] = new Uint8Array(await file.slice(0, 2).arrayBuffer());
    const packedAlready = (first === 0x1f && second === 0x8b) || (first === 0x50 && second === 0x4b);
    if (file.size < COMPRESS_FROM_BYTES || packedAlready || !("CompressionStream" in window)) return file;
    return new File(
      [await new Response(file.stream().pipeThrough(new CompressionStream("gzip"))).blob()],
      `${file.name}.gz`,
    );
  }

  /** @param {number} bytes */
  const megabytes = (bytes) => `${(bytes / 2 ** 20).toFixed(1)} MB`;

  /** @param {string} title @param {string} message */
  const refuse = (title, message) =>
    form.dispatchEvent(new CustomEvent("refused", { bubbles: true, detail: { title, message } }));

  /** @param {() => void} send */
  const prepare = async (send) => {
    form.dispatchEvent(new CustomEvent("preparing", { bubbles: true }));
    let bytes = 0;
    try {
      for (const file of chosenFiles()) {
        const ready = sendable.get(file) ?? (await compressed(file));
        sendable.set(file, ready);
        bytes += ready.size;
      }
    } catch {
      refuse("The file cannot be read", "It may have been moved or changed since you chose it. Choose it again.");
      return;
    }
    const most = Number(form.dataset.mostBytes);
    if (bytes <= most) send();
    else {
      refuse(
        "Too large",
        `Even compressed, the upload is ${megabytes(bytes)}, and this server takes ${megabytes(most)}. Export fewer columns (date, customer and amount are enough) or a shorter date range. Or use the command line, which has no limit: fairpoints recommend FILE --report report.html`,
      );
    }
  };

  form.addEventListener("htmx:confirm", (event) => {
    event.preventDefault();
    void prepare(() =>
      /** @type {CustomEvent<{issueRequest(skipConfirmation: boolean): void}>} */ (event).detail.issueRequest(true),
    );
  });

  form.addEventListener("htmx:configRequest", (event) => {
    const { formData } = /** @type {CustomEvent<{formData: FormData}>} */ (event).detail;
    // With the log last, the server has every setting before it, and reads it as it arrives.
    formData.set("fileCount", String(chosenFiles().length));
    for (const control of fileInputs().reverse()) {
      formData.delete(control.name);
      for (const file of control.files ?? []) formData.append(control.name, sendable.get(file) ?? file);
    }
  });

  form.querySelector('[name="offers"]')?.addEventListener("change", () => input.files?.length && form.requestSubmit());

  input.addEventListener("change", () => {
    if (!input.files?.length) return;
    // Columns chosen for one file mean nothing for the next.
    document.getElementById("reading")?.replaceChildren();
    form.querySelectorAll('[name="sample"], .sample-note').forEach((stale) => stale.remove());
    form.requestSubmit();
  });

  document.addEventListener("dragover", (event) => {
    event.preventDefault();
    zone.classList.add("over");
  });
  document.addEventListener("dragleave", () => zone.classList.remove("over"));
  document.addEventListener("drop", (event) => {
    event.preventDefault();
    zone.classList.remove("over");
    if (!event.dataTransfer?.files.length) return;
    const target = event.target instanceof HTMLInputElement && event.target.type === "file" ? event.target : input;
    target.files = event.dataTransfer.files;
    target.dispatchEvent(new Event("change"));
  });
})();
