import { createHmac, randomBytes } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import * as v from "valibot";
import { hooksContract } from "../../contracts/merchant/shop/hooks.ts";

export const SHIPPING = 700;
export const page = (status, body, headers = {}) => ({ status, body, headers });

const REQUESTS = new Map(Object.values(hooksContract).map(({ "~orpc": hook }) => [hook.route.path, hook.inputSchema]));

/**
 * A merchant's own system on loopback. Shipping is 700 within the US, tax is 10%, and the coupon FIVE takes 500 off.
 * It signs without the store's library, and refuses a request that is outside the hooks' contract.
 */
export async function startHooksSystem() {
  const key = randomBytes(24);
  const signature = (id, at, body, by = key) =>
    `v1,${createHmac("sha256", by).update(`${id}.${at}.${body}`).digest("base64")}`;

  const hooks = {
    "/ping": () => system.facts,
    "/quote"({ lines, ships, address, codes = [] }) {
      const off = (index) => (index === 0 && codes.includes("FIVE") && system.couponWorks ? 500 : 0);
      const shares = lines.map(({ id, amount }, index) => {
        const taxable = amount - off(index);
        return { line_id: id, taxable, amount: Math.round(taxable / 10) };
      });
      return {
        shipping: ships && address.address_country === "US" ? [{ id: "van", title: "Van", amount: SHIPPING }] : [],
        coupons: off(0) ? [{ code: "FIVE", title: "Five off", shares: [{ line_id: lines[0].id, amount: 500 }] }] : [],
        tax: address ? [{ title: "Shop tax", percent: 10, shares }] : [],
      };
    },
    "/stock": ({ items }) => ({
      items: items.flatMap(({ variant_id }) =>
        system.stock.has(variant_id) ? { variant_id, available: system.stock.get(variant_id) } : [],
      ),
    }),
    "/order"(request) {
      const { id, line_items, total } = request.order;
      if (!system.orders.has(id)) {
        system.orders.set(id, { ...request, reference: `S${system.orders.size + 1}` });
        for (const { item, quantity } of line_items)
          if (system.stock.has(item.id)) system.stock.set(item.id, system.stock.get(item.id) - quantity.total);
      }
      return { reference: system.orders.get(id).reference, total: total + system.surcharge };
    },
    "/order-update"(update) {
      system.updates.set(update.id, update);
      return {};
    },
  };

  const server = createServer(async (request, response) => {
    const { url: path, headers } = request;
    const sent = await text(request).catch(() => undefined);
    if (sent === undefined) return;
    if (request.method === "GET") return response.end("The shop's own checkout");
    if (headers["webhook-signature"] !== signature(headers["webhook-id"], headers["webhook-timestamp"], sent))
      return response.writeHead(401).end("{}");
    const call = { path, id: headers["webhook-id"], text: sent, body: JSON.parse(sent) };
    if (!v.is(REQUESTS.get(path) ?? v.never(), call.body)) return response.writeHead(400).end('{"code":"contract"}');
    system.calls.push(call);
    const proceed = () => page(200, JSON.stringify(hooks[path](call.body)));
    const reply = await (system.intercept?.(call, proceed) ?? proceed());
    if (reply === "drop") response.destroy();
    else if (reply !== "hang") response.writeHead(reply.status, reply.headers).end(reply.body);
  });
  server.keepAliveTimeout = 0;
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${server.address().port}`;
  const secret = `whsec_${key.toString("base64")}`;

  const system = {
    url,
    secret,
    connection: { connector: "hooks", url, secret, cart_url: `${url}/cart` },
    facts: { currency: "USD" },
    couponWorks: true,
    /** What it adds to the total that it says it has recorded. */
    surcharge: 0,
    stock: new Map(),
    orders: new Map(),
    updates: new Map(),
    calls: [],
    /** `(call, proceed)` gives a `page`, "drop" or "hang", or nothing for the usual answer. */
    intercept: undefined,
    callsAbout: (id, path) => system.calls.filter((call) => call.path === path && call.text.includes(id)),
    updatesOf: (id) => [...system.updates.values()].filter(({ order_id }) => order_id === id),
    async tell(store, news, { by = key, at = Date.now() } = {}) {
      const [id, seconds] = [crypto.randomUUID(), String(Math.floor(at / 1000))];
      const body = typeof news === "string" ? news : JSON.stringify(news);
      const headers = {
        "content-type": "application/json",
        "webhook-id": id,
        "webhook-timestamp": seconds,
        "webhook-signature": signature(id, seconds, body, by),
      };
      const response = await fetch(`${store.url}/shop/webhook`, { method: "POST", headers, body });
      return { status: response.status, body: await response.json() };
    },
    async stop() {
      server.close().closeAllConnections();
      await once(server, "close");
    },
  };
  return system;
}
