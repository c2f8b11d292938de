import { type OrderRecord, refundAmount } from "../commerce/order.ts";
import { settleRefund } from "../commerce/order-life.ts";
import { confirmationOf } from "../commerce/order-views.ts";
import { log, logFault } from "../log.ts";
import type { RefundOutcome } from "../payments/processor.ts";
import { type Sender, tellMerchant, tellPlatform } from "../protocol/webhooks.ts";
import { type Books, figure, type Lane, rows, transact } from "./books.ts";
import { signingKey } from "./keys.ts";
import { changeOrder, orderAt, readOrder } from "./orders.ts";
import { markDelivered, markFailed, type Parcel } from "./outbox.ts";
import { outcomeOf } from "./payments.ts";
import { getSettings, storeOf } from "./store.ts";

/** A receiver earns room by answering and loses it by failing, so a dead one holds a single connection. */
const NARROWEST_LANE = 1;
const FIRST_LANE = 2;
const WIDEST_LANE = 32;
const MAX_IDLE_LANES = 1000;

/** Each courier resolves to why it failed, or to nothing when the parcel is done with. */
type Courier = (books: Books, parcel: Parcel, order: OrderRecord) => Promise<string | undefined>;

function senderOf(books: Books, order: OrderRecord): Sender {
  const settings = getSettings(books);
  return { origin: settings.public_url ?? order.origin, settings };
}

const refund: Courier = async (books, { id, order_id }, { adjustments, payment, currency }) => {
  const adjustment = adjustments.find((candidate) => candidate.id === id);
  const processor = storeOf(books).processors.find(({ name }) => name === payment.processor);
  if (!adjustment) return undefined;
  if (!processor) return `The processor "${payment.processor}" is not set up.`;
  const request = { id, reference: payment.reference, amount: refundAmount(adjustment), currency };
  const outcome = await outcomeOf<RefundOutcome>(books, () => processor.refund(request), { kind: "pending" });
  if (outcome.kind === "pending") return "The refund is pending.";
  const order = readOrder(books, order_id);
  if (order?.adjustments.some((entry) => entry.id === id && entry.status === "pending")) {
    transact(books, () =>
      changeOrder(books, order, settleRefund(order, id, outcome.kind === "failed" ? outcome.reason : undefined)),
    );
  }
  return undefined;
};

const email: Courier = async (books, _parcel, order) => {
  const { origin, settings } = senderOf(books, order);
  const [from, to] = [settings.email_from, order.buyer.email?.trim()];
  if (from && to) await books.env.EMAIL?.send({ from, to, ...confirmationOf(order, origin, settings) });
  return undefined;
};

const COURIERS: Record<Parcel["kind"], Courier> = {
  platform: (books, { id }, order) => tellPlatform(senderOf(books, order), id, order, signingKey(books)),
  merchant: (books, { id }, order) => tellMerchant(senderOf(books, order), id, order),
  email,
  refund,
};

async function carry(books: Books, parcel: Parcel): Promise<string | undefined> {
  const order = orderAt(books, parcel.order_id, parcel.revision);
  try {
    return order && (await COURIERS[parcel.kind](books, parcel, order));
  } catch (error) {
    logFault("delivery_failed", error, { delivery_id: parcel.id });
    return "It could not be sent.";
  }
}

async function send(books: Books, lane: Lane, parcel: Parcel): Promise<void> {
  try {
    const failure = await carry(books, parcel);
    lane.width = failure === undefined ? Math.min(lane.width + 1, WIDEST_LANE) : NARROWEST_LANE;
    if (failure !== undefined)
      log("delivery_deferred", { delivery_id: parcel.id, kind: parcel.kind, attempts: parcel.attempts + 1 });
    await books.nextCommit();
    transact(books, () => (failure === undefined ? markDelivered(books, parcel) : markFailed(books, parcel, failure)));
    books.nudge(parcel.receiver);
  } catch (error) {
    logFault("outbox_failed", error, { delivery_id: parcel.id });
  } finally {
    lane.sending.delete(parcel.sequence);
  }
}

/** Starts as many of a receiver's due parcels as its lane has room for, and does not wait for them. */
export function dispatch(books: Books, receiver: string): void {
  const lane = books.lanes.get(receiver) ?? { sending: new Set(), width: FIRST_LANE };
  books.lanes.set(receiver, lane);
  const room = lane.width - lane.sending.size;
  if (room <= 0) return;
  const sql = `SELECT * FROM outbox WHERE receiver = ? AND due_at <= ? AND sequence NOT IN (SELECT value FROM json_each(?))
    ORDER BY due_at LIMIT ?`;
  for (const parcel of rows<Parcel>(books, sql, receiver, Date.now(), JSON.stringify([...lane.sending]), room)) {
    lane.sending.add(parcel.sequence);
    void send(books, lane, parcel);
  }
}

/** Serves every receiver, and returns when each has something due next. */
export function dispatchAll(books: Books): (number | undefined)[] {
  if (books.lanes.size > MAX_IDLE_LANES) {
    for (const [receiver, lane] of books.lanes) if (lane.sending.size === 0) books.lanes.delete(receiver);
  }
  // Steps from one receiver to the next in the index, so a long backlog costs no more than a short one.
  const sql = `WITH RECURSIVE receivers (name) AS (
      SELECT '' UNION ALL SELECT (SELECT min(receiver) FROM outbox WHERE receiver > name AND due_at IS NOT NULL)
      FROM receivers WHERE name IS NOT NULL
    ) SELECT name FROM receivers WHERE name > ''`;
  return rows<{ name: string }>(books, sql).map(({ name }) => {
    dispatch(books, name);
    return figure(books, "SELECT min(due_at) AS value FROM outbox WHERE receiver = ? AND due_at IS NOT NULL", name);
  });
}
