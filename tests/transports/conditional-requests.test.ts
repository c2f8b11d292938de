import { afterAll, beforeAll, expect, test } from "vitest";
import { agentFor, line, payWith, readyCheckout } from "../support/agent.ts";
import { startReceiver } from "../support/receiver.ts";
import { startStore } from "../support/store.ts";

const SHOES = "tempo-runner-blue-9";
const withShoes = (quantity) => readyCheckout({ line_items: [line(SHOES, quantity)] });
const ifMatch = (tag, more = {}) => ({ headers: { "if-match": tag }, ...more });

let store, agent, receiver;

beforeAll(async () => {
  [store, receiver] = await Promise.all([startStore(), startReceiver()]);
  agent = agentFor(store);
});
afterAll(() => Promise.all([store?.stop(), receiver?.stop()]));

async function open(collection) {
  const { body, headers } = await agent.send("POST", collection, withShoes(1));
  return { path: `${collection}/${body.id}`, tag: headers.get("etag") };
}

test.each(["/carts", "/checkout-sessions"])(
  "of two updates to %s from one reading, the second is 412",
  async (kind) => {
    const { path, tag } = await open(kind);
    expect((await agent.send("GET", path)).headers.get("etag")).toBe(tag);
    const replies = await Promise.all([2, 3].map((count) => agent.send("PUT", path, withShoes(count), ifMatch(tag))));
    const [won, lost] = replies.toSorted((a, b) => a.status - b.status);
    expect([won.status, lost.status, lost.body.code]).toEqual([200, 412, "precondition_failed"]);
    expect((await agent.send("POST", `${path}/cancel`, undefined, ifMatch(tag))).status).toBe(412);
    const present = await agent.send("GET", path);
    expect([present.text, present.headers.get("etag")]).toEqual([won.text, won.headers.get("etag")]);
  },
);

test("a stale completion charges nothing, and a retry replays under the tag that it was first sent with", async () => {
  const { path, tag } = await open("/checkout-sessions");
  const fresh = (await agent.send("PUT", path, withShoes(2))).headers.get("etag");
  const key = crypto.randomUUID();
  const complete = (sent) => agent.send("POST", `${path}/complete`, payWith(), ifMatch(sent, { key }));
  expect((await complete(tag)).status).toBe(412);
  const [paid, again] = [await complete(fresh), await complete(fresh)];
  expect(paid.body.status).toBe("completed");
  expect([again.text, again.headers.get("etag")]).toEqual([paid.text, paid.headers.get("etag")]);
});

test("while a payment waits for the buyer, a stale update leaves it, and one of two fresh ones wins", async () => {
  const { path, tag } = await open("/checkout-sessions");
  const fresh = (await agent.send("POST", `${path}/complete`, payWith("escalate_token"))).headers.get("etag");
  expect((await agent.send("PUT", path, withShoes(2), ifMatch(tag))).status).toBe(412);
  expect((await agent.call("GET", path)).status).toBe("requires_escalation");
  const replies = await Promise.all([2, 3].map((count) => agent.send("PUT", path, withShoes(count), ifMatch(fresh))));
  expect(replies.map(({ status }) => status).sort()).toEqual([200, 412]);
});

test.each([
  ["*", 200],
  ["W/TAG", 200],
  ['"0", TAG', 200],
  ['"0"', 412],
  ["nonsense", 412],
])("If-Match: %s is %i", async (header, status) => {
  const { path, tag } = await open("/carts");
  expect((await agent.send("PUT", path, withShoes(2), ifMatch(header.replace("TAG", tag)))).status).toBe(status);
});

test("another platform's If-Match learns nothing of a checkout", async () => {
  const { path } = await open("/checkout-sessions");
  const stranger = agentFor(store, { profile: receiver.profile() });
  const { status, body, headers } = await stranger.send("PUT", path, withShoes(2), ifMatch('"0"'));
  expect([status, body.messages[0].code, headers.get("etag")]).toEqual([200, "not_found", null]);
});

test("a trailing slash is served, with no redirect", async () => {
  const { status, body } = await agent.send("POST", "/checkout-sessions/", readyCheckout());
  expect(status).toBe(201);
  expect((await agent.call("POST", `/checkout-sessions/${body.id}/complete/`, payWith())).status).toBe("completed");
  for (const path of ["/.well-known/ucp/", "/docs/"])
    expect((await fetch(store.url + path, { redirect: "manual" })).status).toBe(200);
});

test("a profile that cannot be used is named", async () => {
  for (const profile of [`${receiver.url}/nowhere`, receiver.serve({ not: "a profile" })])
    expect((await agentFor(store, { profile }).send("POST", "/carts", withShoes(1))).body.content).toContain(profile);
});
