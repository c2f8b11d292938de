import { expect, vi } from "vitest";
import { AP2 } from "../../../contracts/shopping/capabilities.ts";
import { address, agentFor, buyer, line, payWith, readyCheckout, shipTo, totalOf } from "../../support/agent.ts";
import { newKey, publicHalf } from "../../support/keys.ts";
import { platformOf } from "../../support/linking.ts";
import { after, answer, cutReply, cutStream, loseReply, rewrite, stall } from "./fault-proxy.ts";

const PROFILE = /^GET \/\.well-known\/ucp$/;
const CREATE = /^POST \/checkout-sessions$/;
const READ = /^GET \/checkout-sessions\//;
const COMPLETE = /^POST .*\/complete$/;
const EVENTS = /^GET .*\/events$/;

export const refuse = (status, code, headers) => answer(status, { code, content: `Refused: ${code}.` }, headers);

const create = { operation: "create_checkout", body: readyCheckout() };
const read = (id) => ({ operation: "get_checkout", id });
const pay = (id, more) => ({ operation: "complete_checkout", id, body: { ...payWith(), ...more } });

export function expectRepeats(requests, count) {
  const attempts = requests.map(({ headers, bytes }) => [headers["idempotency-key"], String(bytes)]);
  expect(attempts[0]?.[0]).toMatch(/^.{16,}$/);
  expect(attempts).toEqual(Array(count).fill(attempts[0]));
}

async function ordersOf(store, checkoutId) {
  return (await store.merchant.listOrders({})).items.filter(({ checkout_id }) => checkout_id === checkoutId);
}

/** Waits until the store's profile, which each isolate keeps for a moment, leads with the new key. */
async function rotateKey(store) {
  const [{ kid }] = (await store.merchant.rotateSigningKey({ compromised: true })).keys;
  await vi.waitUntil(async () => (await (await fetch(`${store.url}/.well-known/ucp`)).json()).keys[0].kid === kid);
}

async function newWebhook({ store, receiver }) {
  const { order } = await agentFor(store, { profile: receiver.profile({ webhooks: true }) }).buy();
  const [{ url, headers, text }] = await receiver.waitForWebhooks(({ body }) => body.id === order.id);
  return { orderId: order.id, webhook: { url, headers, text } };
}

