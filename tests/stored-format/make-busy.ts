// Writes the fixture of a store that was stopped in the middle of its work: `node tests/stored-format/make-busy.ts`.
// Run it once for each release that has a new format. The keys and secrets in it were made for it and open nothing else.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { mock } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { AP2 } from "../../contracts/shopping/capabilities.ts";
import { build } from "../../scripts/build.ts";
import { generateSigningKey, publicKeyOf } from "../../src/client/index.ts";
import { signMandate } from "../../src/client/mandate.ts";
import { FORMAT_VERSION } from "../../src/ledger/migrations.ts";
import { address, buyer, line, readyCheckout, shipTo } from "../support/agent.ts";
import { paying } from "../support/live-store.ts";
import { agentProfile } from "../support/receiver.ts";
import { root } from "../support/suite.ts";
import { callersOf } from "./busy-store.ts";
import { saveBackup, saveDatabases } from "./fixture-files.ts";
import { startStagedStore } from "./staged-store.ts";

const OPENED = Date.parse("2026-09-01T09:00:00Z");
const LAST_DAY = Date.parse("2026-10-15T09:00:00Z");
const ORIGIN = "https://store.example";
const PLAIN = "https://agent.example/profile.json";
const MANDATED = "https://wallet.example/profile.json";
const BLOCKED = "https://blocked.example/profile.json";

const target = join(root, "tests/fixtures", `format-${FORMAT_VERSION}-busy`);
mkdirSync(target);
await build();
const dataDir = mkdtempSync(join(tmpdir(), "tillhouse-fixture-"));
const issuerKey = await generateSigningKey();
const { store, stripe, outside, restartAt, stop } = await startStagedStore({ time: OPENED, dataDir });
const { merchant } = store;

async function setUpShop() {
  await store.configure({
    name: "Fixture Kitchen",
    currency: "USD",
    public_url: ORIGIN,
    links: [{ type: "refund_policy", url: `${ORIGIN}/refunds` }],
    shipping: [{ name: "US", countries: ["US"], rates: [{ type: "flat", id: "post", title: "Post", amount: 500 }] }],
    tax: { rates: [{ country: "US", region: "CA", percent: 7.25, on_shipping: true }] },
    stripe: stripe.settings,
    ap2: true,
    webhook: { url: "https://warehouse.example/orders", secret: `whsec_${btoa("a secret for this fixture only")}` },
    platforms: [
      { profile_url: PLAIN, profile: agentProfile({ webhookUrl: "https://agent.example/webhooks" }) },
      { profile_url: MANDATED, profile: agentProfile({ also: [AP2], keys: [publicKeyOf(issuerKey)] }) },
      { profile_url: BLOCKED, blocked: true },
    ],
  });
  await store.stock(
    { id: "kettle", title: "Kettle", variants: [{ id: "kettle", sku: "K-1", price: 4000, stock: 20 }] },
    { id: "sencha", title: "Thé Sencha", variants: [{ id: "sencha", sku: "S-1", price: 1199, stock: 50 }] },
  );
  await merchant.saveDiscount({ id: "tea", title: "Tea time", code: "TEA10", type: "percentage", percent: 10 });
  const issue = (profile_url) => merchant.issueApiKey({ profile_url });
  const [plain, mandated, revoked] = [await issue(PLAIN), await issue(MANDATED), await issue(PLAIN)];
  await merchant.revokeApiKey({ id: revoked.id });
  return {
    agent: { profile: PLAIN, key: plain.key },
    wallet: { profile: MANDATED, key: mandated.key },
    revoked: { profile: PLAIN, key: revoked.key },
    blocked: { profile: BLOCKED },
  };
}

async function mandateFor(checkout) {
  const clock = mock.method(Date, "now", () => LAST_DAY);
  const terms = { issuerKey, issuer: MANDATED, audience: ORIGIN };
  return signMandate(checkout, terms).finally(() => clock.mock.restore());
}

async function waitForDeliveries(done) {
  while (!done((await merchant.listDeliveries({})).items)) await sleep(100);
}

