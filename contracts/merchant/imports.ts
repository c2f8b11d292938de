import * as v from "valibot";
import { MAX_PRODUCT_VARIANTS } from "../limits.ts";
import { about, CurrencyCode, Id, integer, Label, listOf, maybe, named, Timestamp } from "../primitives.ts";
import { Done, merchantOperation } from "./operation.ts";
import { productFields, Stock, variantFields } from "./products.ts";

export const StockMode = named(
  "StockMode",
  "What a source's counts mean. `available`: units free to sell. `on-hand`: units on the shelf, sold but unshipped ones included. `keep`: nothing, for variants that the store has. `changed`: as `available`, but a count that equals the last import's leaves the stock alone.",
  v.picklist(["changed", "available", "on-hand", "keep"]),
);
export type StockMode = v.InferOutput<typeof StockMode>;

export const ABSENT_PRODUCT_FIELDS = [
  "title",
  "description",
  "handle",
  "brand",
  "url",
  "categories",
  "tags",
  "images",
  "hidden",
] as const;

export const AbsentProductField = named(
  "AbsentProductField",
  "A field of a product that a source may say nothing about.",
  v.picklist(ABSENT_PRODUCT_FIELDS),
);
export type AbsentProductField = v.InferOutput<typeof AbsentProductField>;

export const AbsentVariantField = named(
  "AbsentVariantField",
  "A field of a variant that a source may say nothing about. `count` means that it says only whether there is stock: `stock` is 0 if there is none, and left out if there is some.",
  v.picklist([
    "options",
    "list_price",
    "stock",
    "count",
    "backorder",
    "hidden",
    "sku",
    "barcode",
    "grams",
    "digital",
    "taxable",
    "tax_class",
    "image_url",
  ]),
);
export type AbsentVariantField = v.InferOutput<typeof AbsentVariantField>;

const ABSENT =
  "Fields that the source has no column for. The store keeps what it has; the values here serve a new entry.";

export const ImportVariant = named(
  "ImportVariant",
  "A variant as a source gives it.",
  v.strictObject({ ...variantFields, absent: maybe(ABSENT, listOf(AbsentVariantField, 20)) }),
);
export type ImportVariant = v.InferOutput<typeof ImportVariant>;

export const ImportProduct = named(
  "ImportProduct",
  "A product as a source gives it.",
  v.strictObject({
    ...productFields,
    variants: listOf(ImportVariant, MAX_PRODUCT_VARIANTS, 1),
    absent: maybe(ABSENT, listOf(AbsentProductField, 20)),
  }),
);
export type ImportProduct = v.InferOutput<typeof ImportProduct>;
export type ImportProductInput = v.InferInput<typeof ImportProduct>;

export const StockCount = named(
  "StockCount",
  "A count for a variant that the store has. It is matched by `id`, else by `handle` and `options`, else by a `sku` that only one variant has.",
  v.strictObject({
    id: maybe("The variant's id.", Id),
    handle: maybe("The product's id, which for Shopify is its handle.", Id),
    options: maybe("The variant's option values, in any order.", listOf(Label, 20)),
    sku: v.optional(Id),
    stock: about("The sum over all locations.", Stock),
  }),
);
export type StockCount = v.InferOutput<typeof StockCount>;

export const ImportStart = named(
  "ImportStart",
  "What an import's prices are in, and what it does to the rest of the catalog.",
  v.strictObject({
    currency: CurrencyCode,
    replace: v.optional(about("Also hide the products and variants that the import lacks.", v.boolean()), false),
    stock: v.optional(StockMode),
    as_of: maybe("When the source was read. Left out, now. Sales after it are taken off the counts.", Timestamp),
    dry_run: maybe("The import can only be previewed, and leaves an open one alone.", v.boolean()),
  }),
);
export type ImportStart = v.InferOutput<typeof ImportStart>;

const progressFields = { id: v.string(), products: integer(0), variants: integer(0) };

export const ImportProgress = named("ImportProgress", "What an open import holds so far.", v.object(progressFields));
export type ImportProgress = v.InferOutput<typeof ImportProgress>;

export const ImportBatch = named(
  "ImportBatch",
  "Some products. A product sent again replaces its fields and adds to its variants, so a batch can be retried and a large product split.",
  v.strictObject({ id: about("The import's id.", Id), products: listOf(ImportProduct, 5000, 1) }),
);
export type ImportBatch = v.InferOutput<typeof ImportBatch>;

export const CountBatch = named(
  "CountBatch",
  "Some stock counts. A later count for a variant replaces an earlier one.",
  v.strictObject({ id: about("The import's id.", Id), counts: listOf(StockCount, 5000, 1) }),
);
export type CountBatch = v.InferOutput<typeof CountBatch>;

const StockReport = named(
  "StockReport",
  "What an import did with its counts for variants that the store had. A shared stock counts once.",
  v.object({
    mode: StockMode,
    set: about("Variants whose stock changed.", integer(0)),
    kept: about("Variants whose stock stayed, though their count differs from it.", integer(0)),
    deducted: about("Units sold here that were taken off the counts.", integer(0)),
  }),
);

