import { SaxesParser } from "saxes";
import { describe, expect, test } from "vitest";
import { openAiFeed } from "../../src/catalog-formats/feeds/openai.ts";
import { feedText } from "../../src/catalog-formats/feeds/writer.ts";
import { listedOf } from "../../src/commerce/catalog/listing.ts";
import { read, readPath } from "../catalog-formats/files.ts";
import { output } from "../cli/run.ts";
import { line } from "../support/agent.ts";
import { hasShared, sharedPath } from "../support/shared.ts";
import { item, openShop, replaceCatalog } from "../support/shop.ts";

const { store, merchant, agent } = await openShop({ mode: "live" });

const LONG_ID = `trail-jacket--${"very-long-".repeat(6)}m`;
const size = (label) => [{ name: "Size", label }];
const jacket = {
  id: "jacket",
  title: 'Jacket <b> & "Co" ]]>\u0007',
  description: "Keeps rain out.",
  brand: "Fell",
  categories: ["Outdoor > Coats"],
  images: [{ url: "https://shop.example/a.jpg?w=1&h=2" }, { url: "https://shop.example/b.jpg" }],
  variants: [
    { id: "jacket", options: size("S"), price: 7999, list_price: 9900, barcode: "4006381333931", grams: 480 },
    { id: LONG_ID, options: size("M"), price: 9900, stock: 0, barcode: "4006381333932" },
    { id: "jacket-l", options: size("L"), price: 9900, hidden: true },
  ],
};
const CATALOG = [jacket, item("plan", 500, { digital: true }), { ...item("draft", 100), hidden: true }];
await replaceCatalog(store, CATALOG);

const get = (path, headers = {}) => fetch(new URL(path, store.url), { headers });
const textOf = async (path) => (await get(path)).text();
const rowsOf = async () => (await textOf("/feeds/openai.jsonl")).trimEnd().split("\n").map(JSON.parse);

/** Each item's innermost elements, by a parser that refuses what is not well-formed. */
async function itemsOf() {
  const items = [];
  const parser = new SaxesParser({ xmlns: true });
  let text = "";
  parser.on("opentag", ({ name }) => name === "item" && items.push({}));
  parser.on("text", (piece) => (text = piece.trim()));
  parser.on("closetag", ({ local }) => {
    if (text && items.length > 0) items.at(-1)[local] = text;
  });
  parser.write(await textOf("/feeds/google.xml")).close();
  return items;
}

test("Google's feed lists what is on sale, under ids that a checkout takes", async () => {
  const [small, medium, plan, ...others] = await itemsOf();
  expect(others).toEqual([]);
  expect(small).toMatchObject({
    id: "jacket",
    item_group_id: "jacket",
    title: 'Jacket <b> & "Co" ]]> (S)',
    link: `${store.url}/products/jacket?option.Size=S`,
    image_link: "https://shop.example/a.jpg?w=1&h=2",
    price: "99.00 USD",
    sale_price: "79.99 USD",
    availability: "in_stock",
    gtin: "4006381333931",
    size: "S",
    shipping_weight: "480 g",
    checkout_eligibility: "TRUE",
  });
  expect([medium.id.length, medium.merchant_item_id, medium.availability, medium.gtin]).toEqual([
    50,
    LONG_ID,
    "out_of_stock",
    undefined,
  ]);
  expect(plan).toMatchObject({ id: "plan", checkout_eligibility: "FALSE" });
  expect((await get(small.link)).status).toBe(200);
  const checkout = await agent.createCheckout({ line_items: [line(small.id)] });
  expect(checkout.line_items[0].item.price).toBe(7999);
});

test("OpenAI's feed has a line for each variant, in a group whose id is no item's", async () => {
  const rows = await rowsOf();
  expect(rows.map(({ item_id }) => item_id)).toEqual(["jacket", LONG_ID, "plan"]);
  expect(rows[0]).toMatchObject({
    group_id: "jacket:group",
    listing_has_variations: true,
    variant_dict: { Size: "S" },
    brand: "Fell",
    price: "99.00 USD",
    sale_price: "79.99 USD",
    additional_image_urls: ["https://shop.example/b.jpg"],
  });
  expect(rows[2]).not.toHaveProperty("group_id");
});

test("the report and the command name what would be rejected, and why", async () => {
  const first = await merchant.getFeedReport({ name: "google", limit: "1" });
  expect(first.items).toMatchObject([
    { product_id: "jacket", problems: [{ code: "invalid_gtin", rejected: false, variant_ids: [LONG_ID] }] },
  ]);
  const rest = await merchant.getFeedReport({ name: "google", cursor: first.next_cursor });
  expect(rest.items[0].problems.filter(({ rejected }) => rejected).map(({ code }) => code)).toEqual([
    "missing_image",
    "missing_brand",
  ]);
  await expect(merchant.getFeedReport({ name: "bing" })).rejects.toMatchObject({ code: "not_found" });
  expect(await output(["feeds", "report", "openai"], { store })).toMatch(
    /^openai: 1 product would be rejected.*no picture\. Add one\.\n {4}plan \(plan, 1 variant\)/s,
  );
});

