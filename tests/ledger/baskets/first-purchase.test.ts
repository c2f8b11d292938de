import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { afterAll, expect, test } from "vitest";
import { agentFor, buyer, line, shipTo, totalOf } from "../../support/agent.ts";
import { hasShared, sharedPath } from "../../support/shared.ts";
import { startStore } from "../../support/store.ts";

const store = await startStore();
afterAll(() => store.stop());
const agent = agentFor(store);

const fullMatches = ({ products }) => products.filter(({ match }) => match === "full");

test('"blue running shoes" under $150 finds the right ones in the demo store', async () => {
  const uncapped = await agent.search({ query: "blue running shoes" });
  expect(
    fullMatches(uncapped)
      .map(({ id }) => id)
      .sort(),
  ).toEqual(["harbor-glide", "ridge-trail", "summit-racer", "tempo-runner"]);

  const products = fullMatches(
    await agent.search({ query: "blue running shoes", filters: { price: { max: 15_000 } } }),
  );
  expect(products.map(({ id }) => id).sort()).toEqual(["harbor-glide", "tempo-runner"]);
  for (const { variants } of products) expect(variants[0].options).toContainEqual({ name: "Color", label: "Blue" });
  expect((await agent.buy({ line_items: [line(products[0].variants[0].id)] })).status).toBe("completed");
});

test.skipIf(!hasShared)("a real Shopify export goes in, and an agent goes from search to a paid order", async () => {
  const file = sharedPath("catalogs", "shopify-bicycles.csv");
  const command = ["src/cli/launch.js", "import", file, "--currency", "USD", "--replace", "--json"];
  const env = { ...process.env, TILLHOUSE_URL: store.url, TILLHOUSE_TOKEN: store.token };
  const { stdout } = await promisify(execFile)(process.execPath, command, { env });
  expect(JSON.parse(stdout)).toMatchObject({ products: 284, variants: 1121 });

  const { products } = await agent.search({ query: "helmets", filters: { available: true } });
  expect(products[0].title).toMatch(/helmet/i);
  expect(products[0].description.plain).not.toMatch(/<\/?[a-z]+>/);
  const { product } = await agent.product({ id: products[0].id });
  const [{ id: variantId, price }] = product.variants;

  const line_items = [line(variantId)];
  const discounts = { codes: ["WELCOME10"] };
  const cart = await agent.createCart({ line_items, discounts });
  const { id } = await agent.createCheckout({ cart_id: cart.id });
  await agent.updateCheckout(id, { line_items, discounts, buyer, fulfillment: shipTo(undefined, "express") });
  const order = await agent.getOrder((await agent.completeCheckout(id)).order.id);

  const goods = price.amount - Math.round(price.amount / 10);
  expect(order.line_items).toMatchObject([{ item: { id: variantId, price: price.amount } }]);
  expect(totalOf(order, "fulfillment")).toBe(1499);
  expect(totalOf(order)).toBe(goods + 1499 + (totalOf(order, "tax") ?? 0));
  expect((await store.merchant.listOrders({})).items[0]).toMatchObject({ id: order.id, discount_codes: ["WELCOME10"] });
});
