import { expect, test } from "vitest";
import { messagesOf, read } from "./files.ts";

test.each([
  ["shopify", "Handle,Title,Variant Price,Gift Card\ntreat,Treat,100.00,TRUE"],
  ["shopify", "URL handle,Title,Price,Gift card\ntreat,Treat,100.00,true"],
  ["woocommerce", "ID,Type,Name,Published,Regular price,Meta: _gift_card\n1,simple,Treat,1,100.00,yes"],
  ["woocommerce", "ID,Type,Name,Published,Regular price\n1,simple,Geschenkgutschein 50 EUR,1,50.00"],
  ["google", "id\ttitle\tprice\tgoogle_product_category\n1\tTreat\t100.00 USD\t53"],
  [
    "google",
    "id\ttitle\tprice\tgoogle_product_category\n1\tTreat\t100.00 USD\tGift Giving > Gift Cards & Certificates",
  ],
  ["spreadsheet", "title,price,gift card\nTreat,100.00,yes"],
  ["spreadsheet", "title,price\nE-Gift Card - $25,25.00"],
  ["spreadsheet", "title,price,category\nTreat,25.00,Gift vouchers"],
])("a gift card in a %s file is imported hidden, with a warning (%#)", async (format, text) => {
  const result = await read(text);
  expect(result.report).toMatchObject({ format, products: 1, hidden: 1 });
  expect(messagesOf(result)).toContain("gift card");
});

test.each([
  "title,price\nGift Card Holder,5.00",
  "title,price\nMug with gift card,5.00",
  "title,price,category\nMug,5.00,Gifts",
  "title,price,gift card\nBirthday Gift Card,5.00,no",
  "Handle,Title,Variant Price,Gift Card\ncard,Paper gift card,5.00,false",
])("%j stays on sale", async (text) => {
  expect((await read(text)).report).toMatchObject({ products: 1, hidden: 0 });
});
