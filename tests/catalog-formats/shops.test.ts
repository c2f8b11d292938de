import { describe, expect, test } from "vitest";
import { WOOCOMMERCE_LANGUAGES } from "../../src/catalog-formats/formats/woocommerce-headers.ts";
import { csv, messagesOf, outline, read, readCounts } from "./files.ts";

const lines = (...rows) => rows.join("\n");

describe("WooCommerce", () => {
  const HEADER = "ID,Type,SKU,Name,In stock?,Stock,Regular price,Parent,Attribute 1 name,Attribute 1 value(s)";

  test("variations without a count share their parent's", async () => {
    const file = lines(
      HEADER,
      "1,variable,,Tee,1,2,,,Size,",
      "2,variation,,,1,parent,9,id:1,Size,S",
      "3,variation,,,1,,9,id:1,Size,M",
      "4,variation,,,1,7,9,id:1,Size,L",
    );
    expect(outline(await read(file))).toEqual([
      "1/2 [Size=S] 900 x2 shared",
      "1/3 [Size=M] 900 x2 shared",
      "1/4 [Size=L] 900 x7",
    ]);
  });

  test("parents that share a SKU are told apart by name, and otherwise stop the import", async () => {
    const file = (name) =>
      lines(
        HEADER,
        "1,variable,P,Palm,1,,,,H,",
        "2,variable,P,Fern,1,,,,H,",
        `3,variation,,${name},1,,9,P,H,S`,
        "4,variation,,Fern - L,1,,5,id:1,H,L",
      );
    expect(outline(await read(file("Fern - S")))).toEqual(["1/4 [H=L] 500", "2/3 [H=S] 900"]);
    await expect(read(file("Plant"))).rejects.toThrow("Row 4: its parent could be any of rows 2, 3");
  });

  test("two products never end under one id", async () => {
    const file = lines(HEADER, ",simple,P,Fern,1,,5,,,", ",variable,P,Palm,1,,,,H,", ",variation,,Palm - S,1,,9,P,H,S");
    await expect(read(file)).rejects.toThrow('"Palm" has the id "P", as an earlier product does');
  });

  test("every language's headers, present and old, give one catalog", async () => {
    const english = WOOCOMMERCE_LANGUAGES.en.split(";");
    const rows = [
      { 0: 1, 1: "simple", 4: "Mug", 5: -1, 13: 1, 14: 4, 17: 8, 18: 10 },
      { 0: 2, 1: "variable", 4: "Tee", 5: 1 },
      { 0: 3, 1: "variation", 5: 1, 10: "2020-01-01", 13: 0, 17: 5, 18: 20, 23: "id:2", 24: "Size", 25: "S", 26: 2 },
    ].map((cells) => english.map((_, place) => cells[place] ?? ""));
    for (const [language, headers] of Object.entries(WOOCOMMERCE_LANGUAGES)) {
      for (const age of headers.includes("|") ? [0, -1] : [0]) {
        const names = headers
          .split(";")
          .map((name, place) => (name || english[place]).split("|").at(age).replace("#", "1"));
        expect(outline(await read(csv([names, ...rows]))), language).toEqual([
          "1 800<1000 x4 hidden",
          "2/3 [Size=S] 2000 x0",
        ]);
      }
    }
  });
});

describe("Shopify", () => {
  test("tracked stock with no count points to the inventory export, and keeps the store's count", async () => {
    const result = await read("Handle,Title,Variant Inventory Tracker,Variant Price\nmug,Mug,shopify,5\nebook,Book,,5");
    expect(result.variants.map(({ absent }) => absent.includes("stock"))).toEqual([true, false]);
    expect(messagesOf(result)).toContain("inventory export");
  });

  test.each([
    lines(
      "Handle,Title,Option1 Name,Option1 Value,SKU,COO,Shop,Depot",
      "mug,Mug,Color,Blue,,,2,3",
      "cap,Cap,Title,Default Title,C,,1,not stocked",
      "pen,Pen,,,,,not stocked,not stocked",
    ),
    lines(
      "Handle,Title,Option1 Name,Option1 Value,SKU,Location,Committed (not editable),Available (not editable),On hand (current),On hand (new)",
      "mug,Mug,Color,Blue,,Shop,4,2,6,",
      "cap,Cap,Title,Default Title,C,Shop,1,8,9,2",
      "mug,Mug,Color,Blue,,Depot,0,3,3,",
      "pen,Pen,,,,Shop,not stocked,not stocked,not stocked,",
    ),
  ])("an inventory export adds up what is available at its locations: %#", async (file) => {
    const { counts, report } = await readCounts(file);
    expect(counts).toEqual([
      { handle: "mug", options: ["Blue"], stock: 5 },
      { handle: "cap", options: [], sku: "C", stock: 1 },
    ]);
    expect(report.skipped).toHaveLength(1);
  });
});

