import { MAX_TEXT_LENGTH } from "../../../contracts/limits.ts";
import type { ReturnRequest } from "../../../contracts/merchant/return-requests.ts";
import type { LineQuantity } from "../../../contracts/shopping/order.ts";
import type { Clock } from "./life.ts";
import { isRefundedInFull, type OrderLine, type OrderRecord, type StoredReturnRequest } from "./order.ts";

/** Each request alerts the merchant and stores a revision, so one order cannot make them without end. */
const MAX_REQUESTS = 5;

export interface ReturnWish {
  line_items: LineQuantity[];
  reason: string;
  /** How many requests the buyer's page showed. With more on the order, this one is from a second click or an old tab. */
  requests_seen: number;
}

/** How many of a line's units have come back or been asked about. */
function spokenFor({ return_requests = [] }: OrderRecord, line: OrderLine): number {
  const marks = return_requests.flatMap(({ line_items }) => line_items.filter(({ id }) => id === line.id));
  return Math.max(line.returned, ...marks.map(({ met_at }) => met_at));
}

/** The units that the buyer may still ask to return. */
export function returnable(order: OrderRecord): LineQuantity[] {
  const closed = order.test || order.erased || isRefundedInFull(order);
  if (closed || (order.return_requests?.length ?? 0) >= MAX_REQUESTS) return [];
  return order.lines
    .map((line) => ({ id: line.id, quantity: line.shipped - spokenFor(order, line) }))
    .filter(({ quantity }) => quantity > 0);
}

export function returnRequestsOf(order: OrderRecord): ReturnRequest[] {
  const returned = new Map(order.lines.map((line) => [line.id, line.returned]));
  return (order.return_requests ?? []).map(({ line_items, ...request }) => ({
    ...request,
    line_items: line_items.map(({ id, quantity }) => ({ id, quantity })),
    open: !isRefundedInFull(order) && line_items.some(({ id, met_at }) => (returned.get(id) ?? 0) < met_at),
  }));
}

/** The order with the request on it, or what to tell the buyer. */
export function askForReturn(
  order: OrderRecord,
  wish: ReturnWish,
  clock: Clock,
): { order: OrderRecord; request: StoredReturnRequest } | { refused: string } {
  const allowed = new Map(returnable(order).map(({ id, quantity }) => [id, quantity]));
  const wished = new Map(wish.line_items.map(({ id, quantity }) => [id, quantity]));
  const line_items = order.lines.flatMap((line) => {
    const quantity = wished.get(line.id) ?? 0;
    return quantity > 0 ? { id: line.id, quantity, met_at: spokenFor(order, line) + quantity } : [];
  });
  const reason = wish.reason.trim();
  if (wish.requests_seen !== (order.return_requests?.length ?? 0))
    return { refused: "The store already has a return request from you. It is under Updates." };
  if (allowed.size === 0) return { refused: "No further return can be asked for here. Please contact the store." };
  if (line_items.length === 0) return { refused: "Choose at least one item to return." };
  if (line_items.some(({ id, quantity }) => !Number.isInteger(quantity) || quantity > (allowed.get(id) ?? 0)))
    return { refused: "That is more than you have left to return. Check the quantities." };
  if (reason.length > MAX_TEXT_LENGTH) return { refused: `Shorten the reason to ${MAX_TEXT_LENGTH} characters.` };
  const requested_at = new Date(clock.now).toISOString();
  const request = { id: clock.newId("ret"), requested_at, line_items, reason: reason || undefined };
  return { order: { ...order, return_requests: [...(order.return_requests ?? []), request] }, request };
}
