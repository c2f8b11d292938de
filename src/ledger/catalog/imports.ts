import { refusal } from "../../../contracts/errors.ts";
import type {
  CountBatch,
  ImportBatch,
  ImportPreview,
  ImportProgress,
  ImportResult,
  ImportStart,
  ImportStatus,
  ProductChange,
} from "../../../contracts/merchant/imports.ts";
import type { Done } from "../../../contracts/merchant/operation.ts";
import { emptyTally } from "../../commerce/catalog/import-report.ts";
import { exponentOf } from "../../commerce/money.ts";
import { DAY } from "../../commerce/time.ts";
import type { LedgerContext } from "../context.ts";
import { newId } from "../ids.ts";
import { scalar, transact } from "../storage.ts";
import { getSettings, writeSettings } from "../store/settings.ts";
import { matchCounts } from "./count-matching.ts";
import { importResult, whenImportApplied } from "./import-apply.ts";
import { mergeOf, mergeSlice } from "./import-pass.ts";
import {
  type Cursor,
  discardImports,
  type ImportRecord,
  type ImportSource,
  openImport,
  saveImport,
} from "./import-records.ts";
import { checkRoom, stage } from "./import-staging.ts";
import { hasOwnProducts } from "./products.ts";
import { noteShopRead } from "./updates.ts";

const PREVIEWED_PRODUCTS = 100;
const PREVIEWED_FIELDS = 20;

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

function progressOf({ id, products, variants }: ImportRecord): ImportProgress {
  return { id, products, variants };
}

export function startImport(
  ledger: LedgerContext,
  start: ImportStart,
  from: ImportSource = "merchant",
): ImportProgress {
  checkCurrency(ledger, start);
  const now = Date.now();
  const stated = start.as_of === undefined ? now : Date.parse(start.as_of);
  if (Number.isNaN(stated)) throw refusal("invalid_request", "$.as_of must be a real time.", { path: "$.as_of" });
  const source = start.dry_run ? "dry_run" : from;
  const job: ImportRecord = {
    ...start,
    id: newId("imp"),
    number: (scalar(ledger, "SELECT max(number) AS value FROM imports") ?? 0) + 1,
    source,
    // A time in the future would outrank every count until then.
    at: Math.min(stated, now),
    expires_at: now + DAY,
    products: 0,
    variants: 0,
    tally: emptyTally(),
  };
  transact(ledger, () => {
    discardImports(ledger, "source = ?", source);
    saveImport(ledger, job);
  });
  return progressOf(job);
}

function uncommitted(ledger: LedgerContext, id: string): ImportRecord {
  const job = openImport(ledger, id);
  if (job.result || job.applying) throw refusal("conflict", "This import is already committed. Start another.");
  return job;
}

function addTo(
  ledger: LedgerContext,
  id: string,
  holds: "products" | "counts",
  add: (job: ImportRecord) => void,
): ImportProgress {
  return transact(ledger, () => {
    const job = { holds, ...uncommitted(ledger, id) };
    if (job.holds !== holds) throw refusal("conflict", `This import holds ${job.holds}. Start another for ${holds}.`);
    add(job);
    saveImport(ledger, job);
    return progressOf(job);
  });
}

export function addToImport(ledger: LedgerContext, { id, products }: ImportBatch): ImportProgress {
  return addTo(ledger, id, "products", (job) => {
    for (const [index, product] of products.entries()) stage(ledger, job, product, `$.products[${index}]`);
  });
}

export function addCountsToImport(ledger: LedgerContext, { id, counts }: CountBatch): ImportProgress {
  return addTo(ledger, id, "counts", (job) => {
    if (job.replace || job.currency !== getSettings(ledger).currency) {
      throw refusal(
        "conflict",
        "Stock counts cannot replace the catalog or change its currency. Leave out --replace and --currency.",
      );
    }
    const matched = Map.groupBy(matchCounts(ledger, counts, job.tally), ({ product_id }) => product_id);
    for (const [productId, variants] of matched) stage(ledger, job, { id: productId, variants }, "$");
  });
}

function checkFit(ledger: LedgerContext, job: ImportRecord): void {
  if (job.holds === "counts" && job.products === 0) {
    throw refusal("conflict", `No count matches a variant. Import the products first. ${job.tally.unmatched_notes[0]}`);
  }
  if (job.products === 0) throw refusal("conflict", "The import holds no products. Add some before committing it.");
  checkCurrency(ledger, job);
}

export async function previewImport(ledger: LedgerContext, id: string): Promise<ImportPreview> {
  const job = uncommitted(ledger, id);
  checkFit(ledger, job);
  await checkRoom(ledger, job);
  const { currency } = getSettings(ledger);
  const changes: ProductChange[] = [];
  const onChange = (change: ProductChange): void => {
    if (changes.length < PREVIEWED_PRODUCTS)
      changes.push({ ...change, fields: change.fields.slice(0, PREVIEWED_FIELDS) });
  };
  const merge = { ...mergeOf(job, currency, "nothing"), onChange };
  const cursor: Cursor = { staged: 0 };
  const slice = (): boolean => mergeSlice(ledger, uncommitted(ledger, id), merge, cursor);
  while (await whenImportApplied(ledger, slice)) await ledger.nextCommit();
  return { ...importResult(job, currency), changes };
}

/** The moment at which the import takes effect. */
function commit(ledger: LedgerContext, id: string): void {
  const job = openImport(ledger, id);
  if (job.result) return;
  checkFit(ledger, job);
  const settings = getSettings(ledger);
  transact(ledger, () => {
    if (job.currency !== settings.currency) writeSettings(ledger, { ...settings, currency: job.currency });
    if (job.source === "shop") noteShopRead(ledger, job.at);
    saveImport(ledger, { ...job, applying: { staged: 0, old_currency: settings.currency } });
  });
  ledger.importing = true;
  // Should the ledger be stopped, the alarm starts it again to finish.
  ledger.wakeBy(Date.now());
}

export async function commitImport(ledger: LedgerContext, id: string): Promise<ImportResult> {
  const job = openImport(ledger, id);
  if (job.dry_run) throw refusal("conflict", "This import is a dry run. Start one without `dry_run` to commit it.");
  if (!job.result && !job.applying) await checkRoom(ledger, job);
  for (;;) {
    const { result } = await whenImportApplied(ledger, () => {
      commit(ledger, id);
      return openImport(ledger, id);
    });
    if (result) return result;
  }
}

export function getImport(ledger: LedgerContext, id: string): ImportStatus {
  const job = openImport(ledger, id);
  const { added, changed, unchanged } = job.tally;
  const state = job.result ? "committed" : job.applying ? "applying" : "open";
  return { ...progressOf(job), state, applied: added + changed + unchanged, result: job.result };
}

export function deleteImport(ledger: LedgerContext, id: string): Done {
  discardImports(ledger, "number = ?", uncommitted(ledger, id).number);
  return { done: true };
}
