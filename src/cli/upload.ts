import { MAX_BODY_BYTES } from "../../contracts/limits.ts";
import type { ImportResult, ImportStart } from "../../contracts/merchant/imports.ts";
import type { CatalogProduct } from "../../contracts/merchant/products.ts";
import { awaitIndex, type MerchantClient } from "./merchant-client.ts";
import { counted, explain, type Progress } from "./terminal.ts";

/** Half the limit keeps each request's work small. The rest is room for a product that cannot be split further. */
const BATCH_BYTES = MAX_BODY_BYTES / 2;
const BATCH_PRODUCTS = 2000;

interface Part {
  product: CatalogProduct;
  bytes: number;
}

/** A product too large for one batch goes in parts, whose variants the store adds together. */
function partsOf(product: CatalogProduct): Part[] {
  const bytes = Buffer.byteLength(JSON.stringify(product)) + 1;
  const { variants } = product;
  if (bytes <= BATCH_BYTES || variants.length === 1) return [{ product, bytes }];
  const half = Math.ceil(variants.length / 2);
  return [variants.slice(0, half), variants.slice(half)].flatMap((some) => partsOf({ ...product, variants: some }));
}

function* batchesOf(products: Iterable<CatalogProduct>): Generator<CatalogProduct[]> {
  let batch: CatalogProduct[] = [];
  let size = 0;
  for (const whole of products) {
    for (const { product, bytes } of partsOf(whole)) {
      if (batch.length > 0 && (size + bytes > BATCH_BYTES || batch.length === BATCH_PRODUCTS)) {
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

/** Imports products whole or not at all, and returns once they are searchable. */
export async function uploadCatalog(
  merchant: MerchantClient,
  start: ImportStart,
  products: Iterable<CatalogProduct>,
  progress?: Progress,
): Promise<ImportResult> {
  let id: string | undefined;
  for (const batch of batchesOf(products)) {
    id ??= (await merchant.startImport(start)).id;
    const { variants } = await merchant.addToImport({ id, products: batch });
    progress?.show(() => `Sent ${counted(variants, "variant")}`);
  }
  if (id === undefined) throw new Error("There are no products to import.");
  const result = await merchant.commitImport({ id });
  try {
    await awaitIndex(merchant, (pending) => progress?.show(() => `Indexing, ${counted(pending, "product")} to go`));
  } catch (error) {
    throw new Error(
      `The import is in the store, and search will catch up by itself. Waiting for it failed: ${explain(error)}`,
    );
  }
  return result;
}
