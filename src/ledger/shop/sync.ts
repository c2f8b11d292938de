import { MINUTE, SECOND } from "../../commerce/time.ts";
import { logFault } from "../../log.ts";
import { type Connector, isFailure, type ShopFailure, type ShopResult } from "../../shops/connector.ts";
import type { ShopLink } from "../../shops/link.ts";
import type { LedgerContext } from "../context.ts";
import { clearAlert, raiseAlert } from "../outbox/alerts.ts";
import { withConnection } from "../outbox/connections.ts";
import { row, rows, run, scalar, transact } from "../storage.ts";
import { getSettings } from "../store/settings.ts";
import { applyPage } from "./catalog-pages.ts";
import { standingClash } from "./facts.ts";
import { healthOf, isWell, retryWaiting, withShop } from "./health.ts";
import { readNews } from "./order-delivery.ts";
import { linkOf, NOTICES_GATHER_MS, type NoticeKind, queueNotices, readShopOrder, SHOP } from "./records.ts";
import { advanceSweep, amendSync, startSweep, syncStateOf } from "./sweep.ts";

const DEFAULT_SWEEP_MINUTES = 15;
const FIRST_RETRY = 2 * SECOND;
/** How many rounds may fail before the merchant is alerted to what may pass by itself. They take about a minute. */
const QUIET_FAILURES = 5;
const BATCH: Record<NoticeKind, number> = { product: 20, order: 1 };
const DONE = { done: true } as const;

type Notice = { number: number; reference: string };

/** One round at a time, so the shop's answers are applied in the order in which they were read. */
const rounds = new WeakMap<LedgerContext, Promise<void>>();

function sweepInterval(ledger: LedgerContext): number {
  return (getSettings(ledger).shop?.sweep_minutes ?? DEFAULT_SWEEP_MINUTES) * MINUTE;
}

/** A shop that has just failed is looked at again soon, so that what waits leaves as soon as it is back. */
export function nextSweepAt(ledger: LedgerContext): number {
  const { running, asked, last, retry_at = 0 } = syncStateOf(ledger);
  const interval = isWell(healthOf(ledger)) ? sweepInterval(ledger) : MINUTE;
  return Math.max(retry_at, running || asked || !last?.finished_at ? 0 : last.finished_at + interval);
}

function nextRoundAt(ledger: LedgerContext): number {
  const noticed = row(ledger, "SELECT 1 FROM shop_notices LIMIT 1");
  return noticed ? (syncStateOf(ledger).retry_at ?? 0) : nextSweepAt(ledger);
}

async function readProducts(
  ledger: LedgerContext,
  { catalog }: Connector,
  link: ShopLink,
  references: string[],
): ShopResult<{ done: true }> {
  // Until a check passes again, the shop's prices may be in another currency.
  if (healthOf(ledger).state === "refused" || standingClash(ledger)) return DONE;
  const readAt = Date.now();
  const page = await catalog?.read(references);
  if (page && isFailure(page)) return page;
  if (page && linkOf(ledger)?.id === link.id) transact(ledger, () => applyPage(ledger, page, readAt));
  return DONE;
}

async function readOrder(ledger: LedgerContext, { orders }: Connector, reference: string): ShopResult<{ done: true }> {
  const sent = readShopOrder(ledger, "reference", reference);
  if (!sent || !orders) return DONE;
  const read = await readNews(ledger, orders, sent);
  if (!isFailure(read) || read.failure !== "refused") return read;
  const message = `The shop's order ${reference} cannot be read, so its shipments and refunds do not reach the buyer. ${read.message}`;
  transact(ledger, () => raiseAlert(ledger, "shop_news", sent.order_id, { message, order_id: sent.order_id }));
  return DONE;
}

async function readNotices(ledger: LedgerContext, kind: NoticeKind): Promise<ShopFailure | undefined> {
  const sql = `SELECT number, reference FROM shop_notices WHERE kind = +? ORDER BY number LIMIT ${BATCH[kind]}`;
  const notices = rows<Notice>(ledger, sql, kind);
  const references = notices.map(({ reference }) => reference);
  const [first] = references;
  if (first === undefined) return undefined;
  const result = await withShop(ledger, (connector, link) =>
    kind === "order" ? readOrder(ledger, connector, first) : readProducts(ledger, connector, link, references),
  );
  // What fails goes to the back, so that it holds up nothing else.
  if (isFailure(result)) queueNotices(ledger, kind, references);
  else run(ledger, "DELETE FROM shop_notices WHERE kind = ? AND number <= ?", kind, notices.at(-1)?.number ?? 0);
  return isFailure(result) ? result : undefined;
}

