import { once } from "node:events";
import { request } from "node:http";
import { describe, expect, test } from "vitest";
import { address, line, readyCheckout, totalOf } from "../support/agent.ts";
import { item, openShop } from "../support/shop.ts";

const { store, merchant, agent } = await openShop();
const MIB = 1024 * 1024;
const many = (count, make) => Array.from({ length: count }, (_, n) => make(n));
const tooLarge = (limit, path) => ({
  status: 400,
  body: { code: "request_too_large", content: expect.stringContaining(String(limit)), ...(path && { path }) },
});

describe("a body", () => {
  const ofSize = (bytes) => '{"line_items": []}'.padEnd(bytes);
  const chunked = (text) => ReadableStream.from(text.match(/.{1,60000}/g).map((part) => Buffer.from(part)));
  const REFUSED = { status: 413, body: { code: "payload_too_large", content: expect.stringContaining("1 MiB") } };

  test.each([
    ["with a length", (text) => text],
    ["in chunks", chunked],
  ])("sent %s may be 1 MiB and not a byte more", async (_name, frame) => {
    expect((await agent.send("POST", "/carts", frame(ofSize(MIB)))).status).toBe(201);
    expect(await agent.send("POST", "/carts", frame(ofSize(MIB + 1)))).toMatchObject(REFUSED);
  });

  test("is measured in bytes, not characters", async () => {
    expect(await agent.send("POST", "/catalog/search", { query: "é".repeat(MIB / 2) })).toMatchObject(REFUSED);
  });

  test.each(["/mcp", "/a2a", "/rpc/createCart", "/merchant/imports", "/payments/stripe/webhook"])(
    "past the limit is refused at %s too",
    async (path) => {
      expect((await fetch(store.url + path, { method: "POST", body: ofSize(MIB + 1) })).status).toBe(413);
    },
  );

  test.each([
    ["declares a gigabyte", { "content-length": 1024 * MIB }, "{"],
    ["is chunked and never ends", {}, ofSize(MIB + 65_536)],
  ])("that %s is refused without waiting for the rest", async (_name, headers, start) => {
    const upload = request(`${store.url}/carts`, { method: "POST", headers });
    upload.write(start);
    const [reply] = await once(upload, "response");
    upload.destroy();
    expect(reply.statusCode).toBe(413);
  });
});

describe("nesting", () => {
  const ofDepth = (levels) => `{"line_items": [], "extra": ${"[".repeat(levels - 1)}${"]".repeat(levels - 1)}}`;

  test("may be 32 levels deep and no deeper", async () => {
    expect((await agent.send("POST", "/carts", ofDepth(32))).status).toBe(201);
    expect(await agent.send("POST", "/carts", ofDepth(33))).toMatchObject(tooLarge(32));
    expect(await agent.send("POST", "/carts", ofDepth(400_000))).toMatchObject(tooLarge(32));
  });

  test("does not count brackets inside a string", async () => {
    expect((await agent.send("POST", "/catalog/search", { query: `\\"${"[{".repeat(100)}` })).status).toBe(200);
  });
});

test("500 different lines can be bought, and 501 are refused", async () => {
  await merchant.saveProduct({
    id: "bead",
    title: "Bead",
    variants: many(501, (n) => ({ id: `bead-${n}`, price: 10, stock: 1 })),
  });
  const lines = many(501, (n) => line(`bead-${n}`));
  expect(await agent.send("POST", "/checkout-sessions", { line_items: lines })).toMatchObject(
    tooLarge(500, "$.line_items"),
  );
  const { order } = await agent.buy({ line_items: lines.slice(1), discounts: { codes: ["WELCOME10"] } });
  expect(totalOf(await agent.getOrder(order.id))).toBe(5000);
});

test("100 ids can be looked up, and 101 are refused", async () => {
  const products = many(100, (n) => item(`button-${n}`, 1));
  await store.stock(...products);
  const ids = products.map(({ id }) => id);
  expect((await agent.lookup({ ids })).products).toHaveLength(100);
  expect(await agent.send("POST", "/catalog/lookup", { ids: [...ids, "one more"] })).toMatchObject(
    tooLarge(100, "$.ids"),
  );
});

test.each([
  [10, "$.discounts.codes", (count) => ({ discounts: { codes: many(count, String) } })],
  [
    20,
    "$.fulfillment.methods[0].destinations",
    (count) => ({ fulfillment: { methods: [{ destinations: many(count, () => address) }] } }),
  ],
])("%i entries fit in %s, and one more is refused", async (limit, path, changes) => {
  expect((await agent.send("POST", "/checkout-sessions", readyCheckout(changes(limit)))).status).toBe(201);
  expect(await agent.send("POST", "/checkout-sessions", readyCheckout(changes(limit + 1)))).toMatchObject(
    tooLarge(limit, path),
  );
});

test.each([
  [500, "a text field", (text) => [{ line_items: [], buyer: { first_name: text } }]],
  [255, "an idempotency key", (key) => [{ line_items: [] }, { key }]],
])("%i characters fit in %s, and one more is refused", async (limit, _name, carrying) => {
  const send = (length) => agent.send("POST", "/carts", ...carrying("x".repeat(length)));
  expect((await send(limit)).status).toBe(201);
  expect(await send(limit + 1)).toMatchObject({
    status: 400,
    body: { content: expect.stringContaining(String(limit)) },
  });
});

test("a product may have 2,048 variants and no more", async () => {
  const thread = (count) => ({
    id: "thread",
    title: "Thread",
    variants: many(count, (n) => ({ id: `thread-${n}`, price: 1 })),
  });
  await expect(merchant.saveProduct(thread(2049))).rejects.toMatchObject({ code: "request_too_large" });
  await store.stock(thread(2048));
  expect((await agent.product({ id: "thread-2047" })).product.variants[0].id).toBe("thread-2047");
});

test("attribution may have 32 entries and no more", async () => {
  const send = (count) => agent.send("POST", "/carts", { line_items: [], attribution: { ...many(count, String) } });
  expect((await send(32)).status).toBe(201);
  expect(await send(33)).toMatchObject({ status: 400, body: { path: "$.attribution" } });
});
