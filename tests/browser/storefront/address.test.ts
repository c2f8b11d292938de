import { afterAll, expect, test } from "vitest";
import { line } from "../../support/agent.ts";
import { PHONE, seriousViolations, startBrowser } from "../../support/browser.ts";
import { item, openShop } from "../../support/shop.ts";

const { agent } = await openShop({ products: [item("mug", 1000)] });
const browser = await startBrowser();
afterAll(() => browser.stop());

test("choosing a country changes the fields in place, and keeps what was typed", async () => {
  const { continue_url } = await agent.createCheckout({ line_items: [line("mug")] });
  const { page, errors } = await browser.newTab(PHONE);
  await page.goto(continue_url);
  await page.getByLabel("First name").fill("Aiko");
  await page.getByLabel("Country").selectOption("JP");
  await page.getByLabel("Prefecture").fill("Tokyo");
  expect(await page.getByLabel("First name").inputValue()).toBe("Aiko");
  expect([await seriousViolations(page), errors]).toEqual([[], []]);
});