/** What every client must do, by name. Each scenario is given the stage from run.ts. */
export const SCENARIOS = {
  async "a reply that is lost, whole or in part, is asked for again under the same key"(stage) {
    const { proxy, succeed } = stage;
    await stage.connect();
    const id = await stage.newCheckout();
    proxy.spoil(COMPLETE, loseReply, cutReply);
    const { status, order } = await succeed("call", pay(id));
    expect(status).toBe("completed");
    expectRepeats(proxy.seen(COMPLETE), 3);
    expect(await ordersOf(stage.store, id)).toMatchObject([{ id: order.id }]);
  },

  async "each call has a key of its own, so a decline is not replayed"({ connect, newCheckout, succeed }) {
    await connect();
    const id = await newCheckout();
    const declined = await succeed("call", pay(id, payWith("fail_token")));
    expect(declined.messages).toContainEqual(expect.objectContaining({ code: "payment_failed" }));
    expect(await succeed("call", pay(id))).toMatchObject({ status: "completed" });
  },

  async "429 is waited out for as long as Retry-After says"({ connect, proxy, succeed }) {
    await connect();
    proxy.spoil(CREATE, refuse(429, "rate_limited", { "retry-after": "1" }));
    expect(await succeed("call", create)).toMatchObject({ status: "ready_for_complete" });
    const [first, second] = proxy.seen(CREATE);
    expect(second.at - first.at).toBeGreaterThan(950);
    expectRepeats(proxy.seen(CREATE), 2);
  },

  async "a Retry-After beyond the deadline fails at once, and says how long to wait"({ connect, proxy, fail }) {
    await connect();
    proxy.spoil(CREATE, refuse(429, "rate_limited", { "retry-after": "3600" }));
    expect(await fail("call", create)).toMatchObject({ code: "rate_limited", status: 429, retry_after: 3600 });
  },

  async "503 is retried, from the store or from a gateway, in discovery too"({ connect, proxy, succeed }) {
    proxy.spoil(PROFILE, refuse(503, "unavailable"));
    await connect();
    proxy.spoil(CREATE, refuse(503, "unavailable"), answer(503, "<h1>Down</h1>"));
    expect(await succeed("call", create)).toMatchObject({ status: "ready_for_complete" });
    expectRepeats(proxy.seen(CREATE), 3);
  },

  async "when the retries run out, the error has the status and the key"({ connect, proxy, fail }) {
    await connect({ retries: 1 });
    proxy.spoil(CREATE, loseReply, refuse(503, "unavailable"));
    const error = await fail("call", create);
    const idempotency_key = proxy.seen(CREATE)[0].headers["idempotency-key"];
    expect(error).toMatchObject({ kind: "store", code: "unavailable", status: 503, idempotency_key });
  },

  async "a deadline ends a payment that hangs, and its key finds the one order"(stage) {
    const { connect, proxy, store } = stage;
    const id = await stage.newCheckout();
    await connect({ timeout_ms: 1500 });
    proxy.spoil(COMPLETE, stall);
    const { idempotency_key, ...error } = await stage.fail("call", pay(id));
    expect(error).toMatchObject({ kind: "store", code: "timeout" });
    await vi.waitUntil(async () => (await ordersOf(store, id)).length > 0, { timeout: 30_000 });
    await connect();
    const { order } = await stage.succeed("call", { ...pay(id), idempotency_key });
    expectRepeats(proxy.seen(COMPLETE), 2);
    expect(await ordersOf(store, id)).toMatchObject([{ id: order.id }]);
  },

  async "a refusal, a missing record and a redirect are told apart, and not retried"({ connect, proxy, fail }) {
    await connect();
    const wrong = { ...create, body: { line_items: [line("kettle 1", 0)] } };
    expect(await fail("call", wrong)).toMatchObject({ kind: "store", code: "invalid_request", status: 400 });
    expect(await fail("call", read("chk_none"))).toMatchObject({ kind: "no_resource", code: "not_found" });
    proxy.spoil(CREATE, answer(307, "Moved", { location: `${proxy.url}/checkout-sessions` }));
    expect(await fail("call", create)).toMatchObject({ kind: "store", code: "unexpected_reply" });
    expect(proxy.seen(CREATE)).toHaveLength(2);
  },

  async "a stream that is cut resumes, and gives each state once"({ agent, connect, proxy, store, succeed }) {
    await connect();
    const { id } = (await agent.buy()).order;
    const ship = async () => {
      await store.merchant.shipOrder({ id });
      await store.merchant.deliverOrder({ id });
      await store.merchant.refundOrder({ id });
    };
    proxy.spoil(EVENTS, cutStream(ship), refuse(503, "unavailable"));
    const orders = await succeed("watch_order", { id });
    const steps = orders.map(({ fulfillment }) => fulfillment.events?.at(-1)?.type ?? "placed");
    expect(steps.slice(0, 3)).toEqual(["placed", "shipped", "delivered"]);
    expect(orders).toHaveLength((await store.merchant.getMerchantOrder({ id })).revision);
    expect(proxy.seen(EVENTS).map(({ headers }) => headers["last-event-id"])).toEqual([undefined, "1", "1"]);
  },

  async "a reply signed with a rotated key is verified after one more look at the profile"(stage) {
    await stage.connect();
    await rotateKey(stage.store);
    expect(await stage.succeed("call", pay(await stage.newCheckout()))).toMatchObject({ status: "completed" });
    expect(stage.proxy.seen(PROFILE)).toHaveLength(2);
  },

  async "a webhook signed with a rotated key is verified, and one by the withdrawn key is not"(stage) {
    await stage.connect();
    const old = await newWebhook(stage);
    await rotateKey(stage.store);
    const { orderId, webhook } = await newWebhook(stage);
    const verified = await stage.succeed("verify_webhook", webhook);
    expect(verified).toMatchObject({ id: webhook.headers["webhook-id"], order: { id: orderId } });
    const error = await stage.fail("verify_webhook", old.webhook);
    expect(error).toMatchObject({ kind: "verification", code: "key_not_found" });
  },

  async "a webhook that was tampered with is refused"(stage) {
    await stage.connect();
    const { webhook } = await newWebhook(stage);
    const { signature: _signature, "signature-input": _input, ...unsigned } = webhook.headers;
    for (const [change, code] of [
      [{ text: webhook.text.replace('"USD"', '"EUR"') }, "digest_mismatch"],
      [{ url: `${webhook.url}/other` }, "signature_invalid"],
      [{ headers: { ...webhook.headers, "webhook-id": "evt_other" } }, "signature_invalid"],
      [{ headers: unsigned }, "signature_missing"],
    ]) {
      expect(await stage.fail("verify_webhook", { ...webhook, ...change })).toEqual({ kind: "verification", code });
    }
    await stage.succeed("verify_webhook", webhook);
  },

  async "a signed reply that was tampered with is refused"({ connect, newCheckout, proxy, fail }) {
    await connect();
    proxy.spoil(
      COMPLETE,
      rewrite((checkout) => Object.assign(checkout, { currency: "EUR" })),
    );
    expect(await fail("call", pay(await newCheckout()))).toMatchObject({
      kind: "verification",
      code: "digest_mismatch",
    });
  },

  async "unknown enum values and fields break neither discovery nor a call"({ connect, newCheckout, proxy, succeed }) {
    const carrierPigeon = { version: "2026-08-25", transport: "pigeon", endpoint: "https://loft.example", rings: 2 };
    proxy.spoil(
      PROFILE,
      rewrite(({ ucp }) => ucp.services["dev.ucp.shopping"].unshift(carrierPigeon)),
    );
    await connect();
    const messages = [{ type: "hint", severity: "mild", code: "new", content: "Something new." }];
    proxy.spoil(
      READ,
      rewrite((checkout) => Object.assign(checkout, { status: "on_hold", messages, loyalty: [1] })),
    );
    const id = await newCheckout();
    expect(await succeed("call", read(id))).toMatchObject({ id, status: "on_hold", messages, currency: "USD" });
  },

  async "an unknown error code is passed on, in either shape"({ connect, proxy, fail }) {
    await connect();
    const messages = [{ type: "error", severity: "dire", code: "closed_today", content: "Closed." }];
    proxy.spoil(CREATE, refuse(418, "teapot"), answer(422, { messages }));
    expect(await fail("call", create)).toMatchObject({ kind: "store", code: "teapot", status: 418 });
    expect(await fail("call", create)).toMatchObject({ kind: "store", code: "closed_today", status: 422 });
  },

  async "a search is followed through its pages"({ connect, proxy, succeed }) {
    await connect();
    const ids = await succeed("search_all", { body: { query: "kettle", pagination: { limit: 2 } } });
    expect(ids.toSorted()).toEqual([1, 2, 3, 4, 5].map((number) => `kettle ${number}`));
    expect(proxy.seen(/^POST \/catalog\/search$/)).toHaveLength(3);
  },

  async "an amendment changes what it names, and keeps the rest"({ connect, newCheckout, succeed }) {
    await connect();
    const rest = { line_items: [line("kettle 1", 2)], discounts: { codes: ["WELCOME10"] } };
    const id = await newCheckout({ ...rest, fulfillment: shipTo(address, "express") });
    const renamed = await succeed("amend_checkout", { id, body: { buyer: { email: "other@example.com" } } });
    expect(renamed).toMatchObject({ ...rest, buyer: { ...buyer, email: "other@example.com" } });
    expect([renamed.status, totalOf(renamed)]).toEqual(["ready_for_complete", 1800 + 1500]);
    const more = await succeed("amend_checkout", { id, body: { line_items: [line("kettle 2", 2)] } });
    expect(totalOf(more)).toBe(3600 + 1500);
    const shipping_address = { ...address, street_address: "2 Other Road" };
    const moved = await succeed("amend_checkout", { id, body: { shipping_address } });
    expect(moved.fulfillment.methods[0].destinations).toMatchObject([shipping_address]);
    expect(totalOf(moved)).toBe(3600 + 500);
    const hurried = await succeed("amend_checkout", { id, body: { shipping_option_id: "express" } });
    expect(hurried.fulfillment.methods[0].destinations).toMatchObject([shipping_address]);
    expect([hurried.status, totalOf(hurried)]).toEqual(["ready_for_complete", 3600 + 1500]);
  },

  async "an amendment keeps a change that is made between its read and its update"(stage) {
    const { connect, proxy, succeed, store } = stage;
    const profile = stage.receiver.profile();
    const agent = agentFor(store, { profile });
    await connect({ profile });
    const { id } = await agent.createCheckout();
    const line_items = [line("kettle 2", 3)];
    const interrupt = () => agent.updateCheckout(id, readyCheckout({ line_items }));
    proxy.spoil(/^PUT \/checkout-sessions\//, after(interrupt));
    const amended = await succeed("amend_checkout", { id, body: { buyer: { email: "other@example.com" } } });
    expect(amended).toMatchObject({ line_items, buyer: { email: "other@example.com" } });
  },

  async "an amendment keeps the unit in which another store counts a line"({ connect, newCheckout, proxy, succeed }) {
    await connect();
    const id = await newCheckout();
    const quantity_unit = { unit: "C62", scale: 0 };
    proxy.spoil(
      READ,
      rewrite(({ line_items }) => Object.assign(line_items[0].item, { quantity_unit })),
    );
    await succeed("amend_checkout", { id, body: { buyer: { email: "other@example.com" } } });
    const [{ bytes }] = proxy.seen(/^PUT \/checkout-sessions\//);
    expect(JSON.parse(bytes).line_items[0].item).toEqual({ id: expect.any(String), quantity_unit });
  },

  async "an API key, an OAuth token or a signature authenticates, and a wrong one is refused"(stage) {
    const { connect, succeed, fail, receiver, store } = stage;
    const keys = [newKey("ES256"), newKey("Ed25519")];
    const profile = receiver.profile({ keys: keys.map(publicHalf) });
    const { key } = await store.merchant.issueApiKey({ profile_url: profile });
    const client = await store.merchant.registerOauthClient({ profile_url: profile });
    const { access_token } = await platformOf(stage.proxy, client).token({ grant_type: "client_credentials" });
    await store.configure({ authenticate: ["checkout"] });
    try {
      for (const credential of [{ api_key: key }, { access_token }, ...keys.map((signing_key) => ({ signing_key }))]) {
        await connect({ profile, ...credential });
        const { id } = await succeed("call", create);
        expect(await succeed("call", read(id))).toMatchObject({ id });
      }
      for (const [credential, code] of [
        [{}, "signature_missing"],
        [{ api_key: `${key}x` }, "unauthorized"],
        [{ signing_key: newKey("ES256", keys[0].kid) }, "signature_invalid"],
      ]) {
        await connect({ profile, ...credential });
        expect(await fail("call", create)).toMatchObject({ kind: "store", code, status: 401 });
      }
    } finally {
      await store.configure({ authenticate: undefined });
    }
  },

  async "under AP2 a mandate pays, and a checkout that was tampered with is refused"(stage) {
    const { proxy, succeed } = stage;
    const signing_key = newKey();
    await stage.connect({
      signing_key,
      profile: stage.receiver.profile({ also: [AP2], keys: [publicHalf(signing_key)] }),
    });
    const { id } = await succeed("call", {
      ...create,
      body: readyCheckout({ buyer: { ...buyer, last_name: "Ünal <&>" } }),
    });
    proxy.spoil(
      READ,
      rewrite(({ totals }) => Object.assign(totals.at(-1), { amount: 1 })),
    );
    const error = await stage.fail("call", read(id));
    expect(error).toMatchObject({ kind: "verification", code: "merchant_authorization_invalid" });
    const checkout_mandate = await succeed("create_mandate", { id });
    expect(await succeed("call", pay(id, { ap2: { checkout_mandate } }))).toMatchObject({ status: "completed" });
  },
};
