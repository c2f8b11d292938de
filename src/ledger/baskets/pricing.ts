import type { Basket } from "../../commerce/baskets/basket.ts";
import type { Draft } from "../../commerce/baskets/draft.ts";
import { type PricingInputs, quote } from "../../commerce/baskets/quote.ts";
import type { Caller } from "../../commerce/callers.ts";
import { checkBasketSize, oversizePart } from "../../commerce/trust/basket-size.ts";
import { isBudgeted, levelOf, TRUST_LEVELS, type TrustLevel } from "../../commerce/trust/levels.ts";
import type { Call } from "../call.ts";
import { withBuyerUses } from "../catalog/discount-uses.ts";
import { discountsFor, withCategories } from "../catalog/discounts.ts";
import { offersFor } from "../catalog/stock.ts";
import { variantChoicesFor } from "../catalog/variant-choices.ts";
import type { LedgerContext } from "../context.ts";
import { shopService } from "../shop/records.ts";
import { record } from "../storage.ts";
import { getSettings, storeOf } from "../store/settings.ts";
import { explainUnchecked, screenCodes } from "./guesses.ts";
import { givingWay } from "./held-items.ts";
import { QuoteNeeded } from "./outside-quotes.ts";
import { ownerNow } from "./payers.ts";

export interface Priced extends Pick<Basket, "draft" | "quote" | "unchecked_codes"> {
  /** The checkouts whose unpaid pages hold something that this quote counts as available. */
  in_the_way?: string[] | undefined;
}

/** A stored basket, or what is known of one that is being made. */
type Subject = Basket | Pick<Basket, "kind" | "owner" | "linked_id">;

export function pricingInputsFor(ledger: LedgerContext, draft: Draft): PricingInputs {
  const offers = offersFor(ledger, draft.lines);
  const unsold = draft.lines.map(({ variant_id }) => variant_id).filter((id) => !offers.has(id));
  const discounts = discountsFor(ledger, draft.codes);
  return {
    settings: getSettings(ledger),
    offers: withCategories(ledger, offers, discounts),
    choices: variantChoicesFor(ledger, unsold),
    discounts: withBuyerUses(ledger, discounts, draft.buyer?.email),
    now: Date.now(),
    service: shopService(ledger),
    pickupWithheld: storeOf(ledger).pickupWithheld,
  };
}

export function sizeLimitsOf(ledger: LedgerContext, caller: Caller): TrustLevel["basketBytes"] {
  return (isBudgeted(caller, storeOf(ledger)) ? levelOf(caller) : TRUST_LEVELS.approved).basketBytes;
}

/** A buyer who takes over an approved platform's basket gets that platform's limits. */
function checkSize(ledger: LedgerContext, caller: Caller, subject: Subject, priced: Priced): void {
  const before = "quote" in subject ? subject : undefined;
  const basketBytes = sizeLimitsOf(ledger, caller);
  if (!oversizePart(priced, before, basketBytes)) return;
  const inherits = caller.kind === "buyer" && levelOf(ownerNow(ledger, subject)).approved;
  checkBasketSize(priced, before, inherits ? TRUST_LEVELS.approved.basketBytes : basketBytes);
}

/** Prices a draft as of now, within what the caller may guess and store. It throws if it needs an outside quote. */
export function priceDraft(
  ledger: LedgerContext,
  { caller, quotes = [] }: Call,
  subject: Subject,
  draft: Draft,
): { priced: Priced; inputs: PricingInputs } {
  const unchecked = screenCodes(ledger, caller, draft.codes, () => [
    "quote" in subject ? subject : undefined,
    record<Basket>(ledger, "SELECT data FROM baskets WHERE id = ?", subject.linked_id ?? null),
  ]);
  const codes = draft.codes.filter((code) => !unchecked.includes(code));
  const { inputs, inTheWay } = givingWay(ledger, caller, draft, pricingInputsFor(ledger, { ...draft, codes }));
  const outside = [...quotes, ...("quote" in subject && subject.quote.outside ? [subject.quote.outside] : [])];
  const quoted = explainUnchecked(
    quote(subject.kind, draft, { ...inputs, outside, unchecked }),
    draft.codes,
    unchecked,
  );
  if (quoted.open_question) throw new QuoteNeeded(quoted.open_question);
  const holders = inTheWay(quoted);
  const priced = {
    draft,
    quote: quoted,
    unchecked_codes: unchecked.length > 0 ? unchecked : undefined,
    in_the_way: holders.length > 0 ? holders : undefined,
  };
  checkSize(ledger, caller, subject, priced);
  return { priced, inputs };
}
