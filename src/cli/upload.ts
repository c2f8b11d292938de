import type { ImportProduct, ImportResult, ImportStart } from "../../contracts/merchant/imports.ts";
import { batchesOf, type Contents } from "../catalog-formats/batches.ts";
import { awaitIndex, type MerchantClient } from "./merchant-client.ts";
import { counted, explain, type Progress } from "./terminal.ts";

/** Sends a file's contents to an import, and returns its id. `open` is called once there is something to send. */
export async function sendContents(
  merchant: MerchantClient,
  open: () => Promise<{ id: string }>,
  contents: Contents,
  progress?: Progress,
): Promise<string> {
  let id: string | undefined;
  for (const batch of batchesOf(contents)) {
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
