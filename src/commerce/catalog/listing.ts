import type { CatalogProduct, CatalogVariant } from "../../../contracts/merchant/products.ts";
import type { Product, SelectedOption, Variant } from "../../../contracts/shopping/catalog.ts";
import { strictUri } from "../text.ts";

/** Units that can be sold now, or nothing when there is no limit. */
export function sellable({
  stock,
  reserved,
  backorder,
}: Pick<CatalogVariant, "stock" | "reserved" | "backorder">): number | undefined {
  return stock === undefined || backorder ? undefined : stock - (reserved ?? 0);
}

export function variantTitle(productTitle: string, options: readonly SelectedOption[]): string {
  return options.length === 0 ? productTitle : `${productTitle} (${options.map(({ label }) => label).join(" / ")})`;
}

function availabilityOf(variant: CatalogVariant): Variant["availability"] {
  // Reservations last seconds, so the catalog ignores them; the checkout does not.
  if (variant.stock === undefined || variant.stock > 0) return { available: true, status: "in_stock" };
  return { available: variant.backorder, status: variant.backorder ? "backorder" : "out_of_stock" };
}

const BARCODE_TYPES: Record<number, string> = { 8: "EAN", 12: "UPC", 13: "EAN" };

function variantListing(product: CatalogProduct, variant: CatalogVariant, currency: string): Variant {
  const { barcode, list_price, options } = variant;
  const title = variantTitle(product.title, options);
  return {
    id: variant.id,
    sku: variant.sku,
    barcodes: barcode === undefined ? undefined : [{ type: BARCODE_TYPES[barcode.length] ?? "GTIN", value: barcode }],
    title,
    description: { plain: options.map(({ name, label }) => `${name}: ${label}`).join(", ") || title },
    price: { amount: variant.price, currency },
    list_price: list_price !== undefined && list_price > variant.price ? { amount: list_price, currency } : undefined,
    availability: availabilityOf(variant),
    options: options.length > 0 ? options : undefined,
    media: variant.image_url === undefined ? undefined : [{ type: "image", url: strictUri(variant.image_url) }],
  };
}

/** A product as agents see it, with every variant that is on sale. A hidden product has no listing. */
export function listingOf(product: CatalogProduct, currency: string): Product | undefined {
  const variants = product.hidden ? [] : product.variants.filter(({ hidden }) => !hidden);
  if (variants.length === 0) return undefined;
  const prices = variants.map(({ price }) => price);
  const options = Map.groupBy(
    variants.flatMap((variant) => variant.options),
    ({ name }) => name,
  );
  return {
    id: product.id,
    handle: product.handle,
    title: product.title,
    description: { plain: product.description || product.title },
    url: product.url && strictUri(product.url),
    categories: product.categories.map((value) => ({ value, taxonomy: "merchant" })),
    price_range: {
      min: { amount: prices.reduce((a, b) => Math.min(a, b)), currency },
      max: { amount: prices.reduce((a, b) => Math.max(a, b)), currency },
    },
    media: product.images.map(({ url, alt }) => ({ type: "image", url: strictUri(url), alt_text: alt })),
    options: [...options].map(([name, values]) => ({
      name,
      values: [...new Set(values.map(({ label }) => label))].map((label) => ({ label })),
    })),
    variants: variants.map((variant) => variantListing(product, variant, currency)),
    tags:
      product.brand === undefined || product.tags.includes(product.brand)
        ? product.tags
        : [product.brand, ...product.tags],
    brand: product.brand,
  };
}

/** A listing, with what feeds say of a product and agents are not told. */
export interface Listed {
  product: Product;
  /** The weight of each listed variant, in their order. Null for one that does not ship. */
  grams: (number | null)[];
}

export function listedOf(stored: CatalogProduct, currency: string): Listed | undefined {
  const product = listingOf(stored, currency);
  const grams = stored.variants.filter(({ hidden }) => !hidden).map(({ digital, grams }) => (digital ? null : grams));
  return product && { product, grams };
}
