import * as v from "valibot";
import { about, CountryCode, Id, integer, Label, listOf, maybe, named, PriceAmount } from "../primitives.ts";

const DeliveryDays = named(
  "DeliveryDays",
  "How long after the order a parcel arrives. Agents get it as dates, in the store's `time_zone`.",
  v.strictObject({
    min: integer(0, 365),
    max: integer(0, 365),
    business_days: maybe("Count Monday to Friday only.", v.boolean()),
  }),
);
export type DeliveryDays = v.InferOutput<typeof DeliveryDays>;

const rate = {
  id: about("The option id that agents choose.", Id),
  title: Label,
  description: maybe("Such as the time it takes.", Label),
  carrier: v.optional(Label),
  free_over: maybe("Free once the goods cost this much after discounts.", PriceAmount),
  free_with: maybe("Free when the order holds any of these product or variant ids.", listOf(Id, 1000, 1)),
  days: v.optional(DeliveryDays),
};

// These two spell out `named`, because `v.variant` needs to see the object under the annotations.
const FlatRate = v.pipe(
  v.strictObject({ type: v.literal("flat"), ...rate, amount: PriceAmount }),
  v.title("FlatRate"),
  v.description("One price for any parcel."),
);

const WeightRate = v.pipe(
  v.strictObject({
    type: v.literal("weight"),
    ...rate,
    brackets: listOf(
      named(
        "WeightBracket",
        "The price up to a weight.",
        v.strictObject({ up_to_grams: integer(1), amount: PriceAmount }),
      ),
      100,
      1,
    ),
  }),
  v.title("WeightRate"),
  v.description("A price by weight. A parcel heavier than every bracket is not offered this rate."),
);

export const ShippingRate = named(
  "ShippingRate",
  "A way to ship within a zone.",
  v.variant("type", [FlatRate, WeightRate]),
);
export type ShippingRate = v.InferOutput<typeof ShippingRate>;

export const ShippingZone = named(
  "ShippingZone",
  "Where some rates apply. An address takes the first zone that fits it.",
  v.strictObject({
    name: Label,
    countries: maybe("Left out, every country.", listOf(CountryCode, 300, 1)),
    regions: maybe("Region codes, such as `AK`. Left out, every region.", listOf(Label, 300, 1)),
    postal_prefixes: v.optional(listOf(Label, 1000, 1)),
    rates: about("With none, the store does not ship to this zone.", listOf(ShippingRate, 20)),
  }),
);
export type ShippingZone = v.InferOutput<typeof ShippingZone>;
