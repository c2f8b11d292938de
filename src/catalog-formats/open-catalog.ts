import { MAX_IMPORT_VARIANTS } from "../../contracts/limits.ts";
import type { StockCount } from "../../contracts/merchant/imports.ts";
import type { CatalogProduct } from "../../contracts/merchant/products.ts";
import { addPriceHints, checkCurrency, namedCurrency, type PriceHints } from "./cells/price-hints.ts";
import { type DecoderFactory, webDecoder } from "./decoding/decoders.ts";
import { detectRows } from "./detect.ts";
import { finishProduct } from "./finish-product.ts";
import { type FileOptions, type FormatName, ImportError, type ImportLog, type ReadContext } from "./format.ts";
import { hidingGiftCard } from "./gift-cards.ts";
import type { InputFile, TempStorage } from "./storage.ts";

export interface ImportReport {
  format: FormatName;
  currency: string | null;
  products: number;
  variants: number;
  /** Products that agents will not see. */
  hidden: number;
  skipped: { row: number; reason: string }[];
  /** Each message once, at its first row. Row 0 is the file as a whole. */
  warnings: { row: number; message: string }[];
}

/** A file that has been read to its end, so its format and currency are known before any price is taken. */
export interface CatalogFile extends Pick<ImportLog, "warn"> {
  /** The currency that the file itself names. */
  currency: string | undefined;
  /** The products, one at a time. Call it once. */
  products(currency: string | undefined, now?: number): Generator<CatalogProduct>;
  /** Set for a file that holds only stock counts. Call it once, in place of `products`. */
  counts?: () => Generator<StockCount>;
  /** Complete once `products` has run to its end. */
  report(): ImportReport;
}

/** What the runtime lends to the readers. */
export interface ReaderEnvironment {
  /** In use until `products` has run to its end. */
  storage: TempStorage;
  decoderFor?: DecoderFactory;
  /** Called with the number of rows read so far. */
  onRow?: (rows: number) => void;
}

function importLog(): ImportLog & { read(): Pick<ImportReport, "skipped" | "warnings"> } {
  const skipped: ImportReport["skipped"] = [];
  const warned = new Map<string, Set<number>>();
  return {
    skip: (row, reason) => void skipped.push({ row, reason }),
    warn: (row, message) => void warned.set(message, (warned.get(message) ?? new Set()).add(row)),
    read: () => ({
      skipped: skipped.toSorted((a, b) => a.row - b.row),
      warnings: [...warned]
        .map(([message, rows]) => ({
          row: rows.values().reduce((a, b) => Math.min(a, b)),
          message: rows.size === 1 ? message : `${message} (${rows.size} rows)`,
        }))
        .sort((a, b) => a.row - b.row),
    }),
  };
}

/** Reads a product export of any supported format. Throws `ImportError` where going on would mean guessing. */
export async function openCatalog(
  file: InputFile,
  { storage, decoderFor = webDecoder, onRow }: ReaderEnvironment,
  options: FileOptions = {},
): Promise<CatalogFile> {
  const log = importLog();
  const { format, columns, rows } = await detectRows(file, options, { log, strings: storage.strings, decoderFor });
  const hints: PriceHints = { marks: new Set(), signs: new Map() };
  let count = 0;
  for await (const row of rows) {
    addPriceHints(hints, row, columns);
    const { key, alias } = format.groupOf(row);
    storage.rows.add(row, key || `row:${row.number}`, alias);
    count += 1;
    onRow?.(count);
  }
  const totals: Omit<ImportReport, "format" | "skipped" | "warnings"> = {
    currency: null,
    products: 0,
    variants: 0,
    hidden: 0,
  };

  function* products(currency: string | undefined, now: number = Date.now()): Generator<CatalogProduct> {
    if (currency) checkCurrency(hints, currency, columns);
    totals.currency = currency ?? null;
    const [seen] = hints.marks.size === 1 ? hints.marks : [];
    const usual = hints.marks.size === 0 ? format.decimal : undefined;
    const context: ReadContext = { ...log, columns, currency, now, decimal: { stated: options.decimal, seen, usual } };
    const taken = new Map<string, number>();
    for (const group of storage.rows.groups()) {
      const draft = format.productOf(group, context);
      const product = draft && finishProduct(hidingGiftCard(draft, group, context), taken, log);
      if (!product) continue;
      totals.products += 1;
      totals.variants += product.variants.length;
      if (product.hidden || product.variants.every(({ hidden }) => hidden)) totals.hidden += 1;
      if (totals.variants > MAX_IMPORT_VARIANTS) {
        throw new ImportError(
          `An import takes up to ${MAX_IMPORT_VARIANTS.toLocaleString("en")} variants. Split the file.`,
        );
      }
      yield product;
    }
    if (totals.products > 0) return;
    const [first] = log.read().skipped;
    throw new ImportError(
      first
        ? `No row can be imported. Row ${first.row}: ${first.reason} The file was read as --format ${format.name}.`
        : "The file has no products. Export it again.",
    );
  }

  return {
    currency: namedCurrency(hints),
    products,
    warn: log.warn,
    report: () => ({ format: format.name, ...totals, ...log.read() }),
  };
}
