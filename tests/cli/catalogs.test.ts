import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { agentFor, line } from "../support/agent.ts";
import { hasShared, sharedPath } from "../support/shared.ts";
import { type Store, startStore } from "../support/store.ts";
import { allProducts, json } from "./run.ts";

describe.skipIf(!hasShared)("real exports", () => {
  let store: Store;
  beforeAll(async () => {
    store = await startStore();
  });
  afterAll(() => store?.stop());

  // Each price is the one written in the file for that variant.
  test.each([
    ["shopify-partners-apparel.csv", "USD", 20, 22, 0, 0, "classic-varsity-top--medium", 6000],
    ["shopify-snowdevil.csv", "USD", 278, 622, 1, 0, "burton-approach-under-glove-2016--large_true-black", 5495],
    ["shopify-bicycles.csv", "USD", 284, 1121, 58, 0, "15mm-combo-wrench", 1099],
    ["woo-sample-products.csv", "USD", 16, 21, 1, 2, "79", 4200],
    ["woo-variable-apparel.csv", "USD", 2, 115, 0, 0, "499586612-T-2", 1499],
    ["google-streetwear.xml", "USD", 73, 317, 0, 0, "hoodie-001-m", 7500],
    ["google-pets-ars.tsv", "ARS", 381, 381, 0, 0, "prod_009", 680_000],
  ])(
    "%s imports whole, and a product from it is found and bought",
    async (file, currency, products, variants, hidden, skipped, id, price) => {
      const command = ["import", sharedPath("catalogs", file), "--replace"];
      const report = await json(command, { store });
      expect({ ...report, skipped: report.skipped.length }).toMatchObject({
        currency,
        products,
        variants,
        hidden,
        skipped,
        added: products,
      });
      expect(await json(command, { store })).toMatchObject({ added: 0, changed: 0, unchanged: products, removed: 0 });

      const stored = await allProducts(store);
      expect(stored.filter(({ description }) => /<\/?(p|script|iframe)\b|\\n/i.test(description))).toEqual([]);
      const product = stored.find(({ variants }) => variants.some((variant) => variant.id === id));
      const agent = agentFor(store);
      expect((await agent.search({ query: product.title })).products.map(({ id }) => id)).toContain(product.id);
      const { order } = await agent.buy({ line_items: [line(id)] });
      expect(await agent.getOrder(order.id)).toMatchObject({ currency, line_items: [{ item: { id, price } }] });
    },
  );
});
