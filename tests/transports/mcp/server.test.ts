import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { generateSigningKey, publicKeyOf } from "../../../src/protocol/keys.ts";
import { signRequest } from "../../../src/protocol/signatures.ts";
import { OPERATIONS, postMcp, rpc, toolCall } from "../../protocol/releases/connection.ts";
import { expectSigned } from "../../protocol/releases/wires.ts";
import { agentFor, line, payWith, readyCheckout } from "../../support/agent.ts";
import { startReceiver } from "../../support/receiver.ts";
import { startStore } from "../../support/store.ts";

const cart = { line_items: [line("oat-cookies-12")] };
const keyed = () => ({ "idempotency-key": crypto.randomUUID() });
const as = (profile) => ({ "ucp-agent": { profile } });

let store, receiver;

beforeAll(async () => {
  [store, receiver] = await Promise.all([startStore(), startReceiver()]);
});
afterAll(() => Promise.all([store?.stop(), receiver?.stop()]));

const call = (name, args, headers) => postMcp(store, toolCall(name, args), headers);
const replyTo = async (...request) => (await call(...request)).result.structuredContent;

describe("the server", () => {
  test("lists UCP's tools, each with its hints and schemas that stand alone", async () => {
    const { result, headers, text } = await postMcp(store, rpc("tools/list"));
    expect(headers["content-type"]).toContain("application/json");
    const tools = { ...OPERATIONS, ask_business: ["POST /ask", "ask"], list_buyer_orders: ["GET /orders", "order"] };
    expect(result.tools.map(({ name }) => name).sort()).toEqual(Object.keys(tools).sort());
    expect(text).not.toContain("$ref");
    for (const { name, annotations, inputSchema } of result.tools) {
      const [route, payload] = tools[name];
      const hasBody = !/^(cancel_|get_(cart|checkout|order))/.test(name);
      const names = ["meta", ...(route.includes("{id}") ? ["id"] : []), ...(hasBody ? [payload] : [])];
      expect(Object.keys(inputSchema.properties), name).toEqual(names);
      expect(annotations, name).toMatchObject({
        readOnlyHint: /^(get|search|lookup|ask|list)_/.test(name),
        destructiveHint: /^(complete|cancel)_/.test(name),
      });
    }
  });

  test.each(["2025-03-26", "2025-06-18", "2025-11-25"])("initializes in %s and opens no session", async (revision) => {
    const params = { protocolVersion: revision, capabilities: {}, clientInfo: { name: "test", version: "1" } };
    const { result, headers } = await postMcp(store, rpc("initialize", params));
    expect(result).toMatchObject({ protocolVersion: revision, instructions: expect.stringContaining("success_token") });
    expect(headers["mcp-session-id"]).toBeUndefined();
    expect((await postMcp(store, { jsonrpc: "2.0", method: "notifications/initialized" })).status).toBe(202);
  });

  test.each(["GET", "DELETE"])("answers %s with 405", async (method) => {
    const response = await fetch(`${store.url}/mcp`, { method });
    expect([response.status, response.headers.get("allow")]).toEqual([405, "POST"]);
  });

  test("gives a platform its result both as structure and as text", async () => {
    const { result } = await call("create_cart", { meta: as(receiver.profile()), cart });
    expect(JSON.parse(result.content[0].text)).toEqual(result.structuredContent);
  });

  test("answers each call of a batch on its own terms", async () => {
    const { id } = await replyTo("create_cart", { meta: as(receiver.profile()), cart });
    const batch = [toolCall("create_cart", { cart }), toolCall("get_cart", {}), toolCall("get_cart", { id })];
    const { status, text } = await postMcp(store, batch);
    const [made, refused, foreign] = batch.map((sent) => JSON.parse(text).find((reply) => reply.id === sent.id));
    expect(status).toBe(200);
    expect(made.result.structuredContent.line_items).toHaveLength(1);
    expect(refused.error.code).toBe(-32602);
    expect(foreign.result.structuredContent.messages[0].code).toBe("not_found");
  });

  test("takes a batch of 20 calls and refuses one of 21", async () => {
    const batchOf = (length) => Array.from({ length }, () => toolCall("get_cart", { id: "cart_none" }));
    expect(JSON.parse((await postMcp(store, batchOf(20))).text)).toHaveLength(20);
    const { status, text } = await postMcp(store, batchOf(21));
    expect([status, JSON.parse(text).error.data.code]).toEqual([400, "request_too_large"]);
  });
});

describe("the caller", () => {
  test("is the sandbox's agent when no profile is named, and sees the same cart over REST", async () => {
    const made = await replyTo("create_cart", { cart });
    expect(await agentFor(store).getCart(made.id)).toEqual(made);
  });

  test("may be named by the UCP-Agent header", async () => {
    const profile = receiver.profile({ release: "2026-04-08" });
    const made = await replyTo("create_cart", { cart }, { "ucp-agent": `profile="${profile}"` });
    expect(made.ucp.version).toBe("2026-04-08");
    expect(await replyTo("get_cart", { meta: as(profile), id: made.id })).toEqual(made);
  });

  test("is authenticated by a signature over the POST, which a changed body breaks", async () => {
    const key = await generateSigningKey();
    const profile = receiver.profile({ keys: [publicKeyOf(key)] });
    const body = JSON.stringify(toolCall("create_cart", { meta: as(profile), cart }));
    const headers = new Headers({ "content-type": "application/json", "ucp-agent": `profile="${profile}"` });
    await signRequest({ method: "POST", url: new URL(`${store.url}/mcp`), headers, body }, key);

    const { id } = (await postMcp(store, body, Object.fromEntries(headers))).result.structuredContent;
    expect((await call("get_cart", { meta: as(profile), id })).text).not.toContain("oat-cookies-12");
    expect(await postMcp(store, body.replace("cookies-12", "cookies-24"), Object.fromEntries(headers))).toMatchObject({
      status: 400,
      error: { code: -32600, data: { code: "digest_mismatch" } },
    });
  });

  test("cannot use one platform's API key under another's name", async () => {
    const [own, other] = [receiver.profile(), receiver.profile()];
    const { key } = await store.merchant.issueApiKey({ profile_url: own });
    const headers = { "x-api-key": key, "ucp-agent": `profile="${own}"` };
    expect((await call("create_cart", { meta: as(own), cart }, headers)).status).toBe(200);
    const { status, error } = await call("create_cart", { meta: as(other), cart }, headers);
    expect([400, 401, 403]).toContain(status);
    expect(error.data.content).not.toContain(key);
  });
});

