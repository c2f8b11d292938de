import { refusal } from "../../contracts/errors.ts";
import type { Checkout } from "../../contracts/shopping/checkout.ts";
import type { Order } from "../../contracts/shopping/order.ts";
import { type Basket, isClosed } from "../commerce/basket.ts";
import { checkoutView } from "../commerce/basket-views.ts";
import { isSettled, type OrderRecord } from "../commerce/order.ts";
import { orderView } from "../commerce/order-views.ts";
import { amendBasket, openBasket } from "./baskets.ts";
import type { Books } from "./books.ts";
import { statesAfter } from "./history.ts";
import { openOrder } from "./order-desk.ts";
import { shopAt, storeOf } from "./store.ts";
import type { Visit } from "./visit.ts";

const EVENTS_A_CALL = 20;
const MAX_WATCHED = 5000;
const MAX_WATCHERS_EACH = 20;

export interface Watch {
  id: string;
  /** The last event that the caller has. With none, it gets the present state. */
  after?: number | undefined;
  /** How long to wait for a change, in milliseconds. */
  wait: number;
}

export interface News<T> {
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

async function nextChange(books: Books, { id, wait }: Watch): Promise<void> {
  const waiting = books.watchers.get(id) ?? new Set();
  if (books.watchers.size >= MAX_WATCHED || waiting.size >= MAX_WATCHERS_EACH) {
    throw refusal("unavailable", "Too many event streams are open. Try again shortly.", { retry_after: 5 });
  }
  const { promise, resolve } = Promise.withResolvers<void>();
  const timer = setTimeout(resolve, wait);
  books.watchers.set(id, waiting.add(resolve));
  await promise;
  clearTimeout(timer);
  waiting.delete(resolve);
  if (waiting.size === 0) books.watchers.delete(id);
}

async function newsOf<R extends { revision: number }, T>(
  books: Books,
  watch: Watch,
  source: Source<R, T>,
): Promise<News<T>> {
  const present = source.open();
  if (!present) throw refusal("not_found", "Nothing of yours has this id. It may have expired.");
  const after = Math.min(watch.after ?? present.revision - 1, present.revision);
  if (after === present.revision && !source.isFinal(present) && watch.wait > 0) {
    const { revision } = storeOf(books);
    await nextChange(books, watch);
    // The caller's key may have been revoked meanwhile. Its next call is judged afresh.
    if (storeOf(books).revision !== revision) return { events: [], last: after, final: false };
    return newsOf(books, { ...watch, after, wait: 0 }, source);
  }
  const past = statesAfter<R>(books, watch.id, after, EVENTS_A_CALL);
  const states = after < present.revision && past.length < EVENTS_A_CALL ? [...past, present] : past;
  const last = states.at(-1)?.revision ?? after;
  return {
    events: states.map((state) => ({ id: state.revision, state: source.view(state) })),
    last,
    final: last === present.revision && source.isFinal(present),
  };
}

export function checkoutNews(books: Books, { caller, origin }: Visit, watch: Watch): Promise<News<Checkout>> {
  return newsOf<Basket, Checkout>(books, watch, {
    open() {
      const checkout = openBasket(books, "checkout", watch.id, caller);
      return !checkout || checkout.watched ? checkout : amendBasket(books, { ...checkout, watched: true });
    },
    view: (checkout) => checkoutView(checkout, caller, shopAt(books, origin)),
    isFinal: isClosed,
  });
}

export function orderNews(books: Books, { caller, origin }: Visit, watch: Watch): Promise<News<Order>> {
  return newsOf<OrderRecord, Order>(books, watch, {
    open: () => openOrder(books, watch.id, caller),
    view: (order) => orderView(order, origin),
    isFinal: isSettled,
  });
}
