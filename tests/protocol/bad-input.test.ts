import { describe, expect, test } from "vitest";
import { instrument, line, readyCheckout, totalOf } from "../support/agent.ts";
import { openShop } from "../support/shop.ts";

const { store, agent } = await openShop();
const invalidAt = (path) => ({
  status: 400,
  body: { code: "invalid_request", path, content: expect.stringContaining(path) },
});
const good = line("oat-cookies-12");

describe.each(["/carts", "/checkout-sessions"])("%s", (collection) => {
  test.each([
    ...[-1, 0, 1.5, "2", null, 2 ** 53].map((quantity) => [[good, { ...good, quantity }], "$.line_items[1].quantity"]),
    [[{ quantity: 1 }], "$.line_items[0].item"],
    [[line("")], "$.line_items[0].item.id"],
    [[line(7)], "$.line_items[0].item.id"],
    [["oat-cookies-12"], "$.line_items[0]"],
    [{ 0: good }, "$.line_items"],
  ])("line_items of %j is 400 at %s, on create and update, and changes nothing", async (line_items, path) => {
    expect(await agent.send("POST", collection, { line_items })).toMatchObject(invalidAt(path));
    const made = await agent.call("POST", collection, { line_items: [good] });
    expect(await agent.send("PUT", `${collection}/${made.id}`, { line_items })).toMatchObject(invalidAt(path));
    expect(await agent.call("GET", `${collection}/${made.id}`)).toEqual(made);
  });

  test("an update with no line_items is refused rather than emptying the basket", async () => {
    const { id } = await agent.call("POST", collection, { line_items: [good] });
    expect(await agent.send("PUT", `${collection}/${id}`, {})).toMatchObject(invalidAt("$.line_items"));
  });

  test("an id in the body never redirects an update to another basket", async () => {
    const create = () => agent.call("POST", collection, { line_items: [good] });
    const [named, other] = [await create(), await create()];
    await agent.send("PUT", `${collection}/${named.id}`, { id: other.id, line_items: [] });
    expect(await agent.call("GET", `${collection}/${other.id}`)).toEqual(other);
  });
});

test.each([
  ["cut-off JSON", '{"line_items": ['],
  ["text", "hello"],
  ["an array", "[]"],
  ["a number", "7"],
  ["bytes that are not UTF-8", Buffer.from('{"line_items":[],"buyer":{"first_name":"\xff"}}', "latin1")],
])("a body of %s is 400 invalid_request", async (_name, body) => {
  for (const path of ["/carts", "/checkout-sessions", "/catalog/search"]) {
    expect(await agent.send("POST", path, body), path).toMatchObject({
      status: 400,
      body: { code: "invalid_request" },
    });
  }
});

test("JSON is read as JSON under curl's default content type", async () => {
  const headers = { "content-type": "application/x-www-form-urlencoded" };
  expect((await agent.send("POST", "/carts", { line_items: [good] }, { headers })).status).toBe(201);
});

test.each(["/nowhere", "/carts/a/b/c", "/checkout-sessions/x/refund", "/merchant/nowhere"])(
  "the unknown route %s is 404 in UCP's shape",
  async (path) => {
    const headers = { authorization: `Bearer ${store.token}` };
    expect(await agent.send("POST", path, {}, { headers })).toMatchObject({ status: 404, body: { code: "not_found" } });
  },
);

test.each([
  ["GET", "/catalog/search", "POST"],
  ["DELETE", "/carts/x", "PUT"],
  ["POST", "/.well-known/ucp", "GET"],
])("%s %s is 405, and Allow names %s", async (method, path, allowed) => {
  const reply = await agent.send(method, path);
  expect(reply).toMatchObject({ status: 405, body: { code: "method_not_allowed" } });
  expect(reply.headers.get("allow")).toContain(allowed);
});

test.each(["%", "%E0%A4%A", "%00", "__proto__", "'%20OR%201=1--", "x".repeat(3000)])(
  "the id %.20s finds nothing and breaks nothing",
  async (id) => {
    for (const collection of ["/carts", "/checkout-sessions", "/orders"]) {
      const { status, body } = await agent.send("GET", `${collection}/${id}`);
      expect(status).toBeLessThan(500);
      expect(body).not.toHaveProperty("id");
    }
  },
);

test("the request's own prices, totals, status, currency and id are ignored", async () => {
  const checkout = await agent.createCheckout({
    id: "chosen",
    status: "completed",
    currency: "JPY",
    totals: [{ type: "total", amount: 1 }],
    line_items: [{ item: { id: "oat-cookies-12", price: 1, title: "Free" }, quantity: 1, totals: [] }],
  });
  expect(checkout).toMatchObject({ status: "incomplete", currency: "USD", line_items: [{ item: { price: 899 } }] });
  expect(checkout.id).not.toBe("chosen");
  expect(totalOf(checkout)).toBe(899);
});

test("null stands for an absent field, as generated clients send it", async () => {
  const checkout = await agent.createCheckout(
    readyCheckout({ discounts: null, context: { intent: null }, cart_id: null }),
  );
  expect(checkout.status).toBe("ready_for_complete");
});

test("a validation error echoes no value, and none reaches the log", async () => {
  const { id } = await agent.createCheckout();
  const secret = "tok_do_not_repeat";
  for (const broken of [{ ...instrument(secret), id: 7 }, { ...instrument(), credential: secret }, secret]) {
    const reply = await agent.send("POST", `/checkout-sessions/${id}/complete`, { payment: { instruments: [broken] } });
    expect(reply.status).toBe(400);
    expect(reply.text).not.toContain(secret);
  }
  expect((await agent.send("POST", `/checkout-sessions/${id}/complete`, `{"token": ${secret}}`)).text).not.toContain(
    "tok_do",
  );
  expect(store.logs.join("\n")).not.toContain(secret);
});

test("a reply repeats the Request-Id, on a refusal too", async () => {
  for (const line_items of [[good], "wrong"]) {
    const reply = await agent.send("POST", "/carts", { line_items }, { headers: { "request-id": "trace-41" } });
    expect(reply.headers.get("request-id")).toBe("trace-41");
  }
});
