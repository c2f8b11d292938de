import { expect, test } from "vitest";
import { address, codesOf, line, totalOf } from "../../support/agent.ts";
import { openShop } from "../../support/shop.ts";

const { merchant, agent, newAgent, newItem, stockOf } = await openShop();

async function placeOrder(more = {}) {
  const sku = await newItem(1000, { stock: 10 });
  const checkout = await agent.buy({ line_items: [line(sku, 3)], ...more });
  return { sku, checkout, id: checkout.order.id };
}

const refundsOf = async (id) => (await agent.getOrder(id)).adjustments.filter(({ type }) => type === "refund");

test("an order holds what was paid for and where it goes, whatever the catalog does later", async () => {
  const attribution = { utm_source: "assistant" };
  const { id, sku, checkout } = await placeOrder({ discounts: { codes: ["WELCOME10"] }, attribution });
  await merchant.changeVariants({ variants: [{ id: sku, price: 5, hidden: true }] });
  expect(await agent.getOrder(id)).toMatchObject({
    id,
    checkout_id: checkout.id,
    permalink_url: checkout.order.permalink_url,
    currency: "USD",
    totals: checkout.totals,
    attribution,
    line_items: [{ item: { id: sku, price: 1000 }, quantity: { total: 3, fulfilled: 0 }, status: "processing" }],
    fulfillment: { expectations: [{ method_type: "shipping", destination: address }] },
  });
});

test("to another platform an order does not exist", async () => {
  const { id } = await placeOrder();
  const stranger = newAgent();
  expect(await stranger.getOrder(id)).toEqual(await stranger.getOrder("ord_unknown"));
  expect(codesOf(await stranger.cancelOrder(id))).toEqual(["not_found"]);
  expect(await refundsOf(id)).toEqual([]);
});

test("canceling before shipment refunds everything and restocks, once", async () => {
  const { id, sku } = await placeOrder();
  const canceled = await agent.cancelOrder(id);
  expect(canceled.line_items).toMatchObject([{ status: "removed", quantity: { original: 3, total: 0 } }]);
  expect(codesOf(await agent.cancelOrder(id))).toEqual(["cancel_not_allowed"]);
  await expect.poll(() => refundsOf(id)).toMatchObject([{ status: "completed" }]);
  expect(totalOf((await refundsOf(id))[0])).toBe(-3500);
  expect(await stockOf(sku)).toEqual({ stock: 10, reserved: 0 });
});

test("once anything has shipped, the order shows it and cannot be canceled", async () => {
  const { id, sku, checkout } = await placeOrder();
  const tracking = { tracking_number: "EX1", tracking_url: "https://post.example/EX1" };
  await merchant.shipOrder({ id, line_items: [{ id: checkout.line_items[0].id, quantity: 1 }], ...tracking });
  expect(await agent.cancelOrder(id)).toMatchObject({
    messages: [{ code: "cancel_not_allowed" }],
    line_items: [{ status: "partial", quantity: { total: 3, fulfilled: 1 } }],
    fulfillment: { events: [{ type: "shipped", ...tracking }] },
  });
  expect(await refundsOf(id)).toEqual([]);
  expect((await stockOf(sku)).stock).toBe(7);
});

test("ids and links are long enough not to be guessed", async () => {
  const { id, checkout } = await placeOrder();
  for (const secret of [id, checkout.id, checkout.order.permalink_url.split("/").at(-1)]) {
    expect(secret.replace(/^[a-z]+_/, "").length).toBeGreaterThanOrEqual(20);
  }
});
