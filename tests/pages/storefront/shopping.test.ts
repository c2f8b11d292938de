import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { agentFor, line } from "../../support/agent.ts";
import { type Store, startStore } from "../../support/store.ts";
import { reader, TYPED_DETAILS, visit } from "./reader.ts";

const ODD_ID = "gid://shop/Product/1?a=%20#b";
let store: Store;
let agent: ReturnType<typeof agentFor>;

beforeAll(async () => {
  store = await startStore({
    products: [{ id: ODD_ID, title: "Odd <b>Teapot</b>", variants: [{ id: "gid://shop/Variant/1", price: 1250 }] }],
  });
  agent = agentFor(store);
});
afterAll(() => store.stop());

const productsOn = ({ html }) => [...html.matchAll(/href="\/products\/([^"]+)"/g)].map(([, id]) => id);

describe("the catalog", () => {
  test("the home page lists every product once, a page at a time", async () => {
    const first = await visit(store.url);
    const listed = [...productsOn(first), ...productsOn(await first.follow("More products"))];
    const { items } = await store.merchant.listProducts({ limit: 100 });
    expect(listed.map(decodeURIComponent).sort()).toEqual(items.map(({ id }) => id).sort());
  });

  test("a search narrows the list, and says so when nothing matches", async () => {
    expect(productsOn(await visit(`${store.url}/?q=skillet`))).toEqual(["cast-iron-skillet"]);
    const none = await visit(`${store.url}/?q=${encodeURIComponent('"><zzzz>')}`);
    expect(none.text).toContain("Nothing matches");
    expect(none.html).not.toContain("<zzzz>");
  });

  test("the URL that an agent is given opens the product, whatever its id holds", async () => {
    const { product } = await agent.product({ id: ODD_ID });
    const page = await visit(product.url);
    expect(page.text).toContain("Odd <b>Teapot</b>");
    expect(page.text).toContain("$12.50");
  });

  test("options lead to a variant, and one that is sold out cannot be added", async () => {
    const white = await (await visit(`${store.url}/products/tempo-runner`)).follow("White");
    expect((await white.follow("10")).fields.item).toBe("tempo-runner-white-10");
    const soldOut = await white.follow("11");
    expect(soldOut.text).toContain("Sold out");
    expect(soldOut.buttons).not.toContain("Add to cart");
  });

  test("an unknown product is a page with status 404", async () => {
    const page = await visit(`${store.url}/products/nothing`);
    expect([page.status, page.headers.get("content-type")]).toEqual([404, expect.stringContaining("text/html")]);
  });
});

