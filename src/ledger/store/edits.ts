import * as v from "valibot";
import { refusal } from "../../../contracts/errors.ts";
import { refusalForIssue } from "../../../contracts/issues.ts";
import { Discount } from "../../../contracts/merchant/discounts.ts";
import type { DiscountEdit, ProductEdit, SettingsEdit } from "../../../contracts/merchant/edits.ts";
import { CatalogProduct } from "../../../contracts/merchant/products.ts";
import { Settings } from "../../../contracts/merchant/settings.ts";
import { jsonPath, mergeEdit, type Path } from "../../commerce/edits.ts";
import { saveDiscount } from "../catalog/discounts.ts";
import { getCatalogProduct, saveProduct } from "../catalog/products.ts";
import type { LedgerContext } from "../context.ts";
import { replaceSettingsAt } from "../feeds/source.ts";
import { record, row, run } from "../storage.ts";
import { getSettings } from "./settings.ts";

function clash(steps: Path): never {
  const path = jsonPath(steps);
  const content = `${steps.length > 0 ? path : "The record"} has changed since you read it. Read it again, and redo the edit.`;
  throw refusal("conflict", content, { path, reason: "changed_since_read" });
}

/** Two valid versions can merge into one that is not, so the result is checked again. */
function merged<T>(schema: v.GenericSchema<unknown, T>, edit: { before?: T | undefined; after: T }, present?: T): T {
  const result = v.safeParse(schema, mergeEdit(edit.before, edit.after, present, clash));
  if (!result.success) throw refusalForIssue(result.issues[0]);
  return result.output;
}

function checkSameId({ before, after }: ProductEdit | DiscountEdit): void {
  if (before && before.id !== after.id)
    throw refusal("invalid_request", "$.after.id must be the id in $.before.", { path: "$.after.id" });
}

export function editSettings(ledger: LedgerContext, edit: SettingsEdit, origin: string): Settings {
  return replaceSettingsAt(ledger, merged(Settings, edit, getSettings(ledger)), origin);
}

export function editDiscount(ledger: LedgerContext, edit: DiscountEdit): Discount {
  checkSameId(edit);
  const present = record<Discount>(ledger, "SELECT data FROM discounts WHERE id = ?", edit.after.id);
  if (edit.before && !present) throw refusal("not_found", "No discount has this id.");
  const before = edit.before && { ...edit.before, uses: undefined };
  return saveDiscount(ledger, merged(Discount, { before, after: { ...edit.after, uses: undefined } }, present));
}

/** `reserved` is the store's to set, so a difference in it is nobody's edit. */
function unreserved(product: CatalogProduct): CatalogProduct {
  return { ...product, variants: product.variants.map((variant) => ({ ...variant, reserved: undefined })) };
}

export async function editProduct(ledger: LedgerContext, edit: ProductEdit): Promise<CatalogProduct> {
  checkSameId(edit);
  const stored = row<{ demo: number }>(ledger, "SELECT demo FROM products WHERE id = ?", edit.after.id);
  const present = stored || edit.before ? getCatalogProduct(ledger, edit.after.id) : undefined;
  const own = { before: edit.before && unreserved(edit.before), after: unreserved(edit.after) };
  const saved = await saveProduct(ledger, merged(CatalogProduct, own, present && unreserved(present)));
  // A demo product whose price was tried out is still a demo product, which going live hides.
  if (stored?.demo) run(ledger, "UPDATE products SET demo = 1 WHERE id = ?", saved.id);
  return saved;
}
