import * as v from "valibot";
import { MAX_LINE_ITEMS } from "../limits.ts";
import {
  Amount,
  about,
  CurrencyCode,
  Id,
  integer,
  Label,
  listOf,
  maybe,
  named,
  Quantity,
  Text,
  Timestamp,
  WebUrl,
} from "../primitives.ts";
import { Buyer } from "../shopping/buyer.ts";
import { idOf } from "../shopping/operation.ts";
import { orderFacts, orderLine } from "../shopping/order.ts";
import { PublicKey } from "../shopping/profile.ts";
import { Dispute } from "./disputes.ts";
import { merchantOperation, pageOf, pageQuery } from "./operation.ts";
import { OrderPickup } from "./pickup/orders.ts";
import { ReturnRequest } from "./return-requests.ts";
import { Day, RefundDetail, TaxDetail } from "./tax.ts";

export const OrderStatus = named(
  "OrderStatus",
  "Where an order's goods are. One that is refunded in full has nothing left to ship. A pickup is `unfulfilled` until it is collected, and then `delivered`.",
  v.picklist(["unfulfilled", "partly_shipped", "shipped", "delivered", "canceled"]),
);
export type OrderStatus = v.InferOutput<typeof OrderStatus>;

const MerchantOrderLine = named(
  "MerchantOrderLine",
  "A line of an order, with what the warehouse needs.",
  v.object({ ...orderLine, product_id: v.string(), sku: v.optional(v.string()), returned: integer(0) }),
);

export const MandateKeys = named(
  "MandateKeys",
  "The public keys that a mandate was checked against, so that it can be checked again after they are withdrawn.",
  v.object({ platform: v.array(PublicKey), store: v.array(PublicKey) }),
);
export type MandateKeys = v.InferOutput<typeof MandateKeys>;

export const MerchantOrder = named(
  "MerchantOrder",
  "An order as the merchant sees it.",
  v.object({
    ...orderFacts,
    revision: about("Goes up by one with each change.", integer(1)),
    created_at: Timestamp,
    status: OrderStatus,
    platform: about("The profile URL of the agent that placed it, or `storefront`.", v.string()),
    buyer: Buyer,
    line_items: v.array(MerchantOrderLine),
    shipping_rate: maybe("The id of the rate that the buyer chose.", v.string()),
    pickup: v.optional(OrderPickup),
    discount_codes: v.array(v.string()),
    total: Amount,
    tax: about("The tax in `total`, whether added or included.", Amount),
    tax_detail: v.optional(TaxDetail),
    refunded: about("Refunds made or pending.", Amount),
    tax_refunded: maybe("The tax in `refunded`.", Amount),
    refund_details: maybe("Those refunds by line and rate, for an order with `tax_detail`.", v.array(RefundDetail)),
    payment: named(
      "OrderPayment",
      "The charge at the processor. A zero total has the processor `none`.",
      v.object({ processor: v.string(), reference: v.string() }),
    ),
    mandate: maybe("The AP2 checkout mandate, kept as evidence.", v.string()),
    mandate_keys: v.optional(MandateKeys),
    shop_order: maybe("The connected shop's id for it, once the shop has taken it.", v.string()),
    disputes: v.optional(v.array(Dispute)),
    return_requests: v.optional(v.array(ReturnRequest)),
    test: maybe("It was placed before the store went live. It counts in no revenue, and cannot change.", v.boolean()),
    unverified: maybe("No call proved the platform's name, so anybody may have used it.", v.boolean()),
    erased: maybe("The buyer's personal data was erased.", v.boolean()),
  }),
);
export type MerchantOrder = v.InferOutput<typeof MerchantOrder>;

export const OrderNotice = named(
  "OrderNotice",
  "The body of the merchant's webhook.",
  v.object({
    type: about("`order.created` or `order.updated`.", v.string()),
    timestamp: Timestamp,
    data: MerchantOrder,
  }),
);
export type OrderNotice = v.InferOutput<typeof OrderNotice>;

