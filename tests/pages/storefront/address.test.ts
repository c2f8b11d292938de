import { expect, test } from "vitest";
import { line } from "../../support/agent.ts";
import { flatRate, item, openShop } from "../../support/shop.ts";
import { TYPED_DETAILS, visit } from "./reader.ts";

const rates = [flatRate("post", 500, { days: { min: 2, max: 4 } })];
const shipping = [
  { name: "Home", countries: ["US"], rates },
  { name: "Balearics", countries: ["ES"], regions: ["PM"], rates: [] },
  { name: "Abroad", rates },
];
const { agent } = await openShop({ products: [item("mug", 1000)], settings: { shipping } });

const opened = async () => visit((await agent.createCheckout({ line_items: [line("mug")] })).continue_url);
const inCountry = (page, code) => page.press("Use this country", { "address.address_country": code });

test("the form asks for what the chosen country needs", async () => {
  const american = await opened();
  expect(american.text).toMatch(/State.*Oregon.*ZIP code/s);
  const british = await inCountry(american, "GB");
  expect(british.text).toMatch(/Town or city.*Postcode/s);
  expect(british.fields).not.toHaveProperty(["address.address_region"]);
  const emirati = await inCountry(british, "AE");
  expect(emirati.text).toMatch(/Emirate.*Dubai/s);
  expect(emirati.fields).not.toHaveProperty(["address.postal_code"]);
});

test("a postal code from another state is marked with its mend, and a new country drops the old state", async () => {
  const tried = await (await opened()).press("Continue", { ...TYPED_DETAILS, "address.postal_code": "10001" });
  expect(tried.text).toContain("This ZIP code is in New York (NY), not California (CA).");
  expect(tried.text).toContain("arrives");
  expect((await inCountry(tried, "ES")).fields["address.address_region"]).toBeFalsy();
});

test("a region that is not served is undeliverable under its local name", async () => {
  const palma = { "address.address_region": "Illes Balears", "address.postal_code": "07001" };
  const tried = await (await inCountry(await opened(), "ES")).press("Continue", { ...TYPED_DETAILS, ...palma });
  expect(tried.text).toContain("cannot ship");
});

test("the page takes no payment for a parcel with no name on it", async () => {
  const ready = await (await opened()).press("Continue", TYPED_DETAILS);
  const tried = await ready.press("Pay", { "address.first_name": "", "address.last_name": " " });
  expect(tried.text).toContain("Enter the recipient's name.");
  expect(tried.url.toString()).not.toContain("/order/");
});