const resultFields = {
  added: integer(0),
  changed: integer(0),
  unchanged: integer(0),
  removed: about("Hidden because the import lacked them.", integer(0)),
  stock: v.optional(StockReport),
  unmatched: maybe("Stock counts that fit no variant, or several. `warnings` names the first.", integer(0)),
  warnings: v.array(v.string()),
};

export const ImportResult = named("ImportResult", "What an import did, counted in products.", v.object(resultFields));
export type ImportResult = v.InferOutput<typeof ImportResult>;

const FieldChange = named(
  "FieldChange",
  "One field before and after: the start of its text, or of its JSON. A new variant shows as a change of `id`.",
  v.object({
    variant_id: maybe("Left out for a field of the product.", v.string()),
    field: v.string(),
    before: v.optional(v.string()),
    after: v.optional(v.string()),
  }),
);
export type FieldChange = v.InferOutput<typeof FieldChange>;

const ProductChange = named(
  "ProductChange",
  "What an import would do to one product.",
  v.object({
    id: v.string(),
    title: v.string(),
    action: v.picklist(["added", "changed", "removed"]),
    fields: about("The first 20, for a changed product.", v.array(FieldChange)),
  }),
);
export type ProductChange = v.InferOutput<typeof ProductChange>;

export const ImportPreview = named(
  "ImportPreview",
  "What an import would do if it were committed now.",
  v.object({ ...resultFields, changes: about("The first 100 products that it would touch.", v.array(ProductChange)) }),
);
export type ImportPreview = v.InferOutput<typeof ImportPreview>;

export const ImportStatus = named(
  "ImportStatus",
  "How far an import has come. From `applying` on, it has taken effect.",
  v.object({
    ...progressFields,
    state: v.picklist(["open", "applying", "committed"]),
    applied: about("How many of its products have been written out.", integer(0)),
    result: v.optional(ImportResult),
  }),
);
export type ImportStatus = v.InferOutput<typeof ImportStatus>;

export const IndexStatus = named(
  "IndexStatus",
  "How far the search index is behind the ledger.",
  v.object({ pending: about("Products whose changes are not searchable yet.", integer(0)) }),
);
export type IndexStatus = v.InferOutput<typeof IndexStatus>;

const imports = merchantOperation.route({ tags: ["Imports"] });

export const startImport = imports
  .route({
    method: "POST",
    path: "/merchant/imports",
    operationId: "start_import",
    summary: "Start an import",
    description:
      "Opens an import, which changes nothing until it is committed. It discards the one that was opened here before.",
    successStatus: 201,
    successDescription: "The open import.",
  })
  .input(ImportStart)
  .output(ImportProgress);

export const addToImport = imports
  .route({
    method: "POST",
    path: "/merchant/imports/{id}/products",
    operationId: "add_to_import",
    summary: "Add products to an import",
    successDescription: "The import's size so far.",
  })
  .input(ImportBatch)
  .output(ImportProgress);

export const addCountsToImport = imports
  .route({
    method: "POST",
    path: "/merchant/imports/{id}/counts",
    operationId: "add_counts_to_import",
    summary: "Add stock counts to an import",
    description: "For an import that changes only stock. An import holds products or counts, not both.",
    successDescription: "The products and variants matched so far.",
  })
  .input(CountBatch)
  .output(ImportProgress);

export const previewImport = imports
  .route({
    method: "POST",
    path: "/merchant/imports/{id}/preview",
    operationId: "preview_import",
    summary: "Preview an import",
    description: "Changes nothing, and leaves the import open.",
    successDescription: "What would change.",
  })
  .input(v.object({ id: Id }))
  .output(ImportPreview);

export const getImport = imports
  .route({
    method: "GET",
    path: "/merchant/imports/{id}",
    operationId: "get_import",
    summary: "Get an import's progress",
    successDescription: "Its state.",
  })
  .input(v.object({ id: Id }))
  .output(ImportStatus);

export const deleteImport = imports
  .route({
    method: "DELETE",
    path: "/merchant/imports/{id}",
    operationId: "delete_import",
    summary: "Discard an import",
    description: "Only an import that is not committed can be discarded.",
    successDescription: "It is gone.",
  })
  .input(v.object({ id: Id }))
  .output(Done);

export const commitImport = imports
  .route({
    method: "POST",
    path: "/merchant/imports/{id}/commit",
    operationId: "commit_import",
    summary: "Commit an import",
    description:
      "Makes the whole import take effect at once, and returns when it is written out. The store sells meanwhile. Committing again returns the same result.",
    successDescription: "What changed.",
  })
  .input(v.object({ id: Id }))
  .output(ImportResult);

export const syncIndex = imports
  .route({
    method: "POST",
    path: "/merchant/index/sync",
    operationId: "sync_index",
    summary: "Wait for the search index",
    description: "The index catches up by itself. Call this until `pending` is 0 to know when it has.",
    successDescription: "What is still pending.",
  })
  .output(IndexStatus);

export const rebuildIndex = imports
  .route({
    method: "POST",
    path: "/merchant/index/rebuild",
    operationId: "rebuild_index",
    summary: "Rebuild the search index",
    description: "Empties the index and refills it from the ledger. Searches are incomplete until it has caught up.",
    successDescription: "What is pending.",
  })
  .output(IndexStatus);
