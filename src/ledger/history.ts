import type { LedgerContext } from "./context.ts";
import { rows, run } from "./storage.ts";

/** Keeps the row that is about to change as a past event, and wakes the streams that follow it. */
export function archive(ledger: LedgerContext, table: "baskets" | "orders", id: string, revision: number): void {
  run(ledger, `INSERT INTO history SELECT id, ?, data FROM ${table} WHERE id = ?`, revision, id);
  wakeWatchers(ledger, id);
}

export function wakeWatchers(ledger: LedgerContext, id: string): void {
  for (const wake of ledger.watchers.get(id) ?? []) wake();
}

/** The past states after a revision, oldest first. */
export function statesAfter<T>(ledger: LedgerContext, id: string, revision: number, limit: number): T[] {
  const sql = "SELECT data FROM history WHERE id = ? AND revision > ? ORDER BY revision LIMIT ?";
  return rows<{ data: string }>(ledger, sql, id, revision, limit).map(({ data }) => JSON.parse(data));
}

export function forgetHistory(ledger: LedgerContext, id: string, upTo: number = Number.MAX_SAFE_INTEGER): void {
  run(ledger, "DELETE FROM history WHERE id = ? AND revision <= ?", id, upTo);
}
