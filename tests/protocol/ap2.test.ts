import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { AP2 } from "../../contracts/shopping/capabilities.ts";
import { connect } from "../../src/client/index.ts";
import { signMandate } from "../../src/client/mandate.ts";
import { address, agentFor, codesOf, line, payWith, readyCheckout, shipTo } from "../support/agent.ts";
import { newKey, publicHalf } from "../support/keys.ts";
import { agentProfile, startReceiver } from "../support/receiver.ts";
import { startStore } from "../support/store.ts";

const signingKey = newKey();
const keys = [publicHalf(signingKey)];
let store;
let receiver;
let profile;
let client;
beforeAll(async () => {
  [store, receiver] = await Promise.all([startStore({ settings: { ap2: true } }), startReceiver()]);
  profile = receiver.profile({ also: [AP2], keys });
  client = await connect(store.url, { profile, signingKey });
});
afterAll(() => Promise.all([store?.stop(), receiver?.stop()]));

const complete = ({ id }, checkout_mandate, through = client) =>
  through.completeCheckout({ id, ...payWith(), ap2: checkout_mandate && { checkout_mandate } });
const parties = () => ({ issuerKey: signingKey, issuer: profile, audience: store.url });
const orderCount = async () => (await store.merchant.listRevenue({})).items.reduce((sum, row) => sum + row.orders, 0);

test.each([
  ["2026-08-25", AP2, "rest"],
  ["2026-08-25", AP2, "rpc"],
  ["2026-04-08", "ap2_mandate", "rest"],
  ["2026-01-23", "ap2_mandate", "rest"],
])("in %s, with %s over %s, a mandate buys and is kept with the order", async (release, name, transport) => {
  const options = { profile: receiver.profile({ release, also: [name], keys }), version: release, signingKey };
  const agent = await connect(store.url, { ...options, transport });
  const checkout = await agent.createCheckout(readyCheckout());
  const mandate = await agent.createMandate(checkout, { holderKey: newKey("Ed25519") });
  const completed = await complete(checkout, mandate, agent);
  expect(completed.status).toBe("completed");
  await agent.verifyCheckout(completed);
  expect(await store.merchant.getMerchantOrder({ id: completed.order.id })).toMatchObject({
    mandate,
    mandate_keys: { platform: keys.map(({ kid }) => ({ kid })), store: [{ kty: "EC" }] },
  });
});

test("every checkout is signed: created, updated, read, streamed and canceled", async () => {
  const created = await client.createCheckout(readyCheckout());
  const { id } = created;
  const states = [
    created,
    await client.updateCheckout({
      id,
      ...readyCheckout({ buyer: { email: "a@example.com", first_name: "Zoë\ud800" } }),
    }),
    await client.getCheckout({ id }),
    await client.cancelCheckout({ id }),
    ...(await Array.fromAsync(client.watchCheckout({ id }))),
  ];
  expect(states).toHaveLength(5);
  for (const state of states) await client.verifyCheckout(state);
});

test("the client refuses a checkout that was altered, or stripped of its signature, on the way", async () => {
  const { id } = await client.createCheckout(readyCheckout());
  for (const [change, code] of [
    [{ totals: [] }, "merchant_authorization_invalid"],
    [{ ap2: undefined }, "merchant_authorization_missing"],
  ]) {
    const alter = async (request) => {
      const body = await (await fetch(request)).json();
      return Response.json(body.id ? { ...body, ...change } : body);
    };
    const deceived = await connect(store.url, { profile, signingKey, fetch: alter });
    await expect(deceived.getCheckout({ id })).rejects.toMatchObject({ name: "VerificationError", code });
  }
});

