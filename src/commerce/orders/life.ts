import type { Arrival, Cancellation, Refund, Return, Shipment } from "../../../contracts/merchant/orders.ts";
import type { Adjustment, LineQuantity } from "../../../contracts/shopping/order.ts";
import { scale, sum } from "../money.ts";
import { type Parts, withRefundDetails } from "../tax/refunds.ts";
import { strictUri } from "../text.ts";
import { type OrderLine, type OrderRecord, refunded, statusOf, unshipped } from "./order.ts";

export interface Restock {
  variant_id: string;
  quantity: number;
}

/** The order after a change and the stock that it frees, or why the change cannot be made. */
export type OrderChange = { order: OrderRecord; restock?: Restock[] } | { refused: string; path?: string };

export interface Clock {
  now: number;
  newId(prefix: string): string;
}

type Picked = { units: LineQuantity[] } | { refused: string; path?: string };

/** The units asked for, or with none asked for all that `limit` allows. */
export function pick(
  order: OrderRecord,
  asked: LineQuantity[] | undefined,
  limit: (line: OrderLine) => number,
  verb: string,
): Picked {
  const left = new Map(order.lines.map((line) => [line.id, limit(line)]));
  const units = asked ?? [...left].map(([id, quantity]) => ({ id, quantity })).filter(({ quantity }) => quantity > 0);
  if (units.length === 0) return { refused: `The order has nothing left to ${verb}.` };
  for (const [index, { id, quantity }] of units.entries()) {
    const allowed = left.get(id);
    if (allowed === undefined) return { refused: `The order has no line "${id}".`, path: `$.line_items[${index}].id` };
    if (quantity > allowed)
      return { refused: `Line ${id} has ${allowed} left to ${verb}.`, path: `$.line_items[${index}].quantity` };
    left.set(id, allowed - quantity);
  }
  return { units };
}

function unitsOf(line: OrderLine, units: readonly LineQuantity[]): number {
  return sum(units.filter(({ id }) => id === line.id).map(({ quantity }) => quantity));
}

export function counted(
  order: OrderRecord,
  units: readonly LineQuantity[],
  count: "shipped" | "canceled" | "returned" | "credited",
): OrderRecord {
  return { ...order, lines: order.lines.map((line) => ({ ...line, [count]: line[count] + unitsOf(line, units) })) };
}

function adjusted(order: OrderRecord, clock: Clock, adjustment: Omit<Adjustment, "id" | "occurred_at">): OrderRecord {
  const entry = { id: clock.newId("adj"), occurred_at: new Date(clock.now).toISOString(), ...adjustment };
  return { ...order, adjustments: [...order.adjustments, entry] };
}

/** Adds a pending refund, never for more than is left of what was paid. `parts` names the lines that it is for. */
function withRefund(
  order: OrderRecord,
  clock: Clock,
  wanted: number,
  description: string | undefined,
  parts: Parts = new Map(),
): OrderRecord {
  const amount = Math.min(wanted, order.total - refunded(order));
  if (amount <= 0) return order;
  const after = adjusted(order, clock, {
    type: "refund",
    status: "pending",
    totals: [{ type: "total", amount: -amount }],
    description,
  });
  return withRefundDetails(after, parts);
}

/** Taken as a difference of running totals, so that a line given back unit by unit adds up to exactly what was paid. */
function worth(order: OrderRecord, units: readonly LineQuantity[]): Parts {
  return new Map(
    order.lines.map((line) => [
      line.id,
      scale(line.paid, line.credited + unitsOf(line, units), line.quantity) -
        scale(line.paid, line.credited, line.quantity),
    ]),
  );
}

function takenBack(
  order: OrderRecord,
  clock: Clock,
  type: "cancellation" | "return",
  units: LineQuantity[],
  description: string | undefined,
): OrderRecord {
  const line_items = units.map(({ id, quantity }) => ({ id, quantity: -quantity }));
  return adjusted(counted(order, units, type === "return" ? "returned" : "canceled"), clock, {
    type,
    status: "completed",
    line_items,
    description,
  });
}

function restockOf(order: OrderRecord, units: readonly LineQuantity[]): Restock[] {
  return order.lines
    .map((line) => ({ variant_id: line.variant_id, quantity: unitsOf(line, units) }))
    .filter(({ quantity }) => quantity > 0);
}

