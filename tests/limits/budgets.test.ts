import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DatabaseSync } from "node:sqlite";
import { afterAll, describe, expect, onTestFinished, test } from "vitest";
import { agentFor, codesOf, line, readyCheckout, totalOf } from "../support/agent.ts";
import { startLiveStore } from "../support/live-store.ts";
import { measureTables } from "../support/stored-rows.ts";
import { everyFieldFull, many, strangersOf } from "../support/strangers.ts";
import { TRANSPORTS } from "../support/transports.ts";

const dataDir = mkdtempSync(join(tmpdir(), "tillhouse-"));
const live = await startLiveStore({ dataDir });
const { store, stripe, newItem, stockOf } = live;
const { merchant } = store;
const { platform, visitor, newHost, newAddress, stop } = strangersOf(live);
const plenty = await newItem({ stock: 10_000 });
afterAll(() => Promise.all([live.stop(), stop()]).finally(() => rmSync(dataDir, { recursive: true })));

const reached = (checkouts) => checkouts.flatMap(({ id }) => stripe.intentsOf(id)).length;
const saveCode = (code, more) =>
  merchant.saveDiscount({ id: code, title: code, code, type: "percentage", percent: 10, ...more });

async function onSale(stock) {
  const id = await newItem({ stock });
  await store.stock();
  return id;
}

/** Restarts the store as if this many minutes had passed for its budgets and holds. */
async function restartAfter(minutes) {
  await store.stop();
  const database = new DatabaseSync(measureTables(dataDir).find(({ table }) => table === "budgets").file);
  const passed = minutes * 60_000;
  database.exec(`UPDATE budgets SET resets_at = resets_at - ${passed};
    UPDATE held_items SET firm_until = firm_until - ${passed}, grace_until = grace_until - ${passed}`);
  database.close();
  await store.restart();
}

describe("declined cards from a platform that signs for itself", () => {
  test("three of 25 on one checkout reach Stripe, no reason comes back, and the buyer can pay on the page", async () => {
    const tester = await platform();
    const checkout = await tester.open(plenty);
    const replies = [];
    for (let tries = 0; tries < 25; tries++) replies.push(await tester.pay(checkout, "declined"));
    expect(reached([checkout])).toBe(3);
    expect(JSON.stringify(replies)).not.toContain("too little");
    expect(codesOf(replies[0])).toEqual(["payment_failed"]);
    expect([replies[24].status, codesOf(replies[24])]).toEqual(["requires_escalation", ["too_many_declines"]]);
    await tester.call("updateCheckout", { id: checkout.id, ...readyCheckout({ line_items: [line(plenty, 2)] }) });
    expect((await tester.pay(checkout)).status).toBe("requires_escalation");
    const buyer = visitor();
    await buyer.payAtStripe(await (await buyer.open(checkout.continue_url)).press("Pay"));
    expect(stripe.chargesOf(checkout.id)).toHaveLength(1);
  });

  test("ten from one origin do, sent at once, whatever the profile, key, address or transport", async () => {
    const host = await newHost();
    const testers = await Promise.all(
      many(15, (n) => platform({ host, transport: TRANSPORTS[n % TRANSPORTS.length] })),
    );
    const checkouts = await Promise.all(testers.map((tester) => tester.open(plenty)));
    await Promise.all(testers.map((tester, n) => tester.pay(checkouts[n], n % 2 ? "declined" : "challenge")));
    expect(reached(checkouts)).toBe(10);
  });

  test("ten from one address do, whatever the origin; a restart resets nothing, and an hour does", async () => {
    const from = newAddress();
    const tryOne = async () => {
      const tester = await platform({ from });
      return reached([await tester.pay(await tester.open(plenty), "declined")]);
    };
    const outcomes = [];
    for (let tries = 0; tries < 11; tries++) outcomes.push(await tryOne());
    expect(outcomes).toEqual([...many(10, () => 1), 0]);
    await restartAfter(0);
    expect(await tryOne()).toBe(0);
    await restartAfter(61);
    expect(await tryOne()).toBe(1);
  });

  test("payments that go through cost nothing, even 25 at once", async () => {
    const honest = await platform();
    const checkouts = await Promise.all(many(25, () => honest.open(plenty)));
    const replies = await Promise.all(checkouts.map((checkout) => honest.pay(checkout)));
    expect(replies.map(({ status }) => status)).toEqual(many(25, () => "completed"));
  });

  test("an approved platform has no such limit, and hears the reason", async () => {
    const { id } = await live.newCheckout({ item: plenty });
    for (let tries = 0; tries < 4; tries++)
      expect((await live.pay(id, stripe.sharedToken("declined"))).messages[0].content).toContain("too little");
    expect((await live.pay(id)).status).toBe("completed");
  });
});

