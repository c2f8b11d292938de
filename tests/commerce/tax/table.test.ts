import { expect, test } from "vitest";
import { visit } from "../../pages/storefront/reader.ts";
import { address, buyer, codesOf, instrument, line, readyCheckout, shipTo, totalOf } from "../../support/agent.ts";
import { flatRate, item, openShop, replaceCatalog } from "../../support/shop.ts";

const vat = (percent, more = {}) => ({ country: "GB", percent, title: "VAT", on_shipping: true, ...more });
const rates = [
  { country: "DE", percent: 19, title: "VAT" },
  { country: "FR", percent: 20, title: "VAT" },
  vat(20),
  vat(5, { class: "Reduced rate" }),
  vat(0, { class: "zero-rate" }),
  { country: "CA", percent: 5, title: "GST" },
  { country: "CA", region: "BC", percent: 7, title: "PST", group: "provincial" },
  { country: "CA", region: "QC", percent: 9.5, title: "QST", group: "provincial", compound: true },
  { country: "US", region: "NY", percent: 8.875, on_shipping: true },
  { country: "US", region: "NY", city: "Albany", percent: 8 },
];
const products = [
  item("lamp", 10_000),
  item("seat", 10_000, { tax_class: "reduced-rate" }),
  item("book", 10_000, { tax_class: "zero-rate" }),
  item("bread", 30_000, { taxable: false }),
  item("ebook", 10_000, { digital: true }),
  item("chair", 11_900),
];
const shipping = [{ name: "Everywhere", rates: [flatRate("standard", 1000)] }];
const { store, merchant, agent } = await openShop({ products, settings: { shipping, tax: { rates } } });

const at = (address_country, address_region, address_locality, postal_code) => ({
  ...address,
  address_country,
  address_region,
  address_locality,
  postal_code,
});
const london = at("GB", undefined, "London", "N1 9GU");
const berlin = at("DE", undefined, "Berlin", "10115");
const vancouver = at("CA", "BC", "Vancouver", "V6B 1A1");
const newYork = at("US", "NY", "New York", "10001");
const request = (destination, ...ids) =>
  readyCheckout({ line_items: ids.map((id) => line(id)), fulfillment: shipTo(destination) });
const download = (more = {}) => ({ line_items: [line("ebook")], buyer, fulfillment: undefined, ...more });
const taxesOf = ({ totals }) =>
  totals.filter(({ type }) => type === "tax").map((row) => `${row.display_text} ${row.amount}`);
const placed = async (body) => merchant.getMerchantOrder({ id: (await agent.buy(body)).order.id });

test.each([
  [
    "each class at its rate, with its share of the shipping",
    request(london, "seat", "book"),
    ["VAT 5% 525", "VAT 0% 0"],
  ],
  ["each group as its own row", request(vancouver, "lamp"), ["GST 500", "PST 700"]],
  [
    "a compound tax on top of the others",
    request(at("CA", "QC", "Montréal", "H2X 1Y4"), "lamp"),
    ["GST 500", "QST 998"],
  ],
  ["nothing on the shipping of exempt goods", request(newYork, "bread"), ["Tax 0"]],
  ["a quarter of the shipping when a quarter of the goods is taxed", request(newYork, "bread", "lamp"), ["Tax 910"]],
  ["no shipping for a download beside exempt goods", request(newYork, "bread", "ebook"), ["Tax 888"]],
  ["a city's rate before its state's", request(at("US", "NY", "ALBANY", "12207"), "lamp"), ["Tax 800"]],
  ["nothing on any class where the table taxes nothing", request(address, "seat"), []],
])("a checkout taxes %s", async (_name, body, taxes) => {
  const checkout = await agent.createCheckout(body);
  expect([checkout.status, taxesOf(checkout)]).toEqual(["ready_for_complete", taxes]);
});

test("a class with no row where other goods are taxed cannot be paid for, and the merchant is told", async () => {
  const { id, messages } = await agent.createCheckout(request(berlin, "lamp", "book"));
  expect(messages).toMatchObject([{ code: "tax_unavailable", path: "$.line_items[1]", severity: "recoverable" }]);
  expect((await agent.completeCheckout(id)).status).toBe("incomplete");
  expect((await merchant.checkTax()).warnings).toEqual([
    expect.stringMatching(/"reduced-rate" has no row for DE, FR, CA/),
    expect.stringMatching(/"zero-rate" has no row/),
  ]);
});

test("a taxable download is not paid for without a country, and its order keeps the country", async () => {
  const { id, messages } = await agent.createCheckout(download());
  expect(messages).toMatchObject([{ code: "missing", path: "$.context.address_country", severity: "recoverable" }]);
  expect((await agent.completeCheckout(id)).status).toBe("incomplete");
  expect((await agent.updateCheckout(id, download({ context: { address_country: "CA" } }))).messages).toMatchObject([
    { path: "$.context.address_region" },
  ]);
  for (const [source, more] of Object.entries({
    context: { context: { address_country: "Germany" } },
    shipping: { fulfillment: shipTo(berlin) },
    billing: { payment: { instruments: [{ ...instrument(), id: "other", billing_address: berlin }] } },
  })) {
    expect(await placed(download(more))).toMatchObject({ tax: 1900, tax_detail: { place: { source, country: "DE" } } });
  }
});

test("the buyer's page asks a download's buyer for their country, and for a province where tax depends on it", async () => {
  const page = await visit((await agent.createCheckout(download())).continue_url);
  expect((await page.press("Continue")).text).toContain("Choose a country.");
  const canada = await page.press("Continue", { "billing.address_country": "CA" });
  expect((await canada.press("Continue", { "billing.address_region": "British Columbia" })).buttons).toContain(
    "Pay $112.00",
  );
  const germany = await canada.press("Continue", { "billing.address_country": "DE" });
  expect((await germany.press("Pay $119.00")).text).toContain("Confirmed");
});

