import { convertV4MiniflareOptions, Miniflare } from "miniflare";
import { afterAll, beforeAll, expect, test } from "vitest";
import { LOOPBACK_GATE, loopbackGate } from "../../src/cli/local-runtime.ts";
import { startReceiver } from "../support/receiver.ts";
import { startStore } from "../support/store.ts";
import { purchase } from "./purchase.ts";
import { bundleWith, PURCHASED, planFor, WAYS } from "./purchase-setup.ts";

let store;
let receiver;
let worker;
beforeAll(async () => {
  [store, receiver] = await Promise.all([startStore({ settings: { ap2: true } }), startReceiver()]);
  const script = await bundleWith(
    "export default { fetch: async (request) => Response.json(await purchase(await request.json())) };",
  );
  const agent = { modules: true, script, compatibilityDate: "2026-12-01", outboundService: LOOPBACK_GATE };
  worker = new Miniflare(convertV4MiniflareOptions({ cf: false, workers: [agent, loopbackGate()] }));
});
afterAll(() => Promise.all([store?.stop(), receiver?.stop(), worker?.dispose()]));

test.each(WAYS)("in Node the client buys over %s, signing with %s", async (transport, kind) => {
  expect(await purchase(planFor(store, receiver, transport, kind))).toEqual(PURCHASED);
});

test.each(WAYS)("in a Worker the client buys over %s, signing with %s", async (transport, kind) => {
  const body = JSON.stringify(planFor(store, receiver, transport, kind));
  const response = await worker.dispatchFetch("http://localhost/", { method: "POST", body });
  expect(await response.text()).toBe(JSON.stringify(PURCHASED));
});
