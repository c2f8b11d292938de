import { describe, expect, test } from "vitest";
import { address, buyer, line, payWith, readyCheckout, shipTo, totalOf } from "../support/agent.ts";
import { flatRate, item, openShop, PLAIN_SETTINGS } from "../support/shop.ts";

const filed = (id, price, ...categories) => ({ ...item(id, price), categories });
const products = [
  filed("shirt", 10000, "Apparel > Shirts"),
  filed("sock", 400, "Apparel > Socks"),
  filed("sofa", 50000, "Furniture"),
  item("ebook", 8000, { digital: true }),
];
const rates = [
  flatRate("standard", 500, { free_over: 7500, days: { min: 2, max: 4 } }),
  flatRate("express", 6000, { free_with: ["sofa"] }),
];
const settings = { ...PLAIN_SETTINGS, time_zone: "Asia/Tokyo", shipping: [{ name: "All", rates }] };
const { agent, merchant } = await openShop({ products, settings });

let count = 0;
async function codeFor(terms) {
  const code = `CODE${++count}`;
  await merchant.saveDiscount({ id: code, title: code, code, ...terms });
  return code;
}
const TEN_OFF = { type: "percentage", percent: 10 };
const open = (code, line_items = [line("shirt")], more = {}) =>
  agent.createCheckout(readyCheckout({ line_items, discounts: { codes: code ? [code] : [] }, ...more }));
const openAs = (email, code) => open(code, undefined, { buyer: { ...buyer, email } });
const off = (checkout) => checkout.discounts.applied[0]?.amount ?? 0;
const offByLine = (checkout) => checkout.line_items.map((each) => totalOf(each, "subtotal") - totalOf(each));
async function buyAs(email, code, token = undefined) {
  const checkout = await openAs(email, code);
  expect(off(checkout)).toBe(1000);
  return agent.completeCheckout(checkout.id, payWith(token));
}
async function withSettings(checkout, run) {
  await merchant.replaceSettings({ ...settings, checkout });
  await run().finally(() => merchant.replaceSettings(settings));
}

describe("a limit for each buyer", () => {
  test("holds against letter case, +tags and Gmail's dots, and counts orders from before it was set", async () => {
    const code = await codeFor(TEN_OFF);
    await buyAs("Jo.Doe+shop@gmail.com", code);
    await merchant.saveDiscount({ id: code, title: code, code, ...TEN_OFF, buyer_limit: 1 });
    for (const email of [" JODOE@gmail.com", "j.odoe+2@googlemail.com"]) {
      const again = await openAs(email, code);
      expect([off(again), again.messages]).toMatchObject([0, [{ code: "discount_code_user_ineligible" }]]);
    }
    expect(off(await openAs("jo.doe@example.com", code))).toBe(1000);
  });

  test("lets only one of two open checkouts pay with it", async () => {
    const code = await codeFor({ ...TEN_OFF, buyer_limit: 1 });
    const both = [await openAs("twice@example.com", code), await openAs("twice+b@example.com", code)];
    const results = await Promise.all(both.map(({ id }) => agent.completeCheckout(id)));
    expect(results.filter(({ order }) => order)).toHaveLength(1);
    expect(results.find(({ order }) => !order).messages[0].code).toBe("total_changed");
  });

  test("counts a payment under way, and not one that failed or was called off", async () => {
    const code = await codeFor({ ...TEN_OFF, buyer_limit: 1 });
    await buyAs("slow@example.com", code, "fail_token");
    const waiting = await buyAs("slow@example.com", code, "escalate_token");
    expect(off(await openAs("slow@example.com", code))).toBe(0);
    await agent.cancelCheckout(waiting.id);
    expect(off(await openAs("slow@example.com", code))).toBe(1000);
  });

  test("cannot be dodged by giving no email address", async () => {
    const code = await codeFor({ ...TEN_OFF, buyer_limit: 1 });
    const early = await openAs(undefined, code);
    expect([off(early), early.status]).toEqual([1000, "incomplete"]);
    await withSettings({ require_email: false }, async () => expect(off(await openAs(undefined, code))).toBe(0));
  });

  test("forgets an erased buyer, while the use still counts", async () => {
    const code = await codeFor({ ...TEN_OFF, buyer_limit: 1, use_limit: 2 });
    const { order } = await buyAs("gone+tag@example.com", code);
    await merchant.shipOrder({ id: order.id });
    await merchant.deliverOrder({ id: order.id });
    await merchant.eraseBuyer({ order_id: order.id });
    await buyAs("gone@example.com", code);
    expect(off(await openAs("third@example.com", code))).toBe(0);
  });
});

test("a whole cancellation returns the use once, and a part of one does not", async () => {
  const code = await codeFor({ ...TEN_OFF, use_limit: 1, buyer_limit: 1 });
  const checkout = await open(code, [line("shirt", 2)]);
  const { order } = await agent.completeCheckout(checkout.id);
  await merchant.cancelOrderItems({ id: order.id, line_items: [{ id: checkout.line_items[0].id, quantity: 1 }] });
  expect(off(await open(code))).toBe(0);
  await merchant.cancelOrderItems({ id: order.id });
  expect((await buyAs(buyer.email, code)).status).toBe("completed");
  expect(off(await openAs("other@example.com", code))).toBe(0);
});

