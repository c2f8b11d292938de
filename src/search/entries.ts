import type { Product } from "../../contracts/shopping/catalog.ts";
import { categoryKeys, lookupKeys } from "../commerce/variant-selection.ts";
import { indexable } from "./words.ts";

/** D1 takes 2 MB in a row or a bound value. */
const MAX_LISTING_BYTES = 1_500_000;

/** A product as the index holds it. `number` is the ledger's. */
export interface Entry {
  number: number;
  listing: Product;
  data: string;
}

/** A product too large for a row is listed with fewer variants. The others can still be bought by id. */
export function entryOf(number: number, listing: Product): Entry {
  const data = JSON.stringify(listing);
  const fits = data.length * 3 < MAX_LISTING_BYTES || new TextEncoder().encode(data).length < MAX_LISTING_BYTES;
  if (fits || listing.variants.length === 1) return { number, listing, data };
  return entryOf(number, {
    ...listing,
    options: undefined,
    variants: listing.variants.slice(0, listing.variants.length / 2),
  });
}

function filterRow({ number, listing, data }: Entry): unknown[] {
  const offers = new Set(
    listing.variants.map(({ price, availability }) => `[${price.amount},${availability?.available ? 1 : 0}]`),
  );
  return [
    number,
    listing.price_range.min.amount,
    listing.price_range.max.amount,
    data.length,
    `[${[...offers].join()}]`,
  ];
}

function textRow({ number, listing }: Entry): unknown[] {
  const columns = [
    [listing.title],
    (listing.options ?? []).flatMap(({ values }) => values.map(({ label }) => label)),
    listing.tags ?? [],
    (listing.categories ?? []).map(({ value }) => value),
    [listing.description.plain, ...listing.variants.flatMap(({ sku }) => sku ?? [])],
  ];
  return [number, ...columns.map((texts) => indexable(texts.join("\n")))];
}

/** Removes the products with these numbers and adds the entries, all or nothing. */
export async function writeEntries(
  db: D1Database,
  numbers: readonly number[],
  entries: readonly Entry[],
): Promise<void> {
  const remove = (table: string, key = "number"): D1PreparedStatement =>
    db.prepare(`DELETE FROM ${table} WHERE ${key} IN (SELECT value FROM json_each(?))`).bind(JSON.stringify(numbers));
  // One JSON value carries many rows, since a statement binds at most 100.
  const insert = (target: string, width: number, json: string): D1PreparedStatement => {
    const columns = Array.from({ length: width }, (_, index) => `value ->> ${index}`).join();
    return db.prepare(`INSERT INTO ${target} SELECT ${columns} FROM json_each(?)`).bind(json);
  };
  const pairs = (namesOf: (listing: Product) => string[]): string =>
    JSON.stringify(entries.flatMap(({ number, listing }) => namesOf(listing).map((name) => [name, number])));
  await db.batch([
    ...["products", "listings", "names", "categories"].map((table) => remove(table)),
    remove("words", "rowid"),
    insert("products", 5, JSON.stringify(entries.map(filterRow))),
    insert("listings", 2, `[${entries.map(({ number, data }) => `[${number},${data}]`).join()}]`),
    insert("names", 2, pairs(lookupKeys)),
    insert("categories", 2, pairs(categoryKeys)),
    insert("words (rowid, title, options, tags, category, description)", 6, JSON.stringify(entries.map(textRow))),
  ]);
}
