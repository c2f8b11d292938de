import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { localTime, momentOf } from "../../src/commerce/local-time.ts";
import { amountIn } from "../../src/pages/console/forms/entries.ts";
import { address, agentFor, buyer, line, shipTo } from "../support/agent.ts";
import { consoleOf } from "../support/console.ts";
import { type Store, startStore } from "../support/store.ts";

let store: Store;
let pages: Awaited<ReturnType<typeof consoleOf>>;
const open = (path) => pages.open(`/console${path}`);
const settings = () => store.merchant.getSettings();
const product = (id) => store.merchant.getCatalogProduct({ id });
const discount = async (title) => (await store.merchant.listDiscounts({})).items.filter((each) => each.title === title);

beforeAll(async () => {
  const variants = [{ id: "mug-1", sku: "MUG", price: 2000, stock: 50, grams: 400 }];
  store = await startStore({ products: [{ id: "mug", title: "Stone Mug", categories: ["Home > Cups"], variants }] });
  pages = await consoleOf(store);
});
afterAll(() => store?.stop());

describe("what is typed", () => {
  test.each([
    ["USD", { "1,50": 150, "1.5": 150, ".5": 50, 1000: 100000, "$5.99": 599, "1,250.50": 125050, "1 250": 125000 }],
    ["EUR", { "1.250,50": 125050, "5,99 €": 599, "1.000.000": 100000000 }],
    ["JPY", { 1000: 1000 }],
    ["KWD", { "1.250": 1250, "1,25": 1250 }],
  ])("an amount of %s with one reading is taken", (currency, amounts) => {
    for (const [typed, amount] of Object.entries(amounts))
      expect([typed, amountIn(typed, currency)]).toEqual([typed, amount]);
  });

  test.each([
    ["USD", ["1.000", "1,000", "0.500", "1.005", "1,2,3", "12,34.50", "1.250.50", "-1", "1e3", "€5", ".", "5 99"]],
    ["JPY", ["1.000", "1,000", "1,50", "100.00"]],
    ["KWD", ["1,000", "1.0000"]],
  ])("an amount of %s with two readings, or none, is refused", (currency, texts) => {
    for (const typed of texts) expect(() => amountIn(typed, currency), typed).toThrow("must be an amount");
  });

  test("a time is on the store's clock, across a change of the clocks too", () => {
    const utc = (local) => new Date(momentOf(local, "America/New_York")).toJSON();
    expect(["2027-01-31T09:00", "2027-03-14T02:30", "2027-11-07T01:30", "2027-02-30T00:00"].map(utc)).toEqual([
      "2027-01-31T14:00:00.000Z",
      "2027-03-14T07:30:00.000Z",
      "2027-11-07T05:30:00.000Z",
      null,
    ]);
  });
});

