import { refusal } from "../../../contracts/errors.ts";
import type { FeedFetchRequest, FeedSettings, FeedSource } from "../../../contracts/merchant/feeds/source.ts";
import type { Settings } from "../../../contracts/merchant/settings.ts";
import type { LedgerContext } from "../context.ts";
import { clearAlert } from "../outbox/alerts.ts";
import { transact } from "../storage.ts";
import { getSettings, replaceSettings } from "../store/settings.ts";
import { objectionToFeed } from "./address.ts";
import { callOffRun, intervalOf } from "./schedule.ts";
import { feedRun, feedState, writeFeedState } from "./state.ts";

/** All that decides what is fetched and how it is read. */
function readingOf(feed: FeedSettings | undefined): string {
  return JSON.stringify({ ...feed, every_minutes: undefined });
}

function followSetting(ledger: LedgerContext, before: FeedSettings | undefined, origin: string): void {
  const { feed } = getSettings(ledger);
  const state = feedState(ledger);
  if (!feed && !state) return;
  const now = Date.now();
  if (feed && state && readingOf(feed) === readingOf(before)) {
    writeFeedState(ledger, {
      ...state,
      origin,
      due_at: state.due_at && Math.min(state.due_at, now + intervalOf(feed)),
    });
  } else {
    callOffRun(ledger);
    // Another address is another file, which is measured against the catalog.
    const kept = feed?.url === before?.url ? { ...state, validators: undefined, held: undefined } : {};
    transact(ledger, () => {
      writeFeedState(ledger, feed && { ...kept, origin, misses: 0, due_at: now });
      if (!feed) clearAlert(ledger, "feed", "source");
    });
  }
  ledger.wakeBy(now);
}

/** Replaces the settings. A new or changed `feed` is fetched at once. `origin` is where the request came to. */
export function replaceSettingsAt(ledger: LedgerContext, settings: Settings, origin: string): Settings {
  const before = getSettings(ledger).feed;
  const url = settings.feed?.url;
  const objection = url && url !== before?.url && objectionToFeed(url, settings.public_url ?? origin);
  if (objection)
    throw refusal("invalid_request", `$.feed.url cannot be fetched: ${objection}.`, { path: "$.feed.url" });
  const replaced = replaceSettings(ledger, settings);
  followSetting(ledger, before, origin);
  return replaced;
}

export function getFeedSource(ledger: LedgerContext): FeedSource {
  const { feed } = getSettings(ledger);
  const state = feedState(ledger);
  if (!feed || !state) return { fetching: false };
  const { due_at = 0, last_fetch, last_import } = state;
  const fetching = feedRun(ledger) !== undefined || due_at <= Date.now();
  const next_fetch_at = fetching ? undefined : new Date(due_at).toISOString();
  return { host: new URL(feed.url).host, fetching, next_fetch_at, last_fetch, last_import };
}

export function fetchFeed(ledger: LedgerContext, { accept_smaller, force }: FeedFetchRequest): FeedSource {
  const state = feedState(ledger);
  if (!state) throw refusal("conflict", "The store has no feed to fetch. Set `feed.url` in the settings.");
  if (accept_smaller && !state.held) {
    const content = "No feed is waiting to be accepted. Fetch it first, and see what it holds.";
    throw refusal("conflict", content, { path: "$.accept_smaller" });
  }
  // Should the earlier feed come back, it is read again, and so becomes the measure again.
  const accepted = accept_smaller ? { extent: state.held, validators: undefined } : {};
  writeFeedState(ledger, { ...state, ...accepted, force: force || state.force, due_at: Date.now() });
  ledger.wakeBy(Date.now());
  return getFeedSource(ledger);
}
