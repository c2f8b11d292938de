import { refusal } from "../../contracts/errors.ts";
import type { Checkout } from "../../contracts/shopping/checkout.ts";
import type { Order } from "../../contracts/shopping/order.ts";
import { type Basket, isClosed } from "../commerce/baskets/basket.ts";
import { checkoutView } from "../commerce/baskets/views.ts";
import { isSettled, type OrderRecord } from "../commerce/orders/order.ts";
import { hidesOrder, withoutOrderDetails } from "../commerce/trust/privacy.ts";
import { amendBasket, openBasket } from "./baskets/records.ts";
import type { Call } from "./call.ts";
import type { LedgerContext } from "./context.ts";
import { statesAfter } from "./history.ts";
import { showOrder } from "./identity/buyer-orders.ts";
import { openOrder } from "./orders/orders.ts";
import { storeInfoAt, storeOf } from "./store/settings.ts";

const EVENTS_PER_CALL = 20;
const MAX_WATCHED = 5000;
const MAX_WATCHERS_EACH = 20;

export interface Watch {
  id: string;
  /** The last event that the caller has. With none, it gets the present state. */
  after?: number | undefined;
  /** How long to wait for a change, in milliseconds. */
  wait: number;
}

export interface EventBatch<T> {
  events: { id: number; state: T }[];
  /** The caller's place once it has these events. */
  last: number;
  final: boolean;
}

interface Source<R, T> {
  open(): R | undefined;
  view(record: R): T;
  isFinal(record: R): boolean;
}

async function nextChange(ledger: LedgerContext, { id, wait }: Watch): Promise<void> {
  const waiting = ledger.watchers.get(id) ?? new Set();
  if (ledger.watchers.size >= MAX_WATCHED || waiting.size >= MAX_WATCHERS_EACH) {
    throw refusal("unavailable", "Too many event streams are open. Try again shortly.", { retry_after: 5 });
  }
  const { promise, resolve } = Promise.withResolvers<void>();
  const timer = setTimeout(resolve, wait);
  ledger.watchers.set(id, waiting.add(resolve));
  await promise;
  clearTimeout(timer);
  waiting.delete(resolve);
  if (waiting.size === 0) ledger.watchers.delete(id);
}

async function eventsOf<R extends { revision: number }, T>(
  ledger: LedgerContext,
  watch: Watch,
  source: Source<R, T>,
): Promise<EventBatch<T>> {
  const present = source.open();
  if (!present) throw refusal("not_found", "Nothing of yours has this id. It may have expired.");
  const after = Math.min(watch.after ?? present.revision - 1, present.revision);
  if (after === present.revision && !source.isFinal(present) && watch.wait > 0) {
    const { revision } = storeOf(ledger);
    await nextChange(ledger, watch);
    // The caller's key may have been revoked meanwhile. Its next call is judged afresh.
    if (storeOf(ledger).revision !== revision) return { events: [], last: after, final: false };
    return eventsOf(ledger, { ...watch, after, wait: 0 }, source);
  }
  const past = statesAfter<R>(ledger, watch.id, after, EVENTS_PER_CALL);
  const states = after < present.revision && past.length < EVENTS_PER_CALL ? [...past, present] : past;
  const last = states.at(-1)?.revision ?? after;
  return {
    events: states.map((state) => ({ id: state.revision, state: source.view(state) })),
    last,
    final: last === present.revision && source.isFinal(present),
  };
}

export function checkoutEvents(
  ledger: LedgerContext,
  { caller, origin }: Call,
  watch: Watch,
): Promise<EventBatch<Checkout>> {
  // Once the order is hidden from this caller, so is what the buyer typed in the states that led to it.
  let hidden = false;
  return eventsOf<Basket, Checkout>(ledger, watch, {
    open() {
      const checkout = openBasket(ledger, "checkout", watch.id, caller);
      hidden = checkout !== undefined && hidesOrder(checkout, caller, storeInfoAt(ledger, origin));
      return !checkout || checkout.watched ? checkout : amendBasket(ledger, { ...checkout, watched: true });
    },
    view: (checkout) =>
      checkoutView(hidden ? withoutOrderDetails(checkout) : checkout, caller, storeInfoAt(ledger, origin)),
    isFinal: isClosed,
  });
}

export function orderEvents(ledger: LedgerContext, call: Call, watch: Watch): Promise<EventBatch<Order>> {
  return eventsOf<OrderRecord, Order>(ledger, watch, {
    open: () => openOrder(ledger, watch.id, call.caller),
    view: (order) => showOrder(ledger, call, order),
    isFinal: isSettled,
  });
}
