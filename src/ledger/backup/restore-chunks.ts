import * as v from "valibot";
import { isRefusal, type Refusal, refusal } from "../../../contracts/errors.ts";
import type { LedgerContext } from "../context.ts";
import { row, rows, run, scalar, transact, writeMeta } from "../storage.ts";
import type { Job } from "./jobs.ts";
import { stagedTable } from "./staged-tables.ts";
import type { Table } from "./tables.ts";

/** Several times the longest line that a store can write. */
const MAX_LINE_BYTES = 20_000_000;

export interface RestoreJob extends Job {
  /** How many chunks are in the staged tables, and how many rows they made. */
  chunks: number;
  rows: number;
  /** What is wrong with the next chunk. */
  damage?: string | undefined;
  committed?: true;
}

const Line = v.pipe(
  v.string(),
  v.parseJson(),
  v.object({ table: v.string(), row: v.record(v.string(), v.nullable(v.union([v.string(), v.number()]))) }),
);

export function damaged(what: string): Refusal {
  return refusal("invalid_request", `The backup is damaged: ${what}. Nothing was changed.`);
}

/** Returns the number of rows so far. */
function loadLines(ledger: LedgerContext, lines: readonly string[], before: number): number {
  const tables = new Map<string, Table | undefined>();
  let count = before;
  for (const text of lines) {
    if (text.trim() === "") continue;
    count += 1;
    const line = v.safeParse(Line, text);
    const name = line.success ? line.output.table : "";
    if (!tables.has(name)) tables.set(name, stagedTable(ledger, name));
    const table = tables.get(name);
    if (!line.success || !table) throw damaged(`line ${count + 1} is not a ledger row`);
    const values = table.columns.map((column) => line.output.row[column.name] ?? null);
    const sql = `INSERT OR IGNORE INTO ${table.name} VALUES (${values.map(() => "?").join()}) RETURNING 1`;
    // A local store of the first release could hold a row of any size, so the usual check on size is passed by.
    if (ledger.storage.sql.exec(sql, ...values).toArray().length === 0)
      throw damaged(`line ${count + 1} is incomplete or repeats another`);
  }
  return count;
}

/** Loads the lines that this text ends. The start of the next waits in pieces, since a line may not fit in a row. */
export function loadText(ledger: LedgerContext, text: string, before: number): number {
  const lines = text.split("\n");
  const unfinished = lines.pop() ?? "";
  if (lines.length > 0) {
    const pieces = rows<{ text: string }>(ledger, "SELECT text FROM restore_pieces ORDER BY rowid");
    lines[0] = pieces.map((piece) => piece.text).join("") + lines[0];
    run(ledger, "DELETE FROM restore_pieces");
  }
  run(ledger, "INSERT INTO restore_pieces VALUES (?)", unfinished);
  const count = loadLines(ledger, lines, before);
  if ((scalar(ledger, "SELECT sum(octet_length(text)) AS value FROM restore_pieces") ?? 0) > MAX_LINE_BYTES)
    throw damaged(`line ${count + 2} is too long`);
  return count;
}

function loadChunk(ledger: LedgerContext, job: RestoreJob, text: string): RestoreJob {
  return transact(ledger, () => {
    const next = { ...job, chunks: job.chunks + 1, rows: loadText(ledger, text, job.rows), damage: undefined };
    run(ledger, "DELETE FROM restore_chunks WHERE number = ?", job.chunks);
    writeMeta(ledger, "restore", next);
    return next;
  });
}

/** Loads the chunks whose turn has come. A damaged one stays, to be sent again or to be reported by the commit. */
export function loadWaitingChunks(ledger: LedgerContext, from: RestoreJob): RestoreJob {
  for (let job = from; ; ) {
    const chunk = row<{ text: string }>(ledger, "SELECT text FROM restore_chunks WHERE number = ?", job.chunks);
    if (!chunk) return job;
    try {
      job = loadChunk(ledger, job, chunk.text);
    } catch (error) {
      if (!isRefusal(error)) throw error;
      const stuck = { ...job, damage: error.message };
      writeMeta(ledger, "restore", stuck);
      return stuck;
    }
  }
}
