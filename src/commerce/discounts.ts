import type { Discount } from "../../contracts/merchant/discounts.ts";
import type { Message } from "../../contracts/shopping/envelope.ts";
import { rewardedAmounts, wholeSets } from "./discounts/buy-get.ts";
import { type DiscountableLine, isExcluded, isFor } from "./discounts/scope.ts";
import { warning } from "./messages.ts";
import { percentOf, split, sum } from "./money.ts";
import type { ShippingQuote } from "./shipping.ts";

/** A discount as the ledger knows it for one basket. */
export interface KnownDiscount extends Discount {
  /** This buyer's orders and payments under way that use it. Absent until the buyer gives an email address. */
  buyer_uses?: number | undefined;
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
  /** The basket can be paid without an email address. If not, a limit for each buyer waits until one is given. */
  mayPayUnnamed?: boolean;
}

type Objection = [code: string, reason: string];

/** The form in which codes are stored and compared. */
export function codeKey(code: string): string {
  return code.normalize("NFKC").trim().toUpperCase();
}

const UNKNOWN: Objection = ["discount_code_invalid", "is not known"];

function ineligible(reason: string): Objection {
  return ["discount_code_user_ineligible", reason];
}

function objectionToBuyer({ buyer_limit, buyer_uses }: KnownDiscount, mayPayUnnamed: boolean): Objection | undefined {
  if (buyer_limit === undefined) return undefined;
  if (buyer_uses === undefined) return mayPayUnnamed ? ineligible("needs the buyer's email address") : undefined;
  if (buyer_uses < buyer_limit) return undefined;
  const times = buyer_limit === 1 ? "once" : `${buyer_limit} times`;
  return ineligible(`can be used ${times} by each buyer, and this buyer has used it, or is paying with it now`);
}

function objectionToLines(discount: Discount, lines: readonly DiscountableLine[]): Objection | undefined {
  if (discount.type === "free_shipping") {
    // An order is one parcel, so an excluded item would travel free with the rest.
    const parcel = lines.filter(({ digital }) => !digital);
    if (parcel.some((line) => isExcluded(discount, line))) return ineligible("does not cover one of these items");
    if (parcel.some((line) => isFor(discount, line))) return undefined;
  } else if (discount.buy_get) {
    const { buy, get } = discount.buy_get;
    if (wholeSets(discount, discount.buy_get, lines) > 0) return undefined;
    return ineligible(`needs more of its items: ${buy} to pay for, and ${get} more to take the discount on`);
  } else if (lines.some((line) => isFor(discount, line))) return undefined;
  return ineligible("applies to none of these items");
}

function objectionTo(
  discount: KnownDiscount,
  accepted: readonly Discount[],
  { lines, now, money, mayPayUnnamed = true }: Occasion,
): Objection | undefined {
  if (accepted.includes(discount)) return ["discount_code_already_applied", "is already applied"];
  // Any other answer would tell a guesser of a code that is not public yet.
  if (discount.starts_at && now < Date.parse(discount.starts_at)) return UNKNOWN;
  if (discount.ends_at && now >= Date.parse(discount.ends_at)) return ["discount_code_expired", "has expired"];
  if (discount.use_limit !== undefined && (discount.uses ?? 0) >= discount.use_limit) {
    return ["discount_code_expired", "has been used up"];
  }
  if (discount.minimum !== undefined && sum(lines.map((line) => line.subtotal)) < discount.minimum) {
    return ineligible(`needs a subtotal of at least ${money(discount.minimum)}`);
  }
  const rival = accepted.find((other) => !other.combines || !discount.combines);
  return (
    objectionToLines(discount, lines) ??
    objectionToBuyer(discount, mayPayUnnamed) ??
    (rival && ["discount_code_combination_disallowed", `cannot be combined with "${rival.title}"`])
  );
}

/** Automatic discounts come first, since an agent cannot remove them; then codes, in the order sent. */
export function chooseDiscounts(
  known: readonly KnownDiscount[],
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
    const objection: Objection | undefined = discount ? objectionTo(discount, accepted, occasion) : UNKNOWN;
    if (objection)
      warnings.push(warning(objection[0], `$.discounts.codes[${index}]`, `The code "${code}" ${objection[1]}.`));
    else if (discount) accepted.push(discount);
  });
  return { accepted: accepted.sort(byPriority), warnings };
}

function capped({ max_amount }: Discount, amount: number): number {
  return Math.min(amount, max_amount ?? amount);
}

/** Each discount works on what the ones before it left, so no line goes below zero. */
export function reduceLines(discounts: readonly Discount[], lines: readonly DiscountableLine[]): Reduction[] {
  let left = lines.map((line) => line.subtotal);
  return discounts
    .filter(({ type }) => type !== "free_shipping")
    .map((discount) => {
      const bases = discount.buy_get
        ? rewardedAmounts(discount, discount.buy_get, lines, left)
        : lines.map((line, index) => (isFor(discount, line) ? (left[index] ?? 0) : 0));
      const amount =
        discount.type === "percentage"
          ? capped(discount, percentOf(sum(bases), discount.percent ?? 0))
          : Math.min(discount.amount ?? 0, sum(bases));
      const byLine = split(amount, bases);
      left = left.map((rest, index) => rest - (byLine[index] ?? 0));
      return { discount, amount, byLine };
    });
}

function coversRate({ rates }: Discount, rateId: string | undefined): boolean {
  return rates?.some((id) => id === rateId) ?? true;
}

export function reduceShipping(discounts: readonly Discount[], shipping: number, rateId?: string): Reduction[] {
  let left = shipping;
  return discounts
    .filter(({ type }) => type === "free_shipping")
    .map((discount) => {
      const amount = coversRate(discount, rateId) ? capped(discount, left) : 0;
      left -= amount;
      return { discount, amount, byLine: [] };
    });
}

/** A warning for each accepted code that takes nothing off only because another rate was chosen. */
export function wrongRateWarnings(
  accepted: readonly Discount[],
  codes: readonly string[],
  shipping: Pick<ShippingQuote, "options" | "selected"> | undefined,
): Message[] {
  if (!shipping?.selected) return [];
  const { options, selected } = shipping;
  return accepted.flatMap((discount) => {
    const index = codes.findIndex((code) => discount.code !== undefined && codeKey(code) === codeKey(discount.code));
    if (index < 0 || coversRate(discount, selected.id)) return [];
    const covered = options.filter(({ id }) => coversRate(discount, id)).map(({ title }) => title);
    const advice = covered.length > 0 ? `It covers: ${covered.join(", ")}.` : "It covers no rate to this address.";
    const [code, reason] = ineligible(`does not cover ${selected.title}. ${advice}`);
    return warning(code, `$.discounts.codes[${index}]`, `The code "${codes[index]}" ${reason}`);
  });
}

/** A warning for each accepted code that is for shipping, in an order that is collected. It is not used up. */
export function needlessCodeWarnings(accepted: readonly Discount[], codes: readonly string[]): Message[] {
  const keys = accepted.flatMap(({ type, code }) => (type === "free_shipping" && code ? codeKey(code) : []));
  const [code, reason] = ineligible("is for shipping, and pickup is free");
  return codes.flatMap((typed, index) =>
    keys.includes(codeKey(typed)) ? warning(code, `$.discounts.codes[${index}]`, `The code "${typed}" ${reason}.`) : [],
  );
}
