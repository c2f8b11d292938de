import { randomBytes } from "node:crypto";
import type { FakeStripe } from "../../tests/support/fake-stripe.ts";
import type { Merchant } from "./clients.ts";

export const ITEMS = 40;
export const CODE = "SCARCE";
/** These first items sell out early, and come back whenever an order is canceled or returned. */
const SCARCE_ITEMS = 6;
const CAPABILITIES = ["checkout", "order", "fulfillment", "discount", "catalog.search", "catalog.lookup"];
const RELEASE = "2026-08-25";

export function itemId(index: number): string {
  return `item-${index}`;
}

export interface Opening {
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

export async function openShop(
  merchant: Merchant,
  stripe: FakeStripe,
  receivers: { merchant: string; platforms: string[] },
  purchases: number,
): Promise<Opening> {
  const platforms = receivers.platforms.map((url) => ({ profile_url: `${url}/profile`, profile: profileOf(url) }));
  await merchant.replaceSettings({
    currency: "USD",
    shipping: [{ name: "Anywhere", rates: [{ type: "flat", id: "post", title: "Post", amount: 599 }] }],
    tax: { rates: [{ country: "US", percent: 7.25 }] },
    stripe: stripe.settings,
    webhook: { url: receivers.merchant, secret: `whsec_${randomBytes(24).toString("base64")}` },
    platforms,
  });
  const few = Math.ceil(purchases / 50);
  await merchant.saveDiscount({
    id: CODE,
    title: "Scarce",
    code: CODE,
    type: "percentage",
    percent: 15,
    use_limit: few,
  });

  const opening: Opening = { stock: new Map(), platforms: [] };
  for (let index = 0; index < ITEMS; index++) {
    const id = itemId(index);
    const stock = index < SCARCE_ITEMS ? few : 1_000_000;
    await merchant.saveProduct({ id, title: `Kettle ${index}`, variants: [{ id, price: 999 + index * 137, stock }] });
    opening.stock.set(id, stock);
  }
  for (const { profile_url } of platforms) {
    const { key } = await merchant.issueApiKey({ profile_url });
    opening.platforms.push({ "ucp-agent": `profile="${profile_url}"`, "x-api-key": key });
  }
  return opening;
}
