import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { json } from "../../cli/run.ts";
import { postMcp, rpc, toolCall } from "../../protocol/releases/connection.ts";
import { line, payWith } from "../../support/agent.ts";
import { expectOfficial, RELEASES } from "../../support/official.ts";
import { hasShared, sharedPath } from "../../support/shared.ts";
import { startStore } from "../../support/store.ts";

const SDK = { "mcp-protocol-version": "2025-11-25" };
const cart = { line_items: [line("oat-cookies-12")] };
const bytes = (value) => Buffer.byteLength(typeof value === "string" ? value : JSON.stringify(value));

let store;

beforeAll(async () => {
  store = await startStore();
});
afterAll(() => store?.stop());

const call = (name, args, headers = SDK) => postMcp(store, toolCall(name, args), headers);
const textOf = ({ result }) => result.content.map(({ text }) => text).join("\n");

describe("the tool list", () => {
  const partsOf = (schema) => [
    schema,
    ...[...Object.values(schema.properties ?? {}), ...(schema.items ? [schema.items] : [])].flatMap(partsOf),
  ];

  test("is at most 60 KB, and each input schema at most 5,000 bytes", async () => {
    const { text, result } = await postMcp(store, rpc("tools/list"));
    expect(bytes(text)).toBeLessThanOrEqual(60_000);
    // Shopping leaves a quarter to the tools of other services.
    const shopping = result.tools.filter(({ name }) => /_(catalog|product|cart|checkout|order)$/.test(name));
    expect(bytes(shopping)).toBeLessThanOrEqual(45_000);
    for (const { name, inputSchema } of result.tools) expect(bytes(inputSchema), name).toBeLessThanOrEqual(5000);
  });

  test("gives every argument one type, and uses only keywords that every major host takes", async () => {
    const taken = ["type", "description", "properties", "required", "items", "enum", "minimum"];
    for (const { name, inputSchema } of (await postMcp(store, rpc("tools/list"))).result.tools) {
      for (const part of partsOf(inputSchema)) {
        expect(taken, name).toEqual(expect.arrayContaining(Object.keys(part)));
        expect(part.type, `${name}: ${JSON.stringify(part)}`).toBeTypeOf("string");
        expect("items" in part, name).toBe(part.type === "array");
      }
    }
  });

  test("still says, in its largest schemas, that a line takes a variant's id", async () => {
    const { tools } = (await postMcp(store, rpc("tools/list"))).result;
    for (const { inputSchema } of tools.filter(({ name }) => /^(create|update)_checkout/.test(name))) {
      const { item } = inputSchema.properties.checkout.properties.line_items.items.properties;
      expect(item.properties.id.description).toContain("variant");
    }
  });
});

describe("an argument with one plain meaning is read", () => {
  test.each([
    ["a payload as JSON text", { cart: JSON.stringify({ line_items: [line("oat-cookies-12", 2)], buyer: null }) }],
    ["a list as JSON text", { cart: { line_items: JSON.stringify([line("oat-cookies-12", 2)]) } }],
    ["a quoted quantity", { cart: { line_items: [line("oat-cookies-12", "2")] } }],
    ["text inside text", { meta: "{}", cart: JSON.stringify({ line_items: [line("oat-cookies-12", "2")] }) }],
  ])("%s", async (_what, args) => {
    for (const headers of [SDK, {}]) {
      const { result } = await call("create_cart", args, headers);
      expect(result.structuredContent.line_items).toMatchObject([line("oat-cookies-12", 2)]);
    }
  });

  test("a quoted boolean and a quoted limit, while a query that looks like JSON stays text", async () => {
    const catalog = { query: "", filters: { available: "true" }, pagination: { limit: "2" } };
    expect((await call("search_catalog", { catalog })).result.structuredContent.products).toHaveLength(2);
    const { result } = await call("search_catalog", { catalog: { query: '["cookies"]' } });
    expect(result.structuredContent.products[0].id).toBe("oat-cookies");
  });
});

