import type { LedgerContext } from "../context.ts";
import { row, rows, run } from "../storage.ts";

/** A line escapes a row's JSON again, which can double it. Below this, the line still fits in a row. */
const SAFE_ROW_BYTES = 900_000;
const PART_BYTES = 1_000_000;

/** A line too long for one row is left empty in `snapshot_lines`, and its bytes go to `snapshot_parts`. */
function addLine(ledger: LedgerContext, line: string): void {
  const bytes = new TextEncoder().encode(line);
  const fits = bytes.length <= PART_BYTES;
  run(ledger, "INSERT INTO snapshot_lines (text) VALUES (?)", fits ? line : "");
  for (let start = 0; !fits && start < bytes.length; start += PART_BYTES) {
    const sql = "INSERT INTO snapshot_parts VALUES ((SELECT max(number) FROM snapshot_lines), ?, ?)";
    run(ledger, sql, start, bytes.slice(start, start + PART_BYTES).buffer);
  }
}

/** Adds a line for each row of a table that fits the SQL condition. */
export function copyTable(ledger: LedgerContext, table: string, columns: readonly string[], condition: string): void {
  const source = `FROM ${table} WHERE ${condition}`;
  const size = columns.map((column) => `coalesce(octet_length("${column}"), 0)`).join(" + ");
  if (row(ledger, `SELECT 1 ${source} AND ${size} > ${SAFE_ROW_BYTES} LIMIT 1`)) {
    for (const found of ledger.storage.sql.exec(`SELECT * ${source}`))
      addLine(ledger, JSON.stringify({ table, row: found }));
    return;
  }
  const fields = columns.map((column) => `'${column}', "${column}"`).join();
  run(
    ledger,
    `INSERT INTO snapshot_lines (text) SELECT json_object('table', '${table}', 'row', json_object(${fields})) ${source}`,
  );
}

export function readLine(ledger: LedgerContext, number: number): string | undefined {
  const line = row<{ text: string }>(ledger, "SELECT text FROM snapshot_lines WHERE number = ?", number)?.text;
  if (line !== "") return line;
  const decoder = new TextDecoder();
  return rows<{ bytes: ArrayBuffer }>(ledger, "SELECT bytes FROM snapshot_parts WHERE line = ? ORDER BY start", number)
    .map(({ bytes }) => decoder.decode(bytes, { stream: true }))
    .join("");
}

export function deleteLines(ledger: LedgerContext): void {
  run(ledger, "DELETE FROM snapshot_lines");
  run(ledger, "DELETE FROM snapshot_parts");
}