export function ship(order: OrderRecord, { id: _order, line_items, ...tracking }: Shipment, clock: Clock): OrderChange {
  const isCollected = (line: OrderLine): boolean => order.pickup !== undefined && !line.digital;
  const picked = pick(order, line_items, (line) => (isCollected(line) ? 0 : unshipped(line)), "ship");
  if ("refused" in picked && order.pickup)
    return { refused: `The buyer collects this order at ${order.pickup.name}. Mark it as ready, then as collected.` };
  if ("refused" in picked) return picked;
  const event = {
    id: clock.newId("ful"),
    occurred_at: new Date(clock.now).toISOString(),
    type: "shipped",
    line_items: picked.units,
    ...tracking,
    tracking_url: tracking.tracking_url && strictUri(tracking.tracking_url),
  };
  return {
    order: {
      ...counted(order, picked.units, "shipped"),
      events: [...order.events, event],
      in_transit: [...order.in_transit, event.id],
    },
  };
}

export function deliver(order: OrderRecord, { shipment_id }: Arrival, clock: Clock): OrderChange {
  const arrived = order.in_transit.filter((id) => shipment_id === undefined || id === shipment_id);
  if (arrived.length === 0) return { refused: "The order has no such parcel under way." };
  const deliveries = order.events
    .filter(({ id }) => arrived.includes(id))
    .map((shipment) => ({
      ...shipment,
      id: clock.newId("ful"),
      occurred_at: new Date(clock.now).toISOString(),
      type: "delivered",
    }));
  return {
    order: {
      ...order,
      events: [...order.events, ...deliveries],
      in_transit: order.in_transit.filter((id) => !arrived.includes(id)),
    },
  };
}

export function cancel(order: OrderRecord, { line_items, reason }: Cancellation, clock: Clock): OrderChange {
  const picked = pick(order, line_items, unshipped, "cancel");
  if ("refused" in picked) return picked;
  const { units } = picked;
  const after = counted(takenBack(order, clock, "cancellation", units, reason), units, "credited");
  const parts = worth(order, units);
  const owed = statusOf(after) === "canceled" ? order.total : sum([...parts.values()]);
  return { order: withRefund(after, clock, owed, undefined, parts), restock: restockOf(order, units) };
}

/** An agent or a buyer may cancel only an order of which nothing has left. */
export function cancelBeforeShipment(order: OrderRecord, request: Cancellation, clock: Clock): OrderChange {
  const status = statusOf(order);
  if (status === "unfulfilled") return cancel(order, request, clock);
  if (status === "canceled") return { refused: "The order is already canceled." };
  return { refused: `The order has ${order.pickup ? "been handed over" : "shipped"}. Ask the store about a return.` };
}

export function refund(order: OrderRecord, { amount, reason }: Refund, clock: Clock): OrderChange {
  const left = order.total - refunded(order);
  if (left === 0) return { refused: "The order has nothing left to refund." };
  if (amount !== undefined && amount > left)
    return { refused: `Only ${left} minor units are left to refund.`, path: "$.amount" };
  return { order: withRefund(order, clock, amount ?? left, reason) };
}

export function takeReturn(order: OrderRecord, request: Return, clock: Clock): OrderChange {
  const picked = pick(order, request.line_items, (line) => line.shipped - line.returned, "return");
  if ("refused" in picked) return picked;
  const { units } = picked;
  const after = takenBack(order, clock, "return", units, request.reason);
  const parts = worth(order, units);
  return {
    order: request.refund
      ? withRefund(counted(after, units, "credited"), clock, sum([...parts.values()]), undefined, parts)
      : after,
    restock: request.restock ? restockOf(order, units) : [],
  };
}

/** A refund of a given amount, with the units that it is for. */
export function refundUnits(
  order: OrderRecord,
  {
    canceled,
    returned,
    amount,
    reason,
  }: Record<"canceled" | "returned", LineQuantity[]> & { amount: number; reason?: string | undefined },
  clock: Clock,
): OrderRecord {
  const units = [...canceled, ...returned];
  const calledOff = canceled.length > 0 ? takenBack(order, clock, "cancellation", canceled, undefined) : order;
  const after = returned.length > 0 ? takenBack(calledOff, clock, "return", returned, undefined) : calledOff;
  return withRefund(counted(after, units, "credited"), clock, amount, reason, worth(order, units));
}

/** Records the processor's word on a refund. */
export function settleRefund(order: OrderRecord, id: string, failure: string | undefined): OrderRecord {
  const outcome =
    failure === undefined ? { status: "completed" as const } : { status: "failed" as const, description: failure };
  return {
    ...order,
    adjustments: order.adjustments.map((adjustment) =>
      adjustment.id === id ? { ...adjustment, ...outcome } : adjustment,
    ),
  };
}
