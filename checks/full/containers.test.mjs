// Both container files, built on a stand-in for their base image, since no registry can be reached from the checks.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, readdirSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { flavors, result, root, scratch } from "../support/programs.mjs";

const output = (program, ...args) =>
  execFileSync(program, args, { stdio: "pipe", maxBuffer: 1 << 26 })
    .toString()
    .trim();
const STORAGE = ["--storage-driver=vfs", `--root=${join(scratch, "images")}`, `--runroot=${join(scratch, "run")}`];
const buildah = (...args) => output("buildah", ...STORAGE, ...args);
const APT = "/etc/apt";

/** The smallest Debian of this machine's release, from this machine's mirrors. */
function standIn() {
  const sources = [
    "sources.list",
    ...readdirSync(`${APT}/sources.list.d`).map((name) => `sources.list.d/${name}`),
  ].filter((name) => /^sources\.list$|debian\.(list|sources)$/.test(name) && existsSync(`${APT}/${name}`));
  const settings = readdirSync(`${APT}/apt.conf.d`).filter((name) => /registry|proxy/.test(name));
  const release = output("sh", "-c", '. /etc/os-release; echo "$VERSION_CODENAME"');
  const archive = join(scratch, "base.tar");
  output(
    "mmdebstrap",
    "--quiet",
    "--variant=essential",
    "--include=libstdc++6,zlib1g",
    ...settings.map((name) => `--aptopt=${APT}/apt.conf.d/${name}`),
    release,
    archive,
    ...sources.map((name) => `${APT}/${name}`),
  );
  const base = buildah("from", "scratch");
  buildah("add", base, archive, "/");
  buildah("commit", base, "base-native");
  const jdk = dirname(dirname(realpathSync(output("sh", "-c", "command -v java"))));
  output(
    join(jdk, "bin/jlink"),
    "--add-modules=ALL-MODULE-PATH",
    `--module-path=${jdk}/jmods`,
    `--output=${join(scratch, "java")}`,
  );
  buildah("add", base, join(scratch, "java"), "/opt/java");
  buildah("config", "--env=JAVA_HOME=/opt/java", base);
  buildah("commit", base, "base-jvm");
}
standIn();

for (const flavor of flavors) {
  test(`the ${flavor} image gives advice as a user who is not root`, async () => {
    buildah(
      "build",
      "--isolation=chroot",
      "--pull-never",
      `--build-arg=BASE=localhost/base-${flavor}`,
      `--file=${join(root, `infra/knative/${flavor}.Containerfile`)}`,
      `--tag=${flavor}`,
      join(root, "target"),
    );
    const { Entrypoint } = JSON.parse(buildah("inspect", "--type=image", flavor)).OCIv1.config;
    const container = buildah("from", "--pull-never", flavor);
    const inside = (...command) => buildah("run", "--isolation=chroot", container, "--", ...command);
    assert.equal(inside("id", "-u"), "10001");
    const advice = ["recommend", "--sample", "cafe"];
    assert.deepEqual(JSON.parse(inside(...Entrypoint, ...advice, "--json")), await result("native", advice));
    // The image's own command serves. Bash alone asks it, since the image has no curl, once it says that it listens.
    const served = inside(
      "bash",
      "-c",
      `exec 4< <(exec "$@" serve --port 0 2>&1); trap "kill $!" EXIT
      until [[ $line == *"listening on"* ]]; do read -r line <&4 || exit 1; done
      exec 3<>"/dev/tcp/127.0.0.1/\${line##*:}"
      printf 'GET /?sample=cafe HTTP/1.0\\r\\nHost: localhost\\r\\n\\r\\n' >&3; cat <&3`,
      "bash",
      ...Entrypoint,
    );
    assert.match(served, /^HTTP\/1\.0 200[^]*Give your margin/);
    const { Cmd } = JSON.parse(buildah("inspect", "--type=image", flavor)).OCIv1.config;
    // In a network namespace of its own, so that nothing is exposed if it does start.
    const open = spawnSync("unshare", [
      "--net",
      "timeout",
      "60",
      "buildah",
      ...STORAGE,
      "run",
      "--isolation=chroot",
      container,
      "--",
      ...Entrypoint,
      ...Cmd,
    ]);
    assert.deepEqual([open.status, /FAIRPOINTS_TOKEN/.test(open.stderr)], [2, true]);
    buildah("rm", container);
  });
}
