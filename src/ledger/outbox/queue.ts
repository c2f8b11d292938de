import { refusal } from "../../../contracts/errors.ts";
import type { Alert, AlertNotice } from "../../../contracts/merchant/alerts.ts";
import type { Delivery, DeliveryKind, DeliveryQuery } from "../../../contracts/merchant/deliveries.ts";
import type { Page } from "../../../contracts/merchant/operation.ts";
import type { OrderRecord } from "../../commerce/orders/order.ts";
import { isJustReady } from "../../commerce/orders/pickup.ts";
import { DAY, HOUR, SECOND } from "../../commerce/time.ts";
import { platformReceiver } from "../../protocol/webhooks.ts";
import type { LedgerContext } from "../context.ts";
import { newId } from "../ids.ts";
import { after, pageFrom, rowLimit } from "../paging.ts";
import { row, rows, run } from "../storage.ts";
import { getSettings } from "../store/settings.ts";

const RETRY_PERIOD = 3 * DAY;
const FIRST_RETRY = SECOND;
const LONGEST_RETRY = 4 * HOUR;
const EMAIL = "email";

/** Work that is owed. A task is never given up, and shows as an alert rather than as an undelivered webhook. */
const TASKS = ["refund", "tax", "shop"] as const;
type TaskKind = (typeof TASKS)[number];
const IS_NOTICE = `kind NOT IN (${TASKS.map((kind) => `'${kind}'`).join()})`;

export function isTask(kind: string): kind is TaskKind {
  return TASKS.some((task) => task === kind);
}

/** A row with no `due_at` has failed for good, or waits behind an earlier one of the same order and kind. */
export type OutboxMessage = {
  sequence: number;
  id: string;
  kind: DeliveryKind | TaskKind | "alert";
  /** For an alert, the alert's id. */
  order_id: string;
  revision: number;
  receiver: string;
  created_at: number;
  give_up_at: number | null;
  attempts: number;
  last_error: string | null;
  failed: number;
  due_at: number | null;
  /** An alert's notice, as JSON. Every other kind is made from the order at `revision`. */
  data: string | null;
};

function dueNow(ledger: LedgerContext, receiver: string): void {
  ledger.dispatchSoon(receiver);
  // Should the ledger restart before the first attempt ends, the alarm takes over.
  ledger.wakeBy(Date.now() + FIRST_RETRY);
}

function isWaitedFor(
  ledger: LedgerContext,
  orderId: string,
  kind: string,
  sequence: number = Number.MAX_SAFE_INTEGER,
): boolean {
  const sql = "SELECT 1 FROM outbox WHERE order_id = ? AND kind = ? AND sequence < ? AND NOT failed LIMIT 1";
  return row(ledger, sql, orderId, kind, sequence) !== undefined;
}

function queue(
  ledger: LedgerContext,
  subject: Pick<OrderRecord, "id" | "revision">,
  kind: OutboxMessage["kind"],
  id: string,
  receiver: string,
  data: string | null = null,
): void {
  const now = Date.now();
  const waits = kind !== "refund" && subject.revision !== 1 && isWaitedFor(ledger, subject.id, kind);
  const sql = `INSERT INTO outbox (id, kind, order_id, revision, receiver, created_at, give_up_at, due_at, data)
    VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)`;
  const giveUpAt = isTask(kind) ? null : now + RETRY_PERIOD;
  run(ledger, sql, id, kind, subject.id, subject.revision, receiver, now, giveUpAt, waits ? null : now, data);
  if (!waits) dueNow(ledger, receiver);
}

/** Queues word of an order's present revision for everyone who listens. */
export function announce(ledger: LedgerContext, order: OrderRecord): void {
  const settings = getSettings(ledger);
  const writes =
    (order.revision === 1 || isJustReady(order)) && ledger.env.EMAIL && settings.email_from && order.buyer.email;
  const receivers = [
    ["platform", platformReceiver(order.owner, settings)?.url],
    ["merchant", settings.webhook?.url],
    ["email", writes ? EMAIL : undefined],
  ] as const;
  for (const [kind, receiver] of receivers) if (receiver) queue(ledger, order, kind, newId("evt"), receiver);
}

/** A receiver written before there were alerts takes every `data` for an order, so it hears of them only if it asks. */
export function announceAlert(ledger: LedgerContext, type: string, alert: Alert): void {
  const { webhook } = getSettings(ledger);
  if (!webhook?.alerts) return;
  const notice: AlertNotice = { type, timestamp: new Date().toISOString(), data: alert };
  queue(ledger, { id: alert.id, revision: 0 }, "alert", newId("evt"), webhook.url, JSON.stringify(notice));
}

