import { env } from "cloudflare:workers";
import { afterAll, expect, test, vi } from "vitest";
import { CHECKOUT, call } from "../support/inside-workerd.ts";

vi.spyOn(console, "log").mockImplementation(() => {});
vi.spyOn(console, "error").mockImplementation(() => {});
afterAll(() => vi.useRealTimers());

const headers = { authorization: `Bearer ${env.TILLHOUSE_TOKEN}` };
const storedCopy = () => env.SEARCH.prepare("SELECT sealed FROM config").first("sealed");
const soon = (check) => vi.waitFor(check, { timeout: 20_000 });

async function configure(changes, bindings = {}) {
  const { body } = await call("GET", "/merchant/settings", undefined, { headers });
  expect((await call("PUT", "/merchant/settings", { ...body, ...changes }, { headers, bindings })).status).toBe(200);
}

/** An isolate keeps its configuration by the ledger's binding, so a new binding stands for a new isolate. */
function newIsolate(state) {
  const stubs = {
    silent: { call: () => new Promise(() => {}) },
    down: { call: () => Promise.reject(new Error("The ledger is down.")) },
  };
  const LEDGER = {
    idFromName: (name) => env.LEDGER.idFromName(name),
    get: (id) => stubs[state.ledger] ?? env.LEDGER.get(id),
  };
  return { LEDGER };
}

const search = (bindings) => call("POST", "/catalog/search", { query: "cookies" }, { bindings });
const statusInNewIsolate = async () => (await search(newIsolate({ ledger: "down" }))).status;

test("a new isolate serves the profile and the catalog while the ledger says nothing", async () => {
  await configure({ authenticate: [] });
  await soon(async () => expect(await statusInNewIsolate()).toBe(200));
  const bindings = newIsolate({ ledger: "silent" });
  expect((await search(bindings)).body.products[0].title).toMatch(/cookies/i);
  expect((await call("POST", "/catalog/lookup", { ids: ["oat-cookies-12"] }, { bindings })).body.products).toHaveLength(
    1,
  );
  const profile = await call("GET", "/.well-known/ucp", undefined, { bindings });
  expect(profile.body).toEqual((await call("GET", "/.well-known/ucp")).body);
  expect(
    (await call("POST", "/checkout-sessions", CHECKOUT, { bindings: newIsolate({ ledger: "down" }) })).status,
  ).toBe(503);
});

test("a closed catalog reaches new and idle isolates through the copy", async () => {
  await configure({ authenticate: [] });
  await soon(async () => expect(await statusInNewIsolate()).toBe(200));
  const idle = newIsolate({ ledger: "silent" });
  expect((await search(idle)).status).toBe(200);
  await configure({ authenticate: ["catalog"] });
  await soon(async () => expect(await statusInNewIsolate()).toBe(401));
  vi.setSystemTime(Date.now() + 6000);
  await soon(async () => expect((await search(idle)).status).toBe(401));
});

test("a replica that lags does not reopen a catalog that the isolate knows to be closed", async () => {
  await configure({ authenticate: [] });
  await soon(async () => expect(await statusInNewIsolate()).toBe(200));
  const open = await storedCopy();
  const state = { ledger: "up" };
  const bindings = newIsolate(state);
  await configure({ authenticate: ["catalog"] }, bindings);
  await soon(async () => expect(await statusInNewIsolate()).toBe(401));
  await env.SEARCH.prepare("UPDATE config SET sealed = ?").bind(open).run();
  state.ledger = "silent";
  vi.setSystemTime(Date.now() + 6000);
  expect((await search(bindings)).status).toBe(401);
});

test("the copy shows no secret, and is not believed under another mode or token", async () => {
  await configure({ authenticate: [], webhook: { url: "http://127.0.0.1/orders", secret: `whsec_${"A".repeat(32)}` } });
  await soon(async () => expect(await statusInNewIsolate()).toBe(200));
  const parts = (await storedCopy()).split(".").map((part) => atob(part.replaceAll("-", "+").replaceAll("_", "/")));
  expect(parts.join()).not.toMatch(/whsec_|signingKey/);
  for (const changed of [{ TILLHOUSE_MODE: "live" }, { TILLHOUSE_TOKEN: "another-token-0123456789abcdef0123" }])
    expect((await search({ ...newIsolate({ ledger: "down" }), ...changed })).status).toBe(503);
});
