import * as v from "valibot";
import { MAX_DISCOUNT_CODES } from "../limits.ts";
import { Amount, about, integer, listOf, maybe, named, Text } from "../primitives.ts";

const Allocation = named(
  "Allocation",
  "The part of a discount that fell on one line, or on shipping.",
  v.object({ path: about("JSONPath of the target.", v.string()), amount: Amount }),
);

export const AppliedDiscount = named(
  "AppliedDiscount",
  "A discount in force.",
  v.object({
    code: maybe("Absent when the discount is automatic.", v.string()),
    title: v.string(),
    amount: about("What it takes off, as a positive number of minor units.", Amount),
    automatic: v.optional(v.boolean()),
    method: v.optional(
      named(
        "AllocationMethod",
        "Worked out for `each` line, or shared `across` lines.",
        v.picklist(["each", "across"]),
      ),
    ),
    priority: maybe("Its place in the order of calculation, from 1.", integer(1)),
    allocations: maybe("They add up to `amount`.", v.array(Allocation)),
  }),
);
export type AppliedDiscount = v.InferOutput<typeof AppliedDiscount>;

export const Discounts = named(
  "Discounts",
  "The codes sent and the discounts in force. A rejected code has a warning. Needs the discount extension.",
  v.object({ codes: v.optional(v.array(v.string())), applied: v.optional(v.array(AppliedDiscount)) }),
);

export const DiscountsInput = named(
  "DiscountsInput",
  "Discount codes, in any letter case. They replace the earlier ones.",
  v.object({ codes: v.optional(listOf(Text, MAX_DISCOUNT_CODES)) }),
);
