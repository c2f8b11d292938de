import type { Basket, OpenPayment } from "../../commerce/baskets/basket.ts";
import { paymentFailed } from "../../commerce/baskets/completion.ts";
import { MINUTE, SECOND } from "../../commerce/time.ts";
import { paymentTimeout } from "../../env.ts";
import { log, logFault } from "../../log.ts";
import type { Attempt, PaymentOutcome } from "../../payments/processor.ts";
import { returnUses, takeUses } from "../catalog/discount-uses.ts";
import { reserve, sell } from "../catalog/stock.ts";
import type { LedgerContext } from "../context.ts";
import { newId } from "../ids.ts";
import { placeOrder } from "../orders/records.ts";
import { type Rank, withConnection } from "../outbox/connections.ts";
import { transact } from "../storage.ts";
import { storeOf } from "../store/settings.ts";
import { closeAttempt, GENERAL_DECLINE } from "./attempts.ts";
import { forgetHold } from "./held-items.ts";
import { clearPaymentAlerts, watchPayment, watchSetUp } from "./payment-alerts.ts";
import { amendBasket, changeBasket, deleteBasket, readBasket, scheduleBasket } from "./records.ts";

/** Longer than the 30 minutes for which a hosted payment page must stay open. */
const CHALLENGE_LIFETIME = 35 * MINUTE;
/** A charge may take the processor several calls, each tried twice. */
const CALLS_PER_CHARGE = 8;
export const LONGEST_INQUIRY_WAIT = 15 * MINUTE;

/** The longer a payment stays open, the less often the processor is asked. */
export function nextInquiry({ started_at, challenge }: OpenPayment): number {
  const now = Date.now();
  return (
    now +
    Math.min(
      Math.max((now - started_at) / 4, challenge ? 10 * SECOND : SECOND),
      challenge ? 2 * MINUTE : LONGEST_INQUIRY_WAIT,
    )
  );
}

export function attemptOf({ id, quote, payment }: Basket): Attempt {
  return {
    id: payment?.id ?? "",
    checkoutId: id,
    amount: quote.total,
    currency: quote.currency,
    reference: payment?.reference,
  };
}

export function beginPayment(
  ledger: LedgerContext,
  checkout: Basket,
  terms: Omit<OpenPayment, "id" | "started_at">,
): Basket {
  const payment = { ...terms, id: newId("pay"), started_at: Date.now() };
  reserve(ledger, checkout.quote.lines, 1);
  takeUses(ledger, checkout);
  return changeBasket(ledger, checkout, { phase: "paying", payment }, nextInquiry(payment));
}

/** Throws once the attempt is over, which stops a processor that answers too late from going on to charge. */
export function rememberReference(ledger: LedgerContext, attempt: Attempt, reference: string): void {
  const checkout = readBasket(ledger, attempt.checkoutId);
  if (checkout?.payment?.id !== attempt.id) throw new RangeError("The payment attempt is over.");
  amendBasket(ledger, { ...checkout, payment: { ...checkout.payment, reference } });
}

/** `excused`: the store was at fault, so the attempt costs the payer nothing from its budgets. */
export function release(ledger: LedgerContext, checkout: Basket, reason: string | undefined, excused = false): Basket {
  clearPaymentAlerts(ledger, checkout.id);
  reserve(ledger, checkout.quote.lines, -1);
  returnUses(ledger, checkout.id);
  return changeBasket(ledger, checkout, {
    ...closeAttempt(ledger, checkout, excused),
    phase: "open",
    payment: undefined,
    notices: reason === undefined ? [] : [paymentFailed(reason)],
  });
}

function fulfil(ledger: LedgerContext, checkout: Basket, processor: string, reference: string): Basket {
  clearPaymentAlerts(ledger, checkout.id);
  closeAttempt(ledger, checkout, true);
  sell(ledger, checkout.quote.lines);
  const { id, number, secret } = placeOrder(ledger, checkout, { processor, reference });
  if (checkout.linked_id !== undefined) deleteBasket(ledger, checkout.linked_id);
  return changeBasket(ledger, checkout, { phase: "completed", payment: undefined, order: { id, number, secret } });
}

