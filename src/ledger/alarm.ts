import { logFault } from "../log.ts";
import { discardRestore, discardSnapshot } from "./backups.ts";
import { currentBasket, deleteBasket, readBasket, scheduleBasket } from "./baskets.ts";
import { type Books, figure, readMeta, row, rows, SECOND, transact } from "./books.ts";
import { dispatchAll } from "./dispatch.ts";
import { forgetHistory } from "./history.ts";
import { discardImport } from "./imports.ts";
import { tryToFeedIndex } from "./index-feed.ts";
import { askProcessor, nextInquiry } from "./payments.ts";
import { sweepReplies } from "./replies.ts";

const BASKETS_A_RING = 1000;
/** Keeps one ring within the free plan's 50 subrequests. */
const INQUIRIES_A_RING = 16;

/** Each chore does what is due, and returns the times at which more will be. */
type Chore = (books: Books) => (number | undefined)[];

const tendBaskets: Chore = (books) => {
  const inquiries: string[] = [];
  const due = rows<{ id: string }>(
    books,
    "SELECT id FROM baskets WHERE due_at <= ? ORDER BY due_at LIMIT ?",
    Date.now(),
    BASKETS_A_RING,
  );
  transact(books, () => {
    for (const { id } of due) {
      const basket = readBasket(books, id);
      if (basket?.payment) {
        if (inquiries.length === INQUIRIES_A_RING) continue;
        scheduleBasket(books, id, nextInquiry(basket.payment));
        if (!books.payments.has(id)) inquiries.push(id);
      } else if (basket?.phase === "open") {
        currentBasket(books, id);
      } else if (basket?.phase === "completed") {
        forgetHistory(books, id);
        scheduleBasket(books, id, null);
      } else {
        deleteBasket(books, id);
      }
    }
  });
  for (const id of inquiries) {
    askProcessor(books, id, "lookUp").catch((error: unknown) =>
      logFault("recovery_failed", error, { checkout_id: id }),
    );
  }
  if (due.length === BASKETS_A_RING && inquiries.length === 0) books.wakeBy(Date.now());
  return [figure(books, "SELECT min(due_at) AS value FROM baskets WHERE due_at IS NOT NULL")];
};

const tendIndex: Chore = (books) => {
  const behind = !books.index.checked || row(books, "SELECT 1 FROM index_queue LIMIT 1");
  if (!behind) return [];
  if (books.index.retryAt <= Date.now()) void tryToFeedIndex(books);
  return [books.index.retryAt];
};

const clearScratch: Chore = (books) =>
  Object.entries({ import: discardImport, snapshot: discardSnapshot, restore: discardRestore }).map(
    ([job, discard]) => {
      const expiresAt = readMeta<{ expires_at: number }>(books, job)?.expires_at;
      if (expiresAt === undefined || expiresAt > Date.now()) return expiresAt;
      transact(books, () => discard(books));
      return undefined;
    },
  );

const CHORES: Chore[] = [tendBaskets, dispatchAll, tendIndex, sweepReplies, clearScratch];

/** Nothing here waits for the network: the next ring cannot start until this one ends. */
export function ringAlarm(books: Books): void {
  const soonest = Date.now() + SECOND;
  for (const chore of CHORES) {
    try {
      for (const time of chore(books)) if (time !== undefined) books.wakeBy(Math.max(time, soonest));
    } catch (error) {
      logFault("chore_failed", error);
      books.wakeBy(soonest + 10 * SECOND);
    }
  }
}
