import type { ImportResult } from "../../../contracts/merchant/imports.ts";
import { resultOf } from "../../commerce/catalog/import-report.ts";
import { NO_CURRENCY } from "../../commerce/money.ts";
import { logFault } from "../../log.ts";
import type { LedgerContext } from "../context.ts";
import { row, rows, run, transact } from "../storage.ts";
import { checkTax } from "../store/tax-warnings.ts";
import { dropIfLacking, mergeOf, mergeSlice, type StagedRow, takeStaged } from "./import-pass.ts";
import { applyingImport, type ImportRecord, saveImport, sweepImports } from "./import-records.ts";

// A commit is one small write, after which the import counts as made. Its products are then rewritten in slices,
// with checkouts between them. No reader sees the old catalog meanwhile: a checkout has its own products
// rewritten first, and whatever reads the whole catalog waits for the end.

export function importResult({ tally, stock, currency }: ImportRecord, oldCurrency: string): ImportResult {
  const result = resultOf(tally, stock);
  if (oldCurrency !== currency && oldCurrency !== NO_CURRENCY) {
    result.warnings.push(
      `The store now sells in ${currency}. Shipping rates, discounts and hidden products keep their ${oldCurrency} figures: review them.`,
    );
  }
  return result;
}

function applySlice(ledger: LedgerContext): boolean {
  const job = applyingImport(ledger);
  if (!job?.applying) return false;
  const { applying, ...finished } = job;
  if (mergeSlice(ledger, job, mergeOf(job, applying.old_currency, "changes"), applying)) {
    saveImport(ledger, job);
    return true;
  }
  const result = importResult(job, applying.old_currency);
  result.warnings.push(...checkTax(ledger).warnings);
  saveImport(ledger, { ...finished, result });
  return false;
}

async function applySlices(ledger: LedgerContext): Promise<void> {
  try {
    do await ledger.nextCommit();
    while (transact(ledger, () => applySlice(ledger)));
  } finally {
    ledger.importRun = undefined;
  }
}

/** Does `work` as soon as no committed import is left to write out, and before another can be committed. */
export async function whenImportApplied<T>(ledger: LedgerContext, work: () => T): Promise<Awaited<T>> {
  while (applyingImport(ledger)) {
    ledger.importRun ??= applySlices(ledger);
    await ledger.importRun;
  }
  return await work();
}

export function importApplied(ledger: LedgerContext): Promise<void> {
  return whenImportApplied(ledger, () => undefined);
}

/** For an operation that reads or changes the catalog as a whole. */
export function afterImport<A extends unknown[], R>(
  operation: (ledger: LedgerContext, ...args: A) => R,
): (ledger: LedgerContext, ...args: A) => Promise<Awaited<R>> {
  return (ledger, ...args) => whenImportApplied(ledger, () => operation(ledger, ...args));
}

/** Writes out now what a committed import says of these variants or products. */
export function applyImportTo(ledger: LedgerContext, ids: readonly string[]): void {
  const job = applyingImport(ledger);
  const cursor = job?.applying;
  if (!job || !cursor) return;
  const sql = `SELECT product_id AS id FROM json_each(?2) CROSS JOIN import_variants AS s ON import = ?1 AND s.id = value
    UNION SELECT p.id FROM json_each(?2) CROSS JOIN variants AS v ON v.id = value CROSS JOIN products AS p ON number = product
    UNION SELECT value FROM json_each(?2)`;
  const merge = mergeOf(job, cursor.old_currency, "changes");
  const before = JSON.stringify(job.tally);
  transact(ledger, () => {
    for (const { id } of rows<{ id: string }>(ledger, sql, job.number, JSON.stringify(ids))) {
      const staged = row<StagedRow>(
        ledger,
        "SELECT * FROM import_products WHERE import = ? AND id = ?",
        job.number,
        id,
      );
      if (!staged) dropIfLacking(ledger, job, merge, id);
      if (!staged || staged.applied || staged.sequence <= cursor.staged) continue;
      takeStaged(ledger, job, merge, staged);
      run(ledger, "UPDATE import_products SET applied = 1 WHERE sequence = ?", staged.sequence);
    }
    if (JSON.stringify(job.tally) !== before) saveImport(ledger, job);
  });
}

/** The alarm's task: finishes a commit that a restart cut short, and clears away old imports. */
export function tendImports(ledger: LedgerContext): (number | undefined)[] {
  if (!applyingImport(ledger)) return [transact(ledger, () => sweepImports(ledger))];
  if (!ledger.importRun) importApplied(ledger).catch((error: unknown) => logFault("chore_failed", error));
  return [Date.now()];
}
