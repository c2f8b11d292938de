import { expect, test } from "vitest";
import { csv, read } from "./files.ts";

async function pricesOf(prices, options = {}) {
  const { variants } = await read(
    csv([["title", "price"], ...prices.map((price, row) => [`Item ${row}`, price])]),
    options,
  );
  return variants.map(({ price }) => price);
}

test.each([
  ["19.99", "USD", 1999],
  ["$ 1,234.5", "USD", 123_450],
  ["US$.50", "USD", 50],
  ["1 234,56 kr.", "DKK", 123_456],
  ["CHF 1’234.–", "CHF", 123_400],
  ["Rs. 1,23,456", "INR", 12_345_600],
  ["R$ 1.234.567", "BRL", 123_456_700],
  ["１２００円", "JPY", 1200],
  ["1200.00", "JPY", 1200],
  ["0.750", "KWD", 750],
  ["1.999E+01", "USD", 1999],
  ["10.000000", "USD", 1000],
])("%s in %s is %i minor units", async (price, currency, amount) => {
  expect(await pricesOf([price], { currency })).toEqual([amount]);
});

test.each(["5K", "12-15", "from 12", "12 kg", "1,2,3", "(5.00)", "10²", "#N/A", "NaN", "1e99", "2027-01-02", "15%"])(
  "%s is not a price",
  async (price) => {
    expect(await pricesOf([price, "1"])).toEqual([100]);
  },
);

test("1,234 stops the import with its row, its column and the flag", async () => {
  await expect(pricesOf(["5", "1,234"])).rejects.toThrow(
    'Row 3, column "price": "1,234" is ambiguous. Pass --decimal "." to read it as 1234, or --decimal "," to read it as 1.234.',
  );
  expect(await pricesOf(["1,234"], { decimal: "." })).toEqual([123_400]);
  expect(await pricesOf(["1,234"], { decimal: ",", currency: "KWD" })).toEqual([1234]);
});

test("another price in the file settles the mark, even from a later row", async () => {
  expect(await pricesOf(["1,234", "9.99"])).toEqual([123_400, 999]);
  expect(await pricesOf(["1.234", "9,99"])).toEqual([123_400, 999]);
});

test("prices that disagree settle nothing, and 2.000 is never taken for 2", async () => {
  await expect(pricesOf(["1,234", "9.99", "9,99"])).rejects.toThrow("ambiguous");
  await expect(pricesOf(["2.000", "9.99"])).rejects.toThrow("ambiguous");
});

test("an export in a currency of three decimals needs no flag", async () => {
  expect((await read("Handle,Title,Variant Price\na,A,12.500", { currency: "KWD" })).variants[0].price).toBe(12_500);
});

test("a price is never rounded, nor read against --decimal", async () => {
  await expect(pricesOf(["19.99"], { currency: "JPY" })).rejects.toThrow("has more decimals than JPY has");
  await expect(pricesOf(["19.99"], { decimal: "," })).rejects.toThrow('does not fit --decimal ","');
});

test("the file names its currency by a code, a column, a header or a sign that only one currency has", async () => {
  for (const text of [
    "title,price\nA,5 eur",
    "title,price,currency\nA,5,EUR",
    "title,Price in EUR\nA,5",
    "title,price\nA,€5",
  ]) {
    expect((await read(text)).report.currency).toBe("EUR");
  }
});

test("a price in another currency stops the import", async () => {
  await expect(pricesOf(["$5"], { currency: "EUR" })).rejects.toThrow(/Row 2.*is in \$, not EUR.*--currency/);
  await expect(pricesOf(["£5"])).rejects.toThrow("is in £, not USD");
  await expect(pricesOf(["5 EUR", "6 GBP"])).rejects.toThrow(/Row 3.*is in GBP, not EUR.*one currency/);
});
