import { LRUCache } from "lru-cache";
import { parseDictionary } from "structured-headers";
import { type Refusal, refusal } from "../../contracts/errors.ts";
import { MAX_URL_LENGTH } from "../../contracts/limits.ts";
import type { Platform } from "../../contracts/merchant/platforms.ts";
import type { Settings } from "../../contracts/merchant/settings.ts";

const MAX_HEADER_LENGTH = 2 * MAX_URL_LENGTH;
const parsedHeaders = new LRUCache<string, string>({ max: 256 });
const registers = new WeakMap<Settings, Map<string, Platform>>();

function unusable(why: string): Refusal {
  return refusal(
    "invalid_profile_url",
    `${why} Name your profile as UCP-Agent: profile="https://agent.example/.well-known/ucp".`,
  );
}

/** A profile URL in the one spelling by which the store knows a platform. */
export function platformName(profileUrl: string): string {
  const url = profileUrl.length <= MAX_URL_LENGTH ? URL.parse(profileUrl) : null;
  if (!url) throw unusable(`The profile URL must be an absolute URL of at most ${MAX_URL_LENGTH} characters.`);
  url.hash = "";
  return url.href;
}

function profileMember(header: string): unknown {
  try {
    return parseDictionary(header).get("profile")?.[0];
  } catch {
    throw unusable("UCP-Agent is not an RFC 8941 dictionary.");
  }
}

export function platformIn(header: string | null): string {
  if (!header) throw unusable("The UCP-Agent header is missing.");
  const known = parsedHeaders.get(header);
  if (known !== undefined) return known;
  if (header.length > MAX_HEADER_LENGTH) throw unusable(`UCP-Agent is longer than ${MAX_HEADER_LENGTH} characters.`);
  const member = profileMember(header);
  if (typeof member !== "string") throw unusable("UCP-Agent has no quoted `profile`.");
  const platform = platformName(member);
  parsedHeaders.set(header, platform);
  return platform;
}

export function registrationOf(settings: Settings, platform: string): Platform | undefined {
  const register =
    registers.get(settings) ?? new Map(settings.platforms.map((entry) => [platformName(entry.profile_url), entry]));
  registers.set(settings, register);
  return register.get(platform);
}