describe("an unpaid page", () => {
  async function hold(item, quantity, { by = visitor(), code = undefined } = {}) {
    const page = await (await by.reachCheckout(item, quantity, code)).press("Pay");
    return { id: page.url.pathname.split("/")[2], page, pay: () => by.payAtStripe(page) };
  }
  const sessionOf = ({ id }) =>
    [...stripe.account.sessions.values()].findLast(({ metadata }) => metadata.tillhouse_checkout === id);
  const canBuy = async (item, caller) =>
    (await (caller ?? (await platform())).send("createCheckout", readyCheckout({ line_items: [line(item)] }))).reply
      .status === "ready_for_complete";

  test("that holds all 50 units and a one-use code gives way to the next buyer, and is closed at Stripe first", async () => {
    const item = await onSale(50);
    await saveCode("ONCE", { use_limit: 1 });
    const squatter = await hold(item, 50, { code: "ONCE" });
    expect(await stockOf(item)).toEqual({ stock: 50, reserved: 50 });
    await (await hold(item, 1, { code: "ONCE" })).pay();
    expect(sessionOf(squatter).status).toBe("expired");
    expect(await stockOf(item)).toEqual({ stock: 49, reserved: 0 });
    expect((await merchant.listOrders({ limit: "1" })).items[0].discount_codes).toEqual(["ONCE"]);
  });

  test("gives up a one-use code for an order of something else", async () => {
    await saveCode("SOLO", { use_limit: 1 });
    await hold(await onSale(50), 50, { code: "SOLO" });
    const { charge } = await live.newOrder({ discounts: { codes: ["SOLO"] } });
    expect(charge.amount).toBe(2300);
  });

  test("is left alone while nobody needs its stock, or by a completion that could not have paid", async () => {
    const item = await onSale(50);
    const large = await hold(item, 49);
    await live.newOrder({ item });
    const { id } = await live.newCheckout({ item });
    expect(codesOf(await live.agent.completeCheckout(id, { payment: {} }))).toEqual(["payment_failed"]);
    expect((await large.pay()).url.pathname).toMatch(/^\/order\//);
  });

  test("that was paid just before another buyer came keeps the stock, and nothing is sold twice", async () => {
    const item = await onSale(50);
    const first = await hold(item, 50);
    const { id } = await live.newCheckout({ item });
    stripe.account.pay(sessionOf(first), "paid");
    expect(codesOf(await live.pay(id))).toEqual(["out_of_stock"]);
    expect([stripe.intentsOf(id), await stockOf(item)]).toEqual([[], { stock: 0, reserved: 0 }]);
  });

  test("keeps the last unit for an ordinary buyer for ten minutes, from approved platforms too", async () => {
    const item = await onSale(1);
    const { id } = await live.newCheckout({ item });
    await hold(item, 1);
    expect(codesOf(await live.pay(id))).toEqual(["out_of_stock"]);
    await restartAfter(11);
    expect((await live.pay(id)).status).toBe("completed");
  });

  test("that a bank is processing gives way to nobody", async () => {
    const item = await onSale(50);
    const debit = await hold(item, 50);
    const { id } = await live.newCheckout({ item });
    await (await debit.page.follow("Continue to payment")).press("Pay by bank debit");
    expect(codesOf(await live.pay(id))).toEqual(["out_of_stock"]);
    expect(await stockOf(item)).toEqual({ stock: 50, reserved: 50 });
  });

  test("keeps stock only three times an hour for one address", async () => {
    const by = visitor();
    const kept = [];
    for (let page = 0; page < 4; page++) {
      const item = await onSale(1);
      await hold(item, 1, { by });
      kept.push(!(await canBuy(item)));
    }
    expect(kept).toEqual([true, true, true, false]);
  });

  test("from many addresses keeps half of the stock from an approved platform, and no more", async () => {
    const item = await onSale(8);
    const holds = [];
    for (let page = 0; page < 4; page++) holds.push(await hold(item, 2));
    expect(await canBuy(item)).toBe(false);
    await live.newOrder({ item, quantity: 4 });
    expect(holds.map((held) => sessionOf(held).status)).toEqual(["open", "open", "expired", "expired"]);
  });

  test("makes the store ask Stripe 200 times an hour at most, however often it is reloaded", async () => {
    const by = visitor();
    const { page } = await hold(await onSale(100), 1, { by });
    const session = sessionOf({ id: page.url.pathname.split("/")[2] });
    let asked = 0;
    stripe.intercept = ({ id }, proceed) => {
      if (id === session.id) asked++;
      return proceed();
    };
    for (let views = 0; views < 230; views++) await by.open(page.url);
    stripe.intercept = undefined;
    // The store's own alarm may ask as well.
    expect(asked).toBeGreaterThanOrEqual(199);
    expect(asked).toBeLessThan(210);
  });

  test("can be opened 30 times an hour from one address", async () => {
    let page = await visitor().reachCheckout(await onSale(100));
    const before = stripe.account.sessions.size;
    for (let opened = 0; opened < 30; opened++) page = await (await page.press("Pay")).press("Stop this payment");
    expect((await page.press("Pay")).text).toContain("left unpaid");
    expect(stripe.account.sessions.size - before).toBe(30);
  });
});

describe("discount codes", () => {
  const guess = (caller, codes) => caller.call("createCart", { line_items: [line(plenty)], discounts: { codes } });
  const wrong = (count) => many(count, () => crypto.randomUUID());

  test("one that has yet to start looks, and costs, the same as an unknown one", async () => {
    await saveCode("LATER", { starts_at: "2999-01-01T00:00:00Z" });
    const caller = await platform({ signs: false });
    const [future, unknown] = (await guess(caller, ["LATER", "NEVER"])).messages;
    expect({ ...future, path: unknown.path, content: future.content.replace("LATER", "NEVER") }).toEqual(unknown);
    await guess(caller, wrong(10));
    await guess(caller, wrong(8));
    expect(codesOf(await guess(caller, wrong(1)))).toEqual(["discount_code_unchecked"]);
  });

  test("after 20 wrong ones a real code cannot be told from a wrong one, by API, checkout or page", async () => {
    await saveCode("REAL");
    const from = newAddress();
    const first = await platform({ from, signs: false });
    const kept = await guess(first, ["REAL"]);
    await guess(first, wrong(10));
    await guess(first, wrong(10));
    const next = await platform({ from, signs: false, transport: "mcp" });
    const cart = await guess(next, ["real", "WRONG"]);
    expect([totalOf(cart), codesOf(cart)]).toEqual([2000, many(2, () => "discount_code_unchecked")]);
    expect((await next.call("createCheckout", { cart_id: cart.id })).discounts.applied).toEqual([]);
    expect((await visitor(from).reachCheckout(plenty, 1, "REAL")).text).toContain("was not checked");

    expect((await first.call("createCheckout", { cart_id: kept.id })).discounts.applied).toHaveLength(1);
    expect(totalOf(await guess(await platform({ signs: false }), ["REAL"]))).toBe(1800);
  });

  test("a wrong one that stays in the basket is one guess, however often it is sent", async () => {
    const caller = await platform({ signs: false });
    const request = { line_items: [line(plenty)], discounts: { codes: wrong(10) } };
    const { id } = await caller.call("createCart", request);
    for (let updates = 0; updates < 3; updates++) await caller.call("updateCart", { id, ...request });
    expect(codesOf(await guess(caller, wrong(1)))).toEqual(["discount_code_invalid"]);
  });
});

test("the list of unknown platforms keeps 500 origins, and drops those that never signed first", async () => {
  const database = new DatabaseSync(measureTables(dataDir).find(({ table }) => table === "budgets").file, {
    timeout: 5000,
  });
  onTestFinished(() => database.close());
  database.exec(`DELETE FROM unknown_platforms; DELETE FROM budgets;
    WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 500)
    INSERT INTO unknown_platforms SELECT 'https://' || i || '.example', 'https://' || i || '.example/ucp', i != 7, i, i FROM n`);
  const newcomer = await platform();
  await newcomer.open(plenty);
  const origins = () =>
    database
      .prepare("SELECT origin FROM unknown_platforms")
      .all()
      .map(({ origin }) => origin);
  await expect.poll(origins).toContain(newcomer.host.url);
  expect(origins()).toHaveLength(500);
  expect(origins()).not.toContain("https://7.example");
});

test("an anonymous address gets 30 tax quotes an hour from Stripe, and an approved platform more", async () => {
  await store.configure({ tax: { service: "stripe" } });
  onTestFinished(() => store.configure({ tax: {} }));
  const caller = await platform({ signs: false });
  const { calculations } = stripe.account.tax;
  const checkouts = [];
  for (let quantity = 1; quantity <= 32; quantity++) checkouts.push(await caller.open(plenty, quantity));
  expect(calculations.size).toBe(30);
  expect([totalOf(checkouts[29], "tax") > 0, totalOf(checkouts[31], "tax")]).toEqual([true, undefined]);
  expect((await live.newCheckout({ item: plenty, quantity: 33 })).checkout.status).toBe("ready_for_complete");
});

describe("stored bytes", () => {
  const stored = () => measureTables(dataDir).reduce((sum, { bytes }) => sum + bytes, 0);

  test("a stranger's basket with every field at its limit is refused, on create, update and completion", async () => {
    const caller = await platform({ signs: false });
    const { id } = await caller.open(plenty);
    const full = readyCheckout({ line_items: [line(plenty)], ...everyFieldFull() });
    for (const name of ["createCheckout", "updateCheckout", "completeCheckout"])
      expect(await caller.send(name, { id, ...full })).toMatchObject({ status: 400, code: "request_too_large" });
    const lines = many(500, (n) => line(`${n}`.padEnd(255, '"')));
    expect((await caller.send("createCart", { line_items: lines })).code).toBe("request_too_large");
    expect((await live.agent.createCheckout(full)).id).toBeDefined();
  });

  test("a stranger can still order 500 different lines", async () => {
    const image_url = `https://images.example/${"a".repeat(120)}.jpg`;
    const variants = many(500, (n) => ({ id: `a-rather-long-variant-id-${n}`, price: 100, stock: 5, image_url }));
    await merchant.saveProduct({ id: "beads", title: "Glass bead, polished, with a hole for a fine thread", variants });
    const caller = await platform();
    const checkout = await caller.call(
      "createCheckout",
      readyCheckout({ line_items: variants.map(({ id }) => line(id)) }),
    );
    expect((await caller.pay(checkout)).status).toBe("completed");
  });

  test("completions under new keys stop at the address's budget, and a replay still gets its reply", async () => {
    const headers = { "CF-Connecting-IP": newAddress() };
    const agent = agentFor(store, { profile: (await newHost()).profile(), headers });
    const line_items = [line(plenty), ...many(450, (n) => line(`${n}`.padEnd(255, "x")))];
    const { id } = await agent.createCheckout(readyCheckout({ line_items }));
    const complete = (key) => agent.send("POST", `/checkout-sessions/${id}/complete`, { payment: {} }, { key });
    const before = stored();
    const replies = [];
    while (replies.length < 100 && replies.at(-1)?.status !== 429)
      replies.push(await complete(`key-${replies.length}`));
    expect(replies.at(-1).body).toMatchObject({ code: "rate_limited", reason: "storage_budget" });
    expect(Number(replies.at(-1).headers.get("retry-after"))).toBeGreaterThan(3000);
    expect(stored() - before).toBeLessThan(10_400_000);
    expect((await complete("key-0")).text).toBe(replies[0].text);
    expect((await agent.getCheckout(id)).id).toBe(id);
    for (const transport of TRANSPORTS) {
      const next = await platform({ transport, signs: false, from: headers["CF-Connecting-IP"] });
      expect((await next.send("createCart", { line_items: [] })).code).toBe("rate_limited");
    }
    expect((await (await platform({ signs: false })).open(plenty)).id).toBeDefined();
  });

  test("when strangers together have spent theirs, what was begun can be paid, and approved platforms go on", async () => {
    await restartAfter(25 * 60);
    await store.configure({ unapproved_mb_per_day: 1 });
    const [item, signed, buyer] = [await onSale(10), await platform(), visitor()];
    const [checkout, page] = [await signed.open(item), await buyer.reachCheckout(item)];
    const large = { line_items: [line(plenty), ...many(300, (n) => line(`${n}`.padEnd(255, "x")))] };
    const statuses = [];
    while (statuses.length < 20 && statuses.at(-1) !== 429)
      statuses.push((await (await platform({ signs: false })).send("createCart", large)).status);
    expect(statuses.at(-1)).toBe(429);
    expect(statuses.length).toBeLessThan(8);
    expect((await signed.pay(checkout)).status).toBe("completed");
    expect((await buyer.payAtStripe(await page.press("Pay"))).url.pathname).toMatch(/^\/order\//);
    await live.newOrder({ item });
  });
});
