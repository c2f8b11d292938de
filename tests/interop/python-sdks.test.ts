import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { pythonEnv, run } from "../../scripts/tools.ts";
import { agentFor, buyer, payWith, shipTo } from "../support/agent.ts";
import { startStore } from "../support/store.ts";

const current = () => pythonEnv("agent-sdks", ["mcp==1.30.0", "a2a-sdk==1.4.1"]);
const legacy = () => pythonEnv("a2a-sdk", ["a2a-sdk==0.3.26"]);

let store;

beforeAll(async () => {
  store = await startStore();
});
afterAll(() => store?.stop());

function python(bin, script, url, input) {
  const args = ["-W", "ignore", join(import.meta.dirname, script), url, JSON.stringify(input)];
  return JSON.parse(run(join(bin, "python"), args, { env: { NO_PROXY: "*" } }));
}

test("Python's MCP client makes each mistake, mends it from the reply and buys, in one session", async () => {
  const details = { checkout: { buyer, fulfillment: shipTo() }, payment: payWith() };
  const { refused, variant, order } = python(current(), "mcp_mistakes.py", `${store.url}/mcp`, details);
  expect(refused).toEqual([
    'Put "query" inside the argument "catalog".',
    "cart.line_items[0].item is required.",
    'Put "cart_id" inside the argument "checkout".',
    expect.stringContaining('needs meta["idempotency-key"]'),
    "id is required.",
  ]);
  expect(order.line_items).toMatchObject([{ item: { id: variant }, quantity: { total: 2 } }]);
  expect((await store.merchant.listOrders({})).items.map(({ id }) => id)).toEqual([order.id]);
});

test.each([
  ["1.4.1", current],
  ["0.3.26", legacy],
])("a2a-sdk %s raises each error with the store's text", (_version, bin) => {
  const headers = { "UCP-Agent": `profile="${agentFor(store).profileUrl}"` };
  const data = { action: "add_to_checkout", product_id: "oat-cookies-12", quantity: 1 };
  const cases = [
    { headers, data },
    { headers, data: { ...data, quantity: 0 } },
    { headers, data: { action: "dance" } },
    { headers: {}, data },
    { headers: { ...headers, "X-API-Key": "wrong" }, data },
  ];
  expect(python(bin(), "a2a_errors.py", store.url, cases)).toEqual([
    "answered",
    expect.stringContaining("$.quantity must be 1 or more"),
    expect.stringContaining("add_to_checkout"),
    expect.stringMatching(/400.*The UCP-Agent header is missing/),
    expect.stringMatching(/401.*The API key is unknown/),
  ]);
});