/** An order's tasks of one kind are done in order, except refunds. */
export function queueTask(
  ledger: LedgerContext,
  order: OrderRecord,
  kind: TaskKind,
  id: string,
  receiver: string,
): void {
  queue(ledger, order, kind, id, receiver);
}

/** Each refund has a lane of its own, so one that hangs delays no other. */
export function queueRefund(ledger: LedgerContext, order: OrderRecord, adjustmentId: string): void {
  queueTask(ledger, order, "refund", adjustmentId, `refunds ${order.payment.processor} ${adjustmentId}`);
}

/** Lets the next row of the same order and kind go. */
function advance(ledger: LedgerContext, { order_id, kind }: OutboxMessage): void {
  const next = "SELECT min(sequence) FROM outbox WHERE order_id = +? AND kind = +? AND NOT failed";
  const sql = `UPDATE outbox SET due_at = ? WHERE sequence = (${next}) AND due_at IS NULL RETURNING receiver`;
  const freed = row<{ receiver: string }>(ledger, sql, Date.now(), order_id, kind);
  if (freed) dueNow(ledger, freed.receiver);
}

export function markDelivered(ledger: LedgerContext, message: OutboxMessage): void {
  run(ledger, "DELETE FROM outbox WHERE sequence = ? AND id = ?", message.sequence, message.id);
  advance(ledger, message);
}

export function markFailed(ledger: LedgerContext, message: OutboxMessage, error: string): void {
  const now = Date.now();
  const givenUp = message.give_up_at !== null && now >= message.give_up_at;
  const dueAt = givenUp ? null : now + Math.min(FIRST_RETRY * 2 ** message.attempts, LONGEST_RETRY);
  const sql =
    "UPDATE outbox SET attempts = attempts + 1, last_error = ?, failed = ?, due_at = ? WHERE sequence = ? AND id = ?";
  run(ledger, sql, error, Number(givenUp), dueAt, message.sequence, message.id);
  if (dueAt === null) advance(ledger, message);
  else ledger.wakeBy(dueAt);
}

/** The processor says that something happened to a refund, so it is asked again at once. */
export function retryRefundNow(ledger: LedgerContext, id: string): void {
  const sql = "UPDATE outbox SET due_at = ? WHERE id = ? AND kind = 'refund' RETURNING receiver";
  const refund = row<{ receiver: string }>(ledger, sql, Date.now(), id);
  if (refund) dueNow(ledger, refund.receiver);
}

const STATE = "CASE WHEN failed THEN 'failed' WHEN attempts > 0 THEN 'retrying' ELSE 'queued' END";
type Listed = OutboxMessage & Pick<Delivery, "state"> & { kind: DeliveryKind | "alert" };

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
  data,
}: Listed): Delivery {
  const notice: AlertNotice | null = JSON.parse(data ?? "null");
  return {
    id,
    kind: kind === "alert" ? "merchant" : kind,
    state,
    order_id: notice ? (notice.data.order_id ?? "") : order_id,
    alert_id: notice?.data.id,
    // The rest of a webhook's URL is often its secret.
    receiver: URL.parse(receiver)?.origin ?? receiver,
    created_at: new Date(created_at).toISOString(),
    attempts,
    last_error: last_error ?? undefined,
    next_attempt_at: due_at === null ? undefined : new Date(due_at).toISOString(),
  };
}

export function listDeliveries(ledger: LedgerContext, query: DeliveryQuery): Page<Delivery> {
  const sql = `SELECT *, ${STATE} AS state FROM outbox
    WHERE sequence > ? AND ${IS_NOTICE} AND state = coalesce(?, state) ORDER BY sequence LIMIT ?`;
  const found = rows<Listed>(ledger, sql, Number(after(query)) || 0, query.state ?? null, rowLimit(query));
  return pageFrom(found, query, ({ sequence }) => sequence, deliveryOf);
}

export function resendDelivery(ledger: LedgerContext, id: string): Delivery {
  const message = row<Listed>(ledger, `SELECT * FROM outbox WHERE id = ? AND ${IS_NOTICE}`, id);
  if (!message) throw refusal("not_found", "No undelivered webhook has this id. It may have arrived.");
  const now = Date.now();
  const due_at = isWaitedFor(ledger, message.order_id, message.kind, message.sequence) ? null : now;
  const sql = "UPDATE outbox SET attempts = 0, failed = 0, give_up_at = ?, due_at = ? WHERE sequence = ?";
  run(ledger, sql, now + RETRY_PERIOD, due_at, message.sequence);
  dueNow(ledger, message.receiver);
  return deliveryOf({ ...message, state: "queued", attempts: 0, due_at });
}
