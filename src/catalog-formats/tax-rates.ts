import type { TaxRate } from "../../contracts/merchant/tax.ts";
import { countryCode, countryNames } from "../commerce/addresses/countries.ts";
import { regionCode } from "../commerce/places.ts";
import { classKey } from "../commerce/tax/rates.ts";
import { oneLine } from "./cells/text.ts";
import { csvTables } from "./decoding/csv.ts";
import type { DecoderFactory } from "./decoding/decoders.ts";
import { encodingOf, textOf } from "./decoding/encoding.ts";
import { ImportError, quoted } from "./format.ts";
import type { InputFile } from "./storage.ts";
import { headerKey } from "./tables/columns.ts";

/** WooCommerce writes these in this order, under headers in the shop's language, and reads them by position. */
const COLUMNS = {
  country: "Country code",
  region: "State code",
  postcodes: "Postcode / ZIP",
  cities: "City",
  percent: "Rate %",
  title: "Tax name",
  priority: "Priority",
  compound: "Compound",
  on_shipping: "Shipping",
  class: "Tax class",
};
type Column = keyof typeof COLUMNS;
const HEADERS = Object.values(COLUMNS);
const PERCENT = /^(\d{1,3})(?:[.,](\d{1,4})0*)? ?%?$/;

type Warn = (row: number, message: string) => void;
type Cells = { number: number; at(column: Column): string };

async function rowsOf(text: () => AsyncIterable<string>): Promise<Cells[]> {
  for (const table of csvTables(text)) {
    const rows: Cells[] = [];
    let places: number[] | undefined;
    let width = 0;
    for await (const { number, cells: raw } of table.lines()) {
      const cells = raw.map((cell) => oneLine(String(cell ?? "")));
      const filled = cells.filter(Boolean).length;
      if (filled === 0 || (!places && filled === 1 && number <= 5)) continue;
      if (!places) {
        const named = HEADERS.map((header) => cells.findIndex((cell) => headerKey(cell) === headerKey(header)));
        const byName = !named.includes(-1);
        if (!byName && (cells.length < HEADERS.length || cells.slice(HEADERS.length).some(Boolean))) break;
        width = Math.max(HEADERS.length, cells.findLastIndex(Boolean) + 1);
        places = byName ? named : HEADERS.map((_, index) => index);
        if (byName || !PERCENT.test(cells[4] ?? "")) continue;
      }
      const order = places;
      if (cells.length < HEADERS.length - 1 || cells.slice(width).some(Boolean))
        throw new ImportError(
          `Row ${number} does not have the header's ten columns. Put quotes around a value with a separator in it.`,
        );
      rows.push({ number, at: (column) => cells[order[HEADERS.indexOf(COLUMNS[column])] ?? -1] ?? "" });
    }
    if (places) return rows;
  }
  throw new ImportError(
    `This is not WooCommerce's tax-rate CSV, which has the columns ${HEADERS.join(", ")}. Export it under WooCommerce, Settings, Tax.`,
  );
}

/** The fewest prefixes that cover a range of codes of one length. */
function prefixesOfRange(low: string, high: string, stem = ""): string[] {
  const [first, last] = [stem.padEnd(low.length, "0"), stem.padEnd(low.length, "9")];
  if (last < low || first > high) return [];
  if (stem && first >= low && last <= high) return [stem];
  return [..."0123456789"].flatMap((digit) => prefixesOfRange(low, high, stem + digit));
}

