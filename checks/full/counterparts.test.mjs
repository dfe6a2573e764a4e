// The native binary with real counterparts, all on loopback: an S3 store, a TLS proxy, and AWS's own linter.
// Our mocks share our reading of each specification, and these do not. COUNTERPARTS is the folder of their programs.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { parse } from "yaml";
import { launchBrowser } from "../support/browser.mjs";
import { lambda } from "../support/lambda.mjs";
import { file, makeLog, result, root, run, scratch, serve, start } from "../support/programs.mjs";

const program = (name) => join(process.env.COUNTERPARTS, name);
const text = (path) => readFileSync(join(root, path), "utf8");
const MONEY = ["--margin=70%", "--reward-value=2.80"];

async function freePorts(count) {
  const listeners = Array.from({ length: count }, () => createServer().listen(0, "127.0.0.1"));
  await Promise.all(listeners.map((listener) => once(listener, "listening")));
  const ports = listeners.map((listener) => listener.address().port);
  await Promise.all(listeners.map((listener) => once(listener.close(), "close")));
  return ports;
}

/** Tries until it works, for as long as the server lives. */
async function whenUp(server, attempt) {
  for (let tries = 0; tries < 240 && server.child.exitCode === null; tries++) {
    try {
      return attempt();
    } catch {
      await sleep(500);
    }
  }
  assert.fail(server.log());
}

/** A long list of ids that hardly packs, as a chain's would. */
const chain = (customers) =>
  `date,customer_id\n${Array.from({ length: customers }, (_, id) => `2025-01-0${1 + (id % 9)},${crypto.randomUUID()}\n`).join("")}`;

test("SeaweedFS checks our signatures, serves logs to parts of a run, and takes long lists", async (context) => {
  const names = [
    "master.port",
    "master.port.grpc",
    "volume.port",
    "volume.port.grpc",
    "filer.port",
    "filer.port.grpc",
    "s3.port",
    "s3.port.grpc",
  ];
  const ports = await freePorts(names.length);
  const folder = mkdtempSync(join(scratch, "weed-"));
  const identities = [
    { name: "shop", credentials: [{ accessKey: "dummy", secretKey: "right" }], actions: ["Admin", "Read", "Write"] },
  ];
  const store = start(
    program("weed"),
    [
      ...[
        "server",
        `-dir=${folder}`,
        "-ip=127.0.0.1",
        "-ip.bind=127.0.0.1",
        "-master.telemetry=false",
        "-master.volumeSizeLimitMB=64",
        "-s3",
        "-s3.port.iceberg=0",
      ],
      ...[
        `-s3.config=${file("identities.json", JSON.stringify({ identities }))}`,
        ...names.map((name, at) => `-${name}=${ports[at]}`),
      ],
    ],
    { cwd: folder },
  );
  context.after(() => store.stop("SIGKILL"));
  const endpoint = `http://127.0.0.1:${ports[names.indexOf("s3.port")]}`;
  const signed = (key, ...args) =>
    execFileSync(
      "curl",
      [
        "-fsS",
        "--aws-sigv4",
        "aws:amz:us-east-1:s3",
        "--user",
        "dummy:right",
        "-H",
        "x-amz-content-sha256: UNSIGNED-PAYLOAD",
        ...args,
        `${endpoint}/shop${key}`,
      ],
      { stdio: "pipe", maxBuffer: 1 << 26 },
    );
  await whenUp(store, () => signed("", "-X", "PUT"));
  const log = file("sales.csv", (await run("native", ["sample", "cafe"])).out);
  const types = file("types.json", (await run("native", ["sample", "paper"])).out);
  for (const [key, path] of [
    ["März sales+1.csv", log],
    ["types.json", types],
    ["chain.csv", file("chain.csv", chain(120_000))],
  ])
    await whenUp(store, () => signed(`/logs/${encodeURIComponent(key)}`, "-T", path));

  const env = {
    AWS_ENDPOINT_URL_S3: endpoint,
    AWS_ENDPOINT_URL_STS: endpoint,
    AWS_ACCESS_KEY_ID: "dummy",
    AWS_SECRET_ACCESS_KEY: "right",
    AWS_REGION: "us-east-1",
    AWS_EC2_METADATA_DISABLED: "true",
    FAIRPOINTS_S3_PREFIX: "s3://shop/logs",
    FAIRPOINTS_S3_OUTPUT_PREFIX: "s3://shop/lists",
  };
  const advice = ["recommend", "s3://shop/logs/März sales+1.csv", ...MONEY];
  assert.deepEqual(await result("native", advice, { env }), await result("native", ["recommend", log, ...MONEY]));
  assert.match(
    (await run("native", advice, { env: { ...env, AWS_SECRET_ACCESS_KEY: "wrong" } })).err,
    /SignatureDoesNotMatch/,
  );
  assert.match((await run("native", ["inspect", "s3://shop/logs/missing.csv"], { env })).err, /does not exist/);

  const worker = await lambda("native", { Handler: "bootstrap" }, env);
  context.after(worker.stop);
  const call = async (name, request) => {
    const { failed, payload } = await worker.invoke({ function: name, request });
    assert.equal(failed, false, JSON.stringify(payload));
    return payload;
  };
  const request = {
    scenario: { uri: "s3://shop/logs/types.json" },
    policy: "fair-greedy",
    horizon: 200,
    replications: 30,
  };
  const plan = await call("plan", { function: "simulate", request, shards: 3 });
  const ranges = plan.groups.flatMap((group) => group.ranges);
  const partials = await Promise.all(
    ranges.map((replicationRange) => call(plan.function, { ...plan.request, replicationRange })),
  );
  assert.equal(partials.length, 3);
  assert.deepEqual(await call("merge", { partials }), await call("simulate", request));

  const { files } = await call("trial", {
    log: { uri: "s3://shop/logs/chain.csv" },
    schedule: "2025-01-01=10",
    trialMultiplier: 2,
  });
  const offers = execFileSync("unzip", ["-p", file("offers.zip", signed(files[0].uri.replace("s3://shop", "")))], {
    maxBuffer: 1 << 26,
  });
  assert.equal(offers.toString().trim().split("\n").length, 1 + 120_000);
});

