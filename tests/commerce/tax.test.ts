import { expect, test } from "vitest";
import { address, buyer, instrument, line, readyCheckout, shipTo, totalOf } from "../support/agent.ts";
import { item, openShop, replaceCatalog } from "../support/shop.ts";

const rates = [
  { country: "US", region: "NY", postal_prefix: "100", percent: 8.875, on_shipping: true },
  { country: "US", percent: 1 },
  { country: "US", region: "NY", percent: 4 },
  { country: "GB", percent: 20, title: "VAT", on_shipping: true },
];
const products = [
  item("lamp", 10_000),
  item("bread", 400, { taxable: false }),
  item("pin", 10),
  item("ebook", 1000, { digital: true }),
];
const { store, merchant, agent } = await openShop({ products, settings: { tax: { rates } } });

const albany = { ...address, address_region: "NY", postal_code: "12207" };
const london = {
  street_address: "1 Example Road",
  address_locality: "London",
  postal_code: "N1 9GU",
  address_country: "GB",
};
const requestTo = (destination, more) =>
  readyCheckout({ line_items: [line("lamp")], fulfillment: shipTo(destination), ...more });
const taxTo = async (destination, more) => totalOf(await agent.createCheckout(requestTo(destination, more)), "tax");

test.each([
  ["the country's rate", address, 100],
  ["the region's rate", albany, 400],
  ["the region's rate, by the region's name", { ...albany, address_region: "New York" }, 400],
  ["the postal prefix's rate, on shipping too", { ...albany, postal_code: "10001" }, 932],
  ["no tax where no row fits", { ...london, address_country: "IE" }, undefined],
])("an address pays %s", async (_name, destination, tax) => {
  expect(await taxTo(destination)).toBe(tax);
});

test("tax is on the discounted price, and not on untaxed goods", async () => {
  expect(await taxTo(albany, { line_items: [line("lamp"), line("bread")], discounts: { codes: ["WELCOME10"] } })).toBe(
    360,
  );
});

test("tax is rounded once for the order, not for each line", async () => {
  expect(await taxTo(albany, { line_items: Array(10).fill(line("pin")) })).toBe(4);
});

test("a context's hint gives a cart an estimate, and an address overrules it", async () => {
  const context = { address_country: "GB" };
  expect(totalOf(await agent.createCart({ line_items: [line("lamp")], context }), "tax")).toBe(2000);
  expect(await taxTo(albany, { context })).toBe(400);
});

test("a digital order is taxed at the billing address, which the agent sees before paying", async () => {
  const payment = { instruments: [{ ...instrument(), billing_address: london }] };
  const { id } = await agent.createCheckout({ line_items: [line("ebook")], buyer });
  const stopped = await agent.completeCheckout(id, { payment });
  expect([stopped.status, totalOf(stopped)]).toEqual(["ready_for_complete", 1200]);
  const paid = await agent.completeCheckout(id, { payment });
  expect([paid.status, totalOf(paid)]).toEqual(["completed", 1200]);
});

test("included tax is stated and recorded, but not added", async () => {
  await store.configure({ tax: { rates, inclusive: true } });
  const checkout = await agent.buy(requestTo(london));
  expect(checkout.totals.at(-1)).toMatchObject({ amount: 10_500, display_text: expect.stringContaining("$17.50 VAT") });
  expect(totalOf(checkout, "tax")).toBeUndefined();
  expect((await merchant.getMerchantOrder({ id: checkout.order.id })).tax).toBe(1750);
});

test.each([
  ["JPY", "¥1,750"],
  ["KWD", "1.750"],
])("a store in %s uses that currency's own minor unit", async (currency, written) => {
  await replaceCatalog(store, [item("lamp", 10_000)], currency);
  await store.configure({ tax: { rates, inclusive: true } });
  const [product] = (await agent.search({ query: "lamp" })).products;
  expect(product.variants[0].price).toEqual({ amount: 10_000, currency });
  const checkout = await agent.buy(requestTo(london));
  expect(checkout.currency).toBe(currency);
  expect(checkout.totals.at(-1)).toMatchObject({ amount: 10_500, display_text: expect.stringContaining(written) });
});
