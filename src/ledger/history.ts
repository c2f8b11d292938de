import { type Books, rows, run } from "./books.ts";

/** Keeps the row that is about to change as a past event, and wakes the streams that follow it. */
export function archive(books: Books, table: "baskets" | "orders", id: string, revision: number): void {
  run(books, `INSERT INTO history SELECT id, ?, data FROM ${table} WHERE id = ?`, revision, id);
  wakeWatchers(books, id);
}

export function wakeWatchers(books: Books, id: string): void {
  for (const wake of books.watchers.get(id) ?? []) wake();
}

/** The past states after a revision, oldest first. */
export function statesAfter<T>(books: Books, id: string, revision: number, limit: number): T[] {
  const sql = "SELECT data FROM history WHERE id = ? AND revision > ? ORDER BY revision LIMIT ?";
  return rows<{ data: string }>(books, sql, id, revision, limit).map(({ data }) => JSON.parse(data));
}

export function forgetHistory(books: Books, id: string, upTo: number = Number.MAX_SAFE_INTEGER): void {
  run(books, "DELETE FROM history WHERE id = ? AND revision <= ?", id, upTo);
}
