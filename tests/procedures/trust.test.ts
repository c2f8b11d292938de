import { afterAll, afterEach, describe, expect, test } from "vitest";
import { codesOf, line, readyCheckout } from "../support/agent.ts";
import { consoleOf } from "../support/console.ts";
import { eventually, paying, startLiveStore } from "../support/live-store.ts";
import { many, strangersOf, TYPED_IN_US } from "../support/strangers.ts";
import { TRANSPORTS } from "../support/transports.ts";

const embedded = { origins: ["https://host.example"], delegations: ["payment.credential"] };
const live = await startLiveStore({ settings: { embedded } });
const { store, stripe } = live;
const { merchant } = store;
const { platform, visitor, newHost, newAddress, stop } = strangersOf(live);
const item = await live.newItem({ stock: 1000 });
const settings = await merchant.getSettings();
afterEach(() => merchant.replaceSettings(settings));
afterAll(() => Promise.all([live.stop(), stop()]));

describe("`checkout.require_approval`", () => {
  test.each(TRANSPORTS)(
    "over %s hands a signed stranger's checkout to the buyer, until its origin is approved",
    async (transport) => {
      await store.configure({ checkout: { require_approval: true } });
      const stranger = await platform({ transport });
      const checkout = await stranger.pay(await stranger.open(item));
      expect([checkout.status, codesOf(checkout)]).toEqual(["requires_escalation", ["approval_required"]]);
      expect(stripe.intentsOf(checkout.id)).toEqual([]);
      await merchant.saveOriginRule({ origin: stranger.host.url, standing: "approved" });
      expect((await stranger.pay(checkout)).status).toBe("completed");
    },
  );

  test("lets a key's holder and a registered platform pay, and nobody who only names them", async () => {
    const registered = await platform();
    await store.configure({ checkout: { require_approval: true }, authenticate: [] });
    await merchant.savePlatform({ profile_url: registered.profile });
    await live.newOrder();
    expect((await registered.pay(await registered.open(item))).status).toBe("completed");
    for (const profile of [registered.profile, live.agent.profileUrl]) {
      const namesake = await platform({ profile, signs: false });
      expect(codesOf(await namesake.pay(await namesake.open(item)))).toEqual(["approval_required"]);
    }
  });

  test("is recommended by the checklist, and is off unless set", async () => {
    const advice = async () => (await merchant.getChecklist()).recommendations.find(({ id }) => id === "approval");
    expect(await advice()).toMatchObject({ passed: false, advice: expect.stringContaining("require_approval") });
    const stranger = await platform();
    expect((await stranger.pay(await stranger.open(item))).status).toBe("completed");
    await store.configure({ checkout: { require_approval: true } });
    expect((await advice()).passed).toBe(true);
  });
});

describe("a block on an origin", () => {
  test.each(TRANSPORTS)("over %s covers every profile URL there, until it is withdrawn", async (transport) => {
    const first = await platform({ transport });
    const origin = first.host.url;
    const others = await Promise.all([
      platform({ transport, profile: `${first.profile}?2`, signingKey: first.signingKey }),
      platform({ transport, host: first.host }),
    ]);
    await merchant.savePlatform({ profile_url: others[1].profile });
    await merchant.saveOriginRule({ origin: `${origin}/`, standing: "blocked" });
    for (const { send } of [first, ...others])
      expect(await send("createCart", { line_items: [] })).toMatchObject({ status: 403, code: "profile_not_trusted" });
    await merchant.removeOriginRule({ origin });
    expect((await others[0].open(item)).status).toBe("ready_for_complete");
  });

  test("holds however the host is spelt", async () => {
    await merchant.saveOriginRule({ origin: "https://Agent.Example:443", standing: "blocked" });
    for (const profile of ["https://agent.example/a", "https://AGENT.example./b", "https://user@agent.example:443/c"])
      expect((await (await platform({ profile })).send("getCart", { id: "c" })).status).toBe(403);
  });

  test("takes no path, and cannot be withdrawn where there is none", async () => {
    const withPath = merchant.saveOriginRule({ origin: "https://agent.example/ucp", standing: "blocked" });
    await expect(withPath).rejects.toMatchObject({ status: 400, message: expect.stringContaining("no path") });
    await expect(merchant.removeOriginRule({ origin: "https://agent.example" })).rejects.toMatchObject({ status: 404 });
  });
});

