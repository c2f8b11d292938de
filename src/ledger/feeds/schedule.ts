import { isRefusal } from "../../../contracts/errors.ts";
import { DEFAULT_FEED_MINUTES, type FeedFetch, type FeedSettings } from "../../../contracts/merchant/feeds/source.ts";
import { HOUR, MINUTE } from "../../commerce/time.ts";
import { log, logFault } from "../../log.ts";
import { deleteImport } from "../catalog/imports.ts";
import type { LedgerContext } from "../context.ts";
import { newId } from "../ids.ts";
import { clearAlert, raiseAlert } from "../outbox/alerts.ts";
import { row, transact } from "../storage.ts";
import { getSettings } from "../store/settings.ts";
import { deleteScratchFiles } from "./scratch-files.ts";
import {
  type FeedJob,
  type FeedRun,
  type FeedState,
  feedRun,
  feedState,
  writeFeedRun,
  writeFeedState,
} from "./state.ts";
import type { Outcome } from "./steps.ts";

/** Cloudflare allows 30 seconds of CPU from one alarm or call to the next. This many slices take a few. */
const SLICES_AN_ALARM = 300;
/** A feed that brings the ledger down must not do so without end. */
const MAX_STARTS = 4;
const FIRST_RETRY = 2 * MINUTE;

interface Runner {
  calledOff: AbortController;
  slices: number;
  /** Pauses that wait for the next alarm. */
  waiting: (() => void)[];
}

const runners = new WeakMap<LedgerContext, Runner>();

export function intervalOf({ every_minutes = DEFAULT_FEED_MINUTES }: FeedSettings): number {
  return every_minutes * MINUTE;
}

/** Ends the fetch under way, if any. An import that is already being committed goes on to its end. */
export function callOffRun(ledger: LedgerContext): void {
  const run = feedRun(ledger);
  writeFeedRun(ledger, undefined);
  runners.get(ledger)?.calledOff.abort();
  if (run) dropStaged(ledger, run);
}

/** The ledger refuses to delete an import that has been committed, which is as it should be. */
function dropStaged(ledger: LedgerContext, { import_id }: FeedRun): void {
  try {
    if (import_id) deleteImport(ledger, import_id);
  } catch (error) {
    if (!isRefusal(error)) throw error;
  }
}

function recordOutcome({ ledger, feed, run }: FeedJob, { fetch, learnt }: Outcome): void {
  const state = feedState(ledger);
  if (!state || feedRun(ledger)?.id !== run.id) return;
  const now = Date.now();
  const times = { started_at: new Date(run.started_at).toISOString(), ended_at: new Date(now).toISOString() };
  const last_fetch: FeedFetch = { ...times, ...fetch };
  const misses = fetch.result === "unreachable" ? state.misses + 1 : 0;
  const wait = Math.min(intervalOf(feed), misses > 0 ? FIRST_RETRY * 2 ** (misses - 1) : Number.POSITIVE_INFINITY);
  dropStaged(ledger, run);
  transact(ledger, () => {
    writeFeedRun(ledger, undefined);
    writeFeedState(ledger, {
      ...state,
      held: undefined,
      ...learnt,
      misses,
      due_at: state.due_at ?? now + wait,
      last_fetch,
      last_import: fetch.result === "imported" ? last_fetch : state.last_import,
    });
    if (fetch.problem === undefined) return clearAlert(ledger, "feed", "source");
    const message = `The feed from ${new URL(feed.url).host} was not imported, so prices and stock may be out of date. ${fetch.problem}`;
    raiseAlert(ledger, "feed", "source", { message });
  });
  log("feed_fetched", { result: fetch.result, variants: fetch.contents?.variants, ms: now - run.started_at });
}

function jobFor(ledger: LedgerContext, runner: Runner, feed: FeedSettings, state: FeedState): FeedJob {
  const left = feedRun(ledger);
  // What a store that was stopped for long had downloaded is out of date.
  const begun = left && left.started_at > Date.now() - HOUR ? left : undefined;
  const run = begun ?? { id: newId("feed"), started_at: Date.now(), starts: 0, force: state.force ?? false };
  run.starts += 1;
  transact(ledger, () => {
    writeFeedRun(ledger, run);
    if (!begun) writeFeedState(ledger, { ...state, due_at: undefined, force: undefined });
  });
  async function pause(): Promise<void> {
    if (++runner.slices > SLICES_AN_ALARM) {
      ledger.wakeBy(Date.now());
      await new Promise<void>((resume) => runner.waiting.push(resume));
    }
    await ledger.nextCommit();
    // A restore ends a run too, by replacing all that the ledger holds.
    if (feedRun(ledger)?.id !== run.id) throw new Error("The fetch was called off.");
  }
  return { ledger, feed, run, signal: runner.calledOff.signal, pause };
}

async function outcomeOf(job: FeedJob, state: FeedState): Promise<Outcome> {
  const refused = (problem: string): Outcome => ({ fetch: { result: "refused", problem } });
  if (job.run.starts > MAX_STARTS && !job.run.checked)
    return refused(
      `The store restarted ${MAX_STARTS} times while reading it. If it is very large, use \`tillhouse import\`.`,
    );
  try {
    // The start must be counted on disk before the work that may end in a crash.
    await job.ledger.storage.sync();
    // Loaded on first use, which keeps the readers out of the Worker's start-up.
    return await (await import("./steps.ts")).fetchAndImport(job, state);
  } catch (error) {
    if (feedRun(job.ledger)?.id === job.run.id) logFault("feed_failed", error);
    return refused("The store hit a fault of its own while reading it. Its log has the event `feed_failed`.");
  }
}

function startRunner(ledger: LedgerContext, task: (runner: Runner) => Promise<void>): void {
  const runner: Runner = { calledOff: new AbortController(), slices: 0, waiting: [] };
  runners.set(ledger, runner);
  task(runner)
    .then(() => deleteScratchFiles(ledger))
    .then(() => ledger.wakeBy(Date.now()))
    .catch((error: unknown) => logFault("feed_failed", error))
    .finally(() => runners.delete(ledger));
}

/** The alarm's task. During a fetch it rings every second, which renews the CPU allowance and outlasts a restart. */
export function keepFeedCurrent(ledger: LedgerContext): (number | undefined)[] {
  const now = Date.now();
  const working = runners.get(ledger);
  if (working) {
    working.slices = 0;
    for (const resume of working.waiting.splice(0)) resume();
    return [now];
  }
  const { feed } = getSettings(ledger);
  const state = feed && feedState(ledger);
  if (feed && state && (feedRun(ledger) || (state.due_at ?? 0) <= now)) {
    startRunner(ledger, async (runner) => {
      const job = jobFor(ledger, runner, feed, state);
      recordOutcome(job, await outcomeOf(job, state));
    });
    return [now];
  }
  // A restart may have come between the end of a run and the deletion of its files.
  if (row(ledger, "SELECT 1 FROM feed_chunks LIMIT 1")) startRunner(ledger, async () => {});
  return [state?.due_at];
}
