import { afterAll } from "vitest";
import { agentFor } from "./agent.ts";
import { startReceiver } from "./receiver.ts";
import { startStore } from "./store.ts";

/** A product with one variant, which shares its id. */
export const item = (id, price, variant = {}) => ({ id, title: id, variants: [{ id, price, ...variant }] });

export const flatRate = (id, amount, more = {}) => ({ type: "flat", id, title: id, amount, ...more });

/** Round figures: shipping is 500 anywhere, and there is no tax. */
export const PLAIN_SETTINGS = {
  currency: "USD",
  shipping: [{ name: "Everywhere", rates: [flatRate("standard", 500)] }],
  tax: {},
  locations: [],
};

/** A store, an agent and a receiver that last for one test file. Await it at the file's top level. */
export async function openShop({ settings, ...options } = {}) {
  const store = await startStore({ ...options, settings: { ...PLAIN_SETTINGS, ...settings } });
  const receiver = await startReceiver();
  afterAll(() => Promise.all([store.stop(), receiver.stop()]));
  const { merchant } = store;
  let count = 0;
  return {
    store,
    merchant,
    receiver,
    agent: agentFor(store, { profile: receiver.profile() }),
    /** Another platform, with the options of `receiver.profile`. */
    newAgent: (profile) => agentFor(store, { profile: receiver.profile(profile) }),
    /** Stocks a product that no other test touches, and returns its id. */
    async newItem(price, variant) {
      const id = `item-${++count}`;
      await merchant.saveProduct(item(id, price, variant));
      return id;
    },
    async stockOf(id) {
      const [{ stock, reserved = 0 }] = (await merchant.getCatalogProduct({ id })).variants;
      return { stock, reserved };
    },
  };
}

/** Makes these products the whole catalog, and returns once they are searchable. */
export async function replaceCatalog(store, products, currency = "USD") {
  const { id } = await store.merchant.startImport({ currency, replace: true });
  await store.merchant.addToImport({ id, products });
  const result = await store.merchant.commitImport({ id });
  await store.stock();
  return result;
}
