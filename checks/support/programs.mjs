// The two built programs, run from their unpacked release archives as a user would run them.
import { execFile, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** @typedef {"jvm" | "native"} Flavor */
/** @typedef {{env?: Record<string, string>, heap?: string, input?: string}} Launch */

export const root = fileURLToPath(new URL("../..", import.meta.url));
/** The interpreter for the generators. It needs NumPy, and SciPy for the benchmark. */
export const python = process.env.CHECKS_PYTHON ?? "python3";
/** @param {string} name */
export const synthetic = (name) => join(root, "checks/synthetic", name);
export const scratch = mkdtempSync(join(tmpdir(), "fairpoints-check-"));
/** @type {Flavor[]} */
export const flavors = ["jvm", "native"];
/** Both give the same results, so a check of figures takes the binary only for its speed. @type {Flavor} */
export const fastest = existsSync(join(root, "target/fairpoints-native.tar.gz")) ? "native" : "jvm";

/** @type {Set<import("node:child_process").ChildProcess>} */
const running = new Set();
process.on("exit", () => {
  running.forEach((child) => child.kill("SIGKILL"));
  rmSync(scratch, { recursive: true, force: true });
});

/** @type {Map<string, string>} */
const folders = new Map();

/** @param {string} archive a file in target/ */
export function unpacked(archive) {
  const folder = folders.get(archive) ?? mkdtempSync(join(scratch, "unpacked-"));
  if (!folders.has(archive))
    execFileSync(
      archive.endsWith(".zip") ? "unzip" : "tar",
      [archive.endsWith(".zip") ? "-q" : "-xzf", join(root, "target", archive)],
      { cwd: folder },
    );
  folders.set(archive, folder);
  return folder;
}

/** @param {Flavor} flavor */
export const executable = (flavor) => join(unpacked(`fairpoints-${flavor}.tar.gz`), "fairpoints/fairpoints");

/** @param {Flavor} flavor @param {string[]} args @param {Launch} launch */
function command(flavor, args, { env = {}, heap }) {
  const limit = heap ? [`-Xmx${heap}`] : [];
  return {
    file: executable(flavor),
    args,
    options: { cwd: scratch, env: { ...process.env, ...env, JAVA_OPTS: [...limit, env.JAVA_OPTS ?? ""].join(" ") } },
  };
}

/**
 * @param {Flavor} flavor @param {string[]} args @param {Launch} [launch]
 * @returns {Promise<{status: number, out: string, err: string}>}
 */
export function run(flavor, args, launch = {}) {
  const line = command(flavor, args, launch);
  return new Promise((resolve) => {
    const child = execFile(
      line.file,
      line.args,
      { ...line.options, maxBuffer: 1 << 28, timeout: 300_000 },
      (_error, out, err) => resolve({ status: child.exitCode ?? -1, out, err }),
    );
    child.stdin?.end(launch.input);
  });
}

/** @param {Flavor} flavor @param {string[]} args @param {Launch} [launch] */
export async function result(flavor, args, launch) {
  const { status, out, err } = await run(flavor, [...args, "--json"], launch);
  if (status !== 0) throw new Error(`fairpoints ${args.join(" ")} exited with ${status}: ${err}`);
  return JSON.parse(out);
}

/** Starts a process that is killed when the checks end. @param {string} file @param {string[]} args @param {import("node:child_process").SpawnOptions} options */
export function start(file, args, options) {
  const child = spawn(file, args, options);
  running.add(child);
  const exited = once(child, "exit");
  let log = "";
  for (const stream of [child.stdout, child.stderr]) stream?.on("data", (chunk) => (log += chunk));
  return {
    child,
    exited,
    log: () => log,
    /** @param {NodeJS.Signals} signal */
    async stop(signal = "SIGTERM") {
      child.kill(signal);
      await exited;
    },
  };
}

/** Serves on a free loopback port. @param {Flavor} flavor @param {Launch} [launch] */
export async function serve(flavor, launch = {}) {
  const line = command(flavor, ["serve", "--port", "0"], launch);
  const server = start(line.file, line.args, line.options);
  /** @type {string} */
  const url = await new Promise((resolve, reject) => {
    server.child.stderr?.on("data", () => {
      const found = server.log().match(/listening on (\S+)\n/);
      if (found) resolve(found[1]);
    });
    void server.exited.then(() => reject(new Error(`serve stopped: ${server.log()}`)));
  });
  /** @param {string} name @param {unknown} request @param {RequestInit} [init] */
  const post = (name, request, init) =>
    fetch(`${url}/api/v1/${name}`, {
      method: "POST",
      body: typeof request === "string" ? request : JSON.stringify(request),
      ...init,
    });
  return { ...server, url, post };
}

/** @param {string} name @param {string | Uint8Array} content */
export function file(name, content) {
  writeFileSync(join(scratch, name), content);
  return join(scratch, name);
}

/** A synthetic log with a known truth. @param {string} name @param {string} options @returns {Promise<{path: string, truth: {lift: number, values: number[]}}>} */
export function makeLog(name, options) {
  const path = join(scratch, name);
  return new Promise((resolve, reject) =>
    execFile(
      "sh",
      ["-c", `"$2" "$0" ${options} > "$1"`, synthetic("make_log.py"), path, python],
      (error, _out, truth) => (error ? reject(error) : resolve({ path, truth: JSON.parse(truth) })),
    ),
  );
}
