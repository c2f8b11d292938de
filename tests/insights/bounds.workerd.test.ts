import { env } from "cloudflare:workers";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { storeInsights } from "../../src/ledger/insights/counts.ts";
import { CHECKOUT, call, HOUR, PAYMENT, pass, select, withStorage } from "../support/inside-workerd.ts";

const MINUTE = HOUR / 60;
const headers = { authorization: `Bearer ${env.TILLHOUSE_TOKEN}` };
const insights = async (days = 90) =>
  (await call("GET", `/merchant/insights?days=${days}`, undefined, { headers })).body;
const rowsOf = async (from) => (await select(`SELECT count(*) AS rows FROM ${from}`)).rows;

/** Stores counts as a live store would, in the sandbox's real storage. */
const storeLive = (counts) =>
  withStorage((storage) =>
    storeInsights({ env: { ...env, TILLHOUSE_MODE: "live" }, storage, wakeBy() {} }, { counts, calls: [] }),
  );

beforeEach(() => void vi.spyOn(console, "log").mockImplementation(() => {}));
afterEach(() => vi.restoreAllMocks());

test("a search is answered while the ledger hangs, and its count follows in one later call", async () => {
  const batches = [];
  const relay = (id) => (request) => {
    const { name, args } = JSON.parse(request);
    if (name !== "storeInsights") return env.LEDGER.get(id).call(request);
    batches.push(args[0].counts);
    return new Promise(() => {});
  };
  const LEDGER = { idFromName: (name) => env.LEDGER.idFromName(name), get: (id) => ({ call: relay(id) }) };
  const timer = Promise.withResolvers();
  vi.spyOn(scheduler, "wait").mockImplementation((ms) => (ms > 1000 ? timer.promise : Promise.resolve()));
  const search = () => call("POST", "/catalog/search", { query: "cookies" }, { bindings: { LEDGER } });
  for (let time = 0; time < 3; time++) await search();
  expect(batches).toEqual([]);
  timer.resolve();
  await vi.waitFor(() => expect(batches).toMatchObject([[{ kind: "searches", count: 3 }, { name: "cookies" }]]));
  expect((await search()).body.products).toHaveLength(5);
});

test("a live store keeps a query's text only when it recurs some minutes apart", async () => {
  const kept = [];
  for (const wait of [0, 1, 1, 10, 10]) {
    await pass(wait * MINUTE);
    await storeLive([{ kind: "query", name: "kayak", count: 4 }]);
    kept.push((await insights()).top_searches.map(({ count }) => count));
  }
  expect(kept).toEqual([[], [], [], [], [20]]);
});

test("a flood of names fills no more than a day's rows, and no search is lost from the total", async () => {
  const many = (length, entry) => Array.from({ length }, (_, index) => entry(index));
  await storeLive(many(100, (index) => ({ kind: "searches", name: `https://agent.example/${index}`, count: 1 })));
  for (let sighting = 0; sighting < 3; sighting++) {
    await storeLive(many(300, (index) => ({ kind: "query", name: `word ${index}`, count: 1 })));
    await pass(10 * MINUTE);
  }
  await storeLive(many(10_100, (index) => ({ kind: "missed", name: `rare ${index}`, count: 1 })));
  const { activity, top_searches } = await insights();
  expect([activity.length, activity.find(({ platform }) => platform === "other").searches]).toEqual([31, 70]);
  expect(top_searches[0].query).toBe("kayak");
  expect(await rowsOf("insights WHERE kind = 'query' GROUP BY day ORDER BY 1 DESC LIMIT 1")).toBe(200);
  expect(await rowsOf("rare_phrases")).toBe(10_000);
});

test("an expired checkout counts as stalled, days are the store's own, and all is forgotten in time", async () => {
  const settings = (await call("GET", "/merchant/settings", undefined, { headers })).body;
  await call("PUT", "/merchant/settings", { ...settings, time_zone: "Pacific/Auckland" }, { headers });
  const day = (offset) => new Date(Date.now() + offset * 24 * HOUR).toISOString().slice(0, 10);
  const [eve, local] = [day(2), day(3)];
  await pass(Date.parse(`${eve}T20:00Z`) - Date.now());
  const create = async () => (await call("POST", "/checkout-sessions", CHECKOUT)).body.id;
  await create();
  await call("POST", `/checkout-sessions/${await create()}/complete`, PAYMENT());
  await pass(1000);
  await pass(7 * HOUR);
  expect(await insights(1)).toMatchObject({
    activity: [{ day: local, checkouts: 2 }],
    sales: [{ day: local, orders: 1 }],
    stalled_checkouts: [{ reason: "not_paid", count: 1 }],
  });
  await pass(91 * 24 * HOUR);
  expect(await Promise.all(["insights", "rare_phrases", "recent_calls"].map(rowsOf))).toEqual([0, 0, 0]);
  expect((await insights()).sales).toEqual([]);
});

test("sales are summed over more orders than one call reads", async () => {
  const { id } = (await call("POST", "/checkout-sessions", CHECKOUT)).body;
  await call("POST", `/checkout-sessions/${id}/complete`, PAYMENT());
  const [{ total }] = (await insights()).sales;
  await withStorage(({ sql }) =>
    sql.exec(`WITH RECURSIVE copies (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM copies WHERE n < 2500)
      INSERT INTO orders SELECT number + n, id || n, status, platform, email, data
      FROM copies, (SELECT * FROM orders ORDER BY number DESC LIMIT 1)`),
  );
  expect((await insights()).sales).toMatchObject([{ orders: 2501, total: 2501 * total }]);
});
