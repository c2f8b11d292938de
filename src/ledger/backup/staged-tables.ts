import type { LedgerContext } from "../context.ts";
import { FORMAT_VERSION, migrate } from "../migrations.ts";
import { rows, run, STAND_IN, scalar } from "../storage.ts";
import { describe, listed, namesOf, storedTables, type Table } from "./tables.ts";

// A restore fills a second set of tables, which then take the place of the first by changing their names. An index
// cannot be renamed, and one built at the end would take too long. So the staged tables have the indexes' real names,
// and the store's own tables, which are all but empty, make do with stand-ins.

const STAGED = "restore_of_";
const SET_ASIDE = "restore_aside_";
const ROWS_A_SWEEP = 2000;

function renameIndexes(ledger: LedgerContext, rename: (name: string) => string): void {
  const sql = `SELECT name, sql FROM sqlite_schema
    WHERE type = 'index' AND sql IS NOT NULL AND tbl_name IN (SELECT value FROM json_each(?))`;
  for (const index of rows<{ name: string; sql: string }>(ledger, sql, JSON.stringify(storedTables(ledger)))) {
    if (rename(index.name) === index.name) continue;
    run(ledger, `DROP INDEX ${index.name}`);
    run(ledger, index.sql.replace(index.name, rename(index.name)));
  }
}

function markFormat(ledger: LedgerContext, version: number): void {
  run(ledger, "DELETE FROM format");
  run(ledger, "INSERT INTO format VALUES (?)", version);
}

/** Makes empty tables of a stored format, beside the store's own. Call it inside a transaction. */
export function stageTables(ledger: LedgerContext, version: number): void {
  const own = storedTables(ledger);
  renameIndexes(ledger, (name) => STAND_IN + name);
  for (const name of own) run(ledger, `ALTER TABLE ${name} RENAME TO ${SET_ASIDE}${name}`);
  markFormat(ledger, 0);
  migrate(ledger, version);
  for (const name of storedTables(ledger)) run(ledger, `ALTER TABLE ${name} RENAME TO ${STAGED}${name}`);
  for (const name of own) run(ledger, `ALTER TABLE ${SET_ASIDE}${name} RENAME TO ${name}`);
  markFormat(ledger, FORMAT_VERSION);
}

/** The staged table for a name in a backup. A name reaches the SQL only after it is found among the ledger's own. */
export function stagedTable(ledger: LedgerContext, name: string): Table | undefined {
  const found = namesOf(ledger, "table", `${STAGED}*`).find((staged) => staged === STAGED + name);
  return found === undefined ? undefined : describe(ledger, found);
}

/** Puts the staged tables in place of the store's own, and brings them up to date. Call it inside a transaction. */
export function adoptStagedTables(ledger: LedgerContext, version: number): void {
  for (const name of storedTables(ledger)) run(ledger, `DROP TABLE ${name}`);
  for (const name of namesOf(ledger, "table", `${STAGED}*`))
    run(ledger, `ALTER TABLE ${name} RENAME TO ${name.slice(STAGED.length)}`);
  markFormat(ledger, version);
  migrate(ledger);
}

/** Deletes a slice of the staged rows, and returns whether any may be left. */
export function sweepStagedRows(ledger: LedgerContext): boolean {
  return namesOf(ledger, "table", `${STAGED}*`).some((name) => {
    const key = listed(describe(ledger, name).key);
    run(ledger, `DELETE FROM ${name} WHERE (${key}) IN (SELECT ${key} FROM ${name} LIMIT ${ROWS_A_SWEEP})`);
    return scalar(ledger, "SELECT changes() AS value") === ROWS_A_SWEEP;
  });
}

/** Call it inside a transaction. */
export function dropStagedTables(ledger: LedgerContext): void {
  for (const name of namesOf(ledger, "table", `${STAGED}*`)) run(ledger, `DROP TABLE ${name}`);
  renameIndexes(ledger, (name) => name.replace(STAND_IN, ""));
}
