import type { CatalogPage } from "../../shops/connector.ts";
import { applyUpdate } from "../catalog/updates.ts";
import type { LedgerContext } from "../context.ts";
import { rows, run } from "../storage.ts";
import { withholdsTestOrders } from "./order-queue.ts";
import { queueNotices, shopOffers } from "./records.ts";

/** Merges what the shop said of some products, and returns the warnings. Call it inside a transaction. */
export function applyPage(
  ledger: LedgerContext,
  { products, gone = [], warnings = [] }: CatalogPage,
  readAt: number,
): string[] {
  const forget =
    "DELETE FROM shop_items WHERE product_reference IN (SELECT value FROM json_each(?)) RETURNING product_id";
  const named = JSON.stringify([...gone, ...products.map(({ reference }) => reference)]);
  const before = new Set(rows<{ product_id: string }>(ledger, forget, named).map(({ product_id }) => product_id));
  for (const { reference, product, variants } of products) {
    before.delete(product.id);
    const sql = "INSERT OR REPLACE INTO shop_items SELECT key, value, ?, ?, ? FROM json_each(?)";
    run(ledger, sql, product.id, reference, readAt, JSON.stringify(variants));
  }
  const update = { as_of: readAt, whole: true, products: products.map(({ product }) => product), removed: [...before] };
  const forwarded = shopOffers(ledger, "order") && !withholdsTestOrders(ledger);
  return [...warnings, ...applyUpdate(ledger, { ...update, forwarded }).warnings];
}

/**
 * A product can slip between two pages while the shop changes, so one that a whole reading lacked is not hidden at
 * once. The shop is asked about it by name.
 */
export function askAboutUnseen(ledger: LedgerContext, since: number): void {
  const sql = "SELECT DISTINCT product_reference AS reference FROM shop_items WHERE read_at < ?";
  const unseen = rows<{ reference: string }>(ledger, sql, since).map(({ reference }) => reference);
  queueNotices(ledger, "product", unseen);
}

const FOREIGN = "FROM products WHERE NOT hidden AND id NOT IN (SELECT product_id FROM shop_items)";

/** The ids of products on sale that did not come from the shop. */
export function foreignProducts(ledger: LedgerContext): string[] {
  return rows<{ id: string }>(ledger, `SELECT id ${FOREIGN}`).map(({ id }) => id);
}
