import { createORPCClient, isDefinedError, safe } from "@orpc/client";
import { RPCLink } from "@orpc/client/fetch";
import { BatchLinkPlugin } from "@orpc/client/plugins";
import { afterAll, beforeAll, expect, test } from "vitest";
import { MAX_BATCH_CALLS } from "../../contracts/limits.ts";
import { connect, unwrap } from "../../src/client/index.ts";
import { verifyResponse } from "../../src/protocol/signatures.ts";
import { agentFor, line, payWith, readyCheckout } from "../support/agent.ts";
import { newKey, publicHalf } from "../support/keys.ts";
import { startReceiver } from "../support/receiver.ts";
import { startStore } from "../support/store.ts";

let store;
let receiver;
let rest;
beforeAll(async () => {
  [store, receiver] = await Promise.all([startStore(), startReceiver()]);
  rest = agentFor(store);
});
afterAll(() => Promise.all([store?.stop(), receiver?.stop()]));

const cart = (quantity = 1) => ({ line_items: [line("tempo-runner-blue-9", quantity)] });
const call = (name, json, headers) => ({ url: `${store.url}/rpc/${name}`, body: { json }, headers });

function post(path, body, headers = {}) {
  return fetch(`${store.url}/rpc/${path}`, {
    method: "POST",
    headers: { "UCP-Agent": `profile="${rest.profileUrl}"`, "Content-Type": "application/json", ...headers },
    body: typeof body === "string" ? body : JSON.stringify(body),
  });
}
const postBatch = (calls) => post("__batch__", calls, { "x-orpc-batch": "buffered" });
const batch = async (...calls) => (await postBatch(calls)).json();
const outcomesOf = (replies) => replies.map(({ status, body }) => body.json.code ?? status);

test("oRPC's own client, with its default batching, gets what REST gets and a defined error", async () => {
  const statuses = [];
  const client = createORPCClient(
    new RPCLink({
      url: `${store.url}/rpc`,
      headers: { "UCP-Agent": `profile="${rest.profileUrl}"` },
      plugins: [new BatchLinkPlugin({ groups: [{ condition: () => true, context: {} }] })],
      fetch: async (request) => {
        const response = await fetch(request);
        statuses.push(response.status);
        return response;
      },
    }),
  );
  const { id } = await rest.createCart(cart());
  const [read, profile, [error]] = await Promise.all([
    client.getCart({ id }),
    client.getProfile(),
    safe(client.createCart(cart(0))),
  ]);
  expect(statuses).toEqual([207]);
  expect(read).toEqual(await rest.getCart(id));
  expect(profile).toEqual(await rest.call("GET", "/.well-known/ucp"));
  expect(isDefinedError(error)).toBe(true);
  expect(error).toMatchObject({ code: "invalid_request", status: 400, data: { path: "$.line_items[0].quantity" } });
});

test("each call of a batch has its own key, which holds when the call is repeated alone", async () => {
  const key = (name) => ({ "Idempotency-Key": `batch-${name}` });
  const [a, b] = await batch(call("createCart", cart(), key("a")), call("createCart", cart(), key("b")));
  expect(a.body.json.id).not.toBe(b.body.json.id);
  expect(await (await post("createCart", { json: cart() }, key("a"))).json()).toEqual(a.body);

  const again = await batch(call("createCart", cart(2), key("a")), call("createCart", cart(), key("b")));
  expect(outcomesOf(again)).toEqual(["idempotency_conflict", 200]);
  expect(again[1].body).toEqual(b.body);
});

test("each call of a batch is authorized on its own", async () => {
  const foreign = await agentFor(store, { profile: receiver.profile() }).createCart(cart());
  const own = await rest.createCart(cart());
  await store.configure({ authenticate: ["checkout"] });
  const replies = await batch(
    call("getCart", { id: own.id }),
    call("getCart", { id: foreign.id }),
    call("createCheckout", readyCheckout()),
  ).finally(() => store.configure({ authenticate: [] }));
  expect(outcomesOf(replies)).toEqual([200, 200, "signature_missing"]);
  expect(replies[0].body.json.id).toBe(own.id);
  expect(replies[1].body.json.messages[0].code).toBe("not_found");
});

