import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { connect, unwrap } from "../../src/client/index.ts";
import { payWith, readyCheckout } from "../support/agent.ts";
import { newKey, publicHalf } from "../support/keys.ts";
import { expectOfficial } from "../support/official.ts";
import { openShop } from "../support/shop.ts";
import { json, output, tillhouse } from "./run.ts";

const { store, receiver } = await openShop({ settings: { ap2: true, authenticate: ["checkout", "completion"] } });

function folder() {
  const cwd = mkdtempSync(join(tmpdir(), "tillhouse-agent-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  return { cwd, read: (name) => JSON.parse(readFileSync(join(cwd, name), "utf8")) };
}

test("the profile and the key that it writes sign a purchase, with a mandate and a webhook", async () => {
  const { cwd, read } = folder();
  const printed = await output(["agent", "init", "--ap2", "--webhook-url", receiver.webhookUrl], { cwd });
  const [profile, signingKey] = [read("agent/profile.json"), read("agent-key.json")];
  expectOfficial("2026-08-25", "agentProfile", profile);
  expect(printed).toMatch(/Host the profile at an HTTPS URL/);
  expect(printed + JSON.stringify(profile)).not.toContain(signingKey.d);
  expect(statSync(join(cwd, "agent-key.json")).mode & 0o777).toBe(0o600);

  const client = await connect(store.url, { profile: receiver.serve(profile), signingKey });
  const checkout = unwrap(await client.createCheckout(readyCheckout()));
  const ap2 = { checkout_mandate: await client.createMandate(checkout) };
  const { order } = unwrap(await client.completeCheckout({ id: checkout.id, ...payWith(), ap2 }));
  expect(await receiver.waitForWebhooks()).toMatchObject([{ body: { id: order.id } }]);
});

test("a key that exists is kept, and a profile is replaced only with --force", async () => {
  const { cwd, read } = folder();
  const key = newKey("Ed25519");
  writeFileSync(join(cwd, "agent-key.json"), JSON.stringify(key));
  expect(await json(["agent", "init"], { cwd })).toMatchObject({ kid: key.kid, new_key: false });
  expect(await tillhouse(["agent", "init", "--ap2"], { cwd })).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("--force"),
  });
  expect(JSON.stringify(read("agent/profile.json"))).not.toContain("ap2");
  await output(["agent", "init", "--ap2", "--force"], { cwd });
  expect(JSON.stringify(read("agent/profile.json"))).toContain("ap2");
  expect(read("agent/profile.json").keys).toMatchObject([publicHalf(key)]);
  expect(read("agent-key.json")).toEqual(key);
});

test.each([
  [["."], "would be hosted"],
  [["--webhook-url", "http://agent.example/hooks"], "must be an HTTPS URL"],
])("agent init %j is refused, and writes nothing", async (args, complaint) => {
  const { cwd } = folder();
  const { code, stderr } = await tillhouse(["agent", "init", ...args], { cwd });
  expect([code, stderr, readdirSync(cwd)]).toEqual([1, expect.stringContaining(complaint), []]);
});

test("a key file that is not a private key is refused without being quoted", async () => {
  const { cwd } = folder();
  writeFileSync(join(cwd, "agent-key.json"), '{"d": secret');
  const { stderr } = await tillhouse(["agent", "init"], { cwd });
  expect(stderr).toContain("is not a private");
  expect(stderr).not.toContain("secret");
  expect(existsSync(join(cwd, "agent"))).toBe(false);
});
