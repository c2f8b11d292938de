import { cpSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { output } from "../cli/run.ts";
import { agentFor } from "../support/agent.ts";
import { root } from "../support/suite.ts";
import { startStagedStore } from "./staged-store.ts";

export const FIXTURES = join(root, "tests/fixtures");
export const MINUTE = 60_000;

/** An agent for each of the fixture's platforms, with the API key that it was given. */
export function callersOf(store, platforms) {
  const agents = Object.fromEntries(
    Object.entries(platforms).map(([name, { profile, key }]) => [
      name,
      agentFor(store, { profile, headers: { "x-api-key": key } }),
    ]),
  );
  const merchant = agentFor(store, { headers: { authorization: `Bearer ${store.token}`, "ucp-agent": undefined } });

  /** A reply without the parts that are not stored: its envelope and its fresh signature. */
  async function read(caller, path) {
    const { ucp: _envelope, ...body } = await (agents[caller] ?? merchant).call("GET", path);
    if (body.ap2?.merchant_authorization) delete body.ap2;
    return body;
  }
  return { ...agents, read };
}

/** Opens what `make-busy.ts` stored, some time `after` it stopped. `meanwhile` changes Stripe and the receivers first. */
export async function openBusyStore(name, { from = "data folder", after = MINUTE, meanwhile = undefined } = {}) {
  const folder = join(FIXTURES, name);
  const facts = JSON.parse(readFileSync(join(folder, "facts.json"), "utf8"));
  const lastDay = Date.parse(facts.last_day);
  const dataDir = mkdtempSync(join(tmpdir(), "tillhouse-busy-"));
  if (from === "data folder") cpSync(join(folder, "data"), dataDir, { recursive: true });
  const staged = await startStagedStore({
    time: lastDay + after,
    dataDir,
    prepare(world) {
      const { intents, refunds } = structuredClone(facts.payments);
      for (const intent of intents) world.stripe.account.keep(intent);
      for (const [id, list] of refunds) world.stripe.account.refunds.set(id, list);
      meanwhile?.(world, facts);
    },
  });
  const stop = () => staged.stop().finally(() => rmSync(dataDir, { recursive: true, force: true }));
  try {
    if (from === "backup") await output(["restore", join(folder, "backup.jsonl")], { store: staged.store });
  } catch (error) {
    await stop();
    throw error;
  }
  return { ...staged, ...callersOf(staged.store, facts.platforms), facts, lastDay, stop };
}
