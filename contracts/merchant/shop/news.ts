import * as v from "valibot";
import { MAX_LINE_ITEMS, MAX_STOCK } from "../../limits.ts";
import {
  about,
  Id,
  integer,
  Label,
  listOf,
  maybe,
  named,
  PriceAmount,
  Quantity,
  Text,
  Timestamp,
  WebUrl,
} from "../../primitives.ts";

const Units = listOf(
  named(
    "ShopUnits",
    "Some units of an order's line.",
    v.strictObject({ id: about("The line's id in the store's order.", Id), quantity: Quantity }),
  ),
  MAX_LINE_ITEMS,
  1,
);

const id = about("The shop's own id for it. The store acts on each id once.", Id);
const reason = maybe("Shown to the agent and the buyer.", Text);

const ShopShipment = named(
  "ShopShipment",
  "A parcel that has left. Send it again to add its tracking, or to say that it has arrived.",
  v.strictObject({
    id,
    line_items: maybe("Left out, everything not yet shipped.", Units),
    carrier: v.optional(Label),
    tracking_number: v.optional(Label),
    tracking_url: v.optional(WebUrl),
    delivered: v.optional(v.boolean()),
  }),
);
export type ShopShipment = v.InferOutput<typeof ShopShipment>;

const ShopCancellation = named(
  "ShopCancellation",
  "Unshipped units that the shop has called off. The store refunds them, so send no refund for them.",
  v.strictObject({ id, line_items: maybe("Left out, everything not yet shipped.", Units), reason }),
);
export type ShopCancellation = v.InferOutput<typeof ShopCancellation>;

const ShopRefund = named(
  "ShopRefund",
  "Money that the shop wants given back. The store pays it out.",
  v.strictObject({
    id,
    amount: about("Minor units, tax included.", integer(1)),
    line_items: maybe("The units that it is for. Those not yet shipped are canceled, and the rest returned.", Units),
    reason,
    paid_out: maybe("The shop has moved this money itself, so the store must not.", v.boolean()),
  }),
);
export type ShopRefund = v.InferOutput<typeof ShopRefund>;

export const OrderNews = named(
  "OrderNews",
  "What has happened to an order in the shop. Leave out what the store itself reported; anything else may be repeated.",
  v.strictObject({
    order_id: about("The store's id for the order.", Id),
    shipments: v.optional(listOf(ShopShipment, 100)),
    cancellations: v.optional(listOf(ShopCancellation, 100)),
    refunds: v.optional(listOf(ShopRefund, 100)),
  }),
);
export type OrderNews = v.InferOutput<typeof OrderNews>;

export const VariantNews = named(
  "VariantNews",
  "A variant's figures in the shop. A field left out stays as it is.",
  v.strictObject({
    id: about("The store's id for the variant.", Id),
    stock: maybe("Units that the shop can sell, after the orders that it has taken.", integer(-MAX_STOCK, MAX_STOCK)),
    price: v.optional(PriceAmount),
    hidden: v.optional(v.boolean()),
  }),
);
export type VariantNews = v.InferOutput<typeof VariantNews>;

export const ShopNews = named(
  "ShopNews",
  "What has changed in the shop.",
  v.strictObject({
    as_of: maybe("When the variants' figures were read. Left out, the `webhook-timestamp`.", Timestamp),
    variants: v.optional(listOf(VariantNews, 5000)),
    orders: v.optional(listOf(OrderNews, 100)),
  }),
  {
    variants: [{ id: "canvas-tote-natural", stock: 38 }],
    orders: [{ order_id: "ord_example", shipments: [{ id: "parcel-1", tracking_number: "EX123" }] }],
  },
);
export type ShopNews = v.InferOutput<typeof ShopNews>;

export const NewsReceipt = named(
  "NewsReceipt",
  "The news is stored.",
  v.object({ ignored: about("The ids of variants and orders that the store does not know.", v.array(v.string())) }),
);
export type NewsReceipt = v.InferOutput<typeof NewsReceipt>;
