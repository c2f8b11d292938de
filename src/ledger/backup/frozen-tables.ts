import { MAX_SNAPSHOT_BYTES } from "../../../contracts/limits.ts";
import type { LedgerContext } from "../context.ts";
import { run, scalar } from "../storage.ts";
import { type Column, describe, listed, namesOf, type Table, TRANSIENT } from "./tables.ts";

// A snapshot copies nothing at first. While it is open, triggers note each row's first change in a table of
// originals: the row as it was, or that there was none. Without a snapshot there are no triggers.

const ORIGINALS = "snapshot_of_";
/** Allows for a row's header, its numbers, its key and the unused part of its page. */
const ROW_OVERHEAD = 100;

export interface FrozenTable {
  name: string;
  /** Its highest rowid when it was frozen. Rows after that need no note. */
  last?: number | undefined;
}

export type Key = (string | number)[];

function keyOfOriginals({ key }: Table): Column[] {
  return key.map(({ type }, index) => ({ name: `_key${index}`, type }));
}

/** A trigger's statement takes the conflict policy of the one that fired it, so none here may rely on its own. */
function noteFirstChange(table: Table, side: "OLD" | "NEW", last: number | undefined): string {
  const originals = ORIGINALS + table.name;
  const [key, own] = [listed(table.key, `${side}.`), listed(keyOfOriginals(table))];
  const isFirst = `${last === undefined ? "" : `${side}.rowid <= ${last} AND`}
    NOT EXISTS (SELECT 1 FROM ${originals} WHERE (${own}) = (${key}))`;
  const kept = side === "OLD" ? table.columns : [];
  const sizes = [...table.key, ...kept].map(({ name }) => `coalesce(octet_length(${side}."${name}"), 0)`);
  const [columns, values] =
    side === "OLD" ? [`_existed, ${listed(kept)}`, `1, ${listed(kept, "OLD.")}`] : ["_existed", "0"];
  return `UPDATE snapshot_space SET bytes = bytes + ${ROW_OVERHEAD} + ${sizes.join(" + ")} WHERE ${isFirst};
    INSERT INTO ${originals} (${own}, ${columns}) SELECT ${key}, ${values} WHERE ${isFirst};`;
}

function freezeTable(ledger: LedgerContext, table: Table): FrozenTable {
  const { name, columns, hasRowid } = table;
  const own = keyOfOriginals(table);
  run(
    ledger,
    `CREATE TABLE IF NOT EXISTS ${ORIGINALS}${name} (${own.map((column) => `${column.name} ${column.type}`).join()},
      _existed, ${listed(columns)}, PRIMARY KEY (${listed(own)})) ${hasRowid ? "" : "WITHOUT ROWID"}`.trim(),
  );
  const last = hasRowid ? (scalar(ledger, `SELECT max(rowid) AS value FROM ${name}`) ?? 0) : undefined;
  for (const [event, sides] of [
    ["INSERT", ["NEW"]],
    ["UPDATE", ["OLD", "NEW"]],
    ["DELETE", ["OLD"]],
  ] as const) {
    run(
      ledger,
      `CREATE TRIGGER snapshot_${name}_${event} AFTER ${event} ON ${name}
        WHEN (SELECT bytes FROM snapshot_space) <= ${MAX_SNAPSHOT_BYTES}
        BEGIN ${sides.map((side) => noteFirstChange(table, side, last)).join("\n")} END`,
    );
  }
  return { name, last };
}

function inBackups(table: string): string {
  return table === "meta" ? `key NOT IN ${TRANSIENT}` : "true";
}

/** Without this, a row that INSERT OR REPLACE removes fires no trigger. It lasts until the ledger restarts. */
export function noteReplacedRows(ledger: LedgerContext): void {
  run(ledger, "PRAGMA recursive_triggers = ON");
}

/** From now on the tables can be read as they are now. Call it inside a transaction. */
export function freeze(ledger: LedgerContext, names: readonly string[]): { tables: FrozenTable[]; lines: number } {
  noteReplacedRows(ledger);
  run(ledger, "INSERT INTO snapshot_space VALUES (0)");
  let lines = 0;
  // With no condition at all, SQLite counts by the pages of the smallest index.
  for (const name of names)
    lines +=
      scalar(ledger, `SELECT count(*) AS value FROM ${name}${name === "meta" ? ` WHERE ${inBackups(name)}` : ""}`) ?? 0;
  return { lines, tables: names.map((name) => freezeTable(ledger, describe(ledger, name))) };
}

/** The tables of originals are emptied and not dropped, since SQLite drops none while any query is unfinished. */
export function unfreeze(ledger: LedgerContext): void {
  for (const name of namesOf(ledger, "trigger", "snapshot_*")) run(ledger, `DROP TRIGGER ${name}`);
  for (const name of namesOf(ledger, "table", `${ORIGINALS}*`)) run(ledger, `DELETE FROM ${name}`);
  run(ledger, "DELETE FROM snapshot_space");
}

/** For the start of the ledger, before a migration changes the columns that they copy. */
export function dropOriginals(ledger: LedgerContext): void {
  for (const name of namesOf(ledger, "table", `${ORIGINALS}*`)) run(ledger, `DROP TABLE ${name}`);
}

/** Whether the triggers have stopped, so that the tables can no longer be read as they were. */
export function isOutgrown(ledger: LedgerContext): boolean {
  return (scalar(ledger, "SELECT bytes AS value FROM snapshot_space") ?? 0) > MAX_SNAPSHOT_BYTES;
}

/** Returns what reads a table as it was frozen: up to `limit` rows after a key, in order. Read each batch to its end. */
export function frozenRows(
  ledger: LedgerContext,
  { name, last }: FrozenTable,
  limit: number,
): (after: Key | undefined) => Iterable<{ key: Key; row: Record<string, SqlStorageValue> }> {
  const table = describe(ledger, name);
  const ownKey = keyOfOriginals(table);
  const [key, own, columns] = [listed(table.key, "present."), listed(ownKey), listed(table.columns)];
  const marks = table.key.map((_, index) => `?${index + 1}`).join();
  const order = table.key.map((_, index) => index + 1).join();
  return function* (after) {
    const follows = (list: string): string => (after ? `(${list}) > (${marks})` : "true");
    const sql = `SELECT ${key}, ${columns} FROM ${name} AS present
        WHERE ${follows(key)} AND ${inBackups(name)} ${last === undefined ? "" : `AND present.rowid <= ${last}`}
        AND NOT EXISTS (SELECT 1 FROM ${ORIGINALS}${name} WHERE (${own}) = (${key}))
      UNION ALL SELECT ${own}, ${columns} FROM ${ORIGINALS}${name}
        WHERE ${follows(own)} AND ${inBackups(name)} AND _existed
      ORDER BY ${order} LIMIT ${limit}`;
    for (const values of ledger.storage.sql.exec(sql, ...(after ?? [])).raw()) {
      const found = values.splice(0, ownKey.length).map((part) => (typeof part === "number" ? part : String(part)));
      yield { key: found, row: Object.fromEntries(table.columns.map(({ name }, at) => [name, values[at] ?? null])) };
    }
  };
}
