// The user's files: read once, compressed, and kept in the browser so that every page can send them.
"use strict";

const COMPRESS_FROM_BYTES = 256 * 1024;

/** A tab that is closed cannot tidy up, so its files go when the portal is next opened after this long. */
const KEPT_MILLIS = 12 * 3600 * 1000;

/** @type {Map<string, Blob>} */
const blobs = new Map();

/** The files on disk that this page has read, to notice when one changes. @type {Map<string, File>} */
const originals = new Map();

/** Undefined where the browser has no storage, or no room. @template T @param {(store: IDBObjectStore) => IDBRequest<T>} action @returns {Promise<T | undefined>} */
const inStore = (action) =>
  /** @type {Promise<T | undefined>} */ (
    new Promise((resolve, reject) => {
      const opening = indexedDB.open(MODEL_KEY);
      opening.onupgradeneeded = () => opening.result.createObjectStore("files");
      opening.onerror = reject;
      opening.onsuccess = () => {
        const transaction = opening.result.transaction("files", "readwrite");
        const request = action(transaction.objectStore("files"));
        transaction.oncomplete = () => resolve(request.result);
        transaction.onabort = reject;
        opening.result.close();
      };
    })
  ).catch(() => undefined);

/** A copy, since a file that is edited on disk can no longer be read. @param {File} file @returns {Promise<HeldFile>} */
async function hold(file) {
  const [first, second] = new Uint8Array(await file.slice(0, 2).arrayBuffer());
  const isPacked = (first === 0x1f && second === 0x8b) || (first === 0x50 && second === 0x4b);
  const bytes =
    file.size < COMPRESS_FROM_BYTES || isPacked
      ? file.stream()
      : file.stream().pipeThrough(new CompressionStream("gzip"));
  const blob = await new Response(bytes).blob();
  const readAt = Date.now();
  // Keys start with their time, so that the old ones are a range.
  const key = `${readAt}-${crypto.getRandomValues(new Uint32Array(1))}`;
  blobs.set(key, blob);
  originals.set(key, file);
  await inStore((store) => store.put(blob, key));
  return { key, name: file.name, readAt };
}

/** @param {HeldFile[]} files */
const release = (files) =>
  Promise.all(files.map(({ key }) => (blobs.delete(key), inStore((store) => store.delete(key)))));

const releaseOld = () => inStore((store) => store.delete(IDBKeyRange.upperBound(String(Date.now() - KEPT_MILLIS))));

/** Chromium refuses to read a file that has changed. Firefox reads it, but keeps its old size. @param {File} file */
function hasChanged(file) {
  let size = 0;
  return file
    .stream()
    .pipeTo(new WritableStream({ write: (chunk) => void (size += chunk.length) }))
    .then(
      () => size !== file.size,
      () => true,
    );
}

/** It fails with a message for the user. @param {HeldFile} file @returns {Promise<Blob>} */
async function contentOf({ key, name }) {
  const original = originals.get(key);
  if (original && (await hasChanged(original)))
    throw new Error(`“${name}” has been changed or moved since you chose it. Choose it again.`);
  const blob = blobs.get(key) ?? (await inStore((store) => store.get(key)));
  if (!blob) throw new Error(`This browser no longer has “${name}”. Choose it again.`);
  return blob;
}

/** An offers file is told from a log by its header, or as an archive by the name that we gave it. @param {File} file */
async function isOffers(file) {
  const [header] = (await file.slice(0, 400).text()).replaceAll("\0", "").split(/[\r\n]/);
  return (
    ["threshold", "from", "until"].every((name) => new RegExp(`\\b${name}\\b`, "i").test(header)) ||
    /^fairpoints-offers.*\.zip$/.test(file.name)
  );
}
