import { type OrderRecord, refundAmount } from "../../commerce/order.ts";
import { settleRefund } from "../../commerce/order-life.ts";
import { confirmationOf } from "../../commerce/order-views.ts";
import { log, logFault } from "../../log.ts";
import type { RefundOutcome } from "../../payments/processor.ts";
import { type Sender, sendMerchantWebhook, sendPlatformWebhook } from "../../protocol/webhooks.ts";
import { outcomeOf } from "../baskets/payments.ts";
import type { Lane, LedgerContext } from "../context.ts";
import { changeOrder, orderAt, readOrder } from "../orders/records.ts";
import { rows, scalar, transact } from "../storage.ts";
import { signingKey } from "../store/keys.ts";
import { getSettings, storeOf } from "../store/settings.ts";
import { markDelivered, markFailed, type OutboxMessage } from "./queue.ts";

/** A receiver's lane widens as it answers and narrows when it fails, so a dead one holds a single connection. */
const NARROWEST_LANE = 1;
const FIRST_LANE = 2;
const WIDEST_LANE = 32;
const MAX_IDLE_LANES = 1000;

/** Each handler resolves to why it failed, or to nothing when the message is done with. */
type Handler = (ledger: LedgerContext, message: OutboxMessage, order: OrderRecord) => Promise<string | undefined>;

function senderOf(ledger: LedgerContext, order: OrderRecord): Sender {
  const settings = getSettings(ledger);
  return { origin: settings.public_url ?? order.origin, settings };
}

const refund: Handler = async (ledger, { id, order_id }, { adjustments, payment, currency }) => {
  const adjustment = adjustments.find((candidate) => candidate.id === id);
  const processor = storeOf(ledger).processors.find(({ name }) => name === payment.processor);
  if (!adjustment) return undefined;
  if (!processor) return `The processor "${payment.processor}" is not set up.`;
  const request = { id, reference: payment.reference, amount: refundAmount(adjustment), currency };
  const outcome = await outcomeOf<RefundOutcome>(ledger, () => processor.refund(request), { kind: "pending" });
  if (outcome.kind === "pending") return "The refund is pending.";
  const order = readOrder(ledger, order_id);
  if (order?.adjustments.some((entry) => entry.id === id && entry.status === "pending")) {
    transact(ledger, () =>
      changeOrder(ledger, order, settleRefund(order, id, outcome.kind === "failed" ? outcome.reason : undefined)),
    );
  }
  return undefined;
};

const email: Handler = async (ledger, _parcel, order) => {
  const { origin, settings } = senderOf(ledger, order);
  const [from, to] = [settings.email_from, order.buyer.email?.trim()];
  if (from && to) await ledger.env.EMAIL?.send({ from, to, ...confirmationOf(order, origin, settings) });
  return undefined;
};

const HANDLERS: Record<OutboxMessage["kind"], Handler> = {
  platform: (ledger, { id }, order) => sendPlatformWebhook(senderOf(ledger, order), id, order, signingKey(ledger)),
  merchant: (ledger, { id }, order) => sendMerchantWebhook(senderOf(ledger, order), id, order),
  email,
  refund,
};

async function deliver(ledger: LedgerContext, message: OutboxMessage): Promise<string | undefined> {
  const order = orderAt(ledger, message.order_id, message.revision);
  try {
    return order && (await HANDLERS[message.kind](ledger, message, order));
  } catch (error) {
    logFault("delivery_failed", error, { delivery_id: message.id });
    return "It could not be sent.";
  }
}

async function send(ledger: LedgerContext, lane: Lane, message: OutboxMessage): Promise<void> {
  try {
    const failure = await deliver(ledger, message);
    lane.width = failure === undefined ? Math.min(lane.width + 1, WIDEST_LANE) : NARROWEST_LANE;
    if (failure !== undefined)
      log("delivery_deferred", { delivery_id: message.id, kind: message.kind, attempts: message.attempts + 1 });
    await ledger.nextCommit();
    transact(ledger, () =>
      failure === undefined ? markDelivered(ledger, message) : markFailed(ledger, message, failure),
    );
    ledger.dispatchSoon(message.receiver);
  } catch (error) {
    logFault("outbox_failed", error, { delivery_id: message.id });
  } finally {
    lane.sending.delete(message.sequence);
  }
}

/** Starts as many of a receiver's due messages as its lane has room for, and does not wait for them. */
export function dispatch(ledger: LedgerContext, receiver: string): void {
  const lane = ledger.lanes.get(receiver) ?? { sending: new Set(), width: FIRST_LANE };
  ledger.lanes.set(receiver, lane);
  const free = lane.width - lane.sending.size;
  if (free <= 0) return;
  const sql = `SELECT * FROM outbox WHERE receiver = ? AND due_at <= ? AND sequence NOT IN (SELECT value FROM json_each(?))
    ORDER BY due_at LIMIT ?`;
  for (const message of rows<OutboxMessage>(
    ledger,
    sql,
    receiver,
    Date.now(),
    JSON.stringify([...lane.sending]),
    free,
  )) {
    lane.sending.add(message.sequence);
    void send(ledger, lane, message);
  }
}

/** Serves every receiver, and returns when each has something due next. */
export function dispatchAll(ledger: LedgerContext): (number | undefined)[] {
  if (ledger.lanes.size > MAX_IDLE_LANES) {
    for (const [receiver, lane] of ledger.lanes) if (lane.sending.size === 0) ledger.lanes.delete(receiver);
  }
  // Steps from one receiver to the next in the index, so a long backlog costs no more than a short one.
  const sql = `WITH RECURSIVE receivers (name) AS (
      SELECT '' UNION ALL SELECT (SELECT min(receiver) FROM outbox WHERE receiver > name AND due_at IS NOT NULL)
      FROM receivers WHERE name IS NOT NULL
    ) SELECT name FROM receivers WHERE name > ''`;
  return rows<{ name: string }>(ledger, sql).map(({ name }) => {
    dispatch(ledger, name);
    return scalar(ledger, "SELECT min(due_at) AS value FROM outbox WHERE receiver = ? AND due_at IS NOT NULL", name);
  });
}
