import type { Listed } from "../commerce/catalog/listing.ts";
import type { Session } from "./listings.ts";

const PAGE_PRODUCTS = 1000;
const PAGE_CHARACTERS = 1_000_000;

/** Which copy of the catalog the index holds. */
export interface CatalogCopy {
  /** Changes when the index is emptied. */
  name: string;
  /** Changes with every change to a product. */
  version: string;
}

/** `number` is the ledger's. */
export type NumberedListing = Listed & { number: number };

/** Nothing while the index is being filled, since it then lacks products that are on sale. */
export async function catalogCopy(session: Session): Promise<CatalogCopy | undefined> {
  return (await session.prepare("SELECT name, version FROM edition WHERE whole").first<CatalogCopy>()) ?? undefined;
}

/** The products that follow a number, in order, or nothing if the index has been emptied since `copy` was read. */
export async function catalogPage(
  session: Session,
  copy: CatalogCopy,
  after: number,
): Promise<NumberedListing[] | undefined> {
  // One statement, so that the check and the page see the same state. A whole index gives at least a row of nulls.
  const sql = `SELECT page.number, (SELECT data FROM listings WHERE number = page.number),
      (SELECT grams FROM weights WHERE number = page.number)
    FROM edition LEFT JOIN (
      SELECT number, sum(size) OVER (ORDER BY number) - size AS start
      FROM (SELECT number, size FROM products WHERE number > ? ORDER BY number LIMIT ${PAGE_PRODUCTS})
    ) AS page ON start < ${PAGE_CHARACTERS}
    WHERE whole AND name = ? ORDER BY page.number`;
  const rows = await session.prepare(sql).bind(after, copy.name).raw<[number | null, string, string]>();
  if (rows.length === 0) return undefined;
  return rows.flatMap(([number, data, grams]) =>
    number === null ? [] : { number, product: JSON.parse(data), grams: JSON.parse(grams) },
  );
}
