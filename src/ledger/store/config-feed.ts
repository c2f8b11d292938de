import { SECOND } from "../../commerce/time.ts";
import { logFault } from "../../log.ts";
import type { StoreConfig } from "../../protocol/store-config.ts";
import { writeConfigCopy } from "../../search/config-copy.ts";
import type { LedgerContext } from "../context.ts";
import { getConfig } from "./keys.ts";
import { storeOf } from "./settings.ts";

const RETRY_DELAY = 2 * SECOND;
/** How long a merchant's change waits for D1. */
const PATIENCE = SECOND;

async function copyUntilCurrent(ledger: LedgerContext): Promise<void> {
  try {
    while (ledger.configCopy.revision !== storeOf(ledger).revision) {
      const config = getConfig(ledger);
      await writeConfigCopy(ledger.env, config);
      ledger.configCopy.revision = config.revision;
    }
  } catch (error) {
    logFault("config_copy_failed", error);
    ledger.wakeBy(Date.now() + RETRY_DELAY);
  }
}

/** One write at a time, so that an older configuration never overwrites a newer one. */
function copyConfig(ledger: LedgerContext): Promise<void> {
  const { configCopy } = ledger;
  if (configCopy.revision === storeOf(ledger).revision) return Promise.resolve();
  configCopy.writing ??= copyUntilCurrent(ledger).finally(() => {
    configCopy.writing = undefined;
  });
  return configCopy.writing;
}

/** The alarm's task: copies the configuration to D1 after each change, and each start. */
export function keepConfigCopied(ledger: LedgerContext): [] {
  void copyConfig(ledger);
  return [];
}

/** For after a change, so that D1 has it by the time that the merchant hears of success. */
export async function getCopiedConfig(ledger: LedgerContext): Promise<StoreConfig> {
  await Promise.race([copyConfig(ledger), scheduler.wait(PATIENCE)]);
  return getConfig(ledger);
}