describe("settings", () => {
  test("saving any form as it stands changes nothing, whatever the settings hold", async () => {
    const before = await store.configure({
      name: "Two\nlines",
      locale: "eo",
      time_zone: "US/Eastern",
      checkout: { lifetime_seconds: 1234 },
      search: { synonyms: [["a, b", "c"]] },
      platforms: [{ profile_url: "https://agent.example/ucp", profile: { ucp: { version: "2026-08-25" } } }],
    });
    const tabs = ["", "/policies", "/checkout", "/payments", "/search", "/notifications", "/agents"];
    for (const path of [...tabs.map((tab) => `/settings${tab}`), "/tax/settings"])
      expect((await (await open(path)).press("Save")).text).toContain("The changes are saved.");
    expect(await settings()).toEqual(before);
    await (await (await open("/platforms")).follow("https://agent.example/ucp")).press("Save", { Name: "Agent" });
    expect((await settings()).platforms).toEqual([{ ...before.platforms[0], name: "Agent" }]);
    await store.configure({ name: "Shop", locale: "en-US", checkout: {} });
  });

  test("each error stands beside its field, and nothing typed is lost", async () => {
    const typed = { "Store name": "", "Contact email": "me@", "Postal address": "1 <b>Road</b>\nTown" };
    const page = await (await open("/settings")).press("Save", typed);
    expect([page.status, page.error("Contact email")]).toEqual([400, "Contact email must be an email address."]);
    expect(page.value("Postal address")).toBe(typed["Postal address"]);
    await page.press("Save", { "Store name": "Shop", "Contact email": "me@shop.example" });
    expect((await settings()).contact).toMatchObject({ email: "me@shop.example", address: typed["Postal address"] });
    expect((await (await open("/settings")).press("Save", { Currency: "EUR" })).error("Currency")).toContain(
      "priced in USD",
    );
  });

  test("two tabs keep each other's changes, and are told when they edit the same field", async () => {
    const [first, second] = [await open("/settings"), await open("/settings")];
    await first.press("Save", { "Store name": "First", Phone: "555 0100" });
    const told = await second.press("Save", { "Store name": "Second", "Opening hours": "Always" });
    expect([told.status, told.value("Store name"), (await settings()).name]).toEqual([409, "Second", "First"]);
    expect(told.error("Store name")).toContain('is now "First"');
    await told.press("Save");
    expect(await settings()).toMatchObject({ name: "Second", contact: { phone: "555 0100", hours: "Always" } });
  });

  test("the API merges an edit, and refuses one that another has overtaken", async () => {
    const before = await settings();
    await store.merchant.editSettings({ before, after: { ...before, name: "Third" } });
    expect(await store.merchant.editSettings({ before: {}, after: { ap2: true } })).toMatchObject({
      name: "Third",
      ap2: true,
    });
    await expect(store.merchant.editSettings({ before, after: { ...before, name: "Fourth" } })).rejects.toMatchObject({
      status: 409,
      data: { path: "$.name" },
    });
  });

  test("links, a question, synonyms, trust and a webhook need no JSON, and a secret is not published", async () => {
    const faq = { type: "faq", url: "https://shop.example/faq" };
    await store.configure({ links: [faq, { type: "privacy_policy", url: "https://shop.example/p", title: "Yours" }] });
    const policies = await (await open("/settings/policies")).press("Save", {
      "Terms of service": "shop.example/our terms",
    });
    await (await policies.follow("Add a question")).press("Save", { Question: "Gift wrap?", Answer: "Yes." });
    await (await open("/settings/search")).press("Save", { Synonyms: "mug, beaker\n\nfixie,fixed gear" });
    await (await open("/settings/agents")).press("Save", { "Search the catalog": true });
    const hooked = await (await open("/settings/notifications")).press("Save", {
      "Webhook address": "http://127.0.0.1:9/",
    });
    expect(await settings()).toMatchObject({
      links: [{ title: "Yours" }, { type: "terms_of_service", url: "https://shop.example/our%20terms" }, faq],
      questions: expect.arrayContaining([{ question: "Gift wrap?", answer: "Yes." }]),
      search: {
        synonyms: [
          ["mug", "beaker"],
          ["fixie", "fixed gear"],
        ],
      },
      authenticate: ["catalog"],
      webhook: { secret: hooked.value("Signing secret") },
    });
    await hooked.press("Save", { "Webhook address": "" });
    expect((await store.configure({ authenticate: [] })).webhook).toBeUndefined();
    const pasted = await (await open("/settings/payments")).press("Save", { "Stripe profile id": "sk_test_123" });
    expect([pasted.status, pasted.html.includes("sk_test_123"), (await settings()).stripe]).toEqual([400, false, {}]);
  });
});

