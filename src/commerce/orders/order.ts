import type { Dispute } from "../../../contracts/merchant/disputes.ts";
import type { MandateKeys, OrderStatus } from "../../../contracts/merchant/orders.ts";
import type { ReturnRequest } from "../../../contracts/merchant/return-requests.ts";
import type { RefundDetail, TaxDetail } from "../../../contracts/merchant/tax.ts";
import type { Attribution, Buyer, PostalAddress } from "../../../contracts/shopping/buyer.ts";
import type { Total } from "../../../contracts/shopping/line-items.ts";
import type { Adjustment, FulfillmentEvent, LineQuantity } from "../../../contracts/shopping/order.ts";
import type { Basket } from "../baskets/basket.ts";
import type { QuotedLine } from "../baskets/quote.ts";
import type { Owner } from "../callers.ts";
import type { PickupPoint } from "../locations/pickup.ts";
import { sum } from "../money.ts";
import type { ShippingOption } from "../shipping.ts";
import { withoutPostalCode } from "../tax/place.ts";

export interface OrderLine extends QuotedLine {
  canceled: number;
  /** Or collected. */
  shipped: number;
  returned: number;
  /** Units whose price has been given back, by a cancellation or a return. */
  credited: number;
}

export interface StoredReturnRequest extends Omit<ReturnRequest, "line_items" | "open"> {
  /** `met_at` is what the line's `returned` will be once these units are back. */
  line_items: (LineQuantity & { met_at: number })[];
}

/** An order, as it is stored. */
export interface OrderRecord {
  id: string;
  secret: string;
  number: number;
  /** Goes up by one with each change. It is the id of the change's event. */
  revision: number;
  owner: Owner;
  origin: string;
  checkout_id: string;
  created_at: number;
  updated_at: number;
  currency: string;
  buyer: Buyer;
  destination?: PostalAddress | undefined;
  shipping?: ShippingOption | undefined;
  /** Set in place of those two when the buyer collects the goods. */
  pickup?: PickupPoint | undefined;
  /** The revision that made it ready for pickup. */
  ready_revision?: number | undefined;
  lines: OrderLine[];
  totals: Total[];
  total: number;
  tax: number;
  /** Read these two through `taxDetailOf` and `refundDetails`, which stand in for what format 1 did not keep. */
  tax_detail?: TaxDetail | undefined;
  refund_details?: RefundDetail[] | undefined;
  /** The tax service's ids for what it has recorded, by the id of the order or of the refund. */
  tax_records?: Record<string, string> | undefined;
  discount_codes: string[];
  payment: { processor: string; reference: string };
  mandate?: string | undefined;
  mandate_keys?: MandateKeys | undefined;
  attribution?: Attribution | undefined;
  events: FulfillmentEvent[];
  /** The `shipped` events that have no `delivered` event yet. */
  in_transit: string[];
  adjustments: Adjustment[];
  /** The connected shop's id for it. */
  shop_order?: string | undefined;
  disputes?: Dispute[] | undefined;
  return_requests?: StoredReturnRequest[] | undefined;
  /** Set when the store goes live, on an order that was placed as a test. */
  test?: true;
  erased?: true;
}

type Placement = Pick<OrderRecord, "id" | "secret" | "number" | "payment" | "buyer" | "created_at">;

export function orderFrom(checkout: Basket, placement: Placement): OrderRecord {
  const { quote, owner, payment } = checkout;
  const { id: _id, type: _type, ...destination } = quote.shipping?.destination ?? {};
  return {
    ...placement,
    revision: 1,
    owner: { ...owner, authenticated: owner.authenticated || (payment?.authenticated ?? false) },
    origin: checkout.origin,
    checkout_id: checkout.id,
    updated_at: placement.created_at,
    currency: quote.currency,
    destination: quote.shipping && destination,
    shipping: quote.shipping?.selected,
    pickup: quote.pickup?.location,
    lines: quote.lines.map((line) => ({ ...line, canceled: 0, shipped: 0, returned: 0, credited: 0 })),
    totals: quote.totals,
    total: quote.total,
    tax: quote.tax,
    tax_detail: quote.tax_detail,
    discount_codes: quote.discounts.flatMap(({ code }) => code ?? []),
    mandate: payment?.mandate,
    mandate_keys: payment?.mandate_keys,
    attribution: checkout.draft.attribution,
    events: [],
    in_transit: [],
    adjustments: [],
  };
}

export function unshipped(line: OrderLine): number {
  return line.quantity - line.canceled - line.shipped;
}

export function refundAmount(refund: Adjustment): number {
  return -(refund.totals?.[0]?.amount ?? 0);
}

/** Refunds made or pending. A failed one frees its amount to be refunded again. */
export function refunded({ adjustments }: Pick<OrderRecord, "adjustments">): number {
  return sum(adjustments.filter(({ type, status }) => type === "refund" && status !== "failed").map(refundAmount));
}

/** Nothing more is owed to a buyer who has all their money back. Should a refund fail, it is owed again. */
export function isRefundedInFull(order: OrderRecord): boolean {
  return order.total > 0 && refunded(order) >= order.total;
}

export function statusOf(order: OrderRecord): OrderStatus {
  const { lines, in_transit } = order;
  const waiting = lines.some((line) => unshipped(line) > 0) && !isRefundedInFull(order);
  if (lines.every(({ shipped }) => shipped === 0)) return waiting ? "unfulfilled" : "canceled";
  if (waiting) return "partly_shipped";
  return in_transit.length > 0 ? "shipped" : "delivered";
}

/** Nothing more is expected to happen, though a return or a refund still may. */
export function isSettled(order: OrderRecord): boolean {
  return (
    ["delivered", "canceled"].includes(statusOf(order)) && order.adjustments.every(({ status }) => status !== "pending")
  );
}

/** The order with nothing left that points at a person. The country stays, since tax records need it. */
export function withoutBuyer(order: OrderRecord): OrderRecord {
  return {
    ...order,
    buyer: {},
    destination: order.destination && { address_country: order.destination.address_country },
    tax_detail: order.tax_detail && withoutPostalCode(order.tax_detail),
    mandate: undefined,
    mandate_keys: undefined,
    attribution: undefined,
    events: order.events.map(({ tracking_number: _number, tracking_url: _url, description: _note, ...event }) => event),
    adjustments: order.adjustments.map(({ description: _note, ...adjustment }) => adjustment),
    return_requests: order.return_requests?.map(({ reason: _reason, ...request }) => request),
    erased: true,
  };
}
