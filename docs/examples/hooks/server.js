// A shop's side of the signed hooks: it quotes, confirms stock, takes orders, and says that each has shipped.
// It keeps everything in memory. Yours must have stored an order before it answers.
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { Webhook } from "standardwebhooks";

const { TILLHOUSE_HOOKS_SECRET, STORE_URL = "http://localhost:8787", PORT = "8790" } = process.env;
const signer = new Webhook(TILLHOUSE_HOOKS_SECRET);
const stock = new Map([["tempo-runner-blue-9", 3]]);
const orders = new Map();

async function tellStore(news) {
  const [id, now, body] = [crypto.randomUUID(), new Date(), JSON.stringify(news)];
  const headers = {
    "content-type": "application/json",
    "webhook-id": id,
    "webhook-timestamp": String(Math.floor(now / 1000)),
    "webhook-signature": signer.sign(id, now, body),
  };
  const response = await fetch(`${STORE_URL}/shop/webhook`, { method: "POST", headers, body }).catch(() => undefined);
  if (!response || response.status >= 500) setTimeout(tellStore, 5000, news);
  else if (!response.ok) console.error(await response.text());
}

function ship({ id, line_items }, reference) {
  const counted = line_items.filter(({ item }) => stock.has(item.id));
  return tellStore({
    as_of: new Date().toISOString(),
    variants: counted.map(({ item }) => ({ id: item.id, stock: stock.get(item.id) })),
    orders: [{ order_id: id, shipments: [{ id: "parcel-1", carrier: "Post", tracking_number: `EX-${reference}` }] }],
  });
}

const hooks = {
  "/ping": () => ({ currency: "USD", tax_included: false }),

  "/quote"({ lines, address, ships, codes = [] }) {
    const code = codes.find((given) => given.toUpperCase() === "TENTH");
    const off = ({ amount }) => (code ? Math.round(amount / 10) : 0);
    const discounts = lines.map((line) => ({ line_id: line.id, amount: off(line) }));
    const taxes = lines
      .filter(({ taxable }) => taxable && address?.address_region === "CA")
      .map((line) => ({ line_id: line.id, taxable: line.amount - off(line) }))
      .map((share) => ({ ...share, amount: Math.round((share.taxable * 725) / 10_000) }));
    return {
      shipping: ships && address.address_country === "US" ? [{ id: "post", title: "Post", amount: 600 }] : [],
      coupons: code ? [{ code, title: "10% off", shares: discounts }] : [],
      tax: taxes.length > 0 ? [{ title: "Sales tax", percent: 7.25, shares: taxes }] : [],
    };
  },

  "/stock": ({ items }) => ({
    items: items.flatMap(({ variant_id: id }) => (stock.has(id) ? { variant_id: id, available: stock.get(id) } : [])),
  }),

  "/order"({ order, agent, test }) {
    // An order comes again whenever the store did not hear the answer.
    if (orders.has(order.id)) return orders.get(order.id);
    const reference = String(1001 + orders.size);
    orders.set(order.id, { reference });
    for (const { item, quantity } of order.line_items) {
      if (stock.has(item.id)) stock.set(item.id, stock.get(item.id) - quantity.total);
    }
    console.log(`${test ? "Test order" : "Order"} ${reference} from ${agent}: ${order.total} cents`);
    setTimeout(ship, 1000, order, reference);
    return { reference };
  },

  "/order-update"({ reference, type }) {
    console.log(`Order ${reference}: ${type}`);
    return {};
  },
};

const server = createServer(async (request, response) => {
  const reply = (status, body) =>
    response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
  let body;
  try {
    body = signer.verify(await text(request), request.headers);
  } catch {
    return reply(401, { code: "signature" });
  }
  return Object.hasOwn(hooks, request.url) ? reply(200, hooks[request.url](body)) : reply(404, { code: "no_hook" });
});
server.listen(Number(PORT), "127.0.0.1", () => console.log(`Hooks at http://127.0.0.1:${server.address().port}`));
