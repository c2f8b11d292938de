import { type Command, Option } from "commander";
import * as v from "valibot";
import {
  MAX_TAX_RATES,
  TAX_PERIODS,
  type TaxRate,
  type TaxReportQuery,
  TaxSettings,
} from "../../contracts/merchant/tax.ts";
import { readTaxRates } from "../catalog-formats/tax-rates.ts";
import { ofOtherClasses } from "../commerce/tax/rates.ts";
import { taxWarnings } from "../commerce/tax/warnings.ts";
import { reportCsv } from "../exports/tax-report.ts";
import { connect, connectToExisting, type StoreOptions, storeCommand } from "./connection.ts";
import { diskFile } from "./disk-storage.ts";
import { iconvDecoder } from "./iconv-decoder.ts";
import { counted, explain, harmless, printJson } from "./terminal.ts";

interface ImportTaxOptions extends StoreOptions {
  replace?: boolean;
  dryRun?: boolean;
  json?: boolean;
  encoding?: string;
}

function tableOf(rates: TaxRate[]): TaxSettings {
  if (rates.length <= MAX_TAX_RATES) return v.parse(TaxSettings, { rates });
  throw new Error(
    `That makes ${counted(rates.length, "row")}, and a table holds ${MAX_TAX_RATES.toLocaleString("en")}. Keep the places where you owe tax, or use Stripe Tax.`,
  );
}

/** WooCommerce exports one class to a file, so rows of the other classes stay unless the merchant says otherwise. */
async function applyRates(
  rates: TaxRate[],
  options: ImportTaxOptions,
): Promise<{ kept: number; replaced: number; warnings: string[] }> {
  await using store = await connect(options);
  const settings = await store.merchant.getSettings();
  const kept = options.replace ? [] : ofOtherClasses(settings.tax.rates, rates);
  await store.merchant.replaceSettings({
    ...settings,
    tax: { ...settings.tax, rates: tableOf([...kept, ...rates]).rates },
  });
  const { warnings } = await store.merchant.checkTax();
  if (settings.tax.service) warnings.push("The table is not read while `tax.service` is set.");
  const prices = settings.tax.inclusive ? "include tax" : "do not include tax";
  warnings.push(
    `The store takes it that your prices ${prices}. If that is wrong, change \`tax.inclusive\` in the settings.`,
  );
  return { kept: kept.length, replaced: settings.tax.rates.length - kept.length, warnings };
}

async function importTax(files: string[], options: ImportTaxOptions): Promise<void> {
  const notes = new Map<string, string>();
  let rates: TaxRate[] = [];
  for (const file of files) {
    const warn = (row: number, message: string): void => {
      if (!notes.has(message)) notes.set(message, row > 0 ? `${file}, row ${row}: ${message}` : message);
    };
    const input = await diskFile(file);
    const read = await readTaxRates(input, { decoderFor: iconvDecoder, encoding: options.encoding, warn }).catch(
      (error: unknown) => {
        throw new Error(`${file}: ${explain(error)} Nothing was changed.`);
      },
    );
    rates = rates.concat(read);
  }
  const table = tableOf(rates);
  const named = rates.flatMap((rate) => rate.class ?? []);
  const changes = options.dryRun ? undefined : await applyRates(rates, options);
  const warnings = [...notes.values(), ...(changes?.warnings ?? taxWarnings(table, named))];
  if (options.json) return printJson({ rates, ...changes, warnings });
  const classes = [...new Set(rates.map((rate) => rate.class ?? "standard"))].join(", ");
  const size = `${counted(rates.length, "tax row")} (${classes})`;
  const lines = [
    changes
      ? `Imported ${size}, replacing ${changes.replaced} and keeping ${changes.kept}.`
      : `Would import ${size}. Nothing was changed.`,
    ...(warnings.length > 0 ? ["", "Warnings:", ...warnings.map((warning) => `  ${warning}`)] : []),
  ];
  console.log(harmless(lines.join("\n")));
}

export function addTaxCommands(program: Command): void {
  storeCommand(program, "import-tax")
    .description("fill the tax table from WooCommerce's tax-rate CSV")
    .argument("<files...>", "one file for each tax class; each replaces the rows of its class")
    .option("--replace", "also drop the rows of other classes")
    .option("--dry-run", "read the files and report, without a store")
    .option("--json", "print the rows and warnings as JSON")
    .option("--encoding <name>", "the text encoding, such as windows-1251")
    .action(importTax);

  storeCommand(program, "tax-report")
    .description("print tax charged and refunded by place, rate and period, as CSV")
    .option("--from <date>", "the first day, such as 2027-01-01")
    .option("--to <date>", "the last day")
    .addOption(new Option("--period <period>", "what one row covers; left out, a month").choices(TAX_PERIODS))
    .option("--time-zone <zone>", "where days begin and end; left out, the store's")
    .option("--json", "the rows as the merchant API gives them")
    .action(async (options: StoreOptions & TaxReportQuery & { timeZone?: string; json?: boolean }) => {
      const { from, to, period, timeZone: time_zone } = options;
      await using store = await connectToExisting(options);
      const report = await store.merchant.getTaxReport({ from, to, period, time_zone });
      if (options.json) printJson(report);
      else process.stdout.write(reportCsv(report.rows));
    });
}
