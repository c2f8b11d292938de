import { expect, test } from "vitest";
import { readTaxRates } from "../../src/catalog-formats/tax-rates.ts";
import { diskFile } from "../../src/cli/disk-storage.ts";
import { iconvDecoder } from "../../src/cli/iconv-decoder.ts";
import { read, saved } from "./files.ts";

const HEADER = "Country code,State code,Postcode / ZIP,City,Rate %,Tax name,Priority,Compound,Shipping,Tax class";
const ratesIn = async (...lines) =>
  readTaxRates(await diskFile(saved(lines.join("\n"))), { decoderFor: iconvDecoder, warn() {} });
const prefixesIn = async (cell) =>
  (await ratesIn(HEADER, `US,,${cell},,6,Tax,1,0,0,`)).map((rate) => rate.postal_prefix);

test("priorities become groups, in their order", async () => {
  expect(await ratesIn(HEADER, "CA,QC,*,*,9.9750,QST,2,1,0,Reduced rate", "CA,*,*,*,5.0000,GST,1,0,1,")).toEqual([
    { country: "CA", percent: 5, title: "GST", on_shipping: true },
    {
      country: "CA",
      region: "QC",
      percent: 9.975,
      title: "QST",
      on_shipping: false,
      group: "priority 2",
      compound: true,
      class: "reduced-rate",
    },
  ]);
});

test("lists, wildcards and ranges of postal codes become prefixes that cover exactly them", async () => {
  expect(await prefixesIn("90210; 941*; 2134")).toEqual(["90210", "941", "02134"]);
  expect(await prefixesIn("10098...10210")).toEqual(["10098", "10099", "101", "1020", "10210"]);
});

test("a translated header, semicolons and decimal commas give the same row, and so does no header", async () => {
  const row = [{ country: "DE", percent: 7.5, title: "MwSt.", on_shipping: true }];
  const german = "Ländercode;Bundesland;PLZ;Ort;Steuersatz %;Name;Priorität;Zusammengesetzt;Versand;Steuerklasse";
  expect(await ratesIn(german, "DE;;;;7,5;MwSt.;1;0;1;")).toEqual(row);
  expect(await ratesIn("DE,,,,7.5,MwSt.,1,0,1,\n")).toEqual(row);
});

test("a row with no country is for every country that has none of its own", async () => {
  const rates = await ratesIn(HEADER, "*,*,*,*,10,Tax,1,0,0,", "GB,*,*,*,20,VAT,1,0,0,");
  expect(
    ["GB", "JP"].map((code) => rates.filter(({ country }) => country === code).map(({ percent }) => percent)),
  ).toEqual([[20], [10]]);
});

test.each([
  ["XX,,,,5,Tax,1,0,0,", "Country code"],
  [",CA,,,5,Tax,1,0,0,", "Country code"],
  ["US,ZZ,,,5,Tax,1,0,0,", "State code"],
  ["GB,,AB1...AB9,,5,Tax,1,0,0,", "Postcode"],
  ["US,,,,,Tax,1,0,0,", "Rate %"],
  ["US,,,,5.12345,Tax,1,0,0,", "Rate %"],
  ["US,,,,5,Tax,1,0,maybe,", "Shipping"],
  ["US,,,,5,State, county,1,0,0,", "Priority"],
])("the row %s is refused at %s", async (row, column) => {
  await expect(ratesIn(HEADER, row)).rejects.toThrow(`Row 2, column "${column}`);
});

test("a variation takes its parent's class only where it says so", async () => {
  const { variants, report } = await read(
    [
      "ID,Type,Name,Regular price,Tax class,Parent,Attribute 1 name,Attribute 1 value(s)",
      '1,variable,Seat,,reduced-rate,,Size,"S, M, L"',
      "2,variation,Seat S,10,parent,id:1,Size,S",
      "3,variation,Seat M,10,zero-rate,id:1,Size,M",
      "4,variation,Seat L,10,,id:1,Size,L",
    ].join("\n"),
  );
  expect(variants.map(({ tax_class }) => tax_class)).toEqual(["reduced-rate", "zero-rate", undefined]);
  expect(report.warnings).toContainEqual({ row: 5, message: expect.stringContaining("standard rate") });
});

test("a spreadsheet's tax class is read, and the standard one is none", async () => {
  const { variants } = await read("Title,Price,Tax class\nNovel,9,Books\nLamp,20,Standard");
  expect(variants.map(({ tax_class }) => tax_class)).toEqual(["Books", undefined]);
});
