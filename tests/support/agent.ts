import { expectOfficial, RELEASES } from "./official.ts";

export const address = {
  first_name: "Test",
  last_name: "Buyer",
  street_address: "1 Example Street",
  address_locality: "Sacramento",
  address_region: "CA",
  postal_code: "95814",
  address_country: "US",
};
export const buyer = { first_name: "Test", last_name: "Buyer", email: "buyer@example.com" };

export const line = (id, quantity = 1) => ({ item: { id }, quantity });

export function instrument(token = "success_token", handler_id = "mock_payment_handler") {
  return { id: "card_1", handler_id, type: "card", credential: { type: "token", token } };
}

export const payWith = (token, handlerId) => ({ payment: { instruments: [instrument(token, handlerId)] } });

export function shipTo(destination = address, optionId = undefined) {
  const groups = optionId && [{ selected_option_id: optionId }];
  return { methods: [{ type: "shipping", destinations: [destination], groups }] };
}

export const pickupAt = (id) => ({ methods: [{ type: "pickup", selected_destination_id: id }] });

/** A checkout request that lacks nothing. Its default item is from the demo store. */
export function readyCheckout(changes = {}) {
  return { line_items: [line("tempo-runner-blue-9")], buyer, fulfillment: shipTo(), ...changes };
}

export const totalOf = ({ totals }, type = "total") => totals.find((entry) => entry.type === type)?.amount;
export const codesOf = ({ messages = [] }) => messages.map(({ code }) => code);

const KINDS = [
  [/^\/\.well-known\/ucp/, "profile"],
  [/^\/catalog\/search/, "search"],
  [/^\/catalog\/lookup/, "lookup"],
  [/^\/catalog\/product/, "product"],
  [/^\/carts/, "cart"],
  [/^\/checkout-sessions/, "checkout"],
  [/^\/orders\//, "order"],
  [/^\/ask/, "ask"],
  [/^\/locations\/search/, "locationSearch"],
  [/^\/locations\/lookup/, "locationLookup"],
];

function check(release, path, { status, text, body }) {
  if (status >= 400) {
    if (typeof body?.code === "string" && typeof body.content === "string") return;
    if (release <= "2026-01-23" && body) return;
    throw new Error(`${path} answered ${status} with no UCP error: ${text.slice(0, 500)}`);
  }
  const kind = KINDS.find(([pattern]) => pattern.test(path))?.[1];
  if (kind && status !== 304) expectOfficial(kind === "profile" ? body.ucp.version : release, kind, body);
}

/**
 * A REST agent that shares no code with the store, and holds every reply to the official schemas of its release.
 * Without `profile` it uses a sandbox's ready-made one; `receiver.profile()` makes others.
 */
export function agentFor({ url }, { release = RELEASES[0], profile = undefined, headers: always = {} } = {}) {
  const profileUrl = profile ?? `${url}/sandbox/agents/${release}.json`;

  /** Any status comes back. A string, bytes or a stream is sent as it is; a header set to undefined is left out. */
  async function send(method, path, body = undefined, { key = crypto.randomUUID(), headers = {} } = {}) {
    const named = Object.entries({
      "ucp-agent": `profile="${profileUrl}"`,
      "content-type": body === undefined ? undefined : "application/json",
      "idempotency-key": method === "GET" ? undefined : key,
      ...always,
      ...headers,
    });
    const isRaw = typeof body === "string" || body instanceof Uint8Array || body instanceof ReadableStream;
    const response = await fetch(url + path, {
      method,
      headers: [...new Map(named.map(([name, value]) => [name.toLowerCase(), value]))].filter(
        ([, v]) => v !== undefined,
      ),
      body: isRaw ? body : JSON.stringify(body),
      duplex: "half",
    });
    const text = await response.text();
    const isJson = text !== "" && response.headers.get("content-type")?.includes("json");
    const reply = {
      status: response.status,
      headers: response.headers,
      text,
      body: isJson ? JSON.parse(text) : undefined,
    };
    check(release, path, reply);
    return reply;
  }

  /** The body of a 2xx reply. Anything else is thrown. */
  async function call(method, path, body = undefined, options = undefined) {
    const reply = await send(method, path, body, options);
    if (reply.status >= 300) throw new Error(`${method} ${path} answered ${reply.status}: ${reply.text}`);
    return reply.body;
  }

  const agent = {
    release,
    profileUrl,
    send,
    call,
    search: (body) => call("POST", "/catalog/search", body),
    lookup: (body) => call("POST", "/catalog/lookup", body),
    product: (body) => call("POST", "/catalog/product", body),
    ask: (query, more = {}) => call("POST", "/ask", { query, ...more }),
    createCart: (body) => call("POST", "/carts", body),
    getCart: (id) => call("GET", `/carts/${id}`),
    updateCart: (id, body) => call("PUT", `/carts/${id}`, body),
    cancelCart: (id) => call("POST", `/carts/${id}/cancel`),
    createCheckout: (body = readyCheckout()) => call("POST", "/checkout-sessions", body),
    getCheckout: (id) => call("GET", `/checkout-sessions/${id}`),
    updateCheckout: (id, body) => call("PUT", `/checkout-sessions/${id}`, body),
    completeCheckout: (id, body = payWith()) => call("POST", `/checkout-sessions/${id}/complete`, body),
    cancelCheckout: (id) => call("POST", `/checkout-sessions/${id}/cancel`),
    getOrder: (id) => call("GET", `/orders/${id}`),
    cancelOrder: (id) => call("POST", `/orders/${id}/cancel`),

    /** Returns the completed checkout, whose `order.id` names the order. */
    async buy(changes = {}, payment = payWith()) {
      const { id } = await agent.createCheckout(readyCheckout(changes));
      const checkout = await agent.completeCheckout(id, payment);
      if (checkout.status !== "completed") throw new Error(`The purchase failed: ${JSON.stringify(checkout.messages)}`);
      return checkout;
    },
  };
  return agent;
}
