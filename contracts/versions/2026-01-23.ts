import * as v from "valibot";
import { Amount, about, integer, maybe, named, Quantity } from "../primitives.ts";
import { type Changes, resourceOnly, withFields } from "./revise.ts";

const ErrorMessage = named(
  "ErrorMessage",
  "The error as a message.",
  v.object({
    type: about("Always `error`.", v.string()),
    code: v.string(),
    content: v.string(),
    message: about("The same as `content`.", v.string()),
    severity: about("`recoverable` if the agent can clear it, or else `requires_buyer_input`.", v.string()),
    path: v.optional(v.string()),
  }),
);

/** How 2026-01-23 differs on the wire from 2026-04-08. */
export const january2026Changes: Changes = {
  Envelope: withFields({ status: null }),
  Severity: () =>
    named(
      "Severity",
      "Who can clear an error: the agent (`recoverable`), or the buyer at `continue_url`.",
      v.picklist(["recoverable", "requires_buyer_input", "requires_buyer_review"]),
    ),
  Total: () =>
    named(
      "Total",
      "One row of a bill. The `total` row is the other rows' sum, with the discounts taken off.",
      v.object({
        type: about("`subtotal`, `items_discount`, `discount`, `fulfillment`, `tax` or `total`.", v.string()),
        display_text: maybe("The label to show.", v.string()),
        amount: about("Minor units of the currency. A discount is positive.", Amount),
      }),
    ),
  LineItem: withFields({ discount: maybe("What discounts take off this line, in minor units.", Amount) }),
  Checkout: withFields({ context: null }),
  CheckoutCreateRequest: withFields({ cart_id: null }),
  CheckoutResult: resourceOnly,
  OrderResult: resourceOnly,
  BuyerOrdersResult: resourceOnly,
  OrderQuantity: () =>
    named("OrderQuantity", "Units on the order, and sent.", v.object({ total: integer(0), fulfilled: integer(0) })),
  OrderLineStatus: () =>
    named("OrderLineStatus", "How far a line has got.", v.picklist(["processing", "partial", "fulfilled"])),
  LineQuantity: () =>
    named(
      "LineQuantity",
      "Some units of an order line.",
      v.object({ id: about("The line's id.", v.string()), quantity: Quantity }),
    ),
  Adjustment: (later) =>
    v.pipe(
      withFields({ totals: null, amount: maybe("Minor units paid back.", Amount) })(later),
      v.description("A change after the purchase. Money moves only in a `refund`."),
    ),
  ProtocolError: withFields({
    status: maybe("Always `requires_escalation`.", v.string()),
    messages: v.optional(v.array(ErrorMessage)),
  }),
};
