import { expect, test } from "vitest";
import { line, payWith, readyCheckout } from "../support/agent.ts";
import { openShop } from "../support/shop.ts";

const { store, agent, merchant, newAgent, newItem, stockOf } = await openShop();
const freshKey = () => ({ key: crypto.randomUUID() });
const CONFLICT = { status: 409, body: { code: "idempotency_conflict" } };
const cookies = (quantity) => ({ line_items: [line("oat-cookies-12", quantity)] });

const cartPath = async () => `/carts/${(await agent.createCart(cookies(1))).id}`;
const checkoutPath = async () => `/checkout-sessions/${(await agent.createCheckout()).id}`;

test.each([
  ["creating a cart", async () => ["POST", "/carts", cookies(1)]],
  ["updating a cart", async () => ["PUT", await cartPath(), cookies(2)]],
  ["canceling a cart", async () => ["POST", `${await cartPath()}/cancel`, undefined]],
  ["creating a checkout", async () => ["POST", "/checkout-sessions", readyCheckout()]],
  ["updating a checkout", async () => ["PUT", await checkoutPath(), cookies(2)]],
  ["completing a checkout", async () => ["POST", `${await checkoutPath()}/complete`, payWith()]],
  ["a declined completion", async () => ["POST", `${await checkoutPath()}/complete`, payWith("fail_token")]],
  ["canceling a checkout", async () => ["POST", `${await checkoutPath()}/cancel`, undefined]],
  ["canceling an order", async () => ["POST", `/orders/${(await agent.buy()).order.id}/cancel`, undefined]],
])("%s is replayed byte for byte", async (_name, prepare) => {
  const request = [...(await prepare()), freshKey()];
  const { status, text, body } = await agent.send(...request);
  expect(body.ucp.status).toBe("success");
  expect(await agent.send(...request)).toMatchObject({ status, text });
});

test("a replay is the first reply, whatever has changed since, and undoes nothing", async () => {
  const id = await newItem(1000);
  const path = await cartPath();
  const request = ["PUT", path, { line_items: [line(id)] }, freshKey()];
  const first = await agent.send(...request);
  await agent.call("PUT", path, cookies(5));
  await merchant.changeVariants({ variants: [{ id, price: 2000 }] });
  await store.configure({ links: [{ type: "faq", url: "https://shop.example/faq" }] });
  expect((await agent.send(...request)).text).toBe(first.text);
  expect((await agent.call("GET", path)).line_items).toMatchObject([{ quantity: 5 }]);
});

test("a key reused with another body is 409 and changes nothing", async () => {
  const path = await cartPath();
  const key = freshKey();
  await agent.call("PUT", path, cookies(2), key);
  expect(await agent.send("PUT", path, cookies(3), key)).toMatchObject(CONFLICT);
  expect((await agent.call("GET", path)).line_items).toMatchObject([{ quantity: 2 }]);
});

test("a key reused for another resource is 409, though the body is the same", async () => {
  const [first, second] = [await checkoutPath(), await checkoutPath()];
  const key = freshKey();
  await agent.call("POST", `${first}/complete`, payWith(), key);
  expect(await agent.send("POST", `${second}/complete`, payWith(), key)).toMatchObject(CONFLICT);
  expect((await agent.call("GET", second)).status).toBe("ready_for_complete");
});

test("a key belongs to one platform and one operation", async () => {
  const key = freshKey();
  const replies = [
    await agent.call("POST", "/carts", cookies(1), key),
    await newAgent().call("POST", "/carts", cookies(1), key),
    await agent.call("POST", "/checkout-sessions", cookies(1), key),
  ];
  expect(new Set(replies.map(({ id }) => id)).size).toBe(3);
});

test("a refused request does not use up its key", async () => {
  const key = freshKey();
  expect((await agent.send("POST", "/carts", cookies(0), key)).status).toBe(400);
  expect((await agent.send("POST", "/carts", cookies(1), key)).status).toBe(201);
});

test("with no key, each request is a new one", async () => {
  const create = () => agent.call("POST", "/carts", cookies(1), { headers: { "idempotency-key": undefined } });
  expect((await create()).id).not.toBe((await create()).id);
});

test("a burst of one create makes one checkout", async () => {
  const key = freshKey();
  const replies = await Promise.all(
    Array.from({ length: 10 }, () => agent.send("POST", "/checkout-sessions", readyCheckout(), key)),
  );
  expect(new Set(replies.map(({ status, text }) => `${status} ${text}`)).size).toBe(1);
});

test.each([
  ["one key", (key) => key],
  ["many keys", () => freshKey()],
])("a burst of completions under %s makes one order", async (_name, keyFor) => {
  const id = await newItem(1000, { stock: 50 });
  const checkout = await agent.createCheckout(readyCheckout({ line_items: [line(id, 2)] }));
  const key = freshKey();
  const complete = () => agent.send("POST", `/checkout-sessions/${checkout.id}/complete`, payWith(), keyFor(key));
  const replies = await Promise.all(Array.from({ length: 10 }, complete));
  expect(replies.filter(({ status }) => status !== 200 && status !== 503)).toEqual([]);
  expect(new Set(replies.flatMap(({ body }) => body.order?.id ?? [])).size).toBe(1);
  const { items } = await merchant.listOrders({});
  expect(items.filter(({ checkout_id }) => checkout_id === checkout.id)).toHaveLength(1);
  expect(await stockOf(id)).toEqual({ stock: 48, reserved: 0 });
});

test("a merchant's refund is made once for one key", async () => {
  const { id } = (await agent.buy()).order;
  const keyed = { context: { idempotencyKey: crypto.randomUUID() } };
  const first = await merchant.refundOrder({ id, amount: 100 }, keyed);
  expect(await merchant.refundOrder({ id, amount: 100 }, keyed)).toEqual(first);
  await expect(merchant.refundOrder({ id, amount: 200 }, keyed)).rejects.toMatchObject({ status: 409 });
  expect((await merchant.getMerchantOrder({ id })).refunded).toBe(100);
});
