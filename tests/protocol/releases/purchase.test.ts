import canonicalize from "canonicalize";
import { compactVerify } from "jose";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { signMandate } from "../../../src/client/mandate.ts";
import { generateSigningKey, publicKeyOf } from "../../../src/protocol/keys.ts";
import { RELEASES } from "../../../src/protocol/releases/registry.ts";
import { address, buyer, codesOf, line, readyCheckout, totalOf } from "../../support/agent.ts";
import { bearer, newEmail, registerPlatform } from "../../support/linking.ts";
import { expectOfficial } from "../../support/official.ts";
import { startReceiver } from "../../support/receiver.ts";
import { hasShared } from "../../support/shared.ts";
import { startStore } from "../../support/store.ts";
import { connect } from "./connection.ts";
import { officialRequestErrors } from "./official-requests.ts";
import { ROUTES, WIRES } from "./wires.ts";

const SHOES = "tempo-runner-blue-9";
const IDENTITY = "dev.ucp.common.identity_linking";

let store, receiver, rootProfile;

beforeAll(async () => {
  [store, receiver] = await Promise.all([startStore({ settings: { ap2: true } }), startReceiver()]);
  rootProfile = await (await fetch(`${store.url}/.well-known/ucp`)).json();
});
afterAll(() => Promise.all([store?.stop(), receiver?.stop()]));

test("the table has a row for every release that the store speaks", () => {
  expect(WIRES.map(({ release }) => release)).toEqual(RELEASES.map(({ version }) => version));
});

test.skipIf(!hasShared)("the official request schemas tell one release's request from another's", () => {
  const [august, april] = WIRES;
  const body = { line_items: [line(SHOES)], buyer: { consent: august.consent } };
  expect(officialRequestErrors(august.release, "create_checkout", body)).toEqual([]);
  expect(officialRequestErrors(august.release, "create_checkout", { buyer: body.buyer })).not.toEqual([]);
  body.buyer.consent = april.consent;
  expect(officialRequestErrors(august.release, "create_checkout", body)).not.toEqual([]);
});

