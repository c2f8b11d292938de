import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { DatabaseSync } from "node:sqlite";
import { ImportError, type Row } from "../catalog-formats/format.ts";
import type { InputFile, RowStore, StringStore, TempStorage } from "../catalog-formats/storage.ts";

export async function diskFile(path: string): Promise<InputFile> {
  const stats = await stat(path);
  if (!stats.isFile()) throw new ImportError(`${path} is not a file. Pass the export itself.`);
  return { size: stats.size, stream: (start, end) => webStream(createReadStream(path, { start, end: end - 1 })) };
}

/** Reads a chunk only when it is asked for. */
function webStream(source: AsyncIterable<Uint8Array>): ReadableStream<Uint8Array> {
  const chunks = source[Symbol.asyncIterator]();
  return new ReadableStream({
    async pull(controller) {
      const { done, value } = await chunks.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
    cancel: async () => void (await chunks.return?.()),
  });
}

function stringsIn(database: DatabaseSync): StringStore {
  database.exec("CREATE TABLE strings (id INTEGER PRIMARY KEY, text TEXT NOT NULL)");
  const add = database.prepare("INSERT INTO strings VALUES (?, ?)");
  const find = database.prepare("SELECT text FROM strings WHERE id = ?");
  let count = 0;
  return { add: (text) => void add.run(count++, text), get: (index) => find.get(index)?.text?.toString() };
}

function rowsIn(database: DatabaseSync): RowStore {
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

/** Keeps a file's rows on disk, so that memory does not grow with the file. */
export function diskStorage(): TempStorage & Disposable {
  // SQLite keeps a database with no name in a file that vanishes with the process, however that ends.
  const database = new DatabaseSync("");
  database.exec("PRAGMA journal_mode = OFF; BEGIN");
  return { rows: rowsIn(database), strings: stringsIn(database), [Symbol.dispose]: () => database.close() };
}
