import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { flatRate, openShop } from "../../support/shop.ts";

const { store, merchant, agent } = await openShop();
const zone = (more) => ({ shipping: [{ name: "Zone", rates: [], ...more }] });
const taxRate = (more) => ({ tax: { rates: [{ country: "US", percent: 5, ...more }] } });

test.each([
  ["a misspelt field", { shiping: [] }, "$.shiping"],
  ["a negative rate", zone({ rates: [flatRate("a", -1)] }), "$.shipping[0].rates[0].amount"],
  ["a rate in dollars and cents", zone({ rates: [flatRate("a", 5.99)] }), "$.shipping[0].rates[0].amount"],
  ["an unknown kind of rate", zone({ rates: [flatRate("a", 1, { type: "drone" })] }), "$.shipping[0].rates[0].type"],
  ["two rates with one id", zone({ rates: [flatRate("a", 1), flatRate("a", 2)] }), "$.shipping[0].rates[1].id"],
  ["a country's name", zone({ countries: ["Germany"] }), "$.shipping[0].countries[0]"],
  ["a code that is no country's", zone({ countries: ["UK"] }), "$.shipping[0].countries[0]"],
  ["a tax above 100%", taxRate({ percent: 101 }), "$.tax.rates[0].percent"],
  ["a tax for a state that does not exist", taxRate({ region: "ZZ" }), "$.tax.rates[0].region"],
  ["a script as a link", { links: [{ type: "faq", url: "javascript:alert(1)" }] }, "$.links[0].url"],
  ["a public URL with a path", { public_url: "https://shop.example/ucp" }, "$.public_url"],
  ["a currency's sign", { currency: "$" }, "$.currency"],
  ["a malformed locale", { locale: "en_US!" }, "$.locale"],
  ["an unknown release", { releases: ["2020-01-01"] }, "$.releases[0]"],
  [
    "an inline profile that is none",
    { platforms: [{ profile_url: "https://a.example/p", profile: {} }] },
    "$.platforms[0].profile",
  ],
])("%s is refused at its path, and nothing changes", async (_name, changes, path) => {
  const before = await merchant.getSettings();
  await expect(merchant.replaceSettings({ ...before, ...changes })).rejects.toMatchObject({
    status: 400,
    data: { path },
    message: expect.stringContaining(path),
  });
  expect(await merchant.getSettings()).toEqual(before);
});

test("the currency of a store with products cannot be swapped under its prices", async () => {
  await expect(store.configure({ currency: "JPY" })).rejects.toMatchObject({ data: { path: "$.currency" } });
});

test("an empty body does not reset the settings", async () => {
  const before = await merchant.getSettings();
  const reply = await agent.send("PUT", "/merchant/settings", "", {
    headers: { authorization: `Bearer ${store.token}` },
  });
  expect(reply.status).toBe(400);
  expect(await merchant.getSettings()).toEqual(before);
});

test("a field left out returns to its default, but for the currency", async () => {
  expect(await merchant.replaceSettings({ name: "Renamed" })).toMatchObject({
    name: "Renamed",
    currency: "USD",
    shipping: [],
    checkout: { require_email: true, lifetime_seconds: 21_600 },
  });
});

test("the example in the manual is accepted, and the manual names every setting", async () => {
  const manual = readFileSync("docs/settings.md", "utf8");
  const example = JSON.parse(/```json\n(.*?)```/s.exec(manual)[1]);
  expect(await merchant.replaceSettings(example)).toMatchObject({ shipping: example.shipping });
  const { properties } = JSON.parse(readFileSync("generated/settings.schema.json", "utf8"));
  expect(Object.keys(properties).filter((name) => !manual.includes(`\`${name}`))).toEqual([]);
});
