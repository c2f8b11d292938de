import type { Basket } from "../../commerce/baskets/basket.ts";
import type { Draft } from "../../commerce/baskets/draft.ts";
import { stockItem } from "../../commerce/baskets/lines.ts";
import type { PricingInputs, Quote } from "../../commerce/baskets/quote.ts";
import type { Caller } from "../../commerce/callers.ts";
import { type Claim, GIVES_WAY, holdTerms } from "../../commerce/trust/holds.ts";
import { levelOf } from "../../commerce/trust/levels.ts";
import { SHARES_STOCK } from "../catalog/rows.ts";
import type { LedgerContext } from "../context.ts";
import { row, rows, run } from "../storage.ts";
import { balanceOf, hasLeft, type Spender, spend } from "../store/budgets.ts";

/** Each is a call or two to the processor, which the buyer waits for. */
const MAX_DISPLACED = 12;

const discountItem = (id: string): string => `discount ${id}`;

/** Adds up the lines by the stock that they draw on. `itemOf` gives nothing for a variant that cannot run out. */
function unitsByItem(
  lines: readonly { variant_id: string; quantity: number }[],
  itemOf: (variantId: string) => string | undefined,
): Map<string, number> {
  const units = new Map<string, number>();
  for (const { variant_id, quantity } of lines) {
    const item = itemOf(variant_id);
    if (item !== undefined) units.set(item, (units.get(item) ?? 0) + quantity);
  }
  return units;
}

/** What a quote would take of the things that can run out. */
function scarceIn(ledger: LedgerContext, quote: Quote): Pick<Claim, "item" | "quantity" | "supply">[] {
  type Supply = { id: string; supply: number };
  const variants = rows<Supply & { product_id: string; shares: number | null }>(
    ledger,
    `SELECT v.id, stock AS supply, p.id AS product_id, v.${SHARES_STOCK} AS shares FROM json_each(?) AS asked
      CROSS JOIN variants AS v ON v.id = asked.value CROSS JOIN products AS p ON p.number = v.product
      WHERE stock IS NOT NULL AND NOT coalesce(v.data ->> 'backorder', 0)`,
    JSON.stringify(quote.lines.map(({ variant_id }) => variant_id)),
  ).map(({ id, supply, product_id, shares }) => ({
    id,
    supply,
    item: stockItem({ variant_id: id, product_id, shared_stock: shares === 1 }),
  }));
  const items = new Map(variants.map(({ id, item }) => [id, item]));
  const supplies = new Map(variants.map(({ item, supply }) => [item, supply]));
  const units = unitsByItem(quote.lines, (id) => items.get(id));
  const discounts = rows<Supply>(
    ledger,
    `SELECT d.id, (data ->> 'use_limit') - uses + (SELECT count(*) FROM held_items WHERE item = 'discount ' || d.id) AS supply
      FROM json_each(?) AS asked CROSS JOIN discounts AS d ON d.id = asked.value WHERE data ->> 'use_limit' IS NOT NULL`,
    JSON.stringify(quote.discount_ids),
  );
  return [
    ...[...supplies].map(([item, supply]) => ({ item, quantity: units.get(item) ?? 0, supply })),
    ...discounts.map(({ id, supply }) => ({ item: discountItem(id), quantity: 1, supply })),
  ];
}

/** Records what an unapproved payer is about to reserve. Returns whether that spent one of its `holds`. */
export function recordHold(ledger: LedgerContext, checkout: Basket, spender: Spender): boolean {
  const now = Date.now();
  const account = spender.accounts[0] ?? null;
  const held = `SELECT total(iif(account = ?1 AND grace_until > ?2, quantity, 0)) AS heldByAddress,
    total(iif(firm_until > ?2, quantity, 0)) AS heldByAll FROM held_items WHERE item = ?3`;
  const claims = scarceIn(ledger, checkout.quote).map((claim) => ({
    heldByAddress: 0,
    heldByAll: 0,
    ...row<Pick<Claim, "heldByAddress" | "heldByAll">>(ledger, held, account, now, claim.item),
    ...claim,
  }));
  if (claims.length === 0) return false;
  const { firmUntil, graceUntil } = hasLeft(balanceOf(ledger, spender, "holds")) ? holdTerms(claims, now) : GIVES_WAY;
  for (const { item, quantity } of claims) {
    const sql = "INSERT OR REPLACE INTO held_items VALUES (?, ?, ?, ?, ?, ?)";
    run(ledger, sql, item, checkout.id, quantity, account, firmUntil, graceUntil);
  }
  if (graceUntil > now) spend(ledger, spender, "holds");
  return graceUntil > now;
}

/** The reservation has ended, or its buyer has paid and it must no longer give way. */
export function forgetHold(ledger: LedgerContext, checkoutId: string): void {
  run(ledger, "DELETE FROM held_items WHERE checkout_id = ?", checkoutId);
}

/**
 * Counts as available what is held only by unpaid pages that give way to this caller. `inTheWay` names those
 * that a quote relies on, which must be called off before it is paid. With nothing short, storage is not read.
 */
export function givingWay<I extends PricingInputs>(
  ledger: LedgerContext,
  caller: Caller,
  draft: Draft,
  inputs: I,
): { inputs: I; inTheWay(quote: Quote): string[] } {
  const until = levelOf(caller).approved ? "firm_until" : "grace_until";
  const sql = `SELECT checkout_id, quantity FROM held_items WHERE item = +? AND ${until} <= ?
    ORDER BY grace_until, quantity DESC LIMIT ${MAX_DISPLACED}`;
  const holders = new Map<string, string[]>();
  const everyone = new Set<string>();
  const free = (item: string, needed: number): number => {
    let freed = 0;
    for (const hold of rows<{ checkout_id: string; quantity: number }>(ledger, sql, item, inputs.now)) {
      if (freed >= needed || (everyone.size === MAX_DISPLACED && !everyone.has(hold.checkout_id))) continue;
      freed += hold.quantity;
      everyone.add(hold.checkout_id);
      holders.set(item, [...(holders.get(item) ?? []), hold.checkout_id]);
    }
    return freed;
  };

  const itemOf = (id: string): string | undefined => {
    const offer = inputs.offers.get(id);
    return offer?.available === undefined ? undefined : stockItem(offer);
  };
  const wanted = unitsByItem(draft.lines, itemOf);
  const freed = new Map<string, number>();
  const offers = new Map(inputs.offers);
  for (const [id, offer] of inputs.offers) {
    const item = stockItem(offer);
    const quantity = wanted.get(item) ?? 0;
    if (offer.available === undefined || offer.available >= quantity) continue;
    const units = freed.get(item) ?? free(item, quantity - offer.available);
    freed.set(item, units);
    offers.set(id, { ...offer, available: offer.available + units });
  }
  const discounts = inputs.discounts.map((discount) => {
    const { id, uses = 0, use_limit = Number.POSITIVE_INFINITY } = discount;
    return uses < use_limit ? discount : { ...discount, uses: uses - free(discountItem(id), uses - use_limit + 1) };
  });
  return {
    inputs: { ...inputs, offers, discounts },
    inTheWay({ lines, discount_ids }) {
      if (holders.size === 0) return [];
      const items = [...unitsByItem(lines, itemOf).keys(), ...discount_ids.map(discountItem)];
      return [...new Set(items.flatMap((item) => holders.get(item) ?? []))];
    },
  };
}
