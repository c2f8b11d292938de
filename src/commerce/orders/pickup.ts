import type { Collection, Readiness } from "../../../contracts/merchant/orders.ts";
import type { OrderPickup } from "../../../contracts/merchant/pickup/orders.ts";
import { PICKED_UP, READY_FOR_PICKUP } from "../../../contracts/shopping/order.ts";
import { type Clock, counted, type OrderChange, pick } from "./life.ts";
import { isRefundedInFull, type OrderLine, type OrderRecord, unshipped } from "./order.ts";

const NOT_A_PICKUP = { refused: "This order is not for pickup. Record a shipment instead." };

function uncollected(order: OrderRecord): (line: OrderLine) => number {
  return (line) => (line.digital || isRefundedInFull(order) ? 0 : unshipped(line));
}

function wasMadeReady({ events }: OrderRecord): boolean {
  return events.some(({ type }) => type === READY_FOR_PICKUP);
}

export function pickupOf(order: OrderRecord): OrderPickup | undefined {
  if (!order.pickup) return undefined;
  const { id: location_id, name, address } = order.pickup;
  const waiting = order.lines.some((line) => uncollected(order)(line) > 0);
  const handed = order.events.some(({ type }) => type === PICKED_UP);
  const status = waiting ? (wasMadeReady(order) ? "ready" : "preparing") : handed ? "collected" : "canceled";
  return { location_id, name, address, status };
}

/** Whether the present revision is the one that made the order ready. */
export function isJustReady({ ready_revision, revision }: OrderRecord): boolean {
  return ready_revision === revision;
}

export function makeReady(order: OrderRecord, { note }: Readiness, clock: Clock): OrderChange {
  if (!order.pickup) return NOT_A_PICKUP;
  const picked = pick(order, undefined, uncollected(order), "collect");
  if ("refused" in picked) return picked;
  if (wasMadeReady(order)) return { refused: "The order is already ready for pickup." };
  const event = {
    id: clock.newId("ful"),
    occurred_at: new Date(clock.now).toISOString(),
    type: READY_FOR_PICKUP,
    line_items: picked.units,
    description: note,
  };
  return { order: { ...order, events: [...order.events, event], ready_revision: order.revision + 1 } };
}

/** Collected units count as shipped and delivered, so returns, stock counts and erasure treat them alike. */
export function collect(order: OrderRecord, { line_items }: Collection, clock: Clock): OrderChange {
  if (!order.pickup) return NOT_A_PICKUP;
  const picked = pick(order, line_items, uncollected(order), "collect");
  if ("refused" in picked) return picked;
  const event = {
    id: clock.newId("ful"),
    occurred_at: new Date(clock.now).toISOString(),
    type: PICKED_UP,
    line_items: picked.units,
  };
  return { order: { ...counted(order, picked.units, "shipped"), events: [...order.events, event] } };
}
