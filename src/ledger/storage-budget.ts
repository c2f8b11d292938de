import { refusal } from "../../contracts/errors.ts";
import { MAX_LEDGER_BYTES, MAX_LEDGER_BYTES_UNAPPROVED } from "../../contracts/limits.ts";
import { SECOND } from "../commerce/time.ts";
import type { Call } from "./call.ts";
import type { LedgerContext } from "./context.ts";
import { JSON_TEXT, recall } from "./idempotency.ts";
import { balanceOf, type Spender, spend, spenderOf } from "./store/budgets.ts";

/** More than an ordinary purchase stores. An address that has stored less may go on past the shared budget. */
const LIGHT_USE = 256 * 1024;

/** How many times its own budget, and the shared one, a call may run to. What ends a purchase is refused last. */
const REACH = {
  starts: { own: 1, shared: 1, sharedIfLight: 2 },
  finishes: { own: 2, shared: 2, sharedIfLight: 3 },
};
type Stage = keyof typeof REACH;

function storageIsFull(): Error {
  return refusal("unavailable", "The store's storage is nearly full, so it takes no new carts or checkouts.", {
    retry_after: 3600,
  });
}

/** Measuring is a query, and a second's writes cannot fill the space that is kept spare. */
function isWithinBudget(ledger: LedgerContext): boolean {
  if (ledger.withinBudgetUntil <= Date.now() && ledger.storage.sql.databaseSize <= MAX_LEDGER_BYTES)
    ledger.withinBudgetUntil = Date.now() + SECOND;
  return ledger.withinBudgetUntil > Date.now();
}

function checkBytesLeft(ledger: LedgerContext, spender: Spender, stage: Stage): void {
  const { own, shared } = balanceOf(ledger, spender, "bytes");
  const reach = REACH[stage];
  const sharedLimit = shared.limit * (own.spent < LIGHT_USE ? reach.sharedIfLight : reach.shared);
  const spent = shared.spent >= sharedLimit ? shared : own.spent >= own.limit * reach.own ? own : undefined;
  if (!spent) return;
  throw refusal(
    "rate_limited",
    "You are over the limit on data stored for callers that the merchant has not approved. Wait for Retry-After.",
    { reason: "storage_budget", retry_after: Math.ceil((spent.resetsAt - Date.now()) / SECOND) },
  );
}

function replyLength(reply: unknown): number {
  return typeof reply === "object" && reply !== null && JSON_TEXT in reply ? String(reply[JSON_TEXT]).length : 0;
}

type Operation<A extends unknown[], R> = (ledger: LedgerContext, call: Call, ...args: A) => R;

/** Charges a spender for the ledger's growth. Other calls run while this one waits, so after that only its reply counts. */
async function charged<R>(ledger: LedgerContext, call: Call, spender: Spender, work: () => R): Promise<Awaited<R>> {
  const before = ledger.storage.sql.databaseSize;
  const pending = work();
  const growth = Math.max(0, ledger.storage.sql.databaseSize - before);
  if (growth > 0) spend(ledger, spender, "bytes", growth);
  const repliesLater = call.idempotency !== undefined && !recall(ledger, call.idempotency)?.reply;
  const result = await pending;
  const replyBytes = repliesLater ? replyLength(result) : 0;
  if (replyBytes > 0) spend(ledger, spender, "bytes", replyBytes);
  return result;
}

/**
 * Guards an operation by which anyone can make the ledger grow, so that payments under way always have room to end.
 * An unapproved caller pays for the growth from its budget. A repeated request gets its reply whatever is left.
 */
export function withinStorageBudget<A extends unknown[], R>(
  operation: Operation<A, R>,
  stage: Stage = "starts",
): Operation<A, R | Promise<Awaited<R>>> {
  return (ledger, call, ...args) => {
    if (stage === "starts" && !isWithinBudget(ledger)) throw storageIsFull();
    const spender = spenderOf(ledger, call.caller);
    if (!spender || recall(ledger, call.idempotency)) return operation(ledger, call, ...args);
    if (stage === "starts" && ledger.storage.sql.databaseSize > MAX_LEDGER_BYTES_UNAPPROVED) throw storageIsFull();
    // A buyer with a link has a basket already, and paying on the page begins with an update.
    const hasBasket = call.caller.kind === "buyer" && call.caller.secret !== undefined;
    checkBytesLeft(ledger, spender, hasBasket ? "finishes" : stage);
    return charged(ledger, call, spender, () => operation(ledger, call, ...args));
  };
}

/** For what records the result of work that was already allowed, and so must not be refused for the caller's budget. */
export function chargedForStorage<A extends unknown[], R>(
  operation: Operation<A, R>,
): Operation<A, R | Promise<Awaited<R>>> {
  return (ledger, call, ...args) => {
    if (!isWithinBudget(ledger)) throw storageIsFull();
    const spender = spenderOf(ledger, call.caller);
    const work = (): R => operation(ledger, call, ...args);
    return spender ? charged(ledger, call, spender, work) : work();
  };
}
