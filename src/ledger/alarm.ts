import { SECOND } from "../commerce/time.ts";
import { logFault } from "../log.ts";
import { discardRestore } from "./backup/restores.ts";
import { discardSnapshot } from "./backup/snapshots.ts";
import { askProcessor, nextInquiry } from "./baskets/payments.ts";
import { currentBasket, deleteBasket, readBasket, scheduleBasket } from "./baskets/records.ts";
import { tendImports } from "./catalog/import-apply.ts";
import { needsMerging, tryToFeedIndex } from "./catalog/index-feed.ts";
import type { LedgerContext } from "./context.ts";
import { keepFeedCurrent } from "./feeds/schedule.ts";
import { forgetHistory } from "./history.ts";
import { sweepExpired } from "./idempotency.ts";
import { sweepIdentity } from "./identity/tokens.ts";
import { tendInsights } from "./insights/counts.ts";
import { dispatchAll } from "./outbox/dispatch.ts";
import { keepInStep } from "./shop/sync.ts";
import { readMeta, row, rows, scalar, transact } from "./storage.ts";
import { sweepBudgets } from "./store/budgets.ts";
import { keepConfigCopied } from "./store/config-feed.ts";

const BASKETS_PER_ALARM = 1000;
/** Keeps one run of the alarm within the free plan's 50 subrequests. */
const INQUIRIES_PER_ALARM = 16;

/** Each task does what is due, and returns the times at which more will be. */
type AlarmTask = (ledger: LedgerContext) => (number | undefined)[];

const sweepBaskets: AlarmTask = (ledger) => {
  const inquiries: string[] = [];
  const due = rows<{ id: string }>(
    ledger,
    `SELECT id FROM baskets WHERE due_at <= ? ORDER BY due_at LIMIT ${BASKETS_PER_ALARM}`,
    Date.now(),
  );
  transact(ledger, () => {
    for (const { id } of due) {
      const basket = readBasket(ledger, id);
      if (basket?.payment) {
        if (inquiries.length === INQUIRIES_PER_ALARM) continue;
        scheduleBasket(ledger, id, nextInquiry(basket.payment));
        if (!ledger.payments.has(id)) inquiries.push(id);
      } else if (basket?.phase === "open") {
        currentBasket(ledger, id);
      } else if (basket?.phase === "completed") {
        forgetHistory(ledger, id);
        scheduleBasket(ledger, id, null);
      } else {
        deleteBasket(ledger, id);
      }
    }
  });
  for (const id of inquiries) {
    askProcessor(ledger, id, "lookUp").catch((error: unknown) =>
      logFault("recovery_failed", error, { checkout_id: id }),
    );
  }
  if (due.length === BASKETS_PER_ALARM && inquiries.length === 0) ledger.wakeBy(Date.now());
  return [scalar(ledger, "SELECT min(due_at) AS value FROM baskets WHERE due_at IS NOT NULL")];
};

const catchUpIndex: AlarmTask = (ledger) => {
  const behind = !ledger.index.checked || needsMerging(ledger) || row(ledger, "SELECT 1 FROM index_queue LIMIT 1");
  if (!behind) return [];
  if (ledger.index.retryAt <= Date.now()) void tryToFeedIndex(ledger);
  return [ledger.index.retryAt];
};

const clearScratch: AlarmTask = (ledger) =>
  Object.entries({ snapshot: discardSnapshot, restore: discardRestore }).map(([job, discard]) => {
    const expiresAt = readMeta<{ expires_at: number }>(ledger, job)?.expires_at;
    if (expiresAt === undefined || expiresAt > Date.now()) return expiresAt;
    transact(ledger, () => discard(ledger));
    return undefined;
  });

const TASKS: AlarmTask[] = [
  sweepBaskets,
  dispatchAll,
  tendImports,
  keepInStep,
  catchUpIndex,
  keepConfigCopied,
  sweepExpired,
  sweepBudgets,
  sweepIdentity,
  keepFeedCurrent,
  tendInsights,
  clearScratch,
];

/** Nothing here waits for the network: the alarm cannot run again until this run ends. */
export function runAlarm(ledger: LedgerContext): void {
  const soonest = Date.now() + SECOND;
  for (const task of TASKS) {
    try {
      for (const time of task(ledger)) if (time !== undefined) ledger.wakeBy(Math.max(time, soonest));
    } catch (error) {
      logFault("chore_failed", error);
      ledger.wakeBy(soonest + 10 * SECOND);
    }
  }
}
