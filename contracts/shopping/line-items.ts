import * as v from "valibot";
import { MAX_LINE_ITEMS } from "../limits.ts";
import { Amount, about, Id, integer, listOf, maybe, named, Quantity, SignedAmount, Text } from "../primitives.ts";

export const Total = named(
  "Total",
  "One row of a bill. The other rows add up to the `total` row.",
  v.object({
    type: about("`subtotal`, `items_discount`, `discount`, `fulfillment`, `tax` or `total`.", v.string()),
    display_text: maybe("The label to show.", v.string()),
    amount: about("Minor units of the currency. A discount is negative.", SignedAmount),
  }),
);
export type Total = v.InferOutput<typeof Total>;

export const Item = named(
  "Item",
  "The variant on a line, as the store priced it.",
  v.object({
    id: about("The variant's id.", v.string()),
    title: v.string(),
    price: about("The price of one, in minor units.", Amount),
    image_url: v.optional(v.string()),
  }),
);
export type Item = v.InferOutput<typeof Item>;

export const LineItem = named(
  "LineItem",
  "A priced line of a cart or checkout.",
  v.object({ id: v.string(), item: Item, quantity: Quantity, totals: v.array(Total) }),
);
export type LineItem = v.InferOutput<typeof LineItem>;

const QuantityUnit = named(
  "QuantityUnit",
  "The unit that the agent believes it orders in. This store sells whole items only: `C62` at scale 0.",
  v.object({ unit: Text, scale: v.optional(integer(0, 15)) }),
);

export const LineItemInput = named(
  "LineItemInput",
  "A variant and how many of it.",
  v.object({
    id: maybe("On an update, the id of the line to keep.", Text),
    item: named(
      "ItemReference",
      "Names a variant.",
      v.object({ id: about("A variant id from the catalog.", Id), quantity_unit: v.optional(QuantityUnit) }),
    ),
    quantity: Quantity,
  }),
);
export type LineItemInput = v.InferOutput<typeof LineItemInput>;

export const LineItemInputs = listOf(LineItemInput, MAX_LINE_ITEMS);
