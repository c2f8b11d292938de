import { afterAll, beforeAll, expect, test } from "vitest";
import { saved } from "../catalog-formats/files.ts";
import { startReceiver } from "../support/receiver.ts";
import { type Store, startStore } from "../support/store.ts";
import { frontOf, tillhouse } from "./run.ts";

let store: Store;
beforeAll(async () => {
  store = await startStore();
});
afterAll(() => store?.stop());

async function doctor(args, options = undefined) {
  const { code, stdout } = await tillhouse(["doctor", ...args, "--json"], options);
  const findings = JSON.parse(stdout);
  const named = (result) => findings.filter((finding) => finding.result === result);
  return { code, passed: named("ok").map(({ check }) => check), failed: named("failed"), warned: named("warning") };
}

test("a sandbox passes from discovery to a checkout, and sells nothing", async () => {
  const { code, passed, failed } = await doctor([store.url, "--token", store.token]);
  expect({ code, failed }).toEqual({ code: 0, failed: [] });
  expect(passed).toEqual(expect.arrayContaining(["REST answers", "MCP answers", "A2A answers", "A checkout opens"]));
  expect((await store.merchant.listOrders({})).items).toEqual([]);
});

test.each([
  [
    "a redirect",
    () => new Response("", { status: 301, headers: { location: "/en/" } }),
    "Agents do not follow redirects",
  ],
  [
    "a bot challenge",
    () => new Response("<html>", { status: 403, headers: { "cf-mitigated": "challenge" } }),
    "bot protection",
  ],
  ["the shop's own 404 page", () => new Response("<html>", { status: 404 }), "Route this path to the Worker"],
  [
    "a proxy that drops the caching header",
    async ({ forward }) => Response.json(await (await forward()).json()),
    "Cache-Control",
  ],
])("%s at the profile's address is named", async (_, answer, advice) => {
  const front = await frontOf(store, (request) => (request.path === "/.well-known/ucp" ? answer(request) : undefined));
  expect(await doctor([front.url])).toMatchObject({ code: 1, failed: [{ advice: expect.stringContaining(advice) }] });
});

test("a transport that is advertised and blocked is named", async () => {
  const front = await frontOf(store, ({ path }) =>
    path === "/mcp" ? new Response("<html>", { status: 403 }) : undefined,
  );
  await store.configure({ public_url: front.url });
  await expect.poll(async () => (await fetch(`${store.url}/.well-known/ucp`)).text()).toContain(front.url);
  expect((await doctor([store.url])).failed).toMatchObject([{ check: "MCP answers" }]);
  await store.configure({ public_url: undefined });
});

test("a firewall that turns away Python's urllib is named", async () => {
  const front = await frontOf(store, ({ headers }) =>
    headers["user-agent"].startsWith("Python-urllib") ? new Response("error code: 1010", { status: 403 }) : undefined,
  );
  expect((await doctor([front.url])).failed).toMatchObject([
    { advice: expect.stringContaining("Browser Integrity Check") },
  ]);
});

test("the environment's token is not sent to another store", async () => {
  const tokens = [];
  const other = await frontOf(store, ({ headers }) => void tokens.push(headers.authorization));
  await doctor([other.url], { store });
  expect([...new Set(tokens)]).toEqual([undefined]);
});

test("a new live store is told what it lacks, and takes no import without a currency", async () => {
  const [live, receiver] = await Promise.all([startStore({ mode: "live" }), startReceiver()]);
  try {
    const { code, failed } = await doctor([live.url, "--profile", receiver.profile()], { store: live });
    expect(code).toBe(1);
    expect(failed.map(({ advice }) => advice).join("\n")).toMatch(/tillhouse import.*STRIPE_SECRET_KEY/s);
    expect((await doctor([live.url])).warned.map(({ advice }) => advice).join()).toMatch(/--profile.*--token/);
    expect((await tillhouse(["import", saved("title,price\nMug,5")], { store: live })).stderr).toContain(
      "--currency USD",
    );
  } finally {
    await Promise.all([live.stop(), receiver.stop()]);
  }
});
