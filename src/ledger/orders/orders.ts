import { refusal } from "../../../contracts/errors.ts";
import type { Page, PageQuery } from "../../../contracts/merchant/operation.ts";
import type { MerchantOrder, OrderQuery, PlatformRevenue } from "../../../contracts/merchant/orders.ts";
import { ORDER } from "../../../contracts/shopping/capabilities.ts";
import type { ErrorResponse } from "../../../contracts/shopping/envelope.ts";
import type { Order, OrderCancelRequest } from "../../../contracts/shopping/order.ts";
import { type Caller, mayOpen } from "../../commerce/callers.ts";
import { unrecoverable } from "../../commerce/messages.ts";
import { type Clock, cancelBeforeShipment, type OrderChange, type Restock } from "../../commerce/orders/life.ts";
import type { OrderRecord } from "../../commerce/orders/order.ts";
import { refundStates } from "../../commerce/orders/refund-states.ts";
import { merchantOrderView } from "../../commerce/orders/views.ts";
import { type Call, notFound } from "../call.ts";
import { restock } from "../catalog/stock.ts";
import type { LedgerContext } from "../context.ts";
import { type Encoded, type Idempotency, once } from "../idempotency.ts";
import { openLinkedOrder, showOrder } from "../identity/buyer-orders.ts";
import { newId } from "../ids.ts";
import { after, pageFrom, rowLimit } from "../paging.ts";
import { rows } from "../storage.ts";
import { changeOrder, emailKey, readOrder } from "./records.ts";
import { type Filter, withSearch } from "./search.ts";

function clock(): Clock {
  return { now: Date.now(), newId };
}

function apply(
  ledger: LedgerContext,
  before: OrderRecord,
  change: { order: OrderRecord; restock?: Restock[] },
): OrderRecord {
  if (before.test) throw refusal("conflict", "This is a test order from before the store went live. It cannot change.");
  restock(ledger, before.id, change.restock ?? []);
  return changeOrder(ledger, before, change.order);
}

export function openOrder(ledger: LedgerContext, id: string, caller: Caller): OrderRecord | undefined {
  if (caller.kind === "agent" && caller.link) return openLinkedOrder(ledger, id, caller);
  const order = readOrder(ledger, id);
  return order && mayOpen(order, caller) ? order : undefined;
}

export function getOrder(ledger: LedgerContext, call: Call, id: string): Order | ErrorResponse {
  const order = openOrder(ledger, id, call.caller);
  return order ? showOrder(ledger, call, order) : notFound(call, ORDER, "order");
}

export function cancelOrder(
  ledger: LedgerContext,
  call: Call,
  request: OrderCancelRequest,
): Encoded<Order | ErrorResponse> {
  return once(ledger, call.idempotency, () => {
    const order = openOrder(ledger, request.id, call.caller);
    if (!order) return notFound(call, ORDER, "order");
    const change = cancelBeforeShipment(order, request, clock());
    if ("refused" in change)
      return { ...showOrder(ledger, call, order), messages: [unrecoverable("cancel_not_allowed", change.refused)] };
    return showOrder(ledger, call, apply(ledger, order, change));
  });
}

export function existingOrder(ledger: LedgerContext, id: string): OrderRecord {
  const order = readOrder(ledger, id);
  if (!order) throw refusal("not_found", "No order has this id.");
  return order;
}

export function getMerchantOrder(ledger: LedgerContext, origin: string, id: string): MerchantOrder {
  return merchantOrderView(existingOrder(ledger, id), origin);
}

/** Makes a merchant's operation out of one rule of an order's life. */
export function merchantChange<R extends { id: string }>(
  rule: (order: OrderRecord, request: R, clock: Clock) => OrderChange,
): (
  ledger: LedgerContext,
  call: { origin: string; idempotency?: Idempotency | undefined },
  request: R,
) => Encoded<MerchantOrder> {
  return (ledger, { origin, idempotency }, request) =>
    once(ledger, idempotency, () => {
      const order = existingOrder(ledger, request.id);
      const change = rule(order, request, clock());
      if ("refused" in change) throw refusal("conflict", change.refused, { path: change.path });
      return merchantOrderView(apply(ledger, order, change), origin);
    });
}

/** Few orders have an adjustment in either state, and a search of the text finds them without parsing the rest. */
function withRefunds(ledger: LedgerContext, state: NonNullable<OrderQuery["refund"]>): number[] {
  const sql = "SELECT number, data -> 'adjustments' AS adjustments FROM orders WHERE instr(data, ?)";
  return rows<{ number: number; adjustments: string }>(ledger, sql, `"status":"${state}"`).flatMap((order) => {
    const { pending, unpaid } = refundStates(JSON.parse(order.adjustments));
    return (state === "pending" ? pending : unpaid.length) > 0 ? order.number : [];
  });
}

export function listOrders(ledger: LedgerContext, origin: string, query: OrderQuery): Page<MerchantOrder> {
  const filters: Filter[] = Object.entries({
    email: emailKey(query.email),
    status: query.status,
    platform: query.platform,
  }).flatMap(([column, value]) => (value ? { condition: `${column} = ?`, value } : []));
  filters.push({ condition: "coalesce(data -> 'test', 'false') = ?", value: query.test ?? "false" });
  if (query.pickup)
    filters.push({ condition: "(data -> 'pickup' IS NOT NULL) = ?", value: Number(query.pickup === "true") });
  if (query.location) filters.push({ condition: "data ->> '$.pickup.id' = ?", value: query.location });
  if (query.refund) {
    const value = JSON.stringify(withRefunds(ledger, query.refund));
    filters.push({ condition: "number IN (SELECT value FROM json_each(?))", value });
  }
  filters.push({ condition: "number < ?", value: Number(after(query)) || Number.MAX_SAFE_INTEGER });
  const all = withSearch(ledger, query, filters, rowLimit(query));
  const sql = `SELECT number, id FROM orders WHERE ${all.map(({ condition }) => condition).join(" AND ")} ORDER BY number DESC LIMIT ?`;
  const found = rows<{ number: number; id: string }>(ledger, sql, ...all.map(({ value }) => value), rowLimit(query));
  return pageFrom(
    found,
    query,
    ({ number }) => number,
    ({ id }) => getMerchantOrder(ledger, origin, id),
  );
}

export function listRevenue(ledger: LedgerContext, query: PageQuery): Page<PlatformRevenue> {
  const [platform = "", currency = ""] = after(query)?.split("\n") ?? [];
  const sql = "SELECT * FROM revenue WHERE (platform, currency) > (?, ?) ORDER BY platform, currency LIMIT ?";
  const found = rows<PlatformRevenue>(ledger, sql, platform, currency, rowLimit(query));
  return pageFrom(
    found,
    query,
    (entry) => `${entry.platform}\n${entry.currency}`,
    (entry) => entry,
  );
}
