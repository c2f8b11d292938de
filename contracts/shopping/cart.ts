import * as v from "valibot";
import { CurrencyCode, maybe, named, Timestamp } from "../primitives.ts";
import { Attribution, Buyer, BuyerInput, Context } from "./buyer.ts";
import { CART } from "./capabilities.ts";
import { Discounts, DiscountsInput } from "./discount.ts";
import { Envelope, Link, Message, Policy, resultOf } from "./envelope.ts";
import { LineItem, LineItemInputs, Total } from "./line-items.ts";
import { idOf, operation } from "./operation.ts";

/** What carts and checkouts both take. */
export const basketInput = {
  line_items: LineItemInputs,
  buyer: v.optional(BuyerInput),
  context: v.optional(Context),
  attribution: v.optional(Attribution),
  discounts: v.optional(DiscountsInput),
};

/** What carts and checkouts both show. */
export const basket = {
  ucp: Envelope,
  id: v.string(),
  currency: CurrencyCode,
  line_items: v.array(LineItem),
  totals: v.array(Total),
  buyer: v.optional(Buyer),
  context: v.optional(Context),
  discounts: v.optional(Discounts),
  messages: v.optional(v.array(Message)),
  policies: v.optional(v.array(Policy)),
  continue_url: maybe("The buyer's page. The link is a secret: give it to the buyer only.", v.string()),
  expires_at: v.optional(Timestamp),
};

export const Cart = named(
  "Cart",
  "Lines with estimated totals. Shipping is settled in the checkout.",
  v.object({ ...basket, links: v.optional(v.array(Link)) }),
);
export type Cart = v.InferOutput<typeof Cart>;

const CartResult = resultOf("Cart", Cart);

export const CartCreateRequest = named("CartCreateRequest", "A new cart's contents.", v.object(basketInput), {
  line_items: [{ item: { id: "oat-cookies-12" }, quantity: 2 }],
});
export type CartCreateRequest = v.InferOutput<typeof CartCreateRequest>;

export const CartUpdateRequest = named(
  "CartUpdateRequest",
  "The cart's whole new contents.",
  v.object({ id: idOf("cart"), ...basketInput }),
  {
    id: "cart_example",
    line_items: [{ item: { id: "oat-cookies-12" }, quantity: 3 }],
    discounts: { codes: ["WELCOME10"] },
  },
);
export type CartUpdateRequest = v.InferOutput<typeof CartUpdateRequest>;

const CartId = v.object({ id: idOf("cart") });
const cartOperation = operation.meta({ capability: CART, area: "cart" }).route({ tags: ["Cart"] });

export const createCart = cartOperation
  .meta({ effect: "reversible" })
  .route({
    method: "POST",
    path: "/carts",
    operationId: "create_cart",
    summary: "Create a cart",
    description:
      "Starts a cart from variant ids and prices it. Nothing is reserved. To buy it, create a checkout with its id as `cart_id`.",
    successStatus: 201,
    successDescription: "The new cart.",
  })
  .input(CartCreateRequest)
  .output(CartResult);

export const getCart = cartOperation
  .route({
    method: "GET",
    path: "/carts/{id}",
    operationId: "get_cart",
    summary: "Get a cart",
    description:
      "Returns the cart as it was last priced. A cart that expired, was canceled or was bought is `not_found`.",
    successDescription: "The cart, or `not_found`.",
  })
  .input(CartId)
  .output(CartResult);

export const updateCart = cartOperation
  .meta({ effect: "reversible", conditional: true })
  .route({
    method: "PUT",
    path: "/carts/{id}",
    operationId: "update_cart",
    summary: "Replace a cart's contents",
    description: "Replaces the whole cart and prices it again. Send every line and field that should stay.",
    successDescription: "The cart, or `not_found`.",
  })
  .input(CartUpdateRequest)
  .output(CartResult);

export const cancelCart = cartOperation
  .meta({ effect: "final", conditional: true })
  .route({
    method: "POST",
    path: "/carts/{id}/cancel",
    operationId: "cancel_cart",
    summary: "Cancel a cart",
    description: "Deletes the cart and returns it one last time.",
    successDescription: "The cart as it was, or `not_found`.",
  })
  .input(CartId)
  .output(CartResult);