describe("retries", () => {
  test("replay the first result under a new JSON-RPC id, and conflict on another payload", async () => {
    const meta = keyed();
    const first = await call("create_cart", { meta, cart });
    const again = await call("create_cart", { meta: { ...meta, trace: "second try" }, cart });
    expect(again.result.content).toEqual(first.result.content);
    expect(await call("create_cart", { meta, cart: { line_items: [line("oat-cookies-12", 2)] } })).toMatchObject({
      status: 409,
      error: { code: -32000, data: { code: "idempotency_conflict" } },
    });
  });

  test("a completion needs a key, charges nothing without one, and its reply and its order are signed", async () => {
    const { id } = await replyTo("create_checkout", { checkout: readyCheckout() });
    const { status, error } = await call("complete_checkout", { id, checkout: payWith() });
    expect([status, error.data.path]).toEqual([400, '$.meta["idempotency-key"]']);
    expect((await replyTo("get_checkout", { id })).status).toBe("ready_for_complete");

    const paid = await call("complete_checkout", { id, checkout: payWith() }, keyed());
    expect(paid.result.structuredContent.status).toBe("completed");
    const { keys } = await (await fetch(`${store.url}/.well-known/ucp`)).json();
    expectSigned(paid, { "@status": "200" }, keys);
    expectSigned(await call("get_order", { id: paid.result.structuredContent.order.id }), { "@status": "200" }, keys);
  });
});

describe("errors", () => {
  test.each([
    ["a profile that is no URL", () => ({ meta: as("nonsense"), cart }), 400, -32001, "invalid_profile_url"],
    ["a profile that is no string", () => ({ meta: as(7), cart }), 400, -32001, "invalid_profile_url"],
    ["a missing profile", () => ({ meta: as(`${receiver.url}/none`), cart }), 424, -32001, "profile_unreachable"],
    ["a malformed profile", () => ({ meta: as(receiver.serve([])), cart }), 422, -32001, "profile_malformed"],
    ["a payload that is no object", () => ({ cart: [] }), 400, -32602, "invalid_request"],
    ["no payload", () => ({}), 400, -32602, "invalid_request"],
    ["an endless key", () => ({ meta: { "idempotency-key": "k".repeat(5000) }, cart }), 400, -32602, "invalid_request"],
    ["an empty key", () => ({ meta: { "idempotency-key": "" }, cart }), 400, -32602, "invalid_request"],
  ])("%s has UCP's status and code", async (_what, args, status, code, name) => {
    const message = toolCall("create_cart", args());
    expect(await postMcp(store, message)).toMatchObject({
      status,
      id: message.id,
      error: { code, data: { code: name } },
    });
  });

  test.each([
    ["a body that is not JSON", "{", 400, -32700],
    ["a body that is not JSON-RPC", { hello: 1 }, 400, -32600],
    ["an unknown method", rpc("resources/burn"), 200, -32601],
    ["an unknown tool", toolCall("cancel_order", { id: "x" }), 200, -32602],
    ["a body past the limit", toolCall("get_cart", { id: "x".repeat(1_100_000) }), 413, -32000],
  ])("%s is a JSON-RPC error", async (_what, message, status, code) => {
    expect(await postMcp(store, message)).toMatchObject({ status, jsonrpc: "2.0", error: { code } });
  });

  test("a refused completion does not echo its credential", async () => {
    const [instrument] = payWith("tok_secret").payment.instruments;
    const checkout = { payment: { instruments: [{ ...instrument, id: 7 }] } };
    const { status, text } = await call("complete_checkout", { meta: keyed(), id: "chk_none", checkout });
    expect(status).toBe(400);
    expect(text + store.logs.join()).not.toContain("tok_secret");
  });

  test("a caller past the rate limit is told when to come back", async () => {
    const limited = await startStore({ rateLimit: 2 });
    onTestFinished(() => limited.stop());
    const message = toolCall("get_cart", { id: "cart_none" });
    const replies = await Promise.all(Array.from({ length: 8 }, () => postMcp(limited, message)));
    const { headers, error } = replies.find(({ status }) => status === 429);
    expect(error).toMatchObject({ code: -32000, data: { retry_after: Number(headers["retry-after"]) } });
  });
});

test("a live store wants a profile with every call, and names no test token", async () => {
  await store.restart({ TILLHOUSE_MODE: "live" });
  expect(await call("create_cart", { cart })).toMatchObject({
    status: 400,
    error: { code: -32001, data: { code: "invalid_profile_url" } },
  });
  const { result, text } = await postMcp(store, rpc("tools/list"));
  expect(result.tools[0].inputSchema.properties.meta.required).toEqual(["ucp-agent"]);
  expect(text).not.toContain("success_token");
});
