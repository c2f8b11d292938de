import { refusal } from "../../contracts/errors.ts";
import { HOUR } from "../commerce/time.ts";
import type { LedgerContext } from "./context.ts";
import { row, run, scalar, transact } from "./storage.ts";

export const REPLY_LIFETIME = 48 * HOUR;
const SWEEP_ROWS = 2000;

/** An idempotency key with its scope, and the fingerprint of the request that carries it. */
export interface Idempotency {
  key: string;
  fingerprint: string;
}

export const JSON_TEXT = Symbol("JSON text");

/** A value that is already JSON text, so that it is encoded once for both storage and the caller. */
export interface Encoded<T> {
  [JSON_TEXT]: string;
  /** Never set. It carries the type. */
  decoded?: T;
}

/** A record with no reply belongs to a completion under way, or was erased. */
export function recall<T>(
  ledger: LedgerContext,
  idempotency: Idempotency | undefined,
): { reply: Encoded<T> | undefined } | undefined {
  if (!idempotency) return undefined;
  const sql = "SELECT fingerprint, data FROM replies WHERE key = ? AND expires_at > ?";
  const found = row<{ fingerprint: string; data: string | null }>(ledger, sql, idempotency.key, Date.now());
  if (!found) return undefined;
  if (found.fingerprint !== idempotency.fingerprint) {
    throw refusal(
      "idempotency_conflict",
      "This idempotency key was used for a different request. Use a new key for a new request.",
    );
  }
  return { reply: found.data === null ? undefined : { [JSON_TEXT]: found.data } };
}

/** Takes a key. `subject` is the record that the reply shows, by which an erasure finds it. */
export function claim(
  ledger: LedgerContext,
  idempotency: Idempotency | undefined,
  subject: string | undefined,
  json: string | null,
): void {
  if (!idempotency) return;
  const expiresAt = Date.now() + REPLY_LIFETIME;
  run(
    ledger,
    "INSERT OR REPLACE INTO replies VALUES (?, ?, ?, ?, ?)",
    idempotency.key,
    expiresAt,
    idempotency.fingerprint,
    subject ?? null,
    json,
  );
  ledger.wakeBy(expiresAt);
}

export function keepReply<T extends object>(
  ledger: LedgerContext,
  idempotency: Idempotency | undefined,
  reply: T,
): Encoded<T> {
  const json = JSON.stringify(reply);
  claim(ledger, idempotency, "id" in reply ? String(reply.id) : undefined, json);
  return { [JSON_TEXT]: json };
}

export function replayed<T>(ledger: LedgerContext, idempotency: Idempotency | undefined): Encoded<T> | undefined {
  const first = recall<T>(ledger, idempotency);
  if (first && !first.reply)
    throw refusal("idempotency_conflict", "This request was carried out, and its reply has since been erased.");
  return first?.reply;
}

/** Commits a change together with its reply, or returns the reply that this key got before. */
export function once<T extends object>(
  ledger: LedgerContext,
  idempotency: Idempotency | undefined,
  work: () => T,
): Encoded<T> {
  return replayed<T>(ledger, idempotency) ?? transact(ledger, () => keepReply(ledger, idempotency, work()));
}

/** Reads a value that `writeExpiring` stored. It is kept as long as a reply is. */
export function readExpiring(ledger: LedgerContext, key: string): string | undefined {
  return row<{ data: string }>(ledger, "SELECT data FROM memos WHERE key = ? AND expires_at > ?", key, Date.now())
    ?.data;
}

export function writeExpiring(ledger: LedgerContext, key: string, data: string): void {
  const expiresAt = Date.now() + REPLY_LIFETIME;
  run(ledger, "INSERT OR REPLACE INTO memos VALUES (?, ?, ?)", key, expiresAt, data);
  ledger.wakeBy(expiresAt);
}

/** ECDSA signs differently each time, so a replayed reply reuses the signature that it was first sent with. */
export function firstSignature(ledger: LedgerContext, digest: string, signature: string): string {
  const first = readExpiring(ledger, `signature ${digest}`);
  if (first === undefined) writeExpiring(ledger, `signature ${digest}`, signature);
  return first ?? signature;
}

/** All rows live equally long, so they expire in the order written and need no index. Returns when the next does. */
export function sweepExpired(ledger: LedgerContext): (number | undefined)[] {
  return ["replies", "memos"].map((table) => {
    const oldest = `SELECT rowid FROM ${table} ORDER BY rowid LIMIT ${SWEEP_ROWS}`;
    const next = (): number | undefined =>
      scalar(ledger, `SELECT expires_at AS value FROM ${table} ORDER BY rowid LIMIT 1`);
    if ((next() ?? Number.POSITIVE_INFINITY) <= Date.now()) {
      run(ledger, `DELETE FROM ${table} WHERE rowid IN (${oldest}) AND expires_at <= ?`, Date.now());
    }
    return next();
  });
}