describe("the list of unknown platforms", () => {
  const listed = async (...hosts) =>
    (await merchant.listUnknownPlatforms({ limit: "100" })).items.filter(({ origin }) =>
      hosts.some(({ url }) => url === origin),
    );

  test("has one entry for an origin, says whether it signed, and drops it once the merchant decides", async () => {
    const host = await newHost();
    await (await platform({ host, signs: false })).call("createCart", { line_items: [] });
    await eventually(async () => expect(await listed(host)).toMatchObject([{ signed: false }]));
    const signer = await platform({ host });
    await signer.open(item);
    await eventually(async () => expect(await listed(host)).toMatchObject([{ signed: true }]));
    const [entry] = await listed(host);
    await (await platform({ host })).open(item);
    expect(await listed(host)).toEqual([{ ...entry, profile_url: signer.profile }]);
    await merchant.saveOriginRule({ origin: entry.origin, standing: "approved" });
    expect(await listed(host, live.receiver)).toEqual([]);
  });

  test("takes ten origins an hour from one address", async () => {
    const from = newAddress();
    const callers = await Promise.all([...many(12, () => platform({ from })), platform()]);
    for (const caller of callers) await caller.call("createCart", { line_items: [] });
    await eventually(async () => expect(await listed(callers[12].host)).toHaveLength(1));
    expect(await listed(...callers.slice(0, 12).map(({ host }) => host))).toHaveLength(10);
  });
});

describe("a host that frames the page", () => {
  async function postToken({ id, continue_url }, card = "paid") {
    const { open } = visitor();
    const url = `${continue_url}?ec_version=2026-08-25&ec_delegate=payment.credential`;
    const answer = JSON.stringify(paying(stripe.sharedToken(card)));
    const fields = { ...(await open(url)).fields, intent: "pay", delegation: "payment.credential", answer };
    const { text } = await open(url, new URLSearchParams(fields));
    return { text, intents: stripe.intentsOf(id).map(({ status }) => status) };
  }

  test("pays where its agent may", async () => {
    expect((await postToken(await (await platform()).open(item))).intents).toEqual(["succeeded"]);
  });

  test.each([
    ["is blocked", ({ profile }) => merchant.savePlatform({ profile_url: profile, blocked: true })],
    ["is at a blocked origin", ({ host }) => merchant.saveOriginRule({ origin: host.url, standing: "blocked" })],
    ["is over review_above", () => store.configure({ checkout: { review_above: 100 } })],
    ["is not approved", () => store.configure({ checkout: { require_approval: true } })],
  ])("is refused when its agent %s, and the buyer can still pay", async (_name, bar) => {
    const agent = await platform();
    const checkout = await agent.open(item);
    await bar(agent);
    expect(await postToken(checkout)).toEqual({ text: expect.stringContaining("store's own page"), intents: [] });
    const buyer = visitor();
    await buyer.payAtStripe(await (await buyer.open(checkout.continue_url)).press("Pay"));
    expect(await live.ordersOf(checkout.id)).toHaveLength(1);
  });

  test("has a budget even with an approved platform's link, since anybody who holds the link can post", async () => {
    const { checkout } = await live.newCheckout({ item });
    for (let tries = 0; tries < 5; tries++)
      expect((await postToken(checkout, "declined")).text).not.toContain("too little");
    expect(stripe.intentsOf(checkout.id)).toHaveLength(3);
    expect((await live.pay(checkout.id)).status).toBe("completed");
  });

  test("shares its agent's budget of declines", async () => {
    const agent = await platform();
    const checkout = await agent.open(item);
    await agent.pay(checkout, "declined");
    for (let tries = 0; tries < 4; tries++)
      expect((await postToken(checkout, "declined")).text).not.toContain("too little");
    expect(stripe.intentsOf(checkout.id)).toHaveLength(3);
  });
});