describe("shipping and tax", () => {
  const addZone = async (typed) => (await open("/shipping/zone")).press("Save", typed);

  test("zones, rates and tax rates give a buyer what Try an address shows", async () => {
    await store.configure({ shipping: [], tax: {} });
    const list = await addZone({ "Zone name": "Home", Countries: "United States, canada" });
    const refused = await (await list.follow("Add a flat rate")).press("Save", {
      "Rate name": "Standard",
      Price: "1.000",
    });
    expect(refused.error("Price")).toContain("such as 12.50");
    await refused.press("Save", { Price: "5,99" });
    await refused.press("Save", { Price: "5,99" });
    const brackets = { "Rate name": "Heavy", "Up to (grams), row 1": "500", "Price (USD), row 1": "9" };
    await (await list.follow("Add a rate by weight")).press("Save", brackets);
    const misspelt = await addZone({ "Zone name": "Far", Countries: "US", States: "Alaska, Hawai" });
    expect(misspelt.error("States")).toContain("(entry 2) is not a state");
    await misspelt.press("Save", { States: "Alaska, HI" });
    await (await open("/tax/rate")).press("Save", { Country: "US", State: "California", "Rate (%)": "7,25" });
    expect((await settings()).shipping).toMatchObject([
      { name: "Far" },
      { countries: ["US", "CA"], rates: [{ id: "standard", amount: 599 }, { brackets: [{ amount: 900 }] }] },
    ]);

    const tried = await (await open("/shipping/try")).press("Show", {
      State: "CA",
      "Postal code": "95814",
      Product: "mug",
    });
    expect(tried.text).toMatch(/zone Home.*Standard.*\$5\.99.*Heavy.*\$9\.00.*7\.25%\$1\.45.*Total\$27\.44/);
    expect(tried.html).not.toContain("notice warning");
    const { order } = await agentFor(store).buy({ line_items: [line("mug-1", 1)] });
    expect((await store.merchant.getMerchantOrder({ id: order.id })).total).toBe(2744);
    expect((await tried.press("Show", { State: "AK", "Postal code": "99501" })).text).toContain("No rate is offered");
    expect((await open("/tax/report")).text).toContain("Tax due in all: $1.45");
    expect(await pages.text("/console/tax/report?export=csv")).toMatch(/US,CA,,Tax,7\.25,20\.00,1\.45/);
  });

  test("a removal in another tab never sends an edit to the entry's neighbour", async () => {
    const list = await open("/shipping");
    const [far, home, stale] = await Promise.all(
      ["Far", "Home", "Home"].map((name) => list.follow(`Edit zone: ${name}`)),
    );
    await far.press("Delete the zone");
    await home.press("Save", { Countries: "US" });
    expect((await stale.press("Delete the zone")).status).toBe(409);
    const gone = await far.press("Save", { States: "HI" });
    expect([gone.status, gone.value("Zone name"), gone.value("States")]).toEqual([409, "Far", "HI"]);
    expect((await settings()).shipping).toMatchObject([{ name: "Home", countries: ["US"], rates: [{}, {}] }]);
  });

  test("WooCommerce's tax CSV is shown first, and replaces only its own class", async () => {
    const upload = async (fields, csrf = pages.csrf) => {
      const body = new FormData();
      for (const [name, value] of Object.entries({ csrf, ...fields })) body.set(name, value);
      return (
        await fetch(`${store.url}/console/tax/import`, { method: "POST", body, headers: { cookie: pages.cookie } })
      ).text();
    };
    const file = new Blob(["GB,*,*,*,5.0000,VAT,1,0,1,reduced-rate\n"]);
    expect(await upload({ file }, "forged")).toContain("Nothing was changed");
    expect(await upload({ file: new Blob(["a,b\n1,2\n"]) })).toContain("This is not WooCommerce");
    const shown = await upload({ file });
    expect((await settings()).tax.rates).toHaveLength(1);
    const hidden = [...shown.matchAll(/name="(checked|table)" value="([^"]+)"/g)].map((match) => match.slice(1));
    await upload(Object.fromEntries(hidden));
    expect((await settings()).tax.rates).toMatchObject([{ country: "US" }, { percent: 5, class: "reduced-rate" }]);
    const home = await (await open("/tax/settings")).press("Save", { "Home country": "GB" });
    expect(home.error("Home country")).toContain("only for prices that include tax");
  });
});

describe("discounts", () => {
  const create = async (kind, typed) => (await (await open("/discounts/new")).follow(kind)).press("Save", typed);

  test.each([
    ["Percentage off", { "Percentage off": "12,5", Products: "stone mug" }, { percent: 12.5, products: ["mug"] }],
    [
      "Amount off",
      { "Amount off": "1,50", Starts: "2027-01-31T09:00" },
      { amount: 150, starts_at: "2027-01-31T14:00:00.000Z" },
    ],
    [
      "Buy X get Y",
      { "The buyer pays for": "2", "Product types": "cups" },
      { percent: 100, buy_get: { buy: 2, get: 1 } },
    ],
    [
      "Free shipping",
      { Standard: true, "Most that": "6" },
      { type: "free_shipping", rates: ["standard"], max_amount: 600 },
    ],
  ])("%s is made by its form", async (kind, typed, expected) => {
    await create(kind, { Title: kind, Code: kind.slice(0, 3), ...typed });
    expect(await discount(kind)).toMatchObject([expected]);
  });

  test("a forgotten code, or a misspelt product or type, never widens a discount", async () => {
    const page = await create("Percentage off", {
      Title: "Wide",
      "Percentage off": "50",
      Products: "Mugg",
      "Never these types": "Cupz",
    });
    expect(["Code", "Products", "Never these types"].map(page.error)).toEqual([
      expect.stringContaining("unless the discount is automatic"),
      expect.stringContaining('"Mugg"'),
      expect.stringContaining('"Cupz"'),
    ]);
    expect(await discount("Wide")).toEqual([]);
  });

  test("a second tab is told of the first one's change, and cannot bring a deleted discount back unawares", async () => {
    const form = async () => (await open("/discounts")).follow("Percentage off");
    const [first, second] = [await form(), await form()];
    expect(first.value("Products")).toBe("Stone Mug [mug]");
    await first.press("Save", { "Percentage off": "20", Products: "Stone Mug [mug]\noat-cookies" });
    expect((await second.press("Save", { "Percentage off": "30" })).error("Percentage off")).toContain('now "20"');
    expect(await discount("Percentage off")).toMatchObject([{ percent: 20, products: ["mug", "oat-cookies"] }]);
    await (await form()).press("Delete the discount");
    expect([(await second.press("Save")).status, await discount("Percentage off")]).toEqual([409, []]);
  });
});

