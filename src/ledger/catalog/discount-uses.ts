import type { Discount } from "../../../contracts/merchant/discounts.ts";
import type { Basket } from "../../commerce/baskets/basket.ts";
import { mailboxOf } from "../../commerce/discounts/buyers.ts";
import type { KnownDiscount } from "../../commerce/discounts.ts";
import type { LedgerContext } from "../context.ts";
import { rows, run, scalar } from "../storage.ts";

// A row of `discount_uses` is one use by a payment under way or by its order. It is kept for every discount,
// so that a limit for each buyer counts the orders from before the limit was set.

export function takeUses(ledger: LedgerContext, { id, quote, draft }: Basket): void {
  for (const discountId of quote.discount_ids) {
    run(ledger, "UPDATE discounts SET uses = uses + 1 WHERE id = ?", discountId);
    const buyer = mailboxOf(draft.buyer?.email) ?? null;
    run(ledger, "INSERT OR REPLACE INTO discount_uses VALUES (?, ?, ?)", id, discountId, buyer);
  }
}

/** Gives back the uses of a checkout whose payment failed, or whose order was canceled whole. */
export function returnUses(ledger: LedgerContext, checkoutId: string): void {
  const sql = "DELETE FROM discount_uses WHERE checkout_id = ? RETURNING discount_id";
  for (const { discount_id } of rows<{ discount_id: string }>(ledger, sql, checkoutId)) {
    run(ledger, "UPDATE discounts SET uses = max(0, uses - 1) WHERE id = ?", discount_id);
  }
}

/** The uses still count towards each discount's own limit, but no longer towards a buyer's. */
export function forgetBuyerOfUses(ledger: LedgerContext, checkoutIds: readonly string[]): void {
  const sql = "UPDATE discount_uses SET buyer = NULL WHERE checkout_id IN (SELECT value FROM json_each(?))";
  run(ledger, sql, JSON.stringify(checkoutIds));
}

export function withBuyerUses(
  ledger: LedgerContext,
  discounts: readonly Discount[],
  email: string | undefined,
): KnownDiscount[] {
  const sql = "SELECT count(*) AS value FROM discount_uses WHERE buyer = ? AND discount_id = ?";
  return discounts.map((discount) => {
    const buyer = discount.buyer_limit === undefined ? undefined : mailboxOf(email);
    return buyer === undefined ? discount : { ...discount, buyer_uses: scalar(ledger, sql, buyer, discount.id) ?? 0 };
  });
}
