import type { Basket } from "../../commerce/baskets/basket.ts";
import { paymentFailed } from "../../commerce/baskets/completion.ts";
import type { Caller } from "../../commerce/callers.ts";
import type { LedgerContext } from "../context.ts";
import { checkShopStock, type StockCheck } from "../shop/stock-check.ts";
import { spenderOf } from "../store/budgets.ts";
import { attemptsUnderWay, mayAttempt, openAttempt, type Route } from "./attempts.ts";
import { askProcessor } from "./payments.ts";
import type { Priced } from "./pricing.ts";

/** What must happen, outside the transaction, before the completion is tried again. */
export interface Wait {
  wait(): Promise<unknown>;
  displaces?: true;
}

type Clearance = Wait | { stop: Partial<Basket> } | { budgeted: Route | undefined };

const OUT_OF_BUDGET: Record<Route, Partial<Basket>> = {
  token: {
    handed_over: true,
    notices: [paymentFailed("The token was not tried. This checkout must be paid on the store's own page.")],
  },
  page: { notices: [paymentFailed("Too many payments from your network were left unpaid. Try again in an hour.")] },
};

const STILL_HELD = paymentFailed("Another buyer is paying for the last of something in this order. Try again shortly.");

/** The last step before stock is reserved: the payer has an attempt left, no other page holds what it needs, and the shop has it. */
export function clearToPay(
  ledger: LedgerContext,
  checkout: Basket & Priced,
  payer: Caller,
  route: Route,
  { mayWait, stockCheck }: { mayWait: boolean; stockCheck: StockCheck },
): Clearance {
  const spender = checkout.quote.total > 0 ? spenderOf(ledger, payer) : undefined;
  if (spender && !mayAttempt(ledger, spender, route)) {
    // A busy platform's own payments may be all that fills the budget, and each that is paid frees a place.
    const underWay = mayWait && route === "token" ? attemptsUnderWay(ledger) : [];
    return underWay.length > 0 ? { wait: () => Promise.race(underWay) } : { stop: OUT_OF_BUDGET[route] };
  }
  const holders = checkout.in_the_way;
  if (holders) {
    const wait = (): Promise<unknown> => Promise.all(holders.map((id) => askProcessor(ledger, id, "abandon")));
    return mayWait ? { wait, displaces: true } : { stop: { notices: [STILL_HELD] } };
  }
  const fromShop = checkShopStock(ledger, checkout, stockCheck);
  if (fromShop) return fromShop;
  if (spender) openAttempt(ledger, checkout, spender, route);
  return { budgeted: spender && route };
}
