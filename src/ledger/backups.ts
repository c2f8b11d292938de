import * as v from "valibot";
import { isRefusal, type Refusal, refusal } from "../../contracts/errors.ts";
import type { RestoreChunk, Snapshot, SnapshotHeader, SnapshotPage } from "../../contracts/merchant/backups.ts";
import type { IndexStatus } from "../../contracts/merchant/imports.ts";
import type { Done } from "../../contracts/merchant/operation.ts";
import { type Books, DAY, figure, readMeta, row, rows, run, transact, writeMeta } from "./books.ts";
import { newId } from "./ids.ts";
import { discardImport } from "./imports.ts";
import { rebuildIndex } from "./index-feed.ts";
import { getConfig } from "./keys.ts";
import { FORMAT_VERSION, isScratch, migrate } from "./migrations.ts";
import { hasOwnProducts } from "./products.ts";
import { configChanged } from "./store.ts";

const PAGE_CHARACTERS = 1_000_000;
const PAGE_LINES = 2000;
/** The entries of `meta` that describe work in the scratch tables. */
const TRANSIENT = "('import', 'snapshot', 'restore')";

type Job = Snapshot & { expires_at: number; committed?: true };

const Line = v.pipe(
  v.string(),
  v.parseJson(),
  v.object({ table: v.string(), row: v.record(v.string(), v.nullable(v.union([v.string(), v.number()]))) }),
);

/** The tables of the stored format, with their columns. */
function storedTables(books: Books): Map<string, string[]> {
  const sql =
    "SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT GLOB 'sqlite_*' AND name NOT GLOB '_*' ORDER BY name";
  const names = rows<{ name: string }>(books, sql).filter(({ name }) => !isScratch(name));
  return new Map(names.map(({ name }) => [name, books.storage.sql.exec(`SELECT * FROM ${name} LIMIT 0`).columnNames]));
}

function startJob(books: Books, kind: "snapshot" | "restore", header: SnapshotHeader): Snapshot {
  const job: Job = { id: newId(kind), header, expires_at: Date.now() + DAY };
  writeMeta(books, kind, job);
  books.wakeBy(job.expires_at);
  return job;
}

function openJob(books: Books, kind: "snapshot" | "restore", id: string): Job {
  const job = readMeta<Job>(books, kind);
  if (job?.id !== id) throw refusal("not_found", `This ${kind} expired, or a newer one replaced it. Start again.`);
  return job;
}

export function discardSnapshot(books: Books): void {
  run(books, "DELETE FROM snapshot_lines");
  writeMeta(books, "snapshot", undefined);
}

export function discardRestore(books: Books): void {
  run(books, "DELETE FROM restore_chunks");
  writeMeta(books, "restore", undefined);
}

export function takeSnapshot(books: Books): Snapshot {
  return transact(books, () => {
    discardSnapshot(books);
    for (const [table, columns] of storedTables(books)) {
      const fields = columns.map((column) => `'${column}', "${column}"`).join();
      const lasting = table === "meta" ? `WHERE key NOT IN ${TRANSIENT}` : "";
      run(
        books,
        `INSERT INTO snapshot_lines (text) SELECT json_object('table', '${table}', 'row', json_object(${fields})) FROM ${table} ${lasting}`,
      );
    }
    const lines = figure(books, "SELECT count(*) AS value FROM snapshot_lines") ?? 0;
    return startJob(books, "snapshot", {
      format: "tillhouse-backup",
      version: FORMAT_VERSION,
      created_at: new Date().toISOString(),
      lines,
    });
  });
}

export function readSnapshot(books: Books, id: string, after: number): SnapshotPage {
  const { header } = openJob(books, "snapshot", id);
  const lines: string[] = [];
  for (let size = 0; size < PAGE_CHARACTERS && lines.length < PAGE_LINES; ) {
    const next = row<{ text: string }>(
      books,
      "SELECT text FROM snapshot_lines WHERE number = ?",
      after + lines.length + 1,
    );
    if (!next) break;
    lines.push(next.text);
    size += next.text.length;
  }
  return { lines, next_cursor: after + lines.length < header.lines ? String(after + lines.length) : undefined };
}

export function deleteSnapshot(books: Books, id: string): Done {
  openJob(books, "snapshot", id);
  transact(books, () => discardSnapshot(books));
  return { done: true };
}

function checkEmpty(books: Books): void {
  if (
    hasOwnProducts(books) ||
    row(books, "SELECT 1 FROM orders UNION ALL SELECT 1 FROM variants WHERE reserved LIMIT 1")
  ) {
    throw refusal("conflict", "This store has products or orders of its own. Restore into an empty store.");
  }
}

export function startRestore(books: Books, header: SnapshotHeader): Snapshot {
  if (header.version > FORMAT_VERSION) {
    throw refusal("conflict", "A newer Tillhouse made this backup. Upgrade the store, then restore.", {
      path: "$.version",
    });
  }
  checkEmpty(books);
  return transact(books, () => {
    discardRestore(books);
    return startJob(books, "restore", header);
  });
}

export function addToRestore(books: Books, { id, index, text }: RestoreChunk): Done {
  if (!openJob(books, "restore", id).committed)
    run(books, "INSERT OR REPLACE INTO restore_chunks VALUES (?, ?)", index, text);
  return { done: true };
}

function damaged(what: string): Refusal {
  return refusal("invalid_request", `The backup is damaged: ${what}. Nothing was changed.`);
}

function* uploadedLines(books: Books): Generator<string> {
  const last = figure(books, "SELECT max(number) AS value FROM restore_chunks") ?? -1;
  let rest = "";
  for (let number = 0; number <= last; number++) {
    const chunk = row<{ text: string }>(books, "SELECT text FROM restore_chunks WHERE number = ?", number);
    if (!chunk) throw damaged(`chunk ${number} is missing`);
    const lines = (rest + chunk.text).split("\n");
    rest = lines.pop() ?? "";
    yield* lines;
  }
  yield rest;
}

/** Names reach the SQL only after they are found among the store's own tables and columns. */
function loadLines(books: Books, expected: number): void {
  const tables = storedTables(books);
  let count = 0;
  for (const text of uploadedLines(books)) {
    if (text.trim() === "") continue;
    count += 1;
    const line = v.safeParse(Line, text);
    const columns = line.success ? tables.get(line.output.table) : undefined;
    if (!line.success || !columns) throw damaged(`line ${count + 1} is not a ledger row`);
    const values = columns.map((column) => line.output.row[column] ?? null);
    const sql = `INSERT OR IGNORE INTO ${line.output.table} VALUES (${columns.map(() => "?").join()}) RETURNING 1`;
    if (!row(books, sql, ...values)) throw damaged(`line ${count + 1} is incomplete or repeats another`);
  }
  if (count !== expected) throw damaged(`it has ${count} rows where its header promises ${expected}`);
}

export function commitRestore(books: Books, id: string): IndexStatus {
  return transact(books, () => {
    const job = openJob(books, "restore", id);
    if (job.committed) return rebuildIndex(books);
    checkEmpty(books);
    discardImport(books);
    discardSnapshot(books);
    for (const table of storedTables(books).keys()) run(books, `DROP TABLE ${table}`);
    run(books, "DELETE FROM format");
    migrate(books, job.header.version);
    loadLines(books, job.header.lines);
    migrate(books);
    configChanged(books);
    try {
      getConfig(books);
    } catch (error) {
      throw isRefusal(error) ? error : damaged("its settings or keys cannot be read");
    }
    discardRestore(books);
    writeMeta(books, "restore", { ...job, committed: true });
    return rebuildIndex(books);
  });
}
