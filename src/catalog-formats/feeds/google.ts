import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";
import { goodsOf, governing, inCategory, kindOf } from "../../commerce/policies.ts";
import { clipped } from "../cells/text.ts";
import { attributeOf, gtinOf, MAX_TITLE, type Offer, type Seller } from "./offers.ts";
import { COMMON_RULES, each } from "./rules.ts";
import type { FeedWriter } from "./writer.ts";

const MAX_ID = 50;
const DIGEST_LENGTH = 12;
const MAX_BRAND = 70;
const MAX_NOTICE = 1000;
const MAX_PRODUCT_TYPES = 5;
const MAX_URL = 2000;
/** What XML 1.0 cannot hold, even escaped. */
const UNWRITABLE = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
/** As 14 digits: GS1's ranges for a shop's own use and for coupons. */
const RESTRICTED_GTIN = /^\d(2|0[245]|9[89])/;
const NOTICE_TYPES = ["prop_65", "safety_warning"];

function escaped(text: string): string {
  return text.replace(UNWRITABLE, "").replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}

function element(name: string, text: string | undefined): string {
  return text ? `<${name}>${escaped(text)}</${name}>\n` : "";
}

function group(name: string, members: Record<string, string>): string {
  const children = Object.entries(members).map(([member, text]) => element(`g:${member}`, text));
  return `<g:${name}>\n${children.join("")}</g:${name}>\n`;
}

/** An id that Google would refuse gets a stand-in, which depends on that id alone and so never changes. */
function feedId(id: string): string {
  if (id.length <= MAX_ID && /^[!-~]+( [!-~]+)*$/.test(id)) return id;
  const start = id.replace(/[^!-~]+/g, "-").slice(0, MAX_ID - DIGEST_LENGTH - 1);
  return `${start}-${bytesToHex(sha256(utf8ToBytes(id))).slice(0, DIGEST_LENGTH)}`;
}

function isRestricted(gtin: string | undefined): boolean {
  return gtin !== undefined && gtin.length > 8 && RESTRICTED_GTIN.test(gtin.padStart(14, "0"));
}

function isWritable({ variant }: Offer): boolean {
  return variant.id.search(UNWRITABLE) < 0;
}

/** Google's checkout takes only goods that ship, and none that are still to come. */
function soldOnGoogle({ product, variant, grams, availability }: Offer, { settings }: Seller): boolean {
  const { google_checkout = true, google_checkout_except = [] } = settings.feeds_out ?? {};
  const excepted = google_checkout_except.some(
    (name) =>
      name === product.id || name === variant.id || product.categories?.some(({ value }) => inCategory(value, name)),
  );
  return google_checkout && !excepted && grams !== null && availability !== "backorder";
}

/** The policies that agents must show beside the item. Google reads a notice as HTML, so its text is escaped twice. */
function noticesOf({ product, variant }: Offer, { settings: { policies = [] } }: Seller): string[] {
  return policies
    .filter((policy) => policy.disclose && governing(policies, kindOf(policy), goodsOf(product, variant.id)) === policy)
    .map(({ type, text }) =>
      group("consumer_notice", {
        notice_type: NOTICE_TYPES.find((name) => type.endsWith(`.${name}`)) ?? "legal_disclaimer",
        notice_message: clipped(escaped(text), MAX_NOTICE),
      }),
    );
}

function item(offer: Offer, seller: Seller): string {
  if (!isWritable(offer)) return "";
  const { product, variant, grouped, brand, grams } = offer;
  const id = feedId(variant.id);
  const gtin = gtinOf(offer);
  return [
    "<item>\n",
    element("g:id", id),
    id === variant.id ? "" : element("g:merchant_item_id", variant.id),
    grouped ? element("g:item_group_id", feedId(product.id)) : "",
    grouped ? element("g:item_group_title", clipped(product.title, MAX_TITLE)) : "",
    element("g:title", offer.title),
    element("g:description", offer.description),
    element("g:link", offer.url),
    element("g:image_link", offer.image),
    ...offer.furtherImages.map((url) => element("g:additional_image_link", url)),
    element("g:availability", offer.availability),
    element("g:price", offer.price),
    element("g:sale_price", offer.salePrice),
    element("g:brand", brand && clipped(brand, MAX_BRAND)),
    isRestricted(gtin) ? "" : element("g:gtin", gtin),
    ...(product.categories ?? []).slice(0, MAX_PRODUCT_TYPES).map(({ value }) => element("g:product_type", value)),
    ...(["color", "size", "material", "pattern"] as const).map((name) =>
      element(`g:${name}`, attributeOf(offer, name)),
    ),
    ...offer.options.map(({ name, label }) => group("variant_option", { name, value: label })),
    grams ? element("g:shipping_weight", `${grams} g`) : "",
    group("native_commerce", { checkout_eligibility: soldOnGoogle(offer, seller) ? "TRUE" : "FALSE" }),
    ...noticesOf(offer, seller),
    "</item>\n",
  ].join("");
}

function warnings({ settings: { currency, tax, links, feeds_out } }: Seller): string[] {
  const lacking = ["terms_of_service", "privacy_policy"].filter((type) => !links.some((link) => link.type === type));
  return [
    !tax.inclusive &&
      !["USD", "CAD"].includes(currency) &&
      "Outside the US and Canada, Google wants prices with tax included, and `tax.inclusive` is not set.",
    feeds_out?.google_checkout !== false &&
      lacking.length > 0 &&
      `Checkout on Google needs ${lacking.join(" and ")} in \`links\`.`,
  ].filter((warning) => warning !== false);
}

/** A Merchant Center feed in RSS 2.0, with the attributes that opt an item into checkout through UCP. */
export const googleFeed: FeedWriter = {
  file: "google.xml",
  mediaType: "application/xml; charset=utf-8",
  opening: ({ origin, settings: { name } }) =>
    [
      '<?xml version="1.0" encoding="UTF-8"?>\n<rss version="2.0" xmlns:g="http://base.google.com/ns/1.0">\n<channel>\n',
      element("title", name),
      element("link", `${origin}/`),
      element("description", `The products of ${name}`),
    ].join(""),
  item,
  closing: "</channel>\n</rss>\n",
  warnings,
  rules: [
    ...COMMON_RULES,
    {
      code: "invalid_id",
      rejected: true,
      message: "Its id holds a control character, which XML cannot, so it is left out. Give it another id.",
      brokenBy: each((offer) => !isWritable(offer)),
    },
    {
      code: "backorder_without_date",
      rejected: true,
      message: "It is on backorder, and Google wants the date that it ships. Restock it, or turn backorders off.",
      brokenBy: each(({ availability }) => availability === "backorder"),
    },
    {
      code: "image_format",
      rejected: true,
      message: "Its picture is not a JPEG, PNG, WebP, GIF, BMP or TIFF. Use one that is.",
      brokenBy: each(({ image = "" }) => /^[^?#]*\.(svg|avif|heic|pdf|mp4)([?#]|$)/i.test(image)),
    },
    {
      code: "long_link",
      rejected: true,
      message: `The address of its page or picture is over ${MAX_URL} characters. Shorten it.`,
      brokenBy: each(({ url, image = "" }) => Math.max(url.length, image.length) > MAX_URL),
    },
    {
      code: "restricted_gtin",
      rejected: false,
      message: "Its barcode is in a range kept for coupons or a shop's own use, so it is left out.",
      brokenBy: each((offer) => isRestricted(gtinOf(offer))),
    },
    {
      code: "digital",
      rejected: false,
      message: "It does not ship, so it is listed without checkout on Google.",
      brokenBy: each(({ grams }) => grams === null),
    },
  ],
};
