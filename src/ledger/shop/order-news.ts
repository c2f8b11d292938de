import type { OrderNews, ShopRefund } from "../../../contracts/merchant/shop/news.ts";
import { type OrderRecord, refundAmount, refunded } from "../../commerce/orders/order.ts";
import { cancellationEffect, type Effect, refundEffect, shipmentEffect } from "../../commerce/orders/shop-news.ts";
import type { LedgerContext } from "../context.ts";
import { changeOrder, readOrder } from "../orders/records.ts";
import { isFromProcessor } from "../orders/refunds.ts";
import { raiseAlert } from "../outbox/alerts.ts";
import { getSettings } from "../store/settings.ts";
import { readShopOrder, rereadProducts, writeShopOrder } from "./records.ts";

const TAKEN_AS_PAID =
  "The shop has recorded a refund of the very amount that its cancellation gave back, so no more money moved. If it was meant as a second refund, make it in the store.";

/** Whether a refund could be the shop's record of what a cancellation gave back. */
function isForCanceled({ lines }: OrderRecord, { line_items = [] }: ShopRefund): boolean {
  return line_items.every(({ id, quantity }) => lines.some((line) => line.id === id && line.canceled >= quantity));
}

/**
 * Acts once on each thing that the shop says of an order, and returns whether the order is one that went there.
 * Nothing is restocked here: the shop decides that, and its next count says so. Call it inside a transaction.
 */
export function applyOrderNews(ledger: LedgerContext, news: OrderNews): boolean {
  const sent = readShopOrder(ledger, "order_id", news.order_id);
  const found = sent && readOrder(ledger, news.order_id);
  if (!sent || !found || found.test) return false;
  let order: OrderRecord = found;
  const seen = new Set(sent.seen);
  const credits = [...(sent.credits ?? [])];
  const now = Date.now();
  const act = (key: string, { order: after, trouble }: Effect): void => {
    if (after !== order) order = changeOrder(ledger, order, after);
    const details = { message: `Order ${order.number}: ${trouble}`, order_id: order.id };
    if (trouble && !seen.has(key)) raiseAlert(ledger, "shop_news", `${order.id} ${key}`, details);
    seen.add(key);
  };

  for (const shipment of news.shipments ?? []) act(`shipment ${shipment.id}`, shipmentEffect(order, shipment, now));
  // Refunds go before cancellations, which give back only what is then left.
  for (const refund of news.refunds ?? []) {
    const key = `refund ${refund.id}`;
    if (seen.has(key)) continue;
    const credit = refund.paid_out || !isForCanceled(order, refund) ? -1 : credits.indexOf(refund.amount);
    const twin = order.adjustments.find(
      (entry) =>
        refund.paid_out && isFromProcessor(entry.id) && !seen.has(entry.id) && refundAmount(entry) === refund.amount,
    );
    if (credit >= 0) credits.splice(credit, 1);
    if (twin) seen.add(twin.id);
    const doubtful = credit >= 0 && !refund.line_items && refunded(order) < order.total;
    const known = { order, trouble: doubtful ? TAKEN_AS_PAID : undefined };
    act(key, twin || credit >= 0 ? known : refundEffect(order, refund, now, getSettings(ledger).locale));
  }
  for (const cancellation of news.cancellations ?? []) {
    const key = `cancellation ${cancellation.id}`;
    if (seen.has(key)) continue;
    const before = refunded(order);
    act(key, cancellationEffect(order, cancellation, now));
    if (refunded(order) > before) credits.push(refunded(order) - before);
  }
  if (seen.size > sent.seen.length) writeShopOrder(ledger, { ...sent, seen: [...seen], credits });
  if (order.adjustments.length > found.adjustments.length) rereadProducts(ledger, order.lines);
  return true;
}
