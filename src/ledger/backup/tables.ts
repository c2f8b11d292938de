import type { LedgerContext } from "../context.ts";
import { isScratch } from "../migrations.ts";
import { rows } from "../storage.ts";

/** The entries of `meta` that describe work in the scratch tables. */
export const TRANSIENT = "('snapshot', 'restore', 'feed_run')";

export type Column = { name: string; type: string };

export interface Table {
  name: string;
  columns: Column[];
  /** The columns by which its rows are kept in order. */
  key: Column[];
  hasRowid: boolean;
}

/** The names of the tables, indexes or triggers that fit a GLOB pattern. */
export function namesOf(ledger: LedgerContext, type: "table" | "index" | "trigger", pattern: string): string[] {
  const sql = `SELECT name FROM sqlite_schema
    WHERE type = ? AND name GLOB ? AND name NOT GLOB 'sqlite_*' AND name NOT GLOB '_*' ORDER BY name`;
  return rows<{ name: string }>(ledger, sql, type, pattern).map(({ name }) => name);
}

export function describe(ledger: LedgerContext, name: string): Table {
  const columns = rows<Column & { pk: number }>(ledger, `PRAGMA table_info(${name})`);
  const sql = "SELECT 1 FROM sqlite_schema WHERE name = ? AND sql LIKE '%WITHOUT ROWID%'";
  const hasRowid = rows(ledger, sql, name).length === 0;
  const primary = columns.filter(({ pk }) => pk > 0).sort((a, b) => a.pk - b.pk);
  return { name, columns, hasRowid, key: hasRowid ? [{ name: "rowid", type: "INTEGER" }] : primary };
}

/** The tables of the stored format. */
export function storedTables(ledger: LedgerContext): string[] {
  return namesOf(ledger, "table", "*").filter((name) => !isScratch(name));
}

/** The columns as an SQL list, each after `prefix`. */
export function listed(columns: readonly Column[], prefix = ""): string {
  return columns.map(({ name }) => `${prefix}"${name}"`).join();
}
