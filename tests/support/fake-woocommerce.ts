import { createHmac } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { Cart } from "./fake-woocommerce/cart.ts";
import { Refusal, Shop } from "./fake-woocommerce/catalog.ts";
import { routesOf } from "./fake-woocommerce/rest.ts";

const KEYS = { key: "ck_0123456789fake", secret: "cs_9876543210fake" };
const FAILURES_BEFORE_DISABLING = 7;
const MOST_CARTS = 1000;

const sign = (secret, message) => createHmac("sha256", secret).update(message).digest("base64");
const encode = (value) =>
  encodeURIComponent(value).replace(/[!'()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`);

/** A request's OAuth 1.0a signature, written apart from the store's own. */
export function oauthSignature(method, url, secret) {
  const pairs = [...url.searchParams]
    .filter(([name]) => name !== "oauth_signature")
    .sort(([a], [b]) => (a < b ? -1 : 1));
  const query = pairs.map((pair) => pair.map(encode).join("=")).join("&");
  return sign(`${secret}&`, [method, url.origin + url.pathname.replace(/^\/$/, ""), query].map(encode).join("&"));
}

function attempt(work) {
  try {
    return { status: 200, body: work() };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { status: error.status, body: { code: error.code, message: error.message, data: { status: error.status } } };
  }
}

function onlyFields(body, fields) {
  if (Array.isArray(body)) return body.map((each) => onlyFields(each, fields));
  return Object.fromEntries(Object.entries(body).filter(([name]) => fields.includes(name)));
}

/**
 * WooCommerce's REST and Store APIs on loopback, as WooCommerce 11 was seen to behave over HTTP: it takes only OAuth,
 * ignores Idempotency-Key, works an order's tax out again, and sends no webhook until `runCron` is called.
 */
export async function startFakeWooCommerce() {
  const shop = new Shop();
  const routes = routesOf(shop);
  const carts = new Map();

  function storeApi(path, headers, body) {
    if (path === "cart") {
      const token = crypto.randomUUID();
      carts.set(token, new Cart(shop));
      if (carts.size > MOST_CARTS) carts.delete(carts.keys().next().value);
      return { status: 200, body: carts.get(token).shown(), headers: { "Cart-Token": token } };
    }
    const cart = carts.get(headers["cart-token"]);
    if (body.requests.length > 25) return { status: 400, body: { code: "rest_invalid_param" } };
    const responses = body.requests.map((request) =>
      attempt(() => {
        if (!cart) throw new Refusal(401, "woocommerce_rest_missing_nonce");
        cart[request.path.split("/").at(-1)](request.body);
        return cart.shown();
      }),
    );
    return { status: 207, body: { responses } };
  }

  function answer({ method, url: uri, headers }, body) {
    const url = new URL(uri, fake.url);
    const query = Object.fromEntries(url.searchParams);
    const route = query.rest_route ?? (fake.plainPermalinks ? undefined : /^\/wp-json(\/.*)/.exec(url.pathname)?.[1]);
    if (!route) return { status: 404, page: "<!doctype html><title>Not Found</title>" };
    if (route.startsWith("/wc/store/v1/")) {
      const reply = storeApi(route.slice("/wc/store/v1/".length), headers, body);
      return query._envelope ? { status: 200, body: reply } : reply;
    }
    return attempt(() => {
      const path = route.slice("/wc/v3/".length);
      const handler = routes[`${method} ${path.replace(/\b\d+\b/g, "#")}`];
      if (!handler) throw new Refusal(404, "rest_no_route");
      const signed =
        query.oauth_consumer_key === KEYS.key && query.oauth_signature === oauthSignature(method, url, KEYS.secret);
      if (!signed || !uri.includes("wp-json/wc/") || (fake.readOnlyKeys && method !== "GET"))
        throw new Refusal(401, "woocommerce_rest_authentication_error");
      const result = handler(path.match(/\d+/g) ?? [], body, query);
      return query._fields ? onlyFields(result, query._fields.split(",")) : result;
    });
  }

  const server = createServer(async (request, response) => {
    const sent = await text(request).catch(() => undefined);
    if (sent === undefined) return;
    const proceed = () => answer(request, sent ? JSON.parse(sent) : undefined);
    const reply = fake.intercept ? await fake.intercept(request, proceed) : proceed();
    if (reply === "hang") return;
    if (reply === "drop") return void response.destroy();
    const { status, headers, body, page } = reply;
    response.writeHead(status, { "content-type": page ? "text/html" : "application/json", ...headers });
    response.end(page ?? JSON.stringify(body));
  });
  server.keepAliveTimeout = 0;
  await once(server.listen(0, "127.0.0.1"), "listening");

  const fake = {
    url: `http://127.0.0.1:${server.address().port}`,
    ...KEYS,
    shop,
    plainPermalinks: false,
    readOnlyKeys: false,
    /** `intercept(request, proceed)` returns a reply, "drop" or "hang". A request has an effect only if it proceeds. */
    intercept: undefined,
    /** Sends the queued webhooks, newest first, once each. A webhook that keeps failing is disabled. */
    async runCron() {
      for (const { webhook, payload } of shop.queue.splice(0).reverse()) {
        const body = JSON.stringify(payload());
        const headers = { "x-wc-webhook-topic": webhook.topic, "x-wc-webhook-signature": sign(webhook.secret, body) };
        const reply = await fetch(webhook.delivery_url, { method: "POST", headers, body }).catch(() => undefined);
        await reply?.arrayBuffer();
        webhook.failures = reply?.ok ? 0 : webhook.failures + 1;
        if (webhook.failures >= FAILURES_BEFORE_DISABLING) webhook.status = "disabled";
      }
    },
    async stop() {
      server.close().closeAllConnections();
      await once(server, "close");
    },
  };
  return fake;
}
