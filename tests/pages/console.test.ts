import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { agentFor, line } from "../support/agent.ts";
import { consoleOf } from "../support/console.ts";
import { startReceiver } from "../support/receiver.ts";
import { type Store, startStore } from "../support/store.ts";

let store: Store;
let cookie: string;
let csrf: string;

async function request(path, fields = undefined, headers = {}) {
  const init = fields && { method: "POST", body: new URLSearchParams(fields) };
  const response = await fetch(store.url + path, { ...init, headers: { cookie, ...headers }, redirect: "manual" });
  return { status: response.status, headers: response.headers, html: await response.text() };
}

const submit = (path, fields = {}, headers = {}) =>
  request(path, { csrf, key: crypto.randomUUID(), ...fields }, headers);
const signIn = (fields = {}, headers = {}) => request("/console/sign-in", { token: store.token, ...fields }, headers);

async function newSession() {
  const session = (await signIn()).headers.get("set-cookie").split(";")[0];
  const { html } = await request("/console", undefined, { cookie: session });
  return [session, /name="csrf" value="([^"]+)"/.exec(html)[1]];
}

async function newOrder(changes = {}) {
  const { id } = (await agentFor(store).buy(changes)).order;
  return { path: `/console/orders/${id}`, read: () => store.merchant.getMerchantOrder({ id }) };
}

beforeAll(async () => {
  store = await startStore();
  [cookie, csrf] = await newSession();
});
afterAll(() => store?.stop());

describe("the gate", () => {
  test("the session cookie is closed to scripts and other sites, and does not hold the token", async () => {
    const header = (await signIn()).headers.get("set-cookie");
    expect(header).toMatch(/Max-Age=43200; Path=\/console; HttpOnly; SameSite=Strict/);
    expect(header).not.toContain(store.token);
  });

  test("a wrong token, or a sign-in from another site, starts no session", async () => {
    const replies = [
      await signIn({ token: "wrong" }),
      await signIn({ token: "" }),
      await signIn({}, { "sec-fetch-site": "cross-site" }),
    ];
    expect(replies.map(({ status, headers }) => [status, headers.get("set-cookie")])).toEqual([
      [401, null],
      [401, null],
      [403, null],
    ]);
  });

  test("signing in leads only to the console's own pages", async () => {
    const landing = async (next) => (await signIn({ next })).headers.get("location");
    expect(await landing("/console/orders?status=shipped")).toBe("/console/orders?status=shipped");
    for (const next of [
      "https://elsewhere.example/console/",
      "//elsewhere.example",
      "/console/..//elsewhere.example",
      "/console/\r\nx: y",
    ])
      expect(await landing(next)).toBe("/console");
  });

  test("without a session every page is the sign-in page", async () => {
    const order = await newOrder();
    for (const path of [
      "/console",
      "/console/orders",
      order.path,
      "/console/products",
      "/console/products/edit?id=oat-cookies",
      "/console/webhooks",
      "/console/checklist",
      "/console/settings",
      "/console/platforms",
      "/console/tax/report",
    ]) {
      expect((await request(path, undefined, { cookie: "" })).html).toContain("Sign in to the console");
      const { status, html, headers } = await request(path);
      expect([status, html.includes("Sign out"), headers.get("cache-control")]).toEqual([200, true, "no-store"]);
      expect(headers.get("content-security-policy")).toMatch(/script-src 'none'.*frame-ancestors 'none'/);
    }
  });

  test("a form that outlived its session is sent with the token, unless it came from another site or holds a key", async () => {
    const order = await newOrder();
    const refund = (site, fields = {}) =>
      submit(`${order.path}/refund`, { amount: "1.25", ...fields }, { cookie: "", "sec-fetch-site": site });
    const resumed = { "resuming-token": store.token };
    expect((await refund("same-origin")).html).toContain('name="amount" value="1.25"');
    const mistyped = await refund("same-origin", { "resuming-token": "mistyped" });
    expect([mistyped.status, mistyped.html.includes("1.25"), mistyped.html.includes("mistyped")]).toEqual([
      401,
      true,
      false,
    ]);
    expect((await refund("cross-site", resumed)).html).not.toContain("1.25");
    for (const key of ["sk_live_abc", "cs_abc", "whsec_abc"])
      expect((await refund("same-origin", { secret: key })).html).not.toContain(key);
    expect((await order.read()).refunded).toBe(0);
    expect((await refund("same-origin", resumed)).headers.get("set-cookie")).toContain("tillhouse_console=");
    expect((await order.read()).refunded).toBe(125);
  });

  test("a form changes nothing without the session, its own CSRF token and the console as its source", async () => {
    const order = await newOrder();
    const refund = async (fields, headers) =>
      (await submit(`${order.path}/refund`, { amount: "1", ...fields }, headers)).status;
    const [, foreignToken] = await newSession();
    expect(await refund({}, { cookie: "" })).toBe(401);
    expect(await refund({ csrf: "" })).toBe(403);
    expect(await refund({ csrf: foreignToken })).toBe(403);
    expect(await refund({}, { "sec-fetch-site": "same-site" })).toBe(403);
    await request(`${order.path}/refund?amount=1&csrf=${csrf}`);
    expect((await order.read()).refunded).toBe(0);
  });
});

