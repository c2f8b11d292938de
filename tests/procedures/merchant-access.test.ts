import { describe, expect, test } from "vitest";
import { merchantContract } from "../../contracts/merchant/contract.ts";
import { agentFor, codesOf, line, readyCheckout } from "../support/agent.ts";
import { item, openShop } from "../support/shop.ts";

const { store, merchant, agent } = await openShop({ mode: "live", products: [item("mug", 1000)] });

const ROUTES = Object.values(merchantContract).map((operation) => operation["~orpc"].route);

async function statusesWith(authorization) {
  const statuses = new Set();
  for (const { method, path } of ROUTES) {
    const body = method === "GET" ? undefined : {};
    statuses.add((await agent.send(method, path.replace(/{\w+}/g, "x"), body, { headers: { authorization } })).status);
  }
  return [...statuses];
}

describe("a live store", () => {
  test("has no demo products, test payments, testing routes or playground", async () => {
    expect((await merchant.listProducts({})).items.map(({ id }) => id)).toEqual(["mug"]);
    expect((await agent.call("GET", "/.well-known/ucp")).ucp.payment_handlers).toEqual({});
    for (const [method, path] of [
      ["GET", "/sandbox/agents/2026-08-25.json"],
      ["POST", "/testing/simulate-shipping/x"],
      ["GET", "/playground"],
    ]) {
      expect((await fetch(store.url + path, { method })).status, path).toBe(404);
    }
  });

  test("hands an unauthenticated agent's checkout to the buyer, and shows it no order", async () => {
    const checkout = await agent.createCheckout(readyCheckout({ line_items: [line("mug")] }));
    expect(checkout.status).toBe("requires_escalation");
    expect(codesOf(checkout)).toContain("authentication_required");
    expect((await agent.send("GET", "/orders/x")).status).toBe(401);
  });

  test("takes no test token, even from an agent with an API key", async () => {
    const { key } = await merchant.issueApiKey({ profile_url: agent.profileUrl });
    const keyed = agentFor(store, { profile: agent.profileUrl, headers: { "x-api-key": key } });
    const { id } = await keyed.createCheckout(readyCheckout({ line_items: [line("mug")] }));
    expect((await keyed.completeCheckout(id)).status).toBe("requires_escalation");
    expect((await merchant.listOrders({})).items).toEqual([]);
  });
});

describe("the merchant API", () => {
  test.each([
    ["no token", undefined],
    ["a wrong token", "Bearer wrong"],
    ["most of the token", `Bearer ${store.token.slice(0, -1)}`],
    ["another scheme", `Basic ${store.token}`],
  ])("answers %s with 401 on every route", async (_name, authorization) => {
    expect(await statusesWith(authorization)).toEqual([401]);
  });

  test("keeps its token out of the log", async () => {
    await merchant.getSettings();
    expect(store.logs.join("\n")).not.toContain(store.token);
  });

  test("is closed when no token is configured", async () => {
    await store.restart({ TILLHOUSE_TOKEN: "" });
    for (const authorization of [undefined, "Bearer ", "Bearer undefined", `Bearer ${store.token}`]) {
      expect(await statusesWith(authorization)).toEqual([401]);
    }
  });
});
