import type { Basket } from "../../commerce/baskets/basket.ts";
import type { Quote } from "../../commerce/baskets/quote.ts";
import type { Caller } from "../../commerce/callers.ts";
import { codeKey } from "../../commerce/discounts.ts";
import { warning } from "../../commerce/messages.ts";
import type { LedgerContext } from "../context.ts";
import { row } from "../storage.ts";
import { maySpend, spend, spenderOf } from "../store/budgets.ts";

function checkedCodes({ draft, unchecked_codes = [] }: Basket): string[] {
  return draft.codes.filter((code) => !unchecked_codes.includes(code)).map(codeKey);
}

/** A code that has yet to start passes for unknown, so it costs a guess too. */
function exists(ledger: LedgerContext, code: string): boolean {
  const sql = "SELECT data ->> 'starts_at' AS starts_at FROM discounts WHERE code = ?";
  const found = row<{ starts_at: string | null }>(ledger, sql, codeKey(code));
  return found !== undefined && (found.starts_at === null || Date.parse(found.starts_at) <= Date.now());
}

/**
 * Charges the caller a guess for each new code that does not exist, and returns the codes that came after its
 * last guess. A code that one of the `earlier` baskets has already looked up is free.
 */
export function screenCodes(
  ledger: LedgerContext,
  caller: Caller,
  codes: readonly string[],
  earlier: () => (Basket | undefined)[],
): string[] {
  const spender = codes.length > 0 ? spenderOf(ledger, caller) : undefined;
  if (!spender) return [];
  const checked = new Set(earlier().flatMap((basket) => (basket ? checkedCodes(basket) : [])));
  const unchecked: string[] = [];
  for (const code of codes) {
    if (checked.has(codeKey(code))) continue;
    if (!maySpend(ledger, spender, "guesses", 1)) {
      unchecked.push(code);
      continue;
    }
    checked.add(codeKey(code));
    if (!exists(ledger, code)) spend(ledger, spender, "guesses");
  }
  return unchecked;
}

/** A code that was not looked up was priced as unknown. Its warning says what really happened. */
export function explainUnchecked(quote: Quote, codes: readonly string[], unchecked: readonly string[]): Quote {
  if (unchecked.length === 0) return quote;
  const messages = quote.messages.map((message) => {
    const code = codes.find((_code, index) => message.path === `$.discounts.codes[${index}]`);
    if (code === undefined || !unchecked.includes(code)) return message;
    const content = `The code "${code}" was not checked, because too many unknown codes were tried. Try it again in an hour.`;
    return warning("discount_code_unchecked", message.path ?? "", content);
  });
  return { ...quote, messages };
}