/** Step three: makes the order, releases the reservation, or notes that the payment is still open. */
function settle(
  ledger: LedgerContext,
  attempt: Attempt,
  outcome: PaymentOutcome,
  withdrawn: boolean,
): Basket | undefined {
  const checkout = readBasket(ledger, attempt.checkoutId);
  if (checkout?.payment?.id !== attempt.id) return checkout;
  const { payment } = checkout;
  watchSetUp(ledger, outcome);
  if (outcome.kind === "paid") return fulfil(ledger, checkout, payment.processor, outcome.reference);
  if (outcome.kind === "declined") {
    const excused = outcome.setUp?.fault !== undefined;
    const reason = payment.budgeted === "token" && !excused ? GENERAL_DECLINE : outcome.reason;
    return release(ledger, checkout, withdrawn ? undefined : reason, excused);
  }
  if (outcome.kind === "unknown" && payment.reference === undefined) {
    return release(ledger, checkout, "The payment could not be started. Try again, under a new idempotency key.", true);
  }
  const still: OpenPayment =
    outcome.kind === "unknown"
      ? payment
      : {
          ...payment,
          reference: outcome.reference,
          challenge: outcome.kind === "challenge" ? { url: outcome.url ?? payment.challenge?.url } : undefined,
        };
  if (outcome.kind === "pending" && payment.budgeted) forgetHold(ledger, checkout.id);
  watchPayment(ledger, checkout, still, outcome);
  if (Boolean(still.challenge) !== Boolean(payment.challenge))
    return changeBasket(ledger, checkout, { payment: still }, nextInquiry(still));
  scheduleBasket(ledger, checkout.id, nextInquiry(still));
  return amendBasket(ledger, { ...checkout, payment: still });
}

/** A call that throws, or outlasts any honest one, has the outcome `otherwise`. */
export async function outcomeOf<T>(ledger: LedgerContext, call: () => Promise<T>, otherwise: T): Promise<T> {
  const { promise: late, resolve } = Promise.withResolvers<T>();
  const timer = setTimeout(resolve, CALLS_PER_CHARGE * paymentTimeout(ledger.env), otherwise);
  try {
    return await Promise.race([call(), late]);
  } catch (error) {
    logFault("processor_failed", error);
    return otherwise;
  } finally {
    clearTimeout(timer);
  }
}

/** Steps two and three. `then` runs in the transaction that settles the outcome. */
export async function callProcessor<T>(
  ledger: LedgerContext,
  attempt: Attempt,
  call: () => Promise<PaymentOutcome>,
  then: (checkout: Basket | undefined, outcome: PaymentOutcome) => T,
  { withdrawn = false, rank = "payment" }: { withdrawn?: boolean; rank?: Rank } = {},
): Promise<T> {
  const { promise, resolve } = Promise.withResolvers<void>();
  ledger.payments.set(attempt.checkoutId, promise);
  try {
    const outcome = await withConnection(ledger, rank, () =>
      outcomeOf<PaymentOutcome>(ledger, call, { kind: "unknown" }),
    );
    if (outcome.kind === "unknown") log("payment_unknown", { checkout_id: attempt.checkoutId, attempt_id: attempt.id });
    return transact(ledger, () => then(settle(ledger, attempt, outcome, withdrawn), outcome));
  } finally {
    ledger.payments.delete(attempt.checkoutId);
    resolve();
  }
}

/** Asks how a checkout's open payment stands, or calls off one that waits for the buyer. One call at a time. */
export async function askProcessor(
  ledger: LedgerContext,
  checkoutId: string,
  action: "lookUp" | "abandon",
): Promise<PaymentOutcome["kind"] | undefined> {
  while (ledger.payments.has(checkoutId)) await ledger.payments.get(checkoutId);
  const checkout = readBasket(ledger, checkoutId);
  if (!checkout?.payment) return undefined;
  const { reference, challenge, started_at, processor: name } = checkout.payment;
  const processor = storeOf(ledger).processors.find((candidate) => candidate.name === name);
  const withdrawn = challenge !== undefined && action === "abandon";
  const overdue = challenge !== undefined && Date.now() > started_at + CHALLENGE_LIFETIME;
  const attempt = attemptOf(checkout);
  const ask = async (): Promise<PaymentOutcome> =>
    processor && reference !== undefined
      ? processor[withdrawn || overdue ? "abandon" : "lookUp"]({ ...attempt, reference })
      : { kind: "unknown" };
  const rank = withdrawn ? "payment" : "merchant";
  return callProcessor(ledger, attempt, ask, (_checkout, { kind }) => kind, { withdrawn, rank });
}