try {
  outside.down = false;
  const platforms = await setUpShop();
  const { agent, wallet, read } = callersOf(store, platforms);
  const kettle = (changes) => readyCheckout({ line_items: [line("kettle")], ...changes });
  const card = (outcome) => paying(stripe.sharedToken(outcome));
  const buy = async (changes) => (await agent.buy(kettle(changes), card())).order.id;
  const discounts = { codes: ["TEA10"] };

  const oldOrder = await buy({
    line_items: [line("kettle", 2), line("sencha", 3)],
    discounts,
    buyer: { first_name: "Zoë", last_name: "Early", email: "early@example.com", phone_number: "+15555550100" },
    fulfillment: shipTo({ ...address, extended_address: "Flat 2", phone_number: "+15555550101" }),
  });
  await merchant.shipOrder({ id: oldOrder, carrier: "Example Post", tracking_number: "EX123" });
  const { line_items } = await merchant.deliverOrder({ id: oldOrder });
  await merchant.returnOrderItems({ id: oldOrder, line_items: [{ id: line_items[1].id, quantity: 1 }] });
  while ((await agent.getOrder(oldOrder)).adjustments.some(({ status }) => status === "pending")) await sleep(100);
  await waitForDeliveries((items) => items.length === 0);

  await restartAt(LAST_DAY);
  const { keys } = await merchant.rotateSigningKey({});
  const [slowRefund, unsentRefund] = [await buy(), await buy()];
  await waitForDeliveries((items) => items.length === 0);
  stripe.account.refundStatus = "pending";
  await merchant.refundOrder({ id: slowRefund, amount: 700 });
  await waitForDeliveries((items) => items.length === 0 && stripe.account.refunds.size === 2);
  outside.down = true;
  await merchant.refundOrder({ id: unsentRefund, amount: 900 });

  const replay = { body: kettle({ discounts }), key: "the first try" };
  const ready = await agent.call("POST", "/checkout-sessions", replay.body, { key: replay.key });
  const cart = await agent.createCart({ line_items: [line("sencha", 2)], buyer });
  const incomplete = await agent.createCheckout({ line_items: [line("sencha")] });
  const agreed = await wallet.createCheckout(kettle());
  const processing = await wallet.createCheckout(kettle({ discounts }));
  const mandates = { agreed: await mandateFor(agreed), processing: await mandateFor(processing) };
  await wallet.completeCheckout(processing.id, { ...card("pending"), ap2: { checkout_mandate: mandates.processing } });
  const challenged = await agent.createCheckout(kettle());
  await agent.completeCheckout(challenged.id, card("challenge"));
  const unannounced = await buy();
  await merchant.shipOrder({ id: unannounced, tracking_number: "EX456" });
  await waitForDeliveries((items) => items.some(({ order_id, attempts }) => order_id === unannounced && attempts > 0));

  const orders = { old: oldOrder, slowRefund, unsentRefund, unannounced };
  const checkouts = { ready, incomplete, agreed, processing, challenged };
  const lists = ["settings", "products", "discounts", "api-keys", "orders", "revenue"];
  const questions = [
    ...lists.map((name) => ["merchant", `/merchant/${name}`]),
    ["agent", `/carts/${cart.id}`],
    ...[ready, incomplete, challenged].map(({ id }) => ["agent", `/checkout-sessions/${id}`]),
    ...[agreed, processing].map(({ id }) => ["wallet", `/checkout-sessions/${id}`]),
    ...Object.values(orders).map((id) => ["agent", `/orders/${id}`]),
  ];
  const answers = [];
  for (const [caller, path] of questions) answers.push({ caller, path, body: await read(caller, path) });
  const deliveries = (await merchant.listDeliveries({})).items;
  const facts = {
    last_day: new Date(LAST_DAY).toISOString(),
    platforms,
    keys,
    cart: cart.id,
    checkouts: Object.fromEntries(Object.entries(checkouts).map(([name, { id }]) => [name, id])),
    orders,
    mandates,
    replay: { ...replay, reply: ready },
    deliveries: deliveries.map(({ id, kind, order_id }) => ({ id, kind, order_id })),
    payments: { intents: [...stripe.account.intents.values()], refunds: [...stripe.account.refunds] },
    answers,
  };
  writeFileSync(join(target, "facts.json"), `${JSON.stringify(facts, null, 2)}\n`);
  await saveBackup(store, target);
} finally {
  await stop();
}

saveDatabases(dataDir, "state/**/*.sqlite", target);
rmSync(dataDir, { recursive: true });
