import * as fc from "fast-check";
import * as v from "valibot";
import { expect, test } from "vitest";
import { TaxSettings } from "../../../contracts/merchant/tax.ts";
import { quote } from "../../../src/commerce/baskets/quote.ts";
import { percentOf, percentWithin } from "../../../src/commerce/money.ts";
import { cancel, refund, settleRefund, ship, takeReturn } from "../../../src/commerce/orders/life.ts";
import { orderFrom, refunded } from "../../../src/commerce/orders/order.ts";
import { taxByLine, taxIn } from "../../../src/commerce/tax/amounts.ts";
import { refundDetails } from "../../../src/commerce/tax/refunds.ts";
import { taxReport } from "../../../src/commerce/tax/report.ts";
import { add, amount, basket, percent, SEEDED } from "../baskets.ts";

const CLASSES = [undefined, "reduced", "books"];
const row = fc.record({ percent, on_shipping: fc.boolean(), compound: fc.constantFrom(undefined, undefined, true) });

/** A basket whose goods are of three classes, each taxed by one to three groups. */
const classed = fc
  .record({
    basket,
    classes: fc.array(fc.constantFrom(...CLASSES), { minLength: 6, maxLength: 6 }),
    rows: fc.array(fc.array(row, { minLength: 1, maxLength: 3 }), { minLength: 3, maxLength: 3 }),
  })
  .map(({ basket: { draft, market }, classes, rows }) => {
    const rates = rows.flatMap((groups, n) =>
      groups.map((rate, group) => ({
        ...rate,
        country: "US",
        class: CLASSES[n],
        group: `g${group}`,
        title: `T${group}`,
      })),
    );
    const tax = v.parse(TaxSettings, { inclusive: market.settings.tax.inclusive, rates });
    const offers = new Map([...market.offers].map(([id, offer], n) => [id, { ...offer, tax_class: classes[n] }]));
    return { draft, market: { ...market, offers, settings: { ...market.settings, tax } } };
  });

test("with classes and groups, a bill adds up, and so does its tax by line and rate", () => {
  let several = 0;
  fc.assert(
    fc.property(classed, ({ draft, market }) => {
      const { totals, total, tax, tax_detail, lines } = quote("checkout", draft, market);
      const rows = (...types) => add(totals.filter(({ type }) => types.includes(type)).map((each) => each.amount));
      const beforeTax = rows("subtotal", "items_discount", "fulfillment", "discount");
      const { included, rates } = tax_detail;
      expect([total, rows("tax"), taxIn(rates)]).toEqual([beforeTax + (included ? 0 : tax), included ? 0 : tax, tax]);
      const byLine = taxByLine(rates);
      for (const line of lines) {
        const own = byLine.get(line.id) ?? 0;
        expect(line.paid).toBe(line.subtotal - line.discount + (included ? 0 : own));
        expect(own).toBeLessThanOrEqual(market.offers.get(line.variant_id).taxable ? line.paid : 0);
      }
      for (const share of rates.flatMap(({ shares }) => shares))
        expect([share.amount, share.taxable].every((each) => Number.isSafeInteger(each) && each >= 0)).toBe(true);
      if (rates.length > 3) several++;
    }),
    SEEDED,
  );
  expect(several).toBeGreaterThan(50);
});

test("each plain rate's tax is its percentage of what it taxed, to within the rounding", () => {
  fc.assert(
    fc.property(classed, ({ draft, market }) => {
      const rates = market.settings.tax.rates.map((rate) => ({ ...rate, compound: undefined }));
      const settings = { ...market.settings, tax: { ...market.settings.tax, rates } };
      const { included, rates: applied } = quote("checkout", draft, { ...market, settings }).tax_detail;
      for (const rate of applied) {
        const due = percentOf(add(rate.shares.map(({ taxable }) => taxable)), rate.percent);
        expect(Math.abs(taxIn([rate]) - due)).toBeLessThanOrEqual(included ? 3 : 0);
      }
    }),
    SEEDED,
  );
});

test("one row taxes taxable goods and their shipping as one sum, rounded once", () => {
  fc.assert(
    fc.property(basket, ({ draft, market }) => {
      const offers = new Map([...market.offers].map(([id, offer]) => [id, { ...offer, taxable: true }]));
      const { totals, tax } = quote("checkout", draft, { ...market, offers });
      const { inclusive, rates } = market.settings.tax;
      const taxed = ["subtotal", "items_discount", ...(rates[0].on_shipping ? ["fulfillment", "discount"] : [])];
      const base = add(totals.filter(({ type }) => taxed.includes(type)).map((each) => each.amount));
      expect(tax).toBe((inclusive ? percentWithin : percentOf)(base, rates[0].percent));
    }),
    SEEDED,
  );
});

let ids = 0;
const clock = () => ({ now: ++ids, newId: (prefix) => `${prefix}_${++ids}` });
const step = fc.record({
  action: fc.constantFrom("ship", "cancel", "cancel", "return", "return", "refund", "fail"),
  line: fc.nat(5),
  quantity: fc.integer({ min: 1, max: 3 }),
  amount: amount.map((value) => value + 1),
});

function take(order, { action, line, quantity, amount }) {
  const line_items = [{ id: order.lines[line % order.lines.length].id, quantity }];
  if (action === "ship") return ship(order, { line_items }, clock());
  if (action === "cancel") return cancel(order, { line_items }, clock());
  if (action === "return") return takeReturn(order, { line_items, refund: true }, clock());
  if (action === "refund") return refund(order, { amount }, clock());
  return { order: settleRefund(order, order.adjustments.find(({ status }) => status === "pending")?.id, "Refused") };
}

test.each([
  ["an order", classed, (priced) => priced],
  ["an order of format 1", basket, (priced) => ({ ...priced, tax_detail: undefined })],
])(
  "refunding %s in any order of parts returns exactly the total, and each tax on each line",
  (_name, baskets, kept) => {
    let inParts = 0;
    fc.assert(
      fc.property(baskets, fc.array(step, { minLength: 5, maxLength: 20 }), ({ draft, market }, steps) => {
        const checkout = { draft, quote: kept(quote("checkout", draft, market)), owner: {} };
        const placed = orderFrom(checkout, { id: "ord", buyer: {}, created_at: 0 });
        const partly = steps.reduce((order, next) => take(order, next).order ?? order, placed);
        const order = refund(partly, {}, clock()).order ?? partly;
        const refunds = refundDetails(order);
        const back = refunds.flatMap(({ rates }) => rates);
        expect([refunded(order), taxIn(back)]).toEqual([placed.total, placed.tax]);
        for (const { id, parts, rates } of refunds) {
          const whole = -order.adjustments.find((adjustment) => adjustment.id === id).totals[0].amount;
          expect(add(parts.map((part) => part.amount))).toBe(whole);
          for (const part of parts) expect(taxByLine(rates).get(part.line_id) ?? 0).toBeLessThanOrEqual(part.amount);
        }
        for (const [line, tax] of taxByLine(placed.tax_detail?.rates ?? []))
          expect(taxByLine(back).get(line) ?? 0).toBe(tax);
        for (const row of taxReport([order], {}))
          expect([row.taxable_refunded, row.tax_refunded]).toEqual([row.taxable, row.tax]);
        if (refunds.length > 2 && placed.tax > 0) inParts++;
      }),
      SEEDED,
    );
    expect(inParts).toBeGreaterThan(50);
  },
);
