import { afterEach, describe, expect, test } from "vitest";
import { visit } from "../pages/storefront/reader.ts";
import { buyer, codesOf, line, pickupAt, readyCheckout, shipTo, totalOf } from "../support/agent.ts";
import { consoleOf } from "../support/console.ts";
import { item, openShop, PLAIN_SETTINGS } from "../support/shop.ts";
import { shopperFor } from "../transports/a2a/shopper.ts";
import { downtown, kiosk, locations } from "./places.ts";

const rates = [
  { country: "US", region: "CA", percent: 10 },
  { country: "US", region: "NY", percent: 4 },
];
const { store, merchant, agent, newItem, stockOf } = await openShop({ settings: { locations, tax: { rates } } });
afterEach(() => store.configure({ locations, shipping: PLAIN_SETTINGS.shipping }));

const mug = await newItem(1000);
const at = (location, more = {}) =>
  readyCheckout({ line_items: [line(mug)], fulfillment: pickupAt(location), ...more });
const billOf = (checkout) => ["fulfillment", "tax", "total"].map((type) => totalOf(checkout, type));
const pickupOf = async (id) => (await merchant.getMerchantOrder({ id })).pickup;

describe("at the checkout", () => {
  test("the location decides the tax, and going back to shipping brings the address back", async () => {
    const { id, ...shipped } = await agent.createCheckout(at("kiosk", { fulfillment: shipTo() }));
    expect(billOf(shipped)).toEqual([500, 100, 1600]);
    expect(billOf(await agent.updateCheckout(id, at("kiosk")))).toEqual([0, 40, 1040]);
    expect(billOf(await agent.updateCheckout(id, at("downtown")))).toEqual([0, 100, 1100]);
    const back = await agent.updateCheckout(id, at("kiosk", { fulfillment: { methods: [{ type: "shipping" }] } }));
    expect(billOf(back)).toEqual([500, 100, 1600]);
  });

  test.each(["showroom", "depot", "nowhere"])(
    "%s cannot be chosen, and an update to it changes nothing",
    async (id) => {
      expect((await agent.createCheckout(at(id))).status).toBe("incomplete");
      const checkout = await agent.createCheckout(at("kiosk"));
      const refused = await agent.updateCheckout(checkout.id, at(id, { line_items: [line(mug, 5)] }));
      expect(refused.messages[0].content).toContain("downtown, kiosk");
      expect(billOf(refused)).toEqual([0, 40, 1040]);
    },
  );

  test("a location that closes before the payment stops it, and no other takes its place", async () => {
    await store.configure({ locations: [kiosk] });
    const { id, status } = await agent.createCheckout(at(undefined));
    expect(status).toBe("ready_for_complete");
    await store.configure({ locations: [{ ...kiosk, id: "other" }] });
    expect(await agent.completeCheckout(id)).toMatchObject({ status: "incomplete" });
  });

  test("a store that ships nowhere starts from pickup", async () => {
    await store.configure({ shipping: [] });
    const { fulfillment } = await agent.createCheckout({ line_items: [line(mug)], buyer });
    expect(fulfillment).toMatchObject({ methods: [{ type: "pickup" }], available_methods: [{ type: "pickup" }] });
  });

  test("a code for free shipping is not used up", async () => {
    await merchant.saveDiscount({
      id: "post",
      code: "POST",
      title: "Free shipping",
      type: "free_shipping",
      use_limit: 1,
    });
    const discounts = { codes: ["POST"] };
    expect(totalOf(await agent.buy(at("kiosk", { discounts })))).toBe(1040);
    expect(totalOf(await agent.buy(at("kiosk", { discounts, fulfillment: shipTo() })))).toBe(1100);
  });
});

