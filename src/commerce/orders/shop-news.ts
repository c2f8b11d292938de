import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";
import type { ShopCancellation, ShopRefund, ShopShipment } from "../../../contracts/merchant/shop/news.ts";
import type { LineQuantity } from "../../../contracts/shopping/order.ts";
import { formatMoney, sum } from "../money.ts";
import { strictUri } from "../text.ts";
import { type Clock, cancel, deliver, refundUnits, settleRefund, ship } from "./life.ts";
import { type OrderRecord, refunded, statusOf, unshipped } from "./order.ts";

/** What one piece of news does to an order, and what the merchant must be told of it. */
export interface Effect {
  order: OrderRecord;
  trouble?: string | undefined;
}

const FROM_SHOP = /^[a-z]+_shop(paid)?_/;
const PAID_BY_SHOP = "adj_shoppaid_";

/** Whether an event or adjustment came from the shop, which must then never hear of it from the store. */
export function isFromShop(id: string): boolean {
  return FROM_SHOP.test(id);
}

export function isPaidByShop(id: string): boolean {
  return id.startsWith(PAID_BY_SHOP);
}

/**
 * Ids that follow from the news alone. A store restored from an older backup acts on the same news again, and the
 * processor, which makes one refund for each id, then pays nothing twice.
 */
function clockFor({ id }: OrderRecord, key: string, now: number, mark = "shop"): Clock {
  let count = 0;
  const digest = (): string => bytesToHex(sha256(utf8ToBytes(JSON.stringify([id, key, count++])))).slice(0, 32);
  return { now, newId: (prefix) => `${prefix}_${mark}_${digest()}` };
}

/** A parcel is told of again as it gains a tracking number and arrives, so this may be applied any number of times. */
export function shipmentEffect(before: OrderRecord, shipment: ShopShipment, now: number): Effect {
  const { id, line_items, delivered, ...tracking } = shipment;
  const key = `shipment ${id}`;
  const eventId = clockFor(before, key, now).newId("ful");
  let order = before;
  if (!order.events.some((event) => event.id === eventId)) {
    const change = ship(order, { id: order.id, line_items, ...tracking }, clockFor(order, key, now));
    if ("refused" in change) {
      const restated = !line_items && order.lines.some(({ shipped }) => shipped > 0);
      const trouble = `The shop has shipped what the store no longer owes the buyer. ${change.refused} Check whether the parcel can be stopped.`;
      return { order, trouble: restated ? undefined : trouble };
    }
    order = change.order;
  }
  const parcel = order.events.find((event) => event.id === eventId);
  const link = tracking.tracking_url && strictUri(tracking.tracking_url);
  const known = order.events.some(
    (event) =>
      (!tracking.tracking_number || event.tracking_number === tracking.tracking_number) &&
      (!link || event.tracking_url === link),
  );
  if (parcel && !known && !order.erased) {
    // Events are only ever added, so tracking that comes later is an event of its own.
    const id = clockFor(order, `${key} ${order.events.length}`, now).newId("ful");
    const occurred_at = new Date(now).toISOString();
    const event = { ...parcel, ...tracking, tracking_url: link, id, occurred_at, type: "in_transit" };
    order = { ...order, events: [...order.events, event] };
  }
  if (!delivered) return { order };
  const arrival = deliver(order, { id: order.id, shipment_id: eventId }, clockFor(order, `${key} delivered`, now));
  return { order: "refused" in arrival ? order : arrival.order };
}

export function cancellationEffect(
  order: OrderRecord,
  { id, line_items, reason }: ShopCancellation,
  now: number,
): Effect {
  const change = cancel(order, { id: order.id, line_items, reason }, clockFor(order, `cancellation ${id}`, now));
  if (!("refused" in change)) return { order: change.order };
  const restated = statusOf(order) === "canceled" || (!line_items && order.lines.some(({ canceled }) => canceled > 0));
  const trouble = `The shop has canceled what cannot be canceled. ${change.refused} No money moved: if the buyer is owed some, refund it.`;
  return { order, trouble: restated ? undefined : trouble };
}

/** Splits a refund's units into those that never left and those that come back. */
function unitsTakenBack(
  order: OrderRecord,
  asked: readonly LineQuantity[],
): Record<"canceled" | "returned", LineQuantity[]> {
  const split = order.lines.map((line) => {
    const quantity = sum(asked.filter(({ id }) => id === line.id).map((unit) => unit.quantity));
    const canceled = Math.min(quantity, unshipped(line));
    return { id: line.id, canceled, returned: Math.min(quantity - canceled, line.shipped - line.returned) };
  });
  const units = (part: "canceled" | "returned"): LineQuantity[] =>
    split.map((line) => ({ id: line.id, quantity: line[part] })).filter(({ quantity }) => quantity > 0);
  return { canceled: units("canceled"), returned: units("returned") };
}

export function refundEffect(order: OrderRecord, refund: ShopRefund, now: number, locale: string): Effect {
  const { id, amount, line_items = [], reason, paid_out } = refund;
  const money = (minor: number): string => formatMoney(minor, order.currency, locale);
  const left = order.total - refunded(order);
  const opening = `The shop has recorded a refund of ${money(amount)}`;
  if (left === 0) {
    const trouble = `${opening} and says that it paid it, but the store had refunded the order in full. Check that the buyer was not paid twice.`;
    return { order, trouble: paid_out ? trouble : undefined };
  }
  const named = order.lines.filter((line) => line_items.some((unit) => unit.id === line.id));
  if (!paid_out && named.length > 0 && named.every(({ credited, quantity }) => credited === quantity)) {
    return { order, trouble: `${opening} for items that the store has refunded already, so no more money moved.` };
  }
  const clock = clockFor(order, `refund ${id}`, now, paid_out ? "shoppaid" : "shop");
  const after = refundUnits(order, { ...unitsTakenBack(order, line_items), amount, reason }, clock);
  return {
    order: paid_out ? settleRefund(after, after.adjustments.at(-1)?.id ?? "", undefined) : after,
    trouble:
      amount > left ? `${opening}, but only ${money(left)} of the payment was left, so that was refunded.` : undefined,
  };
}
