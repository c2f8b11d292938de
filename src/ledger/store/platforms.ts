import * as v from "valibot";
import { refusal } from "../../../contracts/errors.ts";
import type { Done, Page, PageQuery } from "../../../contracts/merchant/operation.ts";
import type { Platform } from "../../../contracts/merchant/platforms.ts";
import { Settings } from "../../../contracts/merchant/settings.ts";
import { platformName, registrationOf } from "../../protocol/platform-name.ts";
import type { LedgerContext } from "../context.ts";
import { after, pageFrom } from "../paging.ts";
import { transact } from "../storage.ts";
import { getSettings, writeSettings } from "./settings.ts";

export function listPlatforms(ledger: LedgerContext, query: PageQuery): Page<Platform> {
  const start = after(query) ?? "";
  const found = getSettings(ledger)
    .platforms.filter(({ profile_url }) => profile_url > start)
    .sort((a, b) => (a.profile_url < b.profile_url ? -1 : 1));
  return pageFrom(
    found,
    query,
    ({ profile_url }) => profile_url,
    (platform) => platform,
  );
}

export function savePlatform(ledger: LedgerContext, platform: Platform): Platform {
  const settings = getSettings(ledger);
  const earlier = registrationOf(settings, platformName(platform.profile_url));
  const changed = { ...settings, platforms: [...settings.platforms.filter((entry) => entry !== earlier), platform] };
  if (!v.is(Settings, changed)) throw refusal("conflict", "The settings hold no more platforms. Remove one first.");
  transact(ledger, () => writeSettings(ledger, changed));
  return platform;
}

export function removePlatform(ledger: LedgerContext, profileUrl: string): Done {
  const settings = getSettings(ledger);
  const earlier = registrationOf(settings, platformName(profileUrl));
  if (!earlier) throw refusal("not_found", "No platform is registered under this profile URL.");
  const platforms = settings.platforms.filter((entry) => entry !== earlier);
  transact(ledger, () => writeSettings(ledger, { ...settings, platforms }));
  return { done: true };
}
