import * as v from "valibot";
import { isRefusal, type Refusal, refusal } from "../../../contracts/errors.ts";
import type { RestoreChunk, Snapshot, SnapshotHeader, SnapshotPage } from "../../../contracts/merchant/backups.ts";
import type { IndexStatus } from "../../../contracts/merchant/imports.ts";
import type { Done } from "../../../contracts/merchant/operation.ts";
import { DAY } from "../../commerce/time.ts";
import { discardImports } from "../catalog/import-records.ts";
import { rebuildIndex } from "../catalog/index-feed.ts";
import { hasOwnProducts } from "../catalog/products.ts";
import type { LedgerContext } from "../context.ts";
import { newId } from "../ids.ts";
import { FORMAT_VERSION, isScratch, migrate } from "../migrations.ts";
import { readMeta, row, rows, run, scalar, transact, writeMeta } from "../storage.ts";
import { enterStage } from "./going-live.ts";
import { getConfig } from "./keys.ts";
import { configChanged } from "./settings.ts";
import { copyTable, deleteLines, readLine } from "./snapshot-lines.ts";

const PAGE_CHARACTERS = 1_000_000;
const PAGE_LINES = 2000;
/** The entries of `meta` that describe work in the scratch tables. */
const TRANSIENT = "('snapshot', 'restore', 'feed_run')";

type Job = Snapshot & { expires_at: number; committed?: true };

const Line = v.pipe(
  v.string(),
  v.parseJson(),
  v.object({ table: v.string(), row: v.record(v.string(), v.nullable(v.union([v.string(), v.number()]))) }),
);

/** The tables of the stored format, with their columns. */
function storedTables(ledger: LedgerContext): Map<string, string[]> {
  const sql =
    "SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT GLOB 'sqlite_*' AND name NOT GLOB '_*' ORDER BY name";
  const names = rows<{ name: string }>(ledger, sql).filter(({ name }) => !isScratch(name));
  return new Map(names.map(({ name }) => [name, ledger.storage.sql.exec(`SELECT * FROM ${name} LIMIT 0`).columnNames]));
}

function startJob(ledger: LedgerContext, kind: "snapshot" | "restore", header: SnapshotHeader): Snapshot {
  const job: Job = { id: newId(kind), header, expires_at: Date.now() + DAY };
  writeMeta(ledger, kind, job);
  ledger.wakeBy(job.expires_at);
  return job;
}

function openJob(ledger: LedgerContext, kind: "snapshot" | "restore", id: string): Job {
  const job = readMeta<Job>(ledger, kind);
  if (job?.id !== id) throw refusal("not_found", `This ${kind} expired, or a newer one replaced it. Start again.`);
  return job;
}

export function discardSnapshot(ledger: LedgerContext): void {
  deleteLines(ledger);
  writeMeta(ledger, "snapshot", undefined);
}

export function discardRestore(ledger: LedgerContext): void {
  run(ledger, "DELETE FROM restore_chunks");
  writeMeta(ledger, "restore", undefined);
}

export function takeSnapshot(ledger: LedgerContext): Snapshot {
  return transact(ledger, () => {
    discardSnapshot(ledger);
    for (const [table, columns] of storedTables(ledger))
      copyTable(ledger, table, columns, table === "meta" ? `key NOT IN ${TRANSIENT}` : "1");
    const lines = scalar(ledger, "SELECT count(*) AS value FROM snapshot_lines") ?? 0;
    return startJob(ledger, "snapshot", {
      format: "tillhouse-backup",
      version: FORMAT_VERSION,
      created_at: new Date().toISOString(),
      lines,
    });
  });
}

export function readSnapshot(ledger: LedgerContext, id: string, after: number): SnapshotPage {
  const { header } = openJob(ledger, "snapshot", id);
  const lines: string[] = [];
  for (let size = 0; size < PAGE_CHARACTERS && lines.length < PAGE_LINES; ) {
    const next = readLine(ledger, after + lines.length + 1);
    if (next === undefined) break;
    lines.push(next);
    size += next.length;
  }
  return { lines, next_cursor: after + lines.length < header.lines ? String(after + lines.length) : undefined };
}

