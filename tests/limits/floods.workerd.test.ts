import { afterAll, expect, test, vi } from "vitest";
import { CHECKOUT, call, HOUR, PAYMENT, pass, respond, select, withStorage } from "../support/inside-workerd.ts";

vi.spyOn(console, "log").mockImplementation(() => {});
afterAll(() => vi.useRealTimers());

const rowCounts = () =>
  select(
    `SELECT ${["baskets", "history", "replies", "orders"].map((table) => `(SELECT count(*) FROM ${table}) AS ${table}`)}`,
  );
const create = async () => (await call("POST", "/checkout-sessions", CHECKOUT)).body;

test("abandoned carts and checkouts are deleted, orders stay, and the next flood reuses their space", async () => {
  const { order } = (await call("POST", `/checkout-sessions/${(await create()).id}/complete`, PAYMENT())).body;
  const peaks = [];
  for (const count of [1100, 1000]) {
    for (let made = 0; made < count; made += 50) {
      await Promise.all([call("POST", "/carts", CHECKOUT), ...Array.from({ length: 50 }, create)]);
    }
    expect((await rowCounts()).baskets).toBeGreaterThan(count);
    peaks.push(await withStorage(({ sql }) => sql.databaseSize));
    for (const hours of [7, 25, 7 * 24]) await pass(hours * HOUR);
    expect(await rowCounts()).toEqual({ baskets: 1, history: 0, replies: 0, orders: 1 });
  }
  expect(peaks[1]).toBeLessThanOrEqual(peaks[0]);
  expect((await call("GET", `/orders/${order.id}`)).body.id).toBe(order.id);
}, 240_000);

test("a checkout that is updated without end keeps its last 100 states, and none until it is watched", async () => {
  const { id } = await create();
  const update = () => call("PUT", `/checkout-sessions/${id}`, CHECKOUT);
  const kept = async () => (await select(`SELECT count(*) AS states FROM history WHERE id = '${id}'`)).states;
  await update();
  expect(await kept()).toBe(0);
  await (await respond("GET", `/checkout-sessions/${id}/events`)).body.cancel();
  for (let count = 0; count < 120; count++) await update();
  expect(await kept()).toBe(100);
});

test("an idempotency key is kept for 48 hours", async () => {
  const again = async () => (await call("POST", "/carts", CHECKOUT, { key: "two-days" })).body.id;
  const first = await again();
  await pass(48 * HOUR - 60_000);
  expect(await again()).toBe(first);
  await pass(120_000);
  expect(await again()).not.toBe(first);
});

test("a challenge that nobody answers gives its stock back", async () => {
  const { id } = await create();
  await call("POST", `/checkout-sessions/${id}/complete`, PAYMENT("escalate_token"));
  const reserved = async () => (await select("SELECT sum(reserved) AS units FROM variants")).units;
  await pass(HOUR / 2);
  expect(await reserved()).toBe(1);
  await pass(HOUR / 6);
  expect(await reserved()).toBe(0);
  expect((await call("GET", `/checkout-sessions/${id}`)).body.messages).toMatchObject([{ code: "payment_failed" }]);
});
