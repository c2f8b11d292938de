import { Client, StreamableHTTPClientTransport } from "@modelcontextprotocol/client";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { codesOf, line, payWith, readyCheckout } from "../support/agent.ts";
import { RELEASES } from "../support/official.ts";
import { startStore } from "../support/store.ts";

let store;

beforeAll(async () => {
  store = await startStore();
});
afterAll(() => store?.stop());

describe.each([
  { revision: "2025-11-25", mode: "legacy" },
  { revision: "2026-07-28", mode: "auto" },
])("the official MCP client in $revision", ({ revision, mode }) => {
  /** Once it has listed the tools, the client checks each result against its tool's output schema. */
  async function connect(agent = {}) {
    const client = new Client({ name: "interop", version: "1.0.0" }, { versionNegotiation: { mode } });
    await client.connect(new StreamableHTTPClientTransport(new URL(`${store.url}/mcp`)));
    onTestFinished(() => client.close());
    expect(client.getNegotiatedProtocolVersion()).toBe(revision);
    expect((await client.listTools()).tools).toHaveLength(17);
    const [{ uri }] = (await client.listResources()).resources;
    expect((await client.readResource({ uri })).contents[0].text).toContain("<!doctype html>");
    return async (name, args) => {
      const meta = { ...agent, "idempotency-key": crypto.randomUUID() };
      return (await client.callTool({ name, arguments: { meta, ...args } })).structuredContent;
    };
  }

  async function buy(call, request) {
    const { id } = await call("create_checkout", { checkout: request });
    const declined = await call("complete_checkout", { id, checkout: payWith("fail_token") });
    expect(codesOf(declined)).toContain("payment_failed");
    const { order } = await call("complete_checkout", { id, checkout: payWith() });
    return call("get_order", { id: order.id });
  }

  test("finds shoes and buys them with no UCP profile", async () => {
    const call = await connect();
    const { products } = await call("search_catalog", { catalog: { query: "blue running shoes" } });
    const { id } = products[0].variants[0];
    const order = await buy(call, readyCheckout({ line_items: [line(id)] }));
    expect(order.line_items[0].item.id).toBe(id);
  });

  test.each(RELEASES)("buys as a platform on %s", async (release) => {
    const call = await connect({ "ucp-agent": { profile: `${store.url}/sandbox/agents/${release}.json` } });
    const order = await buy(call, readyCheckout({ discounts: { codes: ["WELCOME10"] } }));
    expect(order.ucp.version).toBe(release);
  });

  test("is told which argument is wrong", async () => {
    const call = await connect();
    const { messages } = await call("create_cart", { cart: { line_items: [line("oat-cookies-12", 0)] } });
    expect(messages).toMatchObject([{ code: "invalid_request", path: "$.cart.line_items[0].quantity" }]);
  });
});
