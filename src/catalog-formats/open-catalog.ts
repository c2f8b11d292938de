import { MAX_IMPORT_VARIANTS } from "../../contracts/limits.ts";
import type { ImportProduct, StockCount } from "../../contracts/merchant/imports.ts";
import { withAbsentFields } from "./absent-fields.ts";
import { addPriceHints, checkCurrency, namedCurrency, type PriceHints } from "./cells/price-hints.ts";
import { type DecoderFactory, webDecoder } from "./decoding/decoders.ts";
import { detectRows } from "./detect.ts";
import { finishProduct } from "./finish-product.ts";
import {
  type CountFormat,
  type FileOptions,
  type FormatName,
  ImportError,
  type ImportLog,
  quoted,
  type ReadContext,
} from "./format.ts";
import { hidingGiftCard } from "./gift-cards.ts";
import type { InputFile, TempStorage } from "./storage.ts";
import { isTotal } from "./tables/totals.ts";
import { leftOutColumns } from "./tables/unread-columns.ts";

const LISTED_COLUMNS = 40;

export interface ImportReport {
  format: FormatName;
  currency: string | null;
  products: number;
  variants: number;
  /** Products that agents will not see. */
  hidden: number;
  /** The columns that hold something and were not read. */
  left_out: string[];
  skipped: { row: number; reason: string }[];
  /** Each message once, at its first row. Row 0 is the file as a whole. */
  warnings: { row: number; message: string }[];
}

/** A file that has been read to its end, so its format and currency are known before any price is taken. */
export interface CatalogFile extends Pick<ImportLog, "warn"> {
  /** The currency that the file itself names. */
  currency: string | undefined;
  /** The products, one at a time. Call it once. */
  products(currency: string | undefined, now?: number): Generator<ImportProduct>;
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

function leftOutWarning(headers: readonly string[]): string {
  const rest = headers.length > LISTED_COLUMNS ? ` and ${headers.length - LISTED_COLUMNS} more` : "";
  const listed = headers.slice(0, LISTED_COLUMNS).map(quoted).join(", ");
  return `Columns left out: ${listed}${rest}. To use one, pass --map "COLUMN=FIELD".`;
}

/** Reads a product export of any supported format. Throws `ImportError` where going on would mean guessing. */
export async function openCatalog(
  file: InputFile,
  { storage, decoderFor = webDecoder, onRow }: ReaderEnvironment,
  options: FileOptions = {},
): Promise<CatalogFile> {
  const log = importLog();
  const source = await detectRows(file, options, { log, strings: storage.strings, decoderFor });
  const { format, columns } = source;
  const hints: PriceHints = { marks: new Set(), signs: new Map() };
  let count = 0;
  let previousKey = "";
  for await (const line of source.rows) {
    if (isTotal(line)) {
      log.skip(line.number, "It is a row of totals.");
      continue;
    }
    addPriceHints(hints, line, columns);
    for (const row of format.expand?.(line) ?? [line]) {
      const { key, alias } = format.groupOf(row, previousKey);
      previousKey = key || `row:${row.number}`;
      storage.rows.add(row, previousKey, alias);
    }
    count += 1;
    onRow?.(count);
  }
  const unread = leftOutColumns(source);
  const borrowed = new Set<string>();
  const leftOut = (): string[] => unread.filter((header) => !borrowed.has(header));
  const totals: Pick<ImportReport, "currency" | "products" | "variants" | "hidden"> = {
    currency: null,
    products: 0,
    variants: 0,
    hidden: 0,
  };
  const variantRows = new Map<string, number>();
  const productIds = new Set<string>();

  function contextFor(currency: string | undefined, now: number): ReadContext {
    const [seen] = hints.marks.size === 1 ? hints.marks : [];
    const usual = hints.marks.size === 0 ? format.decimal : undefined;
    return { ...log, columns, currency, now, borrowed, decimal: { stated: options.decimal, seen, usual } };
  }

  function addToTotals(variants: number): void {
    totals.products += 1;
    totals.variants += variants;
    if (totals.variants <= MAX_IMPORT_VARIANTS) return;
    throw new ImportError(
      `An import takes up to ${MAX_IMPORT_VARIANTS.toLocaleString("en")} variants. Split the file.`,
    );
  }

  function finish(): void {
    if (leftOut().length > 0) log.warn(source.headerRow, leftOutWarning(leftOut()));
    if (totals.products > 0) return;
    const [first] = log.read().skipped;
    throw new ImportError(
      first
        ? `No row can be imported. Row ${first.row}: ${first.reason} The file was read as --format ${format.name}.`
        : "The file has no products. Export it again.",
    );
  }

  function* products(currency: string | undefined, now: number = Date.now()): Generator<ImportProduct> {
    if (!("productOf" in format))
      throw new ImportError("The file holds only stock counts. Import it with `tillhouse import`, after the products.");
    if (currency) checkCurrency(hints, currency, columns);
    totals.currency = currency ?? null;
    const context = contextFor(currency, now);
    for (const group of storage.rows.groups()) {
      const parts = format.split?.(group, context) ?? [group];
      for (const [place, rows] of parts.entries()) {
        const draft = format.productOf(rows, context, parts.length > 1 ? place : undefined);
        const product = draft && finishProduct(hidingGiftCard(draft, rows, context), variantRows, log);
        if (!product) continue;
        if (productIds.has(product.id)) {
          throw new ImportError(
            `Row ${rows[0].number}: ${quoted(product.title)} has the id ${quoted(product.id)}, as an earlier product does. Give each its own.`,
          );
        }
        productIds.add(product.id);
        addToTotals(product.variants.length);
        if (product.hidden || product.variants.every(({ hidden }) => hidden)) totals.hidden += 1;
        yield withAbsentFields(product, draft, context);
      }
    }
    finish();
  }

  function* counts({ countsOf }: CountFormat): Generator<StockCount> {
    const context = contextFor(undefined, Date.now());
    for (const rows of storage.rows.groups()) {
      const found = countsOf(rows, context);
      if (found.length > 0) addToTotals(found.length);
      yield* found;
    }
    finish();
  }

  return {
    currency: namedCurrency(hints),
    products,
    ...("countsOf" in format && { counts: () => counts(format) }),
    warn: log.warn,
    report: () => ({ format: format.name, ...totals, left_out: leftOut(), ...log.read() }),
  };
}
