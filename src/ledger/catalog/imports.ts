import { refusal } from "../../../contracts/errors.ts";
import { MAX_IMPORT_VARIANTS, MAX_PRODUCT_VARIANTS } from "../../../contracts/limits.ts";
import type { ImportBatch, ImportProgress, ImportResult, ImportStart } from "../../../contracts/merchant/imports.ts";
import type { CatalogProduct } from "../../../contracts/merchant/products.ts";
import { exponentOf } from "../../commerce/money.ts";
import { DAY } from "../../commerce/time.ts";
import type { LedgerContext } from "../context.ts";
import { newId } from "../ids.ts";
import { readMeta, row, run, scalar, transact, writeMeta } from "../storage.ts";
import { getSettings } from "../store/settings.ts";
import { checkTax } from "../store/tax-warnings.ts";
import { applyImport } from "./import-merge.ts";
import { hasOwnProducts } from "./products.ts";
import {
  PRODUCT_COLUMNS,
  PRODUCT_UPDATE,
  productValues,
  VARIANT_COLUMNS,
  VARIANT_UPDATE,
  variantValues,
} from "./rows.ts";

interface OpenImport extends ImportStart, ImportProgress {
  expires_at: number;
  result?: ImportResult;
}

export function discardImport(ledger: LedgerContext): void {
  run(ledger, "DELETE FROM staged_products; DELETE FROM staged_variants");
  writeMeta(ledger, "import", undefined);
}

function checkCurrency(ledger: LedgerContext, { currency, replace }: ImportStart): void {
  const path = "$.currency";
  if (exponentOf(currency) === undefined)
    throw refusal("invalid_request", `${path} must be an ISO 4217 currency.`, { path });
  const present = getSettings(ledger).currency;
  if (currency !== present && !replace && hasOwnProducts(ledger)) {
    const content = `The store sells in ${present} and this import is in ${currency}. To change the currency, import with --replace.`;
    throw refusal("conflict", content, { path });
  }
}

function openImport(ledger: LedgerContext, id: string): OpenImport {
  const open = readMeta<OpenImport>(ledger, "import");
  if (open?.id !== id)
    throw refusal("not_found", "This import is not open: it expired, or a newer one replaced it. Start again.");
  return open;
}

export function startImport(ledger: LedgerContext, start: ImportStart): ImportProgress {
  checkCurrency(ledger, start);
  const open: OpenImport = { ...start, id: newId("imp"), products: 0, variants: 0, expires_at: Date.now() + DAY };
  transact(ledger, () => {
    discardImport(ledger);
    writeMeta(ledger, "import", open);
  });
  ledger.wakeBy(open.expires_at);
  return open;
}

/** Returns how many of the product's variants were staged before, and how many are now. */
function stage(ledger: LedgerContext, product: CatalogProduct, path: string): { before: number; now: number } {
  const upsert = `INSERT INTO staged_products (${PRODUCT_COLUMNS}) VALUES (?, ?, ?, ?, ?, ?)
    ON CONFLICT (id) DO UPDATE SET ${PRODUCT_UPDATE} RETURNING variants AS value`;
  const before = scalar(ledger, upsert, ...productValues(product)) ?? 0;
  let now = before;
  for (const [index, variant] of product.variants.entries()) {
    const sql = `INSERT INTO staged_variants (${VARIANT_COLUMNS}, product_id, position) VALUES (?, ?, ?, ?, ?, ?, ?)
      ON CONFLICT (id) DO UPDATE SET ${VARIANT_UPDATE} RETURNING product_id, position`;
    const staged = row<{ product_id: string; position: number }>(
      ledger,
      sql,
      ...variantValues(variant),
      product.id,
      now,
    );
    if (staged?.product_id !== product.id) {
      const content = `The variant id "${variant.id}" is in both "${staged?.product_id}" and "${product.id}". Give each variant its own.`;
      throw refusal("invalid_request", content, { path: `${path}.variants[${index}].id` });
    }
    if (staged.position === now) now += 1;
  }
  if (now > MAX_PRODUCT_VARIANTS) {
    throw refusal("request_too_large", `"${product.id}" has more than ${MAX_PRODUCT_VARIANTS} variants. Split it.`, {
      path,
    });
  }
  run(ledger, "UPDATE staged_products SET variants = ? WHERE id = ?", now, product.id);
  return { before, now };
}

export function addToImport(ledger: LedgerContext, { id, products }: ImportBatch): ImportProgress {
  return transact(ledger, () => {
    const open = openImport(ledger, id);
    if (open.result) throw refusal("conflict", "This import is already committed. Start another.");
    for (const [index, product] of products.entries()) {
      const { before, now } = stage(ledger, product, `$.products[${index}]`);
      open.products += before === 0 ? 1 : 0;
      open.variants += now - before;
    }
    if (open.variants > MAX_IMPORT_VARIANTS) {
      throw refusal(
        "request_too_large",
        `An import holds at most ${MAX_IMPORT_VARIANTS.toLocaleString("en")} variants. Split the file.`,
      );
    }
    writeMeta(ledger, "import", open);
    return open;
  });
}

export function commitImport(ledger: LedgerContext, id: string): ImportResult {
  return transact(ledger, () => {
    const open = openImport(ledger, id);
    if (open.result) return open.result;
    if (open.products === 0) throw refusal("conflict", "The import holds no products. Add some before committing it.");
    checkCurrency(ledger, open);
    const merged = applyImport(ledger, open);
    const result = { ...merged, warnings: [...merged.warnings, ...checkTax(ledger).warnings] };
    discardImport(ledger);
    writeMeta(ledger, "import", { ...open, result });
    return result;
  });
}
