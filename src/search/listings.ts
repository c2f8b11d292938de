import type { Product } from "../../contracts/shopping/catalog.ts";

/** A reply stops taking products past this many characters, so that it fits the Worker's memory. */
const REPLY_BUDGET = 3_000_000;

export type Session = Pick<D1DatabaseSession, "prepare">;

export interface Found {
  products: Product[];
  numbers: number[];
  more: boolean;
}

/** Selects, in order, the listing of each `number` and `rank` in `hits`: null for those that the reply has no room for. */
export function withListings(hits: string, limit: string, columns: readonly string[]): string {
  const data = `CASE WHEN sum(size) OVER best - size < ${REPLY_BUDGET} AND row_number() OVER best <= ${limit}
      THEN (SELECT data FROM listings WHERE number = page.number) END`;
  return `SELECT ${[data, ...columns].join()}
    FROM (${hits}) AS page CROSS JOIN products ON products.number = page.number
    WINDOW best AS (ORDER BY rank, page.number) ORDER BY rank, page.number`;
}

/** `hits` takes a text as ?1, and as ?2 the number of products wanted. */
export async function readListings(session: Session, hits: string, text: string, limit: number): Promise<Found> {
  const found = await session
    .prepare(withListings(hits, "?2", ["page.number"]))
    .bind(text, limit)
    .raw<[data: string | null, number: number]>();
  const products = found.flatMap(([data]): Product[] => (data === null ? [] : [JSON.parse(data)]));
  return {
    products,
    numbers: found.slice(0, products.length).map(([, number]) => number),
    more: products.length < found.length,
  };
}

/** The products that these ids, handles, SKUs or barcodes name, in the order of the names. */
export function productsNamed(session: Session, names: readonly string[], limit: number): Promise<Found> {
  const hits = `SELECT number, min(asked.key) AS rank FROM json_each(?1) AS asked CROSS JOIN names ON name = asked.value
    GROUP BY number ORDER BY rank LIMIT ?2 + 1`;
  return readListings(session, hits, JSON.stringify(names), limit);
}
