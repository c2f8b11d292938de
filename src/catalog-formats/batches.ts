import { MAX_BODY_BYTES } from "../../contracts/limits.ts";
import type { ImportProduct, StockCount } from "../../contracts/merchant/imports.ts";

/** The store stages a batch in one go, while checkouts wait, so a batch is far below what a request may hold. */
const BATCH_BYTES = 128 * 1024;
const BATCH_COUNTS = 300;

/** What a file holds. Each can be read once. */
export type Contents = { products: Iterable<ImportProduct> } | { counts: Iterable<StockCount> };

interface Part {
  product: ImportProduct;
  bytes: number;
}

/** A product too large for one request goes in parts, whose variants the store adds together. */
function partsOf(product: ImportProduct): Part[] {
  const bytes = new TextEncoder().encode(JSON.stringify(product)).length + 1;
  const { variants } = product;
  if (bytes <= MAX_BODY_BYTES / 2 || variants.length === 1) return [{ product, bytes }];
  const half = Math.ceil(variants.length / 2);
  return [variants.slice(0, half), variants.slice(half)].flatMap((some) => partsOf({ ...product, variants: some }));
}

function* productBatchesOf(products: Iterable<ImportProduct>): Generator<ImportProduct[]> {
  let batch: ImportProduct[] = [];
  let size = 0;
  for (const whole of products) {
    for (const { product, bytes } of partsOf(whole)) {
      if (batch.length > 0 && size + bytes > BATCH_BYTES) {
        yield batch;
        batch = [];
        size = 0;
      }
      batch.push(product);
      size += bytes;
    }
  }
  if (batch.length > 0) yield batch;
}

function* countBatchesOf(counts: Iterable<StockCount>): Generator<StockCount[]> {
  const batch: StockCount[] = [];
  for (const count of counts) if (batch.push(count) === BATCH_COUNTS) yield batch.splice(0);
  if (batch.length > 0) yield batch;
}

/** A file's contents as the bodies of requests that add to an import. */
export function* batchesOf(contents: Contents): Generator<{ products: ImportProduct[] } | { counts: StockCount[] }> {
  if ("counts" in contents) for (const counts of countBatchesOf(contents.counts)) yield { counts };
  else for (const products of productBatchesOf(contents.products)) yield { products };
}
