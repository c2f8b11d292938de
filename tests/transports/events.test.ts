import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { connect } from "../../src/client/index.ts";
import { agentFor, line, payWith, readyCheckout } from "../support/agent.ts";
import { newKey, publicHalf } from "../support/keys.ts";
import { expectOfficial } from "../support/official.ts";
import { startReceiver } from "../support/receiver.ts";
import { startStore } from "../support/store.ts";

const signingKey = newKey();
const line_items = [line("kettle-1", 2)];
let store;
let receiver;
let profile;
let agent;
beforeAll(async () => {
  const products = [{ id: "kettle", title: "Kettle", variants: [{ id: "kettle-1", price: 3000 }] }];
  [store, receiver] = await Promise.all([startStore({ products }), startReceiver()]);
  profile = receiver.profile({ keys: [publicHalf(signingKey)] });
  agent = agentFor(store, { profile });
});
afterAll(() => Promise.all([store?.stop(), receiver?.stop()]));

const newOrder = async () => agent.getOrder((await agent.buy({ line_items })).order.id);
const shipOne = ({ id, line_items }) =>
  store.merchant.shipOrder({ id, line_items: [{ id: line_items[0].id, quantity: 1 }] });
const historyOf = ({ fulfillment }) => (fulfillment.events ?? []).map(({ type }) => type).join();
const WHOLE_LIFE = ["", "shipped", "shipped,shipped", expect.stringMatching(/delivered$/)];

/** Reads server-sent events with none of the client's code. A ping is `{}`. */
async function openStream(path, headers = {}) {
  const cut = new AbortController();
  const response = await fetch(store.url + path, {
    headers: { "UCP-Agent": `profile="${profile}"`, ...headers },
    signal: cut.signal,
  });
  async function* frames() {
    let buffer = "";
    for await (const text of response.body.pipeThrough(new TextDecoderStream())) {
      const blocks = (buffer + text).split("\n\n");
      buffer = blocks.pop();
      for (const block of blocks) {
        const fields = Object.fromEntries([...block.matchAll(/^(\w+): ?(.*)$/gm)].map((match) => match.slice(1)));
        yield fields.data ? { ...fields, data: JSON.parse(fields.data) } : {};
      }
    }
  }
  const all = frames();
  async function* events() {
    for await (const frame of all) if (frame.data) yield frame;
  }
  return { response, frames: all, events: events(), cut: () => cut.abort() };
}

test("a stream that is cut and resumed gives each event exactly once, and ends at the final state", async () => {
  const order = await newOrder();
  const path = `/orders/${order.id}/events`;
  const first = await openStream(path);
  expect(first.response.headers.get("content-type")).toMatch(/^text\/event-stream/);
  const seen = [(await first.events.next()).value];
  expect(seen[0].data).toEqual(order);
  first.cut();

  await shipOne(order);
  await shipOne(order);
  const second = await openStream(path, { "Last-Event-ID": seen[0].id });
  seen.push((await second.events.next()).value, (await second.events.next()).value);
  await store.merchant.deliverOrder({ id: order.id });
  seen.push(...(await Array.fromAsync(second.events)));

  const end = seen.pop();
  const ids = seen.map(({ id }) => Number(id));
  expect(seen.map(({ data }) => historyOf(data))).toEqual(WHOLE_LIFE);
  expect(ids).toEqual([...new Set(ids)].sort((a, b) => a - b));
  expect(end).toMatchObject({ event: "done", data: { final: true, last_event_id: ids.at(-1) } });
  for (const { data } of seen) expectOfficial(agent.release, "order", data);

  const caughtUp = await openStream(path, { "Last-Event-ID": String(ids.at(-1)) });
  expect(await Array.fromAsync(caughtUp.events)).toEqual([end]);
});

test("a quiet stream sends pings", async () => {
  const { frames, cut } = await openStream(`/orders/${(await newOrder()).id}/events`);
  while (!(await frames.next()).value.data);
  expect((await frames.next()).value).toEqual({});
  cut();
});

test("a Last-Event-ID that is no id is refused", async () => {
  const path = `/orders/${(await newOrder()).id}/events`;
  const reply = await agent.send("GET", path, undefined, { headers: { "Last-Event-ID": "1; drop" } });
  expect([reply.status, reply.body.code]).toEqual([400, "invalid_request"]);
});

test("an older release's agent gets its events in that release", async () => {
  const older = agentFor(store, { release: "2026-04-08" });
  const { id } = await older.createCheckout();
  const canceled = await older.cancelCheckout(id);
  const stream = await openStream(`/checkout-sessions/${id}/events`, { "UCP-Agent": `profile="${older.profileUrl}"` });
  expect((await Array.fromAsync(stream.events))[0].data).toEqual(canceled);
});

describe.each(["rest", "rpc"])("the client over %s", (transport) => {
  const clientWith = (options) => connect(store.url, { profile, transport, ...options });

  test("follows a pending payment to its end", async () => {
    const client = await clientWith({ signingKey });
    const { id } = await client.createCheckout(readyCheckout({ line_items }));
    const statuses = [];
    for await (const { status } of client.watchCheckout({ id })) {
      if (statuses.push(status) === 1) await client.completeCheckout({ id, ...payWith("pending_token") });
    }
    expect(statuses).toEqual(["ready_for_complete", "complete_in_progress", "completed"]);
  });

  test("misses and repeats nothing when the store is killed in mid-stream", async () => {
    const order = await newOrder();
    const steps = [
      () => shipOne(order),
      () => store.restart().then(() => shipOne(order)),
      () => store.merchant.deliverOrder({ id: order.id }),
    ];
    const seen = [];
    for await (const state of (await clientWith({ signingKey })).watchOrder({ id: order.id })) {
      seen.push(historyOf(state));
      await steps.shift()?.();
    }
    expect(seen).toEqual(WHOLE_LIFE);
  });

  test("is turned away from a stream wherever it would be from a read", async () => {
    const owner = await clientWith({ signingKey });
    const { id } = await owner.createCheckout(readyCheckout({ line_items }));
    const { order } = await owner.completeCheckout({ id, ...payWith() });
    const refusalsOf = (client) =>
      Promise.all(
        [client.watchCheckout({ id }), client.watchOrder({ id: order.id })].map((updates) =>
          updates.next().catch(({ code }) => code),
        ),
      );
    const both = (code) => [code, code];
    expect(await refusalsOf(await clientWith({ profile: receiver.profile() }))).toEqual(both("not_found"));
    expect(await refusalsOf(await clientWith({ signingKey: newKey("ES256", signingKey.kid) }))).toEqual(
      both("signature_invalid"),
    );
    expect(await refusalsOf(await clientWith({}))).toEqual(both("not_found"));
  });

  test("hears nothing more once its API key is revoked", async () => {
    const { id: keyId, key } = await store.merchant.issueApiKey({ profile_url: profile });
    const order = await newOrder();
    const updates = (await clientWith({ apiKey: key })).watchOrder({ id: order.id });
    await updates.next();
    await store.merchant.revokeApiKey({ id: keyId });
    await shipOne(order);
    await expect(updates.next()).rejects.toMatchObject({ code: "unauthorized" });
  });
});