describe.each(ROUTES)("$release over $transport", (wire) => {
  const { release, deduction, always, payWith } = wire;

  async function expectWebhook(matches) {
    const [webhook] = await receiver.waitForWebhooks(({ body }) => matches(body));
    expect(expectOfficial(release, "order", webhook.body)).toMatchObject({
      ucp: { version: release },
      ...wire.webhookExtras,
    });
    await wire.expectWebhookSignature(webhook, rootProfile[wire.keys]);
    return webhook.body;
  }

  test("a purchase takes a discount, survives a decline, and is followed to its refund by webhooks", async () => {
    const { strictly } = connect(store, wire, { profile: receiver.profile({ release, webhooks: true }) });
    const opened = await strictly("create_checkout", { body: { ...always, line_items: [line(SHOES)] } });
    expect(opened.status).toBe("incomplete");

    const { id } = opened;
    const lineId = opened.line_items[0].id;
    const update = (method) =>
      strictly("update_checkout", {
        id,
        body: {
          ...always,
          ...(wire.updateRepeatsId && { id }),
          line_items: [{ id: lineId, ...line(SHOES) }],
          buyer: { ...buyer, consent: wire.consent },
          discounts: { codes: ["WELCOME10"] },
          fulfillment: {
            methods: [{ id: opened.fulfillment.methods[0].id, type: "shipping", line_item_ids: [lineId], ...method }],
          },
        },
      });
    const where = { destinations: [{ id: "home", ...wire.destination, ...address }], selected_destination_id: "home" };
    const [group] = (await update(where)).fulfillment.methods[0].groups;
    expect(group.options[1]).toMatchObject({ id: "express", description: wire.description("1 to 2 days") });

    const ready = await update({ ...where, groups: [{ id: group.id, selected_option_id: "express" }] });
    expect(ready).toMatchObject({ status: "ready_for_complete", buyer: { consent: wire.consent } });
    expect(ready.discounts.applied).toMatchObject([{ code: "WELCOME10", amount: 1290 }]);
    expect(wire.lineDiscount(ready.line_items[0])).toBe(1290);
    const bill = { subtotal: 12900, items_discount: 1290 * deduction, fulfillment: 1499, tax: 842, total: 13951 };
    expect(Object.fromEntries(ready.totals.map(({ type, amount }) => [type, amount]))).toEqual(bill);

    const declined = await strictly("complete_checkout", { id, body: payWith("fail_token") });
    expect(codesOf(declined)).toContain("payment_failed");
    expect(declined.order).toBeUndefined();

    const payment = { id, body: payWith("success_token"), key: crypto.randomUUID() };
    const paid = await strictly("complete_checkout", payment);
    expect(paid.status).toBe("completed");
    expect(await strictly("complete_checkout", payment)).toEqual(paid);
    expect(await strictly("get_checkout", { id })).toMatchObject({ status: "completed", order: paid.order });

    const orderId = paid.order.id;
    const order = await strictly("get_order", { id: orderId });
    expect(order).toMatchObject({ checkout_id: id, totals: ready.totals });
    expect(await expectWebhook((sent) => sent.id === orderId)).toMatchObject(order);

    await store.merchant.shipOrder({ id: orderId });
    await expectWebhook((sent) => sent.id === orderId && sent.line_items[0].status === "fulfilled");

    await store.merchant.refundOrder({ id: orderId, amount: 500 });
    const { adjustments } = await expectWebhook((sent) => sent.id === orderId && sent.adjustments?.length > 0);
    expect(adjustments[0].amount ?? totalOf(adjustments[0])).toBe(500 * deduction);
  });

  test("a pickup is taxed at its location, and is followed until it is collected", async () => {
    const { strictly } = connect(store, wire, { profile: receiver.profile({ release, webhooks: true }) });
    const opened = await strictly("create_checkout", { body: { ...always, line_items: [line(SHOES)] } });
    expect(opened.fulfillment.available_methods.map(({ type }) => type)).toEqual(["shipping", "pickup"]);
    const { id } = opened;
    const lineId = opened.line_items[0].id;
    const choose = (choice) =>
      strictly("update_checkout", {
        id,
        body: {
          ...always,
          ...(wire.updateRepeatsId && { id }),
          line_items: [{ id: lineId, ...line(SHOES) }],
          buyer,
          fulfillment: { methods: [{ id: "pickup", type: "pickup", line_item_ids: [lineId], ...choice }] },
        },
      });
    const unchosen = await choose({});
    expect(unchosen.status).toBe("incomplete");
    expect(unchosen.fulfillment.methods[0].destinations.map((each) => each.id)).toEqual(["san-francisco", "new-york"]);
    const ready = await choose({ selected_destination_id: "san-francisco" });
    expect(["fulfillment", "tax", "total"].map((type) => totalOf(ready, type))).toEqual([0, 935, 13835]);

    const orderId = (await strictly("complete_checkout", { id, body: payWith("success_token") })).order.id;
    expect((await strictly("get_order", { id: orderId })).fulfillment.expectations).toMatchObject([
      { method_type: "pickup", destination: { postal_code: "94103" } },
    ]);
    const lastEvent = (type) => (sent) => sent.id === orderId && sent.fulfillment.events?.at(-1)?.type === type;
    await store.merchant.readyOrder({ id: orderId });
    expect((await expectWebhook(lastEvent("ready_for_pickup"))).line_items[0].status).toBe("processing");
    await store.merchant.collectOrder({ id: orderId });
    expect((await expectWebhook(lastEvent("picked_up"))).line_items[0].status).toBe("fulfilled");
  });

  test.runIf(release === "2026-08-25")("the ready-made agent finds a location, and looks it up", async () => {
    const { strictly } = connect(store, wire);
    const distance = { center: { latitude: 40.73, longitude: -74 }, max: 5000 };
    expect((await strictly("search_locations", { body: { distance } })).locations).toMatchObject([{ id: "new-york" }]);
    const { locations } = await strictly("lookup_locations", { body: { ids: ["new-york"] } });
    expect(locations).toMatchObject([{ timezone: "America/New_York", inputs: [{ id: "new-york" }] }]);
  });

  test("a linked buyer's second purchase starts with the details of their first", async () => {
    const profile = receiver.profile({ release, also: [IDENTITY] });
    const email = newEmail();
    const platform = await registerPlatform(store, profile, { test_buyer: email });
    const { strictly, loosely } = connect(store, wire, { profile, headers: bearer(await platform.linkTestBuyer()) });
    const first = await loosely("create_checkout", { body: readyCheckout({ buyer: { ...buyer, email } }) });
    expect(wire.capabilityNames((await (await fetch(`${store.url}/.well-known/ucp/${release}`)).json()).ucp)).toContain(
      IDENTITY,
    );
    await strictly("complete_checkout", { id: first.id, body: payWith("success_token") });

    const second = await strictly("create_checkout", { body: { ...always, line_items: [line(SHOES)] } });
    expect(second).toMatchObject({ status: "ready_for_complete", buyer: { ...buyer, email } });
    expect(second.fulfillment.methods[0].destinations).toMatchObject([address]);
    const { order } = await strictly("complete_checkout", { id: second.id, body: payWith("success_token") });
    expect((await strictly("get_order", { id: order.id })).checkout_id).toBe(second.id);
  });

  test("a cancelled order is still a valid order", async () => {
    const { loosely } = connect(store, wire, { profile: receiver.profile({ release, webhooks: true }) });
    const { id } = await loosely("create_checkout", { body: readyCheckout() });
    const { order } = await loosely("complete_checkout", { id, body: payWith() });
    await store.merchant.cancelOrderItems({ id: order.id });
    const { line_items, adjustments } = await loosely("get_order", { id: order.id });
    expect(line_items[0].status).not.toBe("fulfilled");
    expect(adjustments.find(({ type }) => type === "cancellation").line_items[0].quantity).toBe(deduction);
    await expectWebhook((sent) => sent.id === order.id && sent.adjustments?.length > 0);
  });

  test("a checkout is handed to the buyer, or cancelled", async () => {
    const { loosely } = connect(store, wire);
    const challenged = await loosely("create_checkout", { body: readyCheckout() });
    expect(await loosely("complete_checkout", { id: challenged.id, body: payWith("escalate_token") })).toMatchObject({
      status: "requires_escalation",
      continue_url: expect.stringContaining(store.url),
    });
    const { id } = await loosely("create_checkout", { body: readyCheckout() });
    expect((await loosely("cancel_checkout", { id })).status).toBe("canceled");
    expect((await loosely("update_checkout", { id, body: readyCheckout() })).status).toBe("canceled");
  });

  test.runIf(wire.hasCarts)("a search leads to a cart, and the cart to a checkout", async () => {
    const { strictly, loosely } = connect(store, wire);
    const { products } = await strictly("search_catalog", { body: { query: "tempo runner" } });
    expect((await strictly("get_product", { body: { id: products[0].id } })).product.title).toBe("Tempo Runner");
    expect((await strictly("lookup_catalog", { body: { ids: [SHOES] } })).products).toHaveLength(1);

    const { id } = await strictly("create_cart", { body: { line_items: [line(SHOES)], buyer } });
    const changed = { line_items: [line(SHOES, 2)], discounts: { codes: ["WELCOME10"] } };
    expect(totalOf(await loosely("update_cart", { id, body: changed }), "items_discount")).toBe(-2580);
    expect(totalOf(await strictly("get_cart", { id }), "subtotal")).toBe(25800);
    const checkout = await strictly("create_checkout", { body: { cart_id: id, line_items: [] } });
    expect(totalOf(checkout, "items_discount")).toBe(-2580);
    expect((await strictly("cancel_cart", { id })).id).toBe(id);
  });

  test("AP2 signs the checkout as this release shows it, and takes a mandate over that", async () => {
    const issuerKey = await generateSigningKey();
    const profile = receiver.profile({ release, also: [wire.ap2], keys: [publicKeyOf(issuerKey)] });
    const { loosely } = connect(store, wire, { profile });
    const body = readyCheckout({ discounts: { codes: ["WELCOME10"] }, buyer: { ...buyer, consent: wire.consent } });
    const checkout = await loosely("create_checkout", { body });
    expect(wire.capabilityNames(checkout.ucp)).toContain(wire.ap2);

    const { ap2, ...terms } = checkout;
    const attached = ap2.merchant_authorization.replace(
      "..",
      `.${Buffer.from(canonicalize(terms)).toString("base64url")}.`,
    );
    await compactVerify(attached, rootProfile[wire.keys][0]);

    const { id } = checkout;
    expect(codesOf(await loosely("complete_checkout", { id, body: payWith() }))).toContain("mandate_required");
    const checkout_mandate = await signMandate(checkout, { issuerKey, issuer: profile, audience: store.url });
    const paid = await loosely("complete_checkout", { id, body: { ...payWith(), ap2: { checkout_mandate } } });
    expect(paid.status).toBe("completed");
  });
});
