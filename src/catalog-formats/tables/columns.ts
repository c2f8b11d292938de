import { fold } from "../../commerce/text.ts";
import { currenciesOf } from "../cells/currency.ts";
import { oneLine } from "../cells/text.ts";
import { type Column, type Format, ImportError, quoted } from "../format.ts";

export const PRICE_FIELDS = ["price", "sale_price", "list_price"];
/** Fields that several columns add to. */
const LIST_FIELDS = new Set(["images", "categories", "tags"]);
export const OPTION_PREFIX = "option:";

export interface ColumnMatch extends Column {
  field: string;
  /** Of two columns for one field, the lower rank wins. */
  rank: number;
}

/** A header without its case, accents, spacing and punctuation. */
export function headerKey(header: string): string {
  return fold(header)
    .replaceAll("ß", "ss")
    .replace(/[^\p{L}\p{N}#]/gu, "");
}

const indexes = new Map<Format, Map<string, { field: string; rank: number }>>();

function lookUp(format: Format, header: string): { field: string; rank: number } | undefined {
  let index = indexes.get(format);
  if (!index) {
    const fields = Object.entries(format.headers);
    index = new Map(
      fields.flatMap(([field, names]) => names.split("|").map((name, rank) => [headerKey(name), { field, rank }])),
    );
    indexes.set(format, index);
  }
  const key = headerKey(header.replaceAll("#", ""));
  const match = index.get(key) ?? index.get(key.replace(/\d+/, "#"));
  return match && { ...match, field: match.field.replace("#", String(Number(/\d+/.exec(key)?.[0]))) };
}

/** "Weight (kg)", "Price in EUR" and "Price €" as a name and a unit. */
function splitUnit(header: string): { name: string; unit: string } | undefined {
  const [, name, unit] =
    /^(.+?)\s*[([]\s*(?:in )?(.+?)\s*[)\]]$/.exec(header) ??
    /^(.+?)(?: in |[\s_,/]+|(?=\p{Sc}))([A-Za-z]{1,5}|\p{Sc})$/u.exec(header) ??
    [];
  return name && unit ? { name, unit } : undefined;
}

function fieldNamed(format: Format, name: string): string | undefined {
  const field = name.toLowerCase().replace(/[\s-]+/g, "_");
  const known = field === "ignore" || Object.hasOwn(format.headers, field.replace(/\d+/, "#"));
  return known ? field : undefined;
}

/** Both readings of `A=B`, since people write `--map` either way round. */
function sidesOf(mapping: string): [column: string, field: string][] {
  const [, left, right] = /^(.+)=([^=]+)$/.exec(mapping) ?? [];
  if (!left || !right) throw new ImportError(`--map ${quoted(mapping)} must be COLUMN=FIELD, as in "Cost=price".`);
  return [
    [left.trim(), right.trim()],
    [right.trim(), left.trim()],
  ];
}

function sameHeader(one: string, other: string): boolean {
  return fold(one).replace(/\s+/g, "") === fold(other).replace(/\s+/g, "");
}

function mappedField(format: Format, header: string, mapping: string): string | undefined {
  for (const [column, name] of sidesOf(mapping)) {
    const field = fieldNamed(format, name);
    if (field) return sameHeader(column, header) ? field : undefined;
  }
  return undefined;
}

/** Refuses a `--map` that names no column of the file, or no field of its format. */
export function checkMappings(format: Format, headers: readonly string[], map: readonly string[]): void {
  const unused = map.find((mapping) => !headers.some((header) => mappedField(format, header, mapping)));
  if (unused === undefined) return;
  const fields = [...Object.keys(format.headers), "ignore"].join(", ").replaceAll("#", "1");
  throw new ImportError(
    `--map ${quoted(unused)} must name a column and a field.\nColumns: ${headers.filter(Boolean).map(quoted).join(", ")}\nFields (${format.name}): ${fields}`,
  );
}

/** The field that a header stands for, if any. */
export function matchColumn(format: Format, written: string, map: readonly string[]): ColumnMatch | undefined {
  const header = oneLine(written);
  if (header.length > 200) return undefined;
  const split = splitUnit(header.normalize("NFKC"));
  const mapped = map.map((mapping) => mappedField(format, header, mapping)).findLast(Boolean);
  const whole = mapped ? { field: mapped, rank: -1 } : lookUp(format, header);
  const named = /^option\s*[:(]\s*(.+?)\)?$/i.exec(header)?.[1];
  if (whole?.field === "option" || (!whole && named && "option" in format.headers)) {
    return { field: OPTION_PREFIX + (named ?? header), rank: 0, header };
  }
  const match = whole ?? (split && lookUp(format, split.name));
  if (!match) return undefined;
  if (!PRICE_FIELDS.includes(match.field)) {
    return whole || match.field === "weight" || /[)\]]$/.test(header)
      ? { ...match, header, unit: split?.unit }
      : undefined;
  }
  // "Price (cents)" or "Price (wholesale)" is not known to be the price.
  const unit = split && currenciesOf(split.unit).length > 0 ? split.unit : undefined;
  return whole || unit ? { ...match, header, unit } : undefined;
}

export function isList(field: string): boolean {
  return LIST_FIELDS.has(field);
}

/** Each field's best column. */
export function columnsOf(matches: readonly (ColumnMatch | undefined)[]): Map<string, ColumnMatch> {
  const columns = new Map<string, ColumnMatch>();
  for (const match of matches) {
    if (!match || match.field === "ignore") continue;
    if (match.rank < (columns.get(match.field)?.rank ?? Number.POSITIVE_INFINITY)) columns.set(match.field, match);
  }
  return columns;
}

/** Refuses a table with two columns that could each be the price. */
export function checkOnePrice(matches: readonly (ColumnMatch | undefined)[]): void {
  const prices = matches.filter((match) => match?.field === "price");
  const mapped = prices.filter((match) => match?.rank === -1);
  const [one, other] = mapped.length > 0 ? mapped : prices;
  if (!one || !other) return;
  const fix = sameHeader(one.header, other.header)
    ? "Rename one"
    : `Pass --map ${quoted(`${one.header}=price`)} to choose`;
  throw new ImportError(`Columns ${quoted(one.header)} and ${quoted(other.header)} could each be the price. ${fix}.`);
}
