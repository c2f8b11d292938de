import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { pythonEnv, run } from "../../scripts/tools.ts";
import { agentFor, line, payWith, readyCheckout } from "../support/agent.ts";
import { type Store, startStore } from "../support/store.ts";

const EXTENDED = ["checkout", "discount", "fulfillment", "buyer_consent"].map((name) => `shopping.${name}.Checkout`);
const FIRST = ["discount", "fulfillment", "buyer_consent"].map((name) => `shopping.${name}_resp.Checkout`);
const discounts = { codes: ["WELCOME10", "NO_SUCH_CODE"] };
let store: Store;

beforeAll(async () => {
  store = await startStore();
});
afterAll(() => store?.stop());

describe.each([
  { release: "2026-08-25", sdk: "0.5.0", profile: "profile.BusinessSchema", errors: "common" },
  { release: "2026-04-08", sdk: "0.4.6", errors: "shopping" },
  { release: "2026-01-23", sdk: "0.3.0" },
  { release: "2026-01-11", sdk: "0.1.0", profile: ".discovery.profile_schema.UcpDiscoveryProfile", models: FIRST },
])("ucp-sdk $sdk, for $release,", ({ release, sdk, profile, errors, models = EXTENDED }) => {
  /** What the SDK refuses among `[model, reply]` pairs. */
  function refusals(pairs) {
    const file = join(store.dataDir, "replies.json");
    writeFileSync(file, JSON.stringify(pairs.map(([model, reply]) => ({ model, reply }))));
    const python = join(pythonEnv("ucp-sdk", [`ucp-sdk==${sdk}`]), "python");
    return JSON.parse(run(python, ["-W", "ignore", join(import.meta.dirname, "ucp_sdk_parse.py"), file]));
  }

  test("parses the profile", async () => {
    const reply = await agentFor(store, { release }).call("GET", `/.well-known/ucp/${release}`);
    expect(refusals([profile ? [profile, reply] : ["ucp.BusinessSchema", reply.ucp]])).toEqual([]);
  });

  test("parses a checkout in each state, with each extension's model", async () => {
    const agent = agentFor(store, { release });
    const pay = async (token) => agent.completeCheckout((await agent.createCheckout()).id, payWith(token));
    const incomplete = await agent.createCheckout({ line_items: [line("tempo-runner-blue-9")] });
    const checkouts = [
      incomplete,
      await agent.updateCheckout(incomplete.id, readyCheckout({ discounts })),
      await agent.cancelCheckout(incomplete.id),
      await pay("fail_token"),
      await pay("escalate_token"),
      await pay("pending_token"),
      await pay("success_token"),
    ];
    expect(new Set(checkouts.map(({ status }) => status)).size).toBe(6);
    expect(refusals(models.flatMap((model) => checkouts.map((checkout) => [model, checkout])))).toEqual([]);
  });

  test("parses a new, a shipped and a canceled order", async () => {
    const agent = agentFor(store, { release });
    const [first, second] = [(await agent.buy({ discounts })).order.id, (await agent.buy()).order.id];
    const placed = await agent.getOrder(first);
    await store.merchant.shipOrder({ id: first, tracking_number: "1Z1", tracking_url: "https://post.example/1Z1" });
    const [shipped, canceled] = [await agent.getOrder(first), await agent.cancelOrder(second)];
    expect(shipped.fulfillment.events).not.toEqual([]);
    expect(canceled.adjustments).not.toEqual([]);
    expect(refusals([placed, shipped, canceled].map((order) => ["shopping.order.Order", order]))).toEqual([]);
  });

  test.runIf(errors)("parses the catalog, a cart and an error reply", async () => {
    const agent = agentFor(store, { release });
    const cart = await agent.createCart({ line_items: [line("oat-cookies-12", 2)], discounts });
    const pairs = [
      ["shopping.catalog_search.SearchResponse", await agent.search({ query: "shoes" })],
      ["shopping.catalog_lookup.LookupResponse", await agent.lookup({ ids: ["tempo-runner", "no-such-id"] })],
      ["shopping.catalog_lookup.GetProductResponse", await agent.product({ id: "tempo-runner" })],
      ["shopping.cart.Cart", cart],
      ["shopping.discount.Cart", cart],
      [`${errors}.types.error_response.ErrorResponse`, await agent.getCart("no-such-cart")],
    ];
    expect(refusals(pairs)).toEqual([]);
  });

  test("refuses a checkout without its totals, so that a pass means something", async () => {
    const { totals: _left, ...broken } = await agentFor(store, { release }).createCheckout();
    expect(refusals([[models[0], broken]])).toEqual([expect.stringContaining("totals")]);
  });
});
