// A mock of Lambda's Runtime API on loopback, with a real package running against it.

import { once } from "node:events";
import { createServer } from "node:http";
import { join } from "node:path";
import { classPath } from "./maven.mjs";
import { scratch, start, unpacked } from "./programs.mjs";

/** What the managed Java runtime would provide. */
const RUNTIME_CLIENT = "com.amazonaws:aws-lambda-java-runtime-interface-client:2.10.1";

/** @param {import("./programs.mjs").Flavor} flavor @param {{Handler: string}} settings @param {Record<string, string>} variables */
export async function lambda(flavor, settings, variables) {
  /** @type {{event: unknown, settle: (outcome: {failed: boolean, payload: any}) => void}[]} */
  const invocations = [];
  /** @type {import("node:http").ServerResponse[]} */
  const polls = [];
  let sent = 0;
  const deliver = () => {
    while (polls.length && sent < invocations.length) {
      const headers = {
        "Content-Type": "application/json",
        "Lambda-Runtime-Aws-Request-Id": `${sent}`,
        "Lambda-Runtime-Deadline-Ms": `${Date.now() + 120_000}`,
        "Lambda-Runtime-Invoked-Function-Arn": "arn:aws:lambda:local:0:function:test",
      };
      polls.shift()?.writeHead(200, headers).end(JSON.stringify(invocations[sent++].event));
    }
  };
  const api = createServer({ requestTimeout: 0, keepAliveTimeout: 600_000 }, async (request, response) => {
    const [, id, outcome] = request.url?.match(/invocation\/(\d+)\/(response|error)$/) ?? [];
    if (request.url?.endsWith("/invocation/next")) {
      polls.push(response);
      return deliver();
    }
    const body = Buffer.concat(await request.toArray()).toString();
    response.writeHead(202, { "Content-Type": "application/json" }).end('{"status":"OK"}');
    if (id) invocations[Number(id)].settle({ failed: outcome === "error", payload: JSON.parse(body) });
  }).listen(0, "127.0.0.1");
  await once(api, "listening");
  const task = unpacked(`fairpoints-lambda-${flavor}.zip`);
  const { port } = /** @type {import("node:net").AddressInfo} */ (api.address());
  const env = {
    ...process.env,
    ...variables,
    AWS_LAMBDA_RUNTIME_API: `127.0.0.1:${port}`,
    LAMBDA_TASK_ROOT: task,
    AWS_LAMBDA_FUNCTION_MEMORY_SIZE: "2048",
  };
  const runtime =
    flavor === "native"
      ? start(join(task, settings.Handler), [], { env, cwd: task })
      : start(
          "java",
          [
            `-Djava.io.tmpdir=${scratch}`,
            "-cp",
            classPath(RUNTIME_CLIENT),
            "com.amazonaws.services.lambda.runtime.api.client.AWSLambda",
            settings.Handler,
          ],
          { env, cwd: task },
        );
  const died = runtime.exited.then(() => ({ failed: true, payload: `the runtime exited: ${runtime.log()}` }));
  return {
    /** @param {unknown} event @returns {Promise<{failed: boolean, payload: any}>} */
    invoke: (event) =>
      Promise.race([
        died,
        new Promise((settle) => {
          invocations.push({ event, settle });
          deliver();
        }),
      ]),
    async stop() {
      await runtime.stop("SIGKILL");
      api.closeAllConnections();
      api.close();
    },
  };
}
