import type { Adjustment } from "../../../contracts/shopping/order.ts";
import { refund, settleRefund } from "../../commerce/orders/life.ts";
import { type OrderRecord, refundAmount } from "../../commerce/orders/order.ts";
import { refundStates } from "../../commerce/orders/refund-states.ts";
import { isPaidByShop } from "../../commerce/orders/shop-news.ts";
import type { KnownRefund, Processor, RefundOutcome } from "../../payments/processor.ts";
import { outcomeOf } from "../baskets/payments.ts";
import type { LedgerContext } from "../context.ts";
import { clearAlert, raiseAlert } from "../outbox/alerts.ts";
import { transact } from "../storage.ts";
import { storeOf } from "../store/settings.ts";
import { changeOrder, readOrder } from "./records.ts";

/** Starts the id of a refund that the store did not ask for, and so must never send. The rest is the processor's id. */
const OUTSIDE = "ext_";

export function isFromProcessor(id: string): boolean {
  return id.startsWith(OUTSIDE);
}

function refundIn(order: OrderRecord | undefined, id: string | undefined): Adjustment | undefined {
  return order?.adjustments.find((entry) => entry.id === id && entry.type === "refund");
}

function alert(
  ledger: LedgerContext,
  kind: string,
  order: OrderRecord,
  id: string,
  amount: number,
  message: string,
): void {
  raiseAlert(ledger, kind, id, { message, order_id: order.id, amount, currency: order.currency });
}

/** A refund only moves on, from pending to completed to failed, so an answer that comes late undoes nothing. */
function settle(ledger: LedgerContext, order: OrderRecord, entry: Adjustment, outcome: RefundOutcome): OrderRecord {
  const amount = refundAmount(entry);
  if (outcome.kind === "pending" || entry.status === "failed") return order;
  if (outcome.kind === "refunded" && entry.status === "completed") return order;
  clearAlert(ledger, "refund_pending", entry.id);
  if (outcome.kind === "failed") {
    const message = `${outcome.reason} The buyer has not had this money: refund it again, or repay them another way.`;
    alert(ledger, "refund_failed", order, entry.id, amount, message);
    return changeOrder(ledger, order, settleRefund(order, entry.id, outcome.reason));
  }
  const settled = changeOrder(ledger, order, settleRefund(order, entry.id, undefined));
  const { unpaid } = refundStates(settled.adjustments);
  for (const other of settled.adjustments) if (!unpaid.includes(other)) clearAlert(ledger, "refund_failed", other.id);
  return settled;
}

/** Adds a refund from the processor's dashboard by the rule that the merchant's own refunds follow. */
function adopt(ledger: LedgerContext, order: OrderRecord, { reference, amount, outcome }: KnownRefund): OrderRecord {
  const id = OUTSIDE + reference;
  const change = refund(order, { id: order.id, amount }, { now: Date.now(), newId: () => id });
  if ("refused" in change) {
    const message = `The refund ${reference} was made outside the store. With the store's own refunds it exceeds the order, so it is recorded once those have failed.`;
    if (outcome.kind === "failed") clearAlert(ledger, "refund_unmatched", id);
    else alert(ledger, "refund_unmatched", order, id, amount, message);
    return order;
  }
  clearAlert(ledger, "refund_unmatched", id);
  return changeOrder(ledger, order, change.order);
}

/** Brings an order in line with the processor's list of its refunds. Call it inside a transaction. */
export function recordRefunds(ledger: LedgerContext, before: OrderRecord, refunds: KnownRefund[]): void {
  let order = before;
  const entryFor = ({ requestId, reference }: KnownRefund): Adjustment | undefined =>
    refundIn(order, requestId) ?? refundIn(order, OUTSIDE + reference);
  // A refund that the shop made at the processor is on the order already, under the shop's id.
  const paidByShop = order.adjustments
    .filter(({ id, type }) => type === "refund" && isPaidByShop(id))
    .map(refundAmount);
  // Known refunds go first, since one that has failed makes room for the others.
  for (const known of refunds.toSorted((a, b) => Number(!entryFor(a)) - Number(!entryFor(b)))) {
    const twin = entryFor(known) ? -1 : paidByShop.indexOf(known.amount);
    if (twin >= 0) paidByShop.splice(twin, 1);
    else if (!entryFor(known) && known.amount > 0) order = adopt(ledger, order, known);
    const entry = entryFor(known);
    if (entry) order = settle(ledger, order, entry, known.outcome);
  }
}

/** Resolves to why the refunds could not be read, or to nothing. */
async function readRefunds(
  ledger: LedgerContext,
  processor: Processor,
  { id, payment }: OrderRecord,
): Promise<string | undefined> {
  const review = await outcomeOf(ledger, async () => processor.review?.(payment.reference, "refunds"), undefined);
  if (!review || "fault" in review) return review?.fault ?? "The processor did not answer.";
  const order = readOrder(ledger, id);
  if (order) transact(ledger, () => recordRefunds(ledger, order, review.refunds));
  return undefined;
}

/** Resolves to what stands in a refund's way, or to nothing if the processor has it in hand. */
async function askFor(ledger: LedgerContext, order: OrderRecord, entry: Adjustment): Promise<string | undefined> {
  const { payment, currency } = order;
  const processor = storeOf(ledger).processors.find(({ name }) => name === payment.processor);
  if (!processor) return `The processor "${payment.processor}" is not set up.`;
  if (isFromProcessor(entry.id)) return readRefunds(ledger, processor, order);
  const request = { id: entry.id, reference: payment.reference, amount: refundAmount(entry), currency };
  const silence = { kind: "pending", obstacle: "The processor did not answer." } as const;
  const outcome = await outcomeOf<RefundOutcome>(ledger, () => processor.refund(request), silence);
  if (outcome.kind === "pending") return outcome.obstacle;
  const present = readOrder(ledger, order.id);
  const asItStands = refundIn(present, entry.id);
  if (present && asItStands) transact(ledger, () => settle(ledger, present, asItStands, outcome));
  // The usual cause is a refund from the dashboard that the store has not heard of.
  if (outcome.kind === "failed") await readRefunds(ledger, processor, order);
  return undefined;
}

/** One try at a pending refund. Resolves to why it is still pending, or to nothing. */
export async function makeRefund(ledger: LedgerContext, orderId: string, id: string): Promise<string | undefined> {
  const order = readOrder(ledger, orderId);
  const entry = refundIn(order, id);
  if (!order || entry?.status !== "pending") return undefined;
  const obstacle = await askFor(ledger, order, entry);
  if (refundIn(readOrder(ledger, orderId), id)?.status !== "pending") return undefined;
  const message = obstacle
    ? `${obstacle} The store keeps trying, so do not make this refund in the processor's dashboard too.`
    : "The processor has accepted the refund, and has not yet paid it.";
  transact(ledger, () => alert(ledger, "refund_pending", order, id, refundAmount(entry), message));
  return message;
}
