import { isRefusal } from "../../../contracts/errors.ts";
import { DEFAULT_FEED_SHRINK_PERCENT, type FeedFetch } from "../../../contracts/merchant/feeds/source.ts";
import { ImportError } from "../../catalog-formats/format.ts";
import { importApplied } from "../catalog/import-apply.ts";
import { commitImport } from "../catalog/imports.ts";
import { scalar } from "../storage.ts";
import { getSettings } from "../store/settings.ts";
import { withoutSecrets } from "./address.ts";
import { downloadFeed } from "./download.ts";
import { deleteScratchFiles } from "./scratch-files.ts";
import { stageFeed } from "./staging.ts";
import { type Extent, FeedError, type FeedJob, type FeedState, feedState, recordStep } from "./state.ts";

const MAX_MESSAGE = 2000;
const ACCEPT = "If it is whole, run `tillhouse feeds fetch --accept-smaller`.";

export interface Outcome {
  fetch: Omit<FeedFetch, "started_at" | "ended_at">;
  learnt?: Pick<FeedState, "validators" | "extent" | "held">;
}

/** A first feed that is to replace the catalog is measured against the catalog. */
function expectedExtent({ ledger, feed }: FeedJob): Extent {
  const sql = `SELECT count(*) AS value FROM variants JOIN products ON number = product
    WHERE NOT demo AND NOT products.hidden AND NOT variants.hidden`;
  return feedState(ledger)?.extent ?? { variants: feed.replace === false ? 0 : (scalar(ledger, sql) ?? 0) };
}

function doubtAbout(found: Extent, expected: Extent, percent: number): string | undefined {
  if (100 * found.variants < (100 - percent) * expected.variants) {
    const [now, before] = [found, expected].map(({ variants }) => variants.toLocaleString("en"));
    return `Its variants on sale number ${now}, down from ${before}. ${ACCEPT}`;
  }
  // A table cut short in its last cell still parses, and 19.99 may have become 1.
  if (expected.ends_line && found.ends_line === false)
    return `Its last row does not end in a line break, as it did before, so it may be cut short. ${ACCEPT}`;
  return undefined;
}

/** The readers' advice names the command's flags, which here are settings. */
function forMerchant(message: string, { feed }: FeedJob): string {
  return withoutSecrets(message, feed.url)
    .replace(/--(currency|decimal|encoding|format|map|sheet|stock)\b/g, "`feed.$1`")
    .replace(/\b(P|p)ass(?= `feed\.)/g, (_, letter: string) => (letter === "P" ? "Set" : "set"))
    .slice(0, MAX_MESSAGE);
}

async function takeSteps(job: FeedJob, state: FeedState): Promise<Outcome> {
  const { ledger, feed, run } = job;
  const known = run.force ? undefined : state.validators;
  await deleteScratchFiles(ledger, run.download && "download");
  const download = run.download ?? (await downloadFeed(job, getSettings(ledger).public_url ?? state.origin, known));
  if (!download) return { fetch: { result: "unchanged" } };
  const { size: _, ...validators } = download;
  if (download.digest === known?.digest) return { fetch: { result: "unchanged" }, learnt: { validators } };
  await recordStep(job, { download });

  let { checked } = run;
  if (!checked) {
    await importApplied(ledger);
    checked = await stageFeed(job, download);
    const { contents, extent } = checked;
    contents.notes = contents.notes.map((note) => forMerchant(note, job));
    await importApplied(ledger);
    if (extent.variants === 0) {
      const problem = "Nothing in it is on sale: every product is hidden, or has no price.";
      return { fetch: { result: "refused", problem, contents } };
    }
    const problem = doubtAbout(extent, expectedExtent(job), feed.max_shrink_percent ?? DEFAULT_FEED_SHRINK_PERCENT);
    if (problem) return { fetch: { result: "held", problem, contents }, learnt: { held: extent } };
    await recordStep(job, { checked });
  }
  const { import_id, contents, extent, dated } = checked;
  const changes = await commitImport(ledger, import_id);
  return {
    fetch: { result: "imported", contents, changes },
    learnt: { extent, validators: dated ? undefined : validators },
  };
}

/** Downloads, reads, checks and commits the feed, from wherever the run had got to. */
export async function fetchAndImport(job: FeedJob, state: FeedState): Promise<Outcome> {
  try {
    return await takeSteps(job, state);
  } catch (error) {
    if (error instanceof FeedError) return { fetch: { result: error.result, problem: error.message } };
    if (error instanceof ImportError || isRefusal(error))
      return { fetch: { result: "refused", problem: forMerchant(error.message, job) } };
    throw error;
  }
}
