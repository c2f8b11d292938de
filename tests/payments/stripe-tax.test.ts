import { afterAll, afterEach, expect, test } from "vitest";
import { visit } from "../pages/storefront/reader.ts";
import { address, buyer, codesOf, line, pickupAt, readyCheckout, shipTo, totalOf } from "../support/agent.ts";
import { refusal } from "../support/fake-stripe/account.ts";
import { eventually, paying, startLiveStore } from "../support/live-store.ts";
import { callerOver } from "../support/transports.ts";

// The table must never be read while the service is set.
const tax = { service: "stripe", codes: { books: "txcd_35010000" }, rates: [{ country: "US", percent: 50 }] };
const live = await startLiveStore({ settings: { tax }, vars: { PAYMENT_TIMEOUT_MS: "2500" } });
const { store, stripe, agent } = live;
const { merchant } = store;
const books = stripe.account.tax;
afterAll(() => live.stop());
afterEach(() => {
  stripe.intercept = undefined;
});

const kettle = await live.newItem({ stock: undefined });
const novel = await live.newItem({ stock: undefined, price: 1000, tax_class: "Books" });
const newYork = { ...address, address_locality: "New York", address_region: "NY", postal_code: "10001" };
const request = (changes = {}) =>
  readyCheckout({ line_items: [line(kettle)], fulfillment: shipTo(newYork), ...changes });
const taxesOf = ({ totals }) => totals.filter(({ type }) => type === "tax").map(({ amount }) => amount);
const recorded = (orderId) => books.entriesOf(orderId).map(({ amount, tax }) => [amount, tax]);
const alertsOf = async (kind) => (await merchant.listAlerts({})).items.filter((alert) => alert.kind === kind);
const onRoute = (end, answer) => {
  stripe.intercept = (call, proceed) => (call.path.endsWith(end) ? answer(proceed) : proceed());
};

async function newOrder(changes) {
  const { id } = await agent.createCheckout(request(changes));
  return merchant.getMerchantOrder({ id: (await live.pay(id)).order.id });
}

test("one calculation prices a checkout until it changes, and becomes the order's transaction", async () => {
  const before = books.calculations.size;
  const checkout = await agent.createCheckout(request());
  expect([taxesOf(checkout), totalOf(checkout)]).toEqual([[100, 113], 2713]);
  await agent.updateCheckout(checkout.id, request({ buyer: { email: "other@example.com" } }));
  expect(books.calculations.size).toBe(before + 1);
  await agent.updateCheckout(checkout.id, request({ line_items: [line(kettle, 2)] }));
  const { order } = await live.pay(checkout.id);
  expect(books.calculations.size).toBe(before + 2);
  expect(stripe.chargesOf(checkout.id)).toMatchObject([{ amount: 4883 }]);
  await eventually(() => expect(recorded(order.id)).toEqual([[4500, 383]]));
  expect((await merchant.getMerchantOrder({ id: order.id })).tax_detail).toMatchObject({
    service: "stripe",
    place: { source: "shipping", country: "US", region: "NY" },
    rates: [
      { percent: 4, region: "NY" },
      { percent: 4.5, locality: "NEW YORK CITY" },
    ],
  });
});

test("a pickup is calculated at its location, with no shipping", async () => {
  const { first_name: _first, last_name: _last, ...shop } = newYork;
  await store.configure({ locations: [{ id: "shop", name: "Shop", address: shop, timezone: "UTC", pickup: true }] });
  const order = await newOrder({ fulfillment: pickupAt("shop") });
  await store.configure({ locations: undefined });
  expect(order).toMatchObject({ total: 2170, tax_detail: { place: { source: "pickup", region: "NY" } } });
  await eventually(() => expect(recorded(order.id)).toEqual([[2000, 170]]));
});

test("a cart, and a checkout with no address yet, cost no calculation; the cart's checkout is priced", async () => {
  const before = books.calculations.size;
  const cart = await agent.createCart({ line_items: [line(kettle)], context: newYork });
  const bare = await agent.createCheckout({ line_items: [line(kettle)], buyer, context: newYork });
  expect([taxesOf(cart), taxesOf(bare), bare.status, books.calculations.size]).toEqual([[], [], "incomplete", before]);
  expect(totalOf(await agent.createCheckout({ cart_id: cart.id, buyer, fulfillment: shipTo(newYork) }))).toBe(2713);
});

