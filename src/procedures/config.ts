import * as v from "valibot";
import { Settings } from "../../contracts/merchant/settings.ts";
import type { Env } from "../env.ts";
import { askLedger } from "../ledger/connection.ts";
import type { StoreConfig } from "../protocol/store-config.ts";
import { readConfigCopy } from "../search/config-copy.ts";

const FRESH_MS = 5000;
/** How long a request waits for a newer copy before it makes do with the one at hand. */
const PATIENCE_MS = 250;

const copies = new WeakMap<Env["LEDGER"], { config: StoreConfig; freshUntil: number }>();

function keep(env: Env, config: StoreConfig): StoreConfig {
  copies.set(env.LEDGER, { config, freshUntil: Date.now() + FRESH_MS });
  return config;
}

export async function reloadConfig(env: Env, requestId: string): Promise<StoreConfig> {
  return keep(env, await askLedger({ env, requestId }, "getConfig"));
}

/** After a change: this isolate sees it at once, and the others within seconds. */
export async function reloadChangedConfig({ env, requestId }: { env: Env; requestId: string }): Promise<StoreConfig> {
  return keep(env, await askLedger({ env, requestId }, "getCopiedConfig"));
}

/** A replica may lag, so it never takes the isolate back in time. An earlier release may have written it. */
async function reloadFromReplica(env: Env): Promise<StoreConfig> {
  const config: StoreConfig = JSON.parse(await readConfigCopy(env));
  const held = copies.get(env.LEDGER)?.config;
  if (held && held.readAt >= config.readAt) return held;
  return keep(env, { ...config, settings: v.parse(Settings, config.settings) });
}

/**
 * The store's configuration, from the ledger or D1's nearest replica, whichever answers first. So a distant, busy or
 * broken ledger does not hold up browsing. An old copy admits no one to the ledger, which checks the revision.
 */
export async function currentConfig(
  env: Env,
  requestId: string,
  keepAlive: (work: Promise<unknown>) => void,
): Promise<StoreConfig> {
  const copy = copies.get(env.LEDGER);
  if (copy && copy.freshUntil > Date.now()) return copy.config;
  const fromLedger = reloadConfig(env, requestId);
  const sources = [fromLedger, reloadFromReplica(env)];
  keepAlive(Promise.allSettled(sources));
  const first = Promise.any(sources);
  if (!copy) return first.catch(() => fromLedger);
  copy.freshUntil = Date.now() + FRESH_MS;
  await Promise.race([Promise.allSettled([first]), scheduler.wait(PATIENCE_MS)]);
  return (copies.get(env.LEDGER) ?? copy).config;
}