test("a feed keeps its ETag until a product or a setting changes, and is then served anew", async () => {
  const first = await get("/feeds/google.xml");
  const known = { "if-none-match": first.headers.get("etag") };
  expect(first.headers.get("cache-control")).toBe("public, max-age=300, must-revalidate");
  expect(await first.text()).toBe(await textOf("/feeds/google.xml"));
  expect((await get("/feeds/google.xml", known)).status).toBe(304);

  await store.stock(item("plan", 650, { digital: true }));
  expect(await (await get("/feeds/google.xml", known)).text()).toContain("6.50 USD");

  const warning = { type: "com.example.prop_65", text: "Lead & <tin>", products: ["jacket"], disclose: true };
  await store.configure({ feeds_out: { brand: "House", google_checkout_except: ["Coats"] }, policies: [warning] });
  const [small, , plan] = await itemsOf();
  expect(small).toMatchObject({
    checkout_eligibility: "FALSE",
    notice_type: "prop_65",
    notice_message: "Lead &amp; &lt;tin&gt;",
  });
  expect([plan.brand, plan.notice_type]).toEqual(["House", undefined]);
});

test("a closed catalog's feed needs credentials or the secret, and no shared cache may keep it", async () => {
  const etag = (await get("/feeds/google.xml")).headers.get("etag");
  await store.configure({ authenticate: ["catalog"] });
  const named = { "ucp-agent": `profile="${agent.profileUrl}"` };
  for (const headers of [{}, named, { "if-none-match": etag }])
    expect((await get("/feeds/google.xml", headers)).status).toBe(401);

  const { key } = await merchant.issueApiKey({ profile_url: agent.profileUrl });
  const { closed, feeds } = await merchant.listFeeds();
  expect(closed).toBe(true);
  for (const reply of [await get("/feeds/openai.jsonl", { ...named, "x-api-key": key }), await get(feeds[0].url)])
    expect([reply.status, reply.headers.get("cache-control")]).toEqual([200, "private, no-store"]);

  const [replaced] = (await merchant.replaceFeedSecret()).feeds;
  expect([(await get(feeds[0].url)).status, (await get(replaced.url)).status]).toEqual([404, 200]);
  expect(store.logs.join("\n")).not.toContain(replaced.url.split("/").at(-2));
  await store.configure({ authenticate: undefined });
});

test("what was sent before a failure does not parse, wherever the failure falls", async () => {
  const listed = listedOf(await merchant.getCatalogProduct({ id: "jacket" }), "USD");
  const seller = { origin: store.url, settings: await merchant.getSettings() };
  async function* failingAfter(count) {
    yield Array(count).fill(listed);
    throw new Error("The index is down.");
  }
  for (const count of [100, 101, 400]) {
    let sent = "";
    await expect(async () => {
      for await (const piece of feedText(openAiFeed, seller, failingAfter(count))) sent += piece;
    }).rejects.toThrow("down");
    expect(() => JSON.parse(sent.trimEnd().split("\n").at(-1))).toThrow(SyntaxError);
    expect(JSON.parse(sent.split("\n")[0]).item_id).toBe("jacket");
  }
});

describe.skipIf(!hasShared)("Google's feed imports back to the same variants and prices", () => {
  const onSale = (products) =>
    products
      .flatMap(({ hidden, variants }) => (hidden ? [] : variants.filter((variant) => !variant.hidden)))
      .map(({ id, price, list_price, options }) => ({ id, price, was: list_price > price && list_price, options }))
      .toSorted((a, b) => (a.id < b.id ? -1 : 1));

  test.each([
    "bigcommerce-modern.csv",
    "etsy-marvilus.csv",
    "google-pets-ars.tsv",
    "google-streetwear.xml",
    "shopify-bicycles.csv",
    "shopify-partners-apparel.csv",
    "shopify-snowdevil.csv",
    "square-istanbul.csv",
    "squarespace-pokemon.csv",
    "wix-devin.csv",
    "wix-verao.csv",
    "woo-fr-cactus.csv",
    "woo-sample-products.csv",
    "woo-variable-apparel.csv",
  ])("%s", async (file) => {
    const { products, report } = await readPath(sharedPath("catalogs", file));
    await replaceCatalog(store, products, report.currency);
    const back = await read(await textOf("/feeds/google.xml"));
    expect(back.report).toMatchObject({ format: "google", currency: report.currency, skipped: [] });
    expect(onSale(back.products)).toEqual(onSale(products));
    expect(back.variants.length).toBeGreaterThan(0);
  });
});
