import { expect, test } from "vitest";
import { codesOf } from "../support/agent.ts";
import { openShop, replaceCatalog } from "../support/shop.ts";
import { idsOf } from "./catalog.ts";
import { OUTFITTER } from "./outfitter.ts";

const { store, agent } = await openShop();
await replaceCatalog(store, OUTFITTER);

const search = (request) => agent.search(typeof request === "string" ? { query: request } : request);
const full = async (request) => idsOf((await search(request)).products.filter(({ match }) => match !== "partial"));
const readAs = async (query) => (await search(query)).messages?.find(({ code }) => code === "query_read")?.content;

test.each([
  ["a typo", "comuter helmit", "helmet"],
  ["two letters swapped", "grvael", "tire"],
  ["a prefix", "kicks", "stand"],
  ["a split word", "kick stand", "stand"],
  ["a joined word", "powerbank", "bank"],
  ["a word that a description hyphenates", "goretex", "shell"],
  ["a model number without its hyphen", "pb20", "bank"],
  ["a measure written apart", "700 x 38", "tire"],
  ["a British spelling", "tyres", "tire"],
  ["an American spelling", "aluminum", "bottle"],
  ["an everyday synonym", "jumper", "sweater"],
  ["a name with a negation in it", "no show socks", "socks"],
  ["a whole title that ends in another kind", "Lighthouse - Blue Poncho Capes", "print"],
  ["a polite sentence", "Hello, could you please show me a wool sweater for my sister?", "sweater"],
  ["Japanese without spaces", "防水のシューズを探しています", "shoes-ja"],
  ["half-width kana", "ﾊﾟｽ", "case-ja"],
  ["kana that differ by a mark", "バス", "towel-ja"],
  ["Chinese without spaces", "我想买蓝牙耳机", "buds-zh"],
])("%s finds its product and no other", async (_name, query, id) => {
  expect(await full(query)).toEqual([id]);
});

test.each(["ah-100-t", "AH100T", "12345678905", "do you have barcode 012345678905?"])(
  "the code in %s brings its variant first",
  async (query) => {
    expect((await search(query)).products).toMatchObject([{ match: "full", variants: [{ id: "helmet-teal" }, {}] }]);
  },
);

test("the kind of product outweighs its accessories", async () => {
  expect(await full("helmet")).toEqual(["helmet", "pads"]);
  expect(await full("the cheapest helmet")).toEqual(["helmet", "pads"]);
});

test("the kind of product outweighs its colour, and each partial match says what it lacks", async () => {
  const reply = await search("red jacket");
  expect(reply.products.map(({ match, unmatched }) => `${match} ${unmatched}`)).toEqual([
    ...Array(3).fill("partial red"),
    "partial jacket",
  ]);
  expect(codesOf(reply)).toEqual(["partial_match"]);
});

test("partial matches follow the full ones, under a note of their own", async () => {
  const reply = await search("black jacket");
  expect(reply.products.map(({ match }) => match)).toEqual(["full", "partial", "partial"]);
  expect([codesOf(reply), reply.pagination.total_count]).toEqual([["partial_matches_follow"], 3]);
});

test("what the store does not sell gets nothing, or is marked", async () => {
  expect((await search("red xylophone")).products).toEqual([]);
  const reply = await search("chair");
  expect(reply.products).toMatchObject([{ id: "chain", match: "partial", unmatched: ["chair"] }]);
  expect(codesOf(reply)).toContain("partial_match");
});

test("the variant that fits comes first, and a full match needs one variant to fit in every way", async () => {
  const tami = async (query) => (await search(query)).products.find(({ id }) => id === "tami");
  expect(await tami("gray jacket, size L")).toMatchObject({
    match: "full",
    variants: [{ id: "tami-grey-large" }, {}, {}],
  });
  expect((await tami("extra large jacket")).variants[0].id).toBe("tami-grey-x-large");
  expect(await tami("black jacket xl")).toMatchObject({ match: "partial", unmatched: ["xl"] });
  expect(await tami("grey jacket under $160")).toMatchObject({ match: "partial", unmatched: ["grey"] });
});

test("a refused word rules out a product, or only the variants that have it", async () => {
  expect(await full("jackets, not leather")).toEqual(["shell", "tami", "glove"]);
  const { products } = await search("tami but not grey");
  expect(idsOf(products[0].variants)).toEqual(["tami-black-m"]);
});

