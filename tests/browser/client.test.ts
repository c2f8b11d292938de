import { afterAll, beforeAll, expect, test } from "vitest";
import { bundleWith, PURCHASED, planFor, WAYS } from "../client/purchase-setup.ts";
import { startBrowser } from "../support/browser.ts";
import { startReceiver } from "../support/receiver.ts";
import { startStore } from "../support/store.ts";

let store;
let receiver;
let browser;
beforeAll(async () => {
  [store, receiver, browser] = await Promise.all([
    startStore({ settings: { ap2: true } }),
    startReceiver(),
    startBrowser(),
  ]);
});
afterAll(() => Promise.all([store?.stop(), receiver?.stop(), browser?.stop()]));

test.each(WAYS)("from a page of another origin the client buys over %s, signing with %s", async (transport, kind) => {
  const { page, outside, errors } = await browser.newTab();
  // While it routes requests, Playwright answers CORS preflights itself. The store must answer them here.
  await page.context().unrouteAll();
  await page.goto(receiver.serve((response) => response.writeHead(200, { "content-type": "text/html" }).end("<p>")));
  await page.evaluate(`(() => { ${await bundleWith("globalThis.purchase = purchase;")} })()`);
  const plan = JSON.stringify(planFor(store, receiver, transport, kind));
  expect(await page.evaluate(`purchase(${plan})`)).toEqual(PURCHASED);
  expect([...outside, ...errors]).toEqual([]);
});
