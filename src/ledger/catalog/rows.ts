import type { CatalogProduct, CatalogVariant } from "../../../contracts/merchant/products.ts";
import { fold } from "../../commerce/text.ts";
import type { LedgerContext } from "../context.ts";
import { rows, run } from "../storage.ts";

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
  return { id, price, stock: stock ?? undefined, reserved, hidden: hidden === 1, ...JSON.parse(data) };
}

export function productOf(ledger: LedgerContext, { number, id, title, hidden, data }: ProductRow): CatalogProduct {
  const variants = rows<VariantRow>(ledger, "SELECT * FROM variants WHERE product = ? ORDER BY position", number);
  return { id, title, hidden: hidden === 1, ...JSON.parse(data), variants: variants.map(variantOf) };
}

/** Notes that the search index has yet to hear of a product's change. */
export function queueForIndex(ledger: LedgerContext, product: number): void {
  run(ledger, "INSERT OR REPLACE INTO index_queue (product) VALUES (?)", product);
  ledger.wakeBy(Math.max(Date.now(), ledger.index.retryAt));
}
