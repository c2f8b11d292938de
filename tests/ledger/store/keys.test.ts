import { createPublicKey, verify } from "node:crypto";
import { afterAll, beforeAll, expect, test } from "vitest";
import { connect } from "../../../src/client/index.ts";
import { agentFor, payWith, readyCheckout } from "../../support/agent.ts";
import { startReceiver } from "../../support/receiver.ts";
import { startStore } from "../../support/store.ts";

let store;
let receiver;
let profile;
let agent;
beforeAll(async () => {
  [store, receiver] = await Promise.all([startStore(), startReceiver()]);
  profile = receiver.profile({ webhooks: true });
  agent = agentFor(store, { profile });
});
afterAll(() => Promise.all([store?.stop(), receiver?.stop()]));

const publishedKeys = async () => (await agent.call("GET", "/.well-known/ucp")).keys;
const keyIdOf = (headers) => /keyid="([^"]+)"/.exec(new Headers(headers).get("signature-input"))[1];
const requestOf = ({ url, method, headers, text }) => new Request(url, { method, headers, body: text });
const webhooksOf = (order, count) => receiver.waitForWebhooks(({ body }) => body.id === order.id, count);

/** Checks a signature with Node's crypto and the RFC's text alone, and returns what it covers. */
async function coveredBy(headers, derived) {
  const input = headers.get("signature-input").replace(/^sig1=/, "");
  const covered = /^\((.*)\)/.exec(input)[1].replaceAll('"', "").split(" ");
  const lines = covered.map((name) => `"${name}": ${derived[name] ?? headers.get(name)}`);
  const signature = Buffer.from(headers.get("signature").split(":")[1], "base64");
  const jwk = (await publishedKeys()).find(({ kid }) => kid === keyIdOf(headers));
  const key = { key: createPublicKey({ key: jwk, format: "jwk" }), dsaEncoding: "ieee-p1363" };
  expect(signature).toHaveLength(64);
  expect(verify("sha256", Buffer.from([...lines, `"@signature-params": ${input}`].join("\n")), key, signature)).toBe(
    true,
  );
  return covered;
}

test("the store makes one key, publishes only its public half and keeps it across a restart", async () => {
  const keys = await publishedKeys();
  const text = expect.any(String);
  expect(keys).toEqual([{ kid: text, kty: "EC", crv: "P-256", x: text, y: text, use: "sig", alg: "ES256" }]);
  await store.restart();
  expect(await publishedKeys()).toEqual(keys);
});

test("a completion's reply is signed: a decline, a payment and a replay alike", async () => {
  const { id } = await agent.createCheckout();
  for (const token of ["fail_token", "success_token", "success_token"]) {
    const reply = await agent.send("POST", `/checkout-sessions/${id}/complete`, payWith(token), { key: id + token });
    const covered = await coveredBy(reply.headers, { "@status": reply.status });
    expect(covered).toEqual(["@status", "content-digest", "content-type"]);
  }
});

test.each([
  ["altered", (text) => text.replace('"completed"', '"canceled"'), [], "digest_mismatch"],
  ["stripped of its signature", String, ["signature", "signature-input"], "signature_missing"],
])("the client refuses a completion's reply that was %s", async (_name, edit, removed, code) => {
  const alter = async (request) => {
    const response = await fetch(request);
    const headers = [...response.headers].filter(([name]) => !removed.includes(name));
    return new Response(edit(await response.text()), { status: response.status, headers });
  };
  for (const transport of ["rest", "rpc"]) {
    const client = await connect(store.url, { profile, transport, requireSignedCompletion: true, fetch: alter });
    const { id } = await client.createCheckout(readyCheckout());
    const completion = client.completeCheckout({ id, ...payWith() });
    await expect(completion).rejects.toMatchObject({ name: "VerificationError", code });
  }
});

test("each delivery of a webhook is signed, over its target, its id and its body", async () => {
  const flaky = await startReceiver();
  flaky.answerNext(500);
  const { order } = await agentFor(store, { profile: flaky.profile({ webhooks: true }) }).buy();
  const deliveries = await flaky.waitForWebhooks(undefined, 2).finally(flaky.stop);
  const client = await connect(store.url, { profile });
  for (const delivery of deliveries) {
    const { host, pathname } = new URL(delivery.url);
    const derived = { "@method": "POST", "@authority": host, "@path": pathname };
    const covered = await coveredBy(new Headers(delivery.headers), derived);
    expect(covered).toEqual(expect.arrayContaining([...Object.keys(derived), "ucp-agent", "webhook-id"]));
    expect(delivery.headers["ucp-agent"]).toBe(`profile="${store.url}/.well-known/ucp"`);
    expect(await client.verifyWebhook(requestOf(delivery))).toMatchObject({
      id: deliveries[0].headers["webhook-id"],
      occurredAt: new Date(deliveries[0].headers["webhook-timestamp"] * 1000),
      order: { id: order.id },
    });
  }
});

test("the client refuses a webhook that was altered, redirected or never signed", async () => {
  const [good] = await webhooksOf((await agent.buy()).order);
  let fetches = 0;
  const counting = (request) => {
    fetches++;
    return fetch(request);
  };
  const client = await connect(store.url, { profile, fetch: counting });
  const withHeaders = (changes) => ({ headers: { ...good.headers, ...changes } });
  const unknownKey = withHeaders({ "signature-input": good.headers["signature-input"].replace('keyid="', 'keyid="x') });
  for (const [change, code] of [
    [{ text: good.text.replace("USD", "EUR") }, "digest_mismatch"],
    [{ url: `${good.url}/other` }, "signature_invalid"],
    [withHeaders({ "webhook-id": "another" }), "signature_invalid"],
    [withHeaders({ signature: "" }), "signature_missing"],
    [unknownKey, "key_not_found"],
    [unknownKey, "key_not_found"],
  ]) {
    await expect(client.verifyWebhook(requestOf({ ...good, ...change }))).rejects.toMatchObject({ code });
  }
  // Discovery, and one refresh for both unknown keys.
  expect(fetches).toBe(2);
});

test("after a rotation the new key signs and the old one still verifies, until it is withdrawn", async () => {
  const [old] = await publishedKeys();
  const [before] = await webhooksOf((await agent.buy()).order);
  const client = await connect(store.url, { profile, requireSignedCompletion: true });

  const { keys } = await store.merchant.rotateSigningKey({});
  expect(keys).toEqual([expect.not.objectContaining({ d: expect.anything() }), old]);
  expect(await publishedKeys()).toEqual(keys);
  const { id } = await client.createCheckout(readyCheckout());
  const [after] = await webhooksOf((await client.completeCheckout({ id, ...payWith() })).order);
  expect([before, after].map(({ headers }) => keyIdOf(headers))).toEqual([old.kid, keys[0].kid]);
  for (const webhook of [before, after]) await client.verifyWebhook(requestOf(webhook));

  await store.merchant.rotateSigningKey({ compromised: true });
  expect(await publishedKeys()).toHaveLength(1);
  const later = await connect(store.url, { profile });
  await expect(later.verifyWebhook(requestOf(after))).rejects.toMatchObject({ code: "key_not_found" });
});
