import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { oauthSignature, startFakeWooCommerce } from "./fake-woocommerce.ts";

const { WOO_URL, WOO_KEY, WOO_SECRET, WOO_WEBHOOKS } = process.env;

/**
 * The shop that `WOO_URL` names, or else the fake, with its REST API as staff would use it. The store reaches it
 * through `front`, a proxy on loopback where a test can lose, hold or spoil requests and replies.
 */
export async function openWooCommerce() {
  if (WOO_URL && !(WOO_KEY && WOO_SECRET)) throw new Error("WOO_URL needs WOO_KEY and WOO_SECRET.");
  const fake = WOO_URL ? undefined : await startFakeWooCommerce();
  const { url, key, secret } = fake ?? { url: WOO_URL.replace(/\/$/, ""), key: WOO_KEY, secret: WOO_SECRET };
  const undoing = [];

  /** An OAuth signature covers the host, so a request that came through the front is signed again. */
  function send(method, path, body, headers = {}) {
    const target = new URL(url + path);
    if (path.includes("/wc/v3/")) {
      const time = Math.floor(Date.now() / 1000);
      const oauth = { consumer_key: key, nonce: crypto.randomUUID(), timestamp: time, signature_method: "HMAC-SHA256" };
      for (const [name, value] of Object.entries(oauth)) target.searchParams.set(`oauth_${name}`, value);
      target.searchParams.set("oauth_signature", oauthSignature(method, target, secret));
      target.search = target.search.replaceAll("%2F", "/");
    }
    return fetch(target, {
      method,
      headers: { "content-type": "application/json", ...headers },
      body: body || undefined,
    });
  }

  async function call(method, path, body = undefined) {
    const reply = await send(method, `/wp-json/wc/v3/${path}`, JSON.stringify(body));
    if (!reply.ok) throw new Error(`${method} ${path} answered ${reply.status}: ${await reply.text()}`);
    return reply.json();
  }

  async function relay(request) {
    const body = await text(request);
    const token = request.headers["cart-token"];
    const { pathname, searchParams: query } = new URL(request.url, url);
    const path = (query.get("rest_route") ?? pathname).replace(/^.*\/wc\/(v3|store\/v1)\//, "");
    async function proceed() {
      const reply = await send(request.method, request.url, body, token && { "cart-token": token });
      const headers = [...reply.headers].filter(([name]) => ["content-type", "cart-token"].includes(name));
      return { status: reply.status, headers: Object.fromEntries(headers), body: await reply.text() };
    }
    const step = { route: `${request.method} ${path.replace(/\d+/g, "#")}`, path, query, body };
    return front.intercept ? front.intercept(step, proceed) : proceed();
  }

  const server = createServer(async (request, response) => {
    const reply = await relay(request).catch(() => "drop");
    if (reply === "drop") response.destroy();
    else if (reply !== "hang") response.writeHead(reply.status, reply.headers).end(reply.body);
  });
  server.keepAliveTimeout = 0;
  await once(server.listen(0, "127.0.0.1"), "listening");
  /** `intercept(step, proceed)` returns a reply, "drop" or "hang". A request has an effect only if it proceeds. */
  const front = { url: `http://127.0.0.1:${server.address().port}`, intercept: undefined };

  return {
    ...{ url, key, secret, fake, front, call },
    /** Whether the shop's webhooks can reach a store on this machine. */
    sendsWebhooks: Boolean(fake || WOO_WEBHOOKS),
    /** Makes something that `close` deletes. */
    async create(path, body) {
      const made = await call("POST", path, body);
      undoing.push(() => call("DELETE", `${path}/${made.id}?force=true`));
      return made;
    },
    /** Changes a setting until `close`. */
    async set(group, name, value) {
      const id = `woocommerce_${name}`;
      const before = (await call("GET", `settings/${group}`)).find((option) => option.id === id).value;
      undoing.push(() => call("PUT", `settings/${group}/${id}`, { value: before }));
      await call("PUT", `settings/${group}/${id}`, { value });
    },
    /** Every order there, paid or not, that stands for one of the store's. */
    async ordersFor(id) {
      return (await call("GET", "orders?per_page=20")).filter(({ transaction_id }) => transaction_id === id);
    },
    async close() {
      server.close().closeAllConnections();
      for (const undo of undoing.reverse()) await undo().catch(() => undefined);
      await fake?.stop();
    },
  };
}
