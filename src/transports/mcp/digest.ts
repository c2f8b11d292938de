import type { Product, Variant } from "../../../contracts/shopping/catalog.ts";
import type { Envelope } from "../../../contracts/shopping/envelope.ts";
import { formatMoney } from "../../commerce/money.ts";
import { jsonBytes } from "./schemas.ts";

const BYTES_A_PRODUCT = 800;
const MIN_BYTES = 10 * BYTES_A_PRODUCT;

/** How much of each product is shown. The lengths of texts are in characters. */
interface Detail {
  variants: number;
  optionValues: number;
  description: number;
  title: number;
  /** The product's page, and the reply's fields other than its products, page and messages. */
  extras: boolean;
}

/** From the fullest to the barest. The first that fits is used. */
const DETAILS: Detail[] = [
  { variants: 40, optionValues: 60, description: 1500, title: 200, extras: true },
  { variants: 12, optionValues: 30, description: 300, title: 120, extras: true },
  { variants: 4, optionValues: 16, description: 120, title: 120, extras: true },
  { variants: 3, optionValues: 12, description: 80, title: 100, extras: false },
  { variants: 2, optionValues: 10, description: 60, title: 80, extras: false },
  { variants: 1, optionValues: 6, description: 0, title: 80, extras: false },
];
const BAREST: Detail = { variants: 1, optionValues: 0, description: 0, title: 30, extras: false };

interface CatalogReply {
  products?: Product[];
  product?: Product;
  ucp: Envelope;
  pagination?: object;
  messages?: object[];
  policies?: object[];
}

function isCatalogReply(reply: object): reply is CatalogReply {
  return "products" in reply || "product" in reply;
}

function cut(text: string, length: number): string {
  const letters = Array.from(text.slice(0, 4 * length).replace(/\s+/g, " "));
  return letters.length > length ? `${letters.slice(0, length).join("").trimEnd()}…` : letters.join("");
}

function variantDigest({ id, options, price, list_price, availability, inputs }: Variant, detail: Detail): object {
  return {
    id,
    title: options && cut(options.map(({ label }) => label).join(" / "), detail.title),
    price,
    list_price: detail.extras ? list_price : undefined,
    availability: availability?.status === "in_stock" ? undefined : availability,
    inputs,
  };
}

function optionsDigest({ options = [] }: Product, { optionValues, title }: Detail): string | undefined {
  const lists = options.map(({ name, values }) => {
    const labels = values.slice(0, optionValues).map(({ label, exists, available }) => {
      const state = exists === false ? " (not with this selection)" : available === false ? " (sold out)" : "";
      return cut(label, title) + state;
    });
    return `${cut(name, title)}: ${labels.join(", ")}${values.length > optionValues ? ", …" : ""}`;
  });
  return optionValues > 0 && lists.length > 0 ? lists.join("; ") : undefined;
}

/** A field that is not named here, such as its brand or the words that it did not match, is kept while there is room. */
function productDigest(product: Product, detail: Detail, locale: string): object {
  const { handle: _handle, categories: _categories, media: _media, tags: _tags, options: _options, ...kept } = product;
  const { id, title, description, price_range, url, variants, match, ...rest } = kept;
  const prices = [price_range.min, price_range.max].map(({ amount, currency }) =>
    formatMoney(amount, currency, locale),
  );
  const about = detail.description > 0 && description.plain !== title ? description.plain : undefined;
  return {
    id,
    title: cut(title, detail.title),
    priced: [...new Set(prices)].join(" to "),
    match,
    ...(detail !== BAREST && rest),
    about: about && cut(about, detail.description),
    url: detail.extras ? url : undefined,
    choices: optionsDigest(product, detail),
    variants: variants.slice(0, detail.variants).map((variant) => variantDigest(variant, detail)),
    more_variants: variants.length > detail.variants ? variants.length - detail.variants : undefined,
  };
}

function catalogDigest(reply: CatalogReply, locale: string): object {
  const { ucp, products, product, pagination, messages, policies, ...rest } = reply;
  const at = (detail: Detail): object => ({
    ucp: { version: ucp.version, status: ucp.status },
    note: "Buy by a variant's id. It is in stock unless marked. get_product with `selected` gives the variant for any choices.",
    messages,
    products: products?.map((each) => productDigest(each, detail, locale)),
    product: product && productDigest(product, detail, locale),
    pagination,
    // In a list they would crowd out the variants.
    ...(detail.extras && { ...rest, policies: product && policies }),
  });
  const budget = Math.max(MIN_BYTES, (products?.length ?? 1) * BYTES_A_PRODUCT);
  return at(DETAILS.find((detail) => jsonBytes(at(detail)) <= budget) ?? BAREST);
}

/** What a model cannot act on: negotiation's terms, and pictures. */
const UNREAD = new Set(["capabilities", "services", "image_url"]);

/**
 * A reply cut down for a model to read. It stays JSON, and what it keeps is at the same path as in the whole reply, so
 * a program that takes ids from the text still finds them.
 */
export function digestOf(reply: object, locale: string): string {
  if (isCatalogReply(reply)) return JSON.stringify(catalogDigest(reply, locale));
  return JSON.stringify(reply, (name, value) => (UNREAD.has(name) ? undefined : value));
}
