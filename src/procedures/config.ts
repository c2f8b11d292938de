import type { Env } from "../env.ts";
import { askLedger } from "../ledger/connection.ts";
import type { StoreConfig } from "../protocol/store-config.ts";

const FRESH_MS = 5000;
/** How long a request waits for a newer copy before it makes do with the one at hand. */
const PATIENCE_MS = 250;

const copies = new WeakMap<Env["LEDGER"], { config: StoreConfig; freshUntil: number }>();

export async function reloadConfig(env: Env, requestId: string): Promise<StoreConfig> {
  const config = await askLedger({ env, requestId }, "getConfig");
  copies.set(env.LEDGER, { config, freshUntil: Date.now() + FRESH_MS });
  return config;
}

/**
 * The store's configuration, a few seconds old at most while the ledger answers. A busy or broken ledger does not
 * hold up browsing, and an old copy admits no one to the ledger, which checks the revision.
 */
export async function currentConfig(
  env: Env,
  requestId: string,
  keepAlive: (work: Promise<unknown>) => void,
): Promise<StoreConfig> {
  const copy = copies.get(env.LEDGER);
  if (!copy) return reloadConfig(env, requestId);
  if (copy.freshUntil > Date.now()) return copy.config;
  copy.freshUntil = Date.now() + FRESH_MS;
  const reloading = Promise.allSettled([reloadConfig(env, requestId)]);
  keepAlive(reloading);
  await Promise.race([reloading, scheduler.wait(PATIENCE_MS)]);
  return (copies.get(env.LEDGER) ?? copy).config;
}
