import { log, logFault } from "../../log.ts";
import { type Connector, isFailure, type ShopFailure, type ShopResult } from "../../shops/connector.ts";
import { type Contact, openSession, type ShopLink, shopTimeout } from "../../shops/link.ts";
import type { LedgerContext } from "../context.ts";
import { readMeta, run, transact, writeMeta } from "../storage.ts";
import { readKeys } from "./keys.ts";
import { linkOf, SHOP } from "./records.ts";

export interface Health {
  state: "ok" | "noisy" | ShopFailure["failure"];
  message: string;
  since: number;
  failed_at?: number | undefined;
}

export const NEEDS_KEYS =
  "The store does not have the shop's keys, since it was restored from a backup or its token has changed. Run `tillhouse connect` again. Orders that wait are kept, and are sent then.";
const WELL = "The shop answers.";
const NOISY =
  "The shop answers, with PHP warnings or other text around its replies. The store reads past them. Turn off `display_errors` or WP_DEBUG_DISPLAY there.";

export function healthOf(ledger: LedgerContext): Health {
  return (
    readMeta<Health>(ledger, "shop_health") ?? { state: "ok", message: WELL, since: linkOf(ledger)?.connected_at ?? 0 }
  );
}

export function isWell({ state }: Health): boolean {
  return state === "ok" || state === "noisy";
}

/** Brings forward every order and update that waits for a retry. */
export function retryWaiting(ledger: LedgerContext): void {
  run(ledger, "UPDATE outbox SET due_at = ?2 WHERE receiver = ?1 AND due_at > ?2", SHOP, Date.now());
  ledger.dispatchSoon(SHOP);
  ledger.wakeBy(Date.now());
}

/**
 * Records how the shop answered. `proof` is for the check of the keys: otherwise a refusal is about one request, and
 * an answer, which may have needed no key, does not show that the keys work. Call it inside a transaction.
 */
export function noteContact(ledger: LedgerContext, contact: Contact, proof = false): void {
  const before = healthOf(ledger);
  const now = Date.now();
  if (isFailure(contact)) {
    if (contact.failure === "refused" && !proof) return;
    const { failure: state, message } = contact;
    writeMeta(ledger, "shop_health", {
      state,
      message,
      since: state === before.state ? before.since : now,
      failed_at: now,
    });
    if (state !== before.state) log("shop_state", { state });
    // The alarm brings the next sweep forward.
    if (isWell(before)) ledger.wakeBy(now);
    return;
  }
  if (contact.noisy === undefined || (!proof && ["unauthorized", "refused"].includes(before.state))) return;
  const state = contact.noisy || (before.state === "noisy" && !proof) ? "noisy" : "ok";
  if (state === before.state) return;
  writeMeta(ledger, "shop_health", { state, message: state === "ok" ? WELL : NOISY, since: now });
  log("shop_state", { state });
  if (!isWell(before)) retryWaiting(ledger);
}

/** Does some work with the connected shop, and records how it answered. The caller holds a connection. */
export async function withShop<T extends object>(
  ledger: LedgerContext,
  work: (connector: Connector, link: ShopLink) => ShopResult<T>,
  { proof = false, timeoutMs = shopTimeout(ledger.env) }: { proof?: boolean; timeoutMs?: number } = {},
): ShopResult<T> {
  const link = linkOf(ledger);
  if (!link) return { failure: "refused", message: "No shop is connected." };
  const keys = await readKeys(ledger, link);
  if (!keys) return { failure: "unauthorized", message: NEEDS_KEYS };
  const session = openSession(link, keys, timeoutMs);
  const result = await work(session.connector, link).catch((error: unknown): ShopFailure => {
    logFault("shop_fault", error);
    return {
      failure: "garbled",
      message: "The store could not use the shop's reply. Its log has a `shop_fault` line.",
    };
  });
  if (linkOf(ledger)?.id === link.id) transact(ledger, () => noteContact(ledger, session.contactAfter(result), proof));
  return result;
}