describe("an order", () => {
  test("is made ready, collected in parts and returned, from the one stock count", async () => {
    const lamp = await newItem(1000, { stock: 5 });
    const { id } = (await agent.buy(at("kiosk", { line_items: [line(lamp, 2)] }))).order;
    const one = [{ id: "li_1", quantity: 1 }];
    expect([await stockOf(lamp), await pickupOf(id)]).toMatchObject([{ stock: 3 }, { status: "preparing" }]);
    await expect(merchant.shipOrder({ id })).rejects.toThrow(/collects this order at Night kiosk/);
    expect(await merchant.readyOrder({ id })).toMatchObject({ status: "unfulfilled", pickup: { status: "ready" } });
    await expect(merchant.readyOrder({ id })).rejects.toThrow(/already ready/);
    expect((await merchant.collectOrder({ id, line_items: one })).pickup.status).toBe("ready");
    expect(codesOf(await agent.cancelOrder(id))).toContain("cancel_not_allowed");
    expect(await merchant.collectOrder({ id })).toMatchObject({ status: "delivered", pickup: { status: "collected" } });
    await expect(merchant.collectOrder({ id })).rejects.toMatchObject({ status: 409 });
    expect((await merchant.returnOrderItems({ id, line_items: one })).refunded).toBe(1040);
    expect((await stockOf(lamp)).stock).toBe(4);
  });

  test("that is ready can still be canceled, and then not collected", async () => {
    const { id } = (await agent.buy(at("kiosk"))).order;
    await merchant.readyOrder({ id });
    await agent.cancelOrder(id);
    expect(await merchant.getMerchantOrder({ id })).toMatchObject({ refunded: 1040, pickup: { status: "canceled" } });
    await expect(merchant.collectOrder({ id })).rejects.toMatchObject({ status: 409 });
  });

  test("keeps its place when the location moves, and is listed by it even when archived", async () => {
    await store.configure({ locations: [{ ...kiosk, id: "stall" }] });
    const { id } = (await agent.buy(at("stall"))).order;
    const shipped = (await agent.buy({ line_items: [line(mug)] })).order;
    await expect(merchant.readyOrder({ id: shipped.id })).rejects.toThrow(/not for pickup/);
    await store.configure({ locations: [{ ...downtown, id: "stall" }] });
    await merchant.collectOrder({ id });
    await merchant.archiveOrders({ before: "2100-01-01" });
    const { items } = await merchant.listOrders({ location: "stall" });
    expect(items).toMatchObject([{ id, pickup: { address: kiosk.address }, tax_detail: { place: { region: "NY" } } }]);
    const others = (await merchant.listOrders({ pickup: "false" })).items.map((order) => order.id);
    expect([others.includes(shipped.id), others.includes(id)]).toEqual([true, false]);
  });
});

test("in a conversation a location is chosen only when it is clear, and stays chosen", async () => {
  const shopper = await shopperFor(store);
  await merchant.saveProduct(item("teapot", 1000));
  await store.stock();
  await shopper.say("add a teapot");
  expect((await shopper.say("I'll pick it up")).text).toContain("Downtown shop and Night kiosk. Say which");
  await shopper.say("pick up in New York");
  const { checkout } = await shopper.say("my email is buyer@example.com");
  expect([checkout.status, totalOf(checkout)]).toEqual(["ready_for_complete", 1040]);
});

test("a buyer chooses pickup without JavaScript, and follows what the merchant does in the console", async () => {
  const { continue_url } = await agent.createCheckout({ line_items: [line(mug)], buyer });
  const choosing = await (await visit(continue_url)).press("Use this choice", { method: "pickup" });
  const chosen = await choosing.press("Use this choice", { location: "downtown" });
  expect(chosen.text).toMatch(/Monday to Friday: 09:00–17:00.*\$11\.00/);
  const placed = await chosen.press("Pay");
  expect(placed.text).toContain("Ring the <b>bell</b>.");

  const [{ id, permalink_url }] = (await merchant.listOrders({ limit: "1" })).items;
  const page = await (await consoleOf(store)).open(`/console/orders/${id}`);
  expect(page.text).not.toContain("Mark as shipped");
  const ready = await page.press("Mark as ready", { Note: "Shelf 4" });
  expect((await visit(permalink_url)).text).toMatch(/Your order is ready.*Shelf 4/);
  await ready.press("Mark as collected");
  expect((await pickupOf(id)).status).toBe("collected");
});

test("a merchant adds a location in the console, and is asked again about hours that are not clear", async () => {
  const form = await (await (await consoleOf(store)).open("/console/shipping/locations")).follow("Add a location");
  const typed = {
    Name: "Market stall",
    "Street address": "9 Example Road",
    "City or town": "Albany",
    "State or province": "New York",
    "Postal code": "12207",
    Country: "US",
    Coordinates: "42.65, -73.75",
    "Time zone": "America/New_York",
  };
  const unclear = await form.press("Save", { ...typed, "Each week": "Sat 9-5" });
  expect(unclear.error("Each week")).toContain("not clear");
  await unclear.press("Save", { "Each week": "Sat-Sun 9am-5pm" });
  const added = (await merchant.getSettings()).locations.at(-1);
  const hours = ["saturday", "sunday"].map((day) => ({ day, opens: "09:00", closes: "17:00" }));
  expect(added).toMatchObject({ name: "Market stall", hours, geo: { latitude: 42.65, longitude: -73.75 } });
  expect(billOf(await agent.createCheckout(at(added.id)))).toEqual([0, 40, 1040]);
});
