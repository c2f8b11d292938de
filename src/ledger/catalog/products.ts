import { refusal } from "../../../contracts/errors.ts";
import { MAX_PRODUCT_VARIANTS } from "../../../contracts/limits.ts";
import type { Page } from "../../../contracts/merchant/operation.ts";
import type {
  CatalogProduct,
  CatalogVariant,
  ProductQuery,
  VariantChange,
} from "../../../contracts/merchant/products.ts";
import { NO_CURRENCY } from "../../commerce/money.ts";
import { fold } from "../../commerce/text.ts";
import type { LedgerContext } from "../context.ts";
import { after, pageFrom, rowLimit } from "../paging.ts";
import { row, rows, run, scalar, transact } from "../storage.ts";
import { getSettings } from "../store/settings.ts";
import { tryToFeedIndex } from "./index-feed.ts";
import {
  dropSpareVariants,
  PRODUCT_COLUMNS,
  PRODUCT_UPDATE,
  type ProductRow,
  productOf,
  productValues,
  queueForIndex,
  SHARES_STOCK,
  shareStock,
  tooManyVariants,
  VARIANT_COLUMNS,
  VARIANT_UPDATE,
  variantValues,
} from "./rows.ts";

export function listProducts(ledger: LedgerContext, query: ProductQuery): Page<CatalogProduct> {
  const text = query.query?.trim() ?? "";
  const sql = `SELECT * FROM products WHERE id > ?1 AND (
      instr(folded_title, ?2) OR id = ?3 OR number IN (SELECT product FROM variants WHERE id = ?3 OR data ->> 'sku' = ?3)
    ) ORDER BY id LIMIT ?4`;
  const found = rows<ProductRow>(ledger, sql, after(query) ?? "", fold(text), text, rowLimit(query));
  return pageFrom(
    found,
    query,
    ({ id }) => id,
    (product) => productOf(ledger, product),
  );
}

export function getCatalogProduct(ledger: LedgerContext, id: string): CatalogProduct {
  const product = row<ProductRow>(ledger, "SELECT * FROM products WHERE id = ?", id);
  if (!product) throw refusal("not_found", "No product has this id.");
  return productOf(ledger, product);
}

export function hasOwnProducts(ledger: LedgerContext): boolean {
  return row(ledger, "SELECT 1 FROM products WHERE NOT demo LIMIT 1") !== undefined;
}

/** A form that edits one of the variants that share a stock sends the old count for the others. */
function sharedCount(ledger: LedgerContext, product: number, { variants }: CatalogProduct): CatalogVariant | undefined {
  const sharing = variants.filter(({ shared_stock }) => shared_stock);
  if (sharing.length === 0) return undefined;
  const present = scalar(ledger, `SELECT stock AS value FROM variants WHERE product = ? AND ${SHARES_STOCK}`, product);
  const [edited, ...others] = sharing.filter(({ stock }) => stock !== present);
  const rival = others.find(({ stock }) => stock !== edited?.stock);
  if (!rival) return edited ?? sharing[0];
  const path = `$.variants[${variants.indexOf(rival)}].stock`;
  throw refusal(
    "invalid_request",
    `${path} differs from that of a variant that shares its stock. Give them one count.`,
    { path },
  );
}

export function writeProduct(ledger: LedgerContext, product: CatalogProduct, demo: boolean): void {
  const upsert = `INSERT INTO products (${PRODUCT_COLUMNS}, demo) VALUES (?, ?, ?, ?, ?, ?, ?)
    ON CONFLICT (id) DO UPDATE SET ${PRODUCT_UPDATE}, demo = excluded.demo RETURNING number AS value`;
  const number = scalar(ledger, upsert, ...productValues(product), Number(demo)) ?? 0;
  const shared = sharedCount(ledger, number, product);
  run(ledger, "UPDATE variants SET hidden = 1, position = ? WHERE product = ?", MAX_PRODUCT_VARIANTS, number);
  const seen = new Set<string>();
  for (const [position, variant] of product.variants.entries()) {
    const sql = `INSERT INTO variants (${VARIANT_COLUMNS}, product, position) VALUES (?, ?, ?, ?, ?, ?, ?)
      ON CONFLICT (id) DO UPDATE SET ${VARIANT_UPDATE}, position = excluded.position,
      counted_at = iif(stock IS excluded.stock, counted_at, ?) RETURNING product AS value`;
    if (
      scalar(ledger, sql, ...variantValues(variant), number, position, Date.now()) !== number ||
      seen.has(variant.id)
    ) {
      const path = `$.variants[${position}].id`;
      throw refusal("conflict", `${path} is the id of another variant. Give each variant its own.`, { path });
    }
    seen.add(variant.id);
  }
  if (shared) shareStock(ledger, number, shared.id);
  if (!dropSpareVariants(ledger, number)) throw tooManyVariants(product.id);
  queueForIndex(ledger, number);
}

export async function saveProduct(ledger: LedgerContext, product: CatalogProduct): Promise<CatalogProduct> {
  if (getSettings(ledger).currency === NO_CURRENCY) {
    throw refusal("conflict", "The store has no currency yet. Set `currency` in the settings first.");
  }
  transact(ledger, () => writeProduct(ledger, product, false));
  const saved = getCatalogProduct(ledger, product.id);
  await tryToFeedIndex(ledger);
  return saved;
}

export async function changeVariants(ledger: LedgerContext, changes: VariantChange[]): Promise<{ changed: number }> {
  transact(ledger, () => {
    const sql = `UPDATE variants SET price = coalesce(?1, price), stock = coalesce(?2, stock), hidden = coalesce(?3, hidden),
      counted_at = iif(?2 IS NULL, counted_at, ?4) WHERE id = ?5 RETURNING product, ${SHARES_STOCK} AS shares`;
    for (const [index, { id, price, stock, hidden }] of changes.entries()) {
      const values = [price ?? null, stock ?? null, hidden === undefined ? null : Number(hidden), Date.now(), id];
      const { product, shares } = row<{ product: number; shares: number | null }>(ledger, sql, ...values) ?? {};
      const path = `$.variants[${index}].id`;
      if (product === undefined) throw refusal("not_found", `${path} names no variant. Nothing was changed.`, { path });
      if (shares && stock !== undefined) shareStock(ledger, product, id);
      queueForIndex(ledger, product);
    }
  });
  await tryToFeedIndex(ledger);
  return { changed: changes.length };
}
