import { MAX_BODY_BYTES } from "../../contracts/limits.ts";
import type { ImportProduct, ImportResult, ImportStart, StockCount } from "../../contracts/merchant/imports.ts";
import { awaitIndex, type MerchantClient } from "./merchant-client.ts";
import { counted, explain, type Progress } from "./terminal.ts";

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
  const bytes = Buffer.byteLength(JSON.stringify(product)) + 1;
  const { variants } = product;
  if (bytes <= MAX_BODY_BYTES / 2 || variants.length === 1) return [{ product, bytes }];
  const half = Math.ceil(variants.length / 2);
  return [variants.slice(0, half), variants.slice(half)].flatMap((some) => partsOf({ ...product, variants: some }));
}

function* batchesOf(products: Iterable<ImportProduct>): Generator<ImportProduct[]> {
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

/** Sends a file's contents to an import, and returns its id. `open` is called once there is something to send. */
export async function sendContents(
  merchant: MerchantClient,
  open: () => Promise<{ id: string }>,
  contents: Contents,
  progress?: Progress,
): Promise<string> {
  let id: string | undefined;
  const batches =
    "counts" in contents
      ? countBatchesOf(contents.counts).map((counts) => ({ counts }))
      : batchesOf(contents.products).map((products) => ({ products }));
  for (const batch of batches) {
    id ??= (await open()).id;
    const { variants } = await ("counts" in batch
      ? merchant.addCountsToImport({ id, ...batch })
      : merchant.addToImport({ id, ...batch }));
    progress?.show(() => `Sent ${counted(variants, "variant")}`);
  }
  if (id === undefined) throw new Error("There are no products to import.");
  return id;
}

/** Imports products whole or not at all, and returns once they are searchable. */
export function uploadCatalog(
  merchant: MerchantClient,
  start: ImportStart,
  products: Iterable<ImportProduct>,
): Promise<ImportResult> {
  return upload(merchant, start, { products });
}

export async function upload(
  merchant: MerchantClient,
  start: ImportStart,
  contents: Contents,
  progress?: Progress,
): Promise<ImportResult> {
  const id = await sendContents(merchant, () => merchant.startImport(start), contents, progress);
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
