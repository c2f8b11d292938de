import { describe, expect, onTestFinished, test } from "vitest";
import {
  agent,
  alertsOn,
  buy,
  checkoutOf,
  express,
  run,
  store,
  sweep,
  told,
  which,
  withCoupon,
  woo,
} from "../../shops/woocommerce/shop.ts";
import { address, buyer, codesOf, shipTo, totalOf } from "../../support/agent.ts";

describe(`orders in ${which}`, () => {
  test("a fulfillment ships its units alone, and a note to the customer gives the rest their tracking", async () => {
    const { id, there, path } = await buy({ fulfillment: shipTo(address, `flat_rate:${express.id}`) });
    expect(there.shipping_lines).toMatchObject([{ method_id: "flat_rate", total: "12.50" }]);
    const meta = { _items: [{ item_id: there.line_items[0].id, qty: 2 }], _tracking_number: "PART0001" };
    const meta_data = Object.entries(meta).map(([key, value]) => ({ key, value }));
    await woo.call("POST", `${path}/fulfillments`, { status: "fulfilled", is_fulfilled: true, meta_data });
    const events = async () => (await agent.getOrder(id)).fulfillment.events;
    await told(async () =>
      expect(await events()).toMatchObject([{ tracking_number: "PART0001", line_items: [{ quantity: 2 }] }]),
    );
    const note = "Shipped via DHL with tracking number JD0146000012: https://dhl.example/t?n=JD0146000012.";
    await woo.call("POST", `${path}/notes`, { note, customer_note: true });
    await woo.call("PUT", path, { status: "completed" });
    const rest = { carrier: "DHL", tracking_url: "https://dhl.example/t?n=JD0146000012" };
    await told(async () =>
      expect((await events())[1]).toMatchObject({ ...rest, line_items: [{ quantity: 1 }, { quantity: 1 }] }),
    );
  });

  test("a coupon for one use a buyer is taken once", async () => {
    const code = `once-${run}`;
    await woo.create("coupons", { code, discount_type: "fixed_cart", amount: "5", usage_limit_per_user: 1 });
    expect(totalOf((await buy({ discounts: { codes: [code] } })).checkout, "items_discount")).toBe(-500);
    expect(codesOf(await checkoutOf({ discounts: { codes: [code] } }))).toEqual(["discount_code_invalid"]);
  });

  test("priced by the store's tables, the order has the charged total, and the merchant hears of the shop's", async () => {
    await store.configure({ shop: { pricing: "tables" } });
    const { id, there } = await buy({ buyer: { ...buyer, email: "jürgen..b@example.com" } });
    await store.configure({ shop: {} });
    expect(there.total).toBe("65.44");
    expect(await alertsOn(id)).toMatchObject([{ kind: "shop_total", amount: 565 }]);
  });

  test("prices that hold tax stay at home, and take on another country's rate abroad", async () => {
    await woo.set("tax", "prices_include_tax", "yes");
    onTestFinished(async () => {
      await woo.set("tax", "prices_include_tax", "no");
      await sweep();
    });
    await sweep();
    const munich = {
      ...address,
      address_locality: "München",
      address_region: "Bayern",
      postal_code: "80331",
      address_country: "DE",
    };
    const [home, abroad] = [await buy(withCoupon), await buy({ fulfillment: shipTo(munich) })];
    expect([home, abroad].map(({ checkout }) => totalOf(checkout))).toEqual([5976, 7208]);
    expect(abroad.there.shipping.state).toBe("DE-BY");
    expect([...(await alertsOn(home.id)), ...(await alertsOn(abroad.id))]).toEqual([]);
  });
});
