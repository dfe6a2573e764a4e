// Runs every sh block of the README and the docs, in a fresh clone, with stand-ins for the cloud's command-line tools.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { chmodSync, copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { after, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { file, python, root, scratch, start } from "./support/programs.mjs";

const clone = join(scratch, "clone");
execFileSync("git", ["clone", "--quiet", pathToFileURL(root).href, clone]);
mkdirSync(join(scratch, "bin"));
// The stand-ins only record their calls, and reach nothing.
for (const tool of ["aws", "docker", "kubectl"])
  chmodSync(
    file(`bin/${tool}`, `#!/bin/sh\necho ${tool} "$@" >> "${scratch}/calls"\ncat >> "${scratch}/calls"\n`),
    0o755,
  );
const env = { ...process.env, PATH: `${join(scratch, "bin")}:${process.env.PATH}` };
// Node's pipes are sockets, which Bash may take for a remote login. It would then read the machine's start-up files.
const shell = (script) =>
  execFileSync("bash", ["--norc", "-euo", "pipefail", "-c", script], {
    cwd: clone,
    env,
    input: "",
    maxBuffer: 1 << 26,
    stdio: "pipe",
  }).toString();

const pages = [
  "README.md",
  "CHANGELOG.md",
  ...readdirSync(join(root, "docs"), { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const text = (page) => readFileSync(join(root, page), "utf8");
const anchorsOf = (page) =>
  [...text(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );
const ci = [".ci/setup.sh", ".ci/run", ".ci/full"].flatMap((script) => text(script).split("\n"));
let server;
after(() => server?.stop());

test("the README's first command works first, from any folder, and prints what the README shows", () => {
  const [, command, shown] = text("README.md").match(/```sh\n\.(.*)[^`]*```\n\n```text\n([^`]*)\n```/);
  const report = shell(`cd / && "${clone}"${command}`);
  assert.ok(report.startsWith(shown), report);
  // The launcher prefers a binary that is newer than the source, so the other commands take a fraction of the time.
  for (const built of readdirSync(join(root, "target")).filter((name) => /\.(zip|tar\.gz|so)$|-runner$/.test(name)))
    copyFileSync(join(root, "target", built), join(clone, "target", built));
});

for (const page of pages) {
  test(`the commands and links of ${page} work`, async () => {
    for (const [, block, shown = ""] of text(page).matchAll(/```sh\n([^`]*)```(?:\n\n```text\n([^`]*)\n```)?/g)) {
      const commands = [];
      for (const line of block.split("\n").map((each) => each.replace(/ +# .*/, ""))) {
        if (line.startsWith("mvn ")) {
          assert.ok(
            ci.some((step) => step.trim().startsWith(line)),
            `no script in .ci runs: ${line}`,
          );
        } else if (line.startsWith(".ci/full")) {
          const known = text(".ci/full")
            .match(/^all=\((.*)\)/m)[1]
            .split(" ");
          assert.deepEqual(
            line
              .split(" ")
              .slice(1)
              .filter((part) => !known.includes(part)),
            [],
          );
        } else if (line.startsWith("./fairpoints serve")) {
          server ??= start("bash", ["--norc", "-c", `exec ${line}`], { cwd: clone, env });
          while (!server.log().includes("listening")) {
            assert.equal(server.child.exitCode, null, server.log());
            await sleep(100);
          }
        } else commands.push(line);
      }
      const printed = shell(commands.join("\n"));
      assert.ok(printed.startsWith(shown), `${page} should show:\n${printed}`);
    }
    for (const [, script] of text(page).matchAll(/```python\n([^`]*)```/g))
      assert.match(execFileSync(python, ["-c", script], { cwd: clone }).toString(), /\d/);
    for (const [, target, anchor] of text(page).matchAll(/\]\(([^)#:]*)(?:#([^)]*))?\)/g)) {
      const linked = target ? join(dirname(page), target) : page;
      assert.ok(existsSync(join(root, linked)), `${page} links to ${target}`);
      assert.ok(!anchor || anchorsOf(linked).includes(anchor), `${page} links to ${target}#${anchor}`);
    }
  });
}

test("the deploy scripts passed on the package, the image and the token", () => {
  const calls = readFileSync(join(scratch, "calls"), "utf8");
  assert.match(calls, /aws cloudformation deploy .*CodeKey=fairpoints\/native-.* AccessToken=\w{24}/);
  assert.match(calls, /- image: YOUR-REGISTRY\/fairpoints:1/);
});
