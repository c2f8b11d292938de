import { refusal } from "../../contracts/errors.ts";
import { MAX_LEDGER_BYTES } from "../../contracts/limits.ts";
import { SECOND } from "../commerce/time.ts";
import type { LedgerContext } from "./context.ts";

/** Measuring is a query, and a second's writes cannot fill the space that is kept spare. */
function isWithinBudget(ledger: LedgerContext): boolean {
  if (ledger.withinBudgetUntil <= Date.now() && ledger.storage.sql.databaseSize <= MAX_LEDGER_BYTES)
    ledger.withinBudgetUntil = Date.now() + SECOND;
  return ledger.withinBudgetUntil > Date.now();
}

/** Guards an operation by which anyone can make the ledger grow, so that payments under way always have room to end. */
export function withinStorageBudget<A extends unknown[], R>(
  operation: (ledger: LedgerContext, ...args: A) => R,
): typeof operation {
  return (ledger, ...args) => {
    if (isWithinBudget(ledger)) return operation(ledger, ...args);
    throw refusal("unavailable", "The store's storage is nearly full, so it takes no new carts or checkouts.", {
      retry_after: 3600,
    });
  };
}
