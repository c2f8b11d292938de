import { refusal } from "../../../contracts/errors.ts";
import { MAX_SNAPSHOT_BYTES } from "../../../contracts/limits.ts";
import type { Snapshot, SnapshotPage } from "../../../contracts/merchant/backups.ts";
import type { Done } from "../../../contracts/merchant/operation.ts";
import type { LedgerContext } from "../context.ts";
import { FORMAT_VERSION } from "../migrations.ts";
import { record, run, transact, writeMeta } from "../storage.ts";
import { type FrozenTable, freeze, frozenRows, isOutgrown, type Key, unfreeze } from "./frozen-tables.ts";
import { type Job, openJob, startJob } from "./jobs.ts";
import { storedTables } from "./tables.ts";

const PAGE_CHARACTERS = 1_000_000;
const PAGE_LINES = 2000;
const ROWS_A_QUERY = 64;

type SnapshotJob = Job & { tables: FrozenTable[] };

/** Where reading stands after so many lines: in which table, and after which of its rows. */
interface Place {
  line: number;
  table: number;
  key?: Key | undefined;
}

export function discardSnapshot(ledger: LedgerContext): void {
  unfreeze(ledger);
  run(ledger, "DELETE FROM snapshot_places");
  writeMeta(ledger, "snapshot", undefined);
}

export function takeSnapshot(ledger: LedgerContext): Snapshot {
  return transact(ledger, () => {
    discardSnapshot(ledger);
    const { tables, lines } = freeze(ledger, storedTables(ledger));
    const created_at = new Date().toISOString();
    const header = { format: "tillhouse-backup", version: FORMAT_VERSION, created_at, lines } as const;
    return startJob(ledger, "snapshot", header, { tables });
  });
}

/** Reads on from a place, and keeps a page of the lines that follow line `after`. */
function readPage(ledger: LedgerContext, job: SnapshotJob, from: Place, after: number): [string[], Place] {
  const lines: string[] = [];
  let { line, table, key } = from;
  let size = 0;
  // After the last line it reads on, to be sure that no row is left.
  const isFull = (): boolean => (size >= PAGE_CHARACTERS || lines.length >= PAGE_LINES) && line !== job.header.lines;
  for (const frozen of job.tables.slice(table)) {
    const rowsAfter = frozenRows(ledger, frozen, ROWS_A_QUERY);
    for (let count = ROWS_A_QUERY; count === ROWS_A_QUERY; ) {
      count = 0;
      for (const found of rowsAfter(key)) {
        if (isFull()) continue;
        count += 1;
        key = found.key;
        if (++line <= after) continue;
        const text = JSON.stringify({ table: frozen.name, row: found.row });
        lines.push(text);
        size += text.length;
      }
      if (isFull()) return [lines, { line, table, key }];
    }
    [table, key] = [table + 1, undefined];
  }
  return [lines, { line, table }];
}

export function readSnapshot(ledger: LedgerContext, id: string, after: number): SnapshotPage {
  const job = openJob<SnapshotJob>(ledger, "snapshot", id);
  if (isOutgrown(ledger)) {
    transact(ledger, () => discardSnapshot(ledger));
    const content = `Over ${MAX_SNAPSHOT_BYTES / 1e6} MB of the store changed while this snapshot was open, so it has ended. Start again, when no large import is under way.`;
    throw refusal("not_found", content);
  }
  if (after >= job.header.lines) return { lines: [] };
  const nearest = "SELECT data FROM snapshot_places WHERE line <= ? ORDER BY line DESC LIMIT 1";
  const [lines, place] = readPage(ledger, job, record<Place>(ledger, nearest, after) ?? { line: 0, table: 0 }, after);
  const ended = place.table === job.tables.length;
  if (ended ? place.line !== job.header.lines : place.line > job.header.lines)
    throw new Error(`A snapshot of ${job.header.lines} rows gave ${place.line}.`);
  if (ended) return { lines };
  run(ledger, "INSERT OR IGNORE INTO snapshot_places VALUES (?, ?)", place.line, JSON.stringify(place));
  return { lines, next_cursor: String(place.line) };
}

export function deleteSnapshot(ledger: LedgerContext, id: string): Done {
  openJob(ledger, "snapshot", id);
  transact(ledger, () => discardSnapshot(ledger));
  return { done: true };
}
