import * as v from "valibot";
import { named } from "../primitives.ts";
import { Discount } from "./discounts.ts";
import { merchantOperation } from "./operation.ts";
import { CatalogProduct } from "./products.ts";
import { Settings } from "./settings.ts";

const MERGING =
  "Send the record as you read it, and as you want it. Only what differs is changed, so other changes since then stand. If one of them touched the same field or list, nothing changes and the reply is 409, whose `path` names that field of the record.";

const edit = merchantOperation.route({ method: "PATCH", description: MERGING });

export const SettingsEdit = named(
  "SettingsEdit",
  "The settings before and after a change. A member that stays may be left out of both.",
  v.strictObject({ before: Settings, after: Settings }),
);
export type SettingsEdit = v.InferOutput<typeof SettingsEdit>;

export const ProductEdit = named(
  "ProductEdit",
  "A product before and after a change. With no `before`, it is new.",
  v.strictObject({ before: v.optional(CatalogProduct), after: CatalogProduct }),
);
export type ProductEdit = v.InferOutput<typeof ProductEdit>;

export const DiscountEdit = named(
  "DiscountEdit",
  "A discount before and after a change. With no `before`, it is new.",
  v.strictObject({ before: v.optional(Discount), after: Discount }),
);
export type DiscountEdit = v.InferOutput<typeof DiscountEdit>;

export const editSettings = edit
  .route({
    path: "/merchant/settings",
    operationId: "edit_settings",
    tags: ["Settings"],
    summary: "Change some settings",
    successDescription: "The settings now in force.",
  })
  .input(SettingsEdit)
  .output(Settings);

export const editProduct = edit
  .route({
    path: "/merchant/products",
    operationId: "edit_product",
    tags: ["Products"],
    summary: "Change part of a product",
    successDescription: "The product.",
  })
  .input(ProductEdit)
  .output(CatalogProduct);

export const editDiscount = edit
  .route({
    path: "/merchant/discounts",
    operationId: "edit_discount",
    tags: ["Discounts"],
    summary: "Change part of a discount",
    successDescription: "The discount.",
  })
  .input(DiscountEdit)
  .output(Discount);