test("a call that cannot be batched fails alone", async () => {
  const replies = await batch(
    call("watchOrder", { id: "o" }),
    call("getCart", { id: "c" }, { "UCP-Agent": `profile="${receiver.profile()}"` }),
    call("constructor", {}),
    { url: `${store.url}/merchant/orders` },
    call("searchCatalog", { query: "shoes" }),
  );
  expect(outcomesOf(replies)).toEqual(["invalid_request", "invalid_request", "not_found", "not_found", 200]);
});

test("a batch is bounded, and the refusal names the bound", async () => {
  const calls = (count) => Array(count).fill(call("getCart", { id: "c" }));
  expect(await batch(...calls(MAX_BATCH_CALLS))).toHaveLength(MAX_BATCH_CALLS);
  const response = await postBatch(calls(MAX_BATCH_CALLS + 1));
  expect(response.status).toBe(400);
  expect((await response.json()).json).toMatchObject({
    code: "request_too_large",
    message: expect.stringContaining(String(MAX_BATCH_CALLS)),
  });
});

test("a batch's signature covers each call's operation, input and key", async () => {
  const signingKey = newKey();
  const profile = receiver.profile({ keys: [publicHalf(signingKey)] });
  const outcomeWith = async (from, to) => {
    const alter = async (request) => {
      if (request.method === "GET") return fetch(request);
      return fetch(new Request(request, { body: (await request.text()).replace(from, to) }));
    };
    const client = await connect(store.url, { profile, signingKey, transport: "rpc", fetch: alter });
    const calls = ["key-1", "key-2"].map((idempotencyKey) => client.createCart(cart(), { idempotencyKey }));
    return (await Promise.allSettled(calls)).map(({ value, reason }) => reason?.code ?? typeof unwrap(value).id);
  };
  expect(await outcomeWith("", "")).toEqual(["string", "string"]);
  for (const change of [
    ["createCart", "createCheckout"],
    ['"quantity":1', '"quantity":9'],
    ["key-2", "key-3"],
  ]) {
    expect(await outcomeWith(...change)).toEqual(["digest_mismatch", "digest_mismatch"]);
  }
});

test("a batch that holds a completion is signed by the store", async () => {
  const { id } = await rest.createCheckout();
  const response = await postBatch([call("completeCheckout", { id, ...payWith() }, { "Idempotency-Key": id })]);
  const body = await response.clone().bytes();
  const { keys } = await rest.call("GET", "/.well-known/ucp");
  await verifyResponse({ status: response.status, headers: response.headers, body }, keys, Date.now());
  expect((await response.json())[0].body.json.status).toBe("completed");
});

test("an older release is spoken here too", async () => {
  const profile = `${store.url}/sandbox/agents/2026-04-08.json`;
  const client = await connect(store.url, { profile, version: "2026-04-08", transport: "rpc" });
  const checkout = await client.createCheckout(readyCheckout());
  expect(checkout.ucp.version).toBe("2026-04-08");
  expect(checkout).toEqual(await agentFor(store, { release: "2026-04-08" }).getCheckout(checkout.id));
});

test.each([
  ["bad JSON", () => post("getCart", "{"), 400, "invalid_request"],
  ["a list outside a batch", () => post("getCart", []), 400, "invalid_request"],
  ["a batch that is no list", () => postBatch({}), 400, "invalid_request"],
  ["a batched call with no URL", () => postBatch([{ url: "x" }]), 400, "invalid_request"],
  ["deep nesting", () => post("getCart", `${"[".repeat(99)}${"]".repeat(99)}`), 400, "request_too_large"],
  ["an unknown operation", () => post("listOrders", {}), 404, "not_found"],
  ["a GET", () => fetch(`${store.url}/rpc/getProfile`), 405, "method_not_allowed"],
])("%s is refused in oRPC's shape", async (_name, send, status, code) => {
  const response = await send();
  expect([response.status, (await response.json()).json]).toMatchObject([status, { code, status, defined: true }]);
});

test("a refused completion does not echo its payment token", async () => {
  const response = await post("completeCheckout", { json: { id: 7, ...payWith("tok_private") } });
  expect(response.status).toBe(400);
  expect((await response.text()) + store.logs.join()).not.toContain("tok_private");
});
