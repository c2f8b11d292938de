import { expect, test } from "vitest";
import { phraseOf } from "../../src/commerce/insights/phrases.ts";

test.each([
  "jane@example.com",
  "jane＠example.com",
  "jane%40example.com",
  "jane at example dot com",
  "where is ord_abc123def456",
  "4242 4242 4242 4242",
  "+44 20 7946 0958",
  "My name is Jane",
  "deliver to 221b Baker Street",
  "Hauptstraße 5",
  "https://shop.example/order/1",
  "boots ".repeat(30),
  " ? ",
])("%s is not kept", (text) => expect(phraseOf(text)).toBeUndefined());

test.each([
  ["  Snowboard\nBOOTS size 10.5? ", "snowboard boots size 10.5"],
  ["700x25c tyre under $50", "700x25c tyre under $50"],
  ["靴 15000円以下", "靴 15000円以下"],
  ["\u202eboots", "boots"],
])("%s is counted as %s", (text, phrase) => expect(phraseOf(text)).toBe(phrase));
