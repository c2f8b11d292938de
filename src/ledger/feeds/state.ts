import type { FeedContents, FeedFetch, FeedSettings } from "../../../contracts/merchant/feeds/source.ts";
import type { LedgerContext } from "../context.ts";
import { readMeta, writeMeta } from "../storage.ts";

/** What tells whether a feed has changed. */
export interface Validators {
  etag?: string | undefined;
  last_modified?: string | undefined;
  /** SHA-256 of the unpacked bytes, for a server that sends neither of the others or changes them idly. */
  digest: string;
}

/** What the next feed is compared with, to see whether it is whole. */
export interface Extent {
  /** Variants on sale or, in a file of stock alone, counts. */
  variants: number;
  /** Whether a table's last row ends in a line break. XML and workbooks show for themselves that they are whole. */
  ends_line?: boolean | undefined;
}

export interface FeedState {
  /** Where the merchant reached the store, which decides whether the feed may be on loopback. */
  origin: string;
  /** Absent during a fetch, unless another has been asked for. */
  due_at?: number | undefined;
  force?: boolean | undefined;
  /** Fetches in a row that did not reach the feed. */
  misses: number;
  /** Those of the last feed imported. Absent if even the same bytes must be read again. */
  validators?: Validators | undefined;
  extent?: Extent | undefined;
  /** The extent of a feed that waits to be accepted. */
  held?: Extent | undefined;
  last_fetch?: FeedFetch | undefined;
  last_import?: FeedFetch | undefined;
}

export interface Download extends Validators {
  size: number;
}

/** A feed that has been read into an open import. */
export interface Staged {
  import_id: string;
  contents: FeedContents;
  extent: Extent;
  /** Some sale has dates, so the same file may mean other prices later. */
  dated: boolean;
}

/** A fetch under way. After a restart it goes on from the last step recorded here. No backup holds it. */
export interface FeedRun {
  id: string;
  started_at: number;
  starts: number;
  force: boolean;
  download?: Download;
  import_id?: string | undefined;
  /** Set once the import is staged whole and has passed every check. */
  checked?: Staged;
}

/** One run, as its steps see it. */
export interface FeedJob {
  ledger: LedgerContext;
  feed: FeedSettings;
  run: FeedRun;
  /** Aborted when the settings change under the run. */
  signal: AbortSignal;
  /** Lets the ledger's other calls through. Throws if the run has been called off. */
  pause(): Promise<void>;
}

/** Ends a fetch with the catalog as it was. The message is for the merchant. */
export class FeedError extends Error {
  readonly result: "unreachable" | "refused";

  constructor(result: FeedError["result"], message: string) {
    super(message);
    this.result = result;
  }
}

export function feedState(ledger: LedgerContext): FeedState | undefined {
  return readMeta<FeedState>(ledger, "feed_source");
}

export function writeFeedState(ledger: LedgerContext, state: FeedState | undefined): void {
  writeMeta(ledger, "feed_source", state);
}

export function feedRun(ledger: LedgerContext): FeedRun | undefined {
  return readMeta<FeedRun>(ledger, "feed_run");
}

export function writeFeedRun(ledger: LedgerContext, run: FeedRun | undefined): void {
  writeMeta(ledger, "feed_run", run);
}

/** Records a step of a run that has not been called off. */
export async function recordStep(job: FeedJob, step: Partial<FeedRun>): Promise<void> {
  await job.pause();
  writeFeedRun(job.ledger, Object.assign(job.run, step));
}
