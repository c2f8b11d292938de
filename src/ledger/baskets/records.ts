import { MAX_CHECKOUT_EVENTS } from "../../../contracts/limits.ts";
import { UCP_VERSION } from "../../../contracts/shopping/capabilities.ts";
import type { ErrorResponse } from "../../../contracts/shopping/envelope.ts";
import { type Basket, isClosed, shownOf } from "../../commerce/baskets/basket.ts";
import type { Draft } from "../../commerce/baskets/draft.ts";
import { nothingForSale } from "../../commerce/baskets/lines.ts";
import type { BasketKind } from "../../commerce/baskets/quote.ts";
import { type Caller, mayOpen, type Owner, STOREFRONT } from "../../commerce/callers.ts";
import { isError, note, unrecoverable } from "../../commerce/messages.ts";
import { capabilitiesOf, errorResponse } from "../../commerce/store-info.ts";
import { DAY, SECOND } from "../../commerce/time.ts";
import type { Call } from "../call.ts";
import type { LedgerContext } from "../context.ts";
import { archive, forgetHistory, wakeWatchers } from "../history.ts";
import { opensForBuyer } from "../identity/checkouts.ts";
import { newId, newSecret } from "../ids.ts";
import { countNewBasket, countStall } from "../insights/baskets.ts";
import { type Stub, whole } from "../orders/packs.ts";
import { record, run, transact } from "../storage.ts";
import { getSettings } from "../store/settings.ts";
import { type Priced, priceDraft } from "./pricing.ts";

/** How long a canceled checkout, and a completed one's past events, stay readable. */
const CLOSED_RETENTION = DAY;

export function ownerFor(caller: Caller): Owner {
  if (caller.kind === "buyer") {
    return {
      platform: STOREFRONT,
      authenticated: false,
      capabilities: [...capabilitiesOf(caller)],
      release: UCP_VERSION,
    };
  }
  const { kind: _agent, trust: _trust, address: _address, link: _link, ...owner } = caller;
  return owner;
}

export function expiryOf(ledger: LedgerContext, kind: BasketKind): number {
  const { lifetime_seconds, cart_lifetime_seconds } = getSettings(ledger).checkout;
  return Date.now() + (kind === "cart" ? cart_lifetime_seconds : lifetime_seconds) * SECOND;
}

export function readBasket(ledger: LedgerContext, id: string | undefined): Basket | undefined {
  if (id === undefined) return undefined;
  const stored = record<Basket | Stub>(ledger, "SELECT data FROM baskets WHERE id = ?", id);
  return stored && whole(ledger, id, stored);
}

/** A basket as of now: one past its time expires here, whether or not the alarm has come to it. */
export function currentBasket(ledger: LedgerContext, id: string | undefined): Basket | undefined {
  const basket = readBasket(ledger, id);
  if (basket?.phase !== "open" || basket.expires_at > Date.now()) return basket;
  if (basket.kind === "cart") return void deleteBasket(ledger, basket.id);
  const notices = [note("checkout_expired", "The checkout expired. Create a new one.")];
  return transact(ledger, () => changeBasket(ledger, basket, { phase: "canceled", notices }));
}

export function openBasket(ledger: LedgerContext, kind: BasketKind, id: string, caller: Caller): Basket | undefined {
  const basket = currentBasket(ledger, id);
  return basket?.kind === kind && mayOpen(basket, caller) && opensForBuyer(ledger, basket, caller) ? basket : undefined;
}

/** Stores a new basket, unless nothing that it asks for can be sold. */
export function startBasket(
  ledger: LedgerContext,
  call: Call,
  capability: string,
  start: Pick<Basket, "kind" | "draft" | "owner" | "linked_id">,
): Basket | ErrorResponse {
  const { kind, draft } = start;
  const { priced, inputs } = priceDraft(ledger, call, start, draft);
  if (nothingForSale(draft.lines, inputs.offers)) {
    const aboutLines = priced.quote.messages.filter(
      (message) => isError(message) && message.path?.startsWith("$.line_items"),
    );
    const messages = aboutLines.map(({ code = "item_unavailable", content }) => unrecoverable(code, content));
    return errorResponse(capability, capabilitiesOf(call.caller), call.origin, messages);
  }
  const basket: Basket = {
    ...start,
    id: newId(kind === "cart" ? "cart" : "chk"),
    secret: newSecret(),
    revision: 1,
    origin: call.origin,
    expires_at: expiryOf(ledger, kind),
    phase: "open",
    ...priced,
    notices: [],
    shown: shownOf(priced.quote),
  };
  run(ledger, "INSERT INTO baskets VALUES (?, ?, ?)", basket.id, basket.expires_at, JSON.stringify(basket));
  ledger.wakeBy(basket.expires_at);
  countNewBasket(ledger, basket);
  return basket;
}

/** Stores a change that callers can see, as the next revision. The alarm looks at the basket again at `dueAt`. */
export function changeBasket(ledger: LedgerContext, before: Basket, change: Partial<Basket>, dueAt?: number): Basket {
  const basket = { ...before, ...change, revision: before.revision + 1 };
  if (basket.watched) archive(ledger, "baskets", before.id, before.revision);
  if (before.revision > MAX_CHECKOUT_EVENTS) forgetHistory(ledger, before.id, before.revision - MAX_CHECKOUT_EVENTS);
  // A completed checkout stays for good, so without past events to delete the alarm need not look at it again.
  const lasting = basket.phase === "completed" && !basket.watched;
  const due = lasting ? null : (dueAt ?? (isClosed(basket) ? Date.now() + CLOSED_RETENTION : basket.expires_at));
  run(ledger, "UPDATE baskets SET due_at = ?, data = ? WHERE id = ?", due, JSON.stringify(basket), basket.id);
  if (due !== null) ledger.wakeBy(due);
  if (before.phase === "open" && basket.phase === "canceled") countStall(ledger, before);
  return basket;
}

/** Stores a change that is no event. */
export function amendBasket(ledger: LedgerContext, basket: Basket): Basket {
  run(ledger, "UPDATE baskets SET data = ? WHERE id = ?", JSON.stringify(basket), basket.id);
  return basket;
}

export function scheduleBasket(ledger: LedgerContext, id: string, dueAt: number | null): void {
  run(ledger, "UPDATE baskets SET due_at = ? WHERE id = ?", dueAt, id);
  if (dueAt !== null) ledger.wakeBy(dueAt);
}

export function deleteBasket(ledger: LedgerContext, id: string): void {
  run(ledger, "DELETE FROM baskets WHERE id = ?", id);
  forgetHistory(ledger, id);
  wakeWatchers(ledger, id);
}

/** The change that gives a basket a new draft, priced as of now. */
export function repriced(
  ledger: LedgerContext,
  basket: Basket,
  draft: Draft,
  call: Call,
): Priced & Pick<Basket, "notices" | "shown"> {
  const { priced } = priceDraft(ledger, call, basket, draft);
  return { ...priced, notices: [], shown: call.caller.kind === "agent" ? shownOf(priced.quote) : basket.shown };
}
