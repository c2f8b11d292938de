import { refusal } from "../../contracts/errors.ts";
import { MAX_ROW_BYTES } from "../../contracts/limits.ts";
import { exceedsBytes } from "../commerce/text.ts";
import type { LedgerContext } from "./context.ts";

type Row = Record<string, SqlStorageValue>;

/** While a restore is open its tables have the names of the indexes, and the store's own indexes begin with this. */
export const STAND_IN = "stand_in_";

/** Cloudflare fails a statement with a row or a value over 2 MB. This says why, and holds in a local store too. */
function checkSize(values: SqlStorageValue[]): void {
  let length = 0;
  for (const value of values) if (typeof value === "string") length += value.length;
  if (3 * length > MAX_ROW_BYTES && exceedsBytes(values.join(""), MAX_ROW_BYTES))
    throw refusal("request_too_large", "This would make one stored record larger than the limit of 2 MB. Send less.");
}

export function run(ledger: LedgerContext, query: string, ...values: SqlStorageValue[]): void {
  checkSize(values);
  ledger.storage.sql.exec(query, ...values);
}

/**
 * SQLite compiles a statement anew for each run if a bare `?` is its limit, or is equated to a column and the rows are
 * sorted. A statement that runs often says `+?` there.
 */
export function rows<T extends Row>(ledger: LedgerContext, query: string, ...values: SqlStorageValue[]): T[] {
  checkSize(values);
  try {
    return ledger.storage.sql.exec<T>(query, ...values).toArray();
  } catch (error) {
    if (!String(error).includes("no such index")) throw error;
    return ledger.storage.sql.exec<T>(query.replaceAll("INDEXED BY ", `INDEXED BY ${STAND_IN}`), ...values).toArray();
  }
}

export function row<T extends Row>(ledger: LedgerContext, query: string, ...values: SqlStorageValue[]): T | undefined {
  return rows<T>(ledger, query, ...values)[0];
}

/** The one number that a query selects as `value`, if it selects one. */
export function scalar(ledger: LedgerContext, query: string, ...values: SqlStorageValue[]): number | undefined {
  return row<{ value: number | null }>(ledger, query, ...values)?.value ?? undefined;
}

/** The JSON record that a query selects as `data`, if it selects one. */
export function record<T>(ledger: LedgerContext, query: string, ...values: SqlStorageValue[]): T | undefined {
  const found = row<{ data: string }>(ledger, query, ...values);
  return found && JSON.parse(found.data);
}

export function transact<T>(ledger: LedgerContext, work: () => T): T {
  const { store } = ledger;
  try {
    return ledger.storage.transactionSync(work);
  } catch (error) {
    // What was read meanwhile may come from rows that are now rolled back.
    if (ledger.store === store) store?.discounts.clear();
    else ledger.store = undefined;
    throw error;
  }
}

export function readMeta<T>(ledger: LedgerContext, key: string): T | undefined {
  return record<T>(ledger, "SELECT data FROM meta WHERE key = ?", key);
}

export function writeMeta(ledger: LedgerContext, key: string, value: unknown): void {
  if (value === undefined) run(ledger, "DELETE FROM meta WHERE key = ?", key);
  else run(ledger, "INSERT OR REPLACE INTO meta (key, data) VALUES (?, ?)", key, JSON.stringify(value));
}
