import { oc } from "@orpc/contract";
import * as v from "valibot";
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
  PriceAmount,
  Quantity,
  Text,
} from "../../primitives.ts";
import { PostalAddress } from "../../shopping/buyer.ts";
import { MerchantOrder } from "../orders.ts";
import { AppliedTax } from "../tax.ts";

const Ping = named(
  "Ping",
  "Asks whether the hooks are there.",
  v.object({ hooks: about("Those that the store will call.", v.array(v.string())) }),
);

export const PingReply = named(
  "PingReply",
  "The hooks are there.",
  v.object({
    currency: maybe("That of your prices. The store refuses to work with another than its own.", CurrencyCode),
    tax_included: maybe("Whether your prices hold tax. It sets the store's `tax.inclusive`.", v.boolean()),
  }),
);

const QuoteLine = named(
  "QuoteLine",
  "A line to price.",
  v.object({
    id: v.string(),
    variant_id: v.string(),
    product_id: v.string(),
    quantity: Quantity,
    amount: about("For the whole line, before your coupons.", Amount),
    digital: v.boolean(),
    taxable: v.boolean(),
    tax_code: maybe("The variant's tax class.", v.string()),
  }),
);

export const QuoteRequest = named(
  "QuoteRequest",
  "A cart or a checkout to price. The address has its country and region as codes, and no name.",
  v.object({
    currency: CurrencyCode,
    tax_included: about("Amounts hold tax, here and in your reply.", v.boolean()),
    lines: v.array(QuoteLine),
    address: v.optional(PostalAddress),
    ships: about("Goods go to `address`, so offer shipping.", v.boolean()),
    shipping_option: maybe(
      "The option that the buyer chose. Without it, work out the tax for the cheapest.",
      v.string(),
    ),
    codes: maybe("The coupon codes that the buyer gave.", v.array(v.string())),
    email: v.optional(v.string()),
  }),
);
export type QuoteRequest = v.InferOutput<typeof QuoteRequest>;

const ShippingOffer = named(
  "ShippingOffer",
  "A way to ship.",
  v.object({ id: Id, title: Label, description: v.optional(Text), carrier: v.optional(Label), amount: PriceAmount }),
);

const CouponShare = named(
  "CouponShare",
  "What a coupon takes off one line, or off shipping.",
  v.object({ line_id: maybe("Absent for shipping.", Id), amount: Amount }),
);

const Coupon = named(
  "Coupon",
  "A coupon that applies.",
  v.object({ code: maybe("Absent for one that applies by itself.", Id), title: Label, shares: v.array(CouponShare) }),
);

export const QuoteReply = named(
  "QuoteReply",
  "Your shipping, coupons and tax. Each list is required, so that a slip cannot pass for no tax.",
  v.object({
    shipping: about("Empty if you cannot ship there, or nothing ships.", listOf(ShippingOffer, 50)),
    coupons: about("A code that is not here was not accepted.", listOf(Coupon, 50)),
    tax: about("On the lines and the shipping, after coupons.", listOf(AppliedTax, 50)),
  }),
);

export const StockRequest = named(
  "StockRequest",
  "What is about to be paid for. Reserve nothing: the payment may fail.",
  v.object({
    items: v.array(
      named(
        "StockNeed",
        "Units of one variant, with those that the store has sold and you have not yet taken.",
        v.object({ variant_id: v.string(), quantity: Quantity }),
      ),
    ),
  }),
);

export const StockReply = named(
  "StockReply",
  "What you can sell.",
  v.object({
    items: about(
      "A variant that is left out is in stock.",
      v.array(
        named(
          "StockLevel",
          "Units that you can sell now.",
          v.object({ variant_id: Id, available: v.pipe(v.number(), v.integer()) }),
        ),
      ),
    ),
  }),
);

export const OrderRequest = named(
  "OrderRequest",
  "A paid order, with the amounts that were charged.",
  v.object({
    order: MerchantOrder,
    agent: about("Who bought it, in words for your staff.", v.string()),
    test: about("No real money paid for it. Do not ship it.", v.boolean()),
  }),
);
export type OrderRequest = v.InferOutput<typeof OrderRequest>;

export const OrderReply = named(
  "OrderReply",
  "You have the order.",
  v.object({
    reference: about("Your id for it.", Id),
    total: maybe("Your own total for it. The merchant is alerted if that is not what was charged.", Amount),
  }),
);

export const OrderUpdate = named(
  "OrderUpdate",
  "Something that happened to an order in the store. What you reported is never sent back.",
  v.object({
    id: about("The same on every attempt. Record it once.", v.string()),
    order_id: v.string(),
    reference: about("Your id for the order.", v.string()),
    type: about(
      "`cancellation`, `return`, `shipment`, or `refund`, whose money has moved already. Expect others.",
      v.string(),
    ),
    line_items: v.array(named("UpdatedUnits", "Units of one line.", v.object({ id: v.string(), quantity: Quantity }))),
    amount: maybe("Of a refund.", integer(1)),
    whole: maybe("Nothing is left to ship.", v.boolean()),
    reason: v.optional(v.string()),
    carrier: v.optional(v.string()),
    tracking_number: v.optional(v.string()),
    tracking_url: v.optional(v.string()),
  }),
);
export type OrderUpdate = v.InferOutput<typeof OrderUpdate>;

export const HookRefusal = named(
  "HookRefusal",
  "Why you refuse a request.",
  v.object({
    code: about(
      "`address`, from the quote hook, has the buyer correct theirs. The merchant is shown any other.",
      v.string(),
    ),
  }),
);

const hook = oc.route({ method: "POST", tags: ["Hooks"] });

/** What the merchant's own system implements, and the store calls. */
export const hooksContract = {
  ping: hook
    .route({
      path: "/ping",
      operationId: "ping",
      summary: "Prove the URL and the secret",
      description: "Called on connecting, and at each sweep.",
      successDescription: "The signature was right.",
    })
    .input(Ping)
    .output(PingReply),
  quote: hook
    .route({
      path: "/quote",
      operationId: "quote",
      summary: "Work out shipping, coupons and tax",
      description: "Change nothing: the same basket may be asked about again, and may never be bought.",
      successDescription: "The quote.",
    })
    .input(QuoteRequest)
    .output(QuoteReply),
  stock: hook
    .route({
      path: "/stock",
      operationId: "check_stock",
      summary: "Confirm stock just before payment",
      successDescription: "The stock.",
    })
    .input(StockRequest)
    .output(StockReply),
  order: hook
    .route({
      path: "/order",
      operationId: "take_order",
      summary: "Take a paid order",
      description:
        "It is sent until you answer. Take each `order.id` once, and answer a repeat with the same reference.",
      successDescription: "The order is stored.",
    })
    .input(OrderRequest)
    .output(OrderReply),
  orderUpdate: hook
    .route({
      path: "/order-update",
      operationId: "update_order",
      summary: "Hear of a change to an order",
      description: "Sent after the order, in the order of events, until you answer. Move no money for it.",
      successDescription: "It is recorded.",
    })
    .input(OrderUpdate)
    .output(named("UpdateReply", "An empty object will do.", v.object({}))),
};
