import type { Basket } from "../../commerce/baskets/basket.ts";
import { consentView } from "../../commerce/baskets/consent.ts";
import { type Owner, STOREFRONT, UNVERIFIED } from "../../commerce/callers.ts";
import { type OrderRecord, orderFrom, refunded, statusOf } from "../../commerce/orders/order.ts";
import { returnRequestsOf } from "../../commerce/orders/return-requests.ts";
import { withRefundDetails } from "../../commerce/tax/refunds.ts";
import { returnUses } from "../catalog/discount-uses.ts";
import { forgetSales, recordSales, recordShipments } from "../catalog/sales.ts";
import type { LedgerContext } from "../context.ts";
import { archive } from "../history.ts";
import { saveDetailsOf } from "../identity/accounts.ts";
import { newId, newSecret } from "../ids.ts";
import { clearAlert } from "../outbox/alerts.ts";
import { announce, queueRefund } from "../outbox/queue.ts";
import { queueShopOrder, queueShopUpdates } from "../shop/order-queue.ts";
import { record, run, scalar } from "../storage.ts";
import { getSettings, storeOf } from "../store/settings.ts";
import { type Stub, unpackOrder, whole } from "./packs.ts";
import { queueTaxRecords } from "./tax-records.ts";

const FIRST_ORDER_NUMBER = 1001;

/** The form in which email addresses are stored for searching. */
export function emailKey(email: string | undefined): string | null {
  return email?.trim().toLowerCase() || null;
}

export function readOrder(ledger: LedgerContext, id: string): OrderRecord | undefined {
  const stored = record<OrderRecord | Stub>(ledger, "SELECT data FROM orders WHERE id = ?", id);
  return stored && whole(ledger, id, stored);
}

export function orderAt(ledger: LedgerContext, id: string, revision: number): OrderRecord | undefined {
  const order = readOrder(ledger, id);
  if (order?.revision === revision) return order;
  return record<OrderRecord>(ledger, "SELECT data FROM history WHERE id = ? AND revision = ?", id, revision);
}

/** The platform that an order is listed and counted under. */
function creditedTo({ platform, unverified }: Owner): string {
  return unverified ? UNVERIFIED : platform;
}

/** Anyone can name a platform. A sandbox takes the name on trust, since its ready-made agents have no keys. */
function ownerOfOrder(ledger: LedgerContext, { owner, payment }: Basket): Owner {
  const proven = owner.authenticated || payment?.authenticated || owner.platform === STOREFRONT;
  return proven || storeOf(ledger).sandbox ? owner : { ...owner, unverified: true };
}

function countRevenue(
  ledger: LedgerContext,
  { owner, currency }: OrderRecord,
  orders: number,
  total: number,
  refunds: number,
): void {
  const sql = `INSERT INTO revenue VALUES (?, ?, ?, ?, ?) ON CONFLICT DO UPDATE
    SET orders = orders + excluded.orders, total = total + excluded.total, refunded = refunded + excluded.refunded`;
  run(ledger, sql, creditedTo(owner), currency, orders, total, refunds);
}

export function placeOrder(ledger: LedgerContext, checkout: Basket, payment: OrderRecord["payment"]): OrderRecord {
  const { buyer, consent } = checkout.draft;
  const order = orderFrom(
    { ...checkout, owner: ownerOfOrder(ledger, checkout) },
    {
      id: newId("ord"),
      secret: newSecret(),
      number: scalar(ledger, "SELECT max(number) + 1 AS value FROM orders") ?? FIRST_ORDER_NUMBER,
      payment,
      buyer: { ...buyer, consent: consentView(getSettings(ledger).consent, consent) },
      created_at: Date.now(),
    },
  );
  const values = [
    order.number,
    order.id,
    statusOf(order),
    creditedTo(order.owner),
    emailKey(buyer?.email),
    JSON.stringify(order),
  ];
  run(ledger, "INSERT INTO orders VALUES (?, ?, ?, ?, ?, ?)", ...values);
  recordSales(ledger, order);
  saveDetailsOf(ledger, order);
  countRevenue(ledger, order, 1, order.total, 0);
  queueTaxRecords(ledger, undefined, order);
  queueShopOrder(ledger, order);
  announce(ledger, order);
  return order;
}

/** Stores an order's next revision with all that follows from it: events, webhooks and refunds to make. */
export function changeOrder(ledger: LedgerContext, before: OrderRecord, changed: OrderRecord): OrderRecord {
  const order = { ...withRefundDetails(changed), revision: before.revision + 1, updated_at: Date.now() };
  unpackOrder(ledger, before.id);
  archive(ledger, "orders", before.id, before.revision);
  run(ledger, "UPDATE orders SET status = ?, data = ? WHERE id = ?", statusOf(order), JSON.stringify(order), order.id);
  if (statusOf(order) === "canceled" && statusOf(before) !== "canceled") returnUses(ledger, order.checkout_id);
  recordShipments(ledger, before, order);
  const refunds = refunded(order) - refunded(before);
  if (refunds !== 0) countRevenue(ledger, order, 0, 0, refunds);
  for (const { id, type } of order.adjustments.slice(before.adjustments.length)) {
    if (type === "refund") queueRefund(ledger, order, id);
  }
  for (const { id, open } of returnRequestsOf(order)) if (!open) clearAlert(ledger, "return_requested", id);
  queueTaxRecords(ledger, before, order);
  queueShopUpdates(ledger, before, order);
  announce(ledger, order);
  return order;
}

/** Takes an order out of the books. Nobody is told, so it is no new revision. */
export function markAsTest(ledger: LedgerContext, order: OrderRecord): void {
  unpackOrder(ledger, order.id);
  run(ledger, "UPDATE orders SET data = ? WHERE id = ?", JSON.stringify({ ...order, test: true }), order.id);
  forgetSales(ledger, order);
  countRevenue(ledger, order, -1, -order.total, -refunded(order));
  run(ledger, "DELETE FROM revenue WHERE platform = ? AND orders = 0", creditedTo(order.owner));
}
