import type { BuyGet, Discount } from "../../../contracts/merchant/discounts.ts";
import { scale, sum } from "../money.ts";
import { type DiscountableLine, isExcluded, isFor, isListed, listsNothing } from "./scope.ts";

/** An item with no price earns nothing. */
function earns(discount: Discount, terms: BuyGet, line: DiscountableLine): boolean {
  if (line.subtotal === 0) return false;
  return listsNothing(terms) ? isFor(discount, line) : isListed(terms, line) && !isExcluded(discount, line);
}

function isReward(discount: Discount, line: DiscountableLine): boolean {
  return line.subtotal > 0 && isFor(discount, line);
}

function unitsIn(lines: readonly DiscountableLine[], counts: (line: DiscountableLine) => boolean): number {
  return sum(lines.filter(counts).map(({ quantity }) => quantity));
}

/** How many sets of `buy` and `get` units the lines hold. No unit counts twice. */
export function wholeSets(discount: Discount, terms: BuyGet, lines: readonly DiscountableLine[]): number {
  const earning = unitsIn(lines, (line) => earns(discount, terms, line));
  const rewards = unitsIn(lines, (line) => isReward(discount, line));
  const either = unitsIn(lines, (line) => earns(discount, terms, line) || isReward(discount, line));
  const { buy, get, max_sets = Number.POSITIVE_INFINITY } = terms;
  return Math.floor(Math.min(earning / buy, rewards / get, either / (buy + get), max_sets));
}

/** What the rewarded units of each line cost, out of the amounts `left` on the lines. The cheapest are rewarded. */
export function rewardedAmounts(
  discount: Discount,
  terms: BuyGet,
  lines: readonly DiscountableLine[],
  left: readonly number[],
): number[] {
  const sets = wholeSets(discount, terms, lines);
  let due = sets * terms.get;
  // A unit that could be either is rewarded only while enough others remain to be paid for.
  let spare = unitsIn(lines, (line) => earns(discount, terms, line)) - sets * terms.buy;
  const amounts = lines.map(() => 0);
  const cheapestFirst = [...lines.entries()]
    .filter(([, line]) => isReward(discount, line))
    .sort(([, a], [, b]) => a.subtotal / a.quantity - b.subtotal / b.quantity);
  for (const [index, line] of cheapestFirst) {
    const either = earns(discount, terms, line);
    const units = Math.min(line.quantity, due, either ? spare : due);
    due -= units;
    if (either) spare -= units;
    amounts[index] = scale(left[index] ?? 0, units, line.quantity);
  }
  return amounts;
}