describe("nothing is bought, and a good mandate still buys afterwards, when the mandate is", () => {
  const thenUpdated = (changes) => async (checkout) => {
    const mandate = await client.createMandate(checkout);
    await client.updateCheckout({ id: checkout.id, ...readyCheckout(changes) });
    return mandate;
  };

  async function madeAnHourAgo(checkout) {
    vi.setSystemTime(Date.now() - 3_600_000);
    return signMandate(checkout, parties()).finally(() => vi.useRealTimers());
  }

  test.each([
    ["missing", () => undefined, "mandate_required"],
    ["stale", madeAnHourAgo, "mandate_expired"],
    ["a stranger's", (c) => client.createMandate(c, { issuerKey: newKey() }), "mandate_invalid_signature"],
    [
      "for another store",
      (c) => signMandate(c, { ...parties(), audience: "https://other.example" }),
      "mandate_scope_mismatch",
    ],
    [
      "for another checkout",
      async () => client.createMandate(await client.createCheckout(readyCheckout())),
      "mandate_scope_mismatch",
    ],
    ["for a smaller quantity", thenUpdated({ line_items: [line("tempo-runner-blue-9", 2)] }), "mandate_scope_mismatch"],
    [
      "for another address",
      thenUpdated({ fulfillment: shipTo({ ...address, street_address: "2 Other Street" }) }),
      "mandate_scope_mismatch",
    ],
    [
      "over a total that the store did not sign",
      (c) => signMandate({ ...c, totals: [{ type: "total", amount: 1 }] }, parties()),
      "merchant_authorization_invalid",
    ],
  ])("%s", async (_name, mandateFor, code) => {
    const checkout = await client.createCheckout(readyCheckout());
    const before = await orderCount();
    const refused = await complete(checkout, await mandateFor(checkout));
    expect(codesOf(refused)).toContain(code);
    expect(await orderCount()).toBe(before);

    const fresh = await client.getCheckout({ id: checkout.id });
    const { order } = await complete(fresh, await client.createMandate(fresh));
    expect(await orderCount()).toBe(before + 1);
    await client.cancelOrder({ id: order.id });
  });
});

test("a mandate does not cover a price that the merchant raised after it was made", async () => {
  const priced = (price) => ({ id: "lamp", title: "Lamp", variants: [{ id: "lamp-1", price }] });
  await store.merchant.saveProduct(priced(1000));
  const checkout = await client.createCheckout(readyCheckout({ line_items: [line("lamp-1")] }));
  const mandate = await client.createMandate(checkout);
  await store.merchant.saveProduct(priced(2000));
  expect((await complete(checkout, mandate)).order).toBeUndefined();
  // The agent has now been shown the new total, so only the mandate stands in the way.
  expect(codesOf(await complete(checkout, mandate))).toContain("mandate_scope_mismatch");
});

test("a checkout made under AP2 stays under it when the platform's profile drops the extension", async () => {
  const profile_url = `${receiver.url}/inline.json`;
  await store.merchant.savePlatform({ profile_url, profile: agentProfile({ also: [AP2], keys }) });
  const agent = agentFor(store, { profile: profile_url });
  const { id } = await agent.createCheckout();
  await store.merchant.savePlatform({ profile_url, profile: agentProfile({ keys }) });
  expect(codesOf(await agent.completeCheckout(id))).toContain("mandate_required");
});

test("an agent that publishes no key is told so", async () => {
  const keyless = await connect(store.url, { profile: receiver.profile({ also: [AP2] }) });
  const checkout = await keyless.createCheckout(readyCheckout());
  const mandate = await keyless.createMandate(checkout, { issuerKey: signingKey });
  expect(codesOf(await complete(checkout, mandate, keyless))).toContain("agent_missing_key");
});

test("a mandate over a checkout signed before a key rotation still buys", async () => {
  const checkout = await client.createCheckout(readyCheckout());
  const mandate = await client.createMandate(checkout);
  await store.merchant.rotateSigningKey({});
  expect((await complete(checkout, mandate)).status).toBe("completed");
});

test("an agent without the extension, or in a store without it, needs no mandate and sees no signature", async () => {
  expect(await agentFor(store, { profile: receiver.profile() }).buy()).not.toHaveProperty("ap2");
  await store.configure({ ap2: false });
  expect(await agentFor(store, { profile }).buy()).not.toHaveProperty("ap2");
  expect((await client.getProfile()).ucp.capabilities).not.toHaveProperty([AP2]);
});
