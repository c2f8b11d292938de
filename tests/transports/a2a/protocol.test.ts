import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { signMandate } from "../../../src/client/mandate.ts";
import { generateSigningKey, publicKeyOf } from "../../../src/protocol/keys.ts";
import { codesOf, instrument, readyCheckout } from "../../support/agent.ts";
import { expectOfficial, RELEASES } from "../../support/official.ts";
import { startReceiver } from "../../support/receiver.ts";
import { type Store, startStore } from "../../support/store.ts";
import { PAYMENT, shopperFor } from "./shopper.ts";

const [RELEASE] = RELEASES;
const EXTENSION = `https://ucp.dev/${RELEASE}/specification/reference`;

let store: Store;
let receiver: Awaited<ReturnType<typeof startReceiver>>;
beforeAll(async () => {
  [store, receiver] = await Promise.all([startStore(), startReceiver()]);
});
afterEach(() => store.configure({ authenticate: undefined, ap2: false }));
afterAll(() => Promise.all([store?.stop(), receiver?.stop()]));

const rpc = (method, params) => ({ jsonrpc: "2.0", id: 7, method, params });
const sending = (parts, changes = {}) =>
  rpc("message/send", {
    message: { kind: "message", role: "user", messageId: crypto.randomUUID(), parts, ...changes },
  });
const data = (fields) => ({ kind: "data", data: fields });
const hello = [{ kind: "text", text: "hello" }];
const create = { action: "create_checkout", ...readyCheckout() };
const pay = { action: "complete_checkout", [PAYMENT]: { instruments: [instrument()] } };

async function post(call, headers = {}) {
  const response = await fetch(`${store.url}/a2a`, {
    method: "POST",
    headers: {
      "content-type": "application/json",
      "ucp-agent": `profile="${store.url}/sandbox/agents/${RELEASE}.json"`,
      ...headers,
    },
    body: typeof call === "string" ? call : JSON.stringify(call),
  });
  const reply = expectOfficial(RELEASE, "transports/jsonrpc.json", await response.json());
  return { status: response.status, headers: response.headers, ...reply };
}

test("the profile leads to a card that declares UCP for both generations of client", async () => {
  const { ucp } = await (await fetch(`${store.url}/.well-known/ucp`)).json();
  const { endpoint } = ucp.services["dev.ucp.shopping"].find(({ transport }) => transport === "a2a");
  const card = await (await fetch(endpoint)).json();
  expectOfficial(RELEASE, "transports/a2a_message.json#/$defs/agent_card", card.capabilities);
  expect(card.capabilities.extensions[0]).toMatchObject({ uri: EXTENSION, params: { capabilities: ucp.capabilities } });
  expect(card.capabilities.extensions).toHaveLength(RELEASES.length);
  expect([card.url, ...card.supportedInterfaces.map(({ url }) => url)]).toEqual(Array(3).fill(`${store.url}/a2a`));
});

test("a message in the form that UCP's binding shows is answered, and the extension confirmed", async () => {
  const parts = [{ type: "data", data: { action: "add_to_checkout", product_id: "oat-cookies-12", quantity: 1 } }];
  const call = sending(parts, { contextId: "chosen-by-the-client" });
  expectOfficial(RELEASE, "transports/a2a_message.json#/$defs/message_request", call);
  const { result, headers } = await post(call, { "X-A2A-Extensions": `https://other.example/x, ${EXTENSION}` });
  expect(result).toMatchObject({ contextId: "chosen-by-the-client", role: "agent", extensions: [EXTENSION] });
  expect(result.parts[1].data["a2a.ucp.checkout"].line_items).toHaveLength(1);
  expect(headers.get("X-A2A-Extensions")).toBe(EXTENSION);
});

test.each([
  ["text that is not JSON", "{", -32700, /JSON/],
  ["a batch", [sending(hello)], -32600, /one JSON-RPC/],
  ["an unknown method", rpc("message/shout", {}), -32601, /method/i],
  ["no message", rpc("SendMessage", {}), -32602, /message/],
  ["no messageId", rpc("SendMessage", { message: { parts: [{ text: "hi" }] } }), -32602, /messageId/],
  ["no parts", sending([]), -32602, /action/],
  ["a part that is no object", sending(["hello"]), -32602, /parts\[0\]/],
  ["a text part without text", sending([{ kind: "text", text: 5 }]), -32602, /parts\[0\]/],
  ["a data part that is a list", sending([data([1])]), -32602, /parts\[0\]/],
  ["a file", sending([{ kind: "file", file: { uri: "https://files.example/a.png" } }]), -32005, /no files/],
  ["a file part without a file", sending([{ kind: "file" }]), -32005, /no files/],
  ["a file's bytes", rpc("SendMessage", { message: { messageId: "1", parts: [{ raw: "AAAA" }] } }), -32005, /no files/],
  ["an unknown action", sending([data({ action: "constructor" })]), -32602, /add_to_checkout/],
  ["two actions", sending([data({ action: "get_cart" }), data({ action: "get_order" })]), -32602, /one action/],
  [
    "a quantity of 0",
    sending([data({ action: "add_to_checkout", product_id: "x", quantity: 0 })]),
    -32602,
    /\$\.quantity/,
  ],
  ["a wrong field", sending([data({ action: "set_buyer", buyer: { email: 5 } })]), -32602, /\$\.buyer\.email/],
  ["a payment with no checkout", sending([data(pay)]), -32602, /no checkout/],
  ["a contextId without end", sending(hello, { contextId: "c".repeat(300) }), -32602, /contextId/],
  ["extensions that are no list", sending(hello, { extensions: 5 }), -32602, /extensions/],
  ["a taskId", sending(hello, { taskId: "t" }), -32001, /task/i],
  ["a task in 0.3", rpc("tasks/get", { id: "t" }), -32001, /task/i],
  ["a task in 1.0", rpc("GetTask", { id: "t" }), -32001, /task/i],
  ["a stream in 0.3", { ...sending(hello), method: "message/stream" }, -32004, /stream/i],
  ["a stream in 1.0", { ...sending(hello), method: "SendStreamingMessage" }, -32004, /support/i],
])("%s gets a JSON-RPC error that says what is wrong", async (_case, call, code, wording) => {
  const { error } = await post(call);
  expect(error).toMatchObject({ code, message: expect.stringMatching(wording) });
  expect(JSON.stringify(error)).not.toContain("success_token");
});

