import { sha256 } from "@noble/hashes/sha2.js";
import {
  INSIGHT_DAYS,
  MAX_RECENT_CALLS,
  MINUTES_BETWEEN_SIGHTINGS,
  type RecentCall,
  SIGHTINGS_TO_KEEP,
} from "../../../contracts/merchant/reports/insights.ts";
import type { Buyer } from "../../../contracts/shopping/buyer.ts";
import { type Count, isActivity, OTHER_PLATFORMS } from "../../commerce/insights/tally.ts";
import { localTime } from "../../commerce/local-time.ts";
import { fold } from "../../commerce/text.ts";
import { DAY, MINUTE } from "../../commerce/time.ts";
import { isKnown } from "../../protocol/standing.ts";
import type { LedgerContext } from "../context.ts";
import { row, rows, run, scalar, transact } from "../storage.ts";
import { keyHolders } from "../store/keys.ts";
import { getSettings, storeOf } from "../store/settings.ts";

/** Rows of one kind on one day. */
const MOST_PLATFORMS = 30;
const MOST_PHRASES = 200;
const MOST_RARE_PHRASES = 10_000;
const RARE_PHRASE_LIFETIME = 30 * DAY;

/** What a Worker has counted since it last told the ledger. */
export interface InsightBatch {
  counts: Count[];
  calls: RecentCall[];
}

/** The store's date, some days ago. */
export function dayBefore(ledger: LedgerContext, days: number): string {
  const today = localTime(Date.now(), getSettings(ledger).time_zone).slice(0, 10);
  return new Date(Date.parse(today) - days * DAY).toISOString().slice(0, 10);
}

function insert(ledger: LedgerContext, day: string, { kind, name, count }: Count): void {
  const sql = "INSERT INTO insights VALUES (?, ?, ?, ?) ON CONFLICT DO UPDATE SET count = count + excluded.count";
  run(ledger, sql, day, kind, name, count);
}

function fits(ledger: LedgerContext, day: string, { kind, name }: Count, most: number): boolean {
  if (row(ledger, "SELECT 1 FROM insights WHERE day = ? AND kind = ? AND name = ?", day, kind, name)) return true;
  return (scalar(ledger, "SELECT count(*) AS value FROM insights WHERE day = ? AND kind = ?", day, kind) ?? 0) < most;
}

/** Anyone can sign under a new URL, which must not crowd out a platform that the merchant knows. */
function addActivity(ledger: LedgerContext, day: string, entry: Count): void {
  const named =
    fits(ledger, day, entry, MOST_PLATFORMS) ||
    !URL.canParse(entry.name) ||
    isKnown(getSettings(ledger), keyHolders(ledger), entry.name);
  insert(ledger, day, named ? entry : { ...entry, name: OTHER_PLATFORMS });
}

/** On a full day the least frequent makes way. */
function addNamed(ledger: LedgerContext, day: string, entry: Count): void {
  if (!fits(ledger, day, entry, MOST_PHRASES)) {
    const least = "SELECT name FROM insights WHERE day = ?1 AND kind = ?2 ORDER BY count LIMIT 1";
    run(ledger, `DELETE FROM insights WHERE day = ?1 AND kind = ?2 AND name = (${least})`, day, entry.kind);
  }
  insert(ledger, day, entry);
}

/** Until a phrase has recurred, only four bytes of its hash are stored. Its earlier count then goes to today. */
function addPhrase(ledger: LedgerContext, day: string, entry: Count): void {
  const { kind, name, count } = entry;
  if (row(ledger, "SELECT 1 FROM insights WHERE kind = ? AND name = ? LIMIT 1", kind, name)) {
    addNamed(ledger, day, entry);
    return;
  }
  const hash = new DataView(sha256(new TextEncoder().encode(`${kind} ${name}`)).buffer).getUint32(0);
  const now = Date.now();
  const earlier = row<{ count: number; sightings: number; seen_at: number }>(
    ledger,
    "DELETE FROM rare_phrases WHERE hash = ? RETURNING count, sightings, seen_at",
    hash,
  ) ?? { count: 0, sightings: 0, seen_at: 0 };
  const apart = now - earlier.seen_at >= MINUTES_BETWEEN_SIGHTINGS * MINUTE;
  const sightings = earlier.sightings + (storeOf(ledger).sandbox ? count : Number(apart));
  const total = earlier.count + count;
  if (sightings >= SIGHTINGS_TO_KEEP) addNamed(ledger, day, { ...entry, count: total });
  else
    run(ledger, "INSERT INTO rare_phrases VALUES (?, ?, ?, ?)", hash, total, sightings, apart ? now : earlier.seen_at);
}

