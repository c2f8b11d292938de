import { afterAll, beforeAll, expect, test } from "vitest";
import { address, agentFor, codesOf, instrument, readyCheckout, shipTo } from "../../support/agent.ts";
import { expectOfficial } from "../../support/official.ts";
import { startStore } from "../../support/store.ts";
import { postMcp, rpc } from "./connection.ts";

const release = "2026-01-11";
const card = (id, token) => ({ ...instrument(token), id, brand: "visa", last_digits: "4242" });

let store, agent;

beforeAll(async () => {
  store = await startStore();
  agent = agentFor(store, { release });
});
afterAll(() => store?.stop());

test("cards are flat, one is selected by id, and no credential comes back", async () => {
  const cards = [card("a"), { ...card("b"), rich_text_description: "Work card" }];
  const payment = { selected_instrument_id: "b", instruments: [...cards, { ...instrument(), id: "c", type: "bank" }] };
  const checkout = await agent.createCheckout(readyCheckout({ payment }));
  expect(checkout.payment).toEqual({
    handlers: [expect.objectContaining({ id: "mock_payment_handler", name: "dev.tillhouse.sandbox" })],
    selected_instrument_id: "b",
    instruments: cards.map(({ credential: _never, ...shown }) => shown),
  });
});

test("a full name stands in for a first and a last name", async () => {
  const { first_name: _first, last_name: _last, ...place } = address;
  const { id } = await agent.createCheckout(
    readyCheckout({
      buyer: { email: "buyer@example.com", full_name: "Ignored Name", first_name: "Test" },
      fulfillment: shipTo({ ...place, full_name: " Test  Middle Buyer" }),
    }),
  );
  const { buyer, fulfillment } = await agent.completeCheckout(id, { payment_data: card("a") });
  expect(buyer).toEqual({ email: "buyer@example.com", first_name: "Test" });
  expect(fulfillment.methods[0].destinations[0]).toMatchObject({ first_name: "Test Middle", last_name: "Buyer" });
});

test("a fault in payment_data is named by the path that was sent", async () => {
  const { id } = await agent.createCheckout();
  const sent = { payment_data: { ...card("a"), handler_id: undefined } };
  const { status, body } = await agent.send("POST", `/checkout-sessions/${id}/complete`, sent);
  expect([status, body.path]).toEqual([400, "$.payment_data.handler_id"]);
});

test.each([
  ["as the method", (name, params) => rpc(name, params), (result) => result],
  [
    "in tools/call",
    (name, { _meta, ...rest }) => rpc("tools/call", { name, _meta, arguments: rest }),
    (result) => result.structuredContent,
  ],
])(
  "MCP takes the tool %s, with _meta and flat fields, and charges only the selected card",
  async (_how, wrap, unwrap) => {
    const call = async (name, params) => {
      const { result } = await postMcp(store, wrap(name, { _meta: { ucp: { profile: agent.profileUrl } }, ...params }));
      return expectOfficial(release, "checkout", unwrap(result));
    };
    const { id, status } = await call("create_checkout", { ...readyCheckout(), currency: "USD", payment: {} });
    expect(status).toBe("ready_for_complete");
    const pay = (selected_instrument_id, instruments) =>
      call("complete_checkout", {
        id,
        idempotency_key: crypto.randomUUID(),
        payment: { selected_instrument_id, instruments },
      });
    expect((await pay("missing", [card("a")])).order).toBeUndefined();
    expect(codesOf(await pay("b", [card("a"), card("b", "fail_token")]))).toContain("payment_failed");
    expect((await pay("b", [card("a", "fail_token"), card("b")])).status).toBe("completed");
  },
);

test("a call by method name is refused in JSON-RPC, with UCP's code", async () => {
  const _meta = { ucp: { profile: agent.profileUrl } };
  const { status, error } = await postMcp(store, rpc("get_checkout", { _meta, id: "chk_none" }));
  expect([status, error.data.errors[0].code]).toEqual([404, "not_found"]);
});
