import type { Settings } from "../../../contracts/merchant/settings.ts";
import type { Product, SelectedOption, Variant } from "../../../contracts/shopping/catalog.ts";
import type { Listed } from "../../commerce/catalog/listing.ts";
import { toDecimal } from "../../commerce/money.ts";
import { productPath } from "../../commerce/store-info.ts";
import { fold } from "../../commerce/text.ts";
import { clipped } from "../cells/text.ts";

/** Google's limits, which OpenAI recommends too. */
export const MAX_TITLE = 150;
const MAX_DESCRIPTION = 5000;
const MAX_FURTHER_IMAGES = 10;

export interface Seller {
  origin: string;
  settings: Settings;
}

/** One variant, with what every feed says about it. */
export interface Offer {
  product: Product;
  variant: Variant;
  options: SelectedOption[];
  /** The product has a choice to make, even if of one value. */
  grouped: boolean;
  title: string;
  description: string;
  url: string;
  image: string | undefined;
  furtherImages: string[];
  brand: string | undefined;
  /** The regular price, as in `19.99 USD`. */
  price: string;
  salePrice: string | undefined;
  availability: string;
  barcode: string | undefined;
  /** Null for goods that do not ship, and 0 where the weight is not known. */
  grams: number | null;
}

/** The options outlast the product's name, since they tell its variants apart. */
function titleOf(product: Product, variant: Variant): string {
  const choice = variant.title.slice(product.title.length);
  const room = Math.max(MAX_TITLE - choice.length, MAX_TITLE / 2);
  return clipped(clipped(product.title, room) + choice, MAX_TITLE);
}

/** The store's own page opens at the variant. How to say that to the merchant's shop is not known. */
function pageOf(product: Product, options: readonly SelectedOption[], origin: string): string {
  if (product.url) return product.url;
  const query = new URLSearchParams(options.map(({ name, label }) => [`option.${name}`, label]));
  return origin + productPath(product.id) + (options.length > 0 ? `?${query}` : "");
}

function money({ amount, currency }: Variant["price"]): string {
  return `${toDecimal(amount, currency)} ${currency}`;
}

export function offersOf({ product, grams }: Listed, { origin, settings }: Seller): Offer[] {
  const description = clipped(product.description.plain ?? product.title, MAX_DESCRIPTION);
  const pictures = (product.media ?? []).map(({ url }) => url);
  return product.variants.map((variant, index) => {
    const options = variant.options ?? [];
    const image = variant.media?.[0]?.url ?? pictures[0];
    return {
      product,
      variant,
      options,
      grouped: product.variants.length > 1 || options.length > 0,
      title: titleOf(product, variant),
      description,
      url: pageOf(product, options, origin),
      image,
      furtherImages: pictures.filter((url) => url !== image).slice(0, MAX_FURTHER_IMAGES),
      brand: product.brand ?? settings.feeds_out?.brand,
      price: money(variant.list_price ?? variant.price),
      salePrice: variant.list_price && money(variant.price),
      availability: variant.availability?.status ?? "in_stock",
      barcode: variant.barcodes?.[0]?.value,
      grams: grams[index] === undefined ? 0 : grams[index],
    };
  });
}

const ATTRIBUTES = {
  color: /^(colou?rs?|couleurs?|farbe|colore|cor|kleur|renk)$/,
  size: /^(sizes?|tailles?|große|grosse|talla|taglia|tamanho|maat|beden)$/,
  material: /^(materials?|matiere|materiale|materiaal)$/,
  pattern: /^(patterns?|motif|muster)$/,
};

/** The value of the option that a feed has an attribute of its own for. */
export function attributeOf({ options }: Offer, attribute: keyof typeof ATTRIBUTES): string | undefined {
  return options.find(({ name }) => ATTRIBUTES[attribute].test(fold(name)))?.label;
}

/** The barcode, if it is a GTIN: 8, 12, 13 or 14 digits, the last of them GS1's check digit. */
export function gtinOf({ barcode = "" }: Offer): string | undefined {
  const digits = barcode.replace(/[ -]/g, "");
  if (!/^(\d{8}|\d{12,14})$/.test(digits) || Number(digits) === 0) return undefined;
  const sum = [...digits].reverse().reduce((total, digit, place) => total + Number(digit) * (place % 2 ? 3 : 1), 0);
  return sum % 10 === 0 ? digits : undefined;
}
