import * as v from "valibot";

import { Amount, about, listOf, maybe, named } from "../primitives.ts";
import { ORDER } from "../shopping/capabilities.ts";
import { Envelope, Message, resultOf } from "../shopping/envelope.ts";
import { operation } from "../shopping/operation.ts";

export const MANAGE_CART = "dev.ucp.shopping.cart:manage";
export const MANAGE_CHECKOUT = "dev.ucp.shopping.checkout:manage";
export const READ_ORDERS = "dev.ucp.shopping.order:read";
export const MANAGE_ORDERS = "dev.ucp.shopping.order:manage";

export const Scope = named(
  "Scope",
  "A group of operations that an agent carries out for a linked buyer.",
  v.picklist([MANAGE_CART, MANAGE_CHECKOUT, READ_ORDERS, MANAGE_ORDERS]),
);
export type Scope = v.InferOutput<typeof Scope>;

export const IdentitySettings = named(
  "IdentitySettings",
  "Identity linking: buyers sign in by email, and let an agent use their addresses and orders.",
  v.strictObject({
    linking: maybe("Offer it. A live store also needs the EMAIL binding and `email_from`.", v.boolean()),
    require: maybe("What an agent may do only for a linked buyer. Left out, guests may do all.", listOf(Scope, 4)),
  }),
);

export const ORDERS_A_PAGE = 20;

const OrderSummary = named(
  "OrderSummary",
  "One order in a list. `get_order` has the rest.",
  v.object({
    id: v.string(),
    label: about("The number that the buyer sees.", v.string()),
    placed_at: about("In RFC 3339.", v.string()),
    status: about("Such as `unfulfilled`, `shipped`, `delivered` or `canceled`. Expect others.", v.string()),
    currency: v.string(),
    total: about("What was paid, in minor units.", Amount),
    titles: about("The titles of its first few lines.", v.array(v.string())),
  }),
);
export type OrderSummary = v.InferOutput<typeof OrderSummary>;

export const BuyerOrders = named(
  "BuyerOrders",
  "A page of a linked buyer's orders, newest first.",
  v.object({
    ucp: Envelope,
    orders: v.array(OrderSummary),
    next_cursor: maybe("Absent on the last page.", v.string()),
    messages: v.optional(v.array(Message)),
  }),
);
export type BuyerOrders = v.InferOutput<typeof BuyerOrders>;

export const BuyerOrdersQuery = v.object({
  cursor: maybe(
    `\`next_cursor\` of the previous page. A page has up to ${ORDERS_A_PAGE} orders.`,
    v.pipe(v.string(), v.maxLength(64)),
  ),
});
export type BuyerOrdersQuery = v.InferOutput<typeof BuyerOrdersQuery>;

export const listBuyerOrders = operation
  .meta({ capability: ORDER, area: "order", beyondUcp: true, linkedOnly: true })
  .route({
    method: "GET",
    path: "/orders",
    operationId: "list_buyer_orders",
    tags: ["Order"],
    summary: "List a linked buyer's orders",
    description:
      "Returns the orders of the buyer whose access token is in `Authorization`, wherever they were placed. It needs identity linking, and the scope `dev.ucp.shopping.order:read`.",
    successDescription: "A page of orders.",
  })
  .input(BuyerOrdersQuery)
  .output(resultOf("BuyerOrders", BuyerOrders));
