import * as v from "valibot";
import { Discount } from "../../contracts/merchant/discounts.ts";
import { CatalogProduct } from "../../contracts/merchant/products.ts";
import { Settings } from "../../contracts/merchant/settings.ts";
import { isSandbox } from "../env.ts";
import { generateSigningKey } from "../protocol/keys.ts";
import { type Books, readMeta, transact } from "./books.ts";
import { demoProducts } from "./demo/products.ts";
import { DEMO_DISCOUNTS, DEMO_SETTINGS } from "./demo/settings.ts";
import { saveDiscount } from "./discounts.ts";
import { rebuildIndex, tryToFeedIndex } from "./index-feed.ts";
import { writeKeyRing } from "./keys.ts";
import { migrate } from "./migrations.ts";
import { writeProduct } from "./products.ts";
import { writeSettings } from "./store.ts";

function stockDemoStore(books: Books): void {
  writeSettings(books, v.parse(Settings, DEMO_SETTINGS));
  for (const product of demoProducts()) writeProduct(books, v.parse(CatalogProduct, product), true);
  for (const discount of DEMO_DISCOUNTS) saveDiscount(books, v.parse(Discount, discount));
}

/** Runs before the ledger takes any call: migrates it and, the first time, sets the store up. */
export async function openBooks(books: Books): Promise<void> {
  transact(books, () => migrate(books));
  books.wakeBy(Date.now());
  if (readMeta(books, "signing_keys")) return;
  const current = await generateSigningKey();
  transact(books, () => {
    writeKeyRing(books, { current, retired: [] });
    if (isSandbox(books.env)) stockDemoStore(books);
    rebuildIndex(books);
  });
  await tryToFeedIndex(books);
}
