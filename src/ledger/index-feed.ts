import { refusal } from "../../contracts/errors.ts";
import type { IndexStatus } from "../../contracts/merchant/imports.ts";
import { listingOf } from "../commerce/listing.ts";
import { logFault } from "../log.ts";
import { type Entry, entryOf, writeEntries } from "../search/entries.ts";
import { indexEdition, resetIndex } from "../search/tables.ts";
import { type Books, figure, readMeta, rows, run, SECOND, writeMeta } from "./books.ts";
import { type ProductRow, productOf } from "./catalog-rows.ts";
import { newSecret } from "./ids.ts";
import { getSettings } from "./store.ts";

/** Small enough that checkouts get their turn between batches, and that a bound value fits D1's 2 MB. */
const BATCH_PRODUCTS = 100;
const BATCH_CHARACTERS = 250_000;
/** Keeps one round within the free plan's 50 subrequests. */
const BATCHES_A_ROUND = 20;
const RETRY_DELAY = 2 * SECOND;

type Queued = { sequence: number; product: number } & (ProductRow | Record<keyof ProductRow, null>);

export function queueEverything(books: Books): void {
  run(books, "INSERT OR REPLACE INTO index_queue (product) SELECT number FROM products ORDER BY number");
}

/** An index that is new, lost, or another ledger's is emptied and filled again. */
async function checkIndex(books: Books): Promise<void> {
  const edition = readMeta<string>(books, "index_edition") ?? "";
  if ((await indexEdition(books.env.SEARCH)) !== edition) {
    queueEverything(books);
    await resetIndex(books.env.SEARCH, edition);
  }
  books.index.checked = edition === readMeta(books, "index_edition");
}

/** Returns false when the queue was empty. */
async function feedBatch(books: Books): Promise<boolean> {
  const sql = "SELECT * FROM index_queue LEFT JOIN products ON number = product ORDER BY sequence LIMIT ?";
  const { currency } = getSettings(books);
  const numbers: number[] = [];
  const entries: Entry[] = [];
  let size = 0;
  let last = 0;
  for (const queued of rows<Queued>(books, sql, BATCH_PRODUCTS)) {
    const listing = queued.id === null ? undefined : listingOf(productOf(books, queued), currency);
    const entry = listing && entryOf(queued.product, listing);
    size += entry?.data.length ?? 0;
    if (size > BATCH_CHARACTERS && entries.length > 0) break;
    if (entry) entries.push(entry);
    numbers.push(queued.product);
    last = queued.sequence;
  }
  if (numbers.length === 0) return false;
  await writeEntries(books.env.SEARCH, numbers, entries);
  // A product that changed meanwhile has a later place in the queue, and so stays.
  run(books, "DELETE FROM index_queue WHERE sequence <= ?", last);
  return true;
}

async function feedRound(books: Books): Promise<void> {
  try {
    for (let batch = 0; batch < BATCHES_A_ROUND; batch++) {
      if (!books.index.checked) await checkIndex(books);
      if (!(await feedBatch(books))) return;
    }
    books.wakeBy(Date.now());
  } catch (error) {
    logFault("index_failed", error);
    books.index.checked = false;
    books.index.retryAt = Date.now() + RETRY_DELAY;
    books.wakeBy(books.index.retryAt);
    throw refusal("unavailable", "The search index is not answering. The ledger keeps its changes and tries again.", {
      retry_after: 2,
    });
  } finally {
    books.index.feeding = undefined;
  }
}

/** One round at a time, so that an older copy of a product never overwrites a newer one. */
function feedIndex(books: Books): Promise<void> {
  books.index.feeding ??= feedRound(books);
  return books.index.feeding;
}

/** For callers whose own change is safe either way. A failed round is logged, and the alarm repeats it. */
export async function tryToFeedIndex(books: Books): Promise<void> {
  await Promise.allSettled([feedIndex(books)]);
}

function indexStatus(books: Books): IndexStatus {
  return { pending: figure(books, "SELECT count(*) AS value FROM index_queue") ?? 0 };
}

export async function syncIndex(books: Books): Promise<IndexStatus> {
  books.index.checked = false;
  await feedIndex(books);
  return indexStatus(books);
}

export function rebuildIndex(books: Books): IndexStatus {
  writeMeta(books, "index_edition", newSecret());
  queueEverything(books);
  books.index.checked = false;
  books.wakeBy(Date.now());
  return indexStatus(books);
}
