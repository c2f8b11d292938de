import { UNNAMED_STORE } from "../../../contracts/merchant/settings.ts";
import { goodsOf, governing, pageOf } from "../../commerce/policies.ts";
import { attributeOf, gtinOf, type Offer, type Seller } from "./offers.ts";
import { COMMON_RULES } from "./rules.ts";
import type { FeedWriter } from "./writer.ts";

/** OpenAI ignores a group whose id is also an item's. */
function groupIdOf({ product }: Offer): string {
  return product.variants.some(({ id }) => id === product.id) ? `${product.id}:group` : product.id;
}

function item(offer: Offer, { origin, settings }: Seller): string {
  const { product, variant, grouped, options, furtherImages } = offer;
  const link = (type: string): string | undefined => settings.links.find((each) => each.type === type)?.url;
  const returns = governing(settings.policies ?? [], "return", goodsOf(product, variant.id));
  const row = {
    item_id: variant.id,
    title: offer.title,
    description: offer.description,
    url: offer.url,
    brand: offer.brand,
    seller_name: settings.name,
    seller_url: `${origin}/`,
    image_url: offer.image,
    additional_image_urls: furtherImages.length > 0 ? furtherImages : undefined,
    availability: offer.availability,
    price: offer.price,
    sale_price: offer.salePrice,
    ...(grouped && {
      group_id: groupIdOf(offer),
      listing_has_variations: true,
      variant_dict: Object.fromEntries(options.map(({ name, label }) => [name, label])),
    }),
    gtin: gtinOf(offer),
    product_category: product.categories?.[0]?.value,
    color: attributeOf(offer, "color"),
    size: attributeOf(offer, "size"),
    material: attributeOf(offer, "material"),
    is_digital: offer.grams === null,
    return_policy: returns ? pageOf(returns, settings) : link("refund_policy"),
    seller_privacy_policy: link("privacy_policy"),
    seller_tos: link("terms_of_service"),
    is_eligible_search: true,
    // Checkout inside ChatGPT has a protocol of its own, which the store does not speak.
    is_eligible_checkout: false,
  };
  return `${JSON.stringify(row)}\n`;
}

function warnings({ settings: { currency, name } }: Seller): string[] {
  return [
    name === UNNAMED_STORE && "OpenAI wants the seller's real name. Set `name`.",
    currency !== "USD" && `OpenAI's standard feed is for the US. Agree with OpenAI on selling in ${currency}.`,
  ].filter((warning) => warning !== false);
}

/** OpenAI's product feed in JSON Lines: one variant a line. */
export const openAiFeed: FeedWriter = {
  file: "openai.jsonl",
  mediaType: "application/x-ndjson; charset=utf-8",
  opening: () => "",
  item,
  closing: "",
  warnings,
  rules: COMMON_RULES,
};
