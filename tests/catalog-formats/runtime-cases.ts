import { readdirSync, readFileSync } from "node:fs";
import { build } from "esbuild";
import iconv from "iconv-lite";
import writeWorkbook from "write-excel-file/node";
import { hasShared, sharedPath } from "../support/shared.ts";
import { csv, read } from "./files.ts";
import { feedOf, GOOGLE, SHOPIFY, SPREADSHEET, WOOCOMMERCE } from "./samples.ts";

const titled = (title, encoding) => iconv.encode(`title,price\n${title},5`, encoding);
const long = [
  SPREADSHEET[0],
  ...Array.from({ length: 3000 }, (_, n) => [`Größe ${n} 茶`, "€1.50", "4", "x".repeat(n % 90)]),
];
const workbook = await writeWorkbook(SHOPIFY.map((row) => row.map((cell) => cell || null))).toBuffer();

/** A name, a file, some text that its result must hold, and its options. */
export const CASES = [
  ["a Shopify CSV", csv(SHOPIFY), "Café Tee"],
  ["a WooCommerce CSV with a variation before its parent", csv(WOOCOMMERCE), "Crème Jug"],
  ["an XML feed", feedOf(GOOGLE), "Décor Lamp"],
  ["a workbook", workbook, "Café Tee"],
  ["a CSV of many chunks", csv(long), "Größe 2999 茶"],
  ["a workbook of many chunks", await writeWorkbook(long).toBuffer(), "Größe 2999 茶"],
  ["UTF-16", iconv.encode(csv(SPREADSHEET), "utf-16le", { addBOM: true }), "Piñata"],
  ["big-endian UTF-16 without a mark", iconv.encode(csv(SPREADSHEET), "utf-16be"), "Piñata"],
  ["UTF-32", iconv.encode(csv([...SPREADSHEET, ["Tea 🍵", "3.00"]]), "utf-32le", { addBOM: true }), "Tea 🍵"],
  ["the Western code page", titled("Bœuf", "windows-1252"), "Bœuf"],
  ["a named Japanese code page", titled("ソファ", "shift_jis"), "ソファ", { encoding: "shift_jis" }],
  [
    "a feed that declares a Cyrillic code page",
    iconv.encode(feedOf([GOOGLE[0], GOOGLE[1].with(2, "Чайник")], '<?xml version="1.0" encoding="cp1251"?>'), "cp1251"),
    "Чайник",
  ],
  ["a code page that it must not guess", titled("Mydło", "windows-1250"), "--encoding windows-1250"],
  ["an unknown encoding", csv(SHOPIFY), "is not a known encoding", { encoding: "klingon" }],
  ["an unclosed quote", 'title,price\nA,5\n"B,6\nC,7\n', "Row 3 opens a quote"],
  ["a workbook that was cut short", workbook.subarray(0, 900), "not a readable .xlsx workbook"],
  ["an empty file", "", "The file is empty"],
  ...(hasShared ? readdirSync(sharedPath("catalogs")) : [])
    .filter((name) => /^(shopify|woo|google)-/.test(name))
    .map((name) => [name, readFileSync(sharedPath("catalogs", name)), "variants"]),
].map(([name, contents, holds, options = {}]) => ({ name, bytes: Buffer.from(contents), holds, options }));

/** What the command makes of a file, as JSON. */
export async function commandResult({ bytes, options }) {
  const result = await read(bytes, options).then(
    ({ products, report }) => ({ products, report }),
    (error) => ({ refusal: error.message }),
  );
  return JSON.parse(JSON.stringify(result));
}

/** `preview` and the readers, then `entry`. A Node module anywhere among them fails the build. */
export async function bundleWith(entry) {
  const stdin = { contents: `import { preview } from "./preview.ts";\n${entry}`, resolveDir: import.meta.dirname };
  const { outputFiles } = await build({ stdin, bundle: true, format: "esm", platform: "browser", write: false });
  return outputFiles[0].text;
}
