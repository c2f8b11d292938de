import { afterEach, expect, test, vi } from "vitest";
import { signRequest } from "../../src/protocol/signatures.ts";
import { newKey, publicHalf } from "../support/keys.ts";
import { profileOf, scripted } from "./scripted-store.ts";

const [oldKey, nextKey] = [newKey(), newKey()];

afterEach(() => vi.useRealTimers());

async function webhook(key) {
  const headers = new Headers({ "Content-Type": "application/json", "Webhook-Id": "e", "Webhook-Timestamp": "1" });
  const body = JSON.stringify({ id: "o", checkout_id: "c" });
  const request = { method: "POST", url: new URL("https://agent.example/hooks"), headers, body };
  await signRequest(request, key);
  return new Request(request.url, request);
}

/** A client that connected while the store published the old key, which it has since replaced. */
async function afterRotation() {
  const discovery = vi.fn(() => profileOf({ keys: [publicHalf(nextKey)] }));
  discovery.mockReturnValueOnce(profileOf({ signing_keys: [publicHalf(oldKey)] }));
  return { discovery, ...(await scripted([], { discovery })) };
}

test("a burst of webhooks under a new key all verify, at the cost of one fetch", async () => {
  const { store, discovery } = await afterRotation();
  const requests = await Promise.all(Array.from({ length: 20 }, () => webhook(nextKey)));
  expect(await Promise.all(requests.map(store.verifyWebhook))).toHaveLength(20);
  expect(discovery).toHaveBeenCalledTimes(2);
});

test("a withdrawn key is trusted for five minutes at most", async () => {
  const { store } = await afterRotation();
  expect((await store.verifyWebhook(await webhook(oldKey))).order.id).toBe("o");
  vi.setSystemTime(Date.now() + 301_000);
  await expect(store.verifyWebhook(await webhook(oldKey))).rejects.toMatchObject({ code: "key_not_found" });
});
