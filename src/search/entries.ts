import type { Product } from "../../contracts/shopping/catalog.ts";
import type { Listed } from "../commerce/catalog/listing.ts";
import { lookupKeys } from "../commerce/catalog/variant-selection.ts";
import { sha256 } from "../protocol/digest.ts";
import { type Document, documentOf, optionText } from "./documents.ts";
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

type Words = Document & { number: number; names: string[]; digest: string };

function lacksText(number: string): string {
  return `NOT EXISTS (SELECT 1 FROM texts WHERE texts.number = ${number})`;
}

/** A product's rows in `texts`, `words` and `names`. */
async function wordsOf({ number, listing }: Entry, language: Language): Promise<Words> {
  const words = { number, ...documentOf(listing, language), names: lookupKeys(listing) };
  return { ...words, digest: await sha256(JSON.stringify(words)) };
}

/**
 * Removes the products with these numbers and adds the entries, all or nothing. `last` says that none is left to come.
 * A change of price or stock leaves the words alone. Returns the edition's `unmerged`.
 */
export async function writeEntries(
  db: D1Database,
  numbers: readonly number[],
  entries: readonly Entry[],
  language: Language,
  last: boolean,
): Promise<number> {
  const remove = (table: string, key = "number", condition = "true"): D1PreparedStatement =>
    db
      .prepare(`DELETE FROM ${table} WHERE ${key} IN (SELECT value FROM json_each(?) WHERE ${condition})`)
      .bind(JSON.stringify(numbers));
  // One JSON value carries many rows, since a statement binds at most 100.
  const insert = (target: string, width: number, json: string, condition = "true"): D1PreparedStatement => {
    const columns = Array.from({ length: width }, (_, index) => `value ->> ${index}`).join();
    return db.prepare(`INSERT INTO ${target} SELECT ${columns} FROM json_each(?) WHERE ${condition}`).bind(json);
  };
  const insertWords = (target: string, width: number, rows: unknown[][]): D1PreparedStatement =>
    insert(target, width, JSON.stringify(rows), lacksText("value ->> 0"));
  // In order of number, since FTS5 starts a new segment whenever the numbers step back.
  const ordered = entries.toSorted((a, b) => a.number - b.number);
  const documents = await Promise.all(ordered.map((entry) => wordsOf(entry, language)));
  const results = await db.batch<{ unmerged: number }>([
    db
      .prepare("UPDATE edition SET version = ?, whole = ? OR (whole AND EXISTS (SELECT 1 FROM listings))")
      .bind(crypto.randomUUID(), Number(last)),
    ...["products", "listings", "weights"].map((table) => remove(table)),
    insert("products", 5, JSON.stringify(entries.map((entry) => filterRow(entry, language)))),
    insert("listings", 2, `[${entries.map(({ number, data }) => `[${number},${data}]`).join()}]`),
    insert("weights", 2, JSON.stringify(entries.map(({ number, grams }) => [number, grams]))),
    db
      .prepare(`DELETE FROM texts WHERE number IN (SELECT value FROM json_each(?))
        AND digest NOT IN (SELECT value FROM json_each(?))`)
      .bind(JSON.stringify(numbers), JSON.stringify(documents.map(({ digest }) => digest))),
    remove("names", "number", lacksText("value")),
    remove("words", "rowid", lacksText("value")),
    insertWords(
      "names (number, name)",
      2,
      documents.flatMap(({ number, names }) => names.map((name) => [number, name])),
    ),
    insertWords(
      "words (rowid, text, options)",
      3,
      documents.map(({ number, words }) => [number, ...words]),
    ),
    insertWords(
      "texts",
      9,
      documents.map(({ number, texts, digest }) => [number, ...texts, digest]),
    ),
    db
      .prepare("UPDATE edition SET unmerged = unmerged + changes(), ready = ready OR ? RETURNING unmerged")
      .bind(Number(last)),
  ]);
  return results.at(-1)?.results[0]?.unmerged ?? 0;
}
