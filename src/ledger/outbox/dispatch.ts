import { log, logFault } from "../../log.ts";
import type { Lane, LedgerContext } from "../context.ts";
import { rows, scalar, transact } from "../storage.ts";
import { clearAlert, raiseAlert } from "./alerts.ts";
import { type Rank, withConnection } from "./connections.ts";
import { deliver } from "./handlers.ts";
import { isTask, markDelivered, markFailed, type OutboxMessage } from "./queue.ts";

/** A receiver's lane widens as it answers and narrows when it fails, so a dead one holds a single connection. */
const NARROWEST_LANE = 1;
const FIRST_LANE = 2;
/** One less than all platforms together may have, so a receiver that dies at full width leaves room for others. */
const WIDEST_LANE = 3;
const MAX_IDLE_LANES = 1000;
/** How many tries of a task may fail before the merchant is alerted. */
const QUIET_FAILURES = 2;

function rankOf({ kind, attempts }: OutboxMessage, lane: Lane): Rank {
  const owner = kind === "platform" ? "platform" : "merchant";
  return attempts > 0 || lane.width === NARROWEST_LANE ? `${owner}_retry` : owner;
}

function recordResult(ledger: LedgerContext, message: OutboxMessage, failure: string | undefined): void {
  const { kind, id, order_id, attempts } = message;
  if (failure === undefined) markDelivered(ledger, message);
  else markFailed(ledger, message, failure);
  // A refund's alerts follow its order, and carry its amount.
  if (!isTask(kind) || kind === "refund") return;
  if (failure === undefined) clearAlert(ledger, `${kind}_pending`, id);
  else if (attempts >= QUIET_FAILURES) raiseAlert(ledger, `${kind}_pending`, id, { message: failure, order_id });
}

async function send(ledger: LedgerContext, lane: Lane, message: OutboxMessage): Promise<void> {
  try {
    const failure = await withConnection(ledger, rankOf(message, lane), () => deliver(ledger, message));
    lane.width = failure === undefined ? Math.min(lane.width + 1, WIDEST_LANE) : NARROWEST_LANE;
    if (failure !== undefined)
      log("delivery_deferred", { delivery_id: message.id, kind: message.kind, attempts: message.attempts + 1 });
    await ledger.nextCommit();
    transact(ledger, () => recordResult(ledger, message, failure));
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
  const sql = `SELECT * FROM outbox WHERE receiver = +? AND due_at <= ? AND sequence NOT IN (SELECT value FROM json_each(?))
    ORDER BY due_at LIMIT +?`;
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
    return scalar(ledger, "SELECT min(due_at) AS value FROM outbox WHERE receiver = +? AND due_at IS NOT NULL", name);
  });
}
