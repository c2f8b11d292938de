import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { saved } from "../catalog-formats/files.ts";
import { address, line, readyCheckout, shipTo } from "../support/agent.ts";
import { openShop } from "../support/shop.ts";
import { json, output, tillhouse } from "./run.ts";

const { store, merchant, agent } = await openShop();
const HEADER = "Country code,State code,Postcode / ZIP,City,Rate %,Tax name,Priority,Compound,Shipping,Tax class\n";
const london = {
  ...address,
  address_locality: "London",
  address_region: undefined,
  postal_code: "N1 9GU",
  address_country: "GB",
};

test("a WooCommerce shop's classes are imported, charged, refunded, exported and reported", async () => {
  await output(["import-tax", saved(`${HEADER}GB,*,*,*,20.0000,VAT,1,0,1,\n`)], { store });
  const products = saved(
    "ID,Type,Name,Published,Regular price,Tax status,Tax class\n1,simple,Lamp,1,100,taxable,\n2,simple,Seat,1,100,taxable,reduced-rate\n",
  );
  const { warnings } = await json(["import", products, "--currency", "USD"], { store });
  expect(warnings).toContainEqual({ row: 0, message: expect.stringContaining('"reduced-rate" has no row for GB') });
  const second = await json(["import-tax", saved(`${HEADER}GB,,,,5.0000,VAT,1,0,1,reduced-rate\n`)], { store });
  expect([second.kept, (await merchant.checkTax()).warnings]).toEqual([1, []]);

  const { order } = await agent.buy(readyCheckout({ line_items: [line("1"), line("2")], fulfillment: shipTo(london) }));
  await merchant.cancelOrderItems({ id: order.id, line_items: [{ id: "li_1", quantity: 1 }] });
  expect(parse(await output(["orders", "--csv"], { store }), { columns: true })).toMatchObject([
    {
      tax: "25.63",
      tax_refunded: "20.00",
      shipping_tax: "0.63",
      tax_country: "GB",
      line_tax: "20.00",
      line_tax_refunded: "20.00",
    },
    { tax_refunded: "", line_tax: "5.00", line_tax_refunded: "0.00", line_tax_rates: "VAT 5%" },
  ]);
  expect(parse(await output(["tax-report", "--period", "quarter"], { store }), { columns: true })).toMatchObject([
    { country: "GB", percent: "20", taxable: "102.50", tax: "20.50", tax_refunded: "20.00", tax_due: "0.50" },
    { period: expect.stringMatching(/^\d{4}-Q[1-4]$/), percent: "5", tax_due: "5.13" },
  ]);
}, 120_000);

test("one bad row changes nothing", async () => {
  const before = await merchant.getSettings();
  const { code, stderr } = await tillhouse(
    ["import-tax", saved(`${HEADER}DE,,,,19,VAT,1,0,1,\nFR,,,,lots,VAT,1,0,1,\n`)],
    { store },
  );
  expect([code, stderr]).toEqual([1, expect.stringContaining('Row 3, column "Rate %"')]);
  expect(await merchant.getSettings()).toEqual(before);
});
