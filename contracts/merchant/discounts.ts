import * as v from "valibot";
import { about, Id, integer, Label, listOf, maybe, named, PriceAmount, Timestamp } from "../primitives.ts";
import { Done, merchantOperation, PageQuery, pageOf } from "./operation.ts";

const Ids = listOf(Id, 1000, 1);
const Categories = listOf(Label, 200, 1);

const BuyGet = named(
  "BuyGet",
  "Makes a `percentage` discount buy X get Y. It then falls on the cheapest `get` units of each whole set.",
  v.strictObject({
    buy: about("Units to pay for in each set.", integer(1, 1000)),
    get: about("Further units in each set, which get the discount.", integer(1, 1000)),
    products: maybe("The ids to buy. With neither this nor `categories`, the discount's own items.", Ids),
    categories: maybe("The categories to buy from.", Categories),
    max_sets: maybe("The most sets in one order.", integer(1)),
  }),
);
export type BuyGet = v.InferOutput<typeof BuyGet>;

export const Discount = named(
  "Discount",
  "A rule that lowers a price.",
  v.strictObject({
    id: Id,
    title: about("Shown to the buyer.", Label),
    code: maybe("What the buyer enters, in any letter case. Left out, the discount is automatic.", Id),
    type: named("DiscountType", "What a discount takes off.", v.picklist(["percentage", "fixed", "free_shipping"])),
    percent: maybe("For `percentage`, with up to four decimals.", v.pipe(v.number(), v.minValue(0), v.maxValue(100))),
    amount: maybe("For `fixed`: taken off once, shared among the lines that qualify.", PriceAmount),
    products: maybe("The product or variant ids that it is for. With no `categories` either, the whole order.", Ids),
    categories: maybe("The categories that it is for, with all beneath them, beside any `products`.", Categories),
    excluded_products: maybe("Product or variant ids that it is never for.", Ids),
    excluded_categories: maybe("Categories that it is never for.", Categories),
    buy_get: v.optional(BuyGet),
    max_amount: maybe("For `percentage` and `free_shipping`: the most that it takes off an order.", PriceAmount),
    rates: maybe("For `free_shipping`: the ids of the shipping rates that it is for. Left out, all.", Ids),
    minimum: maybe("The least subtotal, before discounts, that qualifies.", PriceAmount),
    starts_at: v.optional(Timestamp),
    ends_at: v.optional(Timestamp),
    use_limit: maybe("How many orders may use it.", integer(1)),
    buyer_limit: maybe("How many orders one buyer, known by email address, may use it in.", integer(1)),
    uses: maybe("Orders, and payments under way, that use it. The store sets it.", integer(0)),
    combines: v.optional(about("May stand beside other discounts.", v.boolean()), true),
    priority: v.optional(about("Lower numbers are worked out first.", integer(1, 1000)), 100),
  }),
  { id: "spring", title: "Spring sale", code: "SPRING15", type: "percentage", percent: 15, minimum: 5000 },
);
export type Discount = v.InferOutput<typeof Discount>;
export type DiscountInput = v.InferInput<typeof Discount>;

const discounts = merchantOperation.route({ tags: ["Discounts"] });

export const listDiscounts = discounts
  .route({
    method: "GET",
    path: "/merchant/discounts",
    operationId: "list_discounts",
    summary: "List discounts",
    successDescription: "A page of discounts.",
  })
  .input(PageQuery)
  .output(pageOf("Discount", Discount));

export const saveDiscount = discounts
  .route({
    method: "PUT",
    path: "/merchant/discounts",
    operationId: "save_discount",
    summary: "Add or replace a discount",
    description: "A replaced discount keeps its count of uses.",
    successDescription: "The discount.",
  })
  .input(Discount)
  .output(Discount);

export const deleteDiscount = discounts
  .route({
    method: "DELETE",
    path: "/merchant/discounts/{id}",
    operationId: "delete_discount",
    summary: "Delete a discount",
    successDescription: "The discount is gone.",
  })
  .input(v.object({ id: Id }))
  .output(Done);
