import { afterAll, expect, test } from "vitest";
import { locations } from "../../pickup/places.ts";
import { buyer, line } from "../../support/agent.ts";
import { PHONE, seriousViolations, startBrowser } from "../../support/browser.ts";
import { item, openShop } from "../../support/shop.ts";

const { agent, merchant } = await openShop({ settings: { locations }, products: [item("mug", 1000)] });
const browser = await startBrowser();
afterAll(() => browser.stop());

test("choosing pickup and a location reprices the checkout in place, and the order names the place", async () => {
  const { continue_url } = await agent.createCheckout({ line_items: [line("mug")], buyer });
  const { page, errors } = await browser.newTab(PHONE);
  await page.goto(continue_url);
  await page.getByLabel("Pick up", { exact: true }).check();
  await page.getByLabel(/Night kiosk/).check();
  const pay = page.getByRole("button", { name: "Pay $10.00" });
  await pay.waitFor();
  expect(await seriousViolations(page)).toEqual([]);
  await pay.click();
  await page.getByRole("heading", { name: "Pickup at Night kiosk" }).waitFor();
  expect((await merchant.listOrders({})).items).toMatchObject([{ total: 1000, pickup: { location_id: "kiosk" } }]);
  expect([await seriousViolations(page), errors]).toEqual([[], []]);
});
