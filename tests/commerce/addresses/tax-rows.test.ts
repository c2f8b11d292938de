import { expect, test } from "vitest";
import { address, line, readyCheckout, shipTo, totalOf } from "../../support/agent.ts";
import { item, openShop } from "../../support/shop.ts";

const rates = [
  { country: "GB", percent: 20 },
  { country: "GB", postal_prefix: "KA27", percent: 5 },
  { country: "US", region: "New York", percent: 4 },
  { country: "PR", percent: 11.5 },
  { country: "ES", percent: 21 },
  { country: "ES", region: "Canarias", percent: 0 },
];
const products = [item("mug", 10000), item("ebook", 10000, { digital: true })];
const { agent } = await openShop({ products, settings: { tax: { rates } } });

test.each([
  ["England", undefined, "KA2 7AA", 2000],
  ["GB", undefined, "ka278aa", 500],
  ["U.S.A.", "N.Y.", "10001-1234", 400],
  ["US", "PR", "00901", 1150],
  ["España", "Las Palmas", "35001", 0],
  ["ES", undefined, "28001", 2100],
])(
  "%s, %s, %s with no street gets its rates, and a tax of %i",
  async (address_country, address_region, postal_code, tax) => {
    const fulfillment = shipTo({ address_locality: "Town", address_country, address_region, postal_code });
    const checkout = await agent.createCheckout(readyCheckout({ line_items: [line("mug")], fulfillment }));
    expect([checkout.status, totalOf(checkout, "fulfillment"), totalOf(checkout, "tax") ?? 0]).toEqual([
      "incomplete",
      500,
      tax,
    ]);
  },
);

test.each(["10001", "abc"])(
  "Oregon with the ZIP %s cannot be paid, for a parcel or for a download",
  async (postal_code) => {
    const where = { address_country: "US", address_region: "OR", postal_code };
    for (const wanted of [
      { line_items: [line("mug")], fulfillment: shipTo({ ...address, ...where }) },
      { line_items: [line("ebook")], fulfillment: undefined, context: where },
    ]) {
      const { id } = await agent.createCheckout(readyCheckout(wanted));
      expect(await agent.completeCheckout(id)).toMatchObject({
        status: "incomplete",
        messages: [{ code: "invalid", severity: "recoverable", path: expect.stringMatching(/\.postal_code$/) }],
      });
    }
  },
);
