import * as v from "valibot";
import { MAX_DESCRIPTION_LENGTH, MAX_PRODUCT_VARIANTS, MAX_STOCK } from "../limits.ts";
import { about, Id, integer, Label, listOf, maybe, named, PriceAmount, Text, WebUrl } from "../primitives.ts";
import { SelectedOption } from "../shopping/catalog.ts";
import { merchantOperation, pageOf, pageQuery } from "./operation.ts";

export const Stock = integer(-MAX_STOCK, MAX_STOCK);

export const variantFields = {
  id: about("Unique among all the store's variants. Agents buy by it.", Id),
  options: v.optional(listOf(SelectedOption, 20), []),
  price: about("Minor units of the store's currency.", PriceAmount),
  list_price: maybe("The price before a sale.", PriceAmount),
  stock: maybe("Units not yet sold. Left out, stock is not tracked.", Stock),
  shared_stock: maybe(
    "The product's variants that have this draw on one count, which each shows as its `stock`.",
    v.boolean(),
  ),
  reserved: maybe("Units of `stock` held by payments under way. The store sets it.", integer(0)),
  backorder: v.optional(about("Keep selling when the stock runs out.", v.boolean()), false),
  hidden: v.optional(about("Agents can neither see nor buy it.", v.boolean()), false),
  sku: v.optional(Id),
  barcode: v.optional(Id),
  grams: v.optional(integer(0, 1_000_000_000), 0),
  digital: v.optional(about("Needs no shipping.", v.boolean()), false),
  taxable: v.optional(v.boolean(), true),
  tax_class: maybe("Picks the tax rows of this `class`, or a Stripe tax code. Left out, the standard rate.", Id),
  image_url: v.optional(WebUrl),
};

export const CatalogVariant = named(
  "CatalogVariant",
  "A variant as the merchant keeps it.",
  v.strictObject(variantFields),
);
export type CatalogVariant = v.InferOutput<typeof CatalogVariant>;

export const productFields = {
  id: Id,
  title: Label,
  description: v.optional(about("Plain text.", v.pipe(v.string(), v.maxLength(MAX_DESCRIPTION_LENGTH))), ""),
  handle: v.optional(Id),
  brand: v.optional(Label),
  url: maybe("The product's page in the merchant's shop. Left out, the store's own page.", WebUrl),
  categories: v.optional(listOf(Label, 50), []),
  tags: v.optional(listOf(Label, 250), []),
  images: v.optional(
    listOf(named("ProductImage", "A picture.", v.strictObject({ url: WebUrl, alt: v.optional(Text) })), 250),
    [],
  ),
  hidden: v.optional(about("Agents can neither see nor buy it.", v.boolean()), false),
  variants: listOf(CatalogVariant, MAX_PRODUCT_VARIANTS, 1),
};

export const CatalogProduct = named(
  "CatalogProduct",
  "A product as the merchant keeps it.",
  v.strictObject(productFields),
  { id: "canvas-tote", title: "Canvas Tote", variants: [{ id: "canvas-tote-natural", price: 1800, stock: 40 }] },
);
export type CatalogProduct = v.InferOutput<typeof CatalogProduct>;
export type CatalogProductInput = v.InferInput<typeof CatalogProduct>;

export const VariantChange = named(
  "VariantChange",
  "New figures for one variant. A field left out stays as it is.",
  v.strictObject({ id: Id, price: v.optional(PriceAmount), stock: v.optional(Stock), hidden: v.optional(v.boolean()) }),
);
export type VariantChange = v.InferOutput<typeof VariantChange>;

export const ProductQuery = v.object({ ...pageQuery, query: maybe("Text in a title, or an id or SKU.", Text) });
export type ProductQuery = v.InferOutput<typeof ProductQuery>;

const products = merchantOperation.route({ tags: ["Products"] });

export const listProducts = products
  .route({
    method: "GET",
    path: "/merchant/products",
    operationId: "list_products",
    summary: "List products",
    description: "In order of id, hidden ones included.",
    successDescription: "A page of products.",
  })
  .input(ProductQuery)
  .output(pageOf("CatalogProduct", CatalogProduct));

export const getCatalogProduct = products
  .route({
    method: "GET",
    path: "/merchant/products/{id}",
    operationId: "get_catalog_product",
    summary: "Get a product",
    successDescription: "The product.",
  })
  .input(v.object({ id: Id }))
  .output(CatalogProduct);

export const saveProduct = products
  .route({
    method: "PUT",
    path: "/merchant/products",
    operationId: "save_product",
    summary: "Add or replace a product",
    description:
      "Variants that it had and that are left out become hidden. Nothing is deleted, since orders refer to it.",
    successDescription: "The product.",
  })
  .input(CatalogProduct)
  .output(CatalogProduct);

export const changeVariants = products
  .route({
    method: "PATCH",
    path: "/merchant/variants",
    operationId: "change_variants",
    summary: "Set prices and stock in bulk",
    description: "Makes every change or, if one names an unknown variant, none.",
    successDescription: "How many variants were set.",
  })
  .input(
    named("VariantChanges", "Up to 5,000 changes.", v.strictObject({ variants: listOf(VariantChange, 5000, 1) }), {
      variants: [{ id: "oat-cookies-12", price: 949, stock: 120 }],
    }),
  )
  .output(named("ChangeCount", "The size of a bulk change.", v.object({ changed: integer(0) })));
