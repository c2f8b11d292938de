import { get } from "node:http";
import { json } from "node:stream/consumers";
import { expect, test } from "vitest";
import { line, payWith, readyCheckout } from "../support/agent.ts";
import { expectOfficial, RELEASES } from "../support/official.ts";
import { openShop } from "../support/shop.ts";

const { store, agent } = await openShop();
const discover = (path = "/.well-known/ucp", headers = {}) =>
  agent.send("GET", path, undefined, { headers: { "ucp-agent": undefined, ...headers } });

test("the profile needs no header, and may be cached publicly for a minute or more", async () => {
  const { status, headers } = await discover();
  expect(status).toBe(200);
  expect(headers.get("cache-control")).toMatch(/\bpublic\b/);
  expect(headers.get("cache-control")).not.toMatch(/private|no-store|no-cache/);
  expect(Number(/max-age=(\d+)/.exec(headers.get("cache-control"))[1])).toBeGreaterThanOrEqual(60);
});

test("the profile's ETag revalidates it", async () => {
  const etag = (await discover()).headers.get("etag");
  expect(etag).toMatch(/^(W\/)?".+"$/);
  expect(await discover(undefined, { "if-none-match": etag })).toMatchObject({ status: 304, text: "" });
  expect((await discover(undefined, { "if-none-match": '"other"' })).status).toBe(200);
});

test("the profile lists REST first, the shopping capabilities, the sandbox handler and only public keys", async () => {
  const { ucp, keys } = (await discover()).body;
  expect(ucp.version).toBe("2026-08-25");
  expect(ucp.services["dev.ucp.shopping"][0]).toMatchObject({ transport: "rest", endpoint: store.url });
  const names = [
    "catalog.search",
    "catalog.lookup",
    "cart",
    "checkout",
    "order",
    "fulfillment",
    "discount",
    "buyer_consent",
  ];
  expect(Object.keys(ucp.capabilities).sort()).toEqual([
    ...["ask", "identity_linking"].map((name) => `dev.ucp.common.${name}`),
    ...names.map((name) => `dev.ucp.shopping.${name}`).sort(),
  ]);
  expect(Object.values(ucp.payment_handlers).flat()).toMatchObject([{ id: "mock_payment_handler" }]);
  expect(keys.length).toBeGreaterThan(0);
  for (const key of keys) expect(key).not.toHaveProperty("d");
});

test("each older release has a profile of its own, and an unknown one has none", async () => {
  const older = (await discover()).body.ucp.supported_versions;
  expect(Object.keys(older).sort()).toEqual(RELEASES.slice(1).sort());
  for (const [version, url] of Object.entries(older)) {
    expect((await discover(new URL(url).pathname)).body.ucp.version).toBe(version);
  }
  expect((await discover("/.well-known/ucp/2020-01-01")).status).toBe(404);
});

test("every transport that the profile names answers", async () => {
  const services = (await discover()).body.ucp.services["dev.ucp.shopping"];
  const post = (url, body) =>
    fetch(url, {
      method: "POST",
      headers: {
        "content-type": "application/json",
        accept: "application/json",
        "ucp-agent": `profile="${agent.profileUrl}"`,
      },
      body: JSON.stringify(body),
    });
  const probes = {
    rest: async (url) => (await (await post(`${url}/catalog/search`, { query: "shoes" })).json()).products,
    mcp: async (url) => (await (await post(url, { jsonrpc: "2.0", id: 1, method: "tools/list" })).json()).result.tools,
    a2a: async (url) => (await (await fetch(url)).json()).skills,
    embedded: async () => (await fetch(`${(await agent.createCheckout()).continue_url}?ec_version=2026-08-25`)).text(),
  };
  for (const { transport, endpoint } of services) {
    expect((await probes[transport](endpoint)).length, transport).toBeGreaterThan(0);
  }
});

test.each(RELEASES)("the sandbox's ready-made %s agent has a valid platform profile", async (release) => {
  const profile = await (await fetch(`${store.url}/sandbox/agents/${release}.json`)).json();
  expect(expectOfficial(release, "agentProfile", profile).ucp.version).toBe(release);
});

test("links follow the host that a request came to", async () => {
  const profile = await new Promise((resolve) =>
    get(`${store.url}/.well-known/ucp`, { headers: { host: "shop.example" } }, (reply) => resolve(json(reply))),
  );
  expect(new URL(profile.ucp.services["dev.ucp.shopping"][0].endpoint).host).toBe("shop.example");
  expect(JSON.stringify(profile)).not.toMatch(/localhost|127\.0\.0\.1/);
});

test("with a public URL, every link in every reply uses it", async () => {
  const profile = "https://agent.example/profile.json";
  const inline = await (await fetch(agent.profileUrl)).json();
  const before = (await discover()).headers.get("etag");
  await store.configure({ public_url: "https://shop.example", platforms: [{ profile_url: profile, profile: inline }] });
  const call = (method, path, body) =>
    agent.call(method, path, body, { headers: { "ucp-agent": `profile="${profile}"` } });

  const checkout = await call("POST", "/checkout-sessions", readyCheckout());
  const completed = await call("POST", `/checkout-sessions/${checkout.id}/complete`, payWith());
  const replies = [
    (await discover()).body,
    await call("POST", "/catalog/search", { query: "shoes" }),
    await call("POST", "/carts", { line_items: [line("oat-cookies-12")] }),
    await call("GET", "/carts/unknown"),
    checkout,
    completed,
    await call("GET", `/orders/${completed.order.id}`),
  ];
  for (const reply of replies) {
    expect(JSON.stringify(reply)).toContain("https://shop.example");
    expect(JSON.stringify(reply)).not.toMatch(/localhost|127\.0\.0\.1/);
  }
  expect((await discover()).headers.get("etag")).not.toBe(before);
});