test("a city, a state and a ZIP are enough for the tax, and a long basket is read to its end", async () => {
  const { street_address: _, ...coarse } = newYork;
  const checkout = await agent.createCheckout(
    request({ line_items: Array(12).fill(line(kettle)), fulfillment: shipTo(coarse) }),
  );
  expect([checkout.status, taxesOf(checkout)]).toEqual(["incomplete", [12 * 80 + 20, 12 * 90 + 23]]);
});

test.each(["rest", "rpc", "mcp", "a2a"])("a checkout is priced and paid over %s", async (transport) => {
  const { key: apiKey } = await merchant.issueApiKey({ profile_url: agent.profileUrl });
  const call = callerOver(transport, store, { profile: agent.profileUrl, apiKey });
  const { id } = (await call("createCheckout", request({ fulfillment: shipTo(address) }))).reply;
  expect(totalOf((await call("updateCheckout", { id, ...request() })).reply)).toBe(2713);
  expect((await call("completeCheckout", { id, ...paying(stripe.sharedToken()) })).reply.status).toBe("completed");
  expect(stripe.chargesOf(id)).toMatchObject([{ amount: 2713 }]);
});

test("on the buyer's page a download asks for a country, then a ZIP, and is taxed", async () => {
  const checkout = await agent.createCheckout({ line_items: [line(await live.newItem({ digital: true }))], buyer });
  const country = await (await visit(checkout.continue_url)).press("Continue", { "billing.address_country": "US" });
  expect(country.buttons.some((name) => name.startsWith("Pay"))).toBe(false);
  const priced = await country.press("Continue", { "billing.postal_code": "10001" });
  expect(priced.buttons).toContain("Pay $21.70");
  await priced.press("Pay");
  expect([...stripe.account.sessions.values()].at(-1).amount_total).toBe(2170);
});

test("a replayed request is not asked about again", async () => {
  const send = () => agent.call("POST", "/checkout-sessions", request(), { key: "tax-replay" });
  const first = await send();
  const before = books.calculations.size;
  expect([await send(), books.calculations.size]).toEqual([first, before]);
});

test("with no answer in time a checkout cannot be paid, and its total is shown again before it is", async () => {
  onRoute("/calculations", () => "hang");
  const checkout = await agent.createCheckout(request());
  expect([checkout.status, taxesOf(checkout)]).toEqual(["incomplete", []]);
  expect(checkout.messages).toMatchObject([{ code: "tax_unavailable", severity: "recoverable" }]);
  onRoute("/calculations", () => refusal(500, "api_error", "Down."));
  expect(codesOf(await live.pay(checkout.id))).toEqual(["tax_unavailable"]);
  stripe.intercept = undefined;
  expect(codesOf(await live.pay(checkout.id))).toEqual(["total_changed"]);
  expect(stripe.intentsOf(checkout.id)).toEqual([]);
  await live.pay(checkout.id);
  expect(stripe.chargesOf(checkout.id)).toMatchObject([{ amount: 2713 }]);
});

test("a price that changes before completion is not paid with the old tax", async () => {
  const item = await live.newItem();
  const { id } = await agent.createCheckout(request({ line_items: [line(item)] }));
  await merchant.changeVariants({ variants: [{ id: item, price: 4000 }] });
  const stopped = await live.pay(id);
  expect([codesOf(stopped), totalOf(stopped)]).toEqual([["total_changed"], 4883]);
});

test("the buyer hears of an address that Stripe cannot place, and the merchant of a refusal", async () => {
  onRoute("/calculations", () => refusal(400, "customer_tax_location_invalid", "Where?"));
  expect((await agent.createCheckout(request())).messages).toMatchObject([
    { code: "tax_unavailable", path: "$.fulfillment.methods[0].destinations[0]" },
  ]);
  expect(await alertsOf("quote_refused")).toEqual([]);
  onRoute("/calculations", () => refusal(400, "stripe_tax_inactive", "Stripe Tax is not active."));
  expect(codesOf(await agent.createCheckout(request()))).toEqual(["tax_unavailable"]);
  expect(await alertsOf("quote_refused")).toMatchObject([{ message: expect.stringContaining("not active") }]);
  stripe.intercept = undefined;
  await agent.createCheckout(request());
  expect(await alertsOf("quote_refused")).toEqual([]);
});