const id = idOf("order");
const Units = listOf(
  named("Units", "Some units of an order line.", v.strictObject({ id: Id, quantity: Quantity })),
  MAX_LINE_ITEMS,
  1,
);
const reason = maybe("Shown to the agent and the buyer.", Text);

export const Shipment = named(
  "Shipment",
  "A parcel that has left.",
  v.strictObject({
    id,
    line_items: maybe("Left out, everything not yet shipped.", Units),
    carrier: v.optional(Label),
    tracking_number: v.optional(Label),
    tracking_url: v.optional(WebUrl),
  }),
  { id: "ord_example", carrier: "Example Post", tracking_number: "EX123", tracking_url: "https://post.example/EX123" },
);
export type Shipment = v.InferOutput<typeof Shipment>;

export const Arrival = named(
  "Arrival",
  "Which parcel has arrived.",
  v.strictObject({ id, shipment_id: maybe("The id of a `shipped` event. Left out, every parcel under way.", Id) }),
);
export type Arrival = v.InferOutput<typeof Arrival>;

export const Readiness = named(
  "Readiness",
  "Word that a pickup order waits for its buyer.",
  v.strictObject({ id, note: maybe("Shown to the agent and the buyer.", Label) }),
  { id: "ord_example", note: "Ask at the front desk." },
);
export type Readiness = v.InferOutput<typeof Readiness>;

export const Collection = named(
  "Collection",
  "Units that the buyer has collected.",
  v.strictObject({ id, line_items: maybe("Left out, everything not yet collected.", Units) }),
);
export type Collection = v.InferOutput<typeof Collection>;

export const Cancellation = named(
  "Cancellation",
  "Unshipped units to call off. They are restocked and refunded; shipping is refunded when nothing is left.",
  v.strictObject({ id, line_items: maybe("Left out, everything not yet shipped.", Units), reason }),
);
export type Cancellation = v.InferOutput<typeof Cancellation>;

export const Refund = named(
  "Refund",
  "Money to give back. Stock does not move.",
  v.strictObject({ id, amount: maybe("Minor units. Left out, all that has not been refunded.", integer(1)), reason }),
);
export type Refund = v.InferOutput<typeof Refund>;

export const Return = named(
  "Return",
  "Shipped units that came back.",
  v.strictObject({
    id,
    line_items: Units,
    restock: v.optional(about("Put them back on sale.", v.boolean()), true),
    refund: v.optional(about("Give back what was paid for them, tax included.", v.boolean()), true),
    reason,
  }),
);
export type Return = v.InferOutput<typeof Return>;

export const RefundFilter = named(
  "RefundFilter",
  "Orders with a refund that is pending, or with one that failed and has not been made good.",
  v.picklist(["pending", "failed"]),
);

export const OrderQuery = v.object({
  ...pageQuery,
  status: v.optional(OrderStatus),
  platform: maybe("A profile URL.", v.string()),
  email: maybe("The buyer's email address.", Text),
  refund: v.optional(RefundFilter),
  pickup: maybe(
    "`true` lists only orders for pickup, and `false` only the others.",
    v.pipe(v.string(), v.regex(/^(true|false)$/, "must be true or false")),
  ),
  location: maybe("The id of a pickup location.", Id),
  query: maybe("An order's number or id, or words in the name or email address of its buyer or recipient.", Text),
  from: maybe("The first day on which it was placed, in the store's `time_zone`.", Day),
  to: maybe("The last day.", Day),
  test: maybe(
    "`true` lists the test orders from before the store went live, which are otherwise left out.",
    v.pipe(v.string(), v.regex(/^(true|false)$/, "must be true or false")),
  ),
});
export type OrderQuery = v.InferOutput<typeof OrderQuery>;

