import * as fc from "fast-check";
import { expect, test } from "vitest";
import { formatMoney, fromDecimal, percentOf, percentWithin, split, toDecimal } from "../../src/commerce/money.ts";
import { add, amount, percent, SEEDED } from "./baskets.ts";

const magnitude = (big) => (big < 0n ? -big : big);

test("a split adds up exactly, and each share is within one unit of its exact part", async () => {
  const weights = fc.array(amount, { minLength: 1, maxLength: 30 }).filter((list) => add(list) > 0);
  await fc.assert(
    fc.property(amount, weights, (whole, weights) => {
      const shares = split(whole, weights);
      expect(add(shares)).toBe(whole);
      const scale = BigInt(add(weights));
      for (const [n, share] of shares.entries()) {
        expect(magnitude(BigInt(share) * scale - BigInt(whole) * BigInt(weights[n]))).toBeLessThan(scale);
      }
    }),
    SEEDED,
  );
});

test("the spare units of a split go to the largest remainders", () => {
  expect(split(100, [1, 1, 1])).toEqual([34, 33, 33]);
  expect(split(10, [14, 27, 59])).toEqual([1, 3, 6]);
});

test("a percentage is within half a unit of the exact product", async () => {
  await fc.assert(
    fc.property(amount, percent, (base, percent) => {
      const exactMillionths = BigInt(base) * BigInt(percent.toFixed(4).replace(".", ""));
      expect(magnitude(BigInt(percentOf(base, percent)) * 1_000_000n - exactMillionths)).toBeLessThanOrEqual(500_000n);
    }),
    SEEDED,
  );
});

test("a half rounds up, even where floating point would fall just short of it", () => {
  expect(percentOf(3000, 1.15)).toBe(35);
  expect(percentOf(1500, 4.1)).toBe(62);
  expect(percentOf(5, 10)).toBe(1);
});

test("the tax found inside a price is the tax that was added to it", async () => {
  await fc.assert(
    fc.property(amount, percent, (net, percent) => {
      const tax = percentOf(net, percent);
      expect(Math.abs(percentWithin(net + tax, percent) - tax)).toBeLessThanOrEqual(1);
    }),
    SEEDED,
  );
});

test("an amount survives being written as a decimal and read back, in any currency", async () => {
  await fc.assert(
    fc.property(amount, fc.constantFrom("USD", "JPY", "KWD", "CLF"), (minor, currency) => {
      expect(fromDecimal(toDecimal(minor, currency), currency)).toBe(minor);
    }),
    SEEDED,
  );
});

test.each([
  ["USD", "12.34", "$12.34"],
  ["JPY", "1234", "¥1,234"],
  ["KWD", "1.234", "KWD\u00a01.234"],
])("1234 minor units of %s are %s", (currency, decimal, formatted) => {
  expect(toDecimal(1234, currency)).toBe(decimal);
  expect(formatMoney(1234, currency, "en-US")).toBe(formatted);
});

test.each(["", "-1", "1e3", "1,00", "0.001", " 1", "90071992547409.92"])("%j is not an amount of dollars", (text) => {
  expect(fromDecimal(text, "USD")).toBeUndefined();
});
