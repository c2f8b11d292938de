import { refusal } from "../../../contracts/errors.ts";
import type { Alert, AlertQuery } from "../../../contracts/merchant/alerts.ts";
import type { Done, Page } from "../../../contracts/merchant/operation.ts";
import { log } from "../../log.ts";
import type { LedgerContext, Store } from "../context.ts";
import { newId } from "../ids.ts";
import { after, pageFrom, rowLimit } from "../paging.ts";
import { record, rows, run, transact } from "../storage.ts";
import { storeOf } from "../store/settings.ts";
import { announceAlert } from "./queue.ts";

/** The message reaches the merchant's webhook and outlives an erasure, so it holds no secret and no buyer's data. */
export type AlertDetails = Omit<Alert, "id" | "kind" | "raised_at">;

/** Clearing is on the path of every purchase, so what is raised is known without a query. A rollback drops the copy. */
const raisedIn = new WeakMap<Store, Set<string>>();

function raised(ledger: LedgerContext): Set<string> {
  const store = storeOf(ledger);
  const keys =
    raisedIn.get(store) ??
    new Set(rows<{ key: string }>(ledger, "SELECT kind || ' ' || subject AS key FROM alerts").map(({ key }) => key));
  raisedIn.set(store, keys);
  return keys;
}

/**
 * Tells the merchant of a problem. There is one alert for each kind and subject: raising it again changes nothing,
 * unless the message differs. Call it inside a transaction.
 */
export function raiseAlert(ledger: LedgerContext, kind: string, subject: string, details: AlertDetails): void {
  const before = record<Alert>(ledger, "SELECT data FROM alerts WHERE kind = ? AND subject = ?", kind, subject);
  if (before?.message === details.message) return;
  const { id = newId("alert"), raised_at = new Date().toISOString() } = before ?? {};
  const alert: Alert = { id, kind, raised_at, ...details };
  const sql = `INSERT INTO alerts (id, kind, subject, data) VALUES (?, ?, ?, ?)
    ON CONFLICT DO UPDATE SET data = excluded.data`;
  run(ledger, sql, id, kind, subject, JSON.stringify(alert));
  raised(ledger).add(`${kind} ${subject}`);
  log("alert_raised", { alert_id: id, kind });
  announceAlert(ledger, "alert.raised", alert);
}

/** Says that a problem has ended. It costs nothing if none was raised. Call it inside a transaction. */
export function clearAlert(ledger: LedgerContext, kind: string, subject: string): void {
  if (!raised(ledger).delete(`${kind} ${subject}`)) return;
  const alert = record<Alert>(
    ledger,
    "DELETE FROM alerts WHERE kind = ? AND subject = ? RETURNING data",
    kind,
    subject,
  );
  if (alert) announceAlert(ledger, "alert.cleared", alert);
}

/** Clears the alerts whose field has this value, and returns how many there were. */
export function clearAlertsWith(ledger: LedgerContext, field: "id" | "order_id", value: string): number {
  const sql = "SELECT kind, subject FROM alerts WHERE data ->> ? = ?";
  const found = rows<{ kind: string; subject: string }>(ledger, sql, field, value);
  for (const { kind, subject } of found) clearAlert(ledger, kind, subject);
  return found.length;
}

export function listAlerts(ledger: LedgerContext, query: AlertQuery): Page<Alert> {
  const sql = "SELECT number, data FROM alerts WHERE number > ? AND kind = coalesce(?, kind) ORDER BY number LIMIT ?";
  return pageFrom(
    rows<{ number: number; data: string }>(ledger, sql, Number(after(query)) || 0, query.kind ?? null, rowLimit(query)),
    query,
    ({ number }) => number,
    ({ data }): Alert => JSON.parse(data),
  );
}

export function dismissAlert(ledger: LedgerContext, id: string): Done {
  if (transact(ledger, () => clearAlertsWith(ledger, "id", id)) === 0)
    throw refusal("not_found", "No alert has this id. It may have cleared.");
  return { done: true };
}
