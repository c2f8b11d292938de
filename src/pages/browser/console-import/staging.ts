import type { ImportPreview, ImportProduct, ImportStart } from "../../../../contracts/merchant/imports.ts";
import type { Answers } from "../../../catalog-formats/ambiguity.ts";
import { batchesOf } from "../../../catalog-formats/batches.ts";
import { ImportError } from "../../../catalog-formats/format.ts";
import { blobFile, memoryStorage } from "../../../catalog-formats/memory-storage.ts";
import { type ImportReport, openCatalog } from "../../../catalog-formats/open-catalog.ts";
import { NO_CURRENCY } from "../../../commerce/money.ts";
import { counted, OPTION_LABELS } from "../../console/import/wording.ts";
import { call } from "./store.ts";

export type Options = Answers & Pick<ImportStart, "replace" | "stock">;

/** An open import, and all that the page shows of it. */
export interface Staged {
  id: string;
  currency: string;
  report: ImportReport;
  preview: ImportPreview;
  products: ImportProduct[];
}

/** `done` is a fraction, where one is known. */
export type Progress = (text: string, done?: number) => void;

/** Neither the file nor the store names one. */
export class CurrencyNeeded extends Error {}

const ROWS_A_REPORT = 500;

/** Reads a file into an import that changes nothing yet. The whole file is checked before any of it is sent. */
export async function stage(
  file: File,
  { replace, stock, ...answers }: Options,
  storeCurrency: string,
  progress: Progress,
): Promise<Staged> {
  const onRow = (rows: number): void => {
    if (rows % ROWS_A_REPORT === 0) progress(`Read ${counted(rows, "row")}`);
  };
  const catalog = await openCatalog(blobFile(file), { storage: memoryStorage(), onRow }, answers);
  const named = answers.currency ?? catalog.currency;
  const currency = named ?? storeCurrency;
  if (currency === NO_CURRENCY) {
    throw catalog.counts
      ? new ImportError("The file holds only stock counts, and the store has no products. Import those first.")
      : new CurrencyNeeded();
  }
  if (!named && !catalog.counts) {
    const advice = `If they are not, set “${OPTION_LABELS.currency}”.`;
    catalog.warn(0, `The file names no currency, so its prices are taken as ${currency}. ${advice}`);
  }
  const products = catalog.counts ? [] : [...catalog.products(currency)];
  const batches = [...batchesOf(catalog.counts ? { counts: catalog.counts() } : { products })];
  progress("Comparing the file with the store", 0);
  const { id } = await call("startImport", { currency, replace, stock });
  for (const [index, batch] of batches.entries()) {
    await ("counts" in batch ? call("addCountsToImport", { id, ...batch }) : call("addToImport", { id, ...batch }));
    progress("Comparing the file with the store", (index + 1) / (batches.length + 1));
  }
  return { id, currency, products, report: catalog.report(), preview: await call("previewImport", { id }) };
}
