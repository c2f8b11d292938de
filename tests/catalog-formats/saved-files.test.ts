import { gzipSync } from "node:zlib";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import writeWorkbook from "write-excel-file/node";
import { csv, messagesOf, read } from "./files.ts";
import { feedOf, GOOGLE, SHOPIFY, SPREADSHEET, WOOCOMMERCE } from "./samples.ts";

const withHeader = ([header, ...rows], change) => [header.map(change), ...rows];
const withPrices = ([header, ...rows], change) => [
  header,
  ...rows.map((row) => row.map((cell, index) => (cell && /price/i.test(header[index]) ? change(cell) : cell))),
];
const european = (price) => price.replace(".", ",").replace(/^(\d)(\d{3}),/, "$1.$2,");
const typed = (rows) =>
  rows.map((row) => row.map((cell) => (/^-?\d+(\.\d+)?$/.test(cell) ? Number(cell) : cell || null)));

const SAVED_AS = {
  "UTF-8 with a byte-order mark": (rows) => `\ufeff${csv(rows)}`,
  "UTF-16 with tabs": (rows) => iconv.encode(csv(rows, { delimiter: "\t" }), "utf-16le", { addBOM: true }),
  "big-endian UTF-16 without a mark": (rows) => iconv.encode(csv(rows), "utf-16be"),
  "the Western Windows code page": (rows) => iconv.encode(csv(rows), "windows-1252"),
  "accents as separate characters": (rows) => csv(rows).normalize("NFD"),
  "old Mac line ends": (rows) => csv(rows, { record_delimiter: "\r" }),
  "mixed line ends": (rows) => csv(rows).replace("\n", "\r\n"),
  "semicolons and decimal commas": (rows) => `sep=;\r\n${csv(withPrices(rows, european), { delimiter: ";" })}`,
  "currency signs and grouping": (rows) =>
    csv(withPrices(rows, (price) => `€${price.replace(/^(\d)(\d{3})\./, "$1,$2.")}`)),
  "a sign after a no-break space": (rows) => csv(withPrices(rows, (price) => `${european(price)}\u00a0€`)),
  "headers in capitals with spaces": (rows) =>
    csv(withHeader(rows, (name) => ` ${name.toUpperCase().replaceAll("_", " ")} `)),
  "a title above the header, and blank rows": ([header, ...rows]) =>
    csv([["Price list, spring"], [], header, ...rows.flatMap((row) => [row, row.map(() => "")])]),
  "columns in reverse order": (rows) => csv(rows.map((row) => row.toReversed())),
  "every cell quoted, with a space after each comma": (rows) =>
    csv(rows, { quoted: true, quoted_empty: true, delimiter: ", " }),
  "two exports joined": ([header, first, ...rows]) => csv([header, first, header, ...rows]),
  "a workbook with numbers": (rows) => writeWorkbook(typed([["Products"], [], ...rows])).toBuffer(),
};

describe.each(Object.entries({ SHOPIFY, WOOCOMMERCE, GOOGLE, SPREADSHEET }))("%s", (_, rows) => {
  test.each(Object.entries(SAVED_AS))("gives the clean file's catalog when saved with %s", async (_, save) => {
    const clean = await read(csv(rows), { currency: "EUR" });
    const { products, report } = await read(await save(rows), { currency: "EUR" });
    expect(products).toEqual(clean.products);
    expect(report).toMatchObject({ format: clean.report.format, skipped: [] });
  });
});

describe("encodings", () => {
  test.each([
    ["windows-1251", "Чайник"],
    ["windows-1250", "Mydło"],
    ["shift_jis", "ソファ"],
    ["gbk", "茶壶"],
  ])("%s is not guessed: the message shows the flag that reads it", async (encoding, title) => {
    const bytes = iconv.encode(`title,price\n${title},5`, encoding);
    await expect(read(bytes)).rejects.toThrow(new RegExp(`^Line 2[^]*--encoding ${encoding} +"${title}"`));
    expect((await read(bytes, { encoding })).products[0].title).toBe(title);
  });

  test("the Western code page is reported with a word to check", async () => {
    expect(messagesOf(await read(iconv.encode("title,price\nGröße,5", "windows-1252")))).toContain(
      'If "Größe" is misspelt',
    );
  });

  test("one stray byte in a UTF-8 file names its line", async () => {
    const bytes = Buffer.concat([Buffer.from("title,price\nCafé,5\n"), iconv.encode("Crème,6", "windows-1252")]);
    await expect(read(bytes)).rejects.toThrow('Line 3 has "Crème" in another encoding');
  });

  test("a feed's declared encoding is used", async () => {
    const feed = feedOf(
      [
        ["id", "title", "price"],
        ["a", "Чайник", "5 EUR"],
      ],
      '<?xml version="1.0" encoding="windows-1251"?>',
    );
    expect((await read(iconv.encode(feed, "windows-1251"))).products[0].title).toBe("Чайник");
  });
});

