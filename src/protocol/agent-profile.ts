import * as v from "valibot";
import { MAX_URL_LENGTH } from "../../contracts/limits.ts";
import { ORDER } from "../../contracts/shopping/capabilities.ts";
import { PublicKey } from "../../contracts/shopping/profile.ts";

/** What the store takes from a platform's profile. */
export interface AgentProfile {
  version: string;
  /** The versions listed under each capability's name. An entry without one counts as the profile's own. */
  capabilities: ReadonlyMap<string, readonly string[]>;
  webhookUrl: string | undefined;
  keys: PublicKey[];
}

const Entry = v.object({
  name: v.fallback(v.optional(v.string()), undefined),
  version: v.fallback(v.optional(v.string()), undefined),
  config: v.fallback(
    v.optional(v.object({ webhook_url: v.optional(v.pipe(v.string(), v.maxLength(MAX_URL_LENGTH))) })),
    undefined,
  ),
});
type Entry = v.InferOutput<typeof Entry>;

const Profile = v.object({
  ucp: v.object({
    version: v.pipe(v.string(), v.regex(/^\d{4}-\d{2}-\d{2}$/)),
    capabilities: v.nullish(v.union([v.array(v.unknown()), v.record(v.string(), v.unknown())]), {}),
  }),
  keys: v.nullish(v.array(v.unknown()), []),
  signing_keys: v.nullish(v.array(v.unknown()), []),
});

function those<T>(schema: v.GenericSchema<unknown, T>, candidates: unknown[]): T[] {
  return candidates.flatMap((candidate) => {
    const parsed = v.safeParse(schema, candidate);
    return parsed.success ? [parsed.output] : [];
  });
}

/** Early profiles list their capabilities, each with a name; later ones key them by name. */
function entriesByName(capabilities: unknown[] | Record<string, unknown>): Map<string, Entry[]> {
  if (Array.isArray(capabilities)) return Map.groupBy(those(Entry, capabilities), ({ name }) => name ?? "");
  return new Map(Object.entries(capabilities).map(([name, entries]) => [name, those(Entry, [entries].flat())]));
}

/** Reads what it needs and passes over the rest. Returns nothing for a document that is no UCP profile. */
export function readAgentProfile(document: unknown): AgentProfile | undefined {
  const parsed = v.safeParse(Profile, document);
  if (!parsed.success) return undefined;
  const { ucp, keys, signing_keys } = parsed.output;
  const entries = entriesByName(ucp.capabilities);
  const orders = entries.get(ORDER)?.filter(({ config }) => config?.webhook_url) ?? [];
  const standard = [...entries].filter(([name]) => name.startsWith("dev.ucp."));
  return {
    version: ucp.version,
    capabilities: new Map(
      standard.map(([name, listed]) => [name, listed.map(({ version }) => version ?? ucp.version)]),
    ),
    webhookUrl: (orders.find(({ version }) => version === ucp.version) ?? orders[0])?.config?.webhook_url,
    keys: those(PublicKey, [...keys, ...signing_keys]),
  };
}
