import { refusal } from "../../contracts/errors.ts";
import type { Delivery, DeliveryKind, DeliveryQuery } from "../../contracts/merchant/deliveries.ts";
import type { Page } from "../../contracts/merchant/operation.ts";
import type { OrderRecord } from "../commerce/order.ts";
import { platformReceiver } from "../protocol/webhooks.ts";
import { type Books, DAY, HOUR, row, rows, run, SECOND } from "./books.ts";
import { newId } from "./ids.ts";
import { after, pageFrom, rowLimit } from "./paging.ts";
import { getSettings } from "./store.ts";

const PERSISTENCE = 3 * DAY;
const FIRST_RETRY = SECOND;
const LONGEST_RETRY = 4 * HOUR;
const EMAIL = "email";

/** A row with no `due_at` has failed for good, or waits behind an earlier one of the same order and kind. */
export type Parcel = {
  sequence: number;
  id: string;
  kind: DeliveryKind | "refund";
  order_id: string;
  revision: number;
  receiver: string;
  created_at: number;
  give_up_at: number | null;
  attempts: number;
  last_error: string | null;
  failed: number;
  due_at: number | null;
};

function dueNow(books: Books, receiver: string): void {
  books.nudge(receiver);
  // Should the ledger restart before the first attempt ends, the alarm takes over.
  books.wakeBy(Date.now() + FIRST_RETRY);
}

function isWaitedFor(books: Books, orderId: string, kind: string, sequence: number = Number.MAX_SAFE_INTEGER): boolean {
  const sql = "SELECT 1 FROM outbox WHERE order_id = ? AND kind = ? AND sequence < ? AND NOT failed LIMIT 1";
  return row(books, sql, orderId, kind, sequence) !== undefined;
}

function queue(books: Books, order: OrderRecord, kind: Parcel["kind"], id: string, receiver: string): void {
  const now = Date.now();
  const waits = kind !== "refund" && order.revision > 1 && isWaitedFor(books, order.id, kind);
  const sql =
    "INSERT INTO outbox (id, kind, order_id, revision, receiver, created_at, give_up_at, due_at) VALUES (?, ?, ?, ?, ?, ?, ?, ?)";
  run(
    books,
    sql,
    id,
    kind,
    order.id,
    order.revision,
    receiver,
    now,
    kind === "refund" ? null : now + PERSISTENCE,
    waits ? null : now,
  );
  if (!waits) dueNow(books, receiver);
}

/** Queues word of an order's present revision for everyone who listens. */
export function announce(books: Books, order: OrderRecord): void {
  const settings = getSettings(books);
  const confirms = order.revision === 1 && books.env.EMAIL && settings.email_from && order.buyer.email;
  const receivers = [
    ["platform", platformReceiver(order.owner, settings)?.url],
    ["merchant", settings.webhook?.url],
    ["email", confirms ? EMAIL : undefined],
  ] as const;
  for (const [kind, receiver] of receivers) if (receiver) queue(books, order, kind, newId("evt"), receiver);
}

/** A refund is money owed, so it is never given up. */
export function queueRefund(books: Books, order: OrderRecord, adjustmentId: string): void {
  queue(books, order, "refund", adjustmentId, `refunds ${order.payment.processor}`);
}

/** Lets the next row of the same order and kind go. */
function advance(books: Books, { order_id, kind }: Parcel): void {
  const next = "SELECT min(sequence) FROM outbox WHERE order_id = ? AND kind = ? AND NOT failed";
  const sql = `UPDATE outbox SET due_at = ? WHERE sequence = (${next}) AND due_at IS NULL RETURNING receiver`;
  const freed = row<{ receiver: string }>(books, sql, Date.now(), order_id, kind);
  if (freed) dueNow(books, freed.receiver);
}

export function markDelivered(books: Books, parcel: Parcel): void {
  run(books, "DELETE FROM outbox WHERE sequence = ? AND id = ?", parcel.sequence, parcel.id);
  advance(books, parcel);
}

export function markFailed(books: Books, parcel: Parcel, error: string): void {
  const now = Date.now();
  const givenUp = parcel.give_up_at !== null && now >= parcel.give_up_at;
  const dueAt = givenUp ? null : now + Math.min(FIRST_RETRY * 2 ** parcel.attempts, LONGEST_RETRY);
  const sql =
    "UPDATE outbox SET attempts = attempts + 1, last_error = ?, failed = ?, due_at = ? WHERE sequence = ? AND id = ?";
  run(books, sql, error, Number(givenUp), dueAt, parcel.sequence, parcel.id);
  if (dueAt === null) advance(books, parcel);
  else books.wakeBy(dueAt);
}

/** The processor says that something happened to a refund, so it is asked again at once. */
export function hurryRefund(books: Books, id: string): void {
  const sql = "UPDATE outbox SET due_at = ? WHERE id = ? AND kind = 'refund' RETURNING receiver";
  const refund = row<{ receiver: string }>(books, sql, Date.now(), id);
  if (refund) dueNow(books, refund.receiver);
}

const STATE = "CASE WHEN failed THEN 'failed' WHEN attempts > 0 THEN 'retrying' ELSE 'queued' END";
type Listed = Parcel & Pick<Delivery, "kind" | "state">;

function deliveryOf({
  id,
  kind,
  state,
  order_id,
  receiver,
  created_at,
  attempts,
  last_error,
  due_at,
}: Listed): Delivery {
  return {
    id,
    kind,
    state,
    order_id,
    // The rest of a webhook's URL is often its secret.
    receiver: URL.parse(receiver)?.origin ?? receiver,
    created_at: new Date(created_at).toISOString(),
    attempts,
    last_error: last_error ?? undefined,
    next_attempt_at: due_at === null ? undefined : new Date(due_at).toISOString(),
  };
}

export function listDeliveries(books: Books, query: DeliveryQuery): Page<Delivery> {
  const sql = `SELECT *, ${STATE} AS state FROM outbox
    WHERE sequence > ? AND kind != 'refund' AND state = coalesce(?, state) ORDER BY sequence LIMIT ?`;
  const found = rows<Listed>(books, sql, Number(after(query)) || 0, query.state ?? null, rowLimit(query));
  return pageFrom(found, query, ({ sequence }) => sequence, deliveryOf);
}

export function resendDelivery(books: Books, id: string): Delivery {
  const parcel = row<Listed>(books, "SELECT * FROM outbox WHERE id = ? AND kind != 'refund'", id);
  if (!parcel) throw refusal("not_found", "No undelivered webhook has this id. It may have arrived.");
  const now = Date.now();
  const due_at = isWaitedFor(books, parcel.order_id, parcel.kind, parcel.sequence) ? null : now;
  const sql = "UPDATE outbox SET attempts = 0, failed = 0, give_up_at = ?, due_at = ? WHERE sequence = ?";
  run(books, sql, now + PERSISTENCE, due_at, parcel.sequence);
  dueNow(books, parcel.receiver);
  return deliveryOf({ ...parcel, state: "queued", attempts: 0, due_at });
}
