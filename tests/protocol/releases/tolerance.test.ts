import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { buyer, line, payWith, readyCheckout, totalOf } from "../../support/agent.ts";
import { officialErrors } from "../../support/official.ts";
import { startStore } from "../../support/store.ts";
import { connect } from "./connection.ts";
import { ROUTES } from "./wires.ts";

let store;

beforeAll(async () => {
  store = await startStore({ settings: { authenticate: ["order"] } });
});
afterAll(() => store?.stop());

/** Adds a field to every object, however deep. */
const withExtra = (body, value) =>
  JSON.parse(JSON.stringify(body), (_name, node) =>
    node?.constructor === Object ? { ...node, from_the_future: value } : node,
  );

describe.each(ROUTES)("$release over $transport", (wire) => {
  test.each([
    ["unknown fields", { nested: [1] }],
    ["nulls", null],
  ])("%s are ignored at every depth, and never sent back", async (_what, value) => {
    const { loosely } = connect(store, wire);
    const checkout = await loosely("create_checkout", { body: withExtra(readyCheckout({ context: null }), value) });
    const paid = await loosely("complete_checkout", { id: checkout.id, body: withExtra(payWith(), value) });
    expect(paid.status).toBe("completed");
    expect(JSON.stringify([checkout, paid])).not.toContain("from_the_future");
  });

  test("a whole reply sent back as an update changes nothing", async () => {
    const { loosely } = connect(store, wire);
    const body = readyCheckout({ discounts: { codes: ["WELCOME10"] }, buyer: { ...buyer, consent: wire.consent } });
    const checkout = await loosely("create_checkout", { body });
    expect(await loosely("update_checkout", { id: checkout.id, body: checkout })).toEqual(checkout);
  });

  test("a request's own id, status, prices and totals count for nothing", async () => {
    const { loosely } = connect(store, wire);
    const checkout = await loosely("create_checkout", { body: readyCheckout() });
    const other = await loosely("create_checkout", { body: readyCheckout() });
    const [first] = checkout.line_items;
    const totals = [{ type: "total", amount: 1 }];
    const line_items = [{ ...first, item: { ...first.item, price: 1 }, totals }];
    const body = { ...checkout, id: other.id, status: "completed", currency: "JPY", totals, line_items };
    const updated = await loosely("update_checkout", { id: checkout.id, body });
    expect(updated).toMatchObject({ id: checkout.id, status: "ready_for_complete", currency: "USD" });
    expect(totalOf(updated)).toBe(totalOf(checkout));
  });

  test("Request-Signature neither breaks a call nor authenticates it", async () => {
    const { loosely, send } = connect(store, wire, { headers: { "request-signature": "test" } });
    const { id } = await loosely("create_checkout", { body: readyCheckout() });
    const { order } = await loosely("complete_checkout", { id, body: payWith() });
    expect(await send("get_order", { id: order.id })).toMatchObject({
      status: 401,
      body: { code: "signature_missing" },
    });
  });

  test("a consent of the wrong shape is refused with its path", async () => {
    const body = readyCheckout({ buyer: { consent: { analytics: "yes" } } });
    expect(await connect(store, wire).send("create_checkout", { body })).toMatchObject({
      status: 400,
      body: { code: "invalid_request", path: "$.buyer.consent.analytics" },
    });
  });
});

describe.each(ROUTES.filter(({ release }) => release > "2026-01-23"))("errors in $release over $transport", (wire) => {
  test("a missing checkout is a reply with no resource", async () => {
    expect(await connect(store, wire).loosely("get_checkout", { id: "chk_none" })).toMatchObject({
      ucp: { status: "error" },
      messages: [{ code: "not_found", severity: "unrecoverable" }],
    });
  });

  test("a bad field is a code, a text and a path", async () => {
    const { status, body } = await connect(store, wire).send("create_checkout", {
      body: { line_items: [line("a", 0)] },
    });
    expect(status).toBe(400);
    expect(body).toEqual({ code: "invalid_request", content: expect.any(String), path: "$.line_items[0].quantity" });
  });
});

describe.each(ROUTES.filter(({ release }) => release <= "2026-01-23"))("errors in $release over $transport", (wire) => {
  const [list, outcome] = wire.transport === "REST" ? ["messages", "requires_escalation"] : ["errors", "error"];

  test("cancelling a paid checkout is an HTTP error, and leaves it paid", async () => {
    const { loosely, send } = connect(store, wire);
    const { id } = await loosely("create_checkout", { body: readyCheckout() });
    await loosely("complete_checkout", { id, body: payWith() });
    expect(await send("cancel_checkout", { id })).toMatchObject({ status: 400, body: { status: outcome } });
    expect((await loosely("get_checkout", { id })).status).toBe("completed");
  });

  test.each([
    ["a missing checkout", "get_checkout", { id: "chk_none" }, 404, "not_found"],
    [
      "a sold-out item",
      "create_checkout",
      { body: { line_items: [line("pistachio-cookies-12")] } },
      400,
      "out_of_stock",
    ],
    ["a bad field", "create_checkout", { body: { line_items: [line("a", 0)] } }, 400, "invalid_request"],
    ["a cart", "create_cart", { body: { line_items: [line("oat-cookies-12")] } }, 400, "capabilities_incompatible"],
  ])("%s is an HTTP error with a message", async (_what, name, request, status, code) => {
    const reply = await connect(store, wire).send(name, request);
    expect(reply).toMatchObject({ status, body: { status: outcome, [list]: [{ code }] } });
    expect(officialErrors(wire.release, "shopping/types/message_error.json", reply.body[list][0])).toEqual([]);
  });
});
