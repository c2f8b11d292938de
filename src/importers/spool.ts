import { DatabaseSync } from "node:sqlite";
import type { Row } from "./reading.ts";

/** Rows on disk, so that memory does not grow with the file and a product's rows need not stand together. */
export interface Spool {
  add(row: Row, key: string, alias: string | undefined): void;
  /** Each key's rows, in the order in which the keys first appeared. */
  groups(): Generator<[Row, ...Row[]]>;
}

/** SQLite keeps a database with no name in a file that vanishes with the process, however that ends. */
export function scratchDatabase(): DatabaseSync {
  const database = new DatabaseSync("");
  database.exec("PRAGMA journal_mode = OFF; BEGIN");
  return database;
}

export function spoolIn(database: DatabaseSync): Spool {
  database.exec(`
    CREATE TABLE rows (key TEXT NOT NULL, row TEXT NOT NULL);
    CREATE TABLE aliases (alias TEXT PRIMARY KEY, key TEXT NOT NULL)`);
  const addRow = database.prepare("INSERT INTO rows VALUES (?, ?)");
  const addAlias = database.prepare("INSERT OR IGNORE INTO aliases VALUES (?, ?)");
  return {
    add(row, key, alias) {
      addRow.run(key, JSON.stringify(row));
      if (alias !== undefined) addAlias.run(alias, key);
    },
    *groups() {
      database.exec(`
        UPDATE rows SET key = aliases.key FROM aliases WHERE aliases.alias = rows.key;
        CREATE INDEX IF NOT EXISTS rows_by_key ON rows (key)`);
      const rowsOf = database.prepare("SELECT row FROM rows WHERE key = ? ORDER BY rowid");
      for (const { key } of database.prepare("SELECT key FROM rows GROUP BY key ORDER BY min(rowid)").iterate()) {
        const [first, ...others] = rowsOf.all(String(key)).map(({ row }): Row => JSON.parse(String(row)));
        if (first) yield [first, ...others];
      }
    },
  };
}
