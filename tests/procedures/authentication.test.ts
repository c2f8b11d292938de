import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { agentFor, codesOf, line, payWith, readyCheckout } from "../support/agent.ts";
import { newKey, publicHalf } from "../support/keys.ts";
import { agentProfile, startReceiver } from "../support/receiver.ts";
import { startStore } from "../support/store.ts";
import { callerOver, TRANSPORTS } from "../support/transports.ts";

const request = readyCheckout({ line_items: [line("mug-1")] });
const products = [{ id: "mug", title: "Mug", variants: [{ id: "mug-1", price: 1200 }] }];
let store;
let receiver;
beforeAll(async () => {
  const settings = { authenticate: ["completion", "order"] };
  [store, receiver] = await Promise.all([startStore({ settings, products }), startReceiver()]);
});
afterAll(() => Promise.all([store?.stop(), receiver?.stop()]));

function newPlatform(kind) {
  const signingKey = newKey(kind);
  return { signingKey, profile: receiver.profile({ keys: [publicHalf(signingKey)] }) };
}

describe.each(TRANSPORTS)("over %s", (transport) => {
  const as = (credentials) => callerOver(transport, store, credentials);
  const create = (credentials) => as(credentials)("createCheckout", request);
  const refusalOf = async (pending) => pending.then(({ status, code }) => [status, code]);

  async function buy(credentials) {
    const { id } = (await create(credentials)).reply;
    return (await as(credentials)("completeCheckout", { id, ...payWith() })).reply;
  }

  test.each(["ES256", "Ed25519"])("an %s signature lets a platform pay and read its order", async (kind) => {
    const platform = newPlatform(kind);
    const { order } = await buy(platform);
    expect((await as(platform)("getOrder", { id: order.id })).reply.id).toBe(order.id);
    const unsigned = as({ profile: platform.profile })("getOrder", { id: order.id });
    expect(await refusalOf(unsigned)).toEqual([401, "signature_missing"]);
  });

  test("an unauthenticated checkout is handed to the buyer, and the agent cannot pay for it", async () => {
    const { profile } = newPlatform();
    const { reply } = await create({ profile });
    expect([reply.status, ...codesOf(reply)]).toEqual(["requires_escalation", "authentication_required"]);
    await as({ profile })("completeCheckout", { id: reply.id, ...payWith() });
    expect((await as({ profile })("getCheckout", { id: reply.id })).reply.status).toBe("requires_escalation");
  });

  test("a signature is checked even where none is needed", async () => {
    const platform = newPlatform();
    const tamper = (body) => body.replace('"quantity":1', '"quantity":2');
    const wrongKey = newKey("ES256", platform.signingKey.kid);
    expect(await refusalOf(create({ ...platform, tamper }))).toEqual([400, "digest_mismatch"]);
    expect(await refusalOf(create({ ...platform, signingKey: wrongKey }))).toEqual([401, "signature_invalid"]);
    expect(await refusalOf(create({ ...newPlatform(), profile: platform.profile }))).toEqual([401, "key_not_found"]);
  });

  test("an unknown key makes the store fetch the profile again, once", async ({ onTestFinished }) => {
    // The store refreshes at most once a minute for each origin, so this platform has its own.
    const receiver = await startReceiver();
    onTestFinished(receiver.stop);
    const [first, second] = [newKey(), newKey()];
    const document = agentProfile({ keys: [publicHalf(first)] });
    const profile = receiver.serve(document);
    const fetches = () => receiver.requests.filter(({ url }) => url === profile).length;
    await create({ profile, signingKey: first });
    document.keys = [publicHalf(second)];
    expect((await create({ profile, signingKey: second })).reply.status).toBe("ready_for_complete");
    expect(fetches()).toBe(2);
    for (const signingKey of [first, newKey(), newKey()]) {
      expect(await refusalOf(create({ profile, signingKey }))).toEqual([401, "key_not_found"]);
    }
    expect(fetches()).toBe(2);
  });

  test("an API key works for the profile that it is bound to, until it is revoked", async () => {
    const profile = receiver.profile();
    const { id, key: apiKey } = await store.merchant.issueApiKey({ profile_url: profile });
    expect((await buy({ profile, apiKey })).status).toBe("completed");
    expect(await refusalOf(create({ profile: receiver.profile(), apiKey }))).toEqual([401, "unauthorized"]);
    expect(await refusalOf(create({ profile, apiKey: `${apiKey}x` }))).toEqual([401, "unauthorized"]);
    await store.merchant.revokeApiKey({ id });
    expect(await refusalOf(create({ profile, apiKey }))).toEqual([401, "unauthorized"]);
  });

  test("a good credential does not excuse a bad one beside it", async () => {
    const platform = newPlatform();
    const { key: apiKey } = await store.merchant.issueApiKey({ profile_url: platform.profile });
    const signingKey = newKey("ES256", platform.signingKey.kid);
    expect(await refusalOf(create({ ...platform, apiKey: "wrong" }))).toEqual([401, "unauthorized"]);
    expect(await refusalOf(create({ ...platform, apiKey, signingKey }))).toEqual([401, "signature_invalid"]);
  });

  test("a blocked platform is refused, whatever its credentials, until it is let back", async () => {
    const platform = newPlatform();
    const { id } = (await create(platform)).reply;
    await store.merchant.savePlatform({ profile_url: platform.profile, blocked: true });
    expect(await refusalOf(as(platform)("getCheckout", { id }))).toEqual([403, "profile_not_trusted"]);
    expect(await refusalOf(create({ profile: platform.profile }))).toEqual([403, "profile_not_trusted"]);
    await store.merchant.removePlatform({ profile_url: platform.profile });
    expect((await as(platform)("getCheckout", { id })).reply.id).toBe(id);
  });

  test("another platform's ids are as good as unknown", async () => {
    const [owner, other] = [newPlatform(), newPlatform()];
    const { order } = await buy(owner);
    const { reply: checkout } = await create(owner);
    const { reply: cart } = await as(owner)("createCart", { line_items: request.line_items });
    for (const [name, input] of [
      ["getCart", { id: cart.id }],
      ["cancelCart", { id: cart.id }],
      ["createCheckout", { cart_id: cart.id }],
      ["getCheckout", { id: checkout.id }],
      ["updateCheckout", { id: checkout.id, line_items: [line("mug-1", 5)] }],
      ["completeCheckout", { id: checkout.id, ...payWith() }],
      ["cancelCheckout", { id: checkout.id }],
      ["getOrder", { id: order.id }],
    ]) {
      expect((await as(other)(name, input)).code, name).toBe("not_found");
    }
    expect((await as(owner)("getCheckout", { id: checkout.id })).reply).toEqual(checkout);
  });

  test("a record made with credentials answers only to credentials, of either kind", async () => {
    const platform = newPlatform();
    const { profile } = platform;
    const { key: apiKey } = await store.merchant.issueApiKey({ profile_url: profile });
    const { id } = (await create(platform)).reply;
    expect((await as({ profile })("getCheckout", { id })).code).toBe("not_found");
    expect((await as({ profile })("cancelCheckout", { id })).code).toBe("not_found");
    expect((await as({ profile, apiKey })("getCheckout", { id })).reply.status).toBe("ready_for_complete");
  });
});