describe("products and orders", () => {
  test("a count that was typed before a sale is not saved unnoticed, and other edits leave the stock alone", async () => {
    const page = await open("/products/edit?id=mug");
    const left = Number(page.value("Stock of")) - 3;
    const zoe = { first_name: "Zoë", last_name: "Brontë" };
    await agentFor(store).buy({
      line_items: [line("mug-1", 3)],
      buyer: { ...buyer, ...zoe },
      fulfillment: shipTo(address),
    });
    await page.press("Save", { Brand: "Kiln", Type: "Cups", "Picture address, row 1": "https://cdn.example/mug.jpg" });
    const told = await page.press("Save", { "Stock of": "60" });
    expect(told.error("Stock of")).toContain(`is now "${left}"`);
    expect(await product("mug")).toMatchObject({
      brand: "Kiln",
      categories: ["Cups"],
      images: [{ url: "https://cdn.example/mug.jpg" }],
      variants: [{ stock: left, sku: "MUG", grams: 400 }],
    });
    await told.press("Save");
    expect((await product("mug")).variants[0].stock).toBe(60);
  });

  test("a product and a variant are added once, though their forms are sent twice", async () => {
    const form = await open("/products/new");
    await form.press("Save", { Title: "Jug", Price: "12" });
    const variant = await (await form.press("Save", { Title: "Jug", Price: "12" })).follow("Add a variant");
    expect((await variant.press("Save")).text).toContain("Options must tell it from the other variants");
    for (const _click of [1, 2]) await variant.press("Save", { "Option, row 1": "Size", "Value, row 1": "Large" });
    const { items } = await store.merchant.listProducts({ query: "Jug" });
    expect(items).toMatchObject([{ variants: [{ price: 1200 }, { options: [{ label: "Large" }] }] }]);
  });

  test("variants that share a count keep sharing it", async () => {
    const variants = ["s", "m"].map((id) => ({ id: `tee-${id}`, price: 100, stock: 2, shared_stock: true }));
    await store.stock({ id: "tee", title: "Tee", variants });
    await (await open("/products/edit?id=tee")).press("Save", { "Stock of": "9" });
    expect((await product("tee")).variants).toMatchObject([{ stock: 9 }, { stock: 9 }]);
  });

  test("orders are found by number, name and day, exported, packed and erased", async () => {
    const [order] = (await store.merchant.listOrders({ query: "bronte ZOE" })).items;
    const day = localTime(Date.parse(order.created_at), "US/Eastern").slice(0, 10);
    const found = async (query) => (await open(`/orders?${new URLSearchParams(query)}`)).html.includes(order.id);
    const queries = [
      { query: order.label },
      { from: day, to: day },
      { query: "1001" },
      { to: "2020-01-01" },
      { to: "x" },
    ];
    expect(await Promise.all(queries.map(found))).toEqual([true, true, false, false, false]);
    expect((await pages.text("/console/orders?query=zoe&export=csv")).trim().split("\r\n")).toHaveLength(2);

    const page = await open(`/orders/${order.id}`);
    expect(page.value("Amount in USD")).toBe("");
    expect((await page.press("Cancel and refund")).text).toContain("at least one item");
    expect((await page.follow("Packing slip")).text).toMatch(/Ship to.*Sacramento.*Stone MugMUG3/);
    const erasure = await page.follow("Erase this buyer");
    expect((await erasure.press("Erase")).error("I understand")).toContain("must be ticked");
    expect((await erasure.press("Erase", { "I understand": true })).status).toBe(409);
    await page.press("Mark as shipped");
    await erasure.press("Erase", { "I understand": true });
    expect(await store.merchant.getMerchantOrder({ id: order.id })).toMatchObject({ erased: true, refunded: 0 });
  });
});

test("a site is approved, blocked and forgotten, and a key is shown once and revoked", async () => {
  const site = "https://bots.example";
  const list = await (await open("/platforms/site")).press("Save", { Site: "Bots.example/" });
  const blocked = await list.press(`Block ${site}`);
  expect((await settings()).platform_origins).toEqual([{ origin: site, standing: "blocked" }]);
  await blocked.press(`Withdraw ${site}`);
  expect((await settings()).platform_origins ?? []).toEqual([]);
  const [key] = /thk_[\w-]+/.exec(
    (await (await open("/platforms/key")).press("Issue", { Profile: `${site}/ucp` })).html,
  );
  const keys = await open("/platforms");
  expect(keys.html).not.toContain(key);
  await keys.press("Revoke this key");
  expect((await store.merchant.listApiKeys({})).items).toEqual([]);
});

test("a backup downloads whole", async () => {
  const [header, ...lines] = (await pages.post("/console/settings/data/backup")).trimEnd().split("\n");
  expect(JSON.parse(header)).toMatchObject({ format: "tillhouse-backup", lines: lines.length });
  expect(lines.join()).toContain("Stone Mug");
});
