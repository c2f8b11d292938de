import * as fc from "fast-check";
import * as v from "valibot";
import { MAX_PRICE } from "../../contracts/limits.ts";
import { Settings } from "../../contracts/merchant/settings.ts";
import { EMPTY_DRAFT } from "../../src/commerce/baskets/draft.ts";
import { address, buyer } from "../support/agent.ts";

export const SEEDED = { seed: 20260825, numRuns: 500 };

export const add = (amounts) => amounts.reduce((total, amount) => total + amount, 0);

export const amount = fc.oneof(fc.nat(5), fc.nat(50_000), fc.nat(MAX_PRICE));
export const percent = fc.oneof(
  fc.constantFrom(0, 100),
  fc.nat(1_000_000).map((parts) => parts / 10_000),
);

const goods = fc.record({
  price: amount,
  quantity: fc.integer({ min: 1, max: 7 }),
  digital: fc.boolean(),
  taxable: fc.boolean(),
});

const discount = fc.record({
  kind: fc.oneof(
    fc.record({ type: fc.constant("percentage"), percent }),
    fc.record({ type: fc.constant("fixed"), amount }),
    fc.constant({ type: "free_shipping" }),
  ),
  automatic: fc.boolean(),
  products: fc.option(fc.subarray(["p0", "p1", "p2", "p3"], { minLength: 1 }), { nil: undefined, freq: 2 }),
  combines: fc.constantFrom(true, true, true, false),
  priority: fc.integer({ min: 1, max: 3 }),
});

/** A checkout's draft that lacks nothing, and the market that it is priced in. */
export const basket = fc
  .record({
    goods: fc.array(goods, { minLength: 1, maxLength: 6 }),
    discounts: fc.array(discount, { maxLength: 4 }),
    postage: amount,
    inclusive: fc.boolean(),
    tax: fc.record({ percent, on_shipping: fc.boolean() }),
  })
  .map(({ goods, discounts, postage, inclusive, tax }) => ({
    draft: {
      ...EMPTY_DRAFT,
      buyer,
      lines: goods.map(({ quantity }, n) => ({ id: `li_${n}`, variant_id: `v${n}`, quantity })),
      codes: discounts.map((_, n) => `CODE${n}`),
      shipping: { destinations: [{ ...address, id: "home", type: "shipping_address" }] },
    },
    market: {
      now: 0,
      settings: v.parse(Settings, {
        currency: "USD",
        shipping: [{ name: "All", rates: [{ type: "flat", id: "post", title: "Post", amount: postage }] }],
        tax: { inclusive, rates: [{ country: "US", ...tax }] },
      }),
      offers: new Map(
        goods.map(({ quantity: _, ...offer }, n) => [
          `v${n}`,
          { ...offer, variant_id: `v${n}`, product_id: `p${n}`, title: `Item ${n}`, grams: 0 },
        ]),
      ),
      discounts: discounts.map(({ kind, automatic, ...rest }, n) => ({
        ...kind,
        ...rest,
        id: `d${n}`,
        title: `Discount ${n}`,
        code: automatic ? undefined : `CODE${n}`,
      })),
    },
  }));
