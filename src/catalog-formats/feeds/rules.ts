import type { FeedFinding, FeedProblem } from "../../../contracts/merchant/feeds/published.ts";
import type { Listed } from "../../commerce/catalog/listing.ts";
import { fold } from "../../commerce/text.ts";
import { gtinOf, MAX_TITLE, type Offer, offersOf, type Seller } from "./offers.ts";
import type { FeedWriter, Rule } from "./writer.ts";

const LISTED_VARIANTS = 20;

export function each(breaks: (offer: Offer) => boolean): Rule["brokenBy"] {
  return (offers) => offers.filter(breaks);
}

function twins(offers: readonly Offer[]): Offer[] {
  const choiceOf = ({ options }: Offer): string => fold(JSON.stringify(options));
  return [...Map.groupBy(offers, choiceOf).values()].filter((alike) => alike.length > 1).flat();
}

function lackingAnOption(offers: readonly Offer[]): Offer[] {
  const names = new Set(offers.flatMap(({ options }) => options.map(({ name }) => name)));
  return offers.filter(({ options }) => options.length < names.size);
}

/** What Google and OpenAI both ask for. */
export const COMMON_RULES: readonly Rule[] = [
  {
    code: "missing_image",
    rejected: true,
    message: "It has no picture. Add one.",
    brokenBy: each(({ image }) => image === undefined),
  },
  {
    code: "missing_brand",
    rejected: true,
    message: "It has no brand. Add one or, if you make it yourself, set `feeds_out.brand`.",
    brokenBy: each(({ brand }) => brand === undefined),
  },
  {
    code: "zero_price",
    rejected: true,
    message: "Its price is zero. Give it a price, or hide it.",
    brokenBy: each(({ variant }) => variant.price.amount === 0),
  },
  {
    code: "same_options",
    rejected: true,
    message: "Several variants have the same options. Give each an option that tells it apart.",
    brokenBy: twins,
  },
  {
    code: "missing_option",
    rejected: false,
    message: "Some variants lack an option that others have, so they may be grouped wrongly. Give each a value.",
    brokenBy: lackingAnOption,
  },
  {
    code: "missing_description",
    rejected: false,
    message: "It has no description, so its title stands in. Write one.",
    brokenBy: each(({ product }) => product.description.plain === product.title),
  },
  {
    code: "invalid_gtin",
    rejected: false,
    message:
      "Its barcode is not a GTIN of 8, 12, 13 or 14 digits with the right check digit, so the feed leaves the barcode out.",
    brokenBy: each((offer) => offer.barcode !== undefined && gtinOf(offer) === undefined),
  },
  {
    code: "long_title",
    rejected: false,
    message: `Its title, with its options, is over ${MAX_TITLE} characters, so it is cut short.`,
    brokenBy: each(({ variant }) => variant.title.length > MAX_TITLE),
  },
];

/** What a platform would hold against a product, if anything. */
export function findingOf({ rules }: FeedWriter, listed: Listed, seller: Seller): FeedFinding | undefined {
  const offers = offersOf(listed, seller);
  const problems = rules.flatMap(({ brokenBy, ...rule }): FeedProblem[] => {
    const ids = brokenBy(offers).map(({ variant }) => variant.id);
    return ids.length > 0 ? [{ ...rule, variants: ids.length, variant_ids: ids.slice(0, LISTED_VARIANTS) }] : [];
  });
  const { id, title } = listed.product;
  return problems.length > 0 ? { product_id: id, title, problems } : undefined;
}