async function sweepOn(ledger: LedgerContext): Promise<ShopFailure | undefined> {
  if (!linkOf(ledger) || nextSweepAt(ledger) > Date.now()) return undefined;
  const sweep = syncStateOf(ledger).running ?? startSweep(ledger);
  const proof = sweep.phase === "check" || !isWell(healthOf(ledger));
  const result = await withShop(ledger, (connector, link) => advanceSweep(ledger, connector, link, sweep), { proof });
  if (isFailure(result)) return result;
  if (sweep.phase === "check") retryWaiting(ledger);
  return undefined;
}

function recordRound(ledger: LedgerContext, failure: ShopFailure | undefined): void {
  const before = syncStateOf(ledger).failures;
  if (!failure) {
    if (before > 0) amendSync(ledger, { failures: 0, retry_at: undefined });
    if (isWell(healthOf(ledger))) clearAlert(ledger, "shop_connection", SHOP);
    return;
  }
  const wait = Math.min(FIRST_RETRY * 2 ** before, sweepInterval(ledger), 5 * MINUTE);
  amendSync(ledger, { failures: before + 1, retry_at: Date.now() + wait });
  if (before >= QUIET_FAILURES || !["slow", "down"].includes(failure.failure))
    raiseAlert(ledger, "shop_connection", SHOP, {
      message: `The store is out of step with the shop. ${failure.message}`,
    });
}

/** A little of each kind of work, which keeps a run of the alarm short and lets no kind starve another. */
async function round(ledger: LedgerContext): Promise<void> {
  const id = linkOf(ledger)?.id;
  const steps = [() => sweepOn(ledger), () => readNotices(ledger, "order"), () => readNotices(ledger, "product")];
  let failure: ShopFailure | undefined;
  for (const step of steps) {
    const failed = await withConnection(ledger, "merchant", step);
    failure ??= failed;
  }
  if (linkOf(ledger)?.id === id) transact(ledger, () => recordRound(ledger, failure));
}

/** A few products are left to gather, since one request reads many. */
function pauseAfterRound(ledger: LedgerContext): number {
  const sql = "SELECT count(*) AS value FROM (SELECT 1 FROM shop_notices WHERE kind = ? LIMIT +?)";
  const hasBatch = Object.entries(BATCH).some(([kind, size]) => scalar(ledger, sql, kind, size) === size);
  return hasBatch || nextSweepAt(ledger) <= Date.now() ? 0 : NOTICES_GATHER_MS;
}

function startRound(ledger: LedgerContext): Promise<void> {
  const running =
    rounds.get(ledger) ??
    round(ledger)
      .then(() => ledger.wakeBy(Date.now() + pauseAfterRound(ledger)))
      .catch((error: unknown) => logFault("shop_sync_failed", error))
      .finally(() => rounds.delete(ledger));
  rounds.set(ledger, running);
  return running;
}

/** The alarm's task. */
export function keepInStep(ledger: LedgerContext): (number | undefined)[] {
  if (!linkOf(ledger)) return [];
  const due = nextRoundAt(ledger);
  if (due > Date.now()) return [due];
  void startRound(ledger);
  // Should the ledger restart under the round, the alarm takes over.
  return [Date.now() + 10 * SECOND];
}

/** Asks for a sweep, and waits until nothing is left to read, the shop has failed, or the time is up. */
export async function syncNow(ledger: LedgerContext, full: boolean, patienceMs: number): Promise<void> {
  const { asked } = syncStateOf(ledger);
  amendSync(ledger, { asked: full || asked === "full" ? "full" : "changes", retry_at: undefined });
  ledger.wakeBy(Date.now());
  for (const until = Date.now() + patienceMs; Date.now() < until; ) {
    await scheduler.wait(50);
    if (!linkOf(ledger) || (!rounds.has(ledger) && nextRoundAt(ledger) > Date.now())) return;
  }
}
