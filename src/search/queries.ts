import type { Filters, Product } from "../../contracts/shopping/catalog.ts";
import { categoryKey } from "../commerce/variant-selection.ts";
import { phraseOf, significantWords } from "./words.ts";

/** Weights of title, options, tags, category and description. */
const RANKING = "rank MATCH 'bm25(10, 5, 4, 4, 1)'";
const ALWAYS_SCORED = 1000;
/** A reply stops taking products past this many characters, so that it fits the Worker's memory. */
const REPLY_BUDGET = 3_000_000;

export interface Search {
  words: readonly string[];
  /** Match any of the words, most first, in place of all of them. */
  closest: boolean;
  filters: Filters | undefined;
  offset: number;
  limit: number;
}

export interface Found {
  products: Product[];
  more: boolean;
}

/** SQL with its bound values. */
type Clause = [sql: string, ...values: (string | number)[]];

function conditions({ categories = [], price, available }: Filters = {}): Clause[] {
  const clauses: Clause[] = [];
  if (categories.length > 0) {
    const named =
      "SELECT 1 FROM categories AS c WHERE c.number = hit.number AND c.name IN (SELECT value FROM json_each(?))";
    clauses.push([`EXISTS (${named})`, JSON.stringify(categories.map(categoryKey))]);
  }
  if (price || available) {
    const [min, max] = [price?.min ?? 0, price?.max ?? Number.MAX_SAFE_INTEGER];
    const offered = "SELECT 1 FROM json_each(p.offers) WHERE value ->> 0 BETWEEN ? AND ? AND value ->> 1 >= ?";
    const priced = `SELECT 1 FROM products AS p WHERE p.number = hit.number AND max_price >= ? AND min_price <= ? AND EXISTS (${offered})`;
    clauses.push([`EXISTS (${priced})`, min, max, min, max, available ? 1 : 0]);
  }
  return clauses;
}

/**
 * Scoring is most of a search's cost. So past the first thousand matches, a product that has the words only in its
 * description is not scored, and comes last.
 */
function withEveryWord(words: readonly string[]): Clause {
  const matches = "SELECT rowid FROM words WHERE words MATCH ?";
  const early = `rowid < coalesce((${matches} LIMIT 1 OFFSET ${ALWAYS_SCORED}), ${Number.MAX_SAFE_INTEGER})`;
  const sql = `SELECT rowid AS number, CASE WHEN ${early} OR +rowid IN (${matches}) THEN rank ELSE 0 END AS score
    FROM words WHERE words MATCH ? AND ${RANKING}`;
  return [sql, allOf(words), `- description : (${words.map(phraseOf).join(" OR ")})`, allOf(words)];
}

/** Selects `number` and `score`, of which lower is better. */
function candidates({ words, closest }: Search): Clause {
  if (words.length === 0) return ["SELECT number, number AS score FROM products"];
  if (!closest) return withEveryWord(words);
  return [
    `SELECT words.rowid AS number, sum(rank - 1000) AS score FROM json_each(?) AS word
     CROSS JOIN words ON words MATCH word.value AND ${RANKING} GROUP BY words.rowid`,
    JSON.stringify(significantWords(words).map(phraseOf)),
  ];
}

function allOf(words: readonly string[]): string {
  return words.map(phraseOf).join(" ");
}

async function listings(session: D1DatabaseSession, [hits, ...values]: Clause, limit: number): Promise<Found> {
  const sql = `SELECT CASE WHEN sum(size) OVER best - size < ${REPLY_BUDGET} AND row_number() OVER best <= ${limit}
      THEN (SELECT data FROM listings WHERE number = page.number) END
    FROM (${hits}) AS page CROSS JOIN products ON products.number = page.number
    WINDOW best AS (ORDER BY score, page.number) ORDER BY score, page.number`;
  const found = await session
    .prepare(sql)
    .bind(...values)
    .raw<[string | null]>();
  const products = found.flatMap(([data]): Product[] => (data === null ? [] : [JSON.parse(data)]));
  return { products, more: products.length < found.length };
}

export function findProducts(session: D1DatabaseSession, search: Search): Promise<Found> {
  const [hits, ...values] = candidates(search);
  const clauses = conditions(search.filters);
  const where = ["true", ...clauses.map(([sql]) => sql)].join(" AND ");
  const page = `SELECT * FROM (${hits}) AS hit WHERE ${where} ORDER BY score, number LIMIT ? OFFSET ?`;
  const bound = [...values, ...clauses.flatMap(([, ...own]) => own), search.limit + 1, search.offset];
  return listings(session, [page, ...bound], search.limit);
}

export async function someProductHasAll(session: D1DatabaseSession, words: readonly string[]): Promise<boolean> {
  return (await session.prepare("SELECT 1 FROM words WHERE words MATCH ? LIMIT 1").bind(allOf(words)).first()) !== null;
}

/** The products that these ids, handles, SKUs or barcodes name, in the order of the names. */
export function productsNamed(session: D1DatabaseSession, names: readonly string[], limit: number): Promise<Found> {
  const hits = `SELECT number, min(asked.key) AS score FROM json_each(?) AS asked CROSS JOIN names ON name = asked.value
    GROUP BY number ORDER BY score LIMIT ?`;
  return listings(session, [hits, JSON.stringify(names), limit + 1], limit);
}
