import { setFlagsFromString } from "node:v8";
import { type Command, InvalidArgumentError, Option } from "commander";
import type { ImportResult } from "../../contracts/merchant/imports.ts";
import type { DecimalMark, FileOptions } from "../catalog-formats/format.ts";
import { FORMATS } from "../catalog-formats/formats/registry.ts";
import { type CatalogFile, type ImportReport, openCatalog } from "../catalog-formats/open-catalog.ts";
import { exponentOf, NO_CURRENCY } from "../commerce/money.ts";
import { connect, type StoreOptions, storeCommand } from "./connection.ts";
import { diskFile, diskStorage } from "./disk-storage.ts";
import { iconvDecoder } from "./iconv-decoder.ts";
import type { MerchantClient } from "./merchant-client.ts";
import { counted, harmless, type Progress, printJson, progressLine } from "./terminal.ts";
import { uploadCatalog } from "./upload.ts";

interface ImportOptions extends StoreOptions, FileOptions {
  currency?: string;
  replace?: boolean;
  dryRun?: boolean;
  json?: boolean;
}

type Changes = Omit<ImportResult, "warnings" | "stock" | "unmatched">;

const LISTED_NOTES = 20;

function currencyCode(text: string): string {
  if (exponentOf(text.toUpperCase()) !== undefined) return text.toUpperCase();
  throw new InvalidArgumentError("It must be an ISO 4217 code, such as USD.");
}

function decimalMark(text: string): DecimalMark {
  if (text === "," || text === "comma") return ",";
  if (text === "." || text === "point" || text === "dot") return ".";
  throw new InvalidArgumentError('It must be "." or ",".');
}

function dryRun(catalog: CatalogFile, currency: string | undefined, progress: Progress): undefined {
  if (!currency) catalog.warn(0, "The file names no currency. Pass --currency, or an import will use the store's.");
  let checked = 0;
  for (const { variants } of catalog.products(currency)) {
    checked += variants.length;
    progress.show(() => `Checked ${counted(checked, "variant")}`);
  }
}

async function storeCurrency(merchant: MerchantClient, catalog: CatalogFile): Promise<string> {
  const { currency } = await merchant.getSettings();
  if (currency === NO_CURRENCY) {
    throw new Error("Neither the file nor the store names a currency. Pass one, such as --currency USD.");
  }
  catalog.warn(
    0,
    `The file names no currency, so its prices are in the store's, ${currency}. If not, pass --currency.`,
  );
  return currency;
}

async function apply(
  catalog: CatalogFile,
  named: string | undefined,
  options: ImportOptions,
  progress: Progress,
): Promise<Changes> {
  await using store = await connect(options);
  const currency = named ?? (await storeCurrency(store.merchant, catalog));
  const start = { currency, replace: options.replace ?? false };
  const { warnings, ...changes } = await uploadCatalog(store.merchant, start, catalog.products(currency), progress);
  for (const warning of warnings) catalog.warn(0, warning);
  return changes;
}

function section(title: string, notes: readonly { row: number; text: string }[]): string[] {
  if (notes.length === 0) return [];
  const lines = notes.slice(0, LISTED_NOTES).map(({ row, text }) => `  ${row > 0 ? `Row ${row}: ` : ""}${text}`);
  const rest = notes.length - lines.length;
  return [
    "",
    `${title}:`,
    ...lines,
    ...(rest > 0 ? [`  And ${rest.toLocaleString("en")} more; --json lists them all.`] : []),
  ];
}

function summary(report: ImportReport, changes: Changes | undefined): string {
  const { format, currency, products, variants, hidden, skipped, warnings } = report;
  const size = `${counted(products, "product")} and ${counted(variants, "variant")} (${format}, ${currency ?? "no currency"})`;
  const figures = { ...changes, hidden, skipped: skipped.length };
  const meanings: Record<string, string> = {
    removed: "  (not in the file, so now hidden)",
    hidden: "  (drafts, unpublished, or with a zero price)",
    skipped: "  (rows)",
  };
  return [
    changes ? `Imported ${size}.` : `Would import ${size}. Nothing was changed.`,
    ...Object.entries(figures).map(
      ([name, count]) =>
        `  ${name.padEnd(10)}${count.toLocaleString("en").padStart(8)}${(count > 0 && meanings[name]) || ""}`,
    ),
    ...section(
      "Skipped",
      skipped.map(({ row, reason }) => ({ row, text: reason })),
    ),
    ...section(
      "Warnings",
      warnings.map(({ row, message }) => ({ row, text: message })),
    ),
  ].join("\n");
}

async function run(file: string, options: ImportOptions): Promise<[ImportReport, Changes | undefined]> {
  // Left alone, V8 lets garbage grow to several times what a large import really holds.
  setFlagsFromString("--semi-space-growth-factor=1");
  setFlagsFromString("--heap-growing-percent=30");
  using progress = progressLine();
  using storage = diskStorage();
  const onRow = (rows: number): void => progress.show(() => `Read ${counted(rows, "row")}`);
  const catalog = await openCatalog(await diskFile(file), { storage, decoderFor: iconvDecoder, onRow }, options);
  const currency = options.currency ?? catalog.currency;
  const changes = options.dryRun
    ? dryRun(catalog, currency, progress)
    : await apply(catalog, currency, options, progress);
  return [catalog.report(), changes];
}

export function addImportCommand(program: Command): void {
  storeCommand(program, "import")
    .description("import a Shopify, WooCommerce or Google Merchant Center export, or a spreadsheet")
    .argument("<file>", "a CSV, TSV, XML or .xlsx file")
    .option("--currency <code>", "the currency of the prices; left out, the file's or else the store's", currencyCode)
    .option("--replace", "also hide what the file lacks")
    .option("--dry-run", "read the file and report, without a store")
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
      const [report, changes] = await run(file, options);
      if (options.json) printJson({ ...report, ...changes });
      else console.log(harmless(summary(report, changes)));
    });
}
