import { reader, TYPED_DETAILS } from "../pages/storefront/reader.ts";
import { address, instrument, line, readyCheckout } from "./agent.ts";
import { newKey, publicHalf } from "./keys.ts";
import { startReceiver } from "./receiver.ts";
import { callerOver } from "./transports.ts";

export const CONFIRM = "POST /v1/payment_intents/:id/confirm";
export const TYPED_IN_US = { ...TYPED_DETAILS, "address.address_country": "US" };
export const many = (count, make) => Array.from({ length: count }, (_, n) => make(n));

/** The largest details that each field's own limit allows: about 330 KB. */
export function everyFieldFull() {
  const full = Object.fromEntries(Object.keys(address).map((name) => [name, '"'.repeat(500)]));
  return {
    attribution: Object.fromEntries(many(32, (n) => [`key-${n}`, "x".repeat(2000)])),
    fulfillment: { methods: [{ type: "shipping", destinations: many(20, () => full) }] },
    payment: { instruments: many(20, () => ({ ...instrument(), billing_address: full })) },
  };
}

/** Callers that the merchant of a `startLiveStore` has never heard of. Each has an address of its own, unless given one. */
export function strangersOf({ store, stripe }) {
  const hosts = [];
  let addresses = 0;
  // Only a header, from a range kept for benchmarks. Every connection is to loopback.
  const newAddress = () => `198.18.${Math.floor(++addresses / 250)}.${addresses % 250}`;

  /** An origin of its own, on loopback. */
  async function newHost() {
    hosts.push(await startReceiver());
    return hosts.at(-1);
  }

  async function platform({ host, profile, signs = true, from = newAddress(), transport = "rest", ...options } = {}) {
    const signingKey = options.signingKey ?? newKey();
    const origin = host ?? (profile ? undefined : await newHost());
    const url = profile ?? origin.profile({ keys: [publicHalf(signingKey)], webhooks: true });
    const headers = { "CF-Connecting-IP": from };
    const send = callerOver(transport, store, { profile: url, signingKey: signs ? signingKey : undefined, headers });
    const call = async (name, input) => {
      const outcome = await send(name, input);
      if (!outcome.reply) throw new Error(`${name} answered ${outcome.status} ${outcome.code}`);
      return outcome.reply;
    };
    return {
      host: origin,
      profile: url,
      signingKey,
      from,
      send,
      call,
      open: (item, quantity = 1, changes = {}) =>
        call("createCheckout", readyCheckout({ line_items: [line(item, quantity)], ...changes })),
      pay: ({ id }, card = "paid") =>
        call("completeCheckout", { id, payment: { instruments: [stripe.sharedToken(card)] } }),
    };
  }

  /** Somebody on the store's own pages. */
  function visitor(from = newAddress()) {
    const open = reader({ "CF-Connecting-IP": from });
    return {
      open,
      /** From a permalink to the checkout's page, filled in. */
      async reachCheckout(item, quantity = 1, code = undefined) {
        const cart = await open(`${store.url}/buy/${item}:${quantity}${code ? `?discounts/codes/0=${code}` : ""}`);
        return (await cart.press("Check out")).press("Continue", TYPED_IN_US);
      },
      /** Pays on Stripe's page, and returns the page that it leads back to. */
      payAtStripe: async (challenge) => (await challenge.follow("Continue to payment")).press("Pay"),
    };
  }

  return { newAddress, newHost, platform, visitor, stop: () => Promise.all(hosts.map((host) => host.stop())) };
}

/** Counts the calls that reach the fake Stripe from now on, by route. */
export function countCalls(stripe) {
  const counts = {};
  stripe.intercept = ({ route }, proceed) => {
    counts[route] = (counts[route] ?? 0) + 1;
    return proceed();
  };
  return counts;
}
