import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { postMcp, toolCall } from "../protocol/releases/connection.ts";
import { address, agentFor, buyer, codesOf, line, payWith, shipTo } from "../support/agent.ts";
import {
  bearer,
  buyersBrowser,
  CHECKOUT,
  MANAGE,
  newEmail,
  platformOf,
  READ,
  registerPlatform,
  signIn,
} from "../support/linking.ts";
import { startReceiver } from "../support/receiver.ts";
import { startStore } from "../support/store.ts";

const OFFICE = { ...address, street_address: "2 Office Road" };
const line_items = [line("kettle")];

let store, receiver, platform, guest, own;

beforeAll(async () => {
  const products = [{ id: "kettle", title: "Kettle", variants: [{ id: "kettle", price: 2000 }] }];
  [store, receiver] = await Promise.all([startStore({ products }), startReceiver()]);
  platform = await registerPlatform(store, receiver.profile({ also: ["dev.ucp.common.identity_linking"] }));
  guest = agentFor(store);
  own = agentWith(await platform.token({ grant_type: "client_credentials" }));
});
afterAll(() => Promise.all([store?.stop(), receiver?.stop()]));

const agentWith = (tokens) => agentFor(store, { profile: platform.profile, headers: bearer(tokens) });
const linked = async (email, options = {}) => agentWith(await platform.link(email, options));
const destinationsOf = (checkout) => checkout.fulfillment.methods[0].destinations;
const streetsOf = (checkout) => destinationsOf(checkout).map(({ street_address }) => street_address);
const accountOf = async (email) => signIn(await buyersBrowser(store)(`${store.url}/account`), email);

async function orderBy(agent, email, to = address, more = {}) {
  return (await agent.buy({ line_items, buyer: { ...buyer, email }, fulfillment: shipTo(to), ...more })).order;
}

async function returningBuyer() {
  const email = newEmail();
  return { email, order: await orderBy(guest, email.toUpperCase(), address, { attribution: { click: "theirs" } }) };
}

describe("a checkout", () => {
  test("for a linked buyer starts with their details, and for their bare email address with none", async () => {
    const { email } = await returningBuyer();
    const checkout = await (await linked(email)).createCheckout({ line_items });
    expect(checkout).toMatchObject({ status: "ready_for_complete", buyer: { ...buyer, email } });
    expect(destinationsOf(checkout)).toMatchObject([address]);

    const [{ id }] = destinationsOf(checkout);
    const bare = await own.createCheckout({ line_items, buyer: { email }, fulfillment: shipTo({ id }) });
    expect(JSON.stringify(bare)).not.toMatch(/Example Street|"first_name"/);
    expect(codesOf(bare)).toContain("identity_optional");
    expect(codesOf(await guest.createCheckout())).toEqual([]);
  });

  test("saves the address of a linked order, and not that of a stranger who gives the buyer's email", async () => {
    const { email } = await returningBuyer();
    const agent = await linked(email);
    await orderBy(agent, email, OFFICE);
    await orderBy(agent, email, { ...OFFICE, street_address: "2  office road" });
    await orderBy(guest, email, { ...address, street_address: "3 Stranger Lane" });
    const checkout = await agent.createCheckout({ line_items });
    expect([checkout.status, streetsOf(checkout)]).toEqual(["incomplete", ["2  office road", "1 Example Street"]]);

    const { id } = destinationsOf(checkout)[1];
    for (const method of [{ selected_destination_id: id }, { destinations: [{ id }] }]) {
      const fulfillment = { methods: [{ type: "shipping", ...method }] };
      const chosen = await agent.createCheckout({ line_items, fulfillment });
      expect([chosen.status, chosen.fulfillment.methods[0].selected_destination_id]).toEqual([
        "ready_for_complete",
        id,
      ]);
    }
    expect(streetsOf(await (await linked(email)).createCheckout({ line_items }))).not.toContain("3 Stranger Lane");
  });

  test("is not sent to a saved address because an update forgot the one that was given", async () => {
    const agent = await linked((await returningBuyer()).email);
    const { id } = await agent.createCheckout({ line_items, fulfillment: shipTo(OFFICE) });
    expect((await agent.updateCheckout(id, { line_items })).status).toBe("incomplete");
  });

  test("has only the addresses that the buyer ticked, and none without its scope", async () => {
    const [shy, reader] = [await returningBuyer(), await returningBuyer()];
    const unticked = await (await linked(shy.email, { typed: { address: [] } })).createCheckout({ line_items });
    expect([unticked.buyer.email, streetsOf(unticked)]).toEqual([shy.email, []]);
    const unscoped = await (await linked(reader.email, { scope: READ })).createCheckout({ line_items });
    expect([unscoped.buyer.email, streetsOf(unscoped)]).toEqual([undefined, []]);
  });

  test("that has had a buyer's token opens to no other, by id or through its cart", async () => {
    const [agent, another] = [await linked((await returningBuyer()).email), await linked(newEmail())];
    const cart = await own.createCart({ line_items });
    const { id } = await own.createCheckout({ cart_id: cart.id });
    expect(streetsOf(await agent.updateCheckout(id, { line_items }))).toEqual(["1 Example Street"]);
    expect(codesOf(await another.getCheckout(id))).toEqual(["not_found"]);
    expect((await own.send("POST", `/checkout-sessions/${id}/complete`, payWith())).status).toBe(401);
    expect((await agent.createCheckout({ cart_id: cart.id })).id).toBe(id);
    const afresh = await own.createCheckout({ cart_id: cart.id });
    expect([afresh.id === id, streetsOf(afresh)]).toEqual([false, []]);
  });

  test("is not replayed to another buyer who has the same idempotency key", async () => {
    const agents = [await linked((await returningBuyer()).email), await linked(newEmail()), own];
    const replies = [];
    for (const agent of agents)
      replies.push(await agent.call("POST", "/checkout-sessions", { line_items }, { key: "k" }));
    expect(replies.map(streetsOf)).toEqual([["1 Example Street"], [], []]);
  });
});

