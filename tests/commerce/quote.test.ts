import * as fc from "fast-check";
import { expect, test } from "vitest";
import { quote } from "../../src/commerce/baskets/quote.ts";
import { totalOf } from "../support/agent.ts";
import { add, basket, SEEDED } from "./baskets.ts";

const forAnyQuote = (check) =>
  fc.assert(
    fc.property(basket, ({ draft, market }) => check(quote("checkout", draft, market), market, draft)),
    SEEDED,
  );
const row = (priced, type) => totalOf(priced, type) ?? 0;

test("the rows of a bill are whole numbers that add up to its total, which is never negative", async () => {
  await forAnyQuote((priced, { offers }, { lines }) => {
    expect(priced.totals.every(({ amount }) => Number.isSafeInteger(amount))).toBe(true);
    expect(add(priced.totals.filter(({ type }) => type !== "total").map(({ amount }) => amount))).toBe(priced.total);
    expect(row(priced, "total")).toBe(priced.total);
    expect(priced.total).toBeGreaterThanOrEqual(0);
    expect(row(priced, "subtotal")).toBe(add(lines.map((line) => offers.get(line.variant_id).price * line.quantity)));
  });
});

test("each discount's allocations add up to it, and the discounts add up to the bill's rows", async () => {
  let shared = 0;
  await forAnyQuote((priced) => {
    for (const { amount, allocations } of priced.discounts) {
      expect(add(allocations.map((share) => share.amount))).toBe(amount);
      if (allocations.length > 1) shared++;
    }
    const granted = add(priced.discounts.map(({ amount }) => amount));
    expect(granted + row(priced, "items_discount") + row(priced, "discount")).toBe(0);
  });
  expect(shared).toBeGreaterThan(50);
});

test("a line's discount is the sum of the allocations that point at it, and never more than the line", async () => {
  await forAnyQuote(({ lines, discounts }) => {
    for (const [n, line] of lines.entries()) {
      const shares = discounts.flatMap(({ allocations }) =>
        allocations.filter(({ path }) => path === `$.line_items[${n}]`),
      );
      expect(add(shares.map(({ amount }) => amount))).toBe(line.discount);
      expect(line.discount).toBeLessThanOrEqual(line.subtotal);
    }
  });
});

test("a discount never raises a total", async () => {
  await forAnyQuote((priced, market, draft) => {
    expect(priced.total).toBeLessThanOrEqual(quote("checkout", draft, { ...market, discounts: [] }).total);
  });
});

test("included tax leaves the total as it would be with no tax", async () => {
  await forAnyQuote((priced, market, draft) => {
    const { tax } = market.settings;
    const untaxed = quote("checkout", draft, {
      ...market,
      settings: { ...market.settings, tax: { ...tax, rates: [] } },
    });
    expect(priced.total).toBe(untaxed.total + (tax.inclusive ? 0 : priced.tax));
  });
});

test("with nothing to ship, what was paid for the lines is the whole total", async () => {
  await forAnyQuote((priced) => {
    const paid = add(priced.lines.map((line) => line.paid));
    if (priced.shipping) expect(paid).toBeLessThanOrEqual(priced.total);
    else expect(paid).toBe(priced.total);
  });
});

test("the order of the lines does not change what the goods cost under one discount", async () => {
  await forAnyQuote((_priced, market, draft) => {
    const single = { ...market, discounts: market.discounts.slice(0, 1) };
    const reversed = { ...draft, lines: draft.lines.toReversed() };
    expect(row(quote("cart", reversed, single), "items_discount")).toBe(
      row(quote("cart", draft, single), "items_discount"),
    );
  });
});
