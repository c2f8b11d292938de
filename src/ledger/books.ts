import type { LRUCache } from "lru-cache";
import type { Discount } from "../../contracts/merchant/discounts.ts";
import type { Settings } from "../../contracts/merchant/settings.ts";
import type { PaymentHandlers } from "../../contracts/shopping/envelope.ts";
import type { Env } from "../env.ts";
import type { Processor } from "../payments/processor.ts";
import type { SigningKey } from "../protocol/store-config.ts";

/** The settings, and what follows from them. */
export interface Store {
  revision: string;
  sandbox: boolean;
  settings: Settings;
  processors: Processor[];
  paymentHandlers: PaymentHandlers;
  hostedPayment: boolean;
  /** Recent answers of `discountsFor`, by their codes. */
  discounts: LRUCache<string, Discount[]>;
  /** Read on first use. */
  signingKey?: SigningKey;
}

/** The outbox rows on their way to one receiver, and how many it may have at once. */
export interface Lane {
  sending: Set<number>;
  width: number;
}

/** What every ledger module works on. All but the storage is lost on a restart, and safely so. */
export interface Books {
  env: Env;
  storage: DurableObjectStorage;
  /** Makes sure that the alarm rings no later than this. */
  wakeBy(time: number): void;
  /** Sends what is due to a receiver, once the present transaction is over. */
  nudge(receiver: string): void;
  /** Await it before a write, to share one commit with the other work that is ready. */
  nextCommit(): Promise<void>;
  store?: Store | undefined;
  /** The call to a processor that is under way, by checkout id. */
  payments: Map<string, Promise<void>>;
  /** Event streams that wait for a change, by checkout or order id. */
  watchers: Map<string, Set<() => void>>;
  lanes: Map<string, Lane>;
  /** Until when the storage counts as having room, without being measured again. */
  roomUntil: number;
  index: { checked: boolean; feeding?: Promise<void> | undefined; retryAt: number };
}

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

type Row = Record<string, SqlStorageValue>;

export function run(books: Books, query: string, ...values: SqlStorageValue[]): void {
  books.storage.sql.exec(query, ...values);
}

export function rows<T extends Row>(books: Books, query: string, ...values: SqlStorageValue[]): T[] {
  return books.storage.sql.exec<T>(query, ...values).toArray();
}

export function row<T extends Row>(books: Books, query: string, ...values: SqlStorageValue[]): T | undefined {
  return rows<T>(books, query, ...values)[0];
}

/** The one number that a query selects as `value`, if it selects one. */
export function figure(books: Books, query: string, ...values: SqlStorageValue[]): number | undefined {
  return row<{ value: number | null }>(books, query, ...values)?.value ?? undefined;
}

/** The JSON record that a query selects as `data`, if it selects one. */
export function record<T>(books: Books, query: string, ...values: SqlStorageValue[]): T | undefined {
  const found = row<{ data: string }>(books, query, ...values);
  return found && JSON.parse(found.data);
}

export function transact<T>(books: Books, work: () => T): T {
  try {
    return books.storage.transactionSync(work);
  } catch (error) {
    // The copy may have been read from rows that are now rolled back.
    books.store = undefined;
    throw error;
  }
}

export function readMeta<T>(books: Books, key: string): T | undefined {
  return record<T>(books, "SELECT data FROM meta WHERE key = ?", key);
}

export function writeMeta(books: Books, key: string, value: unknown): void {
  if (value === undefined) run(books, "DELETE FROM meta WHERE key = ?", key);
  else run(books, "INSERT OR REPLACE INTO meta (key, data) VALUES (?, ?)", key, JSON.stringify(value));
}
