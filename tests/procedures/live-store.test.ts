import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { connect } from "../../src/client/index.ts";
import { buyer, codesOf, line, payWith } from "../support/agent.ts";
import { newKey, publicHalf } from "../support/keys.ts";
import { startReceiver } from "../support/receiver.ts";
import { startStore } from "../support/store.ts";
import { callerOver, TRANSPORTS } from "../support/transports.ts";

const signingKey = newKey();
const variants = [
  { id: "free", price: 0, digital: true },
  { id: "paid", price: 900, digital: true },
];
const products = [{ id: "guide", title: "Guide", variants }];
let store;
let receiver;
let profile;
beforeAll(async () => {
  const settings = { currency: "USD" };
  [store, receiver] = await Promise.all([startStore({ mode: "live", settings, products }), startReceiver()]);
  profile = receiver.profile({ keys: [publicHalf(signingKey)] });
});
afterAll(() => Promise.all([store?.stop(), receiver?.stop()]));

describe.each(TRANSPORTS)("a live store's defaults over %s", (transport) => {
  test("anybody may start a checkout, but only an authenticated agent completes one or reads an order", async () => {
    const anonymous = callerOver(transport, store, { profile });
    const signed = callerOver(transport, store, { profile, signingKey });
    const { reply } = await anonymous("createCheckout", { line_items: [line("free")], buyer });
    const { id } = reply;
    expect(reply).toMatchObject({ status: "requires_escalation", continue_url: expect.stringContaining(store.url) });
    expect(codesOf(reply)).toEqual(["authentication_required"]);
    await anonymous("completeCheckout", { id, payment: {} });
    expect((await anonymous("getCheckout", { id })).reply.order).toBeUndefined();

    const { order } = (await signed("completeCheckout", { id, payment: {} })).reply;
    expect(await anonymous("getOrder", { id: order.id })).toMatchObject({ status: 401, code: "signature_missing" });
    expect((await signed("getOrder", { id: order.id })).reply.checkout_id).toBe(id);
  });
});

test("a sandbox's token buys nothing", async () => {
  const client = await connect(store.url, { profile, signingKey });
  const { id } = await client.createCheckout({ line_items: [line("paid")], buyer });
  expect(await client.completeCheckout({ id, ...payWith() })).toMatchObject({ id, status: "requires_escalation" });
  expect(client.profile.ucp.payment_handlers).toEqual({});
});

test("a merchant can close the catalog too, and discovery stays open", async () => {
  await store.configure({ authenticate: ["catalog"] });
  const search = async (options) =>
    (await connect(store.url, { profile, ...options })).searchCatalog({ query: "guide" });
  await expect(search({})).rejects.toMatchObject({ status: 401, code: "signature_missing" });
  expect((await search({ signingKey })).products).toHaveLength(1);
});
