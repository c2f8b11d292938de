import { refusal } from "../../../contracts/errors.ts";
import type { Hold, HoldRelease } from "../../../contracts/merchant/alerts.ts";
import type { Done, Page, PageQuery } from "../../../contracts/merchant/operation.ts";
import type { Basket, OpenPayment } from "../../commerce/baskets/basket.ts";
import { note } from "../../commerce/messages.ts";
import type { LedgerContext } from "../context.ts";
import { raiseAlert } from "../outbox/alerts.ts";
import { after, pageFrom } from "../paging.ts";
import { rows, transact } from "../storage.ts";
import { askProcessor, LONGEST_INQUIRY_WAIT, release } from "./payments.ts";
import { changeBasket, readBasket } from "./records.ts";

type Paying = Basket & { payment: OpenPayment };

/** An open payment is always due to be asked about soon, so the index of due times finds them all. */
export function openPayments(ledger: LedgerContext, afterId = ""): Paying[] {
  const sql = `SELECT data FROM baskets INDEXED BY baskets_by_due
    WHERE due_at <= ? AND data ->> 'phase' = 'paying' AND id > ? ORDER BY id`;
  const found = rows<{ data: string }>(ledger, sql, Date.now() + LONGEST_INQUIRY_WAIT, afterId);
  return found.map(({ data }): Paying => JSON.parse(data));
}

function holdOf({ id, owner, quote, payment }: Paying): Hold {
  return {
    id,
    waits_for: payment.challenge ? "buyer" : "processor",
    platform: owner.platform,
    started_at: new Date(payment.started_at).toISOString(),
    amount: quote.total,
    currency: quote.currency,
    processor: payment.processor,
    reference: payment.reference,
    line_items: quote.lines.map(({ variant_id, title, quantity }) => ({ variant_id, title, quantity })),
    discount_ids: quote.discount_ids,
  };
}

export function listHolds(ledger: LedgerContext, query: PageQuery): Page<Hold> {
  return pageFrom(openPayments(ledger, after(query)), query, ({ id }) => id, holdOf);
}

/** Ends a payment without the processor's word. The checkout closes too, so that it cannot be paid a second time. */
export function dropPayment(ledger: LedgerContext, checkout: Basket): void {
  const notices = [note("checkout_canceled", "The store canceled this checkout while its payment was open.")];
  changeBasket(ledger, release(ledger, checkout, undefined), { phase: "canceled", notices });
}

export async function releaseHold(ledger: LedgerContext, { id, force }: HoldRelease): Promise<Done> {
  const attempt = readBasket(ledger, id)?.payment?.id;
  if (attempt === undefined) throw refusal("not_found", "No payment is open for this checkout. It may have ended.");
  const outcome = await askProcessor(ledger, id, "abandon");
  const checkout = readBasket(ledger, id);
  if (checkout?.order) throw refusal("conflict", `The buyer has paid. It is now order ${checkout.order.number}.`);
  if (checkout?.payment?.id !== attempt) return { done: true };
  if (outcome !== "unknown")
    throw refusal("conflict", "The buyer's bank is processing this payment, so it cannot be called off.");
  if (!force) {
    const content = "The processor gave no answer, so the buyer may have paid. Try again, or force the release.";
    throw refusal("conflict", content, { path: "$.force" });
  }
  const { payment, quote } = checkout;
  transact(ledger, () => {
    dropPayment(ledger, checkout);
    raiseAlert(ledger, "payment_dropped", attempt, {
      message: `A hold was released by force, and no order was made. Find ${payment.reference} in the processor's dashboard: cancel it if it is open, and refund it if it was paid.`,
      checkout_id: id,
      amount: quote.total,
      currency: quote.currency,
    });
  });
  return { done: true };
}
