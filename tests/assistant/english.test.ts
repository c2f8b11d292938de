import * as fc from "fast-check";
import { expect, test } from "vitest";
import { parseEnglish } from "../../src/assistant/english.ts";

const SEEDED = { seed: 20260825, numRuns: 2000 };
const strictly = (decimal, unit) => ({ decimal, unit, strict: true });
const including = (decimal, unit) => ({ decimal, unit, strict: false });

test.each([
  ["Show me cookies available in stock.", { query: "cookies", available: true }],
  ["Find me a pair of blue running shoes under $150", { query: "blue running shoes", max: strictly("150", "$") }],
  ["Hi, could you please find some tea for less than 12.50 dollars?", { query: "tea", max: strictly("12.50", "$") }],
  ["I’m looking for a sofa up to €1,200", { query: "sofa", max: including("1200", "€") }],
  ["do you have mugs between 9,50 and 20 EUR", { query: "mugs", min: including("9.50"), max: including("20", "EUR") }],
  [
    "search for bags over $50 and no more than $90",
    { query: "bags", min: strictly("50", "$"), max: including("90", "$") },
  ],
  ["any in-stock hats for £20 or less", { query: "hats", available: true, max: including("20", "£") }],
  ["I want an Under Armour t-shirt", { query: "under armour t-shirt" }],
  ["Which cookies do you have in stock?", { query: "cookies", available: true }],
  ["Which cookies are in stock?", { query: "cookies", available: true }],
  ["What do you sell?", { query: "" }],
  ["show me crème brûlée", { query: "crème brûlée" }],
])("%j is a search", (sentence, wish) => {
  expect(parseEnglish(sentence)).toEqual({ kind: "search", available: false, ...wish });
});

test.each([
  ["add the second one", { place: 2 }],
  ["Add the 3rd one to my cart, please", { place: 3 }],
  ["add #4", { place: 4 }],
  ["add number two", { place: 2 }],
  ["add 2", { place: 2 }],
  ["I'll take the last one", { place: -1 }],
  ["add it", {}],
  ["add another mug", { words: ["mug"] }],
  ["add that one", {}],
  ["add three of the first one in size 9.5", { quantity: 3, place: 1, words: ["9.5"] }],
  ["I'd like to buy 2 oat cookies", { quantity: 2, words: ["oat", "cookies"] }],
  ["add 2x mug", { quantity: 2, words: ["mug"] }],
  ["add Pixel 10 Pro to my checkout", { words: ["pixel", "10", "pro"] }],
  ["add first aid kit", { words: ["first", "aid", "kit"] }],
])("%j adds", (sentence, mention) => {
  expect(parseEnglish(sentence)).toEqual({ kind: "add", quantity: 1, words: [], ...mention });
});

test.each([
  ["remove the first one", { kind: "remove", place: 1, words: [] }],
  ["remove the mug from my basket", { kind: "remove", words: ["mug"] }],
  ["Check out", { kind: "checkout" }],
  ["I'd like to checkout now.", { kind: "checkout" }],
  ["what's in my cart?", { kind: "review" }],
  ["show me my cart", { kind: "review" }],
  ["show me more", { kind: "more" }],
  ["apply code welcome10", { kind: "code", value: "WELCOME10" }],
  ["My email is Buyer@Example.com.", { kind: "email", value: "Buyer@Example.com" }],
  ["use express shipping", { kind: "rate", value: "express" }],
  ["pay with success_token", { kind: "pay" }],
  ["Place my order", { kind: "pay" }],
  ["start over", { kind: "cancel" }],
  ["Where is my order?", { kind: "order" }],
  ["wool socks", { kind: "guess", query: "wool socks", available: false }],
])("%j is understood", (sentence, intent) => {
  expect(parseEnglish(sentence)).toEqual(intent);
});

test.each([
  "",
  "hello",
  "help",
  "Write me a poem about the sea and how very wide it is",
  "don't add the second one",
  "show me shoes that are not blue",
  `find ${"shoes ".repeat(100)}`,
])("%j gets help, and no guess at what was meant", (sentence) => {
  expect(parseEnglish(sentence)).toEqual({ kind: "help" });
});

test("any limit written in dollars and cents is read exactly", async () => {
  const dollars = new Intl.NumberFormat("en-US", { style: "currency", currency: "USD" });
  await fc.assert(
    fc.property(fc.integer({ min: 0, max: 1e11 }), (cents) => {
      const { query, max } = parseEnglish(`find rugs under ${dollars.format(cents / 100)}.`);
      expect([query, Number(max.decimal.replace(".", ""))]).toEqual(["rugs", cents]);
    }),
    SEEDED,
  );
});

test("any jumble gives a well-formed intent, whatever its spacing", async () => {
  const vocabulary = `add remove find show me the second last one 0 7 99999999999 # $ € 1,2.3 under over between and or
    less of x in stock code email a@b to cart pay constructor __proto__ " ( * \\`.split(/\s+/);
  const word = fc.oneof(
    { weight: 6, arbitrary: fc.constantFrom(...vocabulary) },
    fc.string({ unit: "binary", maxLength: 4 }),
  );
  await fc.assert(
    fc.property(fc.array(word, { maxLength: 10 }), (words) => {
      const intent = parseEnglish(words.join(" "));
      expect(parseEnglish(` ${words.join(" \n\t")} `)).toEqual(intent);
      for (const count of [intent.quantity ?? 1, intent.place ?? 1]) expect(Number.isSafeInteger(count)).toBe(true);
      for (const bound of [intent.min, intent.max]) expect(bound?.decimal ?? "0").toMatch(/^\d[\d.,]*$/);
      expect(intent.query ?? "").toMatch(/^[\p{L}\p{M}\p{N} .'-]*$/u);
    }),
    SEEDED,
  );
});
