import { randomBytes } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { awaitIndex } from "../../src/cli/merchant-client.ts";
import type { FakeStripe } from "../../tests/support/fake-stripe.ts";
import type { Merchant } from "./clients.ts";
import { FEED_ROWS, feedId } from "./feed.ts";
import type { FakeShop } from "./flaky-shop.ts";

export const CODE = "SCARCE";
/** How many of the shop's products are bought, and of the feed's. */
const SHOP_ITEMS = 10;
const FEED_ITEMS = 20;
/** The first of each sell out early, and come back whenever an order is canceled or returned. */
const SCARCE_ITEMS = 3;
/** The feed's items are spread over its file. */
const ROWS_APART = FEED_ROWS / FEED_ITEMS;
const CAPABILITIES = ["checkout", "order", "fulfillment", "discount", "catalog.search", "catalog.lookup"];
const RELEASE = "2026-08-25";

function scarce(purchases: number): number {
  return Math.ceil(purchases / 50);
}

function stockOf(index: number, purchases: number): number {
  return index < SCARCE_ITEMS ? scarce(purchases) : 1_000_000;
}

export function feedStock(row: number, purchases: number): number {
  return stockOf(row / ROWS_APART, purchases);
}

export interface Opening {
  /** Of each item that agents buy. */
  stock: Map<string, number>;
  /** Each platform's headers. */
  platforms: Record<string, string>[];
}

function profileOf(webhook_url: string): Record<string, unknown> {
  const entries = CAPABILITIES.map((name) => [
    `dev.ucp.shopping.${name}`,
    [{ version: RELEASE, ...(name === "order" && { config: { webhook_url } }) }],
  ]);
  return { ucp: { version: RELEASE, services: {}, payment_handlers: {}, capabilities: Object.fromEntries(entries) } };
}

export async function openStore(
  merchant: Merchant,
  { stripe, woo, feedUrl }: { stripe: FakeStripe; woo: FakeShop; feedUrl: string },
  receivers: { merchant: string; platforms: string[] },
  purchases: number,
): Promise<Opening> {
  const platforms = receivers.platforms.map((url) => ({ profile_url: `${url}/profile`, profile: profileOf(url) }));
  await merchant.replaceSettings({
    currency: "USD",
    shipping: [{ name: "Anywhere", rates: [{ type: "flat", id: "post", title: "Post", amount: 599 }] }],
    tax: { service: "stripe" },
    shop: { pricing: "tables" },
    feed: { url: feedUrl, replace: false },
    stripe: stripe.settings,
    webhook: { url: receivers.merchant, secret: `whsec_${randomBytes(24).toString("base64")}` },
    platforms,
  });
  await merchant.saveDiscount({
    id: CODE,
    title: "Scarce",
    code: CODE,
    type: "percentage",
    percent: 15,
    use_limit: scarce(purchases),
  });

  const opening: Opening = { stock: new Map(), platforms: [] };
  for (let index = 0; index < SHOP_ITEMS; index++) {
    const stock_quantity = stockOf(index, purchases);
    const regular_price = ((999 + index * 137) / 100).toFixed(2);
    const { id } = woo.shop.addProduct({ name: `Kettle ${index}`, regular_price, manage_stock: true, stock_quantity });
    opening.stock.set(String(id), stock_quantity);
  }
  for (let row = 0; row < FEED_ROWS; row += ROWS_APART) opening.stock.set(feedId(row), feedStock(row, purchases));
  woo.shop.add(woo.shop.taxes, { country: "US", state: "CA", rate: "7.25", name: "State", shipping: true });
  await merchant.connectShop({ connector: "woocommerce", url: woo.url, key: woo.key, secret: woo.secret });
  while ((await merchant.getShop()).running_sync || (await merchant.getFeedSource()).fetching) await sleep(50);
  const { last_fetch } = await merchant.getFeedSource();
  if (last_fetch?.result !== "imported") throw new Error(`The feed was not imported. ${last_fetch?.problem}`);
  await awaitIndex(merchant, () => {});
  for (const { profile_url } of platforms) {
    const { key } = await merchant.issueApiKey({ profile_url });
    opening.platforms.push({ "ucp-agent": `profile="${profile_url}"`, "x-api-key": key });
  }
  return opening;
}
