import { type Caller, sameSecret } from "../../commerce/callers.ts";
import { DAY, HOUR, MINUTE } from "../../commerce/time.ts";
import type { LedgerContext } from "../context.ts";
import { clearAlert, raiseAlert } from "../outbox/alerts.ts";
import { row, run, scalar, transact } from "../storage.ts";
import { takeFromBudget } from "../store/budgets.ts";
import { storeOf } from "../store/settings.ts";
import { hashOf } from "./secrets.ts";

const CODE_LIFETIME = 10 * MINUTE;
const SESSION_LIFETIME = HOUR;
const TRIES_A_CODE = 5;
/** For one email address, from anywhere. With eight digits, a year of guessing succeeds once in 2,700. */
const CODES_SENT = [
  { most: 5, within: HOUR },
  { most: 20, within: DAY },
];
/** What a network address may still ask for when a flood from elsewhere has spent the shared budget. */
const SPARE_CODES = 2;
const UNSENT = "sign_in_email";

/** One browser's sign-in. Its id is the hash of that browser's cookie. */
type SignIn = { id: string; email: string; code: string | null; tries: number; open_until: number };

/** Where a browser stands. */
export type Session = { state: "waiting" | "signed_in"; email: string } | null;

/** The cookie is not stored, so a copy of the table does not give a code away to whoever tries them all. */
function codeHash(cookie: string, code: string): string {
  return hashOf(`${cookie} ${code}`);
}

function openSignIn(ledger: LedgerContext, cookie: string): SignIn | undefined {
  return row<SignIn>(ledger, "SELECT * FROM sign_ins WHERE id = ? AND open_until > ?", hashOf(cookie), Date.now());
}

export function readSession(ledger: LedgerContext, cookie: string): Session {
  const found = openSignIn(ledger, cookie);
  return found ? { state: found.code === null ? "signed_in" : "waiting", email: found.email } : null;
}

function hasCodesLeft(ledger: LedgerContext, email: string): boolean {
  const sql = "SELECT count(*) AS value FROM sign_ins WHERE email = ? AND sent_at > ?";
  return CODES_SENT.every(({ most, within }) => (scalar(ledger, sql, email, Date.now() - within) ?? 0) < most);
}

/** Whether the code may be sent. The answer does not depend on whether the store knows the address. */
export function startSignIn(
  ledger: LedgerContext,
  caller: Caller,
  { cookie, email, code }: Record<"cookie" | "email" | "code", string>,
): boolean {
  return transact(ledger, () => {
    if (!storeOf(ledger).sandbox && !hasCodesLeft(ledger, email)) return false;
    if (!takeFromBudget(ledger, caller, "sign_ins", SPARE_CODES)) return false;
    const now = Date.now();
    const values = [hashOf(cookie), email, codeHash(cookie, code), now, now + CODE_LIFETIME, now + DAY];
    run(ledger, "INSERT INTO sign_ins VALUES (?, ?, ?, 0, ?, ?, ?)", ...values);
    ledger.wakeBy(now + DAY);
    return true;
  });
}

/** The row stays for its day, since it counts against the address. */
export function signOut(ledger: LedgerContext, cookie: string): null {
  run(ledger, "UPDATE sign_ins SET open_until = 0 WHERE id = ?", hashOf(cookie));
  return null;
}

/** A code that never left does not count against the buyer's address. */
export function noteUnsentCode(ledger: LedgerContext, cookie: string): null {
  const message =
    "A sign-in code could not be emailed, so that buyer could not link. Check that the domain of `email_from` is onboarded under Email Sending in Cloudflare, and that your plan may send to any address.";
  transact(ledger, () => {
    run(ledger, "DELETE FROM sign_ins WHERE id = ?", hashOf(cookie));
    raiseAlert(ledger, UNSENT, "store", { message });
  });
  return null;
}

/** `over` means that the code has expired or has no tries left. */
export function checkCode(ledger: LedgerContext, cookie: string, code: string): "right" | "wrong" | "over" {
  const found = openSignIn(ledger, cookie);
  if (!found) return "over";
  if (found.code === null) return "right";
  if (sameSecret(codeHash(cookie, code), found.code)) {
    transact(ledger, () => {
      const sql = "UPDATE sign_ins SET code = NULL, open_until = ? WHERE id = ?";
      run(ledger, sql, Date.now() + SESSION_LIFETIME, found.id);
      clearAlert(ledger, UNSENT, "store");
    });
    return "right";
  }
  const isLast = found.tries + 1 >= TRIES_A_CODE;
  const sql = "UPDATE sign_ins SET tries = tries + 1, open_until = ? WHERE id = ?";
  run(ledger, sql, isLast ? 0 : found.open_until, found.id);
  return isLast ? "over" : "wrong";
}