export function deleteSnapshot(ledger: LedgerContext, id: string): Done {
  openJob(ledger, "snapshot", id);
  transact(ledger, () => discardSnapshot(ledger));
  return { done: true };
}

function checkEmpty(ledger: LedgerContext): void {
  if (
    hasOwnProducts(ledger) ||
    row(ledger, "SELECT 1 FROM orders UNION ALL SELECT 1 FROM variants WHERE reserved LIMIT 1")
  ) {
    throw refusal("conflict", "This store has products or orders of its own. Restore into an empty store.");
  }
}

export function startRestore(ledger: LedgerContext, header: SnapshotHeader): Snapshot {
  if (header.version > FORMAT_VERSION) {
    throw refusal("conflict", "A newer Tillhouse made this backup. Upgrade the store, then restore.", {
      path: "$.version",
    });
  }
  checkEmpty(ledger);
  return transact(ledger, () => {
    discardRestore(ledger);
    return startJob(ledger, "restore", header);
  });
}

export function addToRestore(ledger: LedgerContext, { id, index, text }: RestoreChunk): Done {
  if (!openJob(ledger, "restore", id).committed)
    run(ledger, "INSERT OR REPLACE INTO restore_chunks VALUES (?, ?)", index, text);
  return { done: true };
}

function damaged(what: string): Refusal {
  return refusal("invalid_request", `The backup is damaged: ${what}. Nothing was changed.`);
}

function* uploadedLines(ledger: LedgerContext): Generator<string> {
  const last = scalar(ledger, "SELECT max(number) AS value FROM restore_chunks") ?? -1;
  let rest = "";
  for (let number = 0; number <= last; number++) {
    const chunk = row<{ text: string }>(ledger, "SELECT text FROM restore_chunks WHERE number = ?", number);
    if (!chunk) throw damaged(`chunk ${number} is missing`);
    const lines = (rest + chunk.text).split("\n");
    rest = lines.pop() ?? "";
    yield* lines;
  }
  yield rest;
}

/** Names reach the SQL only after they are found among the store's own tables and columns. */
function loadLines(ledger: LedgerContext, expected: number): void {
  const tables = storedTables(ledger);
  let count = 0;
  for (const text of uploadedLines(ledger)) {
    if (text.trim() === "") continue;
    count += 1;
    const line = v.safeParse(Line, text);
    const columns = line.success ? tables.get(line.output.table) : undefined;
    if (!line.success || !columns) throw damaged(`line ${count + 1} is not a ledger row`);
    const values = columns.map((column) => line.output.row[column] ?? null);
    const sql = `INSERT OR IGNORE INTO ${line.output.table} VALUES (${columns.map(() => "?").join()}) RETURNING 1`;
    // A local store of the first release could hold a row of any size, so the usual check on size is passed by.
    if (ledger.storage.sql.exec(sql, ...values).toArray().length === 0)
      throw damaged(`line ${count + 1} is incomplete or repeats another`);
  }
  if (count !== expected) throw damaged(`it has ${count} rows where its header promises ${expected}`);
}

export function commitRestore(ledger: LedgerContext, id: string): IndexStatus {
  return transact(ledger, () => {
    const job = openJob(ledger, "restore", id);
    if (job.committed) return rebuildIndex(ledger);
    checkEmpty(ledger);
    discardImports(ledger);
    discardSnapshot(ledger);
    for (const table of storedTables(ledger).keys()) run(ledger, `DROP TABLE ${table}`);
    run(ledger, "DELETE FROM format");
    migrate(ledger, job.header.version);
    loadLines(ledger, job.header.lines);
    migrate(ledger);
    configChanged(ledger);
    try {
      getConfig(ledger);
    } catch (error) {
      throw isRefusal(error) ? error : damaged("its settings or keys cannot be read");
    }
    enterStage(ledger);
    discardRestore(ledger);
    writeMeta(ledger, "restore", { ...job, committed: true });
    return rebuildIndex(ledger);
  });
}
