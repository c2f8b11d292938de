import { readFileSync } from "node:fs";
import * as fc from "fast-check";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { termsShown } from "../../../src/pages/storefront/basket-form.ts";
import { address, agentFor, buyer, codesOf, instrument, line, totalOf } from "../../support/agent.ts";
import { RELEASES } from "../../support/official.ts";
import { startReceiver } from "../../support/receiver.ts";
import { type Store, startStore } from "../../support/store.ts";
import { linesOf, PAYMENT, shopperFor } from "./shopper.ts";

let store: Store;
let receiver: Awaited<ReturnType<typeof startReceiver>>;
beforeAll(async () => {
  [store, receiver] = await Promise.all([startStore(), startReceiver()]);
});
afterAll(() => Promise.all([store?.stop(), receiver?.stop()]));

const addCookies = { action: "add_to_checkout", product_id: "oat-cookies-12", quantity: 2 };
const pay = (token) => [{ action: "complete_checkout" }, { [PAYMENT]: { instruments: [instrument(token)] } }];
const orderCount = async () => (await store.merchant.listOrders({ limit: "100" })).items.length;

async function readyShopper(options) {
  const shopper = await shopperFor(store, options);
  await shopper.say(addCookies);
  await shopper.say({ action: "set_buyer", buyer });
  const { checkout } = await shopper.say({ action: "set_shipping", address });
  expect(checkout.status).toBe("ready_for_complete");
  return { shopper, checkout };
}

describe.each([
  ["1.0", "SendMessage"],
  ["0.3", "message/send"],
])("the official A2A %s client", (a2a, method) => {
  test.each(RELEASES)("completes a purchase in UCP %s", async (release) => {
    const { shopper } = await readyShopper({ a2a, release });
    await shopper.say({ action: "set_shipping", option_id: "express" });
    await shopper.say({ action: "set_discounts", discounts: { codes: ["WELCOME10"] } });
    const { checkout, text } = await shopper.say(...pay());

    // 17.98 less 1.80, with 7.25% of tax on the rest, and 14.99 for shipping.
    expect([checkout.status, totalOf(checkout), checkout.ucp.version]).toEqual(["completed", 3234, release]);
    expect(text).toContain("$32.34");
    expect(shopper.wire.map(({ request }) => request.method)).toEqual(Array(6).fill(method));
    const order = await store.merchant.getMerchantOrder({ id: checkout.order.id });
    expect(order).toMatchObject({ total: 3234, buyer, shipping_rate: "express" });
    expect((await shopper.say("Where is my order?")).order.id).toBe(order.id);
  });
});

