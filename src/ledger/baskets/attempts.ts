import type { Basket, OpenPayment } from "../../commerce/baskets/basket.ts";
import { type BudgetName, DECLINES_PER_CHECKOUT } from "../../commerce/trust/levels.ts";
import type { LedgerContext } from "../context.ts";
import { record, rows, run } from "../storage.ts";
import { balanceOf, giveBack, hasLeft, type Spender, spend } from "../store/budgets.ts";
import { forgetHold, recordHold } from "./held-items.ts";

// An unapproved payer spends its budgets when a payment begins, and gets them back if it is paid. So attempts that
// run side by side, or wait at a challenge, count as much as those that were declined.

/** Tells a card tester nothing about the card. */
export const GENERAL_DECLINE = "The payment did not go through. Try a new token, or another way to pay.";

export type Route = NonNullable<OpenPayment["budgeted"]>;
const BUDGET_OF: Record<Route, BudgetName> = { token: "declines", page: "pages" };

interface Spending {
  accounts: string[];
  budgets: BudgetName[];
}

export function mayAttempt(ledger: LedgerContext, spender: Spender, route: Route): boolean {
  return hasLeft(balanceOf(ledger, spender, BUDGET_OF[route]));
}

/** Unapproved payments that the processor is deciding now. Each may yet give its budget back. */
export function attemptsUnderWay(ledger: LedgerContext): Promise<void>[] {
  const sql = "SELECT checkout_id FROM open_attempts WHERE checkout_id IN (SELECT value FROM json_each(?))";
  return rows<{ checkout_id: string }>(ledger, sql, JSON.stringify([...ledger.payments.keys()])).flatMap(
    ({ checkout_id }) => ledger.payments.get(checkout_id) ?? [],
  );
}

/** Call it before the checkout's stock and discount uses are reserved. */
export function openAttempt(ledger: LedgerContext, checkout: Basket, spender: Spender, route: Route): void {
  spend(ledger, spender, BUDGET_OF[route]);
  const budgets: BudgetName[] = recordHold(ledger, checkout, spender)
    ? [BUDGET_OF[route], "holds"]
    : [BUDGET_OF[route]];
  const spending: Spending = { accounts: spender.accounts, budgets };
  run(ledger, "INSERT OR REPLACE INTO open_attempts VALUES (?, ?)", checkout.id, JSON.stringify(spending));
}

/** Ends a payment's spending, and returns the change to its checkout. `excused`: it was paid, or the store was at fault. */
export function closeAttempt(
  ledger: LedgerContext,
  { id, payment, declines = 0 }: Basket,
  excused: boolean,
): Pick<Basket, "declines" | "handed_over"> {
  if (!payment?.budgeted) return {};
  forgetHold(ledger, id);
  const spending = record<Spending>(ledger, "DELETE FROM open_attempts WHERE checkout_id = ? RETURNING data", id);
  if (excused && spending) for (const name of spending.budgets) giveBack(ledger, spending, name);
  if (excused || payment.budgeted === "page") return {};
  return { declines: declines + 1, ...(declines + 1 >= DECLINES_PER_CHECKOUT && { handed_over: true }) };
}
