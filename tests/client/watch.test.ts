import { expect, test, vi } from "vitest";
import { drop, refuse, scripted, ucp } from "./scripted-store.ts";

const event = (id) => `event: message\nid: ${id}\ndata: ${JSON.stringify({ ucp, label: `v${id}` })}\n\n`;
const end = (final, id) => `event: done\ndata: ${JSON.stringify({ final, last_event_id: id })}\n\n`;
const headers = { "Content-Type": "text/event-stream" };
const sending = (text) => () => new Response(text, { headers });

/** Sends `text`, and then neither more nor an end. */
const stalling = (text) => () => {
  const start = (controller) => controller.enqueue(new TextEncoder().encode(text));
  return new Response(new ReadableStream({ start }), { headers });
};

const labelsOf = async (updates) => (await Array.fromAsync(updates)).map(({ label }) => label);
const sent = (requests, name) => requests.map((request) => request.headers.get(name));

test.each([
  ["a clean cut", sending(event(1))],
  ["a cut in the middle of an event", sending(event(1) + event(2).slice(0, 30))],
  ["the end of the stream's lifetime", sending(event(1) + end(false, 1))],
  ["silence", stalling(event(1))],
])("after %s it resumes from the last whole event, with fresh credentials", async (_name, first) => {
  let issued = 0;
  const { store, requests } = await scripted([first, sending(event(2) + end(true, 2))], {
    apiKey: () => `key-${++issued}`,
  });
  expect(await labelsOf(store.watchOrder({ id: "o" }, { silence: 1000 }))).toEqual(["v1", "v2"]);
  expect(sent(requests, "last-event-id")).toEqual([null, "1"]);
  expect(sent(requests, "x-api-key")).toEqual(["key-1", "key-2"]);
  expect(requests[0].signal.aborted).toBe(true);
});

test("pings keep a quiet stream open", async () => {
  const chunks = [...Array(30).fill(": \n\n"), event(1) + end(true, 1)];
  const pull = async (controller) => {
    await new Promise((resolve) => setTimeout(resolve, 50));
    if (chunks.length > 0) controller.enqueue(new TextEncoder().encode(chunks.shift()));
  };
  const { store, requests } = await scripted([() => new Response(new ReadableStream({ pull }), { headers })]);
  expect(await labelsOf(store.watchOrder({ id: "o" }, { silence: 1000 }))).toEqual(["v1"]);
  expect(requests).toHaveLength(1);
}, 30_000);

test("a slow consumer is not taken for silence", async () => {
  const { store, requests } = await scripted([stalling(event(1) + event(2) + end(true, 2))]);
  const updates = store.watchOrder({ id: "o" }, { silence: 500 });
  await updates.next();
  await new Promise((resolve) => setTimeout(resolve, 700));
  expect(await labelsOf(updates)).toEqual(["v2"]);
  expect(requests).toHaveLength(1);
});

test("it waits out an outage, and stops at a refusal", async () => {
  const outage = `event: error\ndata: ${JSON.stringify({ defined: true, code: "unavailable", status: 503, message: "Busy." })}\n\n`;
  const { store, requests } = await scripted([drop, sending(event(8) + outage), refuse(401, "unauthorized")]);
  const updates = store.watchOrder({ id: "o" }, { lastEventId: "7" });
  expect(structuredClone((await updates.next()).value).label).toBe("v8");
  expect(updates.lastEventId).toBe("8");
  await expect(updates.next()).rejects.toMatchObject({ name: "StoreError", code: "unauthorized" });
  expect(sent(requests, "last-event-id")).toEqual(["7", "7", "8"]);
});

test("a store that keeps ending the stream with nothing to say is asked less and less often", async (context) => {
  const { store, requests } = await scripted([sending(end(false, 1))]);
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "Date"] });
  context.onTestFinished(vi.useRealTimers);
  const outcome = labelsOf(store.watchOrder({ id: "o" }, { timeout: 10_000 })).catch(({ code }) => code);
  for (let step = 0; step < 100; step++) {
    await new Promise(setImmediate);
    await vi.advanceTimersByTimeAsync(100);
  }
  expect(await outcome).toBe("timeout");
  expect(requests.length).toBeGreaterThan(3);
  expect(requests.length).toBeLessThan(9);
});

test("leaving the loop, an abort and a timeout each close the connection", async () => {
  const { store, requests } = await scripted([stalling(event(1))]);
  for await (const _order of store.watchOrder({ id: "o" })) break;

  const controller = new AbortController();
  const updates = store.watchOrder({ id: "o" }, { signal: controller.signal });
  await updates.next();
  const waiting = updates.next();
  controller.abort();
  await expect(waiting).rejects.toMatchObject({ name: "AbortError" });

  await expect(labelsOf(store.watchOrder({ id: "o" }, { timeout: 300 }))).rejects.toMatchObject({ code: "timeout" });
  expect(requests.map(({ signal }) => signal.aborted)).toEqual([true, true, true]);
});

test("a store that has no event streams is not asked twice", async () => {
  const { store } = await scripted([() => Response.json({ ucp })]);
  await expect(store.watchOrder({ id: "o" }).next()).rejects.toThrow(/not an event stream/);
});
