import { MAX_CHECKOUT_EVENTS } from "../../contracts/limits.ts";
import { UCP_VERSION } from "../../contracts/shopping/capabilities.ts";
import type { ErrorResponse } from "../../contracts/shopping/envelope.ts";
import { type Basket, isClosed, shownOf } from "../commerce/basket.ts";
import { type Caller, mayOpen, type Owner, STOREFRONT } from "../commerce/callers.ts";
import type { Draft } from "../commerce/draft.ts";
import { nothingForSale } from "../commerce/lines.ts";
import { deadEnd, isError, note } from "../commerce/messages.ts";
import { type BasketKind, type Market, quote } from "../commerce/quote.ts";
import { capabilitiesOf, errorResponse } from "../commerce/shopfront.ts";
import { type Books, DAY, record, run, SECOND, transact } from "./books.ts";
import { discountsFor } from "./discounts.ts";
import { archive, forgetHistory, wakeWatchers } from "./history.ts";
import { newId, newSecret } from "./ids.ts";
import { offersFor } from "./stock.ts";
import { getSettings } from "./store.ts";
import type { Visit } from "./visit.ts";

/** How long a canceled checkout, and a completed one's past events, stay readable. */
const AFTERLIFE = DAY;

export function marketFor(books: Books, draft: Draft): Market {
  return {
    settings: getSettings(books),
    offers: offersFor(books, draft.lines),
    discounts: discountsFor(books, draft.codes),
    now: Date.now(),
  };
}

export function ownerFor(caller: Caller): Owner {
  if (caller.kind === "buyer") {
    return {
      platform: STOREFRONT,
      authenticated: false,
      capabilities: [...capabilitiesOf(caller)],
      release: UCP_VERSION,
    };
  }
  const { kind: _agent, ...owner } = caller;
  return owner;
}

export function expiryOf(books: Books, kind: BasketKind): number {
  const { lifetime_seconds, cart_lifetime_seconds } = getSettings(books).checkout;
  return Date.now() + (kind === "cart" ? cart_lifetime_seconds : lifetime_seconds) * SECOND;
}

export function readBasket(books: Books, id: string | undefined): Basket | undefined {
  return id === undefined ? undefined : record<Basket>(books, "SELECT data FROM baskets WHERE id = ?", id);
}

/** A basket as of now: one past its time expires here, whether or not the alarm has come to it. */
export function currentBasket(books: Books, id: string | undefined): Basket | undefined {
  const basket = readBasket(books, id);
  if (basket?.phase !== "open" || basket.expires_at > Date.now()) return basket;
  if (basket.kind === "cart") return void deleteBasket(books, basket.id);
  const notices = [note("checkout_expired", "The checkout expired. Create a new one.")];
  return transact(books, () => changeBasket(books, basket, { phase: "canceled", notices }));
}

export function openBasket(books: Books, kind: BasketKind, id: string, caller: Caller): Basket | undefined {
  const basket = currentBasket(books, id);
  return basket?.kind === kind && mayOpen(basket, caller) ? basket : undefined;
}

/** Stores a new basket, unless nothing that it asks for can be sold. */
export function startBasket(
  books: Books,
  visit: Visit,
  capability: string,
  start: Pick<Basket, "kind" | "draft" | "owner" | "linked_id">,
): Basket | ErrorResponse {
  const { kind, draft } = start;
  const market = marketFor(books, draft);
  const priced = quote(kind, draft, market);
  if (nothingForSale(draft.lines, market.offers)) {
    const aboutLines = priced.messages.filter(
      (message) => isError(message) && message.path?.startsWith("$.line_items"),
    );
    const messages = aboutLines.map(({ code = "item_unavailable", content }) => deadEnd(code, content));
    return errorResponse(capability, capabilitiesOf(visit.caller), visit.origin, messages);
  }
  const basket: Basket = {
    ...start,
    id: newId(kind === "cart" ? "cart" : "chk"),
    secret: newSecret(),
    revision: 1,
    origin: visit.origin,
    expires_at: expiryOf(books, kind),
    phase: "open",
    quote: priced,
    notices: [],
    shown: shownOf(priced),
  };
  run(books, "INSERT INTO baskets VALUES (?, ?, ?)", basket.id, basket.expires_at, JSON.stringify(basket));
  books.wakeBy(basket.expires_at);
  return basket;
}

/** Stores a change that callers can see, as the next revision. The alarm looks at the basket again at `dueAt`. */
export function changeBasket(books: Books, before: Basket, change: Partial<Basket>, dueAt?: number): Basket {
  const basket = { ...before, ...change, revision: before.revision + 1 };
  if (basket.watched) archive(books, "baskets", before.id, before.revision);
  if (before.revision > MAX_CHECKOUT_EVENTS) forgetHistory(books, before.id, before.revision - MAX_CHECKOUT_EVENTS);
  // A completed checkout stays for good, so without past events to delete it needs no further visit.
  const lasting = basket.phase === "completed" && !basket.watched;
  const due = lasting ? null : (dueAt ?? (isClosed(basket) ? Date.now() + AFTERLIFE : basket.expires_at));
  run(books, "UPDATE baskets SET due_at = ?, data = ? WHERE id = ?", due, JSON.stringify(basket), basket.id);
  if (due !== null) books.wakeBy(due);
  return basket;
}

/** Stores a change that is no event. */
export function amendBasket(books: Books, basket: Basket): Basket {
  run(books, "UPDATE baskets SET data = ? WHERE id = ?", JSON.stringify(basket), basket.id);
  return basket;
}

export function scheduleBasket(books: Books, id: string, dueAt: number | null): void {
  run(books, "UPDATE baskets SET due_at = ? WHERE id = ?", dueAt, id);
  if (dueAt !== null) books.wakeBy(dueAt);
}

export function deleteBasket(books: Books, id: string): void {
  run(books, "DELETE FROM baskets WHERE id = ?", id);
  forgetHistory(books, id);
  wakeWatchers(books, id);
}

/** The change that gives a basket a new draft, priced as of now. */
export function repriced(
  books: Books,
  basket: Basket,
  draft: Draft,
  caller: Caller,
): Pick<Basket, "draft" | "quote" | "notices" | "shown"> {
  const priced = quote(basket.kind, draft, marketFor(books, draft));
  return { draft, quote: priced, notices: [], shown: caller.kind === "agent" ? shownOf(priced) : basket.shown };
}
