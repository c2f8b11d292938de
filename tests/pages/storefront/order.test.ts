import { expect, test } from "vitest";
import { address, line } from "../../support/agent.ts";
import { item, openShop } from "../../support/shop.ts";
import { visit } from "./reader.ts";

const { store, merchant, agent, receiver } = await openShop({
  products: [item("mug", 1000), item("tea", 400)],
  settings: {
    tax: { rates: [{ country: address.address_country, percent: 10 }] },
    contact: { email: "help@shop.example", phone: "+44 (0)20 7946 0000" },
    policies: [
      { type: "return", text: "Within 30 days." },
      { type: "return", text: "Food stays with you.", products: ["tea"] },
    ],
  },
});
await store.configure({ webhook: { url: receiver.webhookUrl, secret: `whsec_${"A".repeat(32)}` } });

async function shipped(mugs = 2, tracking = {}) {
  const { order } = await agent.buy({ line_items: [line("mug", mugs), line("tea")] });
  await merchant.shipOrder({ id: order.id, ...tracking });
  const alerts = async () => (await merchant.listAlerts({})).items.filter(({ order_id }) => order_id === order.id);
  const requests = async () => (await merchant.getMerchantOrder({ id: order.id })).return_requests;
  return { id: order.id, link: order.permalink_url, page: await visit(order.permalink_url), alerts, requests };
}

test("a return request reaches the order, an alert and the webhook, and ends when the return is recorded", async () => {
  const { id, link, page, alerts, requests } = await shipped();
  expect(page.text).toMatch(/mug.*Within 30 days\..*tea.*Food stays with you\./);
  const sent = await page.press("Send request", { line: "li_1", "quantity.li_1": "2", reason: "<b>Chipped</b>" });
  expect(sent.text).toMatch(/has your return request.*Return requested.*2 × mug <b>Chipped<\/b>/);
  const request = { line_items: [{ id: "li_1", quantity: 2 }], reason: "<b>Chipped</b>", open: true };
  await receiver.waitForWebhooks(({ body }) => body.data?.id === id && body.data.return_requests?.[0].open);
  expect(await merchant.getMerchantOrder({ id })).toMatchObject({ refunded: 0, return_requests: [request] });
  expect(await alerts()).toMatchObject([{ kind: "return_requested", message: expect.not.stringContaining("Chipped") }]);

  const takeOne = () => merchant.returnOrderItems({ id, line_items: [{ id: "li_1", quantity: 1 }] });
  await takeOne();
  expect(await alerts()).toHaveLength(1);
  await takeOne();
  expect([await alerts(), await requests()]).toMatchObject([[], [{ open: false }]]);
  await expect
    .poll(async () => (await visit(link)).text, { timeout: 20_000 })
    .toMatch(/Total\$31\.40Refunded \(including \$2\.00 tax\)-\$22\.00Total after refunds\$9\.40/);

  await merchant.eraseBuyer({ order_id: id });
  expect(JSON.stringify(await requests())).not.toContain("Chipped");
});

test("a request is refused for a wrong link, too many units or a second click, and an order takes five", async () => {
  const { link, page, alerts } = await shipped(9);
  const wish = { intent: "return", line: "li_1", requests_shown: "0" };
  expect((await visit(`${link}x`, wish)).status).toBe(404);
  for (const typed of [{}, { line: "li_1", "quantity.li_1": "10" }, { line: "li_9" }]) {
    const refused = await page.press("Send request", { ...typed, reason: "Kept as typed" });
    expect([refused.status, refused.text]).toEqual([422, expect.stringContaining("Kept as typed")]);
  }
  expect((await visit(link, { ...wish, reason: "x".repeat(501) })).text).toContain("Shorten the reason");
  await Promise.all([visit(link, wish), visit(link, wish)]);
  expect(await alerts()).toHaveLength(1);
  for (let seen = 1; seen < 8; seen++) await visit(link, { ...wish, requests_shown: String(Math.min(seen, 5)) });
  expect(await alerts()).toHaveLength(5);
});

test("the page links a known carrier's tracking and the merchant's contact", async () => {
  const { page } = await shipped(1, { carrier: "USPS", tracking_number: "9400 1&2" });
  expect(page.html).toContain('href="https://tools.usps.com/go/TrackConfirmAction?tLabels=94001%262"');
  expect(page.html).toMatch(/href="mailto:help@shop\.example\?subject=Order%20.*href="tel:\+442079460000"/);
  expect((await shipped(1, { carrier: "A friend", tracking_number: "7" })).page.text).not.toContain("Track your");
});
