import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { address, agentFor, codesOf, line, payWith, readyCheckout, shipTo, totalOf } from "../../support/agent.ts";
import { RELEASES } from "../../support/official.ts";
import { startReceiver } from "../../support/receiver.ts";
import { startStore } from "../../support/store.ts";
import { connect } from "./connection.ts";
import { expectSigned, ROUTES, WIRES } from "./wires.ts";

let standard, reference, receiver;

const product = (id, price) => ({ id, title: id, variants: [{ id, price }] });
const mixedBasket = readyCheckout({
  line_items: [line("pot", 3), line("pan")],
  discounts: { codes: ["ORDER", "POTS"] },
});

beforeAll(async () => {
  [standard, reference, receiver] = await Promise.all([
    startStore({ settings: { ap2: true } }),
    startStore({ settings: { ap2: true, dialect: "reference", sign_replies: true } }),
    startReceiver(),
  ]);
  for (const store of [standard, reference]) {
    await store.stock(product("pot", 333), product("pan", 1001));
    const discount = (code, terms) => store.merchant.saveDiscount({ id: code, title: code, code, ...terms });
    await discount("ORDER", { type: "fixed", amount: 101 });
    await discount("POTS", { type: "percentage", percent: 20, products: ["pot"] });
  }
});
afterAll(() => Promise.all([standard?.stop(), reference?.stop(), receiver?.stop()]));

describe.each(WIRES)("the reference dialect in $release", ({ release, ap2, deduction }) => {
  test("changing a closed checkout is 409 and names the order, and the completion still replays", async () => {
    const agent = agentFor(reference, { release });
    const { id } = await agent.createCheckout();
    const path = `/checkout-sessions/${id}`;
    const key = crypto.randomUUID();
    const paid = await agent.send("POST", `${path}/complete`, payWith(), { key });
    const changes = [
      ["PUT", path, readyCheckout()],
      ["POST", `${path}/complete`, payWith()],
      ["POST", `${path}/cancel`],
    ];
    for (const change of changes) {
      const { status, body } = await agent.send(...change);
      expect([status, body.order_id, codesOf(body)]).toEqual([409, paid.body.order.id, ["checkout_closed"]]);
      expect(body.detail).toContain(paid.body.order.id);
    }
    expect(await agent.send("POST", `${path}/complete`, payWith(), { key })).toMatchObject({
      status: 200,
      text: paid.text,
    });
  });

  test("a missing or forged mandate is 400, and makes no order", async () => {
    const agent = agentFor(reference, { release, profile: receiver.profile({ release, also: [ap2] }) });
    const { id } = await agent.createCheckout();
    const complete = (more) => agent.send("POST", `/checkout-sessions/${id}/complete`, { ...payWith(), ...more });
    expect(await complete()).toMatchObject({ status: 400, body: { messages: [{ code: "mandate_required" }] } });
    expect((await complete({ ap2: { checkout_mandate: "a.b.c" } })).status).toBe(400);
    expect((await agent.getCheckout(id)).order).toBeUndefined();
  });

  test("a code on the whole order is a discount row, and the tax and the total stay", async () => {
    const [usual, restated] = await Promise.all(
      [standard, reference].map((store) => agentFor(store, { release }).createCheckout(mixedBasket)),
    );
    const [onOrder, onPots] = restated.discounts.applied;
    expect([onOrder.allocations, onPots.allocations.length]).toEqual([undefined, 1]);
    expect(totalOf(restated, "discount")).toBe(101 * deduction);
    expect(totalOf(restated, "items_discount")).toBe(onPots.amount * deduction);
    expect(restated.line_items.map((each) => totalOf(each))).toEqual([999 - onPots.amount, 1001]);
    for (const type of ["tax", "total"]) expect(totalOf(restated, type)).toBe(totalOf(usual, type));
    expect(totalOf(usual, "discount")).toBeUndefined();
    const paid = await agentFor(reference, { release }).completeCheckout(restated.id);
    expect([paid.status, paid.totals]).toEqual(["completed", restated.totals]);
  });
});

test("converting a cart again is 200 only in the reference dialect", async () => {
  const statuses = [];
  for (const agent of [agentFor(standard), agentFor(reference)]) {
    const { id: cart_id } = await agent.createCart({ line_items: [line("pot")] });
    for (const _time of [1, 2]) statuses.push((await agent.send("POST", "/checkout-sessions", { cart_id })).status);
  }
  expect(statuses).toEqual([201, 201, 201, 200]);
});

test("only the reference dialect adds detail and messages to an error", async () => {
  const [usual, restated] = await Promise.all(
    [standard, reference].map((store) => agentFor(store).send("POST", "/carts", { line_items: [line("pot", 0)] })),
  );
  const { content, path } = usual.body;
  expect(Object.keys(usual.body)).toEqual(["code", "content", "path"]);
  expect(restated.body).toMatchObject({ ...usual.body, detail: content, messages: [{ content, path }] });
});

test("over MCP, which has no statuses, a closed checkout is still a result", async () => {
  const { loosely } = connect(reference, { release: RELEASES[0], transport: "MCP" });
  const { id } = await agentFor(reference).buy();
  expect(codesOf(await loosely("update_checkout", { id, body: readyCheckout() }))).toEqual(["checkout_closed"]);
});

test("the reference dialect takes no raw card", async () => {
  const agent = agentFor(reference);
  const { id } = await agent.createCheckout();
  const credential = { type: "card", card_number_type: "fpan", number: "4242424242424242", token: "success_token" };
  const instruments = [{ ...payWith().payment.instruments[0], credential }];
  expect((await agent.completeCheckout(id, { payment: { instruments } })).order).toBeUndefined();
});

test("with sign_replies, a create is signed too", async () => {
  const { keys } = await (await fetch(`${reference.url}/.well-known/ucp`)).json();
  const create = (store) => agentFor(store).send("POST", "/checkout-sessions", readyCheckout());
  const { headers, text } = await create(reference);
  expectSigned({ headers: Object.fromEntries(headers), text }, { "@status": "201" }, keys);
  expect((await create(standard)).headers.has("signature")).toBe(false);
});

test.each(ROUTES)("in $release over $transport, locality and region stand in for the standard names", async (wire) => {
  const { address_locality: locality, address_region: region, ...rest } = address;
  const { loosely } = connect(standard, wire);
  for (const sent of [
    { ...rest, locality, region },
    { ...address, locality: "Albany", region: "NY" },
  ]) {
    const { status, fulfillment } = await loosely("create_checkout", {
      body: readyCheckout({ fulfillment: shipTo(sent) }),
    });
    expect([status, fulfillment.methods[0].destinations[0]]).toMatchObject(["ready_for_complete", address]);
  }
});
