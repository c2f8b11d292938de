import type { OrderRecord } from "../../commerce/orders/order.ts";
import { isFromShop } from "../../commerce/orders/shop-news.ts";
import { isSandbox } from "../../env.ts";
import { hasTestKey } from "../../payments/stripe.ts";
import { isLoopback } from "../../protocol/safe-fetch.ts";
import { awaitSource } from "../catalog/sales.ts";
import type { LedgerContext } from "../context.ts";
import { queueTask } from "../outbox/queue.ts";
import { getSettings } from "../store/settings.ts";
import { linkOf, readShopOrder, SHOP, writeShopOrder } from "./records.ts";

function isOnTrial({ env }: LedgerContext): boolean {
  return isSandbox(env) || hasTestKey(env);
}

/** A warehouse ships what reaches it, so an order that no real money paid for goes there only if the merchant asks. */
export function withholdsTestOrders(ledger: LedgerContext): boolean {
  const link = linkOf(ledger);
  if (!link || !isOnTrial(ledger)) return false;
  return !(getSettings(ledger).shop?.test_orders ?? isLoopback(new URL(link.url)));
}

/** Call it in the transaction that places the order. */
export function queueShopOrder(ledger: LedgerContext, order: OrderRecord): void {
  // A pickup gets here only if the shop was connected while it was being paid for.
  if (order.pickup) return;
  if (!linkOf(ledger)?.abilities.includes("order") || withholdsTestOrders(ledger)) return;
  writeShopOrder(ledger, { order_id: order.id, test: isOnTrial(ledger), seen: [] });
  awaitSource(ledger, order);
  queueTask(ledger, order, "shop", order.id, SHOP);
}

/** The ids of all that the shop is to hear of: a refund once its money has moved, and nothing that came from the shop. */
function reportable({ adjustments, events }: OrderRecord): string[] {
  return [
    ...events.filter(({ type }) => type === "shipped"),
    ...adjustments.filter(
      ({ type, status }) => ["refund", "cancellation", "return"].includes(type) && status === "completed",
    ),
  ].flatMap(({ id }) => (isFromShop(id) ? [] : id));
}

export function queueShopUpdates(ledger: LedgerContext, before: OrderRecord, order: OrderRecord): void {
  const sent = linkOf(ledger) && readShopOrder(ledger, "order_id", order.id);
  if (!sent || sent.withheld) return;
  const told = new Set(reportable(before));
  for (const id of reportable(order)) if (!told.has(id)) queueTask(ledger, order, "shop", id, SHOP);
}
