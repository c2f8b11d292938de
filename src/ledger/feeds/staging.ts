import type { FeedContents, FeedSettings } from "../../../contracts/merchant/feeds/source.ts";
import { byteString, bytesAt } from "../../catalog-formats/decoding/bytes.ts";
import type { FileOptions } from "../../catalog-formats/format.ts";
import { FORMATS } from "../../catalog-formats/formats/registry.ts";
import { type CatalogFile, openCatalog } from "../../catalog-formats/open-catalog.ts";
import type { InputFile, TempStorage } from "../../catalog-formats/storage.ts";
import { NO_CURRENCY } from "../../commerce/money.ts";
import { addToImport, startImport } from "../catalog/imports.ts";
import { hasOwnProducts } from "../catalog/products.ts";
import { getSettings } from "../store/settings.ts";
import { readerStorage } from "./reader-storage.ts";
import { downloadedFile } from "./scratch-files.ts";
import { type Download, type Extent, FeedError, type FeedJob, recordStep, type Staged } from "./state.ts";

const BATCH_VARIANTS = 300;
const LISTED_NOTES = 20;
const SALE_DATES = ["sale_dates", "sale_start", "sale_end"];

function optionsOf({ format: name, decimal, encoding, sheet, map }: FeedSettings): FileOptions {
  const format = FORMATS.find((each) => each.name === name)?.name;
  if (name === undefined || format) return { format, decimal, encoding, sheet, map };
  throw new FeedError("refused", `\`feed.format\` must be one of ${FORMATS.map((each) => each.name).join(", ")}.`);
}

async function shapeOf(file: InputFile): Promise<Pick<Extent, "ends_line">> {
  if (file.size === 0) throw new FeedError("refused", "It is empty.");
  const head = byteString(await bytesAt(file, 0, 1024)).replace(/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)?\s*|\0/g, "");
  if (/^<(!doctype html|html)/i.test(head))
    throw new FeedError("refused", "It is a web page, such as a login or an error. Set `feed.url` to the file itself.");
  if (head.startsWith("<") || head.startsWith("PK\x03\x04")) return {};
  return { ends_line: /[\r\n]\0*$/.test(byteString(await bytesAt(file, Math.max(file.size - 4, 0), 4))) };
}

/** A feed never changes the currency of a store with products, as an import that replaces them may. */
function currencyOf({ ledger, feed }: FeedJob, catalog: CatalogFile): string {
  const present = getSettings(ledger).currency;
  const currency = feed.currency ?? catalog.currency ?? present;
  if (currency === NO_CURRENCY)
    throw new FeedError("refused", "Neither it nor the store names a currency. Set `feed.currency`.");
  if (currency === present || !hasOwnProducts(ledger)) return currency;
  throw new FeedError(
    "refused",
    `Its prices are in ${currency}, and the store sells in ${present}. To change the currency, import the file once with \`tillhouse import --replace\`.`,
  );
}

async function inBatches<T>(
  job: FeedJob,
  items: Iterable<T>,
  weightOf: (item: T) => number,
  stage: (batch: T[]) => void,
): Promise<void> {
  let batch: T[] = [];
  let weight = 0;
  for (const item of items) {
    batch.push(item);
    weight += weightOf(item);
    if (weight < BATCH_VARIANTS) continue;
    stage(batch);
    batch = [];
    weight = 0;
    await job.pause();
  }
  if (batch.length > 0) stage(batch);
}

function contentsOf(catalog: CatalogFile): FeedContents {
  const { format, products, variants, skipped, warnings } = catalog.report();
  const noteOf = (row: number, text: string): string => (row > 0 ? `Row ${row}: ${text}` : text);
  const notes = [
    ...skipped.slice(0, LISTED_NOTES).map(({ row, reason }) => noteOf(row, `Skipped. ${reason}`)),
    ...warnings.slice(0, LISTED_NOTES).map(({ row, message }) => noteOf(row, message)),
  ];
  return { format, products, variants, skipped: skipped.length, notes };
}

/** Reads the downloaded feed into an open import, which changes nothing until it is committed. */
export async function stageFeed(job: FeedJob, download: Download): Promise<Staged> {
  const { ledger, feed, run } = job;
  const file = downloadedFile(job, download.size);
  const shape = await shapeOf(file);
  const { rows, strings } = readerStorage(ledger);
  let dated = false;
  const add: TempStorage["rows"]["add"] = (row, key, alias) => {
    dated ||= SALE_DATES.some((field) => field in row.cells);
    rows.add(row, key, alias);
  };
  const catalog = await openCatalog(file, { storage: { rows: { ...rows, add }, strings } }, optionsOf(feed));
  const currency = currencyOf(job, catalog);
  const start = {
    currency,
    replace: feed.replace ?? true,
    stock: feed.stock,
    as_of: new Date(run.started_at).toISOString(),
  };
  const { id } = startImport(ledger, start, "feed");
  await recordStep(job, { import_id: id });
  let variants = 0;

  await inBatches(
    job,
    catalog.products(currency),
    (product) => product.variants.length,
    (products) => {
      addToImport(ledger, { id, products });
      for (const product of products)
        variants += product.hidden ? 0 : product.variants.filter(({ hidden }) => !hidden).length;
    },
  );
  return { import_id: id, contents: contentsOf(catalog), extent: { ...shape, variants }, dated };
}
