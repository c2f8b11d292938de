import * as v from "valibot";
import { about, CurrencyCode, Id, integer, listOf, named } from "../primitives.ts";
import { merchantOperation } from "./operation.ts";
import { CatalogProduct } from "./products.ts";

export const ImportStart = named(
  "ImportStart",
  "What an import's prices are in, and what it does to the rest of the catalog.",
  v.strictObject({
    currency: CurrencyCode,
    replace: v.optional(about("Also hide the products and variants that the import lacks.", v.boolean()), false),
  }),
);
export type ImportStart = v.InferOutput<typeof ImportStart>;

export const ImportProgress = named(
  "ImportProgress",
  "What an open import holds so far.",
  v.object({ id: v.string(), products: integer(0), variants: integer(0) }),
);
export type ImportProgress = v.InferOutput<typeof ImportProgress>;

export const ImportBatch = named(
  "ImportBatch",
  "Some products. A product sent again replaces its fields and adds to its variants, so a batch can be retried and a large product split.",
  v.strictObject({ id: about("The import's id.", Id), products: listOf(CatalogProduct, 5000, 1) }),
);
export type ImportBatch = v.InferOutput<typeof ImportBatch>;

export const ImportResult = named(
  "ImportResult",
  "What an import did, counted in products.",
  v.object({
    added: integer(0),
    changed: integer(0),
    unchanged: integer(0),
    removed: about("Hidden because the import lacked them.", integer(0)),
    warnings: v.array(v.string()),
  }),
);
export type ImportResult = v.InferOutput<typeof ImportResult>;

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
    description: "Opens an import, which changes nothing until it is committed. It discards any import still open.",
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

export const commitImport = imports
  .route({
    method: "POST",
    path: "/merchant/imports/{id}/commit",
    operationId: "commit_import",
    summary: "Commit an import",
    description: "Applies the whole import in one transaction. Committing again returns the same result.",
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
