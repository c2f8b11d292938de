import * as v from "valibot";
import { expect, test } from "vitest";
import { Settings } from "../../contracts/merchant/settings.ts";
import { EMPTY_DRAFT } from "../../src/commerce/baskets/draft.ts";
import { quote } from "../../src/commerce/baskets/quote.ts";
import { address, buyer } from "../support/agent.ts";

const lamp = {
  variant_id: "lamp",
  product_id: "lamp",
  title: "Lamp",
  price: 5000,
  grams: 0,
  digital: false,
  taxable: true,
};
const inputs = {
  now: 0,
  offers: new Map([["lamp", lamp]]),
  discounts: [{ id: "own", title: "The store's own", type: "fixed", amount: 1, combines: true, priority: 1 }],
  settings: v.parse(Settings, { currency: "USD", tax: { rates: [{ country: "US", percent: 50 }] } }),
  service: { name: "shop", subjects: ["tax", "shipping", "coupons"] },
};
const draft = {
  ...EMPTY_DRAFT,
  buyer,
  codes: ["ten", "NOPE"],
  lines: [{ id: "li_1", variant_id: "lamp", quantity: 2 }],
  shipping: { destinations: [{ ...address, id: "home", type: "shipping_address" }] },
};
const taxOf = (...shares) => [{ title: "Sales tax", percent: 10, shares }];
const answer = {
  reference: "cart_7",
  shipping: [
    { id: "air", title: "Air", amount: 2000 },
    { id: "road", title: "Road", amount: 700 },
  ],
  coupons: [{ code: "TEN", title: "Ten off", shares: [{ line_id: "li_1", amount: 1000 }, { amount: 200 }] }],
  tax: taxOf({ line_id: "li_1", taxable: 9000, amount: 900 }, { taxable: 500, amount: 50 }),
};
const { fingerprint } = quote("checkout", draft, inputs).open_question;
const answered = (given, changes = {}) =>
  quote("checkout", { ...draft, ...changes }, { ...inputs, outside: [{ fingerprint, answer: given }] });
const errorsOf = ({ messages }) => messages.filter(({ type }) => type === "error").map(({ code }) => code);

test("with no answer a checkout has no tax from the table, and one error", () => {
  const priced = quote("checkout", draft, inputs);
  expect([priced.total, errorsOf(priced)]).toEqual([10_000, ["quote_unavailable"]]);
});

test("a shop's answer prices tax, shipping and coupons in place of the store's tables", () => {
  const priced = answered(answer);
  expect(priced.totals.map(({ amount }) => amount)).toEqual([10_000, -1000, 700, -200, 950, 10_450]);
  expect(priced.shipping.options.map(({ id }) => id)).toEqual(["road", "air"]);
  expect(priced).toMatchObject({
    discount_ids: [],
    lines: [{ paid: 9900 }],
    tax_detail: { service: "shop", reference: "cart_7" },
  });
  expect(priced.messages.filter(({ path }) => path.startsWith("$.discounts"))).toMatchObject([
    { path: "$.discounts.codes[1]" },
  ]);
  expect([errorsOf(priced), priced.open_question]).toEqual([[], undefined]);
});

test.each([
  ["quantity", { lines: [{ ...draft.lines[0], quantity: 3 }] }],
  ["code", { codes: ["ten"] }],
  ["address", { shipping: { destinations: [{ ...draft.shipping.destinations[0], postal_code: "95815" }] } }],
  ["shipping option", { shipping: { ...draft.shipping, option_id: "air" } }],
])("an answer is not used for another %s", (_name, changes) => {
  const priced = answered(answer, changes);
  expect(priced.open_question.fingerprint).not.toBe(fingerprint);
  expect([priced.tax, errorsOf(priced)]).toEqual([0, ["quote_unavailable"]]);
});

test.each([
  ["no word on tax", { tax: undefined }],
  ["tax on a line that was not asked about", { tax: taxOf({ line_id: "li_9", taxable: 1, amount: 1 }) }],
  ["a fraction of a cent", { tax: taxOf({ line_id: "li_1", taxable: 1, amount: 0.5 }) }],
  [
    "a coupon above the line's price",
    { coupons: [{ title: "Too much", shares: [{ line_id: "li_1", amount: 10_001 }] }] },
  ],
])("an answer with %s cannot be paid", (_name, changes) => {
  const priced = answered({ ...answer, ...changes });
  expect([errorsOf(priced), priced.outside, priced.open_question]).toEqual([
    ["quote_unavailable"],
    undefined,
    undefined,
  ]);
});
