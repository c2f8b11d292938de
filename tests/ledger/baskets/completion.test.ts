import { globSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { codesOf, instrument, line, payWith, readyCheckout, totalOf } from "../../support/agent.ts";
import { openShop } from "../../support/shop.ts";

const { store, merchant, agent, newItem, stockOf } = await openShop();
const UNTOUCHED = { stock: 5, reserved: 0 };
const SOLD = { stock: 3, reserved: 0 };

/** A checkout for two of a product's five units. */
async function prepare() {
  const sku = await newItem(1000, { stock: 5 });
  const request = readyCheckout({ line_items: [line(sku, 2)] });
  return { sku, request, id: (await agent.createCheckout(request)).id };
}

const ordersOf = async (id) => (await merchant.listOrders({})).items.filter(({ checkout_id }) => checkout_id === id);

test("success_token pays, takes the stock and makes one order", async () => {
  const { id, sku } = await prepare();
  const { status, order } = await agent.completeCheckout(id);
  expect(status).toBe("completed");
  expect(await ordersOf(id)).toMatchObject([{ id: order.id, total: 2500 }]);
  expect(await stockOf(sku)).toEqual(SOLD);
});

test.each([
  ["fail_token", payWith("fail_token")],
  ["a token that the sandbox does not know", payWith("anything")],
  ["no payment", {}],
  ["no instrument", { payment: { instruments: [] } }],
  ["no credential", { payment: { instruments: [{ ...instrument(), credential: undefined }] } }],
  ["an unknown handler_id", payWith("success_token", "no_such_handler")],
  ["two instruments", { payment: { instruments: [instrument(), { ...instrument(), id: "card_2" }] } }],
  ["a card number", payWith("4242424242424242")],
])("%s makes no order and holds no stock, and the checkout can still be paid", async (_name, payment) => {
  const { id, sku } = await prepare();
  const failed = await agent.completeCheckout(id, payment);
  expect(failed.messages).toMatchObject([{ type: "error", code: "payment_failed", severity: "recoverable" }]);
  expect(await ordersOf(id)).toEqual([]);
  expect(await stockOf(sku)).toEqual(UNTOUCHED);
  expect(await agent.completeCheckout(id)).toMatchObject({ status: "completed", messages: [] });
});

test("escalate_token sends the buyer to continue_url, and canceling frees the stock", async () => {
  const { id, sku } = await prepare();
  expect(await agent.completeCheckout(id, payWith("escalate_token"))).toMatchObject({
    status: "requires_escalation",
    continue_url: expect.stringContaining(id),
    messages: [{ severity: "requires_buyer_input" }],
  });
  expect(await stockOf(sku)).toEqual({ stock: 5, reserved: 2 });
  expect((await agent.cancelCheckout(id)).status).toBe("canceled");
  expect(await stockOf(sku)).toEqual(UNTOUCHED);
  expect(await ordersOf(id)).toEqual([]);
});

test.each(["pending_token", "lost_token"])(
  "%s is in progress, then becomes one order with nobody asking",
  async (token) => {
    const { id, sku } = await prepare();
    const begun = await agent.completeCheckout(id, payWith(token));
    expect(begun.status).toBe("complete_in_progress");
    expect(begun).not.toHaveProperty("order");
    await expect.poll(() => ordersOf(id)).toHaveLength(1);
    expect((await agent.getCheckout(id)).status).toBe("completed");
    expect(await stockOf(sku)).toEqual(SOLD);
  },
);

test("while a payment is in progress, an update or a second payment changes nothing", async () => {
  const { id, sku, request } = await prepare();
  await agent.completeCheckout(id, payWith("pending_token"));
  const update = await agent.updateCheckout(id, { ...request, line_items: [line(sku, 5)] });
  expect(update).toMatchObject({ line_items: [{ quantity: 2 }], messages: [{ type: "error" }] });
  await agent.completeCheckout(id);
  await expect.poll(() => ordersOf(id)).toMatchObject([{ total: 2500 }]);
  expect(await stockOf(sku)).toEqual(SOLD);
});

test.each([1200, 900])(
  "a price changed to %i since it was shown is not charged until it has been seen",
  async (price) => {
    const { id, sku } = await prepare();
    await merchant.changeVariants({ variants: [{ id: sku, price }] });
    const stopped = await agent.completeCheckout(id);
    expect(codesOf(stopped)).toEqual(["total_changed"]);
    expect(totalOf(stopped)).toBe(2 * price + 500);
    expect(await stockOf(sku)).toEqual(UNTOUCHED);
    await agent.completeCheckout(id);
    expect(await ordersOf(id)).toMatchObject([{ total: 2 * price + 500 }]);
  },
);

test.each([
  ["sold out", { stock: 1 }, "out_of_stock"],
  ["hidden", { hidden: true }, "item_unavailable"],
])("an item %s since the checkout was made is not sold", async (_name, change, code) => {
  const { id, sku } = await prepare();
  await merchant.changeVariants({ variants: [{ id: sku, ...change }] });
  const stopped = await agent.completeCheckout(id);
  expect(stopped.status).toBe("incomplete");
  expect(codesOf(stopped)).toContain(code);
  expect(await ordersOf(id)).toEqual([]);
});

test("twenty buyers racing for three units buy exactly three", async () => {
  const sku = await newItem(1000, { stock: 3 });
  const request = readyCheckout({ line_items: [line(sku)] });
  const checkouts = await Promise.all(Array.from({ length: 20 }, () => agent.createCheckout(request)));
  const replies = await Promise.all(checkouts.map(({ id }) => agent.completeCheckout(id)));
  expect(replies.filter(({ status }) => status === "completed")).toHaveLength(3);
  expect(replies.filter((reply) => codesOf(reply).includes("out_of_stock"))).toHaveLength(17);
  expect(await stockOf(sku)).toEqual({ stock: 0, reserved: 0 });
});

test("a backordered item sells past its stock", async () => {
  const sku = await newItem(1000, { stock: 1, backorder: true });
  await agent.buy({ line_items: [line(sku, 3)] });
  expect(await stockOf(sku)).toEqual({ stock: -2, reserved: 0 });
});

test("a total of zero needs no instrument", async () => {
  const sku = await newItem(0, { digital: true });
  expect(totalOf(await agent.buy({ line_items: [line(sku)] }, {}))).toBe(0);
});

test("a credential is never sent back, logged or written to disk", async () => {
  const secret = payWith("tok_never_to_be_kept");
  const { id, request } = await prepare();
  const replies = [
    await agent.createCheckout({ ...request, ...secret }),
    await agent.updateCheckout(id, { ...request, ...secret }),
    await agent.completeCheckout(id, secret),
    await agent.completeCheckout(id),
  ];
  const files = globSync("**/*.sqlite*", { cwd: store.dataDir });
  const disk = files.map((file) => readFileSync(join(store.dataDir, file), "latin1")).join();
  expect(disk.includes(id)).toBe(true);
  for (const text of [JSON.stringify(replies), store.logs.join(), disk]) {
    expect(/tok_never_to_be_kept|success_token/.test(text)).toBe(false);
  }
});

test("no quantity of a free, backordered item leaves a stock that the merchant cannot read", async () => {
  const sku = await newItem(0, { stock: 1, backorder: true });
  for (const quantity of [2 ** 53 - 1, 1e9, 1e9]) {
    await agent.completeCheckout((await agent.createCheckout(readyCheckout({ line_items: [line(sku, quantity)] }))).id);
  }
  expect((await stockOf(sku)).reserved).toBe(0);
});
