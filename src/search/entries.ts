import type { Product } from "../../contracts/shopping/catalog.ts";
import type { Listed } from "../commerce/catalog/listing.ts";
import { lookupKeys } from "../commerce/catalog/variant-selection.ts";
import { documentOf, optionText } from "./documents.ts";
import type { Language } from "./language/languages.ts";

/** D1 takes 2 MB in a row or a bound value. */
const MAX_LISTING_BYTES = 1_500_000;

/** A product as the index holds it. `number` is the ledger's. */
export interface Entry {
  number: number;
  listing: Product;
  grams: Listed["grams"];
  data: string;
}

/** A product too large for a row is listed with fewer variants. The others can still be bought by id. */
export function entryOf(number: number, { product: listing, grams }: Listed): Entry {
  const data = JSON.stringify(listing);
  const fits = data.length * 3 < MAX_LISTING_BYTES || new TextEncoder().encode(data).length < MAX_LISTING_BYTES;
  if (fits || listing.variants.length === 1) return { number, listing, grams, data };
  const variants = listing.variants.slice(0, listing.variants.length / 2);
  return entryOf(number, { product: { ...listing, options: undefined, variants }, grams });
}

/** Whether `entryOf` left variants out. Every other listing has a list of options, if an empty one. */
export function isShortened(listing: Product): boolean {
  return listing.options === undefined;
}

function filterRow({ number, listing, data }: Entry, language: Language): unknown[] {
  const offers = new Set(
    listing.variants.map((variant) =>
      JSON.stringify([variant.price.amount, variant.availability?.available ? 1 : 0, optionText(variant, language)]),
    ),
  );
  return [
    number,
    listing.price_range.min.amount,
    listing.price_range.max.amount,
    data.length,
    `[${[...offers].join()}]`,
  ];
}

/** Removes the products with these numbers and adds the entries, all or nothing. `last` says that none is left to come. */
export async function writeEntries(
  db: D1Database,
  numbers: readonly number[],
  entries: readonly Entry[],
  language: Language,
  last: boolean,
): Promise<void> {
  const remove = (table: string, key = "number"): D1PreparedStatement =>
    db.prepare(`DELETE FROM ${table} WHERE ${key} IN (SELECT value FROM json_each(?))`).bind(JSON.stringify(numbers));
  // One JSON value carries many rows, since a statement binds at most 100.
  const insert = (target: string, width: number, json: string): D1PreparedStatement => {
    const columns = Array.from({ length: width }, (_, index) => `value ->> ${index}`).join();
    return db.prepare(`INSERT INTO ${target} SELECT ${columns} FROM json_each(?)`).bind(json);
  };
  const names = entries.flatMap(({ number, listing }) => lookupKeys(listing).map((name) => [name, number]));
  const documents = entries.map(({ number, listing }) => ({ number, ...documentOf(listing, language) }));
  await db.batch([
    db
      .prepare("UPDATE edition SET version = ?, whole = ? OR (whole AND EXISTS (SELECT 1 FROM listings))")
      .bind(crypto.randomUUID(), Number(last)),
    ...["products", "listings", "names", "texts", "weights"].map((table) => remove(table)),
    remove("words", "rowid"),
    insert("products", 5, JSON.stringify(entries.map((entry) => filterRow(entry, language)))),
    insert("listings", 2, `[${entries.map(({ number, data }) => `[${number},${data}]`).join()}]`),
    insert("weights", 2, JSON.stringify(entries.map(({ number, grams }) => [number, grams]))),
    insert("names", 2, JSON.stringify(names)),
    insert("texts", 8, JSON.stringify(documents.map(({ number, texts }) => [number, ...texts]))),
    // In order of number, since FTS5 starts a new segment whenever the numbers step back.
    insert(
      "words (rowid, text, options)",
      3,
      JSON.stringify(documents.toSorted((a, b) => a.number - b.number).map(({ number, words }) => [number, ...words])),
    ),
    ...(last ? [db.prepare("UPDATE edition SET ready = 1 WHERE NOT ready")] : []),
  ]);
}
