import type { Product } from "../../contracts/shopping/catalog.ts";
import type { Place } from "./cursors.ts";
import { documentOf } from "./documents.ts";
import { hitOf } from "./hits.ts";
import { readListings, type Session } from "./listings.ts";
import { priceOrder, type Search } from "./ranking/page.ts";
import type { Term } from "./reading/terms.ts";

const MAX_READ = 300;

export interface PlainPage {
  products: Product[];
  next: Place | undefined;
  anyFull: boolean;
}

/** Letters that a listing with this term will have. A stem may end in one that its word lacks. */
function clueOf({ forms: [form = ""] }: Term): string {
  const [word = ""] = form.split(" ");
  const clue = word.length > 3 ? word.slice(0, -1) : word;
  // SQLite knows the letter case of ASCII alone, so a first letter that may be a capital is left off.
  return clue.replace(/^(?![a-z])\p{Ll}(?=..)/u, "");
}

function judged(listing: Product, search: Search): { hit: Product; lacks: number; inTitle: number } | undefined {
  const { terms, excluded } = search.reading;
  const [, , , , , title = "", body = ""] =
    terms.length + excluded.length > 0 ? documentOf(listing, search.language).texts : [];
  const isIn = (text: string, { forms }: Term): boolean => forms.some((form) => text.includes(` ${form} `));
  const unmatched = terms.filter((term) => !isIn(body, term));
  const isNear = terms.some((term) => !term.qualifier && !unmatched.includes(term));
  if ((unmatched.length > 0 && !isNear) || excluded.some((term) => isIn(body, term))) return undefined;
  const hit = hitOf(listing, { partial: unmatched.length > 0, unmatched }, search);
  return hit && { hit, lacks: unmatched.length, inTitle: terms.filter((term) => isIn(title, term)).length };
}

/** In the catalog's order, as the whole index has it, so that a walk may begin here and end there. */
async function browse(session: Session, search: Search): Promise<PlainPage> {
  const { bookmark, offset, limit } = search;
  const hits = `SELECT number, number AS rank FROM products WHERE number > ?1 ->> 0 ORDER BY number LIMIT ?2 + 1 OFFSET ?1 ->> 1`;
  const from = JSON.stringify(bookmark ? [bookmark.number, 0] : [0, offset]);
  const read = await readListings(session, hits, from, MAX_READ);
  const found = read.products.flatMap((listing, at) => {
    const hit = judged(listing, search)?.hit;
    return hit ? { hit, number: read.numbers[at] ?? 0 } : [];
  });
  const products = found.slice(0, limit).map(({ hit }) => hit);
  const number = (found.length > limit ? found[limit - 1]?.number : read.numbers.at(-1)) ?? 0;
  const mark = { rank: number, number, boundary: 0, total: 0, lenience: 0, anyFull: true, weights: [] };
  const more = read.more || found.length > limit;
  return { products, next: more ? { offset: offset + products.length, bookmark: mark } : undefined, anyFull: true };
}

/**
 * Serves while the words are being indexed again. It reads through the listings themselves, so it is slower, ranks
 * plainly and mends no typo, but it sees the whole catalog.
 */
export async function plainSearch(session: Session, search: Search): Promise<PlainPage> {
  const { reading, offset, limit } = search;
  const order = priceOrder(search);
  if (reading.terms.length === 0 && !order) return browse(session, search);
  const hits = `SELECT number, -(SELECT total(2 * (instr(lower(data), value) > 0) + (instr(lower(data ->> 'title'), value) > 0))
      FROM json_each(?1)) AS rank FROM listings JOIN products USING (number)
    ORDER BY rank, ${{ price_asc: "min_price", price_desc: "-min_price", none: "number" }[order ?? "none"]}, number LIMIT ?2`;
  const { products } = await readListings(session, hits, JSON.stringify(reading.terms.map(clueOf)), MAX_READ);
  const price = ({ variants }: Product): number =>
    order ? (variants[0]?.price.amount ?? 0) * (order === "price_asc" ? 1 : -1) : 0;
  const found = products
    .flatMap((listing) => judged(listing, search) ?? [])
    .sort((a, b) => a.lacks - b.lacks || price(a.hit) - price(b.hit) || b.inTitle - a.inTitle);
  const end = offset + limit;
  return {
    products: found.slice(offset, end).map(({ hit }) => hit),
    next: found.length > end ? { closest: found[0]?.lacks !== 0, offset: end } : undefined,
    anyFull: found[0]?.lacks === 0,
  };
}
