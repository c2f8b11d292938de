import { expect, test } from "vitest";
import { languageOf, stemsOf } from "../../src/search/language/languages.ts";
import { thesaurusOf } from "../../src/search/language/synonyms.ts";
import { readPrices } from "../../src/search/reading/prices.ts";
import { readQuery } from "../../src/search/reading/query.ts";

const language = languageOf("en");
const read = (query) => readQuery(query, { language, thesaurus: thesaurusOf(language) }, "USD");
const texts = (terms) => terms.map(({ text }) => text).join("|");

test.each([
  ["under $100", "USD", undefined, 9999],
  ["no more than 1,250.50 dollars", "USD", undefined, 125_050],
  ["less than 20", "USD", undefined, 1999],
  ["under 30 in black", "USD", undefined, 2999],
  ["$20-$50", "USD", 2000, 5000],
  ["between 50 and 20 bucks", "USD", 2000, 5000],
  ["over $10 and under $20", "USD", 1001, 1999],
  ["at least 5 usd", "USD", 500, undefined],
  ["$30 or less", "CAD", undefined, 3000],
  ["around $50", "USD", 4000, 6000],
  ["my budget is 1.5k", "USD", undefined, 150_000],
  ["unter 1.299,95 €", "EUR", undefined, 129_994],
  ["under 20 pounds", "GBP", undefined, 1999],
  ["3000円以下", "JPY", undefined, 3000],
  ["up to 1.250", "KWD", undefined, 1250],
])("%s in %s is a price", (text, currency, min, max) => {
  const reading = readPrices(text, currency);
  expect([reading.min, reading.max, reading.foreign]).toEqual([min, max, false]);
  expect(reading.rest).not.toMatch(/\d/);
});

test.each([
  "air max 90",
  "tent under 2 kg",
  "dumbbell under 20 pounds",
  "tent for up to 4 people",
  "toys for kids under 5",
  "$50 gift card",
  "size 8-10",
  "under 2.5kg",
])("%s names no price", (text) => {
  expect(readPrices(text, "USD")).toEqual({ rest: text, foreign: false });
});

test.each([
  ["under €20", "USD"],
  ["under ca$20", "USD"],
  ["under 20", "EUR"],
])("%s from a shopper who thinks in %s is set aside by a store in dollars", (text, spoken) => {
  expect(readPrices(text, "USD", spoken)).toEqual({ rest: " , ", foreign: true });
});

test.each([
  ["can opener", "can|opener", ""],
  ["Can you find me a pair of wool socks, please?", "wool|socks", ""],
  ["boots but not leather or suede", "boots", "leather|suede"],
  ["non-leather belt", "belt", "leather"],
  ["a pan without stainless steel for camping", "pan|camping", "stainless steel"],
  ["a hat, I don't want red", "hat", "red"],
  ["gluten-free bread", "gluten|free|bread", "gluten"],
  ["perfume no 5", "perfume|no|5", ""],
  ["vitamin a", "vitamin|a", ""],
  ["what do you sell?", "", ""],
])("%s asks for %s", (query, wanted, refused) => {
  const { terms, excluded } = read(query);
  expect([texts(terms), texts(excluded)]).toEqual([wanted, refused]);
});

test.each([
  ["en", "knife", "knives"],
  ["es", "collar luz", "collares luces"],
  ["fr", "chaussure", "chaussures"],
  ["it", "scarpa", "scarpe"],
  ["nl", "schoen", "schoenen"],
  ["hu", "kabát", "kabátok"],
  ["ru", "чайник", "чайники"],
])("in %s, %s and %s are the same words", (code, one, many) => {
  expect(stemsOf(many, languageOf(code))).toEqual(stemsOf(one, languageOf(code)));
});
