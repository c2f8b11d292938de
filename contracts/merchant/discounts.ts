import * as v from "valibot";
import { about, Id, integer, Label, listOf, maybe, named, PriceAmount, Timestamp } from "../primitives.ts";
import { Done, merchantOperation, PageQuery, pageOf } from "./operation.ts";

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
    products: maybe("The product or variant ids that it is for. Left out, the whole order.", listOf(Id, 1000, 1)),
    minimum: maybe("The least subtotal, before discounts, that qualifies.", PriceAmount),
    starts_at: v.optional(Timestamp),
    ends_at: v.optional(Timestamp),
    use_limit: maybe("How many orders may use it.", integer(1)),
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
