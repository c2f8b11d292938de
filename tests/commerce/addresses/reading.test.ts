import { iso31661, iso31662 } from "iso-3166";
import * as v from "valibot";
import { expect, test } from "vitest";
import { Settings } from "../../../contracts/merchant/settings.ts";
import { addressMetadata } from "../../../scripts/places.ts";
import { addressForm } from "../../../src/commerce/addresses/form.ts";
import { addressGaps } from "../../../src/commerce/addresses/gaps.ts";
import { closeness, countryCode, hasPostalPrefix, inRegion, placeOf } from "../../../src/commerce/places.ts";
import { quoteShipping } from "../../../src/commerce/shipping.ts";
import { buyer } from "../../support/agent.ts";

const metadata = addressMetadata();
const plain = v.parse(Settings, {});
const at = (address_country, address_region, postal_code) => ({
  street_address: "1 Example Street",
  address_locality: "Town",
  address_country,
  address_region,
  postal_code,
});
const place = (...parts) => placeOf(at(...parts));
const gaps = (parts, settings = plain) => addressGaps(settings, at(...parts), place(...parts), "$");

test("every example postal code is accepted for its own country and region", () => {
  const examples = metadata.flatMap(({ key, zipex, sub_regions = [] }) => [
    ...(zipex?.split(",") ?? []).map((code) => [key, undefined, code]),
    ...sub_regions.flatMap((region) =>
      (region.zipex?.split(",") ?? []).flatMap((code) =>
        [region.key, ...Object.values(region.name)].map((name) => [key, name, code]),
      ),
    ),
  ]);
  expect(examples.length).toBeGreaterThan(1500);
  const spelled = examples.flatMap(([country, region, code]) =>
    [code, ` ${code.toLowerCase().replace(/[ -]/g, "")} `].map((text) => [country, region, text]),
  );
  const faulty = (parts) => gaps(parts).some(({ path }) => parts[1] !== undefined || path === "$.postal_code");
  expect(spelled.filter(faulty)).toEqual([]);
});

test("every name of a listed region meets a zone that has its code, and every choice of the form is understood", () => {
  const missed = metadata.flatMap(({ key, sub_regions = [] }) => [
    ...sub_regions.flatMap((region) =>
      Object.values(region.name).flatMap((name) =>
        inRegion(place(key, name), key === "IR" ? region.name.latin : region.key) ? [] : `${key} ${name}`,
      ),
    ),
    ...addressForm(key)
      .address_region.choices.filter(({ code, written }) => !inRegion(place(key, written), code))
      .map(({ written }) => `${key} ${written}`),
  ]);
  expect(missed).toEqual([]);
});

test("Iran's provinces, which Google numbers in the old way, are not mixed up", () => {
  const provinces = metadata.find(({ key }) => key === "IR").sub_regions.map(({ name }) => name.default);
  for (const name of provinces) expect(provinces.filter((other) => inRegion(place("IR", name), other))).toEqual([name]);
  expect(["IR-23", "IR-07"].map((code) => inRegion(place("IR", "Tehran"), code))).toEqual([true, false]);
});

test("every spelling that the first release matched still matches", () => {
  const english = new Intl.DisplayNames("en", { type: "region" });
  const countries = iso31661.flatMap(({ alpha2, alpha3, name }) =>
    [alpha2, alpha3, name, english.of(alpha2)].filter((text) => countryCode(text.toLowerCase()) !== alpha2),
  );
  expect(countries).toEqual([]);
  const regions = iso31662.flatMap(({ code, name }) => {
    const country = code.slice(0, 2);
    const closed = ["US", "CA", "AU"].includes(country);
    const pairs = [[code, code.slice(3).toLowerCase()], [name, name.toUpperCase()], ...(closed ? [[name, code]] : [])];
    return pairs.filter(([a, b]) => !inRegion(place(country, a), b) || !inRegion(place(country, b), a));
  });
  // Turkish dotless i and the German sharp s do not survive a trip through capitals, and did not then either.
  expect(regions.filter(([name]) => !/[ıß]/.test(name))).toEqual([]);
  expect(inRegion(place("ES", "costa blanca", "03001"), "Costa Blanca")).toBe(true);
});

