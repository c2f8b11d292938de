import type { Basket } from "../../commerce/baskets/basket.ts";
import { outOfStock } from "../../commerce/baskets/lines.ts";
import { recoverable } from "../../commerce/messages.ts";
import { SECOND } from "../../commerce/time.ts";
import { paymentTimeout } from "../../env.ts";
import { isFailure, type StockAnswer, type Units } from "../../shops/connector.ts";
import { inTime } from "../../shops/link.ts";
import { salesInTransit } from "../catalog/sales.ts";
import type { LedgerContext } from "../context.ts";
import { withConnection } from "../outbox/connections.ts";
import { scalar, transact } from "../storage.ts";
import { getSettings } from "../store/settings.ts";
import { healthOf, withShop } from "./health.ts";
import { referencesFor, rereadProducts, shopOffers } from "./records.ts";

/** Other payments may begin while the shop is asked. Past this many questions, its last answer stands. */
const MAX_CHECKS = 3;
/** A shop that has just failed is not waited for again by every buyer. */
const REST = 30 * SECOND;

const UNCONFIRMED = recoverable(
  "stock_unconfirmed",
  "$.line_items",
  "The stock could not be confirmed just now, so nothing was charged. Try again in a moment, under a new idempotency key.",
);

/** What one completion has learned from the shop. */
export interface StockCheck {
  count: number;
  last?: { at: number; asked: Units[]; answer: StockAnswer | undefined };
}

/** Units that the store has promised, and that the shop's count at `at` still holds. */
function promised(ledger: LedgerContext, variantId: string, at: number): number {
  const reserved = scalar(ledger, "SELECT reserved AS value FROM variants WHERE id = ?", variantId) ?? 0;
  return salesInTransit(ledger, [variantId], at).reduce((units, { sold }) => units + sold, reserved);
}

function needs(ledger: LedgerContext, { quote }: Basket, at: number): Units[] {
  return [...Map.groupBy(quote.lines, ({ variant_id }) => variant_id)].map(([variant_id, lines]) => ({
    variant_id,
    quantity: lines.reduce((units, { quantity }) => units + quantity, promised(ledger, variant_id, at)),
  }));
}

async function ask(ledger: LedgerContext, checkout: Basket, check: StockCheck): Promise<void> {
  const at = Date.now();
  const asked = needs(ledger, checkout, at);
  const timeoutMs = paymentTimeout(ledger.env) / 2;
  const asking = withConnection(ledger, "merchant", () =>
    withShop(
      ledger,
      async ({ checkStock }) => (await checkStock?.(asked, referencesFor(ledger, asked))) ?? { short: [] },
      { timeoutMs },
    ),
  );
  const answer = await inTime(asking, timeoutMs);
  check.count += 1;
  check.last = { at, asked, answer: isFailure(answer) ? undefined : answer };
  if (!isFailure(answer)) transact(ledger, () => rereadProducts(ledger, answer.short));
}

function shortages(ledger: LedgerContext, { quote }: Basket, { short }: StockAnswer, at: number): Basket["notices"] {
  const left = new Map(
    short.map(({ variant_id, available }) => [variant_id, available - promised(ledger, variant_id, at)]),
  );
  return quote.lines.flatMap(({ variant_id, quantity, title }, index) => {
    const units = left.get(variant_id);
    if (units === undefined) return [];
    left.set(variant_id, units - quantity);
    return quantity > units ? outOfStock(title, `$.line_items[${index}]`, units) : [];
  });
}

/** The shop's last word before a payment: a question to wait for, a reason to stop, or nothing if it may go ahead. */
export function checkShopStock(
  ledger: LedgerContext,
  checkout: Basket,
  check: StockCheck,
): { wait(): Promise<void> } | { stop: Partial<Basket> } | undefined {
  if (!shopOffers(ledger, "stock")) return undefined;
  const required = getSettings(ledger).shop?.require_stock_check;
  const wait = (): Promise<void> => ask(ledger, checkout, check);
  if (!check.last) {
    const { state, failed_at = 0 } = healthOf(ledger);
    return !required && state === "slow" && Date.now() < failed_at + REST ? undefined : { wait };
  }
  const { at, asked, answer } = check.last;
  if (!answer) return required ? { stop: { notices: [UNCONFIRMED] } } : undefined;
  const gaps = shortages(ledger, checkout, answer, at);
  if (gaps.length > 0)
    return { stop: { quote: { ...checkout.quote, messages: [...gaps, ...checkout.quote.messages] } } };
  const covered = ({ variant_id, quantity }: Units): boolean =>
    answer.short.some((entry) => entry.variant_id === variant_id) ||
    asked.some((entry) => entry.variant_id === variant_id && entry.quantity >= quantity);
  return needs(ledger, checkout, at).every(covered) || check.count >= MAX_CHECKS ? undefined : { wait };
}
