import { serializeDictionary } from "structured-headers";
import type { OrderNotice } from "../../contracts/merchant/orders.ts";
import type { Settings } from "../../contracts/merchant/settings.ts";
import type { Owner } from "../commerce/callers.ts";
import type { OrderRecord } from "../commerce/orders/order.ts";
import { merchantOrderView, orderView } from "../commerce/orders/views.ts";
import { registrationOf } from "./platform-name.ts";
import { enabledReleases, RELEASES } from "./releases/registry.ts";
import { safeFetch } from "./safe-fetch.ts";
import { isBlocked } from "./standing.ts";
import type { SigningKey } from "./store-config.ts";

const WEBHOOK_TIMEOUT_MS = 10_000;

export interface Sender {
  origin: string;
  settings: Settings;
}

/**
 * Registered headers may hold a secret, so they go only to the registered URL, and only for an order that the
 * platform proved to be its own. A blocked platform hears nothing.
 */
export function platformReceiver(
  owner: Owner,
  settings: Settings,
): { url: string; headers?: Record<string, string> | undefined } | undefined {
  const registration = registrationOf(settings, owner.platform);
  if (isBlocked(settings, owner.platform) || (registration?.webhook_url && owner.unverified)) return undefined;
  if (registration?.webhook_url) return { url: registration.webhook_url, headers: registration.webhook_headers };
  return owner.webhook_url === undefined ? undefined : { url: owner.webhook_url };
}

function seconds(time: number): string {
  return String(Math.floor(time / 1000));
}

/** Resolves to why the webhook did not arrive, or to nothing. */
async function post(storeOrigin: string, url: string, headers: HeadersInit, body: string): Promise<string | undefined> {
  const answer = await safeFetch({
    url,
    storeOrigin,
    method: "POST",
    headers,
    body,
    maxBytes: 0,
    timeoutMs: WEBHOOK_TIMEOUT_MS,
  });
  if ("failure" in answer) return `The receiver could not be called: ${answer.reason}.`;
  return answer.status >= 200 && answer.status <= 299 ? undefined : `The receiver answered ${answer.status}.`;
}

/**
 * Google's examples name a webhook after what is new in it. A refund that settles is nothing new, and under its own id
 * again would be dropped as a repeat, so it keeps the delivery's.
 */
function googleHeaders(
  id: string,
  order: OrderRecord,
  before: OrderRecord | undefined,
): { id: string; timestamp: string } {
  const news = before && (order.events[before.events.length] ?? order.adjustments[before.adjustments.length]);
  const timestamp = new Date(order.updated_at).toISOString().replace(/\.\d+/, "");
  return { id: order.revision === 1 ? order.id : (news?.id ?? id), timestamp };
}

/** Sends the whole order to its platform, in the release that the platform bought in. */
export async function sendPlatformWebhook(
  { origin, settings }: Sender,
  id: string,
  order: OrderRecord,
  key: SigningKey,
  previous: () => OrderRecord | undefined,
): Promise<string | undefined> {
  const receiver = platformReceiver(order.owner, settings);
  if (!receiver) return undefined;
  const release = RELEASES.find(({ version }) => version === order.owner.release) ?? enabledReleases(settings)[0];
  const url = URL.parse(receiver.url);
  if (!url || !release) return "The receiver's URL is not an absolute URL.";
  const body = JSON.stringify(
    release.webhookDown(orderView(order, origin), { id, occurredAt: new Date(order.updated_at).toISOString() }),
  );
  const headers = new Headers(receiver.headers);
  headers.set("Content-Type", "application/json");
  headers.set("UCP-Agent", serializeDictionary({ profile: `${origin}/.well-known/ucp` }));
  const asGoogle = registrationOf(settings, order.owner.platform)?.webhook_form === "google";
  const event = asGoogle ? googleHeaders(id, order, previous()) : { id, timestamp: seconds(order.updated_at) };
  headers.set("Webhook-Id", event.id);
  headers.set("Idempotency-Key", id);
  headers.set("Webhook-Timestamp", event.timestamp);
  await release.signWebhook({ method: "POST", url, headers, body }, key);
  return post(origin, url.href, headers, body);
}

export function orderNotice(order: OrderRecord, origin: string): OrderNotice {
  return {
    type: order.revision === 1 ? "order.created" : "order.updated",
    timestamp: new Date(order.updated_at).toISOString(),
    data: merchantOrderView(order, origin),
  };
}

/** Sends a notice to the merchant's own system, signed as Standard Webhooks says. */
export async function sendMerchantWebhook(
  { origin, settings: { webhook } }: Sender,
  id: string,
  body: string,
): Promise<string | undefined> {
  if (!webhook) return undefined;
  const now = new Date();
  const { Webhook } = await import("standardwebhooks");
  const headers = {
    "Content-Type": "application/json",
    "Webhook-Id": id,
    "Webhook-Timestamp": seconds(now.getTime()),
    "Webhook-Signature": new Webhook(webhook.secret).sign(id, now, body),
  };
  return post(origin, webhook.url, headers, body);
}
