import * as v from "valibot";
import { MAX_DISCOUNT_CODES, MAX_LINE_ITEMS } from "../limits.ts";
import { Amount, about, CurrencyCode, Id, listOf, maybe, named, Quantity, Text } from "../primitives.ts";
import { PostalAddress } from "../shopping/buyer.ts";
import { Total } from "../shopping/line-items.ts";
import { merchantOperation } from "./operation.ts";
import { TaxDetail } from "./tax.ts";

export const PreviewRequest = named(
  "PreviewRequest",
  "A purchase to price.",
  v.strictObject({
    items: listOf(
      named("PreviewItem", "Some units of a variant.", v.strictObject({ id: Id, quantity: Quantity })),
      MAX_LINE_ITEMS,
      1,
    ),
    address: PostalAddress,
    codes: v.optional(listOf(Text, MAX_DISCOUNT_CODES)),
    shipping_rate: maybe("The id of the rate to total with. Left out, the cheapest.", Id),
  }),
);
export type PreviewRequest = v.InferOutput<typeof PreviewRequest>;

export const Preview = named(
  "Preview",
  "What a buyer at that address would be offered and charged.",
  v.object({
    currency: CurrencyCode,
    titles: about("The items that were priced.", v.array(v.string())),
    zone: maybe("The name of the shipping zone that the address falls in.", v.string()),
    rates: v.array(
      named(
        "PreviewRate",
        "A shipping rate on offer.",
        v.object({
          id: v.string(),
          title: v.string(),
          amount: Amount,
          selected: about("It is the one in `totals`.", v.boolean()),
        }),
      ),
    ),
    totals: v.array(Total),
    tax_detail: v.optional(TaxDetail),
    problems: about("What the checkout would say about the items, the place or the codes.", v.array(v.string())),
  }),
);
export type Preview = v.InferOutput<typeof Preview>;

export const previewCheckout = merchantOperation
  .route({
    method: "POST",
    path: "/merchant/previews",
    operationId: "preview_checkout",
    tags: ["Settings"],
    summary: "Try an address",
    description:
      "Prices a purchase as a checkout would, whatever the stock, and stores nothing. An outside service that the store uses is asked.",
    successDescription: "The rates, tax and total.",
  })
  .input(PreviewRequest)
  .output(Preview);

export const getCategories = merchantOperation
  .route({
    method: "GET",
    path: "/merchant/categories",
    operationId: "get_categories",
    tags: ["Products"],
    summary: "Get the catalog's categories",
    successDescription: "The first 10,000, in alphabetical order.",
  })
  .output(named("Categories", "The categories that products are in.", v.object({ categories: v.array(v.string()) })));
