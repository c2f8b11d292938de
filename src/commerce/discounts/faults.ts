import type { Discount } from "../../../contracts/merchant/discounts.ts";
import { codeKey } from "../discounts.ts";

/** `Date.parse` alone would take 31 February for a day in March. */
function isRealTime(time: string): boolean {
  const day = time.slice(0, 10);
  return !Number.isNaN(Date.parse(time)) && new Date(day).toISOString().startsWith(day);
}

/** What is wrong with a discount that its schema cannot say. */
export function discountFault(discount: Discount): { field: keyof Discount; problem: string } | undefined {
  for (const [field, type] of [
    ["percent", "percentage"],
    ["amount", "fixed"],
  ] as const) {
    if ((discount[field] !== undefined) !== (discount.type === type)) {
      return { field, problem: `must be given for a ${type} discount, and for no other` };
    }
  }
  for (const [field, types] of [
    ["buy_get", ["percentage"]],
    ["max_amount", ["percentage", "free_shipping"]],
    ["rates", ["free_shipping"]],
  ] as const) {
    if (discount[field] !== undefined && !types.some((type) => type === discount.type)) {
      return { field, problem: `is only for a ${types.join(" or ")} discount` };
    }
  }
  for (const field of ["starts_at", "ends_at"] as const) {
    if (discount[field] && !isRealTime(discount[field]))
      return { field, problem: "must be a time such as 2027-01-31T09:00:00Z" };
  }
  if (discount.code !== undefined && codeKey(discount.code) === "")
    return { field: "code", problem: "must not be blank" };
  const backwards =
    discount.starts_at && discount.ends_at && Date.parse(discount.ends_at) <= Date.parse(discount.starts_at);
  return backwards ? { field: "ends_at", problem: "must be after starts_at" } : undefined;
}