test("a list of SKUs and counts is a stock file, unless another column could be a price", async () => {
  expect((await readCounts("SKU,Quantity\nA,3\nB,0")).counts).toEqual([
    { sku: "A", stock: 3 },
    { sku: "B", stock: 0 },
  ]);
  await expect(read("SKU,Quantity,VK\nA,3,9")).rejects.toThrow("No column for the title or the price");
});

describe("Wix", () => {
  const HEADER =
    "handleId,fieldType,name,price,surcharge,visible,discountMode,discountValue,inventory,productOptionName1,productOptionDescription1";

  test("a discount comes off the price with its surcharge", async () => {
    const file = lines(
      HEADER,
      "p,Product,Tee,20.0,,true,PERCENT,10.0,0,Color,#f00:Red;#00f:Blue",
      "p,Variant,,,-5.0,true,,,2,,#f00:Red",
      "p,Variant,,,10.0,false,,,OutOfStock,,#00f:Blue",
    );
    expect(outline(await read(file))).toEqual([
      "p/p--red [Color=Red] 1350<1500 x2",
      "p/p--blue [Color=Blue] 2700<3000 x0 hidden",
    ]);
  });

  test("options without Variant rows are reported, with the flag that makes variants of them", async () => {
    const file = lines(HEADER, "p,Product,Tee,20.0,,true,PERCENT,0.0,3,Size,S;L");
    const [, mapping] = /--map "(productOption[^"]+)"/.exec(messagesOf(await read(file)));
    expect(outline(await read(file, { map: [mapping] }))).toEqual([
      "p/p--s [Size=S] 2000 x3 shared",
      "p/p--l [Size=L] 2000 x3 shared",
    ]);
  });

  test("the newer catalog has prices on its variants and pictures in rows", async () => {
    const result = await read(
      lines(
        "handle,fieldType,name,media,price,strikethroughPrice,inventory,productOptionName1,productOptionChoices1",
        "t,PRODUCT,Tote,,,,,Size,S;L",
        "t,VARIANT,,,20,25,IN_STOCK,Size,S",
        "t,VARIANT,,,22,,OUT_OF_STOCK,Size,L",
        "t,MEDIA,,a_1~mv2.jpg,,,,,",
      ),
    );
    expect(outline(result)).toEqual(["t/t--s [Size=S] 2000<2500", "t/t--l [Size=L] 2200 x0"]);
    expect(result.products[0].images).toEqual([{ url: "https://static.wixstatic.com/media/a_1~mv2.jpg" }]);
  });
});

test("Squarespace's sale prices are not taken without the column that switches them on", async () => {
  const file = "Product ID [Non Editable],Title,Price,Sale Price\na,Mug,20.00,12.00";
  await expect(read(file)).rejects.toThrow('--map "Sale Price=ignore"');
  expect(outline(await read(file, { map: ["Sale Price=ignore"] }))).toEqual(["a 2000"]);
});

describe("Square", () => {
  const HEADER =
    "Token,Item Name,Variation Name,Description,Price,Enabled A,Current Quantity A,New Quantity A,Enabled B,Current Quantity B,Price B";

  test("stock is summed over the locations that sell an item, and namesakes stay apart", async () => {
    const file = lines(
      HEADER,
      "T1,Tea,Regular,Green,4.00,Y,2,,Y,3,",
      "T2,Tea,Regular,Black,5.00,Y,2,9,N,3,",
      "T3,Jam,Regular,,variable,Y,,,Y,,",
    );
    const result = await read(file);
    expect(outline(result)).toEqual(["tea-T1/T1 400 x5", "tea-T2/T2 500 x9"]);
    expect(result.report.skipped).toMatchObject([{ row: 4 }]);
  });

  test("a location's own price stops the import until it is chosen or left out", async () => {
    const file = lines(HEADER, "T1,Tea,Regular,,4.00,Y,,,Y,,4.50", "T2,Jam,Regular,,3.00,Y,,,Y,,");
    const { ambiguity } = await read(file).catch((error) => error);
    expect(outline(await read(file, ambiguity.choices[0].answers))).toEqual(["tea/T1 450", "jam/T2 300"]);
  });
});

