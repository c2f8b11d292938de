import { fold } from "../../commerce/text.ts";
import { currenciesOf } from "../cells/currency.ts";
import { oneLine } from "../cells/text.ts";
import { type Column, type Evidence, type Format, ImportError, quoted } from "../format.ts";

export const PRICE_FIELDS = ["price", "sale_price", "list_price"];
/** Fields that several columns add to. */
const LIST_FIELDS = new Set(["images", "categories", "tags"]);
export const OPTION_PREFIX = "option:";
/** A count that is added to the row's others, such as one location's. */
export const STOCK_PREFIX = "stock:";
/** A column that is read only where it tells apart rows that are otherwise one variant. */
export const OTHER_PREFIX = "other:";
/** The rank of a column that the merchant named. */
export const MAPPED = -1;
/** The rank of a column that its header does not name. */
const GUESSED = 1000;
const WEIGHT_WITH_UNIT = /^weight_(g|kg|lb|oz)$/;

export interface ColumnMatch extends Column {
  field: string;
  rank: number;
}

/** A header without its case, accents, spacing and punctuation. */
export function headerKey(header: string): string {
  return fold(header)
    .replaceAll("ß", "ss")
    .replaceAll("ı", "i")
    .replace(/[^\p{L}\p{N}#]/gu, "");
}

const indexes = new Map<Format, Map<string, { field: string; rank: number }>>();

/** In Finnish, "Varasto?" is whether there is stock and "Varasto" is how much. */
function questionKey(header: string): string {
  return headerKey(header) + (header.includes("?") ? "?" : "");
}

export function lookUp(format: Format, header: string): { field: string; rank: number } | undefined {
  let index = indexes.get(format);
  if (!index) {
    const known = Object.entries(format.headers).flatMap(([field, names]) =>
      names.split("|").flatMap((name, rank) => (name ? { name, match: { field, rank } } : [])),
    );
    index = new Map([headerKey, questionKey].flatMap((keyOf) => known.map(({ name, match }) => [keyOf(name), match])));
    indexes.set(format, index);
  }
  const written = header.replaceAll("#", "");
  const key = headerKey(written);
  const match = index.get(questionKey(written)) ?? index.get(key) ?? index.get(key.replace(/\d+/, "#"));
  return match && { ...match, field: match.field.replace("#", String(Number(/\d+/.exec(key)?.[0]))) };
}

/** "Weight (kg)", "Price in EUR" and "Price €" as a name and a unit. */
function splitUnit(header: string): { name: string; unit: string } | undefined {
  const [, name, unit] =
    /^(.+?)\s*[([]\s*(?:in )?(.+?)\s*[)\]]\.?$/.exec(header) ??
    /^(.+?)(?: in |[\s_,/]+|(?=\p{Sc}))([A-Za-z]{1,5}|\p{Sc})$/u.exec(header) ??
    [];
  return name && unit ? { name, unit } : undefined;
}

function fieldNamed(format: Format, name: string): string | undefined {
  const field = name.toLowerCase().replace(/[\s-]+/g, "_");
  const known =
    field === "ignore" || Object.hasOwn(format.headers, field.replace(/\d+/, "#").replace(WEIGHT_WITH_UNIT, "weight"));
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

export function sameHeader(one: string, other: string): boolean {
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
  if (mapped && WEIGHT_WITH_UNIT.test(mapped)) return { field: "weight", rank: MAPPED, header, unit: mapped.slice(7) };
  const whole = mapped ? { field: mapped, rank: MAPPED } : lookUp(format, header);
  if (!whole && format.unused?.test(header)) return undefined;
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

/** The field of each header in a line. Several columns that are named as the stock are added up. */
export function matchColumns(
  format: Format,
  line: Pick<Evidence, "names" | "sample">,
  map: readonly string[],
): (ColumnMatch | undefined)[] {
  let counts = 0;
  return line.names.map((name, index) => {
    const match = matchColumn(format, name, map);
    if (match?.field === "stock" && match.rank === MAPPED && ++counts > 1)
      return { ...match, field: STOCK_PREFIX + match.header };
    if (match || name === "") return match;
    const header = oneLine(name);
    const field = format.fieldOf?.(index, line);
    return field ? { field, rank: GUESSED, header } : undefined;
  });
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
  const mapped = prices.filter((match) => match?.rank === MAPPED);
  const [one, other] = mapped.length > 0 ? mapped : prices;
  if (!one || !other) return;
  const both = `Columns ${quoted(one.header)} and ${quoted(other.header)} could each be the price.`;
  if (sameHeader(one.header, other.header)) throw new ImportError(`${both} Rename one.`);
  const choices = (mapped.length > 0 ? [] : prices).flatMap((match) =>
    match ? { label: match.header, answers: { map: [`${match.header}=price`] } } : [],
  );
  const flags = [one, other].map(({ header }) => mapFlag(header, "price")).join(" or ");
  throw new ImportError(`${both} Pass ${flags}, for the one that buyers pay.`, {
    kind: "column",
    question: "Which column holds the price that buyers pay?",
    choices,
  });
}

/** The flag as it is typed. A header is never cut short here, and keeps a shell from expanding it. */
export function mapFlag(header: string, field: string): string {
  const mapping = `${header}=${field}`;
  return /["$`\\!]/.test(mapping) ? `--map '${mapping.replaceAll("'", "'\\''")}'` : `--map "${mapping}"`;
}
