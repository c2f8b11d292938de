import { expect, test } from "vitest";
import { item, openShop } from "../support/shop.ts";

const { merchant } = await openShop();

test("an import holds 250,000 variants, and refuses one more without losing them", async () => {
  const { id } = await merchant.startImport({ currency: "USD" });
  const productOf = (p) => ({
    id: `p${p}`,
    title: "P",
    variants: Array.from({ length: 2000 }, (_, v) => ({ id: `${p}-${v}`, price: 1 })),
  });
  const batchOf = (batch) => ({ id, products: Array.from({ length: 5 }, (_, n) => productOf(5 * batch + n)) });
  for (let batch = 0; batch < 25; batch++) await merchant.addToImport(batchOf(batch));
  await expect(merchant.addToImport({ id, products: [item("one-more", 1)] })).rejects.toMatchObject({
    code: "request_too_large",
    message: expect.stringContaining("250,000"),
  });
  expect(await merchant.addToImport(batchOf(0))).toMatchObject({ products: 125, variants: 250_000 });
}, 240_000);