describe("any other bad argument", () => {
  const lines = (...line_items) => ({ cart: { line_items } });

  test.each([
    ["search_catalog", { query: "shoes" }, 'inside the argument "catalog"', '{"catalog":{"query":"<string>"}}'],
    ["search_catalog", { catalog: { query: "shoes" }, filters: {} }, 'Put "filters" inside', '"filters":{'],
    ["search_catalog", { catalog: { q: "shoes" } }, "ignored: catalog.q.", '{"catalog":{"query":"<string>"}}'],
    ["search_catalog", { catalog: { filters: { price: { max: "19.99" } } } }, "catalog.filters.price.max", "<integer>"],
    ["get_product", { id: "tempo-runner" }, 'Put "id" inside', '{"catalog":{"id":"<string>"}}'],
    ["lookup_catalog", { catalog: { ids: "tempo-runner" } }, "catalog.ids must be a list", '"ids":["<string>"]'],
    ["create_cart", cart, 'Put "line_items" inside the argument "cart"', '{"cart":{"line_items":[{"item":{"id"'],
    ["create_cart", { cart: "{oops" }, "cart must be an object", '{"cart":{"line_items"'],
    ["create_cart", lines(line("oat-cookies-12", "two")), "cart.line_items[0].quantity", '"quantity":"<integer>"'],
    ["create_cart", lines(line("oat-cookies-12", "1,000")), "cart.line_items[0].quantity", "<integer>"],
    ["create_cart", lines({ id: "oat-cookies-12", quantity: 1 }), "[0].item is required", '"item":{"id":"<string>"}'],
    ["create_cart", lines(...Array(501).fill(line("x"))), "at most 500", "line_items"],
    ["get_cart", { cart_id: "cart_1" }, "ignored: cart_id.", '{"id":"<string>"}'],
    ["update_cart", { cart: { id: "cart_1", ...cart } }, "ignored: cart.id.", '{"id":"<string>","cart":'],
    ["complete_checkout", { id: "chk_1", checkout: payWith() }, "idempotency-key", '{"meta":{"idempotency-key"'],
  ])("to %s (%#) is a result that says how to mend it", async (name, args, problem, shape) => {
    const reply = await call(name, args);
    expect([reply.status, reply.result.isError]).toEqual([200, true]);
    expect(textOf(reply)).toContain(problem);
    expect(textOf(reply).split("shape: ")[1]).toContain(shape);
    expect(reply.text).not.toContain("success_token");
    expectOfficial(RELEASES.toSorted().at(-1), "cart", reply.result.structuredContent);
  });

  test("is a JSON-RPC error in an older MCP revision, and under 400 only outside an SDK's session", async () => {
    const args = lines(line("oat-cookies-12", 0));
    const error = { code: -32602, data: { code: "invalid_request", path: "$.line_items[0].quantity" } };
    const older = { "mcp-protocol-version": "2025-06-18" };
    expect(await call("create_cart", args, older)).toMatchObject({ status: 200, error });
    expect(await call("create_cart", args, {})).toMatchObject({ status: 400, error });
  });

  test("stays -32602 for too long a lookup, as UCP requires", async () => {
    const ids = Array.from({ length: 101 }, (_, at) => `id-${at}`);
    expect(await call("lookup_catalog", { catalog: { ids } })).toMatchObject({ status: 200, error: { code: -32602 } });
  });

  test("that the call can do without is named beside the result", async () => {
    const reply = await call("search_catalog", { catalog: { query: "shoes", max_price: 100 } });
    expect(reply.result.isError).toBeUndefined();
    expect(textOf(reply)).toContain("ignored: catalog.max_price.");
  });
});

test("UCP's protocol errors keep their statuses in an SDK's session", async () => {
  const meta = { "idempotency-key": crypto.randomUUID() };
  await call("create_cart", { meta, cart });
  const replies = await Promise.all([
    call("create_cart", { meta: { "ucp-agent": { profile: "nonsense" } }, cart }),
    call("create_cart", { cart }, { ...SDK, "x-api-key": "wrong" }),
    call("create_cart", { meta, cart: { line_items: [] } }),
  ]);
  expect(replies.map(({ status, error }) => [status, error.code])).toEqual([
    [400, -32001],
    [401, -32000],
    [409, -32000],
  ]);
});

describe("the digest", () => {
  async function expectDigest(name, catalog) {
    const reply = await call(name, { catalog });
    const [whole, digest] = [reply.result.structuredContent, JSON.parse(textOf(reply))];
    const firstIds = ({ products, product }) => (products ?? [product]).map(({ id, variants }) => [id, variants[0].id]);
    expect(bytes(textOf(reply))).toBeLessThanOrEqual(8000);
    expect(firstIds(digest)).toEqual(firstIds(whole));
    expect([digest.pagination, digest.messages]).toEqual([whole.pagination, whole.messages]);
    return { whole, digest };
  }

  test("of a checkout keeps all that the next call needs", async () => {
    const reply = await call("create_checkout", { checkout: cart });
    const { ucp, line_items: _lines, ...rest } = reply.result.structuredContent;
    expect(JSON.parse(textOf(reply))).toMatchObject({
      ...rest,
      ...cart,
      ucp: { payment_handlers: ucp.payment_handlers },
    });
    expect(textOf(reply)).not.toContain("capabilities");
  });

  test("of a product marks what is sold out, and writes its price out", async () => {
    const { digest } = await expectDigest("get_product", {
      id: "tempo-runner",
      selected: [{ name: "Color", label: "White" }],
    });
    expect(digest.product.choices).toContain("11 (sold out)");
    expect(digest.product.priced).toMatch(/^\$\d+\.\d\d/);
  });

  test("fits ten products with long texts in three-byte letters, and the structure stays whole", async () => {
    const long = "語".repeat(200);
    const products = Array.from({ length: 10 }, (_, at) => ({
      id: `wordy-${at}-${"x".repeat(200)}`,
      title: `Wordy ${long}`,
      description: long.repeat(10),
      variants: Array.from({ length: 30 }, (_, size) => ({
        id: `wordy-${at}-${size}-${"x".repeat(200)}`,
        price: 100,
        options: [{ name: "Size", label: `${size} ${long}` }],
      })),
    }));
    await store.stock(...products);
    const { whole } = await expectDigest("search_catalog", { query: "wordy" });
    expect(whole.products.map(({ description }) => description.plain)).toEqual(Array(10).fill(long.repeat(10)));
  });

  test.skipIf(!hasShared)("fits every page of a real catalog", async () => {
    await json(["import", sharedPath("catalogs", "shopify-bicycles.csv"), "--replace"], { store });
    let [cursor, seen] = [undefined, 0];
    do {
      const { whole } = await expectDigest("search_catalog", { query: "", pagination: { cursor } });
      seen += whole.products.length;
      cursor = whole.pagination.cursor;
    } while (cursor);
    expect(seen).toBeGreaterThan(200);
  });
});
