import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import type { Checkout } from "../../contracts/shopping/checkout.ts";
import { type ErrorResponse, isErrorResponse, type Message } from "../../contracts/shopping/envelope.ts";
import type { Card } from "../../tests/support/fake-stripe/account.ts";
import type { FakeStripe } from "../../tests/support/fake-stripe.ts";
import type { Chance } from "./chance.ts";
import type { Agent, Connection, Merchant } from "./clients.ts";
import type { FakeShop } from "./flaky-shop.ts";
import { notify } from "./flaky-stripe.ts";
import { CODE } from "./opening.ts";

const POLL_MS = 500;
/** How long agents leave an item alone once it has run short. */
const SOLD_OUT_MS = 5000;
/** The share of orders that are then canceled, refunded, delivered or returned. */
const CHANGED_ORDERS = 0.2;
const DESTINATION = {
  street_address: "1 Example Street",
  address_locality: "Sacramento",
  address_region: "CA",
  postal_code: "95814",
  address_country: "US",
};

export interface Scene extends Connection {
  chance: Chance;
  agent: Agent;
  merchant: Merchant;
  stripe: FakeStripe;
  shop: FakeShop["shop"];
  items: string[];
  /** When each item last ran short. */
  soldOut: Map<string, number>;
  /** Runs a slow step without holding up the agent's next purchase. */
  aside(step: Promise<void>): void;
}

/** One checkout, from the search to whatever befalls its order. */
export async function purchase(scene: Scene): Promise<void> {
  const { chance, agent, shop, journal, soldOut } = scene;
  const onSale = scene.items.filter((id) => (soldOut.get(id) ?? 0) < Date.now() - SOLD_OUT_MS);
  const anyItem = (): string => onSale[chance.between(0, onSale.length - 1)] ?? "";
  if (chance.odds(0.1)) scene.aside(agent.searchCatalog({ query: "kettle" }).then(() => journal.count("searches")));
  const repriced = chance.odds(0.03) && shop.products[chance.between(0, shop.products.length - 1)];
  if (repriced) shop.touch(Object.assign(repriced, { regular_price: (chance.between(500, 9999) / 100).toFixed(2) }));

  const items = [...new Set(Array.from({ length: chance.between(1, 3) }, anyItem))];
  const created = await agent.createCheckout({
    line_items: items.map((id) => ({ item: { id }, quantity: chance.between(1, 3) })),
    buyer: { email: "buyer@example.com" },
    discounts: { codes: chance.odds(0.1) ? [CODE] : [] },
    fulfillment: { methods: [{ type: "shipping", destinations: [DESTINATION] }] },
  });
  for (const [index, id] of items.entries()) {
    const isShort = ({ code, path }: Message): boolean =>
      code === "out_of_stock" && (isErrorResponse(created) || path === `$.line_items[${index}]`);
    if (created.messages?.some(isShort)) soldOut.set(id, Date.now());
  }
  // A completion asks for the tax again, and shows the new total before it is charged.
  const untaxed = created.messages?.some(({ code }) => code === "tax_unavailable");
  if (isErrorResponse(created) || (created.status !== "ready_for_complete" && !untaxed))
    return journal.count("checkouts out of stock");
  if (untaxed) journal.count("checkouts with no tax at first");

  const { id } = created;
  const card: Card = chance.odds(0.85) ? "paid" : chance.pick(["declined", "pending", "challenge"]);
  const rival = chance.odds(0.1) ? chance.pick([cancel, pay]) : undefined;
  const [checkout] = await Promise.all([
    pay(scene, id, card),
    rival && sleep(chance.between(0, 60)).then(() => rival(scene, id)),
  ]);
  if (checkout.status === "complete_in_progress" || checkout.status === "requires_escalation") {
    return scene.aside(follow(scene, id));
  }
  await afterSale(scene, checkout.status === "ready_for_complete" ? await pay(scene, id) : checkout);
}

function noted({ journal }: Scene, checkout: Checkout | ErrorResponse): Checkout {
  if (isErrorResponse(checkout)) throw new Error(`A checkout was lost: ${JSON.stringify(checkout.messages)}`);
  if (checkout.status === "canceled") journal.canceledCheckouts.add(checkout.id);
  if (checkout.order) {
    const sale = {
      orderId: checkout.order.id,
      total: checkout.totals.findLast(({ type }) => type === "total")?.amount ?? 0,
    };
    if (!isDeepStrictEqual(journal.acknowledged.get(checkout.id) ?? sale, sale)) {
      throw new Error(`${checkout.id} named two different orders.`);
    }
    journal.acknowledged.set(checkout.id, sale);
  }
  return checkout;
}

async function pay(scene: Scene, id: string, card: Card = "paid"): Promise<Checkout> {
  const { chance, agent, stripe, journal } = scene;
  const input = {
    id,
    payment: { instruments: [chance.odds(0.3) ? stripe.googlePay(card) : stripe.sharedToken(card)] },
  };
  const options = { context: { idempotencyKey: crypto.randomUUID() } };
  const checkout = noted(scene, await agent.completeCheckout(input, options));
  if (checkout.order && chance.odds(0.05)) {
    journal.count("completions replayed");
    const replay = await agent.completeCheckout(input, options);
    if (!isDeepStrictEqual(replay, checkout)) throw new Error(`The replay of ${id} differs from the first reply.`);
  }
  return checkout;
}

async function cancel(scene: Scene, id: string): Promise<Checkout> {
  scene.journal.count("cancels racing a payment");
  return noted(scene, await scene.agent.cancelCheckout({ id }));
}

/** Plays the bank and the buyer until the payment has ended one way or the other. */
async function follow(scene: Scene, id: string): Promise<void> {
  const { chance, agent, stripe } = scene;
  scene.journal.count("payments left open by the first reply");
  for (;;) {
    await sleep(POLL_MS);
    const checkout = noted(scene, await agent.getCheckout({ id }));
    const challenged = checkout.status === "requires_escalation";
    if (!challenged && checkout.status !== "complete_in_progress") return afterSale(scene, checkout);
    const intent = stripe
      .intentsOf(id)
      .find(({ status }) => status === (challenged ? "requires_action" : "processing"));
    if (!intent) continue;
    const leaving = challenged && chance.odds(0.25) ? cancel(scene, id) : undefined;
    const answering = sleep(chance.between(0, 60)).then(async () => {
      stripe.account.finish(intent, chance.odds(0.75));
      if (challenged || chance.odds(0.7)) await notify(stripe, intent, scene);
    });
    await Promise.all([leaving, answering]);
  }
}

async function afterSale({ chance, agent, merchant, journal }: Scene, { order }: Checkout): Promise<void> {
  if (!order || !chance.odds(CHANGED_ORDERS)) return;
  const { id } = order;
  const fate = chance.pick([
    "orders canceled",
    "orders refunded in part",
    "orders delivered",
    "orders returned in part",
  ]);
  journal.count(fate);
  if (fate === "orders canceled") {
    await agent.cancelOrder({ id });
  } else if (fate === "orders refunded in part") {
    await merchant.refundOrder({ id, amount: chance.between(1, 500) });
  } else {
    const { line_items } = await merchant.shipOrder({ id });
    await merchant.deliverOrder({ id });
    if (fate === "orders delivered") return;
    const units = line_items.slice(0, 1).map((line) => ({ id: line.id, quantity: 1 }));
    await merchant.returnOrderItems({ id, line_items: units });
  }
  journal.promisedRefunds.add(id);
}