test("behind Caddy with TLS, a browser signs in, uploads a large log and signs out", async (context) => {
  const server = await serve("native", { env: { FAIRPOINTS_TOKEN: "s3cret" } });
  const [port] = await freePorts(1);
  const origin = `https://127.0.0.1:${port}`;
  const settings = `{
    admin off
    skip_install_trust
    auto_https disable_redirects
    default_bind 127.0.0.1
    persist_config off
    storage file_system ${join(scratch, "caddy")}
  }
  ${origin} {
    tls internal
    reverse_proxy ${server.url}
  }
  `;
  const proxy = start(program("caddy"), ["run", "--adapter=caddyfile", `--config=${file("Caddyfile", settings)}`], {});
  const browser = await launchBrowser();
  context.after(() => Promise.all([browser.close(), proxy.stop(), server.stop()]));
  await whenUp(proxy, () => execFileSync("curl", ["-fsk", `${origin}/q/health`]));

  const visitor = await browser.newContext({ ignoreHTTPSErrors: true });
  const page = await visitor.newPage();
  page.setDefaultTimeout(120_000);
  await page.goto(`${origin}/compare`);
  await page.getByLabel("Access token").fill("s3cret");
  await page.getByRole("button", { name: "Sign in" }).click();
  await page.waitForURL(`${origin}/compare`);
  assert.deepEqual(
    (await visitor.cookies()).map(({ secure, httpOnly }) => [secure, httpOnly]),
    [[true, true]],
  );

  const { path } = await makeLog("large.csv", "--customers 200000");
  await page.goto(origin);
  await page.getByLabel("Drop your sales file").setInputFiles(path);
  await page.getByRole("heading", { name: (await result("native", ["recommend", path])).headline }).waitFor();
  await page.goto(`${origin}/api`);
  assert.ok((await page.locator("main").innerText()).includes(origin));
  await page.getByRole("button", { name: "Sign out" }).click();
  await page.getByLabel("Access token").waitFor();
  assert.deepEqual([new URL(page.url()).origin, await visitor.cookies()], [origin, []]);
});

test("cfn-lint accepts the template, and refuses a spoilt one", () => {
  // The command in conda-forge's package names a module that cfn-lint no longer has, so its entry point is called directly.
  const lint = (template) =>
    spawnSync(program("python"), ["-c", "from cfnlint.runner import main; main()", file("template.yaml", template)], {
      env: { ...process.env, AWS_EC2_METADATA_DISABLED: "true" },
      encoding: "utf8",
    });
  const template = text("infra/aws/template.yaml");
  const { status, stdout } = lint(template);
  assert.equal(status, 0, stdout);
  assert.match(lint(template.replace("MemorySize", "MemorySise")).stdout, /MemorySise/);
});

test("Knative's memory limit covers the largest trials that its settings admit", async (context) => {
  const [container] = parse(text("infra/knative/service.yaml")).spec.template.spec.containers;
  const settings = Object.fromEntries(
    container.env.filter(({ value }) => value).map(({ name, value }) => [name, value]),
  );
  const [, JAVA_OPTS] = text("infra/knative/native.Containerfile").match(/JAVA_OPTS=(\S+)/);
  const server = await serve("native", { env: { ...settings, JAVA_OPTS, FAIRPOINTS_DEADLINE_SECONDS: "600" } });
  context.after(() => server.stop());
  let admitted = 0;
  for (let customers = 400_000; ; customers *= 1.5) {
    const body = chain(customers);
    const send = async () => {
      const response = await server.post("trial?schedule=2025-01-01=10&trialMultiplier=2", body);
      await response.arrayBuffer();
      return response.status;
    };
    const statuses = await Promise.all([send(), send()]);
    assert.deepEqual(
      statuses.filter((status) => ![200, 413, 503].includes(status)),
      [],
    );
    if (!statuses.includes(200)) break;
    admitted = customers;
  }
  const held = Number(readFileSync(`/proc/${server.child.pid}/status`, "utf8").match(/VmHWM:\s+(\d+)/)[1]) / 2 ** 20;
  context.diagnostic(`${admitted} customers were admitted, and the server held ${held.toFixed(2)} GiB at most`);
  assert.ok(admitted > 0 && held < parseFloat(container.resources.limits.memory));
});
