import type { OriginRule } from "../../contracts/merchant/platforms.ts";
import type { Settings } from "../../contracts/merchant/settings.ts";
import type { Trust } from "../commerce/callers.ts";
import { registrationOf } from "./platform-name.ts";

const rulesByOrigin = new WeakMap<Settings, Map<string, OriginRule["standing"]>>();

/** A URL's origin in one spelling. A host with a final dot is the same host. */
export function originOf(profileUrl: string): string {
  const url = URL.parse(profileUrl);
  if (!url) return profileUrl;
  url.hostname = url.hostname.replace(/\.+$/, "");
  return url.origin;
}

export function originStanding(settings: Settings, platform: string): OriginRule["standing"] | undefined {
  if (!settings.platform_origins?.length) return undefined;
  let rules = rulesByOrigin.get(settings);
  if (!rules) {
    rules = new Map();
    for (const { origin, standing } of settings.platform_origins)
      if (rules.get(originOf(origin)) !== "blocked") rules.set(originOf(origin), standing);
    rulesByOrigin.set(settings, rules);
  }
  return rules.get(originOf(platform));
}

/** A block, of the profile URL or of its origin, outranks any approval. */
export function isBlocked(settings: Settings, platform: string): boolean {
  return registrationOf(settings, platform)?.blocked === true || originStanding(settings, platform) === "blocked";
}

/** Whether the merchant has said anything about a platform. `keyHolders` are the profile URLs with an API key or OAuth client. */
export function isKnown(settings: Settings, keyHolders: readonly string[], platform: string): boolean {
  return (
    registrationOf(settings, platform) !== undefined ||
    originStanding(settings, platform) !== undefined ||
    keyHolders.includes(platform)
  );
}

/** The level of a platform that is not blocked. Anyone can name a platform, so approval needs proof as well. */
export function trustOf(known: boolean, authenticated: boolean): Trust {
  if (!authenticated) return "anonymous";
  return known ? "approved" : "signed";
}