test("an idempotency key does not replay an authenticated reply to a caller without credentials", async () => {
  const profile = receiver.profile();
  const { key: apiKey } = await store.merchant.issueApiKey({ profile_url: profile });
  const send = (headers) =>
    agentFor(store, { profile, headers }).send("POST", "/checkout-sessions", request, { key: "shared" });
  const { id } = (await send({ "X-API-Key": apiKey })).body;
  expect((await send({})).text).not.toContain(id);
});

test("a registered profile's keys are used without a fetch", async () => {
  const signingKey = newKey();
  const profile = `${receiver.url}/never-served.json`;
  await store.merchant.savePlatform({
    profile_url: profile,
    profile: agentProfile({ keys: [publicHalf(signingKey)] }),
  });
  const create = (key) => callerOver("rest", store, { profile, signingKey: key })("createCheckout", request);
  expect((await create(signingKey)).reply.status).toBe("ready_for_complete");
  expect((await create(newKey())).code).toBe("key_not_found");
  expect(receiver.requests.filter(({ url }) => url === profile)).toEqual([]);
});

test("an API key's secret is in no listing, log or file of the store", async () => {
  const profile = receiver.profile();
  const { id, key } = await store.merchant.issueApiKey({ profile_url: profile });
  await callerOver("rest", store, { profile, apiKey: key })("createCheckout", request);
  const files = readdirSync(store.dataDir, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const stored = files.map(({ parentPath, name }) => readFileSync(join(parentPath, name), "latin1")).join();
  expect(stored.includes(id)).toBe(true);
  expect((stored + store.logs.join() + JSON.stringify(await store.merchant.listApiKeys({}))).includes(key)).toBe(false);
});
