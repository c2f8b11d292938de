import type { Format } from "../format.ts";
import { bigcommerce } from "./bigcommerce.ts";
import { etsy } from "./etsy.ts";
import { google } from "./google.ts";
import { magento } from "./magento.ts";
import { shopify } from "./shopify.ts";
import { shopifyInventory } from "./shopify-inventory.ts";
import { spreadsheet } from "./spreadsheet.ts";
import { square } from "./square.ts";
import { squarespace } from "./squarespace.ts";
import { stockList } from "./stock.ts";
import { wix } from "./wix.ts";
import { woocommerce } from "./woocommerce.ts";

/** In the order of detection: from the most particular to the one that takes any table with a title and a price. */
export const FORMATS: readonly Format[] = [
  wix,
  squarespace,
  square,
  etsy,
  bigcommerce,
  magento,
  shopifyInventory,
  shopify,
  woocommerce,
  google,
  stockList,
  spreadsheet,
];