test("canceling the taxed line shows the tax given back, and the report nets it", async () => {
  const { id, line_items } = await placed(request(vancouver, "bread", "lamp"));
  const order = await merchant.cancelOrderItems({ id, line_items: [{ id: line_items[1].id, quantity: 1 }] });
  expect(order).toMatchObject({ refunded: 11_200, tax_refunded: 1200 });
  expect((await agent.getOrder(id)).adjustments[1]).toMatchObject({ totals: [{ amount: -11_200 }], tax: -1200 });
  await placed(request(vancouver, "lamp"));
  const { rows } = await merchant.getTaxReport({ period: "year" });
  const sums = {
    period: order.created_at.slice(0, 4),
    currency: "USD",
    country: "CA",
    taxable: 20_000,
    taxable_refunded: 10_000,
  };
  expect(rows.filter(({ country }) => country === "CA")).toEqual([
    { ...sums, title: "GST", percent: 5, tax: 1000, tax_refunded: 500 },
    { ...sums, region: "BC", title: "PST", percent: 7, tax: 1400, tax_refunded: 700 },
  ]);
  expect((await merchant.getTaxReport({ to: "2020-01-01" })).rows).toEqual([]);
  await merchant.shipOrder({ id });
  await merchant.eraseBuyer({ order_id: id });
  expect((await merchant.getMerchantOrder({ id })).tax_detail.place).toEqual({
    source: "shipping",
    country: "CA",
    region: "BC",
  });
});

test.each([{ from: "2027-02-30" }, { from: "2027-02-02", to: "2027-02-01" }, { time_zone: "Mars/Base" }])(
  "the report refuses %o",
  async (query) => {
    await expect(merchant.getTaxReport(query)).rejects.toMatchObject({ code: "invalid_request" });
  },
);

test("an order refunded in full leaves the list to ship, and can still be canceled to restock", async () => {
  const { id } = await placed(request(london, "lamp"));
  const toShip = async () => (await merchant.listOrders({ status: "unfulfilled" })).items.map((order) => order.id);
  await merchant.refundOrder({ id, amount: 1 });
  expect(await toShip()).toContain(id);
  expect(await merchant.refundOrder({ id })).toMatchObject({ status: "canceled", tax_refunded: 2200 });
  expect(await toShip()).not.toContain(id);
  expect((await agent.getOrder(id)).line_items).toMatchObject([{ status: "removed" }]);
  expect((await merchant.cancelOrderItems({ id })).refunded).toBe(13_200);
});

test("a completion with a second instrument fails, even one that is not selected and has no credential", async () => {
  const { id } = await agent.createCheckout(request(london, "lamp"));
  const instruments = [
    { ...instrument(), selected: true },
    { ...instrument(), id: "spare", credential: undefined },
  ];
  const reply = await agent.completeCheckout(id, { payment: { instruments } });
  expect([reply.status, codesOf(reply)]).toEqual(["ready_for_complete", ["payment_failed"]]);
});

test("a completion says which of the buyer's details it did not take", async () => {
  const { id } = await agent.createCheckout(request(london, "lamp"));
  const corrected = { ...buyer, first_name: buyer.first_name.toUpperCase(), email: "right@example.com" };
  const reply = await agent.completeCheckout(id, { payment: { instruments: [instrument()] }, buyer: corrected });
  expect(reply).toMatchObject({
    status: "completed",
    buyer,
    messages: [{ type: "warning", code: "buyer_not_changed", path: "$.buyer.email" }],
  });
});

test("inclusive prices lose the home tax abroad only when the merchant says so", async () => {
  const priceTo = async (destination) => {
    const checkout = await agent.createCheckout(request(destination, "chair"));
    return [checkout.line_items[0].item.price, totalOf(checkout)];
  };
  await store.configure({ tax: { rates, inclusive: true } });
  expect(await priceTo(address)).toEqual([11_900, 12_900]);
  await store.configure({ tax: { rates, inclusive: true, home: { country: "DE" } } });
  expect(await priceTo(address)).toEqual([10_000, 11_000]);
  expect(await priceTo(berlin)).toEqual([11_900, 12_900]);
  expect(await placed(request(at("FR", undefined, "Paris", "75001"), "chair"))).toMatchObject({
    total: 13_000,
    tax: 2000,
  });
});

test("a row that can never apply draws a warning, in the checklist too", async () => {
  const row = { country: "CA", region: "BC" };
  await store.configure({
    tax: {
      rates: [
        { ...row, percent: 5 },
        { ...row, region: "British Columbia", percent: 7, title: "PST" },
      ],
    },
  });
  const warning = expect.stringMatching(/tax.rates\[1\] \(PST, CA-BC\) behind tax.rates\[0\]/);
  expect((await merchant.checkTax()).warnings[0]).toEqual(warning);
  expect((await merchant.getChecklist()).checks).toContainEqual(
    expect.objectContaining({ passed: false, advice: warning }),
  );
});

test("when the store changes currency, neither a buyer nor an agent pays the same figure in the new one", async () => {
  await store.configure({ tax: {} });
  const [forPage, forAgent] = [await agent.createCheckout(download()), await agent.createCheckout(download())];
  const page = await visit(forPage.continue_url);
  await replaceCatalog(store, products, "GBP");
  const stopped = await page.press("Pay $100.00");
  expect(stopped.text).toContain("The total is now £100.00");
  expect(codesOf(await agent.completeCheckout(forAgent.id))).toEqual(["total_changed"]);
  expect((await stopped.press("Pay £100.00")).text).toContain("Confirmed");
});
