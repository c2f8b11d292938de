import { expect, test } from "vitest";
import { taxReport } from "../../../src/commerce/tax/report.ts";

const rates = [
  { title: "VAT", percent: 19, country: "DE", shares: [{ line_id: "li_1", taxable: 10_000, amount: 1900 }] },
];
const order = {
  currency: "EUR",
  created_at: Date.parse("2027-03-31T22:30:00Z"),
  total: 11_900,
  lines: [{ id: "li_1", quantity: 1, paid: 11_900 }],
  tax_detail: { included: false, rates },
  adjustments: [
    {
      id: "adj_1",
      type: "refund",
      status: "completed",
      occurred_at: "2027-07-02T09:00:00Z",
      totals: [{ type: "total", amount: -1190 }],
    },
  ],
};
const sums = (orders, query) =>
  taxReport(orders, { period: "quarter", ...query }).map((row) => [row.period, row.tax, row.tax_refunded]);

test("a sale and its refund each count in their own period, by the time zone's calendar", () => {
  expect(sums([order, order], {})).toEqual([
    ["2027-Q1", 3800, 0],
    ["2027-Q3", 0, 380],
  ]);
  expect(sums([order], { time_zone: "Europe/Berlin", from: "2027-04-01", to: "2027-07-01" })).toEqual([
    ["2027-Q2", 1900, 0],
  ]);
});

test("an order from before the store went live does not count", () => {
  expect(sums([{ ...order, test: true }], {})).toEqual([]);
});
