import type { ImportProduct, ImportResult, StockCount, StockMode } from "../../../contracts/merchant/imports.ts";
import { emptyTally, resultOf } from "../../commerce/catalog/import-report.ts";
import type { LedgerContext } from "../context.ts";
import { readMeta, row, transact, writeMeta } from "../storage.ts";
import { matchCounts } from "./count-matching.ts";
import { applyImportTo } from "./import-apply.ts";
import { deleteIfEmpty, dropProduct, dropVariant, type Merge, takeCounts, takeProduct } from "./import-merge.ts";

/** News of a few products, from a shop's webhook, sweep or stock check. Prices are in the store's currency. */
export interface CatalogUpdate {
  /** A moment no later than the one at which the source was read. */
  as_of: number;
  /** Left out, `available`. */
  stock?: StockMode | undefined;
  products?: readonly ImportProduct[] | undefined;
  /** `products` list all their variants, so the others are hidden. */
  whole?: boolean | undefined;
  forwarded?: Merge["forwarded"];
  counts?: readonly StockCount[] | undefined;
  /** The ids of products or variants that the source no longer has. */
  removed?: readonly string[] | undefined;
}

const SHOP_READ = "shop_read_at";

/** A whole import stamps only the rows that it changes. This stands for the rest. */
export function noteShopRead(ledger: LedgerContext, at: number): void {
  writeMeta(ledger, SHOP_READ, Math.max(at, readMeta<number>(ledger, SHOP_READ) ?? 0));
}

function remove(ledger: LedgerContext, merge: Merge, id: string): void {
  const sql = "SELECT p.id FROM variants AS v JOIN products AS p ON number = product WHERE v.id = ?";
  const owner = row<{ id: string }>(ledger, sql, id)?.id;
  if (owner === undefined || owner === id) dropProduct(ledger, merge, id);
  else dropVariant(ledger, merge, owner, id);
}

/** Applies an update in one transaction. What is older than the store's own knowledge is left out, so any order is safe. */
export function applyUpdate(ledger: LedgerContext, update: CatalogUpdate): ImportResult {
  const { stock: mode = "available", whole = false, products = [], counts = [], removed = [] } = update;
  const terms = { mode, at: Math.min(update.as_of, Date.now()), dated: true, whole, newCurrency: false };
  const merge: Merge = { terms, tally: emptyTally(), writes: "everything", forwarded: update.forwarded };
  if (terms.at < (readMeta<number>(ledger, SHOP_READ) ?? 0)) return resultOf(merge.tally, mode);
  return transact(ledger, () => {
    applyImportTo(ledger, [
      ...products.flatMap(({ id, variants }) => [id, ...variants.map((variant) => variant.id)]),
      ...counts.flatMap(({ id, handle }) => id ?? handle ?? []),
      ...removed,
    ]);
    for (const loser of products.flatMap((product) => takeProduct(ledger, merge, product)))
      deleteIfEmpty(ledger, loser);
    const matched = Map.groupBy(matchCounts(ledger, counts, merge.tally), ({ product_id }) => product_id);
    applyImportTo(ledger, [...matched.keys()]);
    for (const [productId, some] of matched) takeCounts(ledger, merge, productId, some);
    for (const id of removed) remove(ledger, merge, id);
    return resultOf(merge.tally, mode);
  });
}
