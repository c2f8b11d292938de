import { refusal } from "../../contracts/errors.ts";
import type { Page, PageQuery } from "../../contracts/merchant/operation.ts";
import type { MerchantOrder, OrderQuery, PlatformRevenue } from "../../contracts/merchant/orders.ts";
import { ORDER } from "../../contracts/shopping/capabilities.ts";
import type { ErrorResponse } from "../../contracts/shopping/envelope.ts";
import type { Order, OrderCancelRequest } from "../../contracts/shopping/order.ts";
import { type Caller, mayOpen } from "../commerce/callers.ts";
import { deadEnd } from "../commerce/messages.ts";
import type { OrderRecord } from "../commerce/order.ts";
import { cancelBeforeShipment, type Moment, type OrderChange, type Restock } from "../commerce/order-life.ts";
import { merchantOrderView, orderView } from "../commerce/order-views.ts";
import { type Books, rows } from "./books.ts";
import { newId } from "./ids.ts";
import { changeOrder, emailKey, readOrder } from "./orders.ts";
import { after, pageFrom, rowLimit } from "./paging.ts";
import { type Encoded, once, type Ticket } from "./replies.ts";
import { restock } from "./stock.ts";
import { notFound, type Visit } from "./visit.ts";

function moment(): Moment {
  return { now: Date.now(), newId };
}

function apply(books: Books, before: OrderRecord, change: { order: OrderRecord; restock?: Restock[] }): OrderRecord {
  restock(books, change.restock ?? []);
  return changeOrder(books, before, change.order);
}

export function openOrder(books: Books, id: string, caller: Caller): OrderRecord | undefined {
  const order = readOrder(books, id);
  return order && mayOpen(order, caller) ? order : undefined;
}

export function getOrder(books: Books, visit: Visit, id: string): Order | ErrorResponse {
  const order = openOrder(books, id, visit.caller);
  return order ? orderView(order, visit.origin) : notFound(visit, ORDER, "order");
}

export function cancelOrder(books: Books, visit: Visit, request: OrderCancelRequest): Encoded<Order | ErrorResponse> {
  return once(books, visit.ticket, () => {
    const order = openOrder(books, request.id, visit.caller);
    if (!order) return notFound(visit, ORDER, "order");
    const change = cancelBeforeShipment(order, request, moment());
    if ("refused" in change)
      return { ...orderView(order, visit.origin), messages: [deadEnd("cancel_not_allowed", change.refused)] };
    return orderView(apply(books, order, change), visit.origin);
  });
}

export function existingOrder(books: Books, id: string): OrderRecord {
  const order = readOrder(books, id);
  if (!order) throw refusal("not_found", "No order has this id.");
  return order;
}

export function getMerchantOrder(books: Books, origin: string, id: string): MerchantOrder {
  return merchantOrderView(existingOrder(books, id), origin);
}

/** Makes a merchant's operation out of one rule of an order's life. */
export function merchantChange<R extends { id: string }>(
  rule: (order: OrderRecord, request: R, moment: Moment) => OrderChange,
): (books: Books, visit: { origin: string; ticket?: Ticket | undefined }, request: R) => Encoded<MerchantOrder> {
  return (books, { origin, ticket }, request) =>
    once(books, ticket, () => {
      const order = existingOrder(books, request.id);
      const change = rule(order, request, moment());
      if ("refused" in change) throw refusal("conflict", change.refused, { path: change.path });
      return merchantOrderView(apply(books, order, change), origin);
    });
}

export function listOrders(books: Books, origin: string, query: OrderQuery): Page<MerchantOrder> {
  const filters = Object.entries({
    email: emailKey(query.email),
    status: query.status,
    platform: query.platform,
  }).flatMap(([column, value]) => (value ? { column, value } : []));
  const sql = `SELECT number, id FROM orders WHERE number < ? ${filters.map(({ column }) => `AND ${column} = ?`).join(" ")} ORDER BY number DESC LIMIT ?`;
  const start = Number(after(query)) || Number.MAX_SAFE_INTEGER;
  const found = rows<{ number: number; id: string }>(
    books,
    sql,
    start,
    ...filters.map(({ value }) => value),
    rowLimit(query),
  );
  return pageFrom(
    found,
    query,
    ({ number }) => number,
    ({ id }) => getMerchantOrder(books, origin, id),
  );
}

export function listRevenue(books: Books, query: PageQuery): Page<PlatformRevenue> {
  const [platform = "", currency = ""] = after(query)?.split("\n") ?? [];
  const sql = "SELECT * FROM revenue WHERE (platform, currency) > (?, ?) ORDER BY platform, currency LIMIT ?";
  const found = rows<PlatformRevenue>(books, sql, platform, currency, rowLimit(query));
  return pageFrom(
    found,
    query,
    (entry) => `${entry.platform}\n${entry.currency}`,
    (entry) => entry,
  );
}