function ratesOf({ number, at }: Cells, warn: Warn): (Omit<TaxRate, "country"> & { country: string | undefined })[] {
  const wrong = (column: Column, problem: string): ImportError =>
    new ImportError(`Row ${number}, column "${COLUMNS[column]}": ${quoted(at(column))} ${problem}`);
  const one = (column: Column): string | undefined => (at(column) === "*" ? undefined : at(column) || undefined);
  const list = (column: Column): string[] => (one(column) ?? "").split(";").flatMap((entry) => entry.trim() || []);
  const flag = (column: "compound" | "on_shipping"): boolean => {
    if (!/^([01]([.,]0+)?|yes|no|true|false|)$/i.test(at(column))) throw wrong(column, "must be 1 or 0.");
    return /^[1yt]/i.test(at(column));
  };

  const country = one("country") && countryCode(at("country"));
  if (one("country") && !country) throw wrong("country", "is not a country. Write a code such as GB.");
  if (!country && (one("region") || one("postcodes") || one("cities")))
    throw wrong("country", "must name a country, since the row names a part of one.");
  const region = one("region");
  if (country && region && !regionCode(country, region)) throw wrong("region", `is not a region of ${country}.`);
  const [, whole, fraction = "0"] = PERCENT.exec(at("percent")) ?? [];
  const percent = Number(`${whole}.${fraction}`);
  if (!(percent <= 100)) throw wrong("percent", "must be a percentage from 0 to 100, with up to four decimals.");
  const priority = /^(\d*)(?:[.,]0+)?$/.exec(at("priority"))?.[1];
  if (priority === undefined) throw wrong("priority", "must be a whole number.");

  const prefixes = list("postcodes").flatMap((code) => {
    const [, low, high] = /^(\d+) ?(?:\.\.\.|…) ?(\d+)$/.exec(code) ?? [];
    if (low && high && low.length === high.length && low <= high) return prefixesOfRange(low, high);
    if (!/^[A-Za-z0-9][A-Za-z0-9 -]*\*?$/.test(code))
      throw wrong("postcodes", "must hold codes, prefixes such as 902*, or ranges of digits such as 90210...90219.");
    if (country !== "US" || !/^\d{3,4}$/.test(code)) return code.replace(/ ?\*$/, "");
    warn(number, "A ZIP code had lost its leading zeros, as in a spreadsheet. They were put back.");
    return code.padStart(5, "0");
  });
  const rate = {
    country: country || undefined,
    region,
    percent,
    title: at("title") || "Tax",
    on_shipping: flag("on_shipping"),
    class: classKey(at("class")) || undefined,
    group: Number(priority || 1) === 1 ? undefined : `priority ${Number(priority)}`,
    compound: flag("compound") || undefined,
  };
  const orAny = (values: string[]): (string | undefined)[] => (values.length > 0 ? values : [undefined]);
  return orAny(prefixes).flatMap((postal_prefix) =>
    orAny(list("cities")).map((city) => ({ ...rate, postal_prefix, city })),
  );
}

/** Reads WooCommerce's tax-rate CSV. Each priority is a group. Throws `ImportError` where going on would mean guessing. */
export async function readTaxRates(
  file: InputFile,
  { decoderFor, encoding, warn }: { decoderFor: DecoderFactory; encoding?: string | undefined; warn: Warn },
): Promise<TaxRate[]> {
  const read = encoding ?? (await encodingOf(file, { decoderFor, warn: (message) => warn(0, message) }));
  const rows = await rowsOf(() => textOf(file, read, decoderFor));
  if (rows.length === 0) throw new ImportError("The file has no rates. Export the tab of a tax class that has some.");
  // Compound taxes build on each other in the table's order, which in WooCommerce is that of their priorities.
  const rank = ({ at }: Cells): number => Number.parseInt(at("priority"), 10) || 1;
  const rates = rows.toSorted((a, b) => rank(a) - rank(b)).flatMap((row) => ratesOf(row, warn));
  const scope = (rate: (typeof rates)[number], country = rate.country): string =>
    JSON.stringify([country, rate.region, rate.postal_prefix, rate.city, rate.class, rate.group]);
  const named = new Set(rates.map((rate) => scope(rate)));
  return rates.flatMap((rate) => {
    if (rate.country !== undefined) return { ...rate, country: rate.country };
    warn(
      0,
      "A row with no country taxes the whole world, so it became a row for each country that has none of its own.",
    );
    return [...countryNames().keys()]
      .filter((country) => !named.has(scope(rate, country)))
      .map((country) => ({ ...rate, country }));
  });
}
