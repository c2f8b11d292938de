import * as v from "valibot";
import { split, sum, toDecimal } from "../../commerce/money.ts";
import type { OrderUpdate, Sale } from "../connector.ts";
import { type Api, unlessRefused } from "./api.ts";
import { LINE_KEY, markOf, type OrderItem, ShopOrder } from "./order-record.ts";
import { escaped, metaText, minorUnits, Words } from "./values.ts";

export const Notes = v.array(v.object({ note: Words, customer_note: v.boolean() }));

function itemFor(order: ShopOrder, lineId: string | undefined): OrderItem | undefined {
  if (lineId === undefined) return order.shipping_lines[0];
  return order.line_items.find(({ meta_data }) => metaText(meta_data, LINE_KEY) === lineId);
}

/** A refund by line and by the shop's own rates, so that its tax reports stay right. */
function refundedItems(order: ShopOrder, { order: { refund_details, currency } }: Sale, id: string): object[] {
  return (refund_details?.find((detail) => detail.id === id)?.parts ?? []).flatMap(({ line_id, amount }) => {
    const item = itemFor(order, line_id);
    if (!item) return [];
    const weights = [item, ...item.taxes].map(({ total }) => Math.max(0, minorUnits(total, currency)));
    const [net, ...taxes] = split(amount, weights).map((part) => Number(toDecimal(part, currency)));
    const refund_tax = item.taxes.map((tax, index) => ({ id: tax.id, refund_total: taxes[index] }));
    return { id: item.id, quantity: 0, refund_total: net, refund_tax };
  });
}

function sentenceOf(update: OrderUpdate, { record: { lines, currency } }: Sale): string {
  const units = update.line_items
    .map(({ id, quantity }) => `${quantity} × ${lines.find((line) => line.id === id)?.title ?? id}`)
    .join(", ");
  if (update.type === "shipment")
    return [`Shipped: ${units}.`, update.carrier, update.tracking_number, update.tracking_url]
      .filter(Boolean)
      .join(" ");
  const fact =
    update.type === "refund"
      ? `Refunded ${toDecimal(update.amount, currency)} ${currency}.`
      : `${update.type === "return" ? "Returned" : "Canceled"}: ${units}.`;
  return [fact, update.reason].filter(Boolean).join(" ");
}

/** Records in the shop what happened in the store, once. `api_refund: false` keeps the shop from moving money. */
export async function record(api: Api, reference: string, update: OrderUpdate, sale: Sale): Promise<{ done: true }> {
  const path = `orders/${reference}`;
  const { currency } = sale.record;
  const order = await unlessRefused(api.rest("GET", path, ShopOrder));
  // The merchant has deleted it, so there is nowhere to record anything.
  if (!order || order.status === "trash") return { done: true };
  const mark = markOf(update.id);
  const text = `${escaped(sentenceOf(update, sale))} ${mark}`;
  if (order.refunds.some(({ reason }) => reason.includes(mark))) return { done: true };
  const refund = (amount: number, line_items: object[], api_restock: boolean): Promise<unknown> => {
    const body = { amount: toDecimal(amount, currency), reason: text, line_items, api_refund: false, api_restock };
    return api.rest("POST", `${path}/refunds`, v.unknown(), {}, body);
  };
  const left = sum([order, ...order.refunds].map(({ total }) => minorUnits(total, currency)));
  const open = !["cancelled", "refunded"].includes(order.status);

  if (update.type === "refund" && left > 0) {
    await refund(
      Math.min(update.amount, left),
      update.amount > left ? [] : refundedItems(order, sale, update.id),
      false,
    );
  } else if (update.type === "cancellation" && !update.whole && open && left > 0) {
    // A refund of units and no money is how WooCommerce takes them off an order and puts them back in stock.
    const items = update.line_items.flatMap(({ id, quantity }) => {
      const item = itemFor(order, id);
      return item ? { id: item.id, quantity, refund_total: 0 } : [];
    });
    await refund(0, items, true);
  } else {
    const notes = await api.rest("GET", `${path}/notes`, Notes);
    if (notes.some(({ note }) => note.includes(mark))) return { done: true };
    const status = update.type === "shipment" ? "completed" : "cancelled";
    if (open && "whole" in update && update.whole) await api.rest("PUT", path, v.unknown(), {}, { status });
    await api.rest("POST", `${path}/notes`, v.unknown(), {}, { note: text });
  }
  return { done: true };
}
