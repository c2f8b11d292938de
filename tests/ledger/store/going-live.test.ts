import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, describe, expect, onTestFinished, test } from "vitest";
import { codesOf, line, payWith, readyCheckout, totalOf } from "../../support/agent.ts";
import { consoleOf } from "../../support/console.ts";
import { LIVE_KEY } from "../../support/fake-stripe.ts";
import { paying, SHIPPING, startLiveStore } from "../../support/live-store.ts";
import { startStore } from "../../support/store.ts";
import { root } from "../../support/suite.ts";

const OWN_SHIPPING = [{ name: "Anywhere", rates: [{ type: "flat", id: "post", title: "Post", amount: SHIPPING }] }];
const BRITISH_VAT = { country: "GB", percent: 20, title: "VAT", on_shipping: true };
const welcome = { discounts: { codes: ["WELCOME10"] } };

const failing = async ({ merchant }) =>
  (await merchant.getChecklist()).checks.filter(({ passed }) => !passed).map(({ id }) => id);
const remarks = async ({ merchant }) => (await merchant.listAlerts({ kind: "went_live" })).items.map((a) => a.message);

describe("a sandbox that is switched to live", async () => {
  const live = await startLiveStore({ mode: "sandbox" });
  afterAll(() => live.stop());
  const { store, stripe, agent } = live;
  const { merchant } = store;
  const fresh = await startStore();
  const demo = await fresh.merchant.getSettings();
  await fresh.stop();

  const ownRate = { country: "US", region: "OR", percent: 1 };
  await store.configure({ shipping: demo.shipping, tax: { rates: [...demo.tax.rates, ownRate] } });
  await merchant.saveDiscount({
    id: "once",
    title: "Once",
    code: "ONCE",
    type: "percentage",
    percent: 5,
    use_limit: 1,
  });
  const item = await live.newItem();
  const line_items = [line(item)];
  const tested = (await agent.buy({ line_items, discounts: { codes: ["ONCE"] } })).order;
  await live.newOrder({ item });
  const open = await live.newCheckout({ item, ...welcome });
  const waiting = await live.newCheckout({ item });
  await agent.completeCheckout(waiting.id, payWith("escalate_token"));
  const demoItem = (await agent.search({ query: "cookies" })).products[0].variants[0].id;
  await store.restart({ TILLHOUSE_MODE: "live" });

  test("sells none of the demo's products", async () => {
    expect((await agent.search({ query: "cookies" })).products).toEqual([]);
    expect((await agent.createCheckout(readyCheckout({ line_items: [line(demoItem)] }))).id).toBeUndefined();
  });

  test("keeps only the merchant's own rates, fails the checklist, and says what went", async () => {
    expect(await merchant.getSettings()).toMatchObject({
      shipping: [],
      links: [],
      policies: [],
      questions: [],
      tax: { rates: [ownRate] },
    });
    expect(await failing(store)).toEqual(expect.arrayContaining(["policies", "shipping"]));
    expect((await remarks(store))[0]).toMatch(/US-CA 7.25%.*WELCOME10.*2 test order/);
  });

  test("counts no test order, whichever processor took it, and holds nothing for a test payment", async () => {
    expect([(await merchant.listRevenue({})).items, (await merchant.listOrders({})).items]).toEqual([[], []]);
    expect((await merchant.listOrders({ test: "true" })).items).toMatchObject([{ test: true }, { id: tested.id }]);
    expect(await (await consoleOf(store)).text("/console/orders")).toContain("Test orders from before");
    await expect(merchant.cancelOrderItems({ id: tested.id })).rejects.toMatchObject({ status: 409 });
    expect((await merchant.listDiscounts({})).items).toMatchObject([{ code: "ONCE", uses: 0 }]);
    expect((await live.stockOf(item)).reserved).toBe(0);
  });

  test("takes no money off for the demo's code, even in a checkout that had it", async () => {
    await store.configure({ shipping: OWN_SHIPPING });
    await live.pay(open.id);
    expect(stripe.chargesOf(open.id)).toEqual([]);
    const { id, checkout } = await live.newCheckout({ item, ...welcome });
    expect([totalOf(checkout), codesOf(checkout)]).toEqual([2500, ["discount_code_invalid"]]);
    await agent.completeCheckout(id, paying(stripe.sharedToken()));
    expect((await merchant.listRevenue({})).items).toMatchObject([{ orders: 1, total: 2500 }]);
  });

  test("does not pass its checklist on the demo's rates from a saved settings file", async () => {
    await store.configure({ shipping: demo.shipping, tax: demo.tax });
    expect(await failing(store)).toEqual(expect.arrayContaining(["shipping", "tax"]));
    await store.configure({ shipping: OWN_SHIPPING, tax: { rates: [BRITISH_VAT] } });
    expect((await failing(store)).filter((id) => ["shipping", "tax"].includes(id))).toEqual([]);
  });

  test.each(["policies", "questions"])("nor on the demo's %s from that file", async (member) => {
    const links = demo.links.map(({ type }) => ({ type, url: `https://shop.example/${type}` }));
    await store.configure({ links, [member]: demo[member].slice(0, 1) });
    expect(await failing(store)).toContain("policies");
    await store.configure({ [member]: [] });
    expect(await failing(store)).not.toContain("policies");
  });

  test("stops counting what its test key took once it has a live key, and leaves real orders and its own code alone", async () => {
    await merchant.saveDiscount({
      id: "welcome",
      title: "Welcome: 10% off",
      code: "WELCOME10",
      type: "percentage",
      percent: 10,
    });
    const real = { TILLHOUSE_MODE: "live", STRIPE_SECRET_KEY: LIVE_KEY };
    await store.restart(real);
    expect((await merchant.listRevenue({})).items).toEqual([]);
    const { id } = await live.newOrder({ item, ...welcome });
    await store.restart();
    await store.restart(real);
    expect((await merchant.listOrders({})).items).toMatchObject([{ id, total: 2300 }]);
    expect((await merchant.getSettings()).tax.rates).toMatchObject([BRITISH_VAT]);
  });
});

