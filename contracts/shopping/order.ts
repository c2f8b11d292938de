import { eventIterator } from "@orpc/contract";
import * as v from "valibot";
import { about, CurrencyCode, integer, maybe, named, SignedAmount, Text, Timestamp } from "../primitives.ts";
import { Attribution, PostalAddress } from "./buyer.ts";
import { ORDER } from "./capabilities.ts";
import { Envelope, Message, resultOf } from "./envelope.ts";
import { Item, Total } from "./line-items.ts";
import { idOf, operation, StreamEnd } from "./operation.ts";

export const READY_FOR_PICKUP = "ready_for_pickup";
export const PICKED_UP = "picked_up";

export const LineQuantity = named(
  "LineQuantity",
  "Some units of an order line. In an adjustment, units taken away are negative.",
  v.object({ id: about("The line's id.", v.string()), quantity: SignedAmount }),
);
export type LineQuantity = v.InferOutput<typeof LineQuantity>;

export const orderLine = {
  id: v.string(),
  item: Item,
  quantity: named(
    "OrderQuantity",
    "Units ordered at first, still on the order, and sent.",
    v.object({ original: v.optional(integer(0)), total: integer(0), fulfilled: integer(0) }),
  ),
  totals: v.array(Total),
  status: named(
    "OrderLineStatus",
    "How far a line has got.",
    v.picklist(["processing", "partial", "fulfilled", "removed"]),
  ),
};

export const OrderLineItem = named("OrderLineItem", "A line of an order.", v.object(orderLine));
export type OrderLineItem = v.InferOutput<typeof OrderLineItem>;

export const Expectation = named(
  "Expectation",
  "What the buyer was promised for some lines.",
  v.object({
    id: v.string(),
    line_items: v.array(LineQuantity),
    method_type: about("`shipping`, `pickup` or `digital`.", v.string()),
    destination: PostalAddress,
    location_id: maybe("Beyond UCP: the location of a pickup, whose address is `destination`.", v.string()),
    description: v.optional(v.string()),
  }),
);
export type Expectation = v.InferOutput<typeof Expectation>;

export const FulfillmentEvent = named(
  "FulfillmentEvent",
  "Something that happened to a parcel or a pickup.",
  v.object({
    id: v.string(),
    occurred_at: Timestamp,
    type: about("`shipped`, `delivered`, `ready_for_pickup` or `picked_up`.", v.string()),
    line_items: v.array(LineQuantity),
    carrier: v.optional(v.string()),
    tracking_number: v.optional(v.string()),
    tracking_url: v.optional(v.string()),
    description: v.optional(v.string()),
  }),
);
export type FulfillmentEvent = v.InferOutput<typeof FulfillmentEvent>;

export const Adjustment = named(
  "Adjustment",
  "A change after the purchase. Money moves only in a `refund`, whose total is negative.",
  v.object({
    id: v.string(),
    type: about("`cancellation`, `return` or `refund`.", v.string()),
    occurred_at: Timestamp,
    status: named(
      "AdjustmentStatus",
      "Whether an adjustment took effect.",
      v.picklist(["pending", "completed", "failed"]),
    ),
    line_items: v.optional(v.array(LineQuantity)),
    totals: v.optional(v.array(Total)),
    tax: maybe("The tax inside a refund's total, where there is any. It is negative, as that total is.", SignedAmount),
    description: v.optional(v.string()),
  }),
);
export type Adjustment = v.InferOutput<typeof Adjustment>;

/** What the agent's and the merchant's views of an order share. */
export const orderFacts = {
  id: v.string(),
  label: maybe("The number to show the buyer.", v.string()),
  checkout_id: v.string(),
  permalink_url: about("The buyer's order page. The link is a secret.", v.string()),
  currency: CurrencyCode,
  totals: about("The bill as it was paid. Refunds are in `adjustments`.", v.array(Total)),
  fulfillment: named(
    "OrderFulfillment",
    "What was promised and what has happened.",
    v.object({ expectations: v.optional(v.array(Expectation)), events: v.optional(v.array(FulfillmentEvent)) }),
  ),
  adjustments: v.optional(v.array(Adjustment)),
  attribution: v.optional(Attribution),
};

export const Order = named(
  "Order",
  "A paid purchase as it stands now.",
  v.object({
    ucp: Envelope,
    ...orderFacts,
    line_items: v.array(OrderLineItem),
    messages: v.optional(v.array(Message)),
  }),
);
export type Order = v.InferOutput<typeof Order>;

const OrderResult = resultOf("Order", Order);
const OrderId = v.object({ id: idOf("order") });

export const OrderCancelRequest = named(
  "OrderCancelRequest",
  "Why the order is called off.",
  v.object({ id: idOf("order"), reason: v.optional(Text) }),
  { id: "ord_example", reason: "Ordered the wrong size." },
);
export type OrderCancelRequest = v.InferOutput<typeof OrderCancelRequest>;

const orderOperation = operation.meta({ capability: ORDER, area: "order" }).route({ tags: ["Order"] });

export const getOrder = orderOperation
  .route({
    method: "GET",
    path: "/orders/{id}",
    operationId: "get_order",
    summary: "Get an order",
    description:
      "Returns an order that your platform placed, with its shipments, tracking and refunds. Its id is in the completed checkout.",
    successDescription: "The order, or `not_found`.",
  })
  .input(OrderId)
  .output(OrderResult);

export const cancelOrder = orderOperation
  .meta({ effect: "final", beyondUcp: true })
  .route({
    method: "POST",
    path: "/orders/{id}/cancel",
    operationId: "cancel_order",
    summary: "Cancel an order",
    description:
      "Refunds and restocks an order of which nothing has shipped or been collected. Any other order comes back unchanged, with `cancel_not_allowed`.",
    successDescription: "The order, or `not_found`.",
  })
  .input(OrderCancelRequest)
  .output(OrderResult);

export const watchOrder = orderOperation
  .meta({ stream: true, beyondUcp: true })
  .route({
    method: "GET",
    path: "/orders/{id}/events",
    operationId: "watch_order",
    summary: "Follow an order",
    description:
      "Sends the whole order as a server-sent event each time it changes, until all of it is delivered or canceled and no refund is pending.",
    successDescription: "A stream of orders.",
  })
  .input(OrderId)
  .output(eventIterator(Order, StreamEnd));
