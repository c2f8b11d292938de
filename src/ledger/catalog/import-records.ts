import { refusal } from "../../../contracts/errors.ts";
import type { ImportProgress, ImportResult, ImportStart } from "../../../contracts/merchant/imports.ts";
import type { Tally } from "../../commerce/catalog/import-report.ts";
import type { LedgerContext } from "../context.ts";
import { record, row, run, scalar } from "../storage.ts";

const ROWS_A_SWEEP = 500;

/** Each has at most one import, so that a feed never discards a merchant's upload. */
export type ImportSource = "merchant" | "feed" | "shop" | "dry_run";

export interface ImportRecord extends ImportStart, ImportProgress {
  /** The key of its staged rows. */
  number: number;
  source: ImportSource;
  /** When the source was read. */
  at: number;
  expires_at: number;
  holds?: "products" | "counts";
  tally: Tally;
  /** From the commit until the last product has been rewritten. */
  applying?: Cursor & { old_currency: string };
  result?: ImportResult;
}

/** How far a pass over an import has come: through its staged products, then through the store's others. */
export interface Cursor {
  staged: number;
  other?: number;
}

export function openImport(ledger: LedgerContext, id: string): ImportRecord {
  const found = record<ImportRecord>(ledger, "SELECT data FROM imports WHERE id = ? AND source IS NOT NULL", id);
  if (found) return found;
  throw refusal("not_found", "This import is not open: it expired, or a newer one replaced it. Start again.");
}

export function saveImport(ledger: LedgerContext, job: ImportRecord): void {
  const sql = "INSERT OR REPLACE INTO imports VALUES (?, ?, ?, ?, ?, ?)";
  // The staged rows of a finished import are due at once.
  const dueAt = job.result ? 0 : job.expires_at;
  run(ledger, sql, job.number, job.id, job.source, Number(job.applying !== undefined), dueAt, JSON.stringify(job));
  ledger.wakeBy(Math.max(dueAt, Date.now()));
}

/** The import that is committed and not yet written out. While there is none, storage is not read. */
export function applyingImport(ledger: LedgerContext): ImportRecord | undefined {
  if (ledger.importing === false) return undefined;
  const job = record<ImportRecord>(ledger, "SELECT data FROM imports WHERE applying");
  ledger.importing = job !== undefined;
  return job;
}

/** Closes the imports that fit an SQL condition, unless they are being applied. The alarm deletes their rows. */
export function discardImports(ledger: LedgerContext, condition = "true", ...values: SqlStorageValue[]): void {
  run(ledger, `UPDATE imports SET source = NULL, due_at = 0 WHERE NOT applying AND ${condition}`, ...values);
  ledger.wakeBy(Date.now());
}

/** Deletes a slice of the rows that no import needs. Returns when there will be more to do. */
export function sweepImports(ledger: LedgerContext): number | undefined {
  const now = Date.now();
  const sql =
    "SELECT number, source, data ->> 'expires_at' AS expires_at FROM imports WHERE NOT applying AND due_at <= ?";
  const due = row<{ number: number; source: string | null; expires_at: number }>(ledger, sql, now);
  if (!due) return scalar(ledger, "SELECT min(due_at) AS value FROM imports WHERE NOT applying");
  const over = due.source === null || due.expires_at <= now;
  if (over) discardImports(ledger, "number = ?", due.number);
  const hadRows = ["import_variants", "import_products"].some((table) => {
    const slice = `SELECT id FROM ${table} WHERE import = ?1 LIMIT ${ROWS_A_SWEEP}`;
    run(ledger, `DELETE FROM ${table} WHERE import = ?1 AND id IN (${slice})`, due.number);
    return scalar(ledger, "SELECT changes() AS value") === ROWS_A_SWEEP;
  });
  if (!hadRows && over) run(ledger, "DELETE FROM imports WHERE number = ?", due.number);
  else if (!hadRows) run(ledger, "UPDATE imports SET due_at = ? WHERE number = ?", due.expires_at, due.number);
  ledger.wakeBy(now);
  return undefined;
}
