import { join } from "node:path";
import { decodeJwt } from "jose";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { AP2 } from "../../contracts/shopping/capabilities.ts";
import { pythonEnv, run } from "../../scripts/tools.ts";
import { connect } from "../../src/client/index.ts";
import { agentFor, payWith, readyCheckout } from "../support/agent.ts";
import { newKey, publicHalf } from "../support/keys.ts";
import { startReceiver } from "../support/receiver.ts";
import { startStore } from "../support/store.ts";

const PINS = ["http-message-signatures==3.0.0", "requests==2.32.5", "sd-jwt==0.10.4", "rfc8785==0.1.4"];
const request = readyCheckout({ buyer: { email: "zoe@example.com", first_name: "Zoë 🙂" } });
let bin;
let store;
let receiver;
let storeKey;
beforeAll(async () => {
  bin = pythonEnv("signatures", PINS);
  const settings = { ap2: true, authenticate: ["cart"] };
  [store, receiver] = await Promise.all([startStore({ settings }), startReceiver()]);
  [storeKey] = (await agentFor(store).call("GET", "/.well-known/ucp")).keys;
});
afterAll(() => Promise.all([store?.stop(), receiver?.stop()]));

function python(command, input) {
  const peer = join(import.meta.dirname, "signatures_peer.py");
  return JSON.parse(run(join(bin, "python"), ["-W", "ignore", peer, command, JSON.stringify(input)]));
}

describe.each(["ES256", "Ed25519"])("with an %s key", (kind) => {
  const key = newKey(kind);

  test("the store accepts a request that Python signed, and refuses it once altered", async () => {
    const url = `${store.url}/carts?via=python`;
    const body = JSON.stringify(request);
    const unsigned = {
      "UCP-Agent": `profile="${receiver.profile({ keys: [publicHalf(key)] })}"`,
      "Idempotency-Key": crypto.randomUUID(),
      "Content-Type": "application/json",
    };
    const signed = python("sign", { key, url, headers: unsigned, body });
    const statusWith = async (headers) => (await fetch(url, { method: "POST", headers, body })).status;
    expect(await statusWith(signed)).toBe(201);
    expect(await statusWith({ ...signed, "Idempotency-Key": "another" })).toBe(401);
    expect(await statusWith(unsigned)).toBe(401);
  });

  test("Python accepts a request that the client signed, and refuses it once altered", async () => {
    let sent;
    const record = async (outgoing) => {
      sent = { url: outgoing.url, headers: Object.fromEntries(outgoing.headers), body: await outgoing.clone().text() };
      return fetch(outgoing);
    };
    const profile = receiver.profile({ keys: [publicHalf(key)] });
    await (await connect(store.url, { profile, signingKey: key, fetch: record })).createCart(request);
    const message = { key: publicHalf(key), ...sent };
    expect(python("verify", message)).toEqual(expect.arrayContaining(["@path", "idempotency-key", "content-digest"]));
    expect(() => python("verify", { ...message, url: `${sent.url}/x` })).toThrow(/InvalidSignature/);
  });
});

test("Python verifies the store's completion reply and its webhook", async () => {
  const agent = agentFor(store, { profile: receiver.profile({ webhooks: true }) });
  const path = `/checkout-sessions/${(await agent.createCheckout(request)).id}/complete`;
  const { status, headers, text } = await agent.send("POST", path, payWith());
  const [webhook] = await receiver.waitForWebhooks();
  for (const message of [
    { url: store.url + path, status, headers: Object.fromEntries(headers), body: text },
    { url: webhook.url, headers: webhook.headers, body: webhook.text },
  ]) {
    expect(python("verify", { key: storeKey, ...message })).toContain("content-digest");
    expect(() => python("verify", { key: storeKey, ...message, body: `${message.body} ` })).toThrow(/digest/i);
  }
});

test("Python verifies the store's AP2 signature, and mandates pass both ways", async () => {
  const key = newKey();
  const profile = receiver.profile({ also: [AP2], keys: [publicHalf(key)] });
  const client = await connect(store.url, { profile, signingKey: key });
  const checkout = await client.createCheckout(request);
  const audience = store.url;

  const mandate = await client.createMandate(checkout);
  const { nonce } = decodeJwt(mandate.split("~").at(-1));
  expect(python("read_mandate", { mandate, key: publicHalf(key), audience, nonce }).checkout).toEqual(checkout);

  const terms = { checkout, store_key: storeKey, key, audience };
  expect(() => python("make_mandate", { ...terms, checkout: { ...checkout, id: "x" } })).toThrow(/InvalidJWSSignature/);
  const ap2 = { checkout_mandate: python("make_mandate", terms) };
  expect((await client.completeCheckout({ id: checkout.id, ...payWith(), ap2 })).status).toBe("completed");
});
