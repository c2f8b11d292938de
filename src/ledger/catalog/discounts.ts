import { refusal } from "../../../contracts/errors.ts";
import type { Discount } from "../../../contracts/merchant/discounts.ts";
import type { Done, Page, PageQuery } from "../../../contracts/merchant/operation.ts";
import type { Offer } from "../../commerce/baskets/lines.ts";
import { categoryKey } from "../../commerce/catalog/variant-selection.ts";
import { discountFault } from "../../commerce/discounts/faults.ts";
import { usesCategories } from "../../commerce/discounts/scope.ts";
import { codeKey } from "../../commerce/discounts.ts";
import type { LedgerContext } from "../context.ts";
import { after, pageFrom, rowLimit } from "../paging.ts";
import { row, rows, run, scalar } from "../storage.ts";
import { storeOf } from "../store/settings.ts";

type DiscountRow = { id: string; uses: number; data: string };

function discountOf({ uses, data }: Omit<DiscountRow, "id">): Discount {
  return { ...JSON.parse(data), uses };
}

/** Every automatic discount, and those with one of these codes. */
export function discountsFor(ledger: LedgerContext, codes: readonly string[]): Discount[] {
  const asked = JSON.stringify([...new Set(codes.map(codeKey))]);
  const recent = storeOf(ledger).discounts;
  const known = recent.get(asked);
  if (known) return known;
  const sql = `SELECT uses, data FROM discounts WHERE code IS NULL
    UNION ALL SELECT uses, data FROM json_each(?) AS asked CROSS JOIN discounts ON code = asked.value`;
  const found = rows<DiscountRow>(ledger, sql, asked).map(discountOf);
  // A use limit makes the count matter, and that changes with every order.
  if (found.every(({ use_limit }) => use_limit === undefined)) recent.set(asked, found);
  return found;
}

/** Adds each product's categories to its offers, if one of the discounts goes by category. */
export function withCategories(
  ledger: LedgerContext,
  offers: Map<string, Offer>,
  discounts: readonly Discount[],
): Map<string, Offer> {
  if (!discounts.some(usesCategories)) return offers;
  const sql = `SELECT p.id, category.value FROM json_each(?) AS asked CROSS JOIN products AS p ON p.id = asked.value
    CROSS JOIN json_each(p.data, '$.categories') AS category`;
  const ids = JSON.stringify([...new Set([...offers.values()].map(({ product_id }) => product_id))]);
  const byProduct = Map.groupBy(rows<{ id: string; value: string }>(ledger, sql, ids), ({ id }) => id);
  const keysOf = (id: string): string[] => (byProduct.get(id) ?? []).map(({ value }) => categoryKey(value));
  return new Map([...offers].map(([id, offer]) => [id, { ...offer, categories: keysOf(offer.product_id) }]));
}

export function listDiscounts(ledger: LedgerContext, query: PageQuery): Page<Discount> {
  const sql = "SELECT * FROM discounts WHERE id > ? ORDER BY id LIMIT ?";
  return pageFrom(
    rows<DiscountRow>(ledger, sql, after(query) ?? "", rowLimit(query)),
    query,
    ({ id }) => id,
    discountOf,
  );
}

export function saveDiscount(ledger: LedgerContext, { uses: _theStores, ...discount }: Discount): Discount {
  const fault = discountFault(discount);
  if (fault) throw refusal("invalid_request", `$.${fault.field} ${fault.problem}.`, { path: `$.${fault.field}` });
  const code = discount.code === undefined ? null : codeKey(discount.code);
  const rival = row<DiscountRow>(ledger, "SELECT id FROM discounts WHERE code = ? AND id != ?", code, discount.id);
  if (rival) throw refusal("conflict", `The discount "${rival.id}" already has this code.`, { path: "$.code" });
  storeOf(ledger).discounts.clear();
  const sql = `INSERT INTO discounts (id, code, data) VALUES (?, ?, ?)
    ON CONFLICT (id) DO UPDATE SET code = excluded.code, data = excluded.data RETURNING uses AS value`;
  return { ...discount, uses: scalar(ledger, sql, discount.id, code, JSON.stringify(discount)) };
}

export function deleteDiscount(ledger: LedgerContext, id: string): Done {
  storeOf(ledger).discounts.clear();
  if (!row(ledger, "DELETE FROM discounts WHERE id = ? RETURNING id", id))
    throw refusal("not_found", "No discount has this id.");
  run(ledger, "DELETE FROM discount_uses WHERE discount_id = ?", id);
  return { done: true };
}