test("a format-1 sandbox, where nothing but products has a mark, is as clean when it is restored into a live store", async () => {
  const [header, ...lines] = readFileSync(join(root, "tests/fixtures/format-1/backup.jsonl"), "utf8")
    .trim()
    .split("\n")
    .map((text) => JSON.parse(text));
  // The fixture's order was paid with a test token. The rest is what that release's demo wrote.
  const settings = lines.find(({ row }) => row.key === "settings").row;
  const salesTax = (region, percent) => ({ country: "US", region, percent, title: "Sales tax" });
  const rates = [salesTax("CA", 7.25), salesTax("NY", 4), salesTax("TX", 6.25), salesTax("WA", 6.5), BRITISH_VAT];
  const express = { type: "flat", id: "express", title: "Express", description: "1 to 2 days", amount: 1499 };
  const shipping = [{ name: "United States", countries: ["US"], rates: [express] }];
  settings.data = JSON.stringify({ ...JSON.parse(settings.data), tax: { rates }, shipping });
  const code = { id: "welcome", title: "Welcome: 10% off", code: "WELCOME10", type: "percentage", percent: 10 };
  const tea = lines.find(({ table }) => table === "discounts").row;
  const product = lines.find(({ table }) => table === "products").row;
  const variant = lines.find(({ table }) => table === "variants").row;
  // One order through Stripe came before that test, and one after it, which may well be real.
  const order = lines.find(({ table }) => table === "orders").row;
  const throughStripe = (number) => {
    const changes = { id: `ord_${number}`, number };
    const payment = { processor: "stripe", reference: `pi_${number}` };
    const data = JSON.stringify({ ...JSON.parse(order.data), ...changes, checkout_id: `chk_${number}`, payment });
    return { table: "orders", row: { ...order, ...changes, data } };
  };
  Object.assign(lines.find(({ table }) => table === "revenue").row, { orders: 3, total: 3 * 2876, refunded: 900 });
  lines.push(
    throughStripe(order.number - 1),
    throughStripe(order.number + 1),
    {
      table: "discounts",
      row: { id: code.id, code: tea.code.replace(/tea/i, "welcome"), uses: 0, data: JSON.stringify(code) },
    },
    { table: "products", row: { ...product, number: 99, id: "jasmine-tea", demo: 1 } },
    { table: "variants", row: { ...variant, id: "jasmine-tea-standard", product: 99 } },
  );

  const store = await startStore({ mode: "live" });
  onTestFinished(store.stop);
  const { merchant } = store;
  const { id } = await merchant.startRestore({ ...header, lines: lines.length });
  await merchant.addToRestore({ id, index: 0, text: lines.map((entry) => JSON.stringify(entry)).join("\n") });
  await merchant.commitRestore({ id });

  expect(await merchant.getSettings()).toMatchObject({ name: "Fixture Teas", shipping: [], tax: { rates: [] } });
  expect((await merchant.listDiscounts({})).items).toMatchObject([{ code: "TEA10", uses: 0 }]);
  expect((await merchant.listProducts({})).items).toMatchObject([{ hidden: true }, { id: "sencha", hidden: false }]);
  expect((await merchant.listRevenue({})).items).toMatchObject([{ orders: 1, total: 2876, refunded: 300 }]);
  expect((await merchant.listOrders({})).items).toMatchObject([{ id: `ord_${order.number + 1}` }]);
  expect(await failing(store)).toEqual(expect.arrayContaining(["shipping", "tax"]));
});