describe("the cart", () => {
  test("products gather in one cart, which becomes a paid order with no JavaScript", async () => {
    const open = reader();
    const add = async (id, quantity) => (await open(`${store.url}/products/${id}`)).press("Add to cart", { quantity });
    await add("oat-cookies", "1");
    await add("cedar-candle", "1");
    await add("oat-cookies", "2");
    const cart = await open(`${store.url}/cart`);
    expect(cart.fields).toMatchObject({ "quantity.li_1": "3", "quantity.li_2": "1" });

    const checkout = await cart.press("Check out");
    const order = await (await checkout.press("Continue", TYPED_DETAILS)).press("Pay $62.80");
    expect(order.url.pathname).toMatch(/^\/order\//);
    expect(order.text).toContain("Confirmed");
    expect((await open(`${store.url}/cart`)).text).toContain("Your cart is empty");
  });

  test("an agent sees the buyer's changes, and keeps what the page does not show", async () => {
    const unseen = { buyer: { email: "buyer@example.com" }, context: { intent: "a gift", language: "en" } };
    const { id, continue_url } = await agent.createCart({
      line_items: [line("oat-cookies-12"), line("cedar-candle-standard")],
      ...unseen,
    });
    const page = await (await visit(continue_url)).press("Apply", { code: " welcome10 ", "quantity.li_1": "4" });
    await page.press("Remove Cedar Candle");
    expect(await agent.getCart(id)).toMatchObject({
      ...unseen,
      line_items: [line("oat-cookies-12", 4)],
      discounts: { applied: [{ amount: 360 }] },
    });
  });

  test("going back to change the cart changes its checkout too, and keeps the address", async () => {
    const { continue_url } = await agent.createCart({ line_items: [line("oat-cookies-12")] });
    await (await (await visit(continue_url)).press("Check out")).press("Continue", TYPED_DETAILS);
    const again = await (await visit(continue_url)).press("Check out", { "quantity.li_1": "5" });
    expect(again.fields).toMatchObject({ "quantity.li_1": "5", ...TYPED_DETAILS });
  });

  test("a quantity that is no number is refused, and changes nothing", async () => {
    const { id, continue_url } = await agent.createCart({ line_items: [line("oat-cookies-12", 2)] });
    const page = await (await visit(continue_url)).press("Update", { "quantity.li_1": "-1" });
    expect([page.status, page.text]).toEqual([400, expect.stringContaining("A quantity must be a whole number.")]);
    expect((await agent.getCart(id)).line_items).toMatchObject([{ quantity: 2 }]);
  });
});

describe("permalinks", () => {
  const redirectOf = (rest) => fetch(`${store.url}/buy${rest}`, { redirect: "manual" });

  test("a link becomes a filled cart by a private 303 that drops the buyer's data", async () => {
    const link =
      "/oat-cookies-12:2,CEDAR-CANDLE-STANDARD:1?discounts/codes/0=WELCOME10&buyer/email=a%40example.com&utm_medium=sms";
    const { status, headers } = await redirectOf(link);
    expect([status, headers.get("cache-control"), headers.get("referrer-policy")]).toEqual([
      303,
      "no-store",
      "no-referrer",
    ]);
    expect(headers.get("location")).toMatch(/^\/cart\/[^?]+\?utm_medium=sms$/);
    const cart = await visit(store.url + headers.get("location"));
    expect(cart.text).toContain("Total$39.58");
    expect((await cart.press("Check out")).fields["buyer.email"]).toBe("a@example.com");
  });

  test("with continue_to the buyer lands there, and the cart waits", async () => {
    const open = reader();
    const token = Buffer.from("gid://shop/Variant/1").toString("base64url");
    const page = await open(`${store.url}/buy/~${token}:1?continue_to=/products/oat-cookies`);
    expect(page.url.pathname).toBe("/products/oat-cookies");
    expect((await page.follow("Cart")).text).toContain("Odd <b>Teapot</b>");
  });

  test("a product's id serves when it has one variant, and otherwise the buyer chooses", async () => {
    expect((await visit(`${store.url}/buy/cedar-candle:1`)).text).toContain("Total$26.00");
    const page = await visit(`${store.url}/buy/tempo-runner:1`);
    expect([page.url.pathname, page.text]).toEqual([
      "/products/tempo-runner",
      expect.stringContaining("Choose your options"),
    ]);
  });

  test("a link that lacks nothing stops at the checkout, and buys nothing", async () => {
    const address = {
      street_address: "1 Example Street",
      address_locality: "Austin",
      address_region: "TX",
      postal_code: "73301",
      address_country: "US",
    };
    const query = new URLSearchParams(
      Object.entries(address).map(([name, value]) => [`fulfillment/methods/0/destinations/0/${name}`, value]),
    );
    const page = await visit(`${store.url}/buy/oat-cookies-12:1?buyer/email=link%40example.com&${query}`);
    expect(page.buttons).toContain("Pay $15.92");
    expect((await store.merchant.listOrders({ email: "link@example.com" })).items).toEqual([]);
  });

  test.each([
    ["/oat-cookies-12:0", "That link could not be read"],
    ["/%E0%A4%A:1", "That link could not be read"],
    ["/nothing:1", "out of stock or no longer sold"],
    ["/oat-cookies-12:1,nothing:1", "no longer for sale"],
    ["/oat-cookies-12:1?discounts/codes/0=NOPE", "Not applied"],
    ["", "All products"],
  ])("/buy%s leads to a page that says: %s", async (rest, words) => {
    const page = await visit(`${store.url}/buy${rest}`);
    expect([page.status, page.text]).toEqual([200, expect.stringContaining(words)]);
  });
});
