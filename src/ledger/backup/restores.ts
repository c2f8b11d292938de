import { isRefusal, refusal } from "../../../contracts/errors.ts";
import type { RestoreChunk, Snapshot, SnapshotHeader } from "../../../contracts/merchant/backups.ts";
import type { IndexStatus } from "../../../contracts/merchant/imports.ts";
import type { Done } from "../../../contracts/merchant/operation.ts";
import { discardImports } from "../catalog/import-records.ts";
import { rebuildIndex } from "../catalog/index-feed.ts";
import { hasOwnProducts } from "../catalog/products.ts";
import type { LedgerContext } from "../context.ts";
import { FORMAT_VERSION } from "../migrations.ts";
import { readMeta, row, run, scalar, transact, writeMeta } from "../storage.ts";
import { enterStage } from "../store/going-live.ts";
import { getConfig } from "../store/keys.ts";
import { configChanged } from "../store/settings.ts";
import { openJob, startJob } from "./jobs.ts";
import { damaged, loadText, loadWaitingChunks, type RestoreJob } from "./restore-chunks.ts";
import { discardSnapshot } from "./snapshots.ts";
import { adoptStagedTables, dropStagedTables, stageTables, sweepStagedRows } from "./staged-tables.ts";
import { TRANSIENT } from "./tables.ts";

const CHUNKS_A_SWEEP = 50;

export function dropRestore(ledger: LedgerContext): void {
  dropStagedTables(ledger);
  for (const table of ["restore_chunks", "restore_pieces", "restore_digests"]) run(ledger, `DELETE FROM ${table}`);
  writeMeta(ledger, "restore", undefined);
}

/** Ends the restore, and deletes a slice of what it holds. Returns whether more is left, which the alarm comes back for. */
export function discardRestore(ledger: LedgerContext): boolean {
  const job = readMeta<RestoreJob>(ledger, "restore");
  if (!job) return false;
  run(ledger, `DELETE FROM restore_chunks WHERE number IN (SELECT number FROM restore_chunks LIMIT ${CHUNKS_A_SWEEP})`);
  if (!row(ledger, "SELECT 1 FROM restore_chunks LIMIT 1") && !sweepStagedRows(ledger)) {
    dropRestore(ledger);
    return false;
  }
  writeMeta(ledger, "restore", { ...job, expires_at: 0 });
  ledger.wakeBy(Date.now());
  return true;
}

function checkEmpty(ledger: LedgerContext): void {
  if (
    hasOwnProducts(ledger) ||
    row(ledger, "SELECT 1 FROM orders UNION ALL SELECT 1 FROM variants WHERE reserved LIMIT 1")
  ) {
    throw refusal("conflict", "This store has products or orders of its own. Restore into an empty store.");
  }
}

export async function startRestore(ledger: LedgerContext, header: SnapshotHeader): Promise<Snapshot> {
  if (header.version > FORMAT_VERSION) {
    throw refusal("conflict", "A newer Tillhouse made this backup. Upgrade the store, then restore.", {
      path: "$.version",
    });
  }
  checkEmpty(ledger);
  while (transact(ledger, () => discardRestore(ledger))) await ledger.nextCommit();
  return transact(ledger, () => {
    stageTables(ledger, header.version);
    return startJob(ledger, "restore", header, { chunks: 0, rows: 0 });
  });
}

export async function addToRestore(ledger: LedgerContext, { id, index, text }: RestoreChunk): Promise<Done> {
  const digest = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(text));
  const job = openJob<RestoreJob>(ledger, "restore", id);
  if (job.committed) return { done: true };
  if (index < job.chunks) {
    if (row(ledger, "SELECT 1 FROM restore_digests WHERE number = ? AND digest = ?", index, digest))
      return { done: true };
    throw refusal("conflict", `Chunk ${index} is loaded already, with other text. Start the restore again.`);
  }
  transact(ledger, () => {
    run(ledger, "INSERT OR REPLACE INTO restore_chunks VALUES (?, ?)", index, text);
    run(ledger, "INSERT OR REPLACE INTO restore_digests VALUES (?, ?)", index, digest);
  });
  if (index === job.chunks) loadWaitingChunks(ledger, job);
  return { done: true };
}

export function deleteRestore(ledger: LedgerContext, id: string): Done {
  openJob(ledger, "restore", id);
  transact(ledger, () => discardRestore(ledger));
  return { done: true };
}

function checkWhole(ledger: LedgerContext, { header, chunks, rows, damage }: RestoreJob): void {
  if (damage) throw refusal("invalid_request", damage);
  if (scalar(ledger, "SELECT max(number) AS value FROM restore_chunks") !== undefined)
    throw damaged(`chunk ${chunks} is missing`);
  const count = loadText(ledger, "\n", rows);
  if (count !== header.lines) throw damaged(`it has ${count} rows where its header promises ${header.lines}`);
}

export function commitRestore(ledger: LedgerContext, id: string): IndexStatus {
  const open = openJob<RestoreJob>(ledger, "restore", id);
  if (open.committed) return transact(ledger, () => rebuildIndex(ledger));
  checkEmpty(ledger);
  const job = loadWaitingChunks(ledger, open);
  return transact(ledger, () => {
    checkWhole(ledger, job);
    discardImports(ledger);
    discardSnapshot(ledger);
    adoptStagedTables(ledger, job.header.version);
    run(ledger, `DELETE FROM meta WHERE key IN ${TRANSIENT}`);
    configChanged(ledger);
    try {
      getConfig(ledger);
    } catch (error) {
      throw isRefusal(error) ? error : damaged("its settings or keys cannot be read");
    }
    enterStage(ledger);
    dropRestore(ledger);
    writeMeta(ledger, "restore", { ...job, committed: true });
    return rebuildIndex(ledger);
  });
}
