import { MAX_IMPORT_VARIANTS } from "../../contracts/limits.ts";
import type { CatalogProduct } from "../../contracts/merchant/products.ts";
import { checkCurrency, type Evidence, gather, namedCurrency } from "./evidence.ts";
import { finishProduct } from "./product.ts";
import { type FileOptions, type FormatName, ImportError, type Notes, type Reading } from "./reading.ts";
import { openSource } from "./source.ts";
import { scratchDatabase, spoolIn } from "./spool.ts";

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
export interface CatalogFile extends Disposable, Pick<Notes, "warn"> {
  /** The currency that the file itself names. */
  currency: string | undefined;
  /** The products, one at a time. Call it once. */
  products(currency: string | undefined, now?: number): Generator<CatalogProduct>;
  /** Complete once `products` has run to its end. */
  report(): ImportReport;
}

function notebook(): Notes & { read(): Pick<ImportReport, "skipped" | "warnings"> } {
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
  path: string,
  options: FileOptions = {},
  onRow: (rows: number) => void = () => {},
): Promise<CatalogFile> {
  const notes = notebook();
  using cleanup = new DisposableStack();
  const scratch = cleanup.use(scratchDatabase());
  const { format, columns, rows } = await openSource(path, options, notes, scratch);
  const evidence: Evidence = { marks: new Set(), signs: new Map() };
  const spool = spoolIn(scratch);
  let count = 0;
  for await (const row of rows) {
    gather(evidence, row, columns);
    const { key, alias } = format.groupOf(row);
    spool.add(row, key || `row:${row.number}`, alias);
    onRow(++count);
  }
  const totals: Omit<ImportReport, "format" | "skipped" | "warnings"> = {
    currency: null,
    products: 0,
    variants: 0,
    hidden: 0,
  };

  function* products(currency: string | undefined, now: number = Date.now()): Generator<CatalogProduct> {
    if (currency) checkCurrency(evidence, currency, columns);
    totals.currency = currency ?? null;
    const [seen] = evidence.marks.size === 1 ? evidence.marks : [];
    const usual = evidence.marks.size === 0 ? format.decimal : undefined;
    const reading: Reading = { ...notes, columns, currency, now, decimal: { stated: options.decimal, seen, usual } };
    const taken = new Map<string, number>();
    for (const group of spool.groups()) {
      const draft = format.productOf(group, reading);
      const product = draft && finishProduct(draft, taken, notes);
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
    const [first] = notes.read().skipped;
    throw new ImportError(
      first
        ? `No row can be imported. Row ${first.row}: ${first.reason} The file was read as --format ${format.name}.`
        : "The file has no products. Export it again.",
    );
  }

  const kept = cleanup.move();
  return {
    currency: namedCurrency(evidence),
    products,
    warn: notes.warn,
    report: () => ({ format: format.name, ...totals, ...notes.read() }),
    [Symbol.dispose]: () => kept.dispose(),
  };
}
