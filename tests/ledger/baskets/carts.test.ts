import { expect, test } from "vitest";
import { buyer, codesOf, line, shipTo, totalOf } from "../../support/agent.ts";
import { item, openShop } from "../../support/shop.ts";

const products = [item("mug", 1000), item("pen", 250), item("gone", 100, { stock: 0 }), item("few", 100, { stock: 2 })];
const { store, merchant, agent, newAgent, newItem, stockOf } = await openShop({ products });
const NOT_FOUND = { ucp: { status: "error" }, messages: [{ code: "not_found" }] };
const mugCart = (more) => agent.createCart({ line_items: [line("mug")], ...more });

test("a new cart is 201, priced by the store, and can be read back", async () => {
  const { status, body } = await agent.send("POST", "/carts", { line_items: [line("mug", 2), line("pen", 3)] });
  expect(status).toBe(201);
  expect(body.line_items.map((entry) => totalOf(entry))).toEqual([2000, 750]);
  expect(totalOf(body)).toBe(2750);
  expect(body.continue_url).toContain(store.url);
  expect(await agent.getCart(body.id)).toEqual(body);
});

test("an update replaces everything, and a line that stays keeps its id", async () => {
  const cart = await agent.createCart({
    line_items: [line("mug"), line("pen")],
    buyer,
    discounts: { codes: ["WELCOME10"] },
  });
  const pen = cart.line_items[1];
  const updated = await agent.updateCart(cart.id, { line_items: [{ id: pen.id, ...line("pen", 4) }, line("few")] });
  expect(updated.line_items).toMatchObject([{ id: pen.id, quantity: 4 }, { item: { id: "few" } }]);
  expect(updated.line_items[1].id).not.toBe(cart.line_items[0].id);
  expect(updated.buyer?.email).toBeUndefined();
  expect(totalOf(updated)).toBe(1100);
});

test("a cart reserves nothing, and says which line is short", async () => {
  const cart = await agent.createCart({ line_items: [line("mug"), line("few", 3), line("gone")] });
  expect(cart.messages).toMatchObject([
    { code: "out_of_stock", path: "$.line_items[1].quantity" },
    { code: "out_of_stock", path: "$.line_items[2]" },
  ]);
  expect(await stockOf("few")).toEqual({ stock: 2, reserved: 0 });
});

test.each([
  ["gone", "out_of_stock"],
  ["unknown", "item_unavailable"],
])("a cart of only %s is an error outcome with no cart", async (id, code) => {
  const { status, body } = await agent.send("POST", "/carts", { line_items: [line(id)] });
  expect(status).toBe(200);
  expect(body).toMatchObject({ ucp: { status: "error" }, messages: [{ code, severity: "unrecoverable" }] });
});

test("canceling returns the cart one last time", async () => {
  const { id, line_items } = await mugCart();
  expect(await agent.cancelCart(id)).toMatchObject({ id, line_items });
  expect(await agent.getCart(id)).toMatchObject(NOT_FOUND);
  expect(await agent.updateCart(id, { line_items: [] })).toMatchObject(NOT_FOUND);
  expect(await agent.cancelCart(id)).toMatchObject(NOT_FOUND);
  expect(await agent.createCheckout({ cart_id: id })).toMatchObject(NOT_FOUND);
});

test("to another platform a cart does not exist", async () => {
  const cart = await mugCart();
  const stranger = newAgent();
  expect(await stranger.getCart(cart.id)).toEqual(await stranger.getCart("cart_unknown"));
  expect(await stranger.updateCart(cart.id, { line_items: [] })).toMatchObject(NOT_FOUND);
  expect(await stranger.cancelCart(cart.id)).toMatchObject(NOT_FOUND);
  expect(await stranger.createCheckout({ cart_id: cart.id })).toMatchObject(NOT_FOUND);
  expect(await agent.getCart(cart.id)).toEqual(cart);
});

test("a cart's id is not a checkout's, nor the other way round", async () => {
  const [cart, checkout] = [await mugCart(), await agent.createCheckout()];
  expect(await agent.completeCheckout(cart.id)).toMatchObject(NOT_FOUND);
  expect(await agent.cancelCart(checkout.id)).toMatchObject(NOT_FOUND);
  expect(await agent.createCheckout({ cart_id: checkout.id })).toMatchObject(NOT_FOUND);
});

test("cart_id with empty line_items builds the checkout from the cart, and asking again gives the same one", async () => {
  const cart = await mugCart({ buyer, discounts: { codes: ["WELCOME10"] } });
  const checkout = await agent.createCheckout({ cart_id: cart.id, line_items: [] });
  expect(checkout).toMatchObject({ line_items: cart.line_items, buyer, discounts: { codes: ["WELCOME10"] } });
  expect((await agent.createCheckout({ cart_id: cart.id, line_items: [] })).id).toBe(checkout.id);
});

test("the cart's contents win over the request's", async () => {
  const cart = await mugCart({ buyer });
  const request = { cart_id: cart.id, line_items: [line("pen", 9)], buyer: { email: "other@example.com" } };
  expect(await agent.createCheckout(request)).toMatchObject({ line_items: [{ item: { id: "mug" } }], buyer });
});

test("a checkout takes today's price, not the cart's", async () => {
  const id = await newItem(1000);
  const cart = await agent.createCart({ line_items: [line(id)] });
  await merchant.changeVariants({ variants: [{ id, price: 1300 }] });
  expect(totalOf(await agent.createCheckout({ cart_id: cart.id }), "subtotal")).toBe(1300);
});

test("after its checkout is canceled a cart can start another, and once bought it is gone", async () => {
  const cart = await mugCart({ buyer });
  const first = await agent.createCheckout({ cart_id: cart.id });
  await agent.cancelCheckout(first.id);
  const second = await agent.createCheckout({ cart_id: cart.id, fulfillment: shipTo() });
  expect(second.id).not.toBe(first.id);
  expect((await agent.completeCheckout(second.id)).status).toBe("completed");
  expect(await agent.getCart(cart.id)).toMatchObject(NOT_FOUND);
});

test("a cart expires", async () => {
  await store.configure({ checkout: { cart_lifetime_seconds: 1 } });
  const { id } = await mugCart();
  await expect.poll(async () => codesOf(await agent.getCart(id))).toEqual(["not_found"]);
});
