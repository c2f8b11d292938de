import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { profileCache } from "../../src/protocol/profile-cache.ts";
import { agentProfile } from "../support/receiver.ts";

const STORE = "https://shop.example";
const urlOf = (n) => `https://agent.example/${n}.json`;

beforeEach(() => void vi.useFakeTimers({ toFake: ["Date"] }));
afterEach(() => void vi.useRealTimers());

test("a flood of distinct URLs leaves 1,000 profiles, and the one in use among them", async () => {
  const cache = profileCache(async () => Response.json(agentProfile()));
  await cache.fetch(urlOf("regular"), STORE);
  for (let n = 0; n < 3000; n++) {
    await cache.fetch(urlOf(n), STORE);
    if (n % 500 === 0) cache.peek(urlOf("regular"));
  }
  expect(cache.size()).toBe(1000);
  expect(cache.peek(urlOf("regular"))).toBeDefined();
  expect(cache.peek(urlOf(0))).toBeUndefined();
});

test("a flood of the largest profiles is held to 4 MiB", async () => {
  const cache = profileCache(async () => new Response(JSON.stringify(agentProfile()).padEnd(256 * 1024)));
  for (let n = 0; n < 100; n++) await cache.fetch(urlOf(n), STORE);
  expect(cache.size()).toBeLessThanOrEqual(16);
});

test.each([
  ["no-store", 60],
  ["max-age=1", 60],
  ["public, max-age=600", 600],
  ["max-age=99999999999999999999999", 3600],
])("a profile served with %s is kept for %i seconds", async (directive, seconds) => {
  const cache = profileCache(async () => Response.json(agentProfile(), { headers: { "cache-control": directive } }));
  await cache.fetch(urlOf(1), STORE);
  vi.advanceTimersByTime(seconds * 1000 - 1);
  expect(cache.peek(urlOf(1))).toBeDefined();
  vi.advanceTimersByTime(2);
  expect(cache.peek(urlOf(1))).toBeUndefined();
});

test("a URL that keeps failing is left alone for ten seconds, and then tried again", async () => {
  const send = vi.fn(async () => new Response(null, { status: 500 }));
  const cache = profileCache(send);
  for (let n = 0; n < 10; n++) await expect(cache.fetch(urlOf(1), STORE)).rejects.toMatchObject({ status: 424 });
  expect(send).toHaveBeenCalledTimes(3);
  send.mockImplementation(async () => Response.json(agentProfile()));
  vi.advanceTimersByTime(10_001);
  expect((await cache.fetch(urlOf(1), STORE)).version).toBe("2026-08-25");
});
