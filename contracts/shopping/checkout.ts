import { eventIterator } from "@orpc/contract";
import * as v from "valibot";
import { Id, maybe, named } from "../primitives.ts";
import { Attribution, BuyerInput } from "./buyer.ts";
import { CHECKOUT } from "./capabilities.ts";
import { basket, basketInput } from "./cart.ts";
import { Link, resultOf } from "./envelope.ts";
import { Fulfillment, FulfillmentInput } from "./fulfillment.ts";
import { LineItemInputs } from "./line-items.ts";
import { idOf, operation, StreamEnd } from "./operation.ts";
import { Ap2Authorization, Ap2Mandate, Payment, PaymentInput } from "./payment.ts";

export const CheckoutStatus = named(
  "CheckoutStatus",
  "What the checkout waits for: the agent (`incomplete`), the buyer (`requires_escalation`), payment (`ready_for_complete`) or the processor (`complete_in_progress`). `completed` and `canceled` are final.",
  v.picklist([
    "incomplete",
    "requires_escalation",
    "ready_for_complete",
    "complete_in_progress",
    "completed",
    "canceled",
  ]),
);
export type CheckoutStatus = v.InferOutput<typeof CheckoutStatus>;

const OrderConfirmation = named(
  "OrderConfirmation",
  "The order that a completed checkout made.",
  v.object({ id: v.string(), label: maybe("The number to show the buyer.", v.string()), permalink_url: v.string() }),
);

export const Checkout = named(
  "Checkout",
  "A purchase in the making. Each error in `messages` points at something to send next.",
  v.object({
    ...basket,
    status: CheckoutStatus,
    links: v.array(Link),
    fulfillment: v.optional(Fulfillment),
    payment: v.optional(Payment),
    order: v.optional(OrderConfirmation),
    ap2: v.optional(Ap2Authorization),
  }),
);
export type Checkout = v.InferOutput<typeof Checkout>;

const CheckoutResult = resultOf("Checkout", Checkout);

const checkoutInput = { ...basketInput, fulfillment: v.optional(FulfillmentInput), payment: v.optional(PaymentInput) };

const example = {
  line_items: [{ item: { id: "tempo-runner-blue-9" }, quantity: 1 }],
  buyer: { email: "buyer@example.com" },
  discounts: { codes: ["WELCOME10"] },
  fulfillment: {
    methods: [
      {
        type: "shipping",
        destinations: [
          {
            street_address: "1 Example Street",
            address_locality: "Sacramento",
            address_region: "CA",
            postal_code: "95814",
            address_country: "US",
          },
        ],
      },
    ],
  },
};

export const CheckoutCreateRequest = named(
  "CheckoutCreateRequest",
  "Whatever is known so far. `line_items` may be empty, and may be left out beside `cart_id`.",
  v.object({
    ...checkoutInput,
    line_items: v.optional(LineItemInputs),
    cart_id: maybe("A cart whose lines, buyer, context and codes to take over.", Id),
  }),
  example,
);
export type CheckoutCreateRequest = v.InferOutput<typeof CheckoutCreateRequest>;

export const CheckoutUpdateRequest = named(
  "CheckoutUpdateRequest",
  "The checkout's whole new contents.",
  v.object({ id: idOf("checkout"), ...checkoutInput }),
  { id: "chk_example", ...example },
);
export type CheckoutUpdateRequest = v.InferOutput<typeof CheckoutUpdateRequest>;

export const CheckoutCompleteRequest = named(
  "CheckoutCompleteRequest",
  "The payment. Of `buyer`, only `consent` is read.",
  v.object({
    id: idOf("checkout"),
    payment: v.optional(PaymentInput),
    buyer: v.optional(BuyerInput),
    attribution: v.optional(Attribution),
    ap2: v.optional(Ap2Mandate),
  }),
  {
    id: "chk_example",
    payment: {
      instruments: [
        {
          id: "card_1",
          handler_id: "mock_payment_handler",
          type: "card",
          credential: { type: "token", token: "success_token" },
        },
      ],
    },
  },
);
export type CheckoutCompleteRequest = v.InferOutput<typeof CheckoutCompleteRequest>;

const CheckoutId = v.object({ id: idOf("checkout") });
const checkoutOperation = operation.meta({ capability: CHECKOUT, area: "checkout" }).route({ tags: ["Checkout"] });

export const createCheckout = checkoutOperation
  .meta({ effect: "reversible" })
  .route({
    method: "POST",
    path: "/checkout-sessions",
    operationId: "create_checkout",
    summary: "Create a checkout",
    description:
      "Starts a purchase from variant ids or from a cart. Nothing is charged or reserved. While `status` is `incomplete`, each error in `messages` names the field to send in an update. A cart has one open checkout: asking again returns it.",
    successStatus: 201,
    successDescription: "The checkout.",
  })
  .input(CheckoutCreateRequest)
  .output(CheckoutResult);

export const getCheckout = checkoutOperation
  .route({
    method: "GET",
    path: "/checkout-sessions/{id}",
    operationId: "get_checkout",
    summary: "Get a checkout",
    description:
      "Returns the checkout as it stands. Use it to learn how a payment in progress, or a hand-off to the buyer, ended.",
    successDescription: "The checkout, or `not_found`.",
  })
  .input(CheckoutId)
  .output(CheckoutResult);

export const updateCheckout = checkoutOperation
  .meta({ effect: "reversible", conditional: true })
  .route({
    method: "PUT",
    path: "/checkout-sessions/{id}",
    operationId: "update_checkout",
    summary: "Replace a checkout's contents",
    description:
      "Replaces the lines, buyer, address, shipping rate and codes, and prices them again. Send everything that should stay: a field left out is cleared.",
    successDescription: "The checkout, or `not_found`.",
  })
  .input(CheckoutUpdateRequest)
  .output(CheckoutResult);

export const completeCheckout = checkoutOperation
  .meta({ effect: "final", area: "completion", conditional: true })
  .route({
    method: "POST",
    path: "/checkout-sessions/{id}/complete",
    operationId: "complete_checkout",
    summary: "Pay and place the order",
    description:
      "Charges one instrument for a checkout that is `ready_for_complete`. Get the buyer's approval first. `completed` carries the order. After a decline (`payment_failed`) or a new total (`total_changed`) nothing was charged, and you may complete again under a new idempotency key.",
    successDescription: "The checkout, whose status gives the outcome, or `not_found`.",
  })
  .input(CheckoutCompleteRequest)
  .output(CheckoutResult);

export const cancelCheckout = checkoutOperation
  .meta({ effect: "final", conditional: true })
  .route({
    method: "POST",
    path: "/checkout-sessions/{id}/cancel",
    operationId: "cancel_checkout",
    summary: "Cancel a checkout",
    description:
      "Closes a checkout for good. It is canceled only if the reply says so: a payment under way may finish first.",
    successDescription: "The checkout, or `not_found`.",
  })
  .input(CheckoutId)
  .output(CheckoutResult);

export const watchCheckout = checkoutOperation
  .meta({ stream: true, beyondUcp: true })
  .route({
    method: "GET",
    path: "/checkout-sessions/{id}/events",
    operationId: "watch_checkout",
    summary: "Follow a checkout",
    description:
      "Sends the whole checkout as a server-sent event each time it changes, until it is completed or canceled.",
    successDescription: "A stream of checkouts.",
  })
  .input(CheckoutId)
  .output(eventIterator(Checkout, StreamEnd));
