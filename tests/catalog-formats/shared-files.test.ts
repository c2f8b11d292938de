import { describe, expect, test } from "vitest";
import { hasShared, sharedPath } from "../support/shared.ts";
import { messagesOf, outline, readPath } from "./files.ts";

describe.skipIf(!hasShared)("small exports with known results", () => {
  test.each([
    ["woo-shared-sku", "woocommerce", ["10 4800 x4", "20/21 [Height=100] 13500 x2", "20/22 [Height=150] 19000 x1"]],
    ["woo-russian", "woocommerce", ["1 24000", "2 20000 hidden", "3 33300 x0"]],
    ["squarespace", "squarespace", ["a1/v1 2000 x5", "a2/v2 [Size=S] 3000<3400 x3", "a2/v3 [Size=L] 3600 x2"]],
    [
      "wix",
      "wix",
      [
        "product_1 1000<2300",
        "product_2 1800 x0",
        "product_3/product_3--s [Size=S] 3400 x3",
        "product_3/product_3--l [Size=L] 3600 x0",
      ],
    ],
    [
      "square",
      "square",
      [
        "house-coffee/T1 [Variation=250 g] 1400 x8",
        "house-coffee/T2 [Variation=1 kg] 4500 x0",
        "staff-lunch/T3 200 hidden",
        "winter-blend/T4 1500 x0 hidden",
      ],
    ],
    ["bigcommerce", "bigcommerce", ["101 2000<2500 x0", "102 1800 x2 hidden", "103 3100 x6"]],
    ["magento", "magento", ["PC-1 1200<2000 x5", "MG-1 1800 x2 hidden", "OT-1 3100 x0"]],
    ["shopify-market-name", "shopify", ["pine-candle 2000 x5", "clay-mug 1800 x2", "oak-tray 3100 x0"]],
    ["meta-archived", "google", ["A1 2000 x5", "A2 1800 x2 hidden", "A3 3100 x1"]],
    [
      "sheet-stock-status",
      "spreadsheet",
      [
        "peanut-oil/peanut-oil--1l [Pack size=1L] 949",
        "peanut-oil/peanut-oil--5l [Pack size=5L] 4299",
        "red-rice 449 x0",
      ],
    ],
    [
      "sheet-taken-for-google",
      "spreadsheet",
      ["coffee/c1 [Roast=Light] 1400", "coffee/c2 [Roast=Dark] 1500", "secret/c3 1900 hidden", "old/c4 900 x0"],
    ],
  ])("%s is read as %s", async (name, format, variants) => {
    const result = await readPath(sharedPath("imports", `${name}.csv`));
    expect(outline(result)).toEqual(variants);
    expect(result.report).toMatchObject({ format, skipped: [] });
  });

  test("Etsy's lists become variants, with a warning that price and stock are the listing's", async () => {
    const result = await readPath(sharedPath("imports", "etsy.csv"));
    expect(result.products.map(({ id, variants }) => `${id} ${variants.length}`)).toEqual([
      "fox-tee 3",
      "owl-print 1",
      "moth-hoodie 14",
    ]);
    expect(messagesOf(result)).toContain("the listing's price and stock");
  });
});

describe.skipIf(!hasShared)("real exports", () => {
  test.each([
    ["woo-fr-cactus.csv", 94, 168, "55 4800"],
    ["wix-verao.csv", 11, 11, " 11999<14999"],
    ["wix-devin.csv", 33, 109, "[Size=8] 6500 x43"],
    ["squarespace-pokemon.csv", 87, 90, "a5ce0914-fa9b-4776-8ab6-9875bf16db4d 45404 x0 hidden"],
    ["square-istanbul.csv", 56, 60, "[Sauce On The Side=Tahini] 100"],
    ["etsy-marvilus.csv", 92, 1021, "[Primary color=Navy, Size=5X] 3999 x80919 shared"],
    ["bigcommerce-modern.csv", 13, 68, "93/93-46 [Color=Silver, Size=Small] 700<995"],
  ])("%s has %i products and %i variants", async (file, products, variants, sample) => {
    const result = await readPath(sharedPath("catalogs", file));
    expect(result.report).toMatchObject({ products, variants });
    expect(outline(result).join("\n")).toContain(sample);
  });
});
