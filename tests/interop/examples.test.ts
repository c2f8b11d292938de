import { execFile } from "node:child_process";
import { generateKeyPairSync } from "node:crypto";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { run } from "../../scripts/tools.ts";
import { agentFor } from "../support/agent.ts";
import { type Store, startStore } from "../support/store.ts";
import { root } from "../support/suite.ts";
import { GO_CLIENT, PYTHON_ENV, python } from "./clients/toolchains.ts";

const EXAMPLES = join(root, "docs/examples");
const AGENT_PROFILE = "https://agent.example/.well-known/ucp";
const scratch = mkdtempSync(join(tmpdir(), "tillhouse-examples-"));
const commands = { TypeScript: [process.execPath, join(EXAMPLES, "typescript/purchase.ts")] };
let store: Store;

function keyPair(name) {
  const { publicKey, privateKey } = generateKeyPairSync("ec", { namedCurve: "P-256" });
  const path = join(scratch, `${name}.json`);
  writeFileSync(path, JSON.stringify({ ...privateKey.export({ format: "jwk" }), kid: "key-1" }));
  const jwk = { ...publicKey.export({ format: "jwk" }), kid: "key-1" };
  return { jwk, env: { AGENT_PROFILE, AGENT_KEY: path } };
}

function execute([program, ...args], env = {}) {
  const own = { STORE_URL: store.url, ...PYTHON_ENV };
  return promisify(execFile)(program, args, { cwd: GO_CLIENT, env: { ...process.env, ...own, ...env } });
}

async function expectPurchase(language, env) {
  const { stdout } = await execute(commands[language], env);
  expect(stdout).toMatch(/^Declined: .+\nOrdered .+: \S+\n$/);
  const id = stdout.trim().split(" ").at(-1);
  expect(await store.merchant.getMerchantOrder({ id })).toMatchObject({ id });
}

beforeAll(async () => {
  commands.Python = [python(), join(EXAMPLES, "python/purchase.py")];
  commands.Go = [join(scratch, "purchase")];
  run("go", ["build", "-buildvcs=false", "-o", commands.Go[0], "."], { cwd: join(EXAMPLES, "go") });
  run(process.execPath, [join(root, "scripts/package.ts")]);
  store = await startStore();
});

afterAll(async () => {
  await store?.stop();
  rmSync(scratch, { recursive: true });
});

test.each(["TypeScript", "Python", "Go"])("the %s example is declined, pays and reads its order", (language) =>
  expectPurchase(language),
);

test.each([
  ["python/purchase.py", 35],
  ["go/main.go", 65],
])("%s takes at most %i lines", (file, most) => {
  expect(readFileSync(join(EXAMPLES, file), "utf8").trimEnd().split("\n").length).toBeLessThanOrEqual(most);
});

const READINGS = "2026-08-25\nErrorResponse not_found\nProtocolError invalid_profile_url\n";

test("the low-level Python client tells a missing record from a refusal", async () => {
  const { stdout } = await execute([commands.Python[0], join(import.meta.dirname, "client_replies.py")]);
  expect(stdout).toBe(READINGS);
});

test("the low-level Go client tells a missing record from a refusal, and follows an order's events", async () => {
  const agent = agentFor(store);
  const { id } = await agent.cancelOrder((await agent.buy()).order.id);
  const { stdout } = await execute(["go", "run", join(import.meta.dirname, "client_replies.go")], { ORDER_ID: id });
  expect(stdout).toBe(`${READINGS}${id}\ntrue\n`);
});

describe.each(["Python", "Go"])("where every call must be authenticated, the %s example", (language) => {
  const published = keyPair(`${language}-published`);

  beforeAll(async () => {
    const ready = await (await fetch(`${store.url}/sandbox/agents/2026-08-25.json`)).json();
    await store.configure({
      authenticate: ["catalog", "cart", "checkout", "completion", "order"],
      platforms: [{ profile_url: AGENT_PROFILE, profile: { ...ready, keys: [published.jwk] } }],
    });
  });

  test("buys with the key in its profile", () => expectPurchase(language, published.env));

  test("reports the refusal of an unsigned call", () =>
    expect(execute(commands[language], { AGENT_PROFILE })).rejects.toThrow("signature_missing"));

  test("reports the refusal of another key", () =>
    expect(execute(commands[language], keyPair(`${language}-other`).env)).rejects.toThrow("signature_invalid"));
});
