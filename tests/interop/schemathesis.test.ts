import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { pythonEnv } from "../../scripts/tools.ts";
import { line, payWith, readyCheckout } from "../support/agent.ts";
import { newEmail, readyMadePlatform } from "../support/linking.ts";
import { startStore } from "../support/store.ts";

const CHECKS = [
  "not_a_server_error",
  "status_code_conformance",
  "content_type_conformance",
  "response_headers_conformance",
  "response_schema_conformance",
];
const SEED = process.env.SCHEMATHESIS_SEED ?? "1";
const EXAMPLES = process.env.SCHEMATHESIS_EXAMPLES ?? "25";
const VARIANT = "fuzzed-socks-1";

/** Fuzzes one document on a store of its own, and returns the operations that never answered with what was asked. */
async function fuzz(name, { release = "2026-08-25", phases, filter = [], callsOut = false }) {
  const variants = [{ id: VARIANT, price: 900 }];
  const outbound: string[] = [];
  const outboundService = (request) => {
    outbound.push(request.url);
    return new Response(null, { status: 502 });
  };
  const store = await startStore({
    products: [{ id: "fuzzed-socks", title: "Socks", variants }],
    worker: { outboundService },
  });
  onTestFinished(() => store.stop());
  const agent = `profile="${store.url}/sandbox/agents/${release}.json"`;
  const line_items = [line(VARIANT)];
  const env = {
    ...process.env,
    NO_PROXY: "*",
    SCHEMATHESIS_HOOKS: "schemathesis_hooks",
    PYTHONPATH: import.meta.dirname,
    STORE_URL: store.url,
    UCP_AGENT: agent,
    BUYER_TOKEN: (await readyMadePlatform(store, release).link(newEmail())).access_token,
    GOOD_BODIES: JSON.stringify({ cart: { line_items }, checkout: readyCheckout({ line_items }), payment: payWith() }),
    REPLY_LOG: join(store.dataDir, "replies.ndjson"),
  };
  const args = [
    ["run", `${store.url}/${name}`, "--url", store.url, "--max-redirects", "0", "--request-timeout", "60"],
    ["--header", name.includes("merchant") ? `Authorization: Bearer ${store.token}` : `UCP-Agent: ${agent}`],
    ["--checks", CHECKS.join(), "--phases", phases, "--seed", SEED, "--max-examples", EXAMPLES],
    ["--generation-database", "none", "--generation-with-security-parameters", "false"],
    ["--suppress-health-check", "all", "--no-color"],
    filter,
  ].flat();
  const program = join(pythonEnv("schemathesis", ["schemathesis==4.32.5"]), "schemathesis");
  const { failed, report } = await new Promise((resolve) => {
    execFile(program, args, { cwd: store.dataDir, env, maxBuffer: 1 << 26 }, (error, stdout, stderr) =>
      resolve({ failed: error !== null, report: stdout + stderr }),
    );
  });
  expect(failed, `${report}\n${store.logs.filter((entry) => entry.includes('"error"')).join("\n")}`).toBe(false);
  if (!callsOut) expect(outbound, "requests that the store tried to make").toEqual([]);

  const replies = readFileSync(env.REPLY_LOG, "utf8")
    .trim()
    .split("\n")
    .map((entry) => JSON.parse(entry));
  const served = replies.filter((reply) => reply.served);
  console.log(`${name}: ${replies.length} requests, of which ${served.length} were served`);
  const reached = new Set(served.map(({ operation }) => operation));
  return [...new Set(replies.map(({ operation }) => operation))].filter((operation) => !reached.has(operation));
}

test.each([
  ["2026-08-25", "examples,coverage,fuzzing"],
  ["2026-04-08", "examples,fuzzing"],
  ["2026-01-23", "examples,fuzzing"],
  ["2026-01-11", "examples,fuzzing"],
])("every operation of %s is reached, with no 5xx and no reply outside its document", async (release, phases) => {
  expect(await fuzz(`openapi-${release}.json`, { release, phases })).toEqual([]);
});

// Orders and settings are fuzzed on separate stores, so that no order's webhook goes to a generated URL.
test.each([
  ["orders", "--include-path-regex", ["ship_order", "refund_order", "list_orders"]],
  ["other operations", "--exclude-path-regex", ["replace_settings", "save_product", "save_discount", "save_platform"]],
])("the merchant's %s give no 5xx and no reply outside the document", async (_part, flag, reached) => {
  const filter = [flag, flag.includes("include") ? "^/merchant/orders" : "^/merchant/(orders|shop)"];
  const unreached = await fuzz("openapi-merchant.json", { phases: "examples,fuzzing", filter });
  expect(unreached.filter((operation) => reached.includes(operation))).toEqual([]);
});

// Connecting a shop is a request to its URL. The stand-in for the network answers each with 502.
test("the merchant's shop operations give no 5xx and no reply outside the document", async () => {
  const filter = ["--include-path-regex", "^/merchant/shop"];
  const unreached = await fuzz("openapi-merchant.json", { phases: "examples,fuzzing", filter, callsOut: true });
  expect(unreached).toContain("connect_shop");
  expect(unreached).not.toContain("get_shop");
});
