import type { LedgerContext } from "../context.ts";
import { row, rows } from "../storage.ts";
import { deleteIfEmpty, dropProduct, type Merge, takeCounts, takeProduct } from "./import-merge.ts";
import type { Cursor, ImportRecord } from "./import-records.ts";
import { stagedVariants } from "./import-staging.ts";
import { queueForIndex } from "./rows.ts";

/** About ten milliseconds of work. A Worker's clock stands still while it runs, so a slice is measured in rows. */
const ROWS_A_SLICE = 200;

export type StagedRow = { sequence: number; id: string; variants: number; applied: number; data: string };

export function mergeOf(job: ImportRecord, oldCurrency: string, writes: Merge["writes"]): Merge {
  const newCurrency = job.currency !== oldCurrency;
  // Prices in two currencies cannot share a catalog.
  const whole = job.replace || newCurrency;
  const terms = { mode: job.stock ?? "changed", at: job.at, dated: job.as_of !== undefined, whole, newCurrency };
  return { terms, tally: job.tally, writes };
}

export function takeStaged(ledger: LedgerContext, job: ImportRecord, merge: Merge, { id, data }: StagedRow): void {
  if (job.holds === "counts") takeCounts(ledger, merge, id, stagedVariants(ledger, job, id));
  else takeProduct(ledger, merge, { ...JSON.parse(data), variants: stagedVariants(ledger, job, id) });
}

/** Hides a product that a whole import lacks, unless all its variants only move to others. */
export function dropIfLacking(ledger: LedgerContext, job: ImportRecord, merge: Merge, id: string): void {
  const sql = `SELECT 1 FROM products AS p WHERE id = ?2 AND NOT hidden
    AND NOT EXISTS (SELECT 1 FROM import_products WHERE import = ?1 AND id = ?2)
    AND EXISTS (SELECT 1 FROM variants AS v WHERE product = p.number
      AND NOT EXISTS (SELECT 1 FROM import_variants AS s WHERE import = ?1 AND s.id = v.id))`;
  if (merge.terms.whole && row(ledger, sql, job.number, id)) dropProduct(ledger, merge, id);
}

function stagedSlice(ledger: LedgerContext, job: ImportRecord, merge: Merge, cursor: Cursor): boolean {
  // The plus keeps SQLite from using the index, which would sort the whole import for each product.
  const sql = "SELECT * FROM import_products WHERE sequence > ? AND +import = ? ORDER BY sequence LIMIT 1";
  for (let done = 0; done < ROWS_A_SLICE; ) {
    const staged = row<StagedRow>(ledger, sql, cursor.staged, job.number);
    if (!staged) return false;
    if (!staged.applied) takeStaged(ledger, job, merge, staged);
    cursor.staged = staged.sequence;
    done += 1 + staged.variants;
  }
  return true;
}

/** Takes an import one slice further, and moves the cursor. Returns whether there is more. */
export function mergeSlice(ledger: LedgerContext, job: ImportRecord, merge: Merge, cursor: Cursor): boolean {
  if (cursor.other === undefined && stagedSlice(ledger, job, merge, cursor)) return true;
  const { terms, tally, writes } = merge;
  if (!terms.whole && tally.moved === 0) return false;
  const sql = "SELECT number, id FROM products WHERE number > ? ORDER BY number LIMIT ?";
  const slice = rows<{ number: number; id: string }>(ledger, sql, cursor.other ?? 0, ROWS_A_SLICE);
  for (const { number, id } of slice) {
    dropIfLacking(ledger, job, merge, id);
    if (writes !== "nothing" && tally.moved > 0) deleteIfEmpty(ledger, number);
    if (writes !== "nothing" && terms.newCurrency) queueForIndex(ledger, number);
    cursor.other = number;
  }
  return slice.length === ROWS_A_SLICE;
}