export const PlatformRevenue = named(
  "PlatformRevenue",
  "One platform's orders in one currency.",
  v.object({ platform: v.string(), currency: CurrencyCode, orders: integer(0), total: Amount, refunded: Amount }),
);
export type PlatformRevenue = v.InferOutput<typeof PlatformRevenue>;

export const Erasure = named(
  "Erasure",
  "Whose data to erase: give one of the two.",
  v.strictObject({ email: v.optional(Label), order_id: maybe("For a buyer who gave no email address.", Id) }),
  { email: "buyer@example.com" },
);
export type Erasure = v.InferOutput<typeof Erasure>;

export const ErasureResult = named(
  "ErasureResult",
  "How many records held the buyer's data.",
  v.object({
    orders: integer(0),
    baskets: about("Carts and checkouts.", integer(0)),
    accounts: maybe("Accounts made by linking, with their addresses and tokens. Absent if none.", integer(1)),
  }),
);
export type ErasureResult = v.InferOutput<typeof ErasureResult>;

const orders = merchantOperation.route({ tags: ["Orders"] });
const change = orders
  .meta({ keyed: true })
  .route({ method: "POST", successDescription: "The changed order." })
  .output(MerchantOrder);

export const listOrders = orders
  .route({
    method: "GET",
    path: "/merchant/orders",
    operationId: "list_orders",
    summary: "List orders",
    description: "Newest first.",
    successDescription: "A page of orders.",
  })
  .input(OrderQuery)
  .output(pageOf("MerchantOrder", MerchantOrder));

export const getMerchantOrder = orders
  .route({
    method: "GET",
    path: "/merchant/orders/{id}",
    operationId: "get_merchant_order",
    summary: "Get an order",
    successDescription: "The order.",
  })
  .input(v.object({ id }))
  .output(MerchantOrder);

export const shipOrder = change
  .route({ path: "/merchant/orders/{id}/shipments", operationId: "ship_order", summary: "Record a shipment" })
  .input(Shipment);

export const deliverOrder = change
  .route({ path: "/merchant/orders/{id}/deliveries", operationId: "deliver_order", summary: "Record a delivery" })
  .input(Arrival);

export const readyOrder = change
  .route({
    path: "/merchant/orders/{id}/ready",
    operationId: "ready_order",
    summary: "Mark a pickup order as ready",
    description: "The agent is told, and so is the buyer, where the store sends email.",
  })
  .input(Readiness);

export const collectOrder = change
  .route({ path: "/merchant/orders/{id}/collections", operationId: "collect_order", summary: "Record a pickup" })
  .input(Collection);

export const cancelOrderItems = change
  .route({
    path: "/merchant/orders/{id}/cancellations",
    operationId: "cancel_order_items",
    summary: "Cancel an order, or part of it",
  })
  .input(Cancellation);

export const refundOrder = change
  .route({
    path: "/merchant/orders/{id}/refunds",
    operationId: "refund_order",
    summary: "Refund an order, or part of it",
    description: "The refund is `pending` until the processor confirms it; the store keeps asking.",
  })
  .input(Refund);

export const returnOrderItems = change
  .route({ path: "/merchant/orders/{id}/returns", operationId: "return_order_items", summary: "Record a return" })
  .input(Return);

export const listRevenue = orders
  .route({
    method: "GET",
    path: "/merchant/revenue",
    operationId: "list_revenue",
    summary: "Revenue by platform",
    successDescription: "A page of platforms.",
  })
  .input(v.object(pageQuery))
  .output(pageOf("PlatformRevenue", PlatformRevenue));

export const eraseBuyer = orders
  .route({
    method: "POST",
    path: "/merchant/erasures",
    operationId: "erase_buyer",
    summary: "Erase a buyer's personal data",
    description:
      "Removes names, contact details, addresses, tracking, notes and mandates. Lines and amounts stay, for the books. It is 409 while one of the orders has items to ship.",
    successDescription: "What was erased.",
  })
  .input(Erasure)
  .output(ErasureResult);
