import * as fc from "fast-check";
import { expect, test } from "vitest";
import { parseEnglish, readEnglish } from "../../src/assistant/english.ts";
import { readAddress } from "../../src/assistant/reading/addresses.ts";

const SEEDED = { seed: 20260825, numRuns: 2000 };

// The search reads the prices, stock and "not" in a query, and has the tests for them.
test.each([
  ["Show me cookies available in stock.", "cookies available in stock"],
  ["Hi, could you please find some tea for less than 12.50 dollars?", "some tea for less than 12.50 dollars"],
  ["I’m looking for a sofa up to €1,200", "a sofa up to €1,200"],
  ["any in-stock hats for £20 or less", "in-stock hats for £20 or less"],
  ["I want an Under Armour t-shirt", "an under armour t-shirt"],
  ["Which cookies do you have in stock?", "cookies in stock"],
  ["Which cookies are in stock?", "cookies in stock"],
  ["What do you sell?", ""],
  ["find lamps under a hundred and twenty-five dollars", "lamps under 125 dollars"],
  ["show me shoes that are not blue", "shoes that are not blue"],
  ["show me crème brûlée", "crème brûlée"],
])("%j is a search", (sentence, query) => {
  expect(parseEnglish(sentence)).toMatchObject({ kind: "search", query });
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
  ["add 26 inch tubes", { words: ["26", "inch", "tubes"] }],
  ["add Pixel 10 Pro to my checkout", { words: ["pixel", "10", "pro"] }],
  ["add first aid kit", { words: ["first", "aid", "kit"] }],
])("%j adds", (sentence, mention) => {
  expect(parseEnglish(sentence)).toEqual({ kind: "add", quantity: 1, words: [], ...mention });
});

test.each([
  ["remove the first one", { kind: "remove", place: 1, words: [] }],
  ["remove the mug from my basket", { kind: "remove", words: ["mug"] }],
  ["just keep the bell", { kind: "keep", words: ["bell"] }],
  ["ok, buy it", { kind: "want", query: "it", words: [] }],
  ["get rid of these", { kind: "remove", unsure: true, words: [] }],
  ["can you empty my cart?", { kind: "cancel" }],
  ["order them by price", { kind: "sort", order: "price_asc", beyond: false }],
  ["go for it", { kind: "yes" }],
  ["Check out", { kind: "checkout" }],
  ["I'd like to checkout now.", { kind: "checkout" }],
  ["what's in my cart?", { kind: "review" }],
  ["show me my cart", { kind: "review" }],
  ["show me more", { kind: "more" }],
  ["apply code welcome10", { kind: "code", value: "WELCOME10" }],
  ["My email is Buyer@Example.com.", { kind: "email", value: "Buyer@Example.com" }],
  ["I'll pick it up in New York", { kind: "pickup", value: "new york" }],
  ["use express shipping", { kind: "rate", value: "express" }],
  ["pay with success_token", { kind: "pay" }],
  ["Place my order", { kind: "pay" }],
  ["start over", { kind: "cancel" }],
  ["Where is my order?", { kind: "order" }],
  ["wool socks", { kind: "fragment", query: "wool socks", words: ["wool", "socks"] }],
])("%j is understood", (sentence, intent) => {
  expect(parseEnglish(sentence)).toEqual(intent);
});

test.each([
  "",
  "hello",
  "help",
  "Write me a poem about the sea and how very wide it is",
  "don't add the second one",
  `find ${"shoes ".repeat(100)}`,
])("%j gets help, and no guess at what was meant", (sentence) => {
  expect(parseEnglish(sentence)).toEqual({ kind: "help" });
});

test.each([
  "don't add the bell",
  "add the bell if it is brass",
  "Is it waterproof? If so, add it",
  "add the first one, no wait, the second",
  "add the bell. Actually, don't",
  "add the red or the blue one",
  "I might buy it later",
  "remove everything except the bell if it is brass",
  "only two?",
  "empty cart?",
  "remove it?",
  "send it to me by the 25th",
  "deliver to my office before 5pm",
  "your email is help@example.com, right?",
  "my friend's email is friend@example.com",
  "should I remove it?",
  "how do I remove an item?",
  "what if I add two?",
  "can I get it in black?",
  "do not send it to 1 Example Street, Austin, TX 78701",
  "do you deliver to 1 Example Street, Austin, TX 78701?",
  "my email is not buyer@example.com",
])("%j is read as no change", (sentence) => {
  for (const { kind } of readEnglish(sentence)) expect(["help", "question"]).toContain(kind);
});

test.each([
  ["2 bells and a pump", ["want", "want"]],
  ["the code is wrong", ["fragment"]],
  ["my code is SUMMER", ["code"]],
  ["2 bells and a pump?", ["fragment"]],
  ["Do you ship to Peru, and what would it cost?", ["question"]],
])("%j is read as %j", (message, kinds) => {
  expect(readEnglish(message).map(({ kind }) => kind)).toEqual(kinds);
});

test.each([
  ["1 Example Street, Sacramento, CA 95814", "1 Example Street|Sacramento|CA|95814|US"],
  ["1 example st sacramento ca 95814", "1 example st|sacramento|CA|95814|US"],
  ["12345 Example Ave, Apt 4, Portland, OR 97201-1234", "12345 Example Ave|Portland|OR|97201-1234|US"],
  ["9 Example Rd, Santa Fe, New Mexico", "9 Example Rd|Santa Fe|NM||US"],
  ["9 Example Rd, Atlanta, Georgia 30301, United States", "9 Example Rd|Atlanta|GA|30301|US"],
  ["5 Example Avenue, New York, NY 10001", "5 Example Avenue|New York|NY|10001|US"],
  ["7 Example Street, Toronto, ON M5V 2T6", "7 Example Street|Toronto|ON|M5V 2T6|CA"],
  ["Flat 2, 10 Example Lane, London SW1A 2AA", "10 Example Lane|London||SW1A 2AA|GB"],
  ["Beispielstraße 5, 10115 Berlin, Germany", "Beispielstraße 5|Berlin||10115|DE"],
  ["3 Example Street, Perth WA 6000, Australia", "3 Example Street|Perth|WA|6000|AU"],
  ["8 rue Exemple, 75001 Paris", "8 rue Exemple|Paris||75001|"],
  ["12345 Example Road, Springfield", "12345 Example Road|Springfield|||"],
])("%j is read as an address, and no part is guessed", (written, expected) => {
  const address = readAddress(written, ["US", "CA", "AU"]);
  const fields = ["street_address", "address_locality", "address_region", "postal_code", "address_country"];
  expect(fields.map((field) => address[field]).join("|")).toBe(expected);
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
      expect(readEnglish(words.join(" ")).length).toBeGreaterThan(0);
    }),
    SEEDED,
  );
});