describe("an order", () => {
  test("a refund form that is sent twice refunds once", async () => {
    const order = await newOrder();
    const send = (amount) => submit(`${order.path}/refund`, { key: "one-form", amount });
    const replies = [...(await Promise.all([send("10,50"), send("10,50")])), await send("10,50")];
    expect(replies.map(({ status }) => status)).toEqual([303, 303, 303]);
    expect((await send("11")).html).toContain("already sent once");
    expect((await order.read()).refunded).toBe(1050);
  });

  test.each([
    ["", "such as 12.50"],
    ["1,000", "such as 12.50"],
    ["1.005", "such as 12.50"],
    ["-1", "such as 12.50"],
    ["0", "more than zero"],
    ["9999", "At most $144.34"],
  ])("a refund of %j is turned down, and the form keeps what was typed", async (amount, advice) => {
    const order = await newOrder();
    const { html } = await submit(`${order.path}/refund`, { amount, reason: "Scuffed toe" });
    expect(html).toContain(advice);
    expect(html).toContain('value="Scuffed toe"');
    expect((await order.read()).refunded).toBe(0);
  });

  test("part of it ships, arrives and comes back, and the rest is canceled", async () => {
    const order = await newOrder({ line_items: [line("oat-cookies-12", 3)] });
    const units = `units.${(await order.read()).line_items[0].id}`;
    expect((await submit(`${order.path}/cancel`, { [units]: "0" })).html).toContain("at least one item");
    await submit(`${order.path}/ship`, { [units]: "2", carrier: "Example Post", tracking_url: "" });
    await submit(`${order.path}/deliver`);
    await submit(`${order.path}/return`, { [units]: "1", restock: "on" });
    expect((await order.read()).refunded).toBe(0);
    await submit(`${order.path}/cancel`, { [units]: "1" });
    expect(await order.read()).toMatchObject({
      status: "delivered",
      refunded: 964,
      line_items: [{ quantity: { fulfilled: 2 }, returned: 1 }],
      fulfillment: { events: [{ carrier: "Example Post" }, { type: "delivered" }] },
    });
    expect((await request("/console/orders?status=delivered")).html).toContain(order.path);
    expect((await request("/console/orders?status=unfulfilled")).html).not.toContain(order.path);
  });

  test("its lines add up to its subtotal, and say what was paid after discounts", async () => {
    await store.stock({ id: "rug", title: "Rug", variants: [{ id: "rug", price: 8000 }] });
    await store.merchant.saveDiscount({ id: "rug", title: "Rugs", code: "RUG", type: "percentage", percent: 25 });
    const { path } = await newOrder({ line_items: [line("rug")], discounts: { codes: ["RUG"] } });
    const { text } = await (await consoleOf(store)).open(path);
    expect(text).toMatch(/\$60\.00 after discounts10\$80\.00Subtotal\$80\.00/);
  });

  test("one that does not exist is a page that says so", async () => {
    const { status, html } = await request("/console/orders/ord_none");
    expect([status, html.includes("Back to the console")]).toEqual([404, true]);
  });
});

test("a new price leaves alone the stock that sales have changed, and a bad figure changes nothing", async () => {
  const id = "../odd/id?&";
  await store.stock({ id, title: "Odd", variants: [{ id, price: 500, stock: 10 }] });
  const path = `/console/products/edit?${new URLSearchParams({ id })}`;
  const save = (price, stock) =>
    submit(path, {
      [`was.price.${id}`]: "5.00",
      [`price.${id}`]: price,
      [`was.stock.${id}`]: "10",
      [`stock.${id}`]: stock,
    });
  const variant = async () => (await store.merchant.listProducts({ query: "Odd" })).items[0].variants[0];
  await agentFor(store).buy({ line_items: [line(id, 4)] });
  await save("6.25", "10");
  expect((await save("7", "many")).html).toContain("Stock of Odd must be a whole number.");
  expect(await variant()).toMatchObject({ price: 625, stock: 6 });
});

test("a webhook that failed is listed, and arrives when sent again", async ({ onTestFinished }) => {
  const receiver = await startReceiver();
  onTestFinished(() => receiver.stop());
  receiver.answerAlways(500);
  await agentFor(store, { profile: receiver.profile({ webhooks: true }) }).buy();
  await expect.poll(async () => (await request("/console/webhooks")).html).toContain("Retrying");
  expect((await request("/console")).html).toContain("have not arrived");
  const [resend] = /\/console\/webhooks\/[^"]+\/resend/.exec((await request("/console/webhooks")).html);
  receiver.answerAlways(200);
  expect((await submit(resend)).headers.get("location")).toBe("/console/webhooks?done=resend");
  await expect.poll(async () => (await request("/console/webhooks")).html).toContain("Everything has arrived");
  expect((await submit(resend)).headers.get("location")).toBe("/console/webhooks");
});

test("a new token ends the sessions, and a live store has no playground", async () => {
  expect((await request("/playground")).status).toBe(200);
  await store.restart({ TILLHOUSE_MODE: "live", TILLHOUSE_TOKEN: "another-token-0123456789abcdef0123" });
  expect((await request("/console")).html).toContain("Sign in to the console");
  expect((await request("/playground")).status).toBe(404);
});

test("a store without a token keeps its console closed", async () => {
  await store.restart({ TILLHOUSE_TOKEN: "" });
  expect((await request("/console")).html).toContain("The console is closed");
  expect((await signIn({ token: "" })).status).toBe(401);
});
