import { env } from "cloudflare:workers";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { CHECKOUT, call, HOUR, PAYMENT, pass, select, withStorage } from "../support/inside-workerd.ts";

const SEARCH = ["POST", "/catalog/search", { query: "cookies" }];
const create = (options) => call("POST", "/checkout-sessions", CHECKOUT, options);
const orderCount = async () => (await select("SELECT count(*) AS orders FROM orders")).orders;

function expectUnavailable({ status, body, retryAfter }) {
  expect([status, body.code]).toEqual([503, "unavailable"]);
  expect(retryAfter).toBeGreaterThan(0);
  expect(body.content).not.toMatch(/SQLITE|D1_|Durable Object/);
}

/** Makes the ledger's matching statements fail as on a full disk. Returns the spy, to restore. */
const failWrites = (pattern) =>
  withStorage(({ sql }) => {
    const exec = sql.exec.bind(sql);
    return vi.spyOn(sql, "exec").mockImplementation((query, ...values) => {
      if (pattern.test(query)) throw new Error("database or disk is full: SQLITE_FULL");
      return exec(query, ...values);
    });
  });

beforeEach(() => {
  for (const level of ["log", "error"]) vi.spyOn(console, level).mockImplementation(() => {});
});
afterEach(() => {
  vi.restoreAllMocks();
  vi.useRealTimers();
});

test("an overloaded ledger is 503 with Retry-After, and browsing goes on", async () => {
  let overloaded = false;
  const refuse = () => Promise.reject(Object.assign(new Error("Durable Object is overloaded."), { overloaded }));
  const LEDGER = {
    idFromName: (name) => env.LEDGER.idFromName(name),
    get: (id) => (overloaded ? { call: refuse } : env.LEDGER.get(id)),
  };
  const options = { bindings: { LEDGER } };
  await call(...SEARCH, options);

  overloaded = true;
  vi.setSystemTime(Date.now() + 60_000);
  expectUnavailable(await create(options));
  expectUnavailable(await call("GET", "/health", undefined, options));
  expect((await call(...SEARCH, options)).body.products).toHaveLength(5);

  overloaded = false;
  expect((await create(options)).status).toBe(201);
});

test("a failing index is 503 with Retry-After, and selling goes on", async () => {
  const fail = () => Promise.reject(new Error("D1_ERROR: Network connection lost."));
  const statement = { bind: () => statement, raw: fail, first: fail, all: fail };
  const options = { bindings: { SEARCH: { withSession: () => ({ prepare: () => statement, batch: fail }) } } };
  expectUnavailable(await call("POST", "/catalog/search", { query: "not yet sought" }, options));
  expectUnavailable(await call("POST", "/catalog/lookup", { ids: ["oat-cookies"] }, options));
  const { id } = (await create(options)).body;
  expect((await call("POST", `/checkout-sessions/${id}/complete`, PAYMENT(), options)).body.status).toBe("completed");
});

test("an index that has lost its tables is rebuilt from the ledger", async () => {
  await call(...SEARCH);
  for (const table of ["edition", "words", "names"]) await env.SEARCH.exec(`DROP TABLE ${table}`);
  expect((await call("POST", "/catalog/search", { query: "shoes" })).body.products).toHaveLength(5);
});

test("a write that fails halfway is 503 and leaves nothing, and the same key then works", async () => {
  const baskets = () => select("SELECT count(*) FROM baskets");
  const before = await baskets();
  const disk = await failWrites(/INTO replies/);
  expectUnavailable(await create({ key: "retried" }));
  disk.mockRestore();
  expect(await baskets()).toEqual(before);
  expect((await create({ key: "retried" })).status).toBe(201);
});

test("a disk that fails between the charge and the order loses neither", async () => {
  const { id } = (await create()).body;
  const before = await orderCount();
  const complete = () => call("POST", `/checkout-sessions/${id}/complete`, PAYMENT("lost_token"), { key: "paid" });
  const disk = await failWrites(/INTO orders/);
  await complete();
  await pass(5000);
  expect((await call("GET", `/checkout-sessions/${id}`)).body.status).toBe("complete_in_progress");
  disk.mockRestore();
  await pass(60_000);
  expect((await call("GET", `/checkout-sessions/${id}`)).body.status).toBe("completed");
  expect(await orderCount()).toBe(before + 1);
});

test("a nearly full ledger takes no new or changed checkout, but still completes one", async () => {
  const { id } = (await create()).body;
  await withStorage(({ sql }) => vi.spyOn(sql, "databaseSize", "get").mockReturnValue(9_500_000_000));
  await pass(HOUR);
  expectUnavailable(await create());
  expectUnavailable(await call("PUT", `/checkout-sessions/${id}`, CHECKOUT));
  expect((await call("POST", `/checkout-sessions/${id}/complete`, PAYMENT())).body.status).toBe("completed");
});
