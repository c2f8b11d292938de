import { refusal } from "../../../contracts/errors.ts";
import { MAX_PRODUCT_VARIANTS } from "../../../contracts/limits.ts";
import type { Page } from "../../../contracts/merchant/operation.ts";
import type { CatalogProduct, ProductQuery, VariantChange } from "../../../contracts/merchant/products.ts";
import { NO_CURRENCY } from "../../commerce/money.ts";
import { fold } from "../../commerce/text.ts";
import type { LedgerContext } from "../context.ts";
import { after, pageFrom, rowLimit } from "../paging.ts";
import { row, rows, run, scalar, transact } from "../storage.ts";
import { getSettings } from "../store/settings.ts";
import { tryToFeedIndex } from "./index-feed.ts";
import {
  PRODUCT_COLUMNS,
  PRODUCT_UPDATE,
  type ProductRow,
  productOf,
  productValues,
  queueForIndex,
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

/** Hidden variants pile up as a product is replaced again and again. Past the limit, they make way. */
export function fitVariants(ledger: LedgerContext, product: number, id: string): void {
  const excess = (): number =>
    (scalar(ledger, "SELECT count(*) AS value FROM variants WHERE product = ?", product) ?? 0) - MAX_PRODUCT_VARIANTS;
  if (excess() <= 0) return;
  const spare = "SELECT id FROM variants WHERE product = ? AND hidden AND NOT reserved ORDER BY position DESC LIMIT ?";
  run(ledger, `DELETE FROM variants WHERE id IN (${spare})`, product, excess());
  if (excess() > 0) {
    throw refusal(
      "request_too_large",
      `"${id}" would have more than ${MAX_PRODUCT_VARIANTS} variants. Split it, or import with --replace.`,
    );
  }
}

export function writeProduct(ledger: LedgerContext, product: CatalogProduct, demo: boolean): void {
  const upsert = `INSERT INTO products (${PRODUCT_COLUMNS}, demo) VALUES (?, ?, ?, ?, ?, ?, ?)
    ON CONFLICT (id) DO UPDATE SET ${PRODUCT_UPDATE}, demo = excluded.demo RETURNING number AS value`;
  const number = scalar(ledger, upsert, ...productValues(product), Number(demo)) ?? 0;
  run(ledger, "UPDATE variants SET hidden = 1, position = ? WHERE product = ?", MAX_PRODUCT_VARIANTS, number);
  const seen = new Set<string>();
  for (const [position, variant] of product.variants.entries()) {
    const sql = `INSERT INTO variants (${VARIANT_COLUMNS}, product, position) VALUES (?, ?, ?, ?, ?, ?, ?)
      ON CONFLICT (id) DO UPDATE SET ${VARIANT_UPDATE}, position = excluded.position RETURNING product AS value`;
    if (scalar(ledger, sql, ...variantValues(variant), number, position) !== number || seen.has(variant.id)) {
      const path = `$.variants[${position}].id`;
      throw refusal("conflict", `${path} is the id of another variant. Give each variant its own.`, { path });
    }
    seen.add(variant.id);
  }
  fitVariants(ledger, number, product.id);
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
    const sql = `UPDATE variants SET price = coalesce(?, price), stock = coalesce(?, stock), hidden = coalesce(?, hidden)
      WHERE id = ? RETURNING product AS value`;
    for (const [index, { id, price, stock, hidden }] of changes.entries()) {
      const product = scalar(
        ledger,
        sql,
        price ?? null,
        stock ?? null,
        hidden === undefined ? null : Number(hidden),
        id,
      );
      const path = `$.variants[${index}].id`;
      if (product === undefined) throw refusal("not_found", `${path} names no variant. Nothing was changed.`, { path });
      queueForIndex(ledger, product);
    }
  });
  await tryToFeedIndex(ledger);
  return { changed: changes.length };
}
