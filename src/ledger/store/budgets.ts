import type { Caller } from "../../commerce/callers.ts";
import { HOUR } from "../../commerce/time.ts";
import { type BudgetName, isBudgeted, levelOf, SHARED_BUDGETS, sharedLimit } from "../../commerce/trust/levels.ts";
import { originOf } from "../../protocol/standing.ts";
import type { LedgerContext } from "../context.ts";
import { rows, run, scalar } from "../storage.ts";
import { storeOf } from "./settings.ts";

const SHARED = "all";

/** An unapproved caller in a live store, as its spending is counted. */
export interface Spender {
  /** Its address and its proven origin, so far as it has them. Neither changes with a profile URL or a key. */
  accounts: string[];
  hourly: Record<BudgetName, number>;
}

/** How one budget stands for one spender. */
export interface Balance {
  /** The most that any of its own accounts has spent, and until when. */
  own: { spent: number; limit: number; resetsAt: number };
  shared: { spent: number; limit: number; resetsAt: number };
}

/** Nothing, for a caller whose spending is not limited. */
export function spenderOf(ledger: LedgerContext, caller: Caller): Spender | undefined {
  const { hourly, proven } = levelOf(caller);
  if (!hourly || !isBudgeted(caller, storeOf(ledger))) return undefined;
  const accounts = caller.address === undefined ? [] : [`address ${caller.address}`];
  // Anyone can name an origin, so a call that does not prove it never spends that origin's budget.
  if (caller.kind === "agent" && (proven || accounts.length === 0))
    accounts.push(`${proven ? "origin" : "named"} ${originOf(caller.platform)}`);
  return { accounts, hourly };
}

export function balanceOf(ledger: LedgerContext, { accounts, hourly }: Spender, name: BudgetName): Balance {
  const now = Date.now();
  const found = rows<{ account: string; spent: number; resetsAt: number }>(
    ledger,
    `SELECT account, spent, resets_at AS resetsAt FROM budgets
      WHERE name = ? AND account IN (SELECT value FROM json_each(?)) AND resets_at > ? ORDER BY spent DESC`,
    name,
    JSON.stringify([...accounts, SHARED]),
    now,
  );
  const untouched = { spent: 0, resetsAt: now };
  return {
    own: { ...(found.find(({ account }) => account !== SHARED) ?? untouched), limit: hourly[name] },
    shared: {
      ...(found.find(({ account }) => account === SHARED) ?? untouched),
      limit: sharedLimit(name, storeOf(ledger).settings),
    },
  };
}

export function hasLeft({ own, shared }: Balance): boolean {
  return own.spent < own.limit && shared.spent < shared.limit;
}

export function spend(ledger: LedgerContext, { accounts }: Spender, name: BudgetName, amount = 1): void {
  const now = Date.now();
  const sql = `INSERT INTO budgets (name, account, spent, resets_at) VALUES (?1, ?2, ?3, ?4) ON CONFLICT (name, account)
    DO UPDATE SET spent = iif(resets_at > ?5, spent, 0) + ?3, resets_at = iif(resets_at > ?5, resets_at, ?4)`;
  for (const account of accounts) run(ledger, sql, name, account, amount, now + HOUR, now);
  run(ledger, sql, name, SHARED, amount, now + SHARED_BUDGETS[name].period, now);
  ledger.wakeBy(now + HOUR);
}

export function giveBack(ledger: LedgerContext, { accounts }: Pick<Spender, "accounts">, name: BudgetName): void {
  const sql = `UPDATE budgets SET spent = max(0, spent - 1)
    WHERE name = ? AND account IN (SELECT value FROM json_each(?))`;
  run(ledger, sql, name, JSON.stringify([...accounts, SHARED]));
}

/**
 * Once the shared budget is spent, each address may still spend up to `spare` in its hour, so that a flood from
 * elsewhere does not shut out an ordinary buyer.
 */
export function maySpend(ledger: LedgerContext, spender: Spender, name: BudgetName, spare = 0): boolean {
  const balance = balanceOf(ledger, spender, name);
  const hasAddress = spender.accounts.some((account) => account.startsWith("address "));
  return hasLeft(balance) || (hasAddress && balance.own.spent < spare);
}

/** Spends one, or returns false if the caller has none left. */
export function takeFromBudget(ledger: LedgerContext, caller: Caller, name: BudgetName, spare = 0): boolean {
  const spender = spenderOf(ledger, caller);
  if (!spender) return true;
  if (!maySpend(ledger, spender, name, spare)) return false;
  spend(ledger, spender, name);
  return true;
}

/** Forgets each account whose period is over, and its address with it. Returns when the next is. */
export function sweepBudgets(ledger: LedgerContext): (number | undefined)[] {
  run(ledger, "DELETE FROM budgets WHERE resets_at <= ?", Date.now());
  return [scalar(ledger, "SELECT min(resets_at) AS value FROM budgets")];
}
