import { type OpenQuestion, type OutsideQuote, outsideServiceOf } from "../../commerce/outside/quote.ts";
import type { Call } from "../call.ts";
import type { LedgerContext } from "../context.ts";
import { type Encoded, JSON_TEXT } from "../idempotency.ts";
import { clearAlert, raiseAlert } from "../outbox/alerts.ts";
import { shopService } from "../shop/records.ts";
import { transact } from "../storage.ts";
import { takeFromBudget } from "../store/budgets.ts";
import { getSettings } from "../store/settings.ts";

/** A checkout and its cart may each need an answer, and a price may change while one is fetched. */
const MAX_QUESTIONS = 3;
/** What each address may still ask in an hour, once all strangers together have spent their budget. */
const SPARE_QUESTIONS = 10;

/** Thrown by pricing. It rolls the operation back, so the call can be made again under the same idempotency key. */
export class QuoteNeeded extends Error {
  readonly open: OpenQuestion;

  constructor(open: OpenQuestion) {
    super("An outside quote is needed.");
    this.open = open;
  }
}

/** The merchant hears of a refusal that is theirs to mend, until the service next answers. */
function noteOutcome(ledger: LedgerContext, latest: OutsideQuote): void {
  const subject = (shopService(ledger) ?? outsideServiceOf(getSettings(ledger)))?.name ?? "";
  if ("answer" in latest) clearAlert(ledger, "quote_refused", subject);
  else if (latest.fault)
    raiseAlert(ledger, "quote_refused", subject, { message: `A checkout cannot be paid. ${latest.fault}` });
}

/** Lets an operation that prices a basket reply with a question for the outside service instead. */
export function askingOutside<A extends unknown[], T>(
  operation: (ledger: LedgerContext, call: Call, ...args: A) => Encoded<T> | Promise<Encoded<T>>,
): (ledger: LedgerContext, call: Call, ...args: A) => Promise<Encoded<T | OpenQuestion>> {
  return async (ledger, call, ...args) => {
    const quotes = [...(call.quotes ?? [])];
    const latest = quotes.at(-1);
    if (latest) transact(ledger, () => noteOutcome(ledger, latest));
    for (;;) {
      try {
        return await operation(ledger, { ...call, quotes }, ...args);
      } catch (error) {
        if (!(error instanceof QuoteNeeded)) throw error;
        const again = quotes.length < MAX_QUESTIONS;
        if (again && transact(ledger, () => takeFromBudget(ledger, call.caller, "quotes", SPARE_QUESTIONS)))
          return { [JSON_TEXT]: JSON.stringify(error.open) };
        quotes.push({ fingerprint: error.open.fingerprint, failure: again ? "limited" : "unreachable" });
      }
    }
  };
}