test.each([
  ["U.S.A.", "US"],
  ["England", "GB"],
  ["Deutschland", "DE"],
  ["ESPAÑA", "ES"],
  ["Oesterreich", "AT"],
  ["Suisse", "CH"],
  ["日本", "JP"],
  ["The Netherlands", "NL"],
  ["Atlantis", undefined],
  ["...", undefined],
  ["constructor", undefined],
])("the country %s is %s", (text, code) => expect(countryCode(text)).toBe(code));

test.each([
  [["US", "N.Y.", "10001-1234"], "NY"],
  [["US", "Calif.", "958141234"], "California"],
  [["US", "Washington, D.C.", "20001"], "DC"],
  [["CA", "Québec", "h3z2y7"], "QC"],
  [["ES", "Illes Balears", "07001"], "PM"],
  [["ES", "Balearic Islands", "07001"], "Islas Baleares"],
  [["ES", "Formentera", "07860"], "PM"],
  [["ES", "Las Palmas", "35001"], "Canarias"],
  [["ES", "Cataluña", "08001"], "Barcelona"],
  [["DE", "Bavaria", "D-80331"], "Bayern"],
  [["DE", "Thueringen", "99084"], "DE-TH"],
  [["IE", "County Cork", undefined], "CO"],
  [["JP", "東京", "〒１５４－００２３"], "Tokyo"],
  [["AR", "Buenos Aires", "C1425ABC"], "C"],
  [["LV", undefined, "1050"], undefined],
  [["Scotland", undefined, "eh1 1yz"], "SCT"],
  [["HK", "Kowloon", "000000"], "九龍"],
])("%j is accepted, and lies in %s", (parts, region) => {
  expect(gaps(parts)).toEqual([]);
  if (region) expect(inRegion(place(...parts), region)).toBe(true);
});

test.each([
  [["US", "OR", "10001"], "postal_code", "invalid", "is in New York (NY), not Oregon (OR)"],
  [["US", "OR", "abc"], "postal_code", "invalid", "such as 95014"],
  [["US", "OR", "00000"], "postal_code", "invalid", "not known in Oregon"],
  [["US", "MA", "2134"], "postal_code", "invalid", "Did you mean 02134?"],
  [["US", "PR", "10001"], "postal_code", "invalid", "such as 00930"],
  [["US", "Oregn", "97201"], "address_region", "invalid", "Oregon (OR)"],
  [["US", undefined, "97201"], "address_region", "missing", "Oregon (OR)"],
  [["CA", "ON", "K1A OB1"], "postal_code", "invalid", "Did you mean K1A 0B1?"],
  [["GB", undefined, undefined], "postal_code", "missing", "postcode"],
  [["GB", undefined, "KA27"], "postal_code", "invalid", "whole"],
  [["ES", "Madrid", "07001"], "postal_code", "invalid", "Islas Baleares"],
  [["AE", undefined, undefined], "address_region", "missing", "emirate"],
])("%j is refused on %s", (parts, field, code, advice) => {
  expect(gaps(parts)).toMatchObject([
    { severity: "recoverable", code, path: `$.${field}`, content: expect.stringContaining(advice) },
  ]);
});

test("what is only doubtful draws a warning", () => {
  expect(gaps(["IT", undefined, "20121"])).toMatchObject([{ type: "warning", path: "$.address_region" }]);
  expect(gaps(["ES", "Madrid", "99999"])).toMatchObject([{ type: "warning", path: "$.postal_code" }]);
});