test("a class with no tax code is reported, not guessed", async () => {
  const item = await live.newItem({ tax_class: "seeds" });
  expect(codesOf(await agent.createCheckout(request({ line_items: [line(item)] })))).toEqual(["tax_unavailable"]);
  expect((await merchant.checkTax()).warnings).toEqual([expect.stringContaining('"seeds"')]);
});

test("each refund is reversed by line, and all of them come to the sale", async () => {
  const { id, line_items } = await newOrder({ line_items: [line(kettle, 2), line(novel)] });
  const reversed = async (count) => {
    await eventually(() => expect(recorded(id)).toHaveLength(count + 1));
    return recorded(id)[count];
  };
  await merchant.cancelOrderItems({ id, line_items: [{ id: line_items[0].id, quantity: 1 }] });
  expect(await reversed(1)).toEqual([-2000, -170]);
  await merchant.cancelOrderItems({ id, line_items: [{ id: line_items[1].id, quantity: 1 }] });
  expect(await reversed(2)).toEqual([-1000, 0]);
  await merchant.refundOrder({ id, amount: 333 });
  expect(await reversed(3)).toEqual([-307, -26]);
  await merchant.refundOrder({ id });
  expect(await reversed(4)).toEqual([-2193, -187]);
  expect(recorded(id)[0]).toEqual([5500, 383]);
});

test("lost replies, and a restart, leave one transaction and one reversal", async () => {
  let lost = 0;
  stripe.intercept = ({ method, path }, proceed) => {
    const reply = proceed();
    return method === "POST" && path.includes("/tax/transactions") && ++lost !== 3 && lost < 6 ? "drop" : reply;
  };
  const { id } = await newOrder();
  await merchant.refundOrder({ id, amount: 1000 });
  await eventually(() => expect(lost).toBeGreaterThan(1));
  await store.restart();
  await merchant.getMerchantOrder({ id });
  await eventually(() => expect(lost).toBe(6));
  expect(recorded(id)).toEqual([
    [2500, 213],
    [-921, -79],
  ]);
}, 60_000);

test("a refund that Stripe does not make reverses no tax", async () => {
  const { id } = await newOrder();
  stripe.intercept = (call, proceed) =>
    call.route === "POST /v1/refunds" ? refusal(400, "charge_disputed", "No.") : proceed();
  await merchant.refundOrder({ id, amount: 700 });
  await eventually(async () => expect((await merchant.getMerchantOrder({ id })).refunded).toBe(0));
  stripe.intercept = undefined;
  await merchant.refundOrder({ id });
  await eventually(() =>
    expect(recorded(id)).toEqual([
      [2500, 213],
      [-2500, -213],
    ]),
  );
});

test("a refund from Stripe's dashboard is reversed too, and undone if it fails afterwards", async () => {
  const { id, checkout_id } = await newOrder();
  const refund = stripe.account.refundInDashboard(stripe.chargesOf(checkout_id)[0], 1000);
  await live.notify("refund.created", refund);
  await eventually(() => expect(recorded(id)[1]).toEqual([-921, -79]));
  await live.notify("refund.failed", Object.assign(refund, { status: "failed" }));
  await eventually(() => expect(recorded(id)[2]).toEqual([921, 79]));
  await merchant.refundOrder({ id });
  await eventually(() => expect(recorded(id)[3]).toEqual([-2500, -213]));
});

test("included tax is found inside the prices, and reversed with them", async () => {
  await store.configure({ tax: { ...tax, inclusive: true } });
  const berlin = {
    ...address,
    address_locality: "Berlin",
    address_region: undefined,
    postal_code: "10115",
    address_country: "DE",
  };
  const order = await newOrder({ fulfillment: shipTo(berlin) });
  expect([order.total, order.tax]).toEqual([2500, 399]);
  await merchant.refundOrder({ id: order.id });
  await eventually(() =>
    expect(recorded(order.id)).toEqual([
      [2500, 399],
      [-2500, -399],
    ]),
  );
});
