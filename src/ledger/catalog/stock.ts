import { MAX_STOCK } from "../../../contracts/limits.ts";
import type { DraftLine } from "../../commerce/baskets/draft.ts";
import type { Offer } from "../../commerce/baskets/lines.ts";
import { sellable, variantTitle } from "../../commerce/catalog/listing.ts";
import type { Restock } from "../../commerce/orders/life.ts";
import type { LedgerContext } from "../context.ts";
import { row, rows, run } from "../storage.ts";
import { applyImportTo } from "./import-apply.ts";
import { queueForIndex, RESERVED, SHARES_STOCK, shareStock, type VariantRow, variantOf } from "./rows.ts";
import { recordRestock } from "./sales.ts";

type OfferRow = VariantRow & { product_id: string; title: string; image_url: string | null };

/** The variants on sale among those that the lines name. */
export function offersFor(ledger: LedgerContext, lines: readonly DraftLine[]): Map<string, Offer> {
  const ids = lines.map(({ variant_id }) => variant_id);
  applyImportTo(ledger, ids);
  const sql = `SELECT v.id, v.price, v.stock, ${RESERVED} AS reserved, v.data, p.id AS product_id, p.title, p.image_url
    FROM json_each(?) AS asked CROSS JOIN variants AS v ON v.id = asked.value CROSS JOIN products AS p ON p.number = v.product
    WHERE NOT v.hidden AND NOT p.hidden`;
  const offers = new Map<string, Offer>();
  for (const found of rows<OfferRow>(ledger, sql, JSON.stringify(ids))) {
    const variant = variantOf(found);
    offers.set(variant.id, {
      variant_id: variant.id,
      product_id: found.product_id,
      title: variantTitle(found.title, variant.options),
      price: variant.price,
      image_url: variant.image_url ?? found.image_url ?? undefined,
      sku: variant.sku,
      grams: variant.grams,
      digital: variant.digital,
      taxable: variant.taxable,
      tax_class: variant.tax_class,
      available: sellable(variant),
      shared_stock: variant.shared_stock,
    });
  }
  return offers;
}

/** Untracked variants are counted too, since tracking may be turned on while a payment is under way. */
export function reserve(ledger: LedgerContext, lines: readonly Restock[], sign: 1 | -1): void {
  for (const { variant_id, quantity } of lines) {
    run(ledger, "UPDATE variants SET reserved = reserved + ? WHERE id = ?", sign * quantity, variant_id);
  }
}

/** The index knows only whether there is stock, so it hears only when that changes. */
function move(ledger: LedgerContext, variantId: string, stockChange: number, reservedChange: number): void {
  const sql = `UPDATE variants SET stock = max(-${MAX_STOCK}, min(stock + ?, ${MAX_STOCK})), reserved = reserved + ?
    WHERE id = ? RETURNING stock, product, ${SHARES_STOCK} AS shares`;
  const moved = row<{ stock: number | null; product: number; shares: number | null }>(
    ledger,
    sql,
    stockChange,
    reservedChange,
    variantId,
  );
  if (moved?.shares) shareStock(ledger, moved.product, variantId);
  if (moved && moved.stock !== null && moved.stock > 0 !== moved.stock - stockChange > 0)
    queueForIndex(ledger, moved.product);
}

/** Turns a reservation into a sale. */
export function sell(ledger: LedgerContext, lines: readonly Restock[]): void {
  applyImportTo(
    ledger,
    lines.map(({ variant_id }) => variant_id),
  );
  for (const { variant_id, quantity } of lines) move(ledger, variant_id, -quantity, -quantity);
}

export function restock(ledger: LedgerContext, orderId: string, lines: readonly Restock[]): void {
  applyImportTo(
    ledger,
    lines.map(({ variant_id }) => variant_id),
  );
  for (const { variant_id, quantity } of lines) {
    if (recordRestock(ledger, orderId, variant_id, quantity)) move(ledger, variant_id, quantity, 0);
  }
}
