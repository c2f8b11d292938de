import * as v from "valibot";
import { Discount } from "../../contracts/merchant/discounts.ts";
import { CatalogProduct } from "../../contracts/merchant/products.ts";
import { Settings } from "../../contracts/merchant/settings.ts";
import { isSandbox } from "../env.ts";
import { generateSigningKey } from "../protocol/keys.ts";
import { resumeBackups } from "./backup/resuming.ts";
import { saveDiscount } from "./catalog/discounts.ts";
import { rebuildIndex, tryToFeedIndex } from "./catalog/index-feed.ts";
import { writeProduct } from "./catalog/products.ts";
import type { LedgerContext } from "./context.ts";
import { migrate } from "./migrations.ts";
import { readMeta, transact } from "./storage.ts";
import { demoProducts } from "./store/demo-products.ts";
import { DEMO_DISCOUNTS, DEMO_SETTINGS } from "./store/demo-settings.ts";
import { enterStage } from "./store/going-live.ts";
import { writeKeyRing } from "./store/keys.ts";
import { writeSettings } from "./store/settings.ts";

function stockDemoStore(ledger: LedgerContext): void {
  writeSettings(ledger, v.parse(Settings, DEMO_SETTINGS));
  for (const product of demoProducts()) writeProduct(ledger, v.parse(CatalogProduct, product), true);
  for (const discount of DEMO_DISCOUNTS) saveDiscount(ledger, v.parse(Discount, discount));
}

/** Runs before the ledger takes any call: migrates it and, the first time, sets the store up. */
export async function startLedger(ledger: LedgerContext): Promise<void> {
  transact(ledger, () => {
    resumeBackups(ledger);
    migrate(ledger);
  });
  ledger.wakeBy(Date.now());
  if (readMeta(ledger, "signing_keys")) {
    // Waiting for the index keeps the demo's products out of a live store's first search.
    if (transact(ledger, () => enterStage(ledger))) await tryToFeedIndex(ledger);
    return;
  }
  const current = await generateSigningKey();
  transact(ledger, () => {
    writeKeyRing(ledger, { current, retired: [] });
    if (isSandbox(ledger.env)) stockDemoStore(ledger);
    enterStage(ledger);
    rebuildIndex(ledger);
  });
  await tryToFeedIndex(ledger);
}