test("an unknown region is refused only where a price depends on it", () => {
  const zoned = v.parse(Settings, { shipping: [{ name: "Isles", countries: ["CO"], regions: ["SAP"], rates: [] }] });
  expect(gaps(["CO", "La isla"])).toEqual([]);
  expect(gaps(["CO", "La isla"], zoned)).toMatchObject([{ type: "error", path: "$.address_region" }]);
});

test("a nation of the UK stands for the region, unless a zone lies within it", () => {
  const zoned = (region) =>
    v.parse(Settings, { shipping: [{ name: "Far", countries: ["GB"], regions: [region], rates: [] }] });
  const inverness = ["Scotland", undefined, "IV1 1AA"];
  expect(gaps(inverness, zoned("Scotland"))).toEqual([]);
  expect(gaps(inverness, zoned("Highland"))).toMatchObject([{ type: "error", path: "$.address_region" }]);
});

test.each([
  ["GB", "KA27", ["KA27 8AA", "ka278aa"], ["KA2 7AA", "KA27AA"]],
  ["GB", "KA 27", ["KA27 8AA"], ["KA2 7AA"]],
  ["GB", "KA2", ["KA2 7AA"], ["KA27 8AA"]],
  ["GB", "ka2 7", ["KA27AA"], ["KA27 8AA", "KA2 8AA"]],
  ["GB", "N19GU", ["N1 9GU"], ["N19 3AA"]],
  ["GB", "SW1", ["SW1A 1AA"], ["SW10 9AA"]],
  ["GB", "B", ["B6 5BA"], ["BT1 1AA"]],
  ["GB", "BT", ["BT1 1AA"], ["B6 5BA"]],
  ["GB", "H", ["HS1 2AA"], ["B6 5BA"]],
  ["US", "10001-12", ["10001 1234"], ["10001"]],
  ["CA", "v6b 1", ["V6B1A1"], ["V6C 1A1"]],
  ["LV", "10", ["1050", "LV-1050"], ["LV-2010"]],
  ["SE", "SE-11", ["SE-114 55", "11455"], ["21455"]],
])("in %s the prefix %s holds %j and not %j", (country, prefix, inside, outside) => {
  const held = [...inside, ...outside].filter((code) => hasPostalPrefix(place(country, undefined, code), prefix));
  expect(held).toEqual(inside);
});

test.each([
  [["US", "Puerto Rico", "00901"], ["PR", undefined, "00901"], { regions: ["PR"] }],
  [["FR", undefined, "97400"], ["RE", undefined, "97400"], { postal_prefixes: ["974"] }],
  [["GB", "Jersey", "JE2 2BT"], ["JE", undefined, "JE2 2BT"], { postal_prefixes: ["JE"] }],
])("%j and %j take the territory's zone and tax row, however those are written", (inParent, alone, narrowing) => {
  const zone = (id, where) => ({ name: id, ...where, rates: [{ type: "flat", id, title: id, amount: 1 }] });
  const [parent, own] = [inParent[0], alone[0]];
  for (const where of [{ countries: [own] }, { countries: [parent], ...narrowing }]) {
    const settings = v.parse(Settings, { shipping: [zone("mainland", { countries: [parent] }), zone("isle", where)] });
    const row = { country: where.countries[0], region: where.regions?.[0], postal_prefix: where.postal_prefixes?.[0] };
    for (const parts of [inParent, alone]) {
      const quoted = quoteShipping(settings, { destinations: [at(...parts)] }, { grams: 0, value: 0, buyer });
      expect(quoted).toMatchObject({ selected: { id: "isle" }, gaps: [] });
      expect(closeness(place(...parts), row)).toBeGreaterThan(closeness(place(...parts), { country: parent }) ?? -1);
    }
  }
});

test("a row for all of the US holds Guam, and one for France does not hold Réunion's own code", () => {
  expect(closeness(place("GU", undefined, "96910"), { country: "US" })).toBe(0);
  expect(closeness(place("RE", undefined, "97400"), { country: "FR" })).toBeUndefined();
});
