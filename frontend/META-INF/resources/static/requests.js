// One request to the server for a part of a page, with its progress in view.
"use strict";

/** @param {string} text empty once the work is done @param {number} [share] */
function showProgress(text, share) {
  const box = document.getElementById("progress");
  const bar = box?.querySelector("progress");
  if (!box || !bar) return;
  box.hidden = !text;
  if (share === undefined) bar.removeAttribute("value");
  else bar.value = share;
  bar.nextElementSibling?.replaceChildren(text);
}

/** Asks the server how far a request has come, for as long as it runs. @param {XMLHttpRequest} xhr */
async function follow(xhr) {
  const id = crypto.getRandomValues(new Uint32Array(3)).join("-");
  xhr.setRequestHeader("Fairpoints-Progress", id);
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

/**
 * The HTML of that part. It fails with a message for the user.
 * @param {HTMLFormElement} form @param {"form" | "result"} part @param {FormData} data @param {AbortSignal} [signal]
 * @returns {Promise<string>}
 */
const requestPart = (form, part, data, signal) =>
  new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const xhr = new XMLHttpRequest();
    /** @param {string} cause */
    const fail = (cause) => reject(new Error(`${cause} Your input is still here: try again.`));
    xhr.open("POST", new URL(form.getAttribute("action") ?? "", location.href).pathname);
    xhr.setRequestHeader("Fairpoints-Part", part);
    if (part === "result") {
      if ("progress" in form.dataset) void follow(xhr);
      xhr.upload.onprogress = ({ loaded, total }) =>
        loaded < total ? showProgress("Transferring…", loaded / total) : showProgress("Working…");
    }
    xhr.onerror = xhr.onabort = () => fail("The server could not be reached.");
    xhr.onload = () => {
      // A gateway in front of us answers in its own format, which is no HTML of ours.
      const isOurs = xhr.getResponseHeader("Content-Type")?.startsWith("text/html") && ![502, 504].includes(xhr.status);
      if (isOurs && (part === "result" || xhr.status === 200)) resolve(xhr.responseText);
      else fail(`The request failed, with status ${xhr.status}.`);
    };
    signal?.addEventListener("abort", () => xhr.abort());
    xhr.send(data);
  });