test("an A2A version that the store lacks is refused", async () => {
  expect((await post(sending(hello), { "A2A-Version": "2.0" })).error.code).toBe(-32009);
});

describe("the access rules of REST hold", () => {
  test("a message needs a profile that can be read", async () => {
    expect(await post(sending(hello), { "ucp-agent": "" })).toMatchObject({
      status: 400,
      id: 7,
      error: { data: { code: "invalid_profile_url" } },
    });
    const unreachable = await post(
      { ...sending(hello), method: "SendMessage" },
      { "ucp-agent": `profile="${receiver.url}/none"` },
    );
    expect(unreachable).toMatchObject({ status: 424, error: { data: [{ reason: "PROFILE_UNREACHABLE" }] } });
  });

  test("a closed catalog is closed to words too, whatever the agent negotiated", async () => {
    await store.configure({ authenticate: ["catalog"] });
    for (const profile of [receiver.profile(), receiver.profile({ capabilities: ["checkout"] })]) {
      const shopper = await shopperFor(store, { profile });
      const { text } = await shopper.say("show me cookies").catch(() => ({ text: "" }));
      expect(text).not.toContain("Cookies");
      expect(shopper.wire[0].status).toBe(401);
      expect(
        (await shopper.say({ action: "add_to_checkout", product_id: "oat-cookies-12" })).checkout.line_items,
      ).toHaveLength(1);
    }
  });

  test("a signed agent pays where authentication is needed, and a signature by another key is refused", async () => {
    await store.configure({ authenticate: ["completion"] });
    const signingKey = await generateSigningKey();
    const profile = receiver.profile({ keys: [publicKeyOf(signingKey)] });
    const shopper = await shopperFor(store, { profile, signingKey });
    await shopper.say(create);
    expect((await shopper.say(pay)).checkout.status).toBe("completed");
    const other = await shopperFor(store, {
      profile,
      signingKey: { ...(await generateSigningKey()), kid: signingKey.kid },
    });
    await expect(other.say("hello")).rejects.toThrow();
    expect(other.wire[0]).toMatchObject({ status: 401, reply: { error: { data: [{ reason: "SIGNATURE_INVALID" }] } } });
  });

  test("only an authenticated agent pays, and its conversation is closed to an unauthenticated namesake", async () => {
    await store.configure({ authenticate: ["completion", "order"] });
    const profile = receiver.profile();
    const stranger = await shopperFor(store, { profile });
    expect((await stranger.say(create)).checkout.status).toBe("requires_escalation");
    expect((await stranger.say(pay)).checkout.status).toBe("requires_escalation");

    const { key } = await store.merchant.issueApiKey({ profile_url: profile });
    const known = await shopperFor(store, { profile, headers: { "X-API-Key": key } });
    await known.say(create);
    expect((await known.send("pay", pay)).checkout.status).toBe("completed");
    stranger.contextId = known.contextId;
    expect((await stranger.say("check out")).checkout).toBeUndefined();
    await expect(stranger.send("pay", pay)).rejects.toThrow();
  });
});

test.each(["1.0", "0.3"])("with AP2 negotiated, an A2A %s completion needs the buyer's mandate", async (a2a) => {
  await store.configure({ ap2: true });
  const issuerKey = await generateSigningKey();
  const profile = receiver.profile({ also: ["dev.ucp.common.payment.ap2_mandate"], keys: [publicKeyOf(issuerKey)] });
  const shopper = await shopperFor(store, { a2a, profile });
  await shopper.say(create);
  expect(codesOf((await shopper.say(pay)).checkout)).toContain("mandate_required");
  const { checkout } = await shopper.say("check out");
  const checkout_mandate = await signMandate(checkout, { issuerKey, issuer: profile, audience: store.url });
  const paid = await shopper.say(
    { action: "complete_checkout" },
    { [PAYMENT]: instrument(), ap2: { checkout_mandate } },
  );
  expect((await store.merchant.getMerchantOrder({ id: paid.checkout.order.id })).mandate).toBe(checkout_mandate);
});
