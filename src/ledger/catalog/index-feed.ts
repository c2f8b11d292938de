import { refusal } from "../../../contracts/errors.ts";
import type { IndexStatus } from "../../../contracts/merchant/imports.ts";
import { listedOf } from "../../commerce/catalog/listing.ts";
import { SECOND } from "../../commerce/time.ts";
import { logFault } from "../../log.ts";
import { type Entry, entryOf, writeEntries } from "../../search/entries.ts";
import { languageOf, searchLanguage } from "../../search/language/languages.ts";
import { indexEdition, LAYOUT, mergeWords, resetIndex } from "../../search/tables.ts";
import type { LedgerContext } from "../context.ts";
import { newSecret } from "../ids.ts";
import { readMeta, row, rows, run, scalar, writeMeta } from "../storage.ts";
import { getSettings } from "../store/settings.ts";
import { applyingImport } from "./import-records.ts";
import { type ProductRow, productOf } from "./rows.ts";

/** Small enough that checkouts get their turn between batches, and that a bound value fits D1's 2 MB. */
const BATCH_PRODUCTS = 50;
const BATCH_CHARACTERS = 250_000;
/** Keeps one round within the free plan's 50 subrequests. */
const BATCHES_A_ROUND = 20;
const BATCH_GAP = 3;
/** A merge rewrites all the words, so it waits until those of this many products have changed. */
const MERGE_AFTER = 200;
const RETRY_DELAY = 2 * SECOND;

type Queued = { sequence: number; product: number } & (ProductRow | Record<keyof ProductRow, null>);

function queueEverything(ledger: LedgerContext): void {
  run(ledger, "INSERT OR REPLACE INTO index_queue (product) SELECT number FROM products ORDER BY number");
}

/**
 * An index that is new, lost, or another ledger's is emptied and filled again. One of an older layout or another
 * language keeps its products, so that the catalog stays whole while their words are indexed again.
 */
async function checkIndex(ledger: LedgerContext): Promise<void> {
  const wanted = (): [name: string, language: string] => [
    readMeta<string>(ledger, "index_edition") ?? "",
    searchLanguage(getSettings(ledger)),
  ];
  const [name, language] = wanted();
  const found = await indexEdition(ledger.env.SEARCH);
  ledger.index.unmerged = found?.unmerged;
  if (found?.name !== name || found.layout !== LAYOUT || found.language !== language) {
    queueEverything(ledger);
    await resetIndex(ledger.env.SEARCH, name, language, {
      keepCatalog: found?.name === name && found.layout <= LAYOUT,
      noProducts: !row(ledger, "SELECT 1 FROM index_queue LIMIT 1"),
    });
  }
  ledger.index.checked = wanted().join() === [name, language].join();
}

/** Returns false when the queue was empty, or must wait for an import to be written out. */
async function feedBatch(ledger: LedgerContext): Promise<boolean> {
  if (applyingImport(ledger)) return false;
  const sql = "SELECT * FROM index_queue LEFT JOIN products ON number = product ORDER BY sequence LIMIT ?";
  const settings = getSettings(ledger);
  const numbers: number[] = [];
  const entries: Entry[] = [];
  let size = 0;
  let last = 0;
  for (const queued of rows<Queued>(ledger, sql, BATCH_PRODUCTS)) {
    const listing = queued.id === null ? undefined : listedOf(productOf(ledger, queued), settings.currency);
    const entry = listing && entryOf(queued.product, listing);
    size += entry?.data.length ?? 0;
    if (size > BATCH_CHARACTERS && entries.length > 0) break;
    if (entry) entries.push(entry);
    numbers.push(queued.product);
    last = queued.sequence;
  }
  if (numbers.length === 0) return false;
  const isLast = !row(ledger, "SELECT 1 FROM index_queue WHERE sequence > ? LIMIT 1", last);
  const language = languageOf(searchLanguage(settings));
  ledger.index.unmerged = await writeEntries(ledger.env.SEARCH, numbers, entries, language, isLast);
  // A product that changed meanwhile has a later place in the queue, and so stays.
  run(ledger, "DELETE FROM index_queue WHERE sequence <= ?", last);
  return true;
}

export function needsMerging(ledger: LedgerContext): boolean {
  return (ledger.index.unmerged ?? 0) >= MERGE_AFTER;
}

/** Returns false when there was nothing to merge. */
async function mergeBatch(ledger: LedgerContext): Promise<boolean> {
  if (!needsMerging(ledger) || applyingImport(ledger)) return false;
  if (!(await mergeWords(ledger.env.SEARCH))) ledger.index.unmerged = 0;
  return true;
}

async function feedRound(ledger: LedgerContext): Promise<void> {
  try {
    for (let batch = 0; batch < BATCHES_A_ROUND; batch++) {
      if (!ledger.index.checked) await checkIndex(ledger);
      if (ledger.index.checked && !(await feedBatch(ledger)) && !(await mergeBatch(ledger))) return;
      // A local D1 answers on this thread, so without a timer nothing else would run between batches.
      await scheduler.wait(BATCH_GAP);
    }
    ledger.wakeBy(Date.now());
  } catch (error) {
    logFault("index_failed", error);
    ledger.index.checked = false;
    ledger.index.retryAt = Date.now() + RETRY_DELAY;
    ledger.wakeBy(ledger.index.retryAt);
    throw refusal("unavailable", "The search index is not answering. The ledger keeps its changes and tries again.", {
      retry_after: 2,
    });
  } finally {
    ledger.index.feeding = undefined;
  }
}

/** One round at a time, so that an older copy of a product never overwrites a newer one. */
function feedIndex(ledger: LedgerContext): Promise<void> {
  ledger.index.feeding ??= feedRound(ledger);
  return ledger.index.feeding;
}

/** For callers whose own change is safe either way. A failed round is logged, and the alarm repeats it. */
export async function tryToFeedIndex(ledger: LedgerContext): Promise<void> {
  await Promise.allSettled([feedIndex(ledger)]);
}

function indexStatus(ledger: LedgerContext): IndexStatus {
  return { pending: scalar(ledger, "SELECT count(*) AS value FROM index_queue") ?? 0 };
}

export async function syncIndex(ledger: LedgerContext): Promise<IndexStatus> {
  ledger.index.checked = false;
  await feedIndex(ledger);
  return indexStatus(ledger);
}

export function rebuildIndex(ledger: LedgerContext): IndexStatus {
  writeMeta(ledger, "index_edition", newSecret());
  queueEverything(ledger);
  ledger.index.checked = false;
  ledger.wakeBy(Date.now());
  return indexStatus(ledger);
}
