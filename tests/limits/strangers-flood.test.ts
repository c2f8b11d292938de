import { afterAll, expect, test } from "vitest";
import { line, readyCheckout } from "../support/agent.ts";
import { startLiveStore } from "../support/live-store.ts";
import { measureTables } from "../support/stored-rows.ts";
import { CONFIRM, countCalls, everyFieldFull, many, strangersOf } from "../support/strangers.ts";

/** `FLOOD_SCALE=10` runs the flood that `docs/security.md` reports. */
const SCALE = Number(process.env.FLOOD_SCALE ?? 1);
const MB = 1_000_000;

const live = await startLiveStore();
const { store, stripe, newItem, stockOf } = live;
const { platform, visitor, stop } = strangersOf(live);
afterAll(() => Promise.all([live.stop(), stop()]));

const stored = () => measureTables(store.dataDir).reduce((sum, { bytes }) => sum + bytes, 0);

test("under a flood of strangers, an approved platform and a buyer on the page each buy a last unit", {
  timeout: SCALE * 120_000,
}, async () => {
  const [plenty, wanted, lastForPlatform, lastForBuyer] = await Promise.all(
    [10_000, 50, 1, 1].map((stock) => newItem({ stock })),
  );
  await store.merchant.saveDiscount({ id: "REAL", title: "Real", code: "REAL", type: "percentage", percent: 10 });
  await store.stock();
  const calls = countCalls(stripe);
  const before = stored();
  const sent = { cards: 0, pages: 0, codes: 0, baskets: 0 };
  const got = { codesChecked: 0, basketsStored: 0 };

  async function testCards() {
    const tester = await platform();
    for (let checkouts = 0; checkouts < 2; checkouts++) {
      const checkout = await tester.open(plenty);
      for (let tries = 0; tries < 4; tries++, sent.cards++) await tester.pay(checkout, "declined");
    }
  }

  /** Each page takes all of `wanted`, and both last units with it. */
  async function holdStock() {
    const agent = await platform({ signs: false });
    const line_items = [line(wanted, 50), line(lastForPlatform), line(lastForBuyer)];
    const { continue_url } = await agent.call("createCheckout", readyCheckout({ line_items }));
    const page = await visitor(agent.from).open(continue_url);
    await page.press(page.buttons.some((name) => name.startsWith("Pay")) ? "Pay" : "Continue");
    sent.pages++;
  }

  async function guessCodes() {
    const guesser = await platform();
    for (let carts = 0; carts < 6; carts++, sent.codes += 10) {
      const discounts = { codes: many(10, () => crypto.randomUUID()) };
      const { messages } = await guesser.call("createCart", { line_items: [line(plenty)], discounts });
      got.codesChecked += messages.filter(({ code }) => code === "discount_code_invalid").length;
    }
  }

  async function fillLedger() {
    const filler = await platform({ signs: false });
    const largest = { line_items: [line(plenty), ...many(499, (n) => line(`${n}`.padEnd(255, "x")))] };
    for (const basket of [{ ...largest, ...everyFieldFull() }, ...many(12, () => largest)]) {
      sent.baskets++;
      if ((await filler.send("createCheckout", basket)).status === 201) got.basketsStored++;
    }
  }

  const wave = () =>
    Promise.all([...many(3, testCards), ...many(2, holdStock), ...many(4, guessCodes), ...many(2, fillLedger)]);
  for (let waves = 1; waves < 2 * SCALE; waves++) await wave();
  expect((await stockOf(lastForBuyer)).reserved).toBe(1);

  async function buyOnPage() {
    const buyer = visitor();
    return buyer.payAtStripe(await (await buyer.reachCheckout(lastForBuyer, 1, "REAL")).press("Pay"));
  }
  const [, order, landing] = await Promise.all([wave(), live.newOrder({ item: lastForPlatform }), buyOnPage()]);

  const bytes = stored() - before;
  const cardsAtStripe = calls[CONFIRM] - 1;
  console.log(JSON.stringify({ sent, ...got, cardsAtStripe, pagesAtStripe: stripe.account.sessions.size - 1, bytes }));
  expect(order.charge.amount).toBe(2500);
  expect(landing.url.pathname).toMatch(/^\/order\//);
  expect(landing.text).toContain("$23.00");
  for (const item of [lastForPlatform, lastForBuyer]) expect(await stockOf(item)).toEqual({ stock: 0, reserved: 0 });
  expect(cardsAtStripe).toBe(30);
  // Past the shared 300, each address that has not guessed yet gets one.
  expect(got.codesChecked).toBeLessThanOrEqual(300 + 8 * SCALE);
  expect(bytes).toBeLessThan(Math.min(4 * SCALE * 6 * MB, 100 * MB + 4 * SCALE * MB));
});
