import type { Basket } from "../commerce/basket.ts";
import { consentView } from "../commerce/consent.ts";
import { type OrderRecord, orderFrom, refunded, statusOf } from "../commerce/order.ts";
import { type Books, figure, record, run } from "./books.ts";
import { archive } from "./history.ts";
import { newId, newSecret } from "./ids.ts";
import { announce, queueRefund } from "./outbox.ts";
import { getSettings } from "./store.ts";

const FIRST_ORDER_NUMBER = 1001;

/** The form in which email addresses are stored for searching. */
export function emailKey(email: string | undefined): string | null {
  return email?.trim().toLowerCase() || null;
}

export function readOrder(books: Books, id: string): OrderRecord | undefined {
  return record<OrderRecord>(books, "SELECT data FROM orders WHERE id = ?", id);
}

export function orderAt(books: Books, id: string, revision: number): OrderRecord | undefined {
  const order = readOrder(books, id);
  if (order?.revision === revision) return order;
  return record<OrderRecord>(books, "SELECT data FROM history WHERE id = ? AND revision = ?", id, revision);
}

function countRevenue(
  books: Books,
  { owner, currency }: OrderRecord,
  orders: number,
  total: number,
  refunds: number,
): void {
  const sql = `INSERT INTO revenue VALUES (?, ?, ?, ?, ?) ON CONFLICT DO UPDATE
    SET orders = orders + excluded.orders, total = total + excluded.total, refunded = refunded + excluded.refunded`;
  run(books, sql, owner.platform, currency, orders, total, refunds);
}

export function placeOrder(books: Books, checkout: Basket, payment: OrderRecord["payment"]): OrderRecord {
  const { buyer, consent } = checkout.draft;
  const order = orderFrom(checkout, {
    id: newId("ord"),
    secret: newSecret(),
    number: figure(books, "SELECT max(number) + 1 AS value FROM orders") ?? FIRST_ORDER_NUMBER,
    payment,
    buyer: { ...buyer, consent: consentView(getSettings(books).consent, consent) },
    created_at: Date.now(),
  });
  const values = [
    order.number,
    order.id,
    statusOf(order),
    order.owner.platform,
    emailKey(buyer?.email),
    JSON.stringify(order),
  ];
  run(books, "INSERT INTO orders VALUES (?, ?, ?, ?, ?, ?)", ...values);
  countRevenue(books, order, 1, order.total, 0);
  announce(books, order);
  return order;
}

/** Stores an order's next revision with all that follows from it: events, webhooks and refunds to make. */
export function changeOrder(books: Books, before: OrderRecord, changed: OrderRecord): OrderRecord {
  const order = { ...changed, revision: before.revision + 1, updated_at: Date.now() };
  archive(books, "orders", before.id, before.revision);
  run(books, "UPDATE orders SET status = ?, data = ? WHERE id = ?", statusOf(order), JSON.stringify(order), order.id);
  const refunds = refunded(order) - refunded(before);
  if (refunds !== 0) countRevenue(books, order, 0, 0, refunds);
  for (const { id, type } of order.adjustments.slice(before.adjustments.length)) {
    if (type === "refund") queueRefund(books, order, id);
  }
  announce(books, order);
  return order;
}
