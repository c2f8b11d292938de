import { existsSync } from "node:fs";
import { setFlagsFromString } from "node:v8";
import { type Command, InvalidArgumentError, Option } from "commander";
import type { ImportResult, ImportStart, StockCount, StockMode } from "../../contracts/merchant/imports.ts";
import type { Contents } from "../catalog-formats/batches.ts";
import type { DecimalMark, FileOptions } from "../catalog-formats/format.ts";
import { FORMATS } from "../catalog-formats/formats/registry.ts";
import { type CatalogFile, type ImportReport, openCatalog } from "../catalog-formats/open-catalog.ts";
import { exponentOf, NO_CURRENCY } from "../commerce/money.ts";
import { connect, type StoreOptions, storeCommand } from "./connection.ts";
import { diskFile, diskStorage } from "./disk-storage.ts";
import { iconvDecoder } from "./iconv-decoder.ts";
import { type Outcome, summary } from "./import-summary.ts";
import type { MerchantClient } from "./merchant-client.ts";
import { counted, explain, harmless, type Progress, printJson, progressLine } from "./terminal.ts";
import { sendContents, upload } from "./upload.ts";

interface ImportOptions extends StoreOptions, FileOptions {
  currency?: string;
  replace?: boolean;
  stock?: StockMode | undefined;
  dryRun?: boolean;
  json?: boolean;
}

type Source = CatalogFile & { counts?: () => Iterable<StockCount> };

const STOCK_MODES: StockMode[] = ["changed", "available", "on-hand", "keep"];

function currencyCode(text: string): string {
  if (exponentOf(text.toUpperCase()) !== undefined) return text.toUpperCase();
  throw new InvalidArgumentError("It must be an ISO 4217 code, such as USD.");
}

function decimalMark(text: string): DecimalMark {
  if (text === "," || text === "comma") return ",";
  if (text === "." || text === "point" || text === "dot") return ".";
  throw new InvalidArgumentError('It must be "." or ",".');
}

function contentsOf(catalog: Source, currency: string | undefined): Contents {
  return catalog.counts ? { counts: catalog.counts() } : { products: catalog.products(currency) };
}

function checkOffline(catalog: Source, currency: string | undefined, progress: Progress): undefined {
  if (!currency && !catalog.counts) {
    catalog.warn(0, "The file names no currency. Pass --currency, or an import will use the store's.");
  }
  const contents = contentsOf(catalog, currency);
  let checked = 0;
  for (const entry of "counts" in contents ? contents.counts : contents.products) {
    checked += "variants" in entry ? entry.variants.length : 1;
    progress.show(() => `Checked ${counted(checked, "variant")}`);
  }
}

async function startFor(merchant: MerchantClient, catalog: Source, options: ImportOptions): Promise<ImportStart> {
  const named = options.currency ?? catalog.currency;
  const currency = named ?? (await merchant.getSettings()).currency;
  if (currency === NO_CURRENCY) {
    throw new Error(
      catalog.counts
        ? "The file holds only stock counts, and the store has no products. Import those first."
        : "Neither the file nor the store names a currency. Pass one, such as --currency USD.",
    );
  }
  if (!named && !catalog.counts) {
    catalog.warn(
      0,
      `The file names no currency, so its prices are in the store's, ${currency}. If not, pass --currency.`,
    );
  }
  return { currency, replace: options.replace ?? false, stock: options.stock };
}

function outcomeOf(catalog: Source, { warnings, ...outcome }: ImportResult): Outcome {
  for (const warning of warnings) catalog.warn(0, warning);
  return outcome;
}

async function apply(catalog: Source, options: ImportOptions, progress: Progress): Promise<Outcome> {
  await using store = await connect(options);
  const start = await startFor(store.merchant, catalog, options);
  return outcomeOf(catalog, await upload(store.merchant, start, contentsOf(catalog, start.currency), progress));
}

/** A dry run never needs a store: where none answers, it still checks the file. */
async function dryRun(catalog: Source, options: ImportOptions, progress: Progress): Promise<Outcome | undefined> {
  await using stack = new AsyncDisposableStack();
  const open = async (): Promise<{ merchant: MerchantClient; currency: string; id: string } | undefined> => {
    if (!options.url && !existsSync(options.data)) return undefined;
    try {
      const { merchant } = stack.use(await connect(options));
      const start = await startFor(merchant, catalog, options);
      return { merchant, currency: start.currency, ...(await merchant.startImport({ ...start, dry_run: true })) };
    } catch (error) {
      catalog.warn(0, `The file was not compared with the store: ${explain(error)}`);
      return undefined;
    }
  };
  const opened = await open();
  if (!opened) return checkOffline(catalog, options.currency ?? catalog.currency, progress);
  const { merchant, currency, id } = opened;
  await sendContents(merchant, async () => opened, contentsOf(catalog, currency), progress);
  const preview = await merchant.previewImport({ id });
  await merchant.deleteImport({ id });
  return outcomeOf(catalog, preview);
}

async function run(file: string, options: ImportOptions): Promise<[ImportReport, Outcome | undefined]> {
  // Left alone, V8 lets garbage grow to several times what a large import really holds.
  setFlagsFromString("--semi-space-growth-factor=1");
  setFlagsFromString("--heap-growing-percent=30");
  using progress = progressLine();
  using storage = diskStorage();
  const onRow = (rows: number): void => progress.show(() => `Read ${counted(rows, "row")}`);
  const catalog = await openCatalog(await diskFile(file), { storage, decoderFor: iconvDecoder, onRow }, options);
  const outcome = await (options.dryRun ? dryRun : apply)(catalog, options, progress);
  return [catalog.report(), outcome];
}

export function addImportCommand(program: Command): void {
  storeCommand(program, "import")
    .description("import a shop's export, a Google Merchant Center feed or a spreadsheet")
    .argument("<file>", "a CSV, TSV, XML or .xlsx file")
    .option("--currency <code>", "the currency of the prices; left out, the file's or else the store's", currencyCode)
    .option("--replace", "also hide what the file lacks")
    .option("--dry-run", "change nothing: check the file and, if there is a store, show what would change")
    .addOption(new Option("--stock <meaning>", "what the counts mean; left out, changed").choices(STOCK_MODES))
    .option("--json", "print the report as JSON")
    .option("--map <column=field>", "say what a column holds; may be repeated", (text, all: string[] = []) => [
      ...all,
      text,
    ])
    .option("--decimal <mark>", 'the decimal mark, "." or ","', decimalMark)
    .option("--encoding <name>", "the text encoding, such as windows-1251")
    .option("--sheet <name>", "the sheet of a workbook")
    .addOption(
      new Option("--format <name>", "the format; left out, it is detected").choices(FORMATS.map(({ name }) => name)),
    )
    .action(async (file: string, options: ImportOptions) => {
      const [report, outcome] = await run(file, options);
      if (options.json) printJson({ ...report, ...outcome });
      else console.log(harmless(summary(report, outcome, options.dryRun ?? false)));
    });
}