describe("an order under a partner's name", () => {
  test("is unverified, and reaches neither its registered webhook nor its revenue", async () => {
    const partner = await platform();
    const webhook = { webhook_url: `${partner.host.webhookUrl}/registered`, webhook_headers: { "X-Key": "partner" } };
    await merchant.savePlatform({ profile_url: partner.profile, ...webhook });
    const checkout = await (await platform({ profile: partner.profile, signs: false })).open(item);
    const buyer = visitor();
    await buyer.payAtStripe(await (await buyer.open(checkout.continue_url)).press("Pay"));
    const [named] = await live.ordersOf(checkout.id);
    expect(named).toMatchObject({ platform: partner.profile, unverified: true });
    expect(await (await consoleOf(live.store)).text(`/console/orders/${named.id}`)).toContain(">Unverified<");
    await merchant.refundOrder({ id: named.id, amount: 100 });

    const { order } = await partner.pay(await partner.open(item));
    expect((await merchant.getMerchantOrder({ id: order.id })).unverified).toBeUndefined();
    await partner.host.waitForWebhooks(({ body }) => body.id === order.id);
    expect(partner.host.webhooks.map(({ body, headers }) => [body.id, headers["x-key"]])).toEqual([
      [order.id, "partner"],
    ]);
    const revenue = (await merchant.listRevenue({ limit: "100" })).items;
    expect(revenue.find((row) => row.platform === partner.profile)).toMatchObject({ orders: 1, refunded: 0 });
    expect(revenue.find((row) => row.platform === "unverified")).toMatchObject({ orders: 1, refunded: 100 });
    expect((await merchant.listOrders({ platform: "unverified" })).items.map(({ id }) => id)).toEqual([named.id]);
  });
});

describe("after the buyer has paid on the page, an agent with no credentials", () => {
  const TYPED = /buyer@example\.com|1 Example Street|95814|\/order\//;

  async function paidOnPage(agent, beforehand = async () => {}) {
    const checkout = await agent.open(item, 1, { buyer: undefined, fulfillment: undefined });
    await beforehand(checkout);
    const buyer = visitor();
    const page = await (await buyer.open(checkout.continue_url)).press("Continue", TYPED_IN_US);
    return { ...checkout, landing: await buyer.payAtStripe(await page.press("Pay")) };
  }

  test.each(TRANSPORTS)("over %s learns of the order, but not what was typed or its link", async (transport) => {
    const agent = await platform({ transport, signs: false });
    const { id, landing } = await paidOnPage(agent);
    expect(landing.url.pathname).toMatch(/^\/order\//);
    expect(landing.text).toContain("1 Example Street");
    for (const [name, input] of [["getCheckout"], ["cancelCheckout"], ["completeCheckout", { payment: {} }]]) {
      const reply = await agent.call(name, { id, ...input });
      expect(reply).toMatchObject({ status: "completed", order: { id: expect.any(String) } });
      expect(JSON.stringify(reply)).not.toMatch(TYPED);
    }
  });

  test("gets no further with the buyer's link, framed or not, or from past events", async () => {
    const agent = await platform({ signs: false });
    const events = ({ id }, more) =>
      fetch(`${store.url}/checkout-sessions/${id}/events`, {
        headers: { "ucp-agent": `profile="${agent.profile}"`, ...more },
      });
    const checkout = await paidOnPage(agent, async (made) => (await events(made)).body.cancel());
    const { order } = await agent.call("getCheckout", { id: checkout.id });
    const { continue_url } = checkout;
    for (const url of [
      continue_url,
      `${continue_url}?ec_version=2026-08-25`,
      `${continue_url}guess`,
      order.permalink_url,
    ]) {
      const page = await visitor().open(url);
      expect(page.text).toContain("is confirmed");
      expect(page.html).not.toMatch(TYPED);
    }
    const past = await (await events(checkout, { "last-event-id": "1" })).text();
    expect(past).toContain("requires_escalation");
    expect(past).not.toMatch(TYPED);
  });

  test("sees it all where `order` is open, as does an agent that signs", async () => {
    const signed = await platform();
    const { id } = await paidOnPage(signed);
    expect((await signed.call("getCheckout", { id })).order.permalink_url).toContain("/order/");
    await store.configure({ authenticate: ["completion"] });
    const unsigned = await platform({ signs: false });
    const reply = await unsigned.call("getCheckout", { id: (await paidOnPage(unsigned)).id });
    expect(reply).toMatchObject({
      buyer: { email: "buyer@example.com" },
      order: { permalink_url: expect.stringContaining("/order/") },
    });
  });

  test("leaves the buyer of a free item their order's page", async () => {
    const free = await live.newItem({ price: 0, digital: true });
    const request = readyCheckout({
      line_items: [line(free)],
      fulfillment: undefined,
      context: { address_country: "US" },
    });
    const { continue_url } = await (await platform({ signs: false })).call("createCheckout", request);
    expect((await (await visitor().open(continue_url)).press("Place order")).url.pathname).toMatch(/^\/order\//);
  });
});