test("a price in the words is a filter, beside the request's own", async () => {
  expect(await full("jacket under $100")).toEqual(["shell", "glove"]);
  expect(await full({ query: "jacket up to $100", filters: { price: { min: 10_000 } } })).toEqual(["biker"]);
  expect(await full("anything under $9")).toEqual(["pads", "socks"]);
  const abroad = await search("leather jacket under €5");
  expect([abroad.products[0].id, codesOf(abroad)]).toEqual(["biker", expect.arrayContaining(["price_filter_ignored"])]);
});

test("a note says how the query was read, where there is something to say", async () => {
  expect(await readAs("I need a jaket in stock, size M, not leather, under $200")).toBe(
    'Searched for "jaket m"; "jaket" taken as "jacket"; size "m"; not "leather"; at most $199.99; in stock.',
  );
  expect(await readAs("rain jacket")).toBeUndefined();
});

test("results sort by the price of their cheapest variant that passes", async () => {
  const filters = { categories: ["jacket"] };
  expect(await full({ filters, sort: "price_asc" })).toEqual(["shell", "biker", "tami"]);
  expect(await full({ query: "jacket", sort: "price_desc" })).toEqual(["tami", "biker", "shell", "glove"]);
});

test("categories match in any case or number, and no further", async () => {
  expect(await full({ filters: { categories: ["ACCESSORY"] } })).toHaveLength(4);
  expect(await full({ filters: { categories: ["clothing>sock"] } })).toEqual(["socks"]);
  expect(await full({ filters: { categories: ["Caps", "?"] } })).toEqual([]);
});

test("brands are alternatives; so are one option's labels, and one variant must have every option named", async () => {
  expect(await full({ filters: { brands: ["nord & co", "RIDGE"] } })).toEqual(["tami", "biker"]);
  const withOptions = async (...pairs) => {
    const filters = { options: pairs.map(([name, label]) => ({ name, label })) };
    const { products, pagination } = await search({ filters });
    expect(pagination.total_count).toBe(products.length);
    return idsOf(products.flatMap(({ variants }) => variants));
  };
  expect(await withOptions(["color", "red"], ["color", "teal"])).toEqual(["glove-red", "helmet-teal"]);
  expect(await withOptions(["Color", "Gray"], ["size", "large"])).toEqual(["tami-grey-large"]);
  expect(await withOptions(["Color", "Black"], ["Size", "Large"])).toEqual([]);
});

test("the largest request that the contract allows is answered", async () => {
  const words = "jacket shoes bag red small hat sofa tee light cup blue large 10 xl footwear cable".split(" ");
  const query = `${[...words, ...words.map((word) => `${word}q`)].join(" ")} ${words.map((word) => `not ${word}s`).join(" ")}`;
  const names = Array.from({ length: 50 }, (_, n) => `name ${n}`);
  const options = names.slice(0, 20).map((name) => ({ name, label: name }));
  const filters = { categories: names, brands: names, options, available: true, price: { min: 1, max: 2 } };
  expect((await search({ query, filters, sort: "price_asc" })).products).toEqual([]);
  expect((await search(words.join(" "))).products.length).toBeGreaterThan(0);
});

test("the storefront shows partial matches apart from full ones", async () => {
  const page = async (query) => (await fetch(`${store.url}/?q=${encodeURIComponent(query)}`)).text();
  expect(await page("black jacket")).toMatch(/Tami.*Close matches.*Leather Jacket.*Does not match “black”/s);
  expect(await page("red jacket")).toContain("Nothing matches every word");
  expect(await page("helmit")).not.toContain("Close matches");
});

test("the merchant's synonyms work at once, both ways", async () => {
  expect(await full("brain bucket")).toEqual([]);
  await store.configure({
    search: {
      synonyms: [
        ["Brain Bucket", "helmets"],
        ["flask", "canteen"],
      ],
    },
  });
  expect(await full("white brain buckets")).toEqual(["helmet"]);
  expect(await full("canteen")).toEqual(["bottle"]);
});

test("a new language brings its stems, compounds and little words, unprompted", async () => {
  expect(await full("Häuser")).toEqual([]);
  await store.configure({ search: { language: "de" } });
  await expect.poll(() => full("ich suche Häuser")).toEqual(["house-de"]);
  await expect.poll(() => full("warme Jacken unter 200")).toEqual(["coat-de"]);
});
