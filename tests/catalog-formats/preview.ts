import { ImportError } from "../../src/catalog-formats/format.ts";
import { blobFile, memoryStorage } from "../../src/catalog-formats/memory-storage.ts";
import { openCatalog } from "../../src/catalog-formats/open-catalog.ts";

/** Reads a file with nothing but what the web gives, as a Worker or a page would. */
export async function preview(blob: Blob, options = {}, file = blobFile(blob)) {
  try {
    const catalog = await openCatalog(file, { storage: memoryStorage() }, options);
    const products = [...catalog.products(catalog.currency ?? "USD")];
    return { products, report: catalog.report() };
  } catch (error) {
    if (error instanceof ImportError) return { refusal: error.message };
    throw error;
  }
}
