import type { Discount } from "../../contracts/merchant/discounts.ts";
import type { Message } from "../../contracts/shopping/envelope.ts";
import { warning } from "./messages.ts";
import { percentOf, split, sum } from "./money.ts";

export interface DiscountableLine {
  variant_id: string;
  product_id: string;
  digital: boolean;
  subtotal: number;
}

/** What one discount took off. `byLine` has an entry for every line, and is empty for free shipping. */
export interface Reduction {
  discount: Discount;
  amount: number;
  byLine: number[];
}

interface Occasion {
  lines: readonly DiscountableLine[];
  now: number;
  money(amount: number): string;
}

type Objection = [code: string, reason: string];

/** The form in which codes are stored and compared. */
export function codeKey(code: string): string {
  return code.normalize("NFKC").trim().toUpperCase();
}

function qualifies(discount: Discount, line: DiscountableLine): boolean {
  if (discount.type === "free_shipping" && line.digital) return false;
  return discount.products?.some((id) => id === line.product_id || id === line.variant_id) ?? true;
}

function objectionTo(
  discount: Discount,
  accepted: readonly Discount[],
  { lines, now, money }: Occasion,
): Objection | undefined {
  if (accepted.includes(discount)) return ["discount_code_already_applied", "is already applied"];
  if (discount.starts_at && now < Date.parse(discount.starts_at)) return ["discount_code_invalid", "is not valid yet"];
  if (discount.ends_at && now >= Date.parse(discount.ends_at)) return ["discount_code_expired", "has expired"];
  if (discount.use_limit !== undefined && (discount.uses ?? 0) >= discount.use_limit) {
    return ["discount_code_expired", "has been used up"];
  }
  if (discount.minimum !== undefined && sum(lines.map((line) => line.subtotal)) < discount.minimum) {
    return ["discount_code_user_ineligible", `needs a subtotal of at least ${money(discount.minimum)}`];
  }
  if (!lines.some((line) => qualifies(discount, line))) {
    return ["discount_code_user_ineligible", "applies to none of these items"];
  }
  const rival = accepted.find((other) => !other.combines || !discount.combines);
  return rival && ["discount_code_combination_disallowed", `cannot be combined with "${rival.title}"`];
}

/** Automatic discounts come first, since an agent cannot remove them; then codes, in the order sent. */
export function chooseDiscounts(
  known: readonly Discount[],
  codes: readonly string[],
  occasion: Occasion,
): { accepted: Discount[]; warnings: Message[] } {
  const byPriority = (a: Discount, b: Discount): number => a.priority - b.priority;
  const accepted: Discount[] = [];
  const warnings: Message[] = [];
  for (const discount of known.filter(({ code }) => code === undefined).sort(byPriority)) {
    if (!objectionTo(discount, accepted, occasion)) accepted.push(discount);
  }
  codes.forEach((code, index) => {
    const discount = known.find(
      (candidate) => candidate.code !== undefined && codeKey(candidate.code) === codeKey(code),
    );
    const objection: Objection | undefined = discount
      ? objectionTo(discount, accepted, occasion)
      : ["discount_code_invalid", "is not known"];
    if (objection)
      warnings.push(warning(objection[0], `$.discounts.codes[${index}]`, `The code "${code}" ${objection[1]}.`));
    else if (discount) accepted.push(discount);
  });
  return { accepted: accepted.sort(byPriority), warnings };
}

/** Each discount works on what the ones before it left, so no line goes below zero. */
export function reduceLines(discounts: readonly Discount[], lines: readonly DiscountableLine[]): Reduction[] {
  let left = lines.map((line) => line.subtotal);
  return discounts
    .filter(({ type }) => type !== "free_shipping")
    .map((discount) => {
      const bases = lines.map((line, index) => (qualifies(discount, line) ? (left[index] ?? 0) : 0));
      const amount =
        discount.type === "percentage"
          ? percentOf(sum(bases), discount.percent ?? 0)
          : Math.min(discount.amount ?? 0, sum(bases));
      const byLine = split(amount, bases);
      left = left.map((rest, index) => rest - (byLine[index] ?? 0));
      return { discount, amount, byLine };
    });
}

export function reduceShipping(discounts: readonly Discount[], shipping: number): Reduction[] {
  return discounts
    .filter(({ type }) => type === "free_shipping")
    .map((discount, index) => ({ discount, amount: index === 0 ? shipping : 0, byLine: [] }));
}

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