test("a row of totals under any export is not a product", async () => {
  const result = await read("TITLE,PRICE,CURRENCY_CODE,VARIATION 1 VALUES\nRing,9,USD,\nTotal,9,,");
  expect(result.report).toMatchObject({ format: "etsy", products: 1, skipped: [{ row: 3 }] });
});

test("Etsy listings that share a title stay apart, and any language is read by its layout", async () => {
  const pictures = Array.from({ length: 10 }, (_, index) => `KUVA${index + 1}`);
  const header = ["Nimi", "Kuvaus", "Hinta", "Valuutta", "Määrä", "Sanat", "Aineet", ...pictures, ..."abcdefg"];
  const row = (price, picture, sizes) => [
    "Ring",
    "",
    price,
    "EUR",
    2,
    "",
    "",
    `https://i.etsystatic.com/1/r/il/a/${picture}/il_full.jpg`,
    ...Array(9).fill(""),
    "",
    "Size",
    sizes,
    "",
    "",
    "",
    "",
  ];
  expect(outline(await read(csv([header, row(10, 71, "5,6"), row(12, 72, "")])))).toEqual([
    "ring-71/ring-71--5 [Size=5] 1000 x2 shared",
    "ring-71/ring-71--6 [Size=6] 1000 x2 shared",
    "ring-72 1200 x2",
  ]);
});

describe("BigCommerce", () => {
  test("a variant without a price has its product's, and may share its stock", async () => {
    const file = lines(
      "Item,ID,Name,Options,Inventory Tracking,Current Stock,Price,Sale Price",
      "Product,1,Tee,,product,4,20.00,15.00",
      "Variant,2,,Type=Swatch|Name=Color|Value=Red[#f00]Type=Radio|Name=Size|Value=S,,0,,",
      "Variant,3,,Type=Radio|Name=Size|Value=L,,0,24.00,",
      "Product,2,Cap,,none,0,9.00,0.00",
    );
    expect(outline(await read(file))).toEqual([
      "1/1-2 [Color=Red, Size=S] 1500<2000 x4 shared",
      "1/1-3 [Size=L] 2400 x4 shared",
      "2 900",
    ]);
  });

  test("the legacy export is read, unless a rule changes a price", async () => {
    const file = lines(
      "Item Type,Product ID,Product Name,Price,Track Inventory,Current Stock Level",
      "Product,1,Tee,20.00,by option,0",
      '  SKU,5,"[CS]Color=Red:#f00,[RB]Size=S",,,3',
    );
    expect(outline(await read(file))).toEqual(["1/1-5 [Color=Red, Size=S] 2000 x3"]);
    await expect(read(lines(file, "  Rule,9,,[ADD]5.00,,"))).rejects.toThrow("Row 4 is a rule");
  });
});

test("Magento's configurable product gathers its variants, and a store view changes nothing", async () => {
  const result = await read(
    lines(
      "sku,store_view_code,product_type,name,product_online,visibility,price,special_price,special_price_to_date,qty,is_in_stock,configurable_variations",
      "T-S,,simple,Tee S,1,Not Visible Individually,20.000000,9.000000,1/31/20,4.0000,1,",
      "T-S,de,simple,Hemd S,,,25.000000,,,,,",
      'T,,configurable,Tee,1,"Catalog, Search",,,,0.0000,1,"sku=T-S,size=S|sku=T-L,size=L|sku=T-X,size=X"',
      "T-L,,simple,Tee L,1,Not Visible Individually,22.000000,,,5.0000,0,",
    ),
  );
  expect(outline(result)).toEqual(["T/T-S [Size=S] 2000 x4", "T/T-L [Size=L] 2200 x0"]);
  expect(result.report.skipped).toMatchObject([{ reason: expect.stringContaining('"T-X" is not in the file') }]);
  expect(messagesOf(result)).toContain("A store view has its own price");
});
