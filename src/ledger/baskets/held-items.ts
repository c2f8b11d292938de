import type { Basket } from "../../commerce/baskets/basket.ts";
import type { Draft } from "../../commerce/baskets/draft.ts";
import type { PricingInputs, Quote } from "../../commerce/baskets/quote.ts";
import type { Caller } from "../../commerce/callers.ts";
import { type Claim, GIVES_WAY, holdTerms } from "../../commerce/trust/holds.ts";
import { levelOf } from "../../commerce/trust/levels.ts";
import type { LedgerContext } from "../context.ts";
import { row, rows, run } from "../storage.ts";
import { balanceOf, hasLeft, type Spender, spend } from "../store/budgets.ts";

/** Each is a call or two to the processor, which the buyer waits for. */
const MAX_DISPLACED = 12;

const variantItem = (id: string): string => `variant ${id}`;
const discountItem = (id: string): string => `discount ${id}`;

function unitsByVariant(lines: readonly { variant_id: string; quantity: number }[]): Map<string, number> {
  const units = new Map<string, number>();
  for (const { variant_id, quantity } of lines) units.set(variant_id, (units.get(variant_id) ?? 0) + quantity);
  return units;
}

/** What a quote would take of the things that can run out. */
function scarceIn(ledger: LedgerContext, quote: Quote): Pick<Claim, "item" | "quantity" | "supply">[] {
  type Supply = { id: string; supply: number };
  const units = unitsByVariant(quote.lines);
  const variants = rows<Supply>(
    ledger,
    `SELECT v.id, stock AS supply FROM json_each(?) AS asked CROSS JOIN variants AS v ON v.id = asked.value
      WHERE stock IS NOT NULL AND NOT coalesce(data ->> 'backorder', 0)`,
    JSON.stringify([...units.keys()]),
  );
  const discounts = rows<Supply>(
    ledger,
    `SELECT d.id, (data ->> 'use_limit') - uses + (SELECT count(*) FROM held_items WHERE item = 'discount ' || d.id) AS supply
      FROM json_each(?) AS asked CROSS JOIN discounts AS d ON d.id = asked.value WHERE data ->> 'use_limit' IS NOT NULL`,
    JSON.stringify(quote.discount_ids),
  );
  return [
    ...variants.map(({ id, supply }) => ({ item: variantItem(id), quantity: units.get(id) ?? 0, supply })),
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
  const sql = `SELECT checkout_id, quantity FROM held_items WHERE item = ? AND ${until} <= ?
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

  const offers = new Map(inputs.offers);
  for (const [id, quantity] of unitsByVariant(draft.lines)) {
    const offer = offers.get(id);
    if (offer?.available === undefined || offer.available >= quantity) continue;
    offers.set(id, { ...offer, available: offer.available + free(variantItem(id), quantity - offer.available) });
  }
  const discounts = inputs.discounts.map((discount) => {
    const { id, uses = 0, use_limit = Number.POSITIVE_INFINITY } = discount;
    return uses < use_limit ? discount : { ...discount, uses: uses - free(discountItem(id), uses - use_limit + 1) };
  });
  return {
    inputs: { ...inputs, offers, discounts },
    inTheWay({ lines, discount_ids }) {
      if (holders.size === 0) return [];
      const items = [...lines.map(({ variant_id }) => variantItem(variant_id)), ...discount_ids.map(discountItem)];
      return [...new Set(items.flatMap((item) => holders.get(item) ?? []))];
    },
  };
}