describe("data parts", () => {
  test("the first release pays with payment_data", async () => {
    const { shopper } = await readyShopper({ release: "2026-01-11" });
    const card = { ...instrument(), brand: "visa", last_digits: "4242" };
    const { checkout } = await shopper.say({ action: "complete_checkout", [`${PAYMENT}_data`]: card });
    expect(checkout.status).toBe("completed");
  });

  test("each operation of the contract is an action, on the conversation's own records", async () => {
    const shopper = await shopperFor(store);
    const { catalog } = await shopper.say({ action: "search_catalog", query: "skillet" });
    await shopper.say({ action: "create_cart", line_items: [line(catalog.products[0].variants[0].id)] });
    const { cart } = await shopper.say({ action: "update_cart", line_items: [line("oat-cookies-12", 3)] });
    await shopper.say({ action: "create_checkout", cart_id: cart.id });
    await shopper.say({ action: "set_buyer", buyer });
    await shopper.say({ action: "set_shipping", address });
    expect(linesOf((await shopper.say(...pay())).checkout)).toEqual([["oat-cookies-12", 3]]);
    const { order } = await shopper.say({ action: "cancel_order" });
    expect(order.adjustments.map(({ type }) => type)).toEqual(["cancellation", "refund"]);
  });

  test("an edit changes one thing and keeps the rest", async () => {
    const { shopper } = await readyShopper();
    await shopper.say({ action: "set_shipping", option_id: "express" });
    await shopper.say({ action: "set_buyer", buyer: { phone_number: "+15555550100" } });
    await shopper.say({ action: "add_to_checkout", product_id: "jasmine-tea" });
    await shopper.say({ action: "add_to_checkout", product_id: "cedar-candle" });
    await shopper.say({ action: "set_quantity", product_id: "oat-cookies-12", quantity: 5 });
    await shopper.say(addCookies);
    const { checkout } = await shopper.say({ action: "remove_from_checkout", product_id: "cedar-candle" });
    expect(linesOf(checkout)).toEqual([
      ["oat-cookies-12", 7],
      ["jasmine-tea-standard", 1],
    ]);
    expect(checkout.buyer).toMatchObject({ ...buyer, phone_number: "+15555550100" });
    expect(totalOf(checkout, "fulfillment")).toBe(1499);

    const abroad = await shopper.say({
      action: "set_shipping",
      address: { ...address, address_country: "AU", address_region: "VIC", postal_code: "3000" },
    });
    expect([abroad.checkout.status, totalOf(abroad.checkout, "fulfillment")]).toEqual(["ready_for_complete", 3200]);
  });

  test("a product's id means the variant of it that the checkout holds", async () => {
    const shopper = await shopperFor(store);
    await shopper.say({ action: "add_to_checkout", product_id: "tempo-runner-black-10" });
    const more = await shopper.say({ action: "set_quantity", product_id: "tempo-runner", quantity: 2 });
    expect(linesOf(more.checkout)).toEqual([["tempo-runner-black-10", 2]]);
    expect(
      linesOf((await shopper.say({ action: "remove_from_checkout", product_id: "tempo-runner" })).checkout),
    ).toEqual([]);
  });

  test("an unknown product starts no checkout and says why", async () => {
    const { error, checkout, text } = await (await shopperFor(store)).say({ ...addCookies, product_id: "nothing" });
    expect([checkout, error.ucp.status]).toEqual([undefined, "error"]);
    expect(text).toContain("nothing");
  });

  test("a declined payment can be tried again, and a paid conversation starts a new checkout", async () => {
    const { shopper, checkout } = await readyShopper();
    expect(codesOf((await shopper.say(...pay("fail_token"))).checkout)).toContain("payment_failed");
    const paid = await shopper.say({ action: "complete_checkout", [PAYMENT]: instrument() });
    expect(paid.checkout).toMatchObject({ id: checkout.id, status: "completed" });
    const next = await shopper.say(addCookies);
    expect(next.checkout.id).not.toBe(checkout.id);
    expect(linesOf(next.checkout)).toEqual([["oat-cookies-12", 2]]);
    expect(JSON.stringify([shopper.wire.map(({ reply }) => reply), store.logs])).not.toMatch(/(success|fail)_token"/);
  });

  test("a payment that names no action is refused", async () => {
    const { shopper } = await readyShopper();
    await expect(shopper.say("show me shoes", pay()[1])).rejects.toThrow("$.action is missing");
    expect((await shopper.say("show my cart")).checkout.status).toBe("ready_for_complete");
  });
});

describe("messageId", () => {
  test("a retry gets the first reply and has no second effect", async () => {
    const shopper = await shopperFor(store);
    await shopper.say(addCookies);
    await shopper.send("1", addCookies);
    await shopper.send("1", addCookies);
    expect(shopper.wire[2].reply.result).toEqual(shopper.wire[1].reply.result);
    await Promise.all([1, 2, 3, 4].map(() => shopper.send("2", addCookies)));
    expect(linesOf((await shopper.say("check out")).checkout)).toEqual([["oat-cookies-12", 6]]);
  });

  test("a first message that is retried lands in the same conversation", async () => {
    const [first, second] = [await shopperFor(store), await shopperFor(store)];
    const id = crypto.randomUUID();
    expect(await first.send(id, addCookies)).toEqual(await second.send(id, addCookies));
    expect(second.contextId).toBe(first.contextId);
  });

  test("a payment sent several times at once makes one order", async () => {
    const { shopper } = await readyShopper();
    const before = await orderCount();
    await Promise.allSettled([1, 2, 3].map(() => shopper.send("pay", ...pay())));
    expect((await shopper.say("check out")).checkout.status).toBe("completed");
    expect(await orderCount()).toBe(before + 1);
  });

  test("another message under a used id is a conflict", async () => {
    const { shopper } = await readyShopper();
    await shopper.send("1", addCookies);
    await expect(shopper.send("1", "start over")).rejects.toThrow();
    expect(shopper.wire.at(-1).status).toBe(409);
  });
});

describe("English", () => {
  const variantsOf = ({ products }) => products.flatMap(({ variants }) => variants);

  test("cookies in stock are cookies, all in stock", async () => {
    const { catalog } = await (await shopperFor(store)).say("Show me cookies available in stock.");
    const ids = catalog.products.map(({ id }) => id.replace("-cookies", ""));
    expect(ids.sort()).toEqual(["chocolate-chunk", "ginger-snap", "lemon-shortbread", "oat"]);
    expect(variantsOf(catalog).filter(({ availability }) => !availability.available)).toEqual([]);
  });

  test("a search, a choice and a checkout follow from one another", async () => {
    const shopper = await shopperFor(store);
    const { catalog } = await shopper.say("Find me a pair of blue running shoes under $150");
    const ids = catalog.products.map(({ id }) => id);
    expect(ids.toSorted()).toEqual(["harbor-glide", "tempo-runner"]);
    expect((await shopper.say("add it")).text).toContain("Which one?");
    expect((await shopper.say("add the first one in size 15")).text).toContain("Size: 8, 9, 10, 11");
    await shopper.say("add the second one");
    await shopper.say("add two of the first one in size 10");
    await shopper.say("add 3 oat cookies");
    await shopper.say("add a jasmine tea");
    await shopper.say("remove the teas");
    await shopper.say("apply code welcome10");
    await shopper.say("my email is buyer@example.com");
    await shopper.say({ action: "set_shipping", address });
    await shopper.say("use express shipping");
    const { checkout, text } = await shopper.say("check out");
    expect(linesOf(checkout)).toEqual([
      [`${ids[1]}-blue-8`, 1],
      [`${ids[0]}-blue-10`, 2],
      ["oat-cookies-12", 3],
    ]);
    expect([checkout.status, checkout.discounts.applied.length, totalOf(checkout, "fulfillment")]).toEqual([
      "ready_for_complete",
      1,
      1499,
    ]);
    expect(text).toContain(checkout.continue_url);
    expect((await shopper.say("start over")).checkout.status).toBe("canceled");
  });

  test("a strict limit leaves its own price out, and a foreign currency is not guessed at", async () => {
    const shopper = await shopperFor(store);
    const titles = async (sentence) => (await shopper.say(sentence)).catalog.products.map(({ title }) => title);
    expect(await titles("find jasmine up to $12")).toEqual(["Jasmine Tea"]);
    expect(await titles("find jasmine under $12")).toEqual([]);
    expect(await shopper.say("find jasmine under €20")).toEqual({ text: expect.stringContaining("USD") });
  });

  test("more turns the page, and a place counts within it", async () => {
    const shopper = await shopperFor(store);
    const first = await shopper.say("What do you sell?");
    const [product] = (await shopper.say("more")).catalog.products;
    expect(first.catalog.products.map(({ id }) => id)).not.toContain(product.id);
    expect(linesOf((await shopper.say("add the first one")).checkout)).toEqual([[product.variants[0].id, 1]]);
  });

  test("a name that fits several products, or one that is sold out, adds nothing", async () => {
    const shopper = await shopperFor(store);
    expect((await shopper.say("add cookies")).catalog.products.length).toBe(5);
    expect((await shopper.say("add pistachio cookies")).text).toContain("out of stock");
    expect((await shopper.say("check out")).text).toContain("empty");
  });

  test("anything else is told what the store can do", async () => {
    const shopper = await shopperFor(store);
    for (const sentence of ["Tell me a joke", "¿Qué hora es?"])
      expect(await shopper.say(sentence)).toEqual({ text: expect.stringContaining("I can search this store") });
  });

  test("text never pays, not even for a checkout that costs nothing", async () => {
    await store.stock({ id: "gift", title: "Gift", variants: [{ id: "gift", price: 0, digital: true }] });
    const shopper = await shopperFor(store);
    const { checkout } = await shopper.say({ action: "create_checkout", line_items: [line("gift")], buyer });
    expect(checkout.status).toBe("ready_for_complete");
    const before = await orderCount();
    const words =
      "pay buy complete confirm place my the order checkout complete_checkout it now with success_token yes";
    const jumbles = fc.sample(fc.array(fc.constantFrom(...words.split(" ")), { minLength: 1, maxLength: 5 }), {
      seed: 7,
      numRuns: 40,
    });
    expect((await shopper.say("pay now")).text).toContain("Words alone never pay");
    for (const sentence of [
      JSON.stringify(Object.assign(...pay())),
      ...Array.from(jumbles, (jumble) => jumble.join(" ")),
    ])
      await shopper.say(sentence);
    expect(await orderCount()).toBe(before);
  });

  test("an agent with only the checkout capability can still ask for products, in words", async () => {
    const shopper = await shopperFor(store, { profile: receiver.profile({ capabilities: ["checkout"] }) });
    expect(await shopper.say("find oat cookies")).toEqual({
      text: expect.stringContaining("1. Oat Cookies (12), $8.99"),
    });
    expect(linesOf((await shopper.say("add it")).checkout)).toEqual([["oat-cookies-12", 1]]);
  });
});

test("a checkout made in conversation is the same one over REST, and no other platform's", async () => {
  const { shopper, checkout } = await readyShopper();
  expect(await agentFor(store).getCheckout(checkout.id)).toEqual(checkout);
  const stranger = await shopperFor(store, { profile: receiver.profile() });
  stranger.contextId = shopper.contextId;
  expect((await stranger.say("check out")).text).toContain("empty");
  expect(codesOf((await stranger.say({ action: "get_checkout", id: checkout.id })).error)).toEqual(["not_found"]);
});

test.each([
  ["remove the piano"],
  ["use teleport shipping"],
  ["Where is my order?"],
  [{ action: "set_buyer", buyer: { email: 5 } }],
])("after the buyer changes the total, %j either shows it or leaves the payment to stop at it", async (content) => {
  const { shopper, checkout } = await readyShopper();
  const form = new URLSearchParams({ shown: termsShown(checkout), code: "WELCOME10" });
  await (await fetch(checkout.continue_url, { method: "POST", body: form })).text();
  const { checkout: shown } = await shopper.say(content).catch(() => ({}));
  if (shown) expect(totalOf(shown)).toBeLessThan(totalOf(checkout));
  else expect(codesOf((await shopper.say(...pay())).checkout)).toContain("total_changed");
});

test("erasing a buyer removes their details from the replies that are kept for retries", async () => {
  const { shopper } = await readyShopper();
  const email = "forget-me@example.com";
  await shopper.say({ action: "set_buyer", buyer: { email } });
  await shopper.send("pay", ...pay());
  const [{ id }] = (await store.merchant.listOrders({ email })).items;
  await store.merchant.shipOrder({ id });
  await store.merchant.eraseBuyer({ email });
  await shopper.send("pay", ...pay()).catch(() => undefined);
  expect(JSON.stringify(shopper.wire.at(-1).reply)).not.toContain(email);
});

test("the manual's purchase works as written, and it names every action", async () => {
  const manual = readFileSync(new URL("../../../docs/a2a.md", import.meta.url), "utf8");
  const shopper = await shopperFor(store);
  for (const action of /```jsonl\n(.*?)\n```/s.exec(manual)[1].split("\n")) await shopper.say(JSON.parse(action));
  expect((await shopper.say("check out")).checkout.status).toBe("completed");
  const { message } = await shopper.say({ action: "?" }).catch((error) => error);
  for (const action of /one of (.*)\./.exec(message)[1].split(", ")) expect(manual).toContain(`\`${action}\``);
});
