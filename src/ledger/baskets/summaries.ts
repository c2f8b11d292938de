import type { BasketSummary } from "../../answers/purchases.ts";
import { type Caller, mayOpen } from "../../commerce/callers.ts";
import type { LedgerContext } from "../context.ts";
import { readBasket } from "./records.ts";

/** A cart or checkout for an answer. Unlike a read, it does not count as the agent having seen the total. */
export function summarizeBasket(ledger: LedgerContext, caller: Caller, id: string): BasketSummary | null {
  const basket = readBasket(ledger, id);
  if (!basket || !mayOpen(basket, caller)) return null;
  if (basket.phase === "canceled" || (basket.phase === "open" && basket.expires_at <= Date.now())) return null;
  const { currency, lines, totals } = basket.quote;
  return {
    kind: basket.kind,
    currency,
    lines: lines.map(({ variant_id, title, quantity }) => ({ variant_id, title, quantity })),
    totals,
  };
}
