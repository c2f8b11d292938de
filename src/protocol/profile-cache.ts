import { LRUCache } from "lru-cache";
import { isRefusal, type Refusal, refusal } from "../../contracts/errors.ts";
import { MAX_PROFILE_BYTES } from "../../contracts/limits.ts";
import { type AgentProfile, readAgentProfile } from "./agent-profile.ts";
import { type Fetch, safeFetch } from "./safe-fetch.ts";

export const MAX_CACHED_PROFILES = 1000;
const MAX_CACHED_BYTES = 4 * 1024 * 1024;
const SHORTEST_LIFE_MS = 60_000;
const LONGEST_LIFE_MS = 3_600_000;
/** After this many failures in a row, a URL is left alone for a while. */
const FAILURES_BEFORE_BACKOFF = 3;
const BACKOFF_MS = 10_000;

export interface ProfileCache {
  /** The profile, if it is at hand and still fresh. */
  peek(url: string): AgentProfile | undefined;
  fetch(url: string, storeOrigin: string): Promise<AgentProfile>;
  /** True at most once a minute for each origin, so that unknown keys cannot make the store hammer it. */
  mayRefresh(url: string): boolean;
  size(): number;
}

function lifeOf(headers: Headers): number {
  const seconds = Number(/\bmax-age=(\d+)/i.exec(headers.get("cache-control") ?? "")?.[1] ?? 0);
  return Math.min(Math.max(seconds * 1000, SHORTEST_LIFE_MS), LONGEST_LIFE_MS);
}

function documentIn(text: string, url: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw refusal("profile_malformed", `Your profile at ${url} is not JSON.`);
  }
}

async function download(
  url: string,
  storeOrigin: string,
  send: Fetch | undefined,
): Promise<{ profile: AgentProfile; life: number; size: number }> {
  const fetched = await safeFetch(
    { url, storeOrigin, headers: { Accept: "application/json" }, maxBytes: MAX_PROFILE_BYTES },
    send,
  );
  if ("failure" in fetched) {
    const code = (
      { forbidden: "invalid_profile_url", unreachable: "profile_unreachable", too_large: "profile_malformed" } as const
    )[fetched.failure];
    throw refusal(code, `Your profile at ${url} cannot be used: ${fetched.reason}.`);
  }
  if (fetched.status < 200 || fetched.status > 299) {
    throw refusal(
      "profile_unreachable",
      `Your profile URL ${url} answered ${fetched.status}. It must answer 200, with no redirect.`,
    );
  }
  const profile = readAgentProfile(documentIn(fetched.text, url));
  if (!profile)
    throw refusal(
      "profile_malformed",
      `Your profile at ${url} needs a date in ucp.version, and ucp.capabilities as an object.`,
    );
  return { profile, life: lifeOf(fetched.headers), size: fetched.text.length + url.length };
}

/** Fetched profiles, in a fixed amount of memory however many URLs are named. */
export function profileCache(send?: Fetch): ProfileCache {
  const profiles = new LRUCache<string, { profile: AgentProfile; until: number }>({
    max: MAX_CACHED_PROFILES,
    maxSize: MAX_CACHED_BYTES,
  });
  const failures = new LRUCache<string, { count: number; until: number; error: Refusal }>({ max: MAX_CACHED_PROFILES });
  const refreshes = new LRUCache<string, number>({ max: MAX_CACHED_PROFILES });
  return {
    peek(url) {
      const cached = profiles.get(url);
      return cached && cached.until > Date.now() ? cached.profile : undefined;
    },
    async fetch(url, storeOrigin) {
      const failed = failures.get(url);
      if (failed && failed.count >= FAILURES_BEFORE_BACKOFF && failed.until > Date.now()) throw failed.error;
      try {
        const { profile, life, size } = await download(url, storeOrigin, send);
        profiles.set(url, { profile, until: Date.now() + life }, { size });
        failures.delete(url);
        return profile;
      } catch (error) {
        if (isRefusal(error))
          failures.set(url, { count: (failed?.count ?? 0) + 1, until: Date.now() + BACKOFF_MS, error });
        throw error;
      }
    },
    mayRefresh(url) {
      const { origin } = new URL(url);
      if ((refreshes.get(origin) ?? 0) > Date.now()) return false;
      refreshes.set(origin, Date.now() + SHORTEST_LIFE_MS);
      return true;
    },
    size: () => profiles.size,
  };
}
