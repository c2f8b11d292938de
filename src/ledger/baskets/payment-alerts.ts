import type { Basket, OpenPayment } from "../../commerce/baskets/basket.ts";
import { HOUR, MINUTE } from "../../commerce/time.ts";
import { paymentTimeout } from "../../env.ts";
import type { PaymentOutcome } from "../../payments/processor.ts";
import { RESERVED } from "../catalog/rows.ts";
import type { LedgerContext } from "../context.ts";
import { clearAlert, raiseAlert } from "../outbox/alerts.ts";
import { scalar } from "../storage.ts";

/** Most buyers have paid by then, so an ordinary purchase raises nothing. */
const HOLD_PATIENCE = 10 * MINUTE;
const PENDING_PATIENCE = HOUR;
const UNANSWERED_TIMEOUTS = 6;

/** The fewest units or uses that others can still have of anything that the checkout holds, if anything is limited. */
function leastLeft(ledger: LedgerContext, { quote }: Basket): number | undefined {
  const sql = `SELECT min(left_over) AS value FROM (
    SELECT stock - ${RESERVED} AS left_over FROM variants AS v WHERE id IN (SELECT value FROM json_each(?))
    UNION ALL SELECT (data ->> 'use_limit') - uses FROM discounts WHERE id IN (SELECT value FROM json_each(?)))`;
  const variants = quote.lines.map(({ variant_id }) => variant_id);
  return scalar(ledger, sql, JSON.stringify(variants), JSON.stringify(quote.discount_ids));
}

function whyHeld(ledger: LedgerContext, checkout: Basket, age: number): string | undefined {
  const left = leastLeft(ledger, checkout);
  if (left === undefined || (left > 0 && age < HOLD_PATIENCE)) return undefined;
  const what = left > 0 ? "stock or a limited discount" : "the last of an item or a discount";
  return `An unpaid checkout holds ${what}. Release the hold, or wait for it to be paid or to lapse.`;
}

function whyStuck(ledger: LedgerContext, payment: OpenPayment, kind: string, age: number): string | undefined {
  if (kind === "pending" && age > PENDING_PATIENCE)
    return `The bank is still processing ${payment.reference}, and its stock stays held. A bank debit can take days.`;
  if (kind === "unknown" && age > UNANSWERED_TIMEOUTS * paymentTimeout(ledger.env))
    return `The processor does not say how ${payment.reference} ended. The store keeps asking. Check that its key is for the same account, or release the hold.`;
  return undefined;
}

/** Raises or clears what the merchant should know of a payment that is still open. */
export function watchPayment(
  ledger: LedgerContext,
  checkout: Basket,
  payment: OpenPayment,
  outcome: PaymentOutcome,
): void {
  const age = Date.now() - payment.started_at;
  const { total: amount, currency } = checkout.quote;
  const messages = {
    hold: payment.challenge && whyHeld(ledger, checkout, age),
    payment_stuck: whyStuck(ledger, payment, outcome.kind, age),
  };
  for (const [kind, message] of Object.entries(messages)) {
    if (message) raiseAlert(ledger, kind, checkout.id, { message, checkout_id: checkout.id, amount, currency });
    else clearAlert(ledger, kind, checkout.id);
  }
}

export function clearPaymentAlerts(ledger: LedgerContext, checkoutId: string): void {
  for (const kind of ["hold", "payment_stuck"]) clearAlert(ledger, kind, checkoutId);
}

/** A fault in the set-up stays raised until the same way to pay works. */
export function watchSetUp(ledger: LedgerContext, { setUp }: PaymentOutcome): void {
  if (setUp?.fault) raiseAlert(ledger, "payment_setup", setUp.way, { message: setUp.fault });
  else if (setUp) clearAlert(ledger, "payment_setup", setUp.way);
}
