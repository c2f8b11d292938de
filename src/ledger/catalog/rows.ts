import { type Refusal, refusal } from "../../../contracts/errors.ts";
import { MAX_PRODUCT_VARIANTS } from "../../../contracts/limits.ts";
import type { CatalogProduct, CatalogVariant } from "../../../contracts/merchant/products.ts";
import { fold } from "../../commerce/text.ts";
import type { LedgerContext } from "../context.ts";
import { rows, run, scalar } from "../storage.ts";

export type ProductRow = { number: number; id: string; title: string; hidden: number; data: string };
export type VariantRow = {
  id: string;
  price: number;
  stock: number | null;
  reserved: number;
  hidden: number;
  data: string;
};

/** The stored columns in the order of `PRODUCT_COLUMNS`. What a query filters on or changes stays out of `data`. */
export function productValues({ id, title, hidden, variants: _own, ...rest }: CatalogProduct): SqlStorageValue[] {
  return [id, title, fold(title), rest.images[0]?.url ?? null, Number(hidden), JSON.stringify(rest)];
}
export const PRODUCT_COLUMNS = "id, title, folded_title, image_url, hidden, data";
export const PRODUCT_UPDATE = `title = excluded.title, folded_title = excluded.folded_title,
  image_url = excluded.image_url, hidden = excluded.hidden, data = excluded.data`;

export function variantValues({
  id,
  price,
  stock,
  hidden,
  reserved: _theStores,
  ...rest
}: CatalogVariant): SqlStorageValue[] {
  return [id, price, stock ?? null, Number(hidden), JSON.stringify(rest)];
}
export const VARIANT_COLUMNS = "id, price, stock, hidden, data";
export const VARIANT_UPDATE =
  "price = excluded.price, stock = excluded.stock, hidden = excluded.hidden, data = excluded.data";

export function variantOf({ id, price, stock, reserved, hidden, data }: VariantRow): CatalogVariant {
  return { id, price, stock: stock ?? undefined, reserved, hidden: hidden > 0, ...JSON.parse(data) };
}

export function productFactsOf({ id, title, hidden, data }: ProductRow): Omit<CatalogProduct, "variants"> {
  return { id, title, hidden: hidden > 0, ...JSON.parse(data) };
}

export function productOf(ledger: LedgerContext, product: ProductRow): CatalogProduct {
  const variants = rows<VariantRow>(
    ledger,
    "SELECT * FROM variants WHERE product = +? ORDER BY position",
    product.number,
  );
  return { ...productFactsOf(product), variants: variants.map(variantOf) };
}

/** Variants that share their product's stock each hold a copy of the count, but only their own reservations. */
export const SHARES_STOCK = "data ->> 'shared_stock'";
/** For a row of `variants AS v`: all that is reserved of the stock that it draws on. */
export const RESERVED = `iif(v.${SHARES_STOCK},
  (SELECT sum(s.reserved) FROM variants AS s WHERE s.product = v.product AND s.${SHARES_STOCK}), v.reserved)`;

/** Gives a variant's count to those that share its stock. */
export function shareStock(ledger: LedgerContext, product: number, variantId: string): void {
  const sql = `UPDATE variants SET (stock, counted, counted_at) = (SELECT stock, counted, counted_at FROM variants WHERE id = ?1)
    WHERE product = ?2 AND id != ?1 AND ${SHARES_STOCK}`;
  run(ledger, sql, variantId, product);
}

/** Hidden variants pile up as a product is replaced again and again. Past the limit, they make way. Returns whether it then fits. */
export function dropSpareVariants(ledger: LedgerContext, product: number): boolean {
  const excess = (): number =>
    (scalar(ledger, "SELECT count(*) AS value FROM variants WHERE product = ?", product) ?? 0) - MAX_PRODUCT_VARIANTS;
  if (excess() <= 0) return true;
  const spare =
    "SELECT id FROM variants WHERE product = ? AND hidden AND NOT reserved ORDER BY hidden DESC, position DESC LIMIT ?";
  run(ledger, `DELETE FROM variants WHERE id IN (${spare})`, product, excess());
  return excess() <= 0;
}

export function tooManyVariants(productId: string): Refusal {
  const content = `"${productId}" would have more than ${MAX_PRODUCT_VARIANTS} variants. Split it, or import with --replace.`;
  return refusal("request_too_large", content);
}

/** Notes that the search index has yet to hear of a product's change. */
export function queueForIndex(ledger: LedgerContext, product: number): void {
  run(ledger, "INSERT OR REPLACE INTO index_queue (product) VALUES (?)", product);
  ledger.wakeBy(Math.max(Date.now(), ledger.index.retryAt));
}
