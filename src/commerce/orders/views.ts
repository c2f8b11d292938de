import type { MerchantOrder } from "../../../contracts/merchant/orders.ts";
import type { Settings } from "../../../contracts/merchant/settings.ts";
import { ORDER } from "../../../contracts/shopping/capabilities.ts";
import type { Adjustment, Expectation, Order, OrderLineItem } from "../../../contracts/shopping/order.ts";
import { daysOf } from "../addresses/delivery-dates.ts";
import { itemOf, lineTotals, orderLabel } from "../baskets/views.ts";
import { addressInLine, PICKUP, type PickupPoint } from "../locations/pickup.ts";
import { formatMoney } from "../money.ts";
import { buyerLink, envelope } from "../store-info.ts";
import { taxIn } from "../tax/amounts.ts";
import { refundDetails, taxDetailOf } from "../tax/refunds.ts";
import { isRefundedInFull, type OrderLine, type OrderRecord, refunded, statusOf } from "./order.ts";
import { isJustReady, pickupOf } from "./pickup.ts";
import { returnRequestsOf } from "./return-requests.ts";

function lineStatus(total: number, fulfilled: number): OrderLineItem["status"] {
  if (total === 0) return "removed";
  if (fulfilled === total) return "fulfilled";
  return fulfilled > 0 ? "partial" : "processing";
}

function lineView(line: OrderLine): OrderLineItem {
  const total = line.quantity - line.canceled;
  return {
    id: line.id,
    item: itemOf(line),
    quantity: { original: line.quantity, total, fulfilled: line.shipped },
    totals: lineTotals(line),
    status: lineStatus(total, line.shipped),
  };
}

function pickupExpectation(pickup: PickupPoint): Omit<Expectation, "line_items"> {
  const { id, name, address, pickup_time, pickup_instructions } = pickup;
  const description = [`Pickup at ${name}`, pickup_time, pickup_instructions].filter(Boolean).join("\n");
  return { id: PICKUP, method_type: PICKUP, destination: address, location_id: id, description };
}

function expectations({ lines, destination, shipping, pickup }: OrderRecord): Expectation[] {
  const due = (digital: boolean): Expectation["line_items"] =>
    lines
      .filter((line) => line.digital === digital && line.quantity > line.canceled)
      .map((line) => ({ id: line.id, quantity: line.quantity - line.canceled }));
  const dates = shipping?.dates && `expected ${daysOf(shipping.dates).join(" to ")}`;
  const details = [shipping?.description, dates].filter(Boolean).join(", ");
  const description = shipping && [shipping.title, details].filter(Boolean).join(": ");
  return [
    pickup
      ? { ...pickupExpectation(pickup), line_items: due(false) }
      : { id: "parcel", line_items: due(false), method_type: "shipping", destination: destination ?? {}, description },
    { id: "digital", line_items: due(true), method_type: "digital", destination: {} },
  ].filter(({ line_items }) => line_items.length > 0);
}

/** UCP allows no negative `tax` row in `totals`, so a refund's tax stands beside them. */
function adjustmentsOf(order: OrderRecord): Adjustment[] {
  const taxes = new Map(refundDetails(order).map(({ id, rates }) => [id, taxIn(rates)]));
  return order.adjustments.map((adjustment) => {
    const tax = taxes.get(adjustment.id);
    return tax ? { ...adjustment, tax: -tax } : adjustment;
  });
}

/** The buyer is not to wait for goods that were refunded in full. The merchant may still cancel them, to restock. */
function asOwed(order: OrderRecord): OrderRecord {
  if (!isRefundedInFull(order)) return order;
  return { ...order, lines: order.lines.map((line) => ({ ...line, canceled: line.quantity - line.shipped })) };
}

function facts(order: OrderRecord, origin: string): Omit<Order, "ucp" | "line_items" | "messages"> {
  return {
    id: order.id,
    label: orderLabel(order.number),
    checkout_id: order.checkout_id,
    permalink_url: buyerLink(origin, "order", order),
    currency: order.currency,
    totals: order.totals,
    fulfillment: { expectations: expectations(order), events: order.events },
    adjustments: adjustmentsOf(order),
    attribution: order.attribution,
  };
}

export function orderView(record: OrderRecord, origin: string): Order {
  const order = asOwed(record);
  return { ucp: envelope(ORDER, [ORDER]), ...facts(order, origin), line_items: order.lines.map(lineView) };
}

export function merchantOrderView(order: OrderRecord, origin: string): MerchantOrder {
  const refunds = refundDetails(order);
  return {
    ...facts(order, origin),
    revision: order.revision,
    created_at: new Date(order.created_at).toISOString(),
    status: statusOf(order),
    platform: order.owner.platform,
    buyer: order.buyer,
    line_items: order.lines.map((line) => ({
      ...lineView(line),
      product_id: line.product_id,
      sku: line.sku,
      returned: line.returned,
    })),
    shipping_rate: order.shipping?.id,
    pickup: pickupOf(order),
    discount_codes: order.discount_codes,
    total: order.total,
    tax: order.tax,
    tax_detail: taxDetailOf(order),
    refunded: refunded(order),
    tax_refunded: taxIn(refunds.flatMap(({ rates }) => rates)),
    refund_details: refunds.length > 0 ? refunds : undefined,
    payment: order.payment,
    mandate: order.mandate,
    mandate_keys: order.mandate_keys,
    shop_order: order.shop_order,
    disputes: order.disputes,
    return_requests: order.return_requests && returnRequestsOf(order),
    test: order.test,
    unverified: order.owner.unverified,
    erased: order.erased,
  };
}

/** The email for an order's present revision, as plain text: its confirmation, or word that it is ready. */
export function emailOf(
  order: OrderRecord,
  origin: string,
  { name, locale }: Settings,
): { subject: string; text: string } {
  const money = (amount: number): string => formatMoney(amount, order.currency, locale);
  const label = orderLabel(order.number);
  const { pickup } = order;
  const where =
    pickup && [`${pickup.name}, ${addressInLine(pickup)}`, pickup.pickup_instructions].filter(Boolean).join("\n");
  if (isJustReady(order)) {
    const news = `Your order ${label} from ${name} is ready for pickup`;
    const parts = [
      `${news}.`,
      where,
      order.events.at(-1)?.description,
      `Opening hours and your order: ${buyerLink(origin, "order", order)}`,
    ];
    return { subject: news.replace(/\s+/g, " "), text: parts.filter(Boolean).join("\n\n") };
  }
  const paragraphs = [
    `Thank you for your order ${label} from ${name}.`,
    order.lines.map((line) => `${line.quantity} x ${line.title}: ${money(line.subtotal)}`).join("\n"),
    order.totals.map((row) => `${row.display_text}: ${money(row.amount)}`).join("\n"),
    ...(where ? [`We will write again when it is ready for pickup at ${where}`] : []),
    `Follow or cancel your order: ${buyerLink(origin, "order", order)}`,
  ];
  return { subject: `Your order ${label} from ${name}`.replace(/\s+/g, " "), text: paragraphs.join("\n\n") };
}
