import { describe, expect, test } from "vitest";
import { address, buyer, codesOf, totalOf } from "../../support/agent.ts";
import {
  agent,
  alertsOn,
  buy,
  COUPON,
  checkoutOf,
  large,
  live,
  medium,
  merchant,
  mug,
  refundsAsAgent,
  settled,
  small,
  store,
  stripe,
  tee,
  told,
  units,
  until,
  variantOf,
  which,
  withCoupon,
  woo,
} from "./shop.ts";

describe(`selling through ${which}`, () => {
  test("a taxed variation bought with a coupon is one order there, whose shipment and refund reach the agent", async () => {
    const { id, there, path, charge, checkout } = await buy(withCoupon);
    expect(checkout.totals.map(({ amount }) => amount)).toEqual([6044, -604, 499, 430, 81, 6450]);
    expect(checkout.fulfillment.methods[0].groups[0].options.map(({ title }) => title)).toEqual(["Post", "Express"]);
    expect(there).toMatchObject({
      ...{ total_tax: "5.11", fee_lines: [], coupon_lines: [{ code: COUPON }], billing: { email: buyer.email } },
      line_items: [{ variation_id: small.id, quantity: 3 }, { product_id: mug.id }],
      shipping: { address_1: address.street_address, state: "CA" },
    });
    expect(there.payment_method_title).toContain(new URL(agent.profileUrl).host);

    const value = [{ tracking_id: "a", tracking_provider: "UPS", tracking_number: "1Z999AA10123456784" }];
    await woo.call("PUT", path, { status: "completed", meta_data: [{ key: "_wc_shipment_tracking_items", value }] });
    const line_items = [{ id: there.line_items[1].id, quantity: 1, refund_total: 7.61 }];
    await woo.call("POST", `${path}/refunds`, { amount: "8.27", reason: "Chipped", line_items, api_refund: false });
    await told(async () => expect(await refundsAsAgent(id)).toEqual([[-827, "completed"]]));
    await settled();
    expect((await agent.getOrder(id)).fulfillment.events).toMatchObject([
      { type: "shipped", carrier: "UPS", tracking_number: "1Z999AA10123456784" },
    ]);
    expect(live.refundsOf(charge)).toEqual([827]);
    expect((await woo.call("GET", path)).refunds).toHaveLength(1);
    expect(await variantOf(tee, small)).toMatchObject({ stock: 297 });
    expect(await alertsOn(id)).toEqual([]);
  });

  test("an order is read again only once the merchant has done something to it, though its status stays", async () => {
    const reads = [];
    woo.front.intercept = ({ route, path }, proceed) => {
      if (route.startsWith("GET")) reads.push(path);
      return proceed();
    };
    const [refunded, labelled] = [await buy(), await buy()];
    const wereRead = () => [refunded, labelled].map(({ path }) => reads.some((read) => read.endsWith(path)));
    await settled();
    expect(wereRead()).toEqual([false, false]);

    await woo.call("POST", `${refunded.path}/refunds`, { amount: "1.00", api_refund: false });
    const value = [{ tracking_id: "b", tracking_provider: "UPS", tracking_number: "1Z999AA10123456786" }];
    const meta_data = [{ key: "_wc_shipment_tracking_items", value }];
    await woo.call("PUT", labelled.path, { customer_note: "Labelled", meta_data });
    await told(async () => {
      expect(await refundsAsAgent(refunded.id)).toEqual([[-100, "completed"]]);
      expect((await agent.getOrder(labelled.id)).fulfillment.events).toMatchObject([{ carrier: "UPS" }]);
    });
    expect(wereRead()).toEqual([true, true]);
  });

  test("an order canceled there is refunded once, even when staff then mark it refunded", async () => {
    const { id, path, charge, checkout } = await buy();
    await woo.call("PUT", path, { status: "cancelled" });
    await told(async () => expect(await refundsAsAgent(id)).toEqual([[-totalOf(checkout), "completed"]]));
    await woo.call("PUT", path, { status: "refunded" });
    await settled();
    expect(live.refundsOf(charge)).toEqual([totalOf(checkout)]);
  });

  test("a shipment and a refund made here are recorded there, and do not come back", async () => {
    const { id, path, charge } = await buy();
    await merchant.shipOrder({ id, carrier: "UPS", tracking_number: "1Z999AA10123456785" });
    await merchant.refundOrder({ id, amount: 1000, reason: "Late <again>" });
    await until(async () => expect((await woo.call("GET", path)).refunds).toMatchObject([{ total: "-10.00" }]));
    await settled();
    expect(await woo.call("GET", path)).toMatchObject({ status: "completed", refunds: [{ total: "-10.00" }] });
    expect(
      (await woo.call("GET", `${path}/notes`)).filter(({ note }) => note.includes("1Z999AA10123456785")),
    ).toHaveLength(1);
    expect((await agent.getOrder(id)).fulfillment.events).toHaveLength(1);
    expect(live.refundsOf(charge)).toEqual([1000]);
    expect(await alertsOn(id)).toEqual([]);
  });

  test("what the shop has sold since the checkout was priced is not charged for", async () => {
    const { id } = await checkoutOf({ line_items: [units(medium, 3), units(large, 3)] });
    await woo.call("PUT", `products/${tee.id}`, { stock_quantity: 4 });
    expect(codesOf(await live.pay(id))).toContain("out_of_stock");
    expect(stripe.intentsOf(id)).toEqual([]);
  });

  test("a cart can lead to the shop's own checkout", async () => {
    await store.configure({ shop: { checkout: "shop" } });
    const { continue_url } = await agent.createCart({ line_items: [units(small, 2), units(mug)], ...withCoupon });
    await store.configure({ shop: {} });
    expect(continue_url).toBe(
      `${woo.front.url}/checkout-link/?products=${small.id}:2,${mug.id}:1&coupon=${COUPON.toUpperCase()}`,
    );
  });
});