describe("workbooks", () => {
  const sheet = (name, price) => ({
    sheet: name,
    data: [
      ["title", "price"],
      [name, price],
    ],
  });

  test("a number cell is never ambiguous, and sheds its binary noise", async () => {
    const workbook = await writeWorkbook([
      ["title", "price"],
      ["A", 1.234],
      ["B", 0.1 + 0.2],
    ]).toBuffer();
    expect((await read(workbook, { currency: "KWD" })).variants.map(({ price }) => price)).toEqual([1234, 300]);
  });

  test("the sheet with products is found, and two of them need --sheet", async () => {
    const notes = { sheet: "Notes", data: [["Read me first"]] };
    expect((await read(await writeWorkbook([notes, sheet("Summer", 5)]).toBuffer())).products[0].title).toBe("Summer");
    const both = await writeWorkbook([sheet("Summer", 5), sheet("Winter", 6)]).toBuffer();
    await expect(read(both)).rejects.toThrow('"Summer", "Winter". Pass --sheet');
    expect((await read(both, { sheet: "winter" })).variants[0].price).toBe(600);
    await expect(read(both.subarray(0, 900))).rejects.toThrow("not a readable .xlsx workbook");
  });
});

describe("columns", () => {
  const text = "Artikel,VK netto,Lagerplatz\nMug,5,A3";

  test("an unknown header names the flag, and --map settles it either way round", async () => {
    await expect(read(text)).rejects.toThrow(/--map "COLUMN=title" --map "COLUMN=price".*"VK netto"/);
    const result = await read(text, { map: ["artikel=title", "price=VK netto"] });
    expect(result.products).toMatchObject([{ title: "Mug", variants: [{ price: 500 }] }]);
    expect(messagesOf(result)).toContain('Columns left out: "Lagerplatz"');
  });

  test("a --map with a misspelt column or field is refused, never passed over", async () => {
    await expect(read("title,price,cost\nA,5,3", { map: ["cots=price"] })).rejects.toThrow(
      /Columns: "title", "price", "cost"/,
    );
    await expect(read("title,price,cost\nA,5,3", { map: ["cost=prise"] })).rejects.toThrow(
      /Fields \(spreadsheet\): id,/,
    );
  });

  test("two columns that could be the price need a choice", async () => {
    const prices = "title,Price (EUR),Price (USD)\nA,5,6";
    await expect(read(prices)).rejects.toThrow("could each be the price");
    const { variants, report } = await read(prices, { map: ["Price (USD)=price"] });
    expect([variants[0].price, report.currency]).toEqual([600, "USD"]);
  });

  test("a price in some other unit is not taken for the price", async () => {
    await expect(read("title,Price (cents)\nA,500")).rejects.toThrow("No column for the price");
  });
});

test.each([
  ["", "The file is empty"],
  ["title,price\n", "The file has no products"],
  ["title,price\nA,\n", "No row can be imported. Row 2: It has no price"],
  ["title,price\nA,5\nB,12,50\n", 'Row 3 has 3 cells under 2 headers. Put quotes around the value that holds a ","'],
  ['title,price\nA,5\n"B,6\nC,7\n', "Row 3 opens a quote"],
  ['title\tprice\n"A\t5\nB 6"\t7\n', "Row 2 opens a quote"],
  [csv(SHOPIFY).slice(0, -24), "Row 6 stops partway"],
  ["<!DOCTYPE html><html><body>Sign in</body></html>", "not an RSS or Atom product feed"],
  [gzipSync("title,price"), "compressed with gzip"],
  [Buffer.from("d0cf11e0a1b11ae1", "hex"), "Save it as .xlsx or CSV"],
])("a broken file names the cause (%#)", async (contents, message) => {
  await expect(read(contents)).rejects.toThrow(message);
});
