import { describe, expect, test } from "vitest";
import { withChoice } from "../../src/catalog-formats/ambiguity.ts";
import { messagesOf, outline, read } from "./files.ts";

const feed = (item) =>
  `<rss><channel><item><id>a</id><title>Mug</title><price>20 USD</price>${item}</item></channel></rss>`;

/** Follows the advice of each refusal, taking the given field where it is on offer and otherwise the first choice. */
async function advised(file, ...wanted) {
  let answers = {};
  for (let round = 0; round < 9; round++) {
    const result = await read(file, answers).catch((error) => error);
    if (!(result instanceof Error)) return { ...result, rounds: round };
    const choices = result.ambiguity?.choices;
    if (!choices) throw result;
    answers = withChoice(
      answers,
      choices.find(({ answers: { map } }) => map.some((each) => wanted.includes(each))) ?? choices[0],
    );
  }
  throw new Error("The advice never ends.");
}

describe("an unread column", () => {
  test.each([
    ["title,price,Promo\nMug,20,15", "mug 1500<2000"],
    ["title,price,Discount\nMug,20,25%", "mug 1500<2000"],
    ["title,price,Discount (%)\nMug,20,10", "mug 1800<2000"],
    ["title,price,sale price,On sale\nMug,20,10,no", "mug 2000"],
    ["title,price,Sichtbar\nMug,20,nein", "mug 2000 hidden"],
    ["title,price,Discontinued\nMug,20,yes", "mug 2000 hidden"],
    ["title,price,Notes\nMug,20,sold out", "mug 2000 x0"],
    ["title,price,Units left\nMug,20,3", "mug 2000 x3"],
    ["title,price,Available\nMug,20,3", "mug 2000 x3"],
    ["title,price,stock,Depot stock\nMug,20,3,4", "mug 2000 x7"],
    ["title,price,Roast\nTea,4,Dark\nTea,5,Light", "tea/tea--dark [Roast=Dark] 400"],
    ["Handle,Title,Variant Price,Special price\nmug,Mug,20,15", "mug 1500<2000"],
    [feed("<stock_level>0</stock_level>"), "a 2000 x0"],
  ])("stops %j, and the first advice gives %s", async (file, variant) => {
    const result = await advised(file);
    expect([result.rounds, outline(result)[0]]).toEqual([1, variant]);
  });

  test.each([
    ["title,price,Cost,Discount,Empty\nMug,20,5,0,", ["Cost", "Discount"]],
    ["Handle,Title,Variant Price,Price / Canada\nmug,Mug,20,27", ["Price / Canada"]],
    [
      feed("<custom_label_0>sold out</custom_label_0><published>2026-01-01</published>"),
      ["custom_label_0", "published"],
    ],
  ])("that changes nothing is listed: %j", async (file, left_out) => {
    const result = await read(file);
    expect(result.report.left_out).toEqual(left_out);
    expect(messagesOf(result)).toContain(`Columns left out: "${left_out[0]}"`);
  });

  test("that tells rows apart is not listed", async () => {
    const result = await read("title,price,Volume\nOil,4,1 l\nOil,9,5 l");
    expect([result.report.left_out, result.variants.length]).toEqual([[], 2]);
  });

  test("of a WooCommerce export in an unknown language is asked about, so no draft goes on sale", async () => {
    const file = "ID,Tüüp,Nimetus,Avaldatud,Laos?,Tavahind\n1,simple,Kruus,-1,1,5\n2,simple,Kandik,1,0,6";
    const result = await advised(file, "Nimetus=title", "Tavahind=price", "Laos?=in_stock");
    expect(outline(result)).toEqual(["1 500 hidden", "2 600 x0"]);
  });
});

test("a row that is marked as sold out is not sold, whatever its count", async () => {
  expect(outline(await read("title,price,stock,status\nMug,4,3,Out of stock"))).toEqual(["mug 400 x0"]);
});

test("one title at two prices, with nothing to choose by, stops the import", async () => {
  await expect(read("title,price\nMug,4\nMug,5")).rejects.toThrow("Rows 2 and 3 are one product at two prices");
});

test.each([
  ["Name,Type,Price,Sale price,Published\nMug,Kitchen,20,15,yes", "spreadsheet"],
  ["ID,Name,Regular price,Parent,Attribute 1 value(s)\n1,Tee,,,\n2,Tee - S,5,id:1,S", "woocommerce"],
  ["Item,Name,Price\nA1,Mug,20", "spreadsheet"],
  ["id,title,price,availability\na,Mug,20,in stock", "google"],
  ["id,title,price,availability,tags\na,Mug,20,in stock,gift", "spreadsheet"],
])("%j is detected as %s", async (file, format) => {
  expect((await read(file)).report).toMatchObject({ format, variants: 1 });
});

test("a field is absent if the file has no column for it, and a feed without sale prices ends the sales", async () => {
  const [bare] = (await read("id,title,price,sku\na,Mug,20,")).products;
  expect(bare.absent).toEqual(expect.arrayContaining(["hidden", "description", "images"]));
  expect(bare.variants[0].absent).toEqual(
    expect.arrayContaining(["stock", "hidden", "grams", "taxable", "list_price"]),
  );
  expect(bare.variants[0].absent).not.toContain("sku");
  const [{ absent }] = (await read(feed("<availability>in_stock</availability>"))).variants;
  expect([absent.includes("count"), absent.includes("list_price")]).toEqual([true, false]);
});
