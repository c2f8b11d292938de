import * as v from "valibot";
import { about, CountryCode, Label, listOf, named } from "../primitives.ts";

export const TaxRate = named(
  "TaxRate",
  "One row of the tax table. The most specific row that fits is the whole rate; rows are not added up.",
  v.strictObject({
    country: CountryCode,
    region: v.optional(Label),
    postal_prefix: v.optional(Label),
    percent: about("Such as 7.25, with up to four decimals.", v.pipe(v.number(), v.minValue(0), v.maxValue(100))),
    title: v.optional(Label, "Tax"),
    on_shipping: v.optional(about("Shipping is taxed too.", v.boolean()), false),
  }),
);
export type TaxRate = v.InferOutput<typeof TaxRate>;

export const TaxSettings = named(
  "TaxSettings",
  "How tax is worked out.",
  v.strictObject({
    inclusive: v.optional(about("Prices and shipping rates already hold the tax.", v.boolean()), false),
    rates: v.optional(listOf(TaxRate, 10_000), []),
  }),
);