test("a discount goes by category, with all beneath it, less its exclusions", async () => {
  const lines = [line("shirt"), line("sock"), line("sofa"), line("ebook")];
  const offWith = async (terms) => offByLine(await open(await codeFor({ ...TEN_OFF, ...terms }), lines));
  expect(await offWith({ categories: ["apparel"], products: ["ebook"] })).toEqual([1000, 40, 0, 800]);
  expect(await offWith({ categories: ["Apparel"], excluded_categories: ["Apparel>Socks"] })).toEqual([1000, 0, 0, 0]);
  expect(await offWith({ excluded_products: ["sofa"], max_amount: 920 })).toEqual([500, 20, 0, 400]);
});

test("buy X get Y falls on the cheapest units of whole sets", async () => {
  const free = { type: "percentage", percent: 100 };
  const third = await codeFor({ ...free, categories: ["Apparel"], buy_get: { buy: 2, get: 1 } });
  expect((await open(third, [line("shirt", 2)])).messages[0].content).toContain("needs more of its items");
  expect(offByLine(await open(third, [line("shirt", 6), line("sock"), line("sofa")]))).toEqual([10000, 400, 0]);
  const gift = await codeFor({
    ...free,
    products: ["sock"],
    buy_get: { buy: 1, get: 2, products: ["shirt"], max_sets: 2 },
  });
  expect(offByLine(await open(gift, [line("shirt", 3), line("sock", 9)]))).toEqual([0, 1600]);
});

describe("free shipping", () => {
  const byExpress = (code, lines) => open(code, lines, { fulfillment: shipTo(address, "express") });

  test("can be capped", async () => {
    const checkout = await byExpress(await codeFor({ type: "free_shipping", max_amount: 500 }));
    expect(checkout.totals).toContainEqual({ type: "discount", display_text: "Shipping discount", amount: -500 });
    expect(totalOf(checkout)).toBe(15500);
  });

  test("can name its rates, and says which they are", async () => {
    const code = await codeFor({ type: "free_shipping", rates: ["standard"] });
    const checkout = await byExpress(code);
    expect([totalOf(checkout), checkout.messages[0].content]).toEqual([
      16000,
      expect.stringContaining("covers: standard"),
    ]);
    expect(totalOf(await open(code, [line("sock")]))).toBe(400);
  });

  test("does not carry an excluded item along with the rest", async () => {
    const code = await codeFor({ type: "free_shipping", excluded_categories: ["Socks"] });
    expect(off(await byExpress(code, [line("shirt"), line("sock")]))).toBe(0);
  });

  test("comes with a named product", async () => {
    expect(totalOf(await byExpress(undefined, [line("sofa"), line("sock")]), "fulfillment")).toBe(0);
  });

  test("over a threshold counts downloads, unless a setting says not to", async () => {
    const postage = async () => totalOf(await open(undefined, [line("sock"), line("ebook")]), "fulfillment");
    expect(await postage()).toBe(0);
    await withSettings({ free_over_shipped_only: true }, async () => expect(await postage()).toBe(500));
  });
});

test.each([
  [{ type: "fixed", amount: 1, buy_get: { buy: 1, get: 1 } }, "$.buy_get"],
  [{ ...TEN_OFF, rates: ["standard"] }, "$.rates"],
])("%j is refused", async (terms, path) => {
  await expect(codeFor(terms)).rejects.toThrow(path);
});

test("a range of days reaches the agent as dates in the store's time zone, and stays on the order", async () => {
  const checkout = await open();
  const [standard, express] = checkout.fulfillment.methods[0].groups[0].options;
  const { earliest_fulfillment_time: earliest, latest_fulfillment_time: latest } = standard;
  expect([earliest.slice(10), latest.slice(10)]).toEqual(["T00:00:00+09:00", "T23:59:59+09:00"]);
  expect(Date.parse(latest) - Date.parse(earliest)).toBe(3 * 86_400_000 - 1000);
  expect(express).not.toHaveProperty("earliest_fulfillment_time");
  const { order } = await agent.completeCheckout(checkout.id);
  const [parcel] = (await agent.getOrder(order.id)).fulfillment.expectations;
  expect(parcel.description).toMatch(/^standard: expected \d{4}-\d\d-\d\d to \d{4}-\d\d-\d\d$/);
});

test.each([
  [{ time_zone: "Mars/Olympus" }, "$.time_zone"],
  [{ shipping: [{ name: "All", rates: [flatRate("slow", 1, { days: { min: 5, max: 2 } })] }] }, "days.max"],
])("the settings %j are refused", async (change, path) => {
  await expect(merchant.replaceSettings({ ...settings, ...change })).rejects.toThrow(path);
});

test("a parcel with no recipient is a warning, or a gap where a setting says so, and the buyer's name will do", async () => {
  const fulfillment = shipTo({ ...address, first_name: " ", last_name: undefined });
  const nameless = () => open(undefined, undefined, { fulfillment, buyer: { email: buyer.email } });
  const path = "$.fulfillment.methods[0].destinations[0].first_name";
  expect(await nameless()).toMatchObject({ status: "ready_for_complete", messages: [{ type: "warning", path }] });
  await withSettings({ require_recipient_name: true }, async () => {
    expect(await nameless()).toMatchObject({ status: "incomplete", messages: [{ severity: "recoverable", path }] });
    const { order } = await agent.completeCheckout((await open(undefined, undefined, { fulfillment })).id);
    expect((await agent.getOrder(order.id)).fulfillment.expectations[0].destination.last_name).toBe(buyer.last_name);
  });
});
