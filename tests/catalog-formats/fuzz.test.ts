import * as fc from "fast-check";
import * as v from "valibot";
import { expect, test } from "vitest";
import { ImportProduct } from "../../contracts/merchant/imports.ts";
import { parseNumber, provenMark } from "../../src/catalog-formats/cells/numbers.ts";
import { ImportError } from "../../src/catalog-formats/format.ts";
import { FORMATS } from "../../src/catalog-formats/formats/registry.ts";
import { matchColumn } from "../../src/catalog-formats/tables/columns.ts";
import { fromDecimal, toDecimal } from "../../src/commerce/money.ts";
import { csv, read } from "./files.ts";
import { feedOf, GOOGLE, SHOPIFY, SPREADSHEET, WOOCOMMERCE } from "./samples.ts";

const seed = 20_260_825;
const LOCALES = ["en-US", "en-IN", "de-DE", "de-CH", "fr-FR", "pt-BR", "sv-SE", "pl-PL", "ja-JP", "nl-NL"];
const CURRENCIES = ["USD", "EUR", "JPY", "KWD", "INR", "CHF"];
const numberish = fc.string({ unit: fc.constantFrom(..."0123456789012.,.,' -+e€$\u00a0"), maxLength: 12 });

test("a price as any locale writes it reads back exactly, and never proves the wrong mark", async () => {
  const price = fc.tuple(fc.constantFrom(...LOCALES), fc.constantFrom(...CURRENCIES), fc.nat(2_000_000_000), fc.nat(8));
  await fc.assert(
    fc.property(price, ([locale, currency, large, shift]) => {
      const amount = Math.floor(large / 10 ** shift);
      const mark = (0.5).toLocaleString(locale)[1];
      const parsed = parseNumber(
        new Intl.NumberFormat(locale, { style: "currency", currency }).format(toDecimal(amount, currency)),
      );
      expect(fromDecimal(parsed.byMark[mark], currency)).toBe(amount);
      expect([mark, undefined]).toContain(provenMark(parsed));
    }),
    { seed, numRuns: 3000 },
  );
});

test("any text is either no number or a plain decimal, and has two meanings only in the form 1,234", async () => {
  await fc.assert(
    fc.property(fc.oneof(numberish, fc.string({ unit: "binary" })), (text) => {
      const meanings = new Set(Object.values(parseNumber(text)?.byMark ?? {}));
      for (const meaning of meanings) expect(meaning).toMatch(/^(0|[1-9]\d*)(\.\d*[1-9])?$/);
      if (meanings.size > 1) expect(text).toMatch(/\d[.,]\d{3}(?!\d)/);
    }),
    { seed, numRuns: 20_000 },
  );
});

const HEADERS = FORMATS.flatMap((format) =>
  Object.entries(format.headers).flatMap(([field, names]) =>
    names
      .split("|")
      .filter(Boolean)
      .map((name) => ({ format, field: field.replace("#", "2"), name: name.replace("#", "2") })),
  ),
);

test("every known header names its own field, however it is typed", async () => {
  const typing = fc.constantFrom(
    (name) => name.toUpperCase(),
    (name) => name.normalize("NFD"),
    (name) => name.replaceAll(" ", "_"),
    (name) => name.replaceAll(" ", "\u00a0"),
    (name) => name.replaceAll(" ", "\n"),
    (name) => name.replaceAll("(", "（").replaceAll(")", "）"),
    (name) => ` ${name}* `,
    (name) => `\ufeff${name}:`,
  );
  await fc.assert(
    fc.property(fc.array(typing, { maxLength: 3 }), (typings) => {
      const misread = HEADERS.filter(
        ({ format, field, name }) =>
          matchColumn(
            format,
            typings.reduce((text, type) => type(text), name),
            [],
          )?.field.split(":")[0] !== field,
      );
      expect(misread.map(({ name }) => name)).toEqual([]);
    }),
    { seed, numRuns: 60 },
  );
});

test("a damaged file gives valid products or a message, never a crash", async () => {
  const samples = [...[SHOPIFY, WOOCOMMERCE, GOOGLE, SPREADSHEET].map((rows) => csv(rows)), feedOf(GOOGLE)];
  const scrap = fc.oneof(
    numberish,
    fc.string({ unit: "binary", maxLength: 4 }),
    fc.constantFrom(...'",\n\t<&', "__proto__"),
  );
  const damage = fc.array(fc.tuple(fc.nat(1500), fc.nat(12), scrap), { minLength: 1, maxLength: 4 });
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...samples), damage, async (sample, edits) => {
      const text = edits.reduce(
        (whole, [at, cut, put]) => whole.slice(0, at % whole.length) + put + whole.slice((at % whole.length) + cut),
        sample,
      );
      const result = await read(text).catch((error) => error);
      if (result instanceof Error) expect(result).toBeInstanceOf(ImportError);
      else expect(v.is(v.array(ImportProduct), result.products)).toBe(true);
    }),
    { seed, numRuns: 400 },
  );
});