describe("orders", () => {
  test("are the buyer's, wherever placed, and nobody else's", async () => {
    const { email, order } = await returningBuyer();
    const agent = await linked(email);
    const gift = await orderBy(agent, "friend@example.com");
    const strangers = await orderBy(own, newEmail());
    const { orders } = await agent.call("GET", "/orders");
    expect(orders).toMatchObject([{ id: gift.id }, { id: order.id, status: "unfulfilled", titles: ["Kettle"] }]);
    expect(codesOf(await agent.getOrder(strangers.id))).toEqual(["not_found"]);
    expect(codesOf(await own.getOrder(order.id))).toEqual(["not_found"]);
    expect((await own.getOrder(gift.id)).id).toBe(gift.id);
  });

  test("come in pages", async () => {
    const email = newEmail();
    await Promise.all(Array.from({ length: 21 }, () => orderBy(guest, email)));
    const agent = await linked(email);
    const first = await agent.call("GET", "/orders");
    const second = await agent.call("GET", `/orders?cursor=${first.next_cursor}`);
    expect([first.orders.length, second.orders.length, second.next_cursor]).toEqual([20, 1, undefined]);
    expect(new Set([...first.orders, ...second.orders].map(({ id }) => id)).size).toBe(21);
  });

  test("from another platform show neither its campaign nor the link that could cancel them", async () => {
    const { email, order } = await returningBuyer();
    const { permalink_url, attribution } = await (await linked(email)).getOrder(order.id);
    expect([permalink_url, attribution]).toEqual([`${store.url}/account/orders/${order.id}`, undefined]);
    expect((await signIn(await buyersBrowser(store)(permalink_url), email)).url.href).toBe(order.permalink_url);
    expect((await signIn(await buyersBrowser(store)(permalink_url), newEmail())).status).toBe(404);
  });

  test("are cancelled only with the scope for it, which the challenge names in full", async () => {
    const { email, order } = await returningBuyer();
    const refused = await (await linked(email)).send("POST", `/orders/${order.id}/cancel`);
    expect([refused.status, codesOf(refused.body)]).toEqual([403, ["insufficient_scope"]]);
    expect(refused.headers.get("www-authenticate")).toBe(
      `Bearer realm="${store.url}", error="insufficient_scope", scope="${READ} ${MANAGE}", resource_metadata="${store.url}/.well-known/oauth-protected-resource"`,
    );
    const cancelled = await (await linked(email, { scope: MANAGE })).cancelOrder(order.id);
    expect(cancelled.line_items[0].status).toBe("removed");
    expect(cancelled.permalink_url).not.toBe(order.permalink_url);
  });
});

