import { timingSafeEqual } from "hono/utils/buffer";
import * as v from "valibot";
import type { ShopNotice } from "../connector.ts";
import { type Api, listAll, ShopError, signatureOf } from "./api.ts";
import { mayHaveNews } from "./news.ts";
import { ORDER_KEY } from "./order-record.ts";
import { Meta, metaText, Whole } from "./values.ts";

/** A note to the customer may hold a tracking number, and does not count as a change of the order. */
const NOTE_TOPIC = "action.woocommerce_new_customer_note";
const TOPICS = [
  "product.created",
  "product.updated",
  "product.deleted",
  "product.restored",
  "order.updated",
  NOTE_TOPIC,
];

const Webhook = v.object({ id: Whole, topic: v.string(), delivery_url: v.string() });
const Batch = v.record(v.string(), v.array(v.object({ error: v.optional(v.object({ code: v.string() })) })));
const payload = <T>(schema: v.GenericSchema<unknown, T>) => v.pipe(v.string(), v.parseJson(), schema);
const Resource = payload(v.looseObject({ id: Whole, parent_id: v.optional(Whole, 0), meta_data: Meta }));
const Note = payload(v.object({ arg: v.object({ order_id: Whole }) }));

async function webhooksTo(api: Api, url: string): Promise<v.InferOutput<typeof Webhook>[]> {
  return (await listAll(api, "webhooks", Webhook)).filter(({ delivery_url }) => delivery_url === url);
}

async function change(api: Api, changes: object): Promise<{ done: true }> {
  const results = Object.values(await api.rest("POST", "webhooks/batch", Batch, {}, changes)).flat();
  const code = results.find(({ error }) => error)?.error?.code;
  if (!code) return { done: true };
  const message = `WooCommerce refused the store's webhooks (${code}). The keys must belong to an administrator or a shop manager.`;
  throw new ShopError({ failure: "refused", message });
}

/** A secret cannot be read back, and WooCommerce disables a webhook that keeps failing, so both are set again. */
export async function subscribe(api: Api, url: string, secret: string): Promise<{ done: true }> {
  const present = await webhooksTo(api, url);
  const kept = TOPICS.flatMap((topic) => present.find((webhook) => webhook.topic === topic) ?? []);
  const missing = TOPICS.filter((topic) => !kept.some((webhook) => webhook.topic === topic));
  const working = { status: "active", secret };
  return change(api, {
    create: missing.map((topic) => ({ name: `Tillhouse: ${topic}`, topic, delivery_url: url, ...working })),
    update: kept.map(({ id }) => ({ id, ...working })),
    delete: present.filter((webhook) => !kept.includes(webhook)).map(({ id }) => id),
  });
}

export async function unsubscribe(api: Api, url: string): Promise<{ done: true }> {
  return change(api, { delete: (await webhooksTo(api, url)).map(({ id }) => id) });
}

/** The signature covers the body alone, and no time. A replay is harmless, since a webhook only names what to read. */
export async function readWebhook(secret: string, headers: Headers, body: string): Promise<ShopNotice> {
  const signature = headers.get("x-wc-webhook-signature");
  // WooCommerce pings a new webhook with no signature, and wants 200.
  if (!signature && /^webhook_id=\d+$/.test(body)) return {};
  if (!signature || !(await timingSafeEqual(signature, signatureOf(body, secret))))
    return { rejected: "X-WC-Webhook-Signature does not match. Connect the shop again to renew its webhooks." };
  const topic = headers.get("x-wc-webhook-topic") ?? "";
  const note = topic === NOTE_TOPIC && v.safeParse(Note, body);
  if (note) return note.success ? { orders: [String(note.output.arg.order_id)] } : {};
  // For something deleted since, the payload is an error. Refusing it would count towards disabling the webhook.
  const resource = v.safeParse(Resource, body);
  if (!resource.success) return {};
  const { id, parent_id, meta_data } = resource.output;
  if (topic.startsWith("product.")) return { products: [String(parent_id || id)] };
  if (!topic.startsWith("order.") || !metaText(meta_data, ORDER_KEY)) return {};
  return { orders: mayHaveNews(resource.output) ? [String(id)] : [] };
}
