import type {
  AbsentProductField,
  AbsentVariantField,
  ImportProduct,
  ImportVariant,
} from "../../contracts/merchant/imports.ts";
import type { CatalogProduct, CatalogVariant } from "../../contracts/merchant/products.ts";
import type { DraftProduct, DraftVariant, ReadContext } from "./format.ts";

const VISIBILITY = /^(hidden|published|status|visibility|sellable)$/;

/** The readers' fields that speak of each of the store's. A file with none of them says nothing about it. */
const PRODUCT_SOURCES: Record<AbsentProductField, RegExp> = {
  title: /^title$/,
  description: /^(description|summary)$/,
  handle: /^handle$/,
  brand: /^brand$/,
  url: /^url$/,
  categories: /^(categories|google_category)$/,
  tags: /^tags$/,
  images: /^images?$/,
  hidden: VISIBILITY,
};
/** What a row says of its stock is for its reader to tell. */
const VARIANT_SOURCES: Record<Exclude<AbsentVariantField, "stock" | "count">, RegExp> = {
  options: /^(option|choices|color$|size$|material$|style$|pattern$)/,
  list_price: /^(list_price|sale_price|discount_\w+)$/,
  backorder: /^(backorder|availability)$/,
  hidden: VISIBILITY,
  sku: /^sku$/,
  barcode: /^barcode$/,
  grams: /^weight$/,
  digital: /^(digital|requires_shipping|type)$/,
  taxable: /^taxable$/,
  tax_class: /^tax_class$/,
  image_url: /^(images?|variant_image)$/,
};

type Unstated = { product: AbsentProductField[]; variant: AbsentVariantField[] };
const known = new WeakMap<ReadContext["columns"], Unstated>();

function unstatedBy(columns: ReadContext["columns"]): Unstated {
  const lacking = <Field extends string>(sources: Record<Field, RegExp>): Field[] =>
    (Object.keys(sources) as Field[]).filter((name) => !columns.keys().some((field) => sources[name].test(field)));
  const unstated = known.get(columns) ?? { product: lacking(PRODUCT_SOURCES), variant: lacking(VARIANT_SOURCES) };
  known.set(columns, unstated);
  return unstated;
}

function importVariant(variant: CatalogVariant, draft: DraftVariant | undefined, context: ReadContext): ImportVariant {
  const stated = { options: variant.options.length > 0, backorder: variant.backorder };
  const absent = unstatedBy(context.columns).variant.filter(
    (field) => !((field === "options" || field === "backorder") && stated[field]),
  );
  if (draft?.unknown) absent.push(draft.unknown);
  // A weight with no unit is no reason to forget one that had it.
  if (draft?.grams === undefined && !context.columns.get("weight")?.unit && !absent.includes("grams"))
    absent.push("grams");
  if (draft && variant.stock === undefined) {
    context.warn(
      draft.row,
      draft.unknown
        ? "No stock count is known, so a new variant is untracked and never sells out. One that the store has keeps its count."
        : "No stock count is known, so the variant is untracked and never sells out.",
    );
  }
  return { ...variant, absent };
}

/** Names the fields that the file has no column for, so that the store keeps what it has in them. */
export function withAbsentFields(product: CatalogProduct, draft: DraftProduct, context: ReadContext): ImportProduct {
  const drafts = Map.groupBy(draft.variants, ({ id }) => id);
  const absent = new Set(unstatedBy(context.columns).product);
  if (draft.handle) absent.delete("handle");
  // A reader gives no list where the file has pictures that cannot be linked to.
  if (!draft.images) absent.add("images");
  return {
    ...product,
    variants: product.variants.map((variant) => importVariant(variant, drafts.get(variant.id)?.[0], context)),
    absent: [...absent],
  };
}
