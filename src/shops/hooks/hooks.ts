import * as v from "valibot";
import { refusalForIssue } from "../../../contracts/issues.ts";
import { HOOK_NAMES } from "../../../contracts/merchant/shop/connection.ts";
import {
  HookRefusal,
  OrderReply,
  type OrderRequest,
  type OrderUpdate,
  PingReply,
  QuoteReply,
  type QuoteRequest,
  StockReply,
} from "../../../contracts/merchant/shop/hooks.ts";
import { ShopNews } from "../../../contracts/merchant/shop/news.ts";
import {
  type Connector,
  type ConnectorFactory,
  isFailure,
  type ShopAccess,
  type ShopFailure,
  type ShopNotice,
  type ShopOrders,
  type ShopResult,
} from "../connector.ts";

const SECRET = /^whsec_([A-Za-z0-9+/]{4}){8,}([A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?$/;
const ADDRESS_REFUSED: ShopFailure = { failure: "refused", message: "The system refused the buyer's address." };

/** `id` is the same on every attempt at one order or update. */
async function call<S extends v.GenericSchema>(
  { url, secret, send }: ShopAccess,
  path: string,
  request: object,
  Reply: S,
  id: string = `msg_${crypto.randomUUID()}`,
): ShopResult<{ reply: v.InferOutput<S> }> {
  const { Webhook } = await import("standardwebhooks");
  const [body, now] = [JSON.stringify(request), new Date()];
  const headers = {
    "Webhook-Id": id,
    "Webhook-Timestamp": String(Math.floor(now.getTime() / 1000)),
    "Webhook-Signature": new Webhook(secret).sign(id, now, body),
  };
  const answer = await send({ method: "POST", url: url + path, headers, body });
  if (isFailure(answer)) {
    const advice = `The hook ${path} refused the store's signature. Give the system the same secret, and check its clock.`;
    return answer.failure === "unauthorized" ? { ...answer, message: advice } : answer;
  }
  if (answer.status >= 400) {
    // Only a plain code is repeated, since an alert must hold nothing of the buyer.
    const code =
      v.is(HookRefusal, answer.json) && /^[a-z_]{1,40}$/.test(answer.json.code) ? answer.json.code : undefined;
    if (code === "address") return ADDRESS_REFUSED;
    return {
      failure: "refused",
      message: `The hook ${path} answered HTTP ${answer.status}${code ? ` (${code})` : ""}.`,
    };
  }
  const parsed = v.safeParse(Reply, answer.json ?? {});
  if (parsed.success) return { reply: parsed.output };
  const where = v.getDotPath(parsed.issues[0]) ?? "its top level";
  return { failure: "garbled", message: `The reply of the hook ${path} does not fit openapi-hooks.json at ${where}.` };
}

function quoting(access: ShopAccess): Connector["quote"] {
  return async ({ service: _name, shipping_amount: _ownRate, ...question }) => {
    const result = await call(access, "/quote", question satisfies QuoteRequest, QuoteReply);
    if (result === ADDRESS_REFUSED) return { declined: "address" };
    return isFailure(result) ? result : { answer: result.reply };
  };
}

function stockChecking(access: ShopAccess): Connector["checkStock"] {
  return async (items) => {
    const result = await call(access, "/stock", { items }, StockReply);
    if (isFailure(result)) return result;
    const wanted = new Map(items.map(({ variant_id, quantity }) => [variant_id, quantity]));
    return {
      short: result.reply.items.filter(({ variant_id, available }) => available < (wanted.get(variant_id) ?? 0)),
    };
  };
}

function ordering(access: ShopAccess): ShopOrders {
  return {
    async place({ order, agent, test }) {
      const result = await call(access, "/order", { order, agent, test } satisfies OrderRequest, OrderReply, order.id);
      return isFailure(result) ? result : result.reply;
    },
    async update(reference, update, { order }) {
      const request: OrderUpdate = { ...update, order_id: order.id, reference };
      const result = await call(access, "/order-update", request, v.unknown(), update.id);
      return isFailure(result) ? result : { done: true };
    },
  };
}

async function readNews(secret: string, headers: Headers, body: string): Promise<ShopNotice> {
  const { Webhook, WebhookVerificationError } = await import("standardwebhooks");
  let json: unknown;
  try {
    json = new Webhook(secret).verify(body, Object.fromEntries(headers));
  } catch (error) {
    if (!(error instanceof WebhookVerificationError)) return { invalid: "The body is not JSON." };
    return {
      rejected: `Sign it as a Standard Webhook, with the hooks' secret and the present time. ${error.message}.`,
    };
  }
  const parsed = v.safeParse(ShopNews, json);
  if (!parsed.success) {
    const { message, data } = refusalForIssue(parsed.issues[0]);
    return { invalid: message, path: data?.path };
  }
  // The header counts whole seconds, and this is the end of that second.
  const sentAt = new Date(Number.parseInt(headers.get("webhook-timestamp") ?? "", 10) * 1000 + 999).toISOString();
  return { news: { as_of: sentAt, ...parsed.output } };
}

function cartLink(page: string): Connector["cartUrl"] {
  return ({ lines, codes }) => {
    const url = new URL(page);
    for (const { variant_id, quantity } of lines) url.searchParams.append("item", `${variant_id}:${quantity}`);
    for (const code of codes) url.searchParams.append("code", code);
    return url.href;
  };
}

/** Any system that answers the hooks of `contracts/merchant/shop/hooks.ts`. It takes each order's id once, so it is never searched. */
export const signedHooks: ConnectorFactory = (access) => {
  const { secret, cart_url, hooks = [...HOOK_NAMES] } = access;
  return {
    async check() {
      if (!SECRET.test(secret))
        return { failure: "unauthorized", message: "The secret must be whsec_ and 24 or more random bytes in base64." };
      const result = await call(access, "/ping", { hooks }, PingReply);
      return isFailure(result) ? result : result.reply;
    },
    readWebhook: ({ headers, body }) => readNews(secret, headers, body),
    quote: hooks.includes("quote") ? quoting(access) : undefined,
    checkStock: hooks.includes("stock") ? stockChecking(access) : undefined,
    orders: hooks.includes("order") ? ordering(access) : undefined,
    cartUrl: cart_url === undefined ? undefined : cartLink(cart_url),
  };
};
