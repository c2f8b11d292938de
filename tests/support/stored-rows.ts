import { globSync } from "node:fs";
import { join } from "node:path";
import { DatabaseSync } from "node:sqlite";

/** Cloudflare's limit on a row, in a Durable Object and in D1. Local workerd takes larger ones. */
export const CLOUDFLARE_ROW_BYTES = 2_000_000;

/** Each table of a store's databases, working space included, as `{file, table, rows, bytes, largest}`. */
export function measureTables(dataDir) {
  return globSync(join(dataDir, "state", "**", "*.sqlite")).flatMap((file) => {
    const database = new DatabaseSync(file, { readOnly: true, timeout: 5000 });
    try {
      const tables = "SELECT name FROM sqlite_schema WHERE type = 'table' AND sql NOT LIKE 'CREATE VIRTUAL%'";
      return database
        .prepare(tables)
        .all()
        .map(({ name }) => {
          const size = database
            .prepare("SELECT name FROM pragma_table_info(?)")
            .all(name)
            .map((column) => `coalesce(octet_length("${column.name}"), 0)`)
            .join(" + ");
          const figures = `SELECT count(*) AS rows, total(${size}) AS bytes, coalesce(max(${size}), 0) AS largest`;
          return { file, table: name, ...database.prepare(`${figures} FROM "${name}"`).get() };
        });
    } finally {
      database.close();
    }
  });
}

/** Throws if the store holds a row that Cloudflare would have refused. */
export function checkRowSizes(dataDir) {
  const oversize = measureTables(dataDir).filter(({ largest }) => largest > CLOUDFLARE_ROW_BYTES);
  if (oversize.length === 0) return;
  const named = oversize.map(({ table, largest }) => `${table} (${largest} bytes)`).join(", ");
  throw new Error(`A row is over Cloudflare's 2 MB in: ${named}.`);
}
