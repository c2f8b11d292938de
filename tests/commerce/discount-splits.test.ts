import * as fc from "fast-check";
import { expect, test } from "vitest";
import { reduceLines, reduceShipping } from "../../src/commerce/discounts.ts";
import { add, amount, percent, SEEDED } from "./baskets.ts";

const sometimes = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const ids = sometimes(fc.subarray(["p0", "p1", "p2", "p3"], { minLength: 1 }));
const categories = sometimes(fc.subarray(["a", "b", "c"], { minLength: 1 }));
const few = fc.integer({ min: 1, max: 3 });

const lines = fc
  .array(fc.record({ price: amount, quantity: fc.integer({ min: 1, max: 7 }), categories }), {
    minLength: 1,
    maxLength: 5,
  })
  .map((goods) =>
    goods.map((each, n) => ({
      ...each,
      product_id: `p${n}`,
      variant_id: `v${n}`,
      subtotal: each.price * each.quantity,
    })),
  );
const buyGet = fc.record({ buy: few, get: few, products: ids, categories, max_sets: sometimes(few) });
const scope = { products: ids, categories, excluded_products: ids, excluded_categories: categories };
const discount = fc.oneof(
  fc.record({ ...scope, type: fc.constant("fixed"), amount }),
  fc.record({
    ...scope,
    type: fc.constant("percentage"),
    percent,
    max_amount: sometimes(amount),
    buy_get: sometimes(buyGet),
  }),
);

const holds = (products, kinds, line) =>
  Boolean(products?.includes(line.product_id) || kinds?.some((kind) => line.categories?.includes(kind)));

test("discounts split exactly, keep to their caps and their lines, and take no line below zero", () => {
  fc.assert(
    fc.property(lines, fc.array(discount, { maxLength: 5 }), (lines, discounts) => {
      const reductions = reduceLines(discounts, lines);
      for (const { discount, amount, byLine } of reductions) {
        expect(add(byLine)).toBe(amount);
        expect(amount).toBeLessThanOrEqual(discount.max_amount ?? discount.amount ?? Number.POSITIVE_INFINITY);
        expect(byLine.every((share) => Number.isSafeInteger(share) && share >= 0)).toBe(true);
        for (const line of lines.filter((_, n) => byLine[n] > 0)) {
          expect(holds(discount.excluded_products, discount.excluded_categories, line)).toBe(false);
          if (discount.products || discount.categories)
            expect(holds(discount.products, discount.categories, line)).toBe(true);
        }
      }
      for (const [n, { subtotal }] of lines.entries()) {
        expect(add(reductions.map(({ byLine }) => byLine[n]))).toBeLessThanOrEqual(subtotal);
      }
    }),
    SEEDED,
  );
});

test("buy X get Y gives whole sets, leaves enough to pay for, and gives as many sets as there are", () => {
  fc.assert(
    fc.property(
      lines,
      few,
      few,
      fc.subarray([0, 1, 2, 3, 4]),
      fc.subarray([0, 1, 2, 3, 4]),
      (all, buy, get, bought, got) => {
        const lines = all.map((line) => ({
          ...line,
          price: line.price + 1,
          subtotal: (line.price + 1) * line.quantity,
        }));
        const named = (numbers) => numbers.map((n) => `p${n}`);
        const terms = {
          type: "percentage",
          percent: 100,
          products: named(got),
          buy_get: { buy, get, products: named(bought) },
        };
        const free = reduceLines([terms], lines)[0].byLine.map((share, n) => share / lines[n].price);
        const sets = add(free) / get;
        expect([...free, sets].every(Number.isInteger)).toBe(true);
        const paidFor = add(lines.map(({ quantity }, n) => (bought.includes(n) ? quantity - free[n] : 0)));
        expect(paidFor).toBeGreaterThanOrEqual(sets * buy);
        // Deal out one more set by hand, from the units that can play only one part first.
        const units = (b, g) =>
          add(lines.map(({ quantity }, n) => (bought.includes(n) === b && got.includes(n) === g ? quantity : 0)));
        const short =
          Math.max(0, (sets + 1) * buy - units(true, false)) + Math.max(0, (sets + 1) * get - units(false, true));
        expect(short).toBeGreaterThan(units(true, true));
      },
    ),
    SEEDED,
  );
});

test("shipping discounts together take off their caps, and never more than the rate", () => {
  fc.assert(
    fc.property(amount, fc.array(sometimes(amount), { maxLength: 4 }), (postage, caps) => {
      const discounts = caps.map((max_amount) => ({ type: "free_shipping", max_amount }));
      const taken = add(reduceShipping(discounts, postage, "post").map((each) => each.amount));
      expect(taken).toBe(Math.min(postage, add(caps.map((cap) => cap ?? postage))));
    }),
    SEEDED,
  );
});
