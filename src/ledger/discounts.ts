import { refusal } from "../../contracts/errors.ts";
import type { Discount } from "../../contracts/merchant/discounts.ts";
import type { Done, Page, PageQuery } from "../../contracts/merchant/operation.ts";
import { codeKey, discountFault } from "../commerce/discounts.ts";
import { type Books, figure, row, rows, run } from "./books.ts";
import { after, pageFrom, rowLimit } from "./paging.ts";
import { storeOf } from "./store.ts";

type DiscountRow = { id: string; uses: number; data: string };

function discountOf({ uses, data }: Omit<DiscountRow, "id">): Discount {
  return { ...JSON.parse(data), uses };
}

/** Every automatic discount, and those with one of these codes. */
export function discountsFor(books: Books, codes: readonly string[]): Discount[] {
  const asked = JSON.stringify([...new Set(codes.map(codeKey))]);
  const recent = storeOf(books).discounts;
  const known = recent.get(asked);
  if (known) return known;
  const sql = `SELECT uses, data FROM discounts WHERE code IS NULL
    UNION ALL SELECT uses, data FROM json_each(?) AS asked CROSS JOIN discounts ON code = asked.value`;
  const found = rows<DiscountRow>(books, sql, asked).map(discountOf);
  // A use limit makes the count matter, and that changes with every order.
  if (found.every(({ use_limit }) => use_limit === undefined)) recent.set(asked, found);
  return found;
}

export function countUses(books: Books, ids: readonly string[], change: 1 | -1): void {
  for (const id of ids) run(books, "UPDATE discounts SET uses = max(0, uses + ?) WHERE id = ?", change, id);
}

export function listDiscounts(books: Books, query: PageQuery): Page<Discount> {
  const sql = "SELECT * FROM discounts WHERE id > ? ORDER BY id LIMIT ?";
  return pageFrom(
    rows<DiscountRow>(books, sql, after(query) ?? "", rowLimit(query)),
    query,
    ({ id }) => id,
    discountOf,
  );
}

export function saveDiscount(books: Books, { uses: _theStores, ...discount }: Discount): Discount {
  const fault = discountFault(discount);
  if (fault) throw refusal("invalid_request", `$.${fault.field} ${fault.problem}.`, { path: `$.${fault.field}` });
  const code = discount.code === undefined ? null : codeKey(discount.code);
  const rival = row<DiscountRow>(books, "SELECT id FROM discounts WHERE code = ? AND id != ?", code, discount.id);
  if (rival) throw refusal("conflict", `The discount "${rival.id}" already has this code.`, { path: "$.code" });
  storeOf(books).discounts.clear();
  const sql = `INSERT INTO discounts (id, code, data) VALUES (?, ?, ?)
    ON CONFLICT (id) DO UPDATE SET code = excluded.code, data = excluded.data RETURNING uses AS value`;
  return { ...discount, uses: figure(books, sql, discount.id, code, JSON.stringify(discount)) };
}

export function deleteDiscount(books: Books, id: string): Done {
  storeOf(books).discounts.clear();
  if (!row(books, "DELETE FROM discounts WHERE id = ? RETURNING id", id))
    throw refusal("not_found", "No discount has this id.");
  return { done: true };
}
