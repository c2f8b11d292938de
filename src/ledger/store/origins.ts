import * as v from "valibot";
import { refusal } from "../../../contracts/errors.ts";
import { MAX_UNKNOWN_PLATFORMS } from "../../../contracts/limits.ts";
import type { Done, Page, PageQuery } from "../../../contracts/merchant/operation.ts";
import type { UnknownPlatform } from "../../../contracts/merchant/origins.ts";
import type { OriginRule } from "../../../contracts/merchant/platforms.ts";
import { Settings } from "../../../contracts/merchant/settings.ts";
import type { AgentCaller } from "../../commerce/callers.ts";
import { HOUR } from "../../commerce/time.ts";
import { isKnown, originOf } from "../../protocol/standing.ts";
import type { LedgerContext } from "../context.ts";
import { after, pageFrom } from "../paging.ts";
import { row, rows, run, transact } from "../storage.ts";
import { takeFromBudget } from "./budgets.ts";
import { keyHolders } from "./keys.ts";
import { getSettings, writeSettings } from "./settings.ts";

type Sighting = { origin: string; profile_url: string; signed: number; first_seen: number; last_seen: number };

/** Lists a caller's origin. When the list is full, those that never signed go first, and of those the longest silent. */
export function noteUnknownPlatform(ledger: LedgerContext, caller: AgentCaller): null {
  const now = Date.now();
  const origin = originOf(caller.platform);
  const signed = Number(caller.authenticated);
  const earlier = row<Sighting>(ledger, "SELECT * FROM unknown_platforms WHERE origin = ?", origin);
  if (earlier && (earlier.signed > signed || (earlier.signed === signed && earlier.last_seen > now - HOUR / 2)))
    return null;
  return transact(ledger, () => {
    if (!earlier && !takeFromBudget(ledger, caller, "origins", 1)) return null;
    const sql = "INSERT OR REPLACE INTO unknown_platforms VALUES (?, ?, ?, ?, ?)";
    run(ledger, sql, origin, caller.platform, signed, earlier?.first_seen ?? now, now);
    const surplus = "SELECT origin FROM unknown_platforms ORDER BY signed DESC, last_seen DESC LIMIT -1 OFFSET ?";
    if (!earlier) run(ledger, `DELETE FROM unknown_platforms WHERE origin IN (${surplus})`, MAX_UNKNOWN_PLATFORMS);
    return null;
  });
}

export function listUnknownPlatforms(ledger: LedgerContext, query: PageQuery): Page<UnknownPlatform> {
  const [settings, holders] = [getSettings(ledger), keyHolders(ledger)];
  const sql = "SELECT * FROM unknown_platforms WHERE origin > ? ORDER BY origin";
  return pageFrom(
    rows<Sighting>(ledger, sql, after(query) ?? "").filter(
      ({ profile_url }) => !isKnown(settings, holders, profile_url),
    ),
    query,
    ({ origin }) => origin,
    ({ origin, profile_url, signed, first_seen, last_seen }) => ({
      origin,
      profile_url,
      signed: signed === 1,
      first_seen_at: new Date(first_seen).toISOString(),
      last_seen_at: new Date(last_seen).toISOString(),
    }),
  );
}

function otherRules({ platform_origins = [] }: Settings, origin: string): OriginRule[] {
  return platform_origins.filter((rule) => originOf(rule.origin) !== originOf(origin));
}

export function saveOriginRule(ledger: LedgerContext, { origin, standing }: OriginRule): OriginRule {
  const settings = getSettings(ledger);
  const rule = { origin: originOf(origin), standing };
  const changed = { ...settings, platform_origins: [...otherRules(settings, origin), rule] };
  if (!v.is(Settings, changed)) throw refusal("conflict", "The settings hold no more origins. Remove one first.");
  transact(ledger, () => writeSettings(ledger, changed));
  return rule;
}

export function removeOriginRule(ledger: LedgerContext, origin: string): Done {
  const settings = getSettings(ledger);
  const platform_origins = otherRules(settings, origin);
  if (platform_origins.length === (settings.platform_origins?.length ?? 0))
    throw refusal("not_found", "This origin is neither approved nor blocked.");
  transact(ledger, () => writeSettings(ledger, { ...settings, platform_origins }));
  return { done: true };
}
