import { vi } from "vitest";
import { agentFor, line, readyCheckout } from "./agent.ts";
import { startFakeStripe } from "./fake-stripe.ts";
import { startReceiver } from "./receiver.ts";
import { startStore } from "./store.ts";

export const SHIPPING = 500;
export const paying = (instrument) => ({ payment: { instruments: [instrument] } });
export const eventually = (check) => vi.waitFor(check, { timeout: 50_000, interval: 200 });

/** A live store on the fake Stripe, with an agent that holds an API key and hears of its orders at `receiver`. */
export async function startLiveStore({ vars, settings, ...options } = {}) {
  const stripe = await startFakeStripe();
  const receiver = await startReceiver();
  const shipping = [{ name: "Anywhere", rates: [{ type: "flat", id: "post", title: "Post", amount: SHIPPING }] }];
  const store = await startStore({
    mode: "live",
    vars: { ...stripe.vars, ...vars },
    settings: { currency: "USD", shipping, stripe: stripe.settings, ...settings },
    ...options,
  });

  async function agentAt(profile) {
    const { key } = await store.merchant.issueApiKey({ profile_url: profile });
    return agentFor(store, { profile, headers: { "x-api-key": key } });
  }
  const agent = await agentAt(receiver.profile({ webhooks: true }));
  const apiKeyOf = async ({ profileUrl }) => (await store.merchant.issueApiKey({ profile_url: profileUrl })).key;

  /** A product of its own for one test, with one variant of the same id. */
  async function newItem(variant = {}) {
    const id = `item-${crypto.randomUUID()}`;
    await store.merchant.saveProduct({ id, title: "Kettle", variants: [{ id, price: 2000, stock: 10, ...variant }] });
    return id;
  }

  async function newCheckout({ item = undefined, quantity = 1, by = agent, ...changes } = {}) {
    const id = item ?? (await newItem());
    const checkout = await by.createCheckout(readyCheckout({ line_items: [line(id, quantity)], ...changes }));
    return { id: checkout.id, item: id, checkout };
  }

  return {
    store,
    stripe,
    receiver,
    agent,
    agentAt,
    newItem,
    newCheckout,
    pay: (id, instrument = stripe.sharedToken()) => agent.completeCheckout(id, paying(instrument)),
    async newOrder({ by = agent, ...options } = {}) {
      const { id, item } = await newCheckout({ by, ...options });
      const { order } = await by.completeCheckout(id, paying(stripe.sharedToken()));
      return { id: order.id, item, charge: stripe.chargesOf(id)[0] };
    },
    async stockOf(item) {
      const { stock, reserved = 0 } = (await store.merchant.getCatalogProduct({ id: item })).variants[0];
      return { stock, reserved };
    },
    async ordersOf(checkoutId) {
      const { items } = await store.merchant.listOrders({ limit: "100" });
      return items.filter(({ checkout_id }) => checkout_id === checkoutId);
    },
    refundsOf: (charge) => (stripe.account.refunds.get(charge.id) ?? []).map(({ amount }) => amount),
    /** Stripe's webhook to the store. */
    notify: (type, object, signing) =>
      fetch(`${store.url}/payments/stripe/webhook`, stripe.notice(type, object, signing)),
    /** Opens an event stream, and returns the growing list of what it has sent. `ended` settles when the store ends it. */
    async watch(path) {
      const headers = { "ucp-agent": `profile="${agent.profileUrl}"`, "x-api-key": await apiKeyOf(agent) };
      const response = await fetch(store.url + path, { headers });
      const seen = [];
      async function read() {
        let rest = "";
        for await (const chunk of response.body.pipeThrough(new TextDecoderStream())) {
          const frames = (rest + chunk).split("\n\n");
          rest = frames.pop();
          for (const frame of frames.filter((text) => !/^event: (done|error)/m.test(text))) {
            const data = /^data: (.+)$/m.exec(frame)?.[1];
            if (data) seen.push(JSON.parse(data));
          }
        }
      }
      return { seen, ended: read() };
    },
    async stop() {
      await store.stop();
      await Promise.all([stripe.stop(), receiver.stop()]);
    },
  };
}