/** Each new row has the next rowid, so the newest few are found without counting. */
function keepNewest(ledger: LedgerContext, table: "rare_phrases" | "recent_calls", most: number): void {
  run(ledger, `DELETE FROM ${table} WHERE rowid <= (SELECT max(rowid) FROM ${table}) - ?`, most);
}

/** Stores a Worker's counts, and the ledger's own. */
export function storeInsights(ledger: LedgerContext, { counts, calls }: InsightBatch): null {
  const all = [...counts, ...(ledger.tally?.values() ?? [])];
  ledger.tally = undefined;
  if (all.length + calls.length === 0) return null;
  const today = dayBefore(ledger, 0);
  transact(ledger, () => {
    for (const entry of all) {
      const add = isActivity(entry.kind) ? addActivity : entry.kind === "stalled" ? addNamed : addPhrase;
      add(ledger, today, entry);
    }
    for (const call of storeOf(ledger).sandbox ? calls : [])
      run(ledger, "INSERT INTO recent_calls VALUES (?, ?)", Date.parse(call.at), JSON.stringify(call));
    keepNewest(ledger, "rare_phrases", MOST_RARE_PHRASES);
    keepNewest(ledger, "recent_calls", MAX_RECENT_CALLS);
  });
  ledger.wakeBy(Date.now() + DAY);
  return null;
}

/** The alarm's part: stores what waits, and forgets what is old. It comes back daily while anything is kept. */
export function tendInsights(ledger: LedgerContext): (number | undefined)[] {
  storeInsights(ledger, { counts: [], calls: [] });
  const now = Date.now();
  if ((ledger.insightsSweepAt ?? 0) > now) return [ledger.insightsSweepAt];
  run(ledger, "DELETE FROM insights WHERE day <= ?", dayBefore(ledger, INSIGHT_DAYS));
  run(ledger, "DELETE FROM rare_phrases WHERE seen_at <= ?", now - RARE_PHRASE_LIFETIME);
  run(ledger, "DELETE FROM recent_calls WHERE at <= ?", now - DAY);
  const any =
    "SELECT 1 FROM insights UNION ALL SELECT 1 FROM rare_phrases UNION ALL SELECT 1 FROM recent_calls LIMIT 1";
  ledger.insightsSweepAt = row(ledger, any) && now + DAY;
  return [ledger.insightsSweepAt];
}

/** A trial's counts say nothing of the live store. */
export function clearInsights(ledger: LedgerContext): void {
  ledger.tally = undefined;
  for (const table of ["insights", "rare_phrases", "recent_calls"]) run(ledger, `DELETE FROM ${table}`);
}

/** No pattern can tell a name from a brand, so a name that recurred is kept until its buyer is erased. */
export function forgetInInsights(
  ledger: LedgerContext,
  buyers: readonly (Pick<Buyer, "first_name" | "last_name"> | undefined)[],
): void {
  run(ledger, "DELETE FROM recent_calls");
  const names = buyers.flatMap((buyer) =>
    buyer?.first_name?.trim() && buyer.last_name?.trim() ? [[fold(buyer.first_name), fold(buyer.last_name)]] : [],
  );
  if (names.length === 0) return;
  const sql = "SELECT DISTINCT kind, name FROM insights WHERE kind IN ('query', 'missed', 'question')";
  for (const { kind, name } of rows<{ kind: string; name: string }>(ledger, sql)) {
    const phrase = fold(name);
    if (names.some((parts) => parts.every((part) => phrase.includes(part))))
      run(ledger, "DELETE FROM insights WHERE kind = ? AND name = ?", kind, name);
  }
}
