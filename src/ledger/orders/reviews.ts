import type { Dispute } from "../../../contracts/merchant/disputes.ts";
import type { OrderRecord } from "../../commerce/orders/order.ts";
import type { ReviewSubject } from "../../payments/processor.ts";
import { askProcessor, outcomeOf } from "../baskets/payments.ts";
import { readBasket } from "../baskets/records.ts";
import type { LedgerContext } from "../context.ts";
import { clearAlert, raiseAlert } from "../outbox/alerts.ts";
import { withConnection } from "../outbox/connections.ts";
import { transact } from "../storage.ts";
import { storeOf } from "../store/settings.ts";
import { changeOrder, readOrder } from "./records.ts";
import { recordRefunds } from "./refunds.ts";

function adviceOn({ reference, status, reason, respond_by }: Dispute): string | undefined {
  if (status === "won") return undefined;
  if (status === "lost")
    return `The dispute ${reference} is lost, and the bank has given the buyer this money. Do not refund it too.`;
  if (status === "under_review") return `The buyer's bank is reviewing the dispute ${reference}.`;
  const due = respond_by ? ` by ${respond_by.slice(0, 10)}` : "";
  return `The buyer disputes this payment (${reason}). Answer ${reference} in the processor's dashboard${due}, and think twice before shipping.`;
}

function recordDisputes(ledger: LedgerContext, order: OrderRecord, disputes: Dispute[]): void {
  const known = new Set(order.disputes?.map((dispute) => JSON.stringify(dispute)));
  const changed = disputes.filter((dispute) => !known.has(JSON.stringify(dispute)));
  if (changed.length > 0) changeOrder(ledger, order, { ...order, disputes });
  for (const dispute of changed) {
    const message = adviceOn(dispute);
    const { reference, amount } = dispute;
    if (message)
      raiseAlert(ledger, "dispute", reference, { message, order_id: order.id, amount, currency: order.currency });
    else clearAlert(ledger, "dispute", reference);
  }
}

async function review(
  ledger: LedgerContext,
  name: string,
  reference: string,
  subject: ReviewSubject,
): Promise<boolean> {
  const processor = storeOf(ledger).processors.find((candidate) => candidate.name === name);
  const found = await withConnection(ledger, "merchant", () =>
    outcomeOf(ledger, async () => processor?.review?.(reference, subject), undefined),
  );
  if (!found) return false;
  const way = `${name}_${subject}`;
  if ("fault" in found) {
    transact(ledger, () => raiseAlert(ledger, "payment_setup", way, { message: found.fault }));
    return false;
  }
  if (found.checkoutId === undefined) return true;
  // The news may come before the store has learned that the payment was made.
  await askProcessor(ledger, found.checkoutId, "lookUp");
  const checkout = readBasket(ledger, found.checkoutId);
  const order = checkout?.order && readOrder(ledger, checkout.order.id);
  if (order?.payment.reference !== reference || order.test) return !checkout?.payment;
  transact(ledger, () => {
    clearAlert(ledger, "payment_setup", way);
    if (subject === "refunds") recordRefunds(ledger, order, found.refunds);
    else recordDisputes(ledger, order, found.disputes);
  });
  return true;
}

/**
 * Asks the processor about a payment's refunds or disputes, and resolves to whether its answer is recorded.
 * One question at a time for each payment, so an older answer never replaces a newer one.
 */
export async function reviewOnNotice(
  ledger: LedgerContext,
  name: string,
  reference: string,
  subject: ReviewSubject,
): Promise<boolean> {
  while (ledger.payments.has(reference)) await ledger.payments.get(reference);
  const { promise, resolve } = Promise.withResolvers<void>();
  ledger.payments.set(reference, promise);
  try {
    return await review(ledger, name, reference, subject);
  } finally {
    ledger.payments.delete(reference);
    resolve();
  }
}
