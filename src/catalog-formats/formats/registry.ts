import type { Format } from "../format.ts";
import { google } from "./google.ts";
import { shopify } from "./shopify.ts";
import { spreadsheet } from "./spreadsheet.ts";
import { woocommerce } from "./woocommerce.ts";

/** In the order of detection: from the most particular to the one that takes any table with a title and a price. */
export const FORMATS: readonly Format[] = [shopify, woocommerce, google, spreadsheet];
