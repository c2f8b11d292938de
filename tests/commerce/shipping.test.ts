import { expect, test } from "vitest";
import { address, buyer, line, readyCheckout, shipTo, totalOf } from "../support/agent.ts";
import { flatRate, item, openShop } from "../support/shop.ts";

const brackets = [
  { up_to_grams: 2000, amount: 2500 },
  { up_to_grams: 1000, amount: 1500 },
];
const shipping = [
  { name: "Islands", countries: ["US"], regions: ["HI"], rates: [] },
  { name: "Downtown", countries: ["US"], postal_prefixes: ["941"], rates: [flatRate("courier", 300)] },
  { name: "US", countries: ["US"], rates: [flatRate("express", 1500), flatRate("standard", 500, { free_over: 5000 })] },
  { name: "Europe", countries: ["DE", "GB"], rates: [{ type: "weight", id: "air", title: "Air", brackets }] },
];
const products = [item("mug", 1000, { grams: 500 }), item("ebook", 800, { digital: true, grams: 9000 })];
const { agent } = await openShop({ products, settings: { shipping } });

const berlin = {
  street_address: "Beispielweg 1",
  address_locality: "Berlin",
  postal_code: "10115",
  address_country: "DE",
};
const METHOD = "$.fulfillment.methods[0]";

const quoteFor = (fulfillment, mugs = 1, more = {}) =>
  agent.createCheckout(readyCheckout({ line_items: [line("mug", mugs)], fulfillment, ...more }));
const parcelOf = (checkout) => checkout.fulfillment.methods[0].groups[0];
const ratesOf = (checkout) => parcelOf(checkout).options.map((option) => [option.id, totalOf(option)]);

test("rates come cheapest first, and the cheapest stands until another is chosen", async () => {
  const checkout = await quoteFor(shipTo());
  expect(ratesOf(checkout)).toEqual([
    ["standard", 500],
    ["express", 1500],
  ]);
  expect(parcelOf(checkout).selected_option_id).toBe("standard");

  const { id: methodId, selected_destination_id } = checkout.fulfillment.methods[0];
  const groups = [{ id: parcelOf(checkout).id, selected_option_id: "express" }];
  const fulfillment = { methods: [{ id: methodId, selected_destination_id, groups }] };
  const updated = await agent.updateCheckout(checkout.id, { line_items: [line("mug")], buyer, fulfillment });
  expect([updated.status, totalOf(updated, "fulfillment"), totalOf(updated)]).toEqual([
    "ready_for_complete",
    1500,
    2500,
  ]);
});

test("an address takes the first zone that fits it", async () => {
  expect(ratesOf(await quoteFor(shipTo({ ...address, postal_code: "94103-1234" })))).toEqual([["courier", 300]]);
});

test.each([
  ["a zone with no rates", { ...address, address_region: "Hawaii", postal_code: "96813" }, 1],
  ["a country in no zone", { ...berlin, address_country: "FR" }, 1],
  ["a parcel above every bracket", berlin, 5],
])("%s is address_undeliverable", async (_name, destination, mugs) => {
  expect(await quoteFor(shipTo(destination), mugs)).toMatchObject({
    status: "incomplete",
    messages: [{ code: "address_undeliverable", path: `${METHOD}.destinations[0]` }],
  });
});

test.each([
  [2, 1500],
  [3, 2500],
  [4, 2500],
])("%i mugs of 500 g cost %i by weight", async (mugs, amount) => {
  expect(totalOf(await quoteFor(shipTo(berlin), mugs), "fulfillment")).toBe(amount);
});

test("shipping is free from the threshold, counted after discounts", async () => {
  expect(totalOf(await quoteFor(shipTo(), 4), "fulfillment")).toBe(500);
  expect(ratesOf(await quoteFor(shipTo(), 5))).toEqual([
    ["standard", 0],
    ["express", 1500],
  ]);
  expect(totalOf(await quoteFor(shipTo(), 5, { discounts: { codes: ["WELCOME10"] } }), "fulfillment")).toBe(500);
});

test("a digital line is in no parcel and adds no weight", async () => {
  const checkout = await quoteFor(shipTo(berlin), 1, { line_items: [line("ebook"), line("mug")] });
  expect(parcelOf(checkout).line_item_ids).toEqual([checkout.line_items[1].id]);
  expect(totalOf(checkout, "fulfillment")).toBe(1500);
});

test.each(["de", "DEU", "Germany"])("the country %s is understood", async (address_country) => {
  expect(ratesOf(await quoteFor(shipTo({ ...berlin, address_country })))).toEqual([["air", 1500]]);
});

test("of several addresses, the selected one is priced", async () => {
  const destinations = [
    { ...address, id: "home" },
    { ...berlin, id: "office" },
  ];
  const choosing = (selected_destination_id) =>
    quoteFor({ methods: [{ type: "shipping", destinations, selected_destination_id }] });
  expect(totalOf(await choosing("office"), "fulfillment")).toBe(1500);
  for (const unclear of [undefined, "cabin"]) {
    expect((await choosing(unclear)).messages).toMatchObject([{ path: `${METHOD}.selected_destination_id` }]);
  }
});

test.each([
  ["a rate that is not offered there", shipTo(berlin, "express"), `${METHOD}.groups[0].selected_option_id`],
  [
    "an unknown country",
    shipTo({ ...berlin, address_country: "Atlantis" }),
    `${METHOD}.destinations[0].address_country`,
  ],
  ["an unknown state", shipTo({ ...address, address_region: "ZZ" }), `${METHOD}.destinations[0].address_region`],
  ["pickup", { methods: [{ type: "pickup" }] }, `${METHOD}.type`],
])("%s is an error at its path, never a silent substitute", async (_name, fulfillment, path) => {
  expect(await quoteFor(fulfillment)).toMatchObject({ status: "incomplete", messages: [{ code: "invalid", path }] });
});