test("what the merchant keeps for linked buyers is in the profile, and challenges a guest on every transport", async () => {
  await store.configure({ identity: { linking: true, require: [CHECKOUT] } });
  try {
    const { ucp } = await (await fetch(`${store.url}/.well-known/ucp`)).json();
    expect(Object.keys(ucp.capabilities["dev.ucp.common.identity_linking"][0].config.scopes)).toEqual([CHECKOUT]);
    const rest = await own.send("POST", "/checkout-sessions", { line_items });
    expect(rest.body.messages).toMatchObject([{ code: "identity_required", severity: "requires_buyer_review" }]);
    const challenge = rest.headers.get("www-authenticate");
    expect(challenge).toMatch(new RegExp(`^Bearer realm="${store.url}", scope=`));
    const mcp = await postMcp(store, toolCall("create_checkout", { checkout: { line_items } }));
    const rpc = await guest.send("POST", "/rpc/createCheckout", { json: { line_items } }).catch((error) => error);
    expect([rest.status, mcp.status, mcp.headers["www-authenticate"]]).toEqual([401, 401, challenge]);
    expect(String(rpc)).toMatch(/answered 401.*identity_required/);

    const foreign = await agentWith({ access_token: "elsewhere" }).send("POST", "/checkout-sessions", { line_items });
    expect(foreign.headers.get("www-authenticate")).toContain('error="invalid_token"');
    const reader = await linked(newEmail(), { scope: READ });
    expect((await reader.send("POST", "/checkout-sessions", { line_items })).status).toBe(403);
    expect((await (await linked(newEmail())).send("POST", "/checkout-sessions", { line_items })).status).toBe(201);
    expect((await guest.send("POST", "/carts", { line_items })).status).toBe(201);
  } finally {
    await store.configure({ identity: { linking: true } });
  }
});

test("a buyer sees their links, removes an address and ends a link, and cannot end another's", async () => {
  const { email, order } = await returningBuyer();
  const tokens = await platform.link(email);
  const [agent, bystander] = [agentWith(tokens), await linked(newEmail())];
  const unspent = await platform.authorize(email);
  const page = await accountOf(email);
  expect(page.text).toMatch(new RegExp(`See all your orders.*1 Example Street.*Order ${order.label}`));

  const saved = await page.press("Save addresses", { address: [] });
  expect(streetsOf(await agent.createCheckout({ line_items }))).toEqual([]);
  const ended = await saved.press("End the link");
  expect(ended.text).toMatch(/The link has ended.*No app is linked/);
  expect((await agent.send("GET", "/orders")).status).toBe(401);
  expect([(await platform.refresh(tokens)).status, (await platform.token(unspent)).status]).toEqual([400, 400]);
  expect((await bystander.send("GET", "/orders")).status).toBe(200);
  expect((await ended.press("Sign out")).buttons).toEqual(["Email me a code"]);
});

test("a backup holds links as hashes and restores them, and an erasure leaves nothing of the buyer", async () => {
  const email = newEmail();
  const grant = await platform.authorize(email);
  const tokens = await platform.token(grant);
  const agent = agentWith(tokens);
  const order = await orderBy(agent, "gift@example.com", { ...address, street_address: "9 Erased Way" });
  await store.merchant.shipOrder({ id: order.id });
  await agent.createCheckout({ line_items, buyer: { email: "another@example.com" } });
  const account = await accountOf(email);

  async function backUp() {
    const { id, header } = await store.merchant.takeSnapshot();
    const lines = [];
    for (let cursor = "0"; cursor; ) {
      const page = await store.merchant.readSnapshot({ id, cursor });
      lines.push(...page.lines);
      cursor = page.next_cursor;
    }
    return { header, text: lines.join("\n") };
  }
  const { header, text } = await backUp();
  expect(text).toContain(email);
  for (const secret of [grant.code, tokens.access_token, tokens.refresh_token, platform.client.secret])
    expect(text + store.logs.join()).not.toContain(secret.slice(4, 36));

  const copy = await startStore();
  try {
    const { id } = await copy.merchant.startRestore(header);
    for (let index = 0; index * 400_000 < text.length; index++)
      await copy.merchant.addToRestore({ id, index, text: text.slice(index * 400_000, (index + 1) * 400_000) });
    await copy.merchant.commitRestore({ id });
    const headers = bearer(await platformOf(copy, platform.client).refresh(tokens));
    const restored = await agentFor(copy, { profile: platform.profile, headers }).createCheckout({ line_items });
    expect(streetsOf(restored)).toEqual(["9 Erased Way"]);
  } finally {
    await copy.stop();
  }

  expect(await store.merchant.eraseBuyer({ email })).toMatchObject({ orders: 1 });
  expect((await backUp()).text).not.toMatch(new RegExp(`${email}|Erased Way`));
  expect([(await agent.send("GET", "/orders")).status, (await platform.refresh(tokens)).status]).toEqual([401, 400]);
  expect((await account.press("End the link")).buttons).toEqual(["Email me a code"]);
});
