import { isRefusal, refusal } from "../../contracts/errors.ts";
import { ORDER } from "../../contracts/shopping/capabilities.ts";
import type { AgentCaller, Trust } from "../commerce/callers.ts";
import { type AgentProfile, readAgentProfile } from "../protocol/agent-profile.ts";
import { API_KEY_PREFIX, sha256 } from "../protocol/digest.ts";
import { negotiate, releaseFor } from "../protocol/negotiation.ts";
import { platformIn, platformName, registrationOf } from "../protocol/platform-name.ts";
import { profileCache } from "../protocol/profile-cache.ts";
import { sandboxAgentProfile } from "../protocol/releases/profiles.ts";
import { RELEASES } from "../protocol/releases/registry.ts";
import type { Release } from "../protocol/releases/release.ts";
import { isSigned, verifyRequest } from "../protocol/signatures.ts";
import { isBlocked, isKnown, trustOf } from "../protocol/standing.ts";
import type { CallContext } from "./context.ts";
import { bearerToken } from "./merchant-token.ts";
import { addressOf, limitRate } from "./rate-limit.ts";
import { reportUnknownPlatform } from "./unknown-platforms.ts";

export interface Admission {
  caller: AgentCaller;
  profile: AgentProfile;
  release: Release;
}

const fetched = profileCache();
const inlineProfiles = new WeakMap<object, AgentProfile | undefined>();
const READY_MADE = new Map(
  RELEASES.map((release) => [
    `/sandbox/agents/${release.version}.json`,
    readAgentProfile(sandboxAgentProfile("", release)),
  ]),
);

/** A profile that needs no fetch: one in the settings, or a sandbox's own ready-made agent. */
function heldProfile({ config, origin, incoming }: CallContext, platform: string): AgentProfile | undefined {
  const inline = registrationOf(config.settings, platform)?.profile;
  if (inline) {
    if (!inlineProfiles.has(inline)) inlineProfiles.set(inline, readAgentProfile(inline));
    return inlineProfiles.get(inline);
  }
  const own = config.sandbox
    ? [origin, incoming.url.origin].find((candidate) => platform.startsWith(`${candidate}/`))
    : undefined;
  return own === undefined ? undefined : READY_MADE.get(platform.slice(own.length));
}

/** Another kind of bearer token, such as a buyer's for identity linking, is not the store's to judge. */
function apiKeyIn(headers: Headers): string | undefined {
  const bearer = bearerToken(headers);
  return headers.get("x-api-key") || (bearer?.startsWith(API_KEY_PREFIX) ? bearer : undefined);
}

/** Returns the profile whose key verified, which is a newer one if the cached one lacked the key. */
async function checkSignature(
  context: CallContext,
  platform: string,
  profile: AgentProfile,
  mayBeOld: boolean,
): Promise<AgentProfile> {
  try {
    await verifyRequest(context.incoming, profile.keys, Date.now());
    return profile;
  } catch (error) {
    if (!mayBeOld || !isRefusal(error) || error.code !== "key_not_found" || !fetched.mayRefresh(platform)) throw error;
    return checkSignature(context, platform, await fetched.fetch(platform, context.origin), false);
  }
}

/** Finds the caller's profile and checks every credential that it sent. */
async function identify(
  context: CallContext,
  platform: string,
  knownToMerchant: boolean,
): Promise<{ profile: AgentProfile; authenticated: boolean; trust: Trust }> {
  const { config, incoming } = context;
  const apiKey = apiKeyIn(incoming.headers);
  const signed = isSigned(incoming.headers);
  const authenticated = signed || apiKey !== undefined;
  const held = context.standIn ?? heldProfile(context, platform);
  const known = held ?? fetched.peek(platform);
  // Anyone can name a platform, so only a call that proves it counts against that platform.
  const countedByAddress = !authenticated || !known;
  if (countedByAddress) await limitRate(context);
  let profile: AgentProfile;
  try {
    if (apiKey !== undefined && config.apiKeys[await sha256(apiKey)] !== platform) {
      throw refusal("unauthorized", "The API key is unknown, revoked, or was issued for another profile URL.");
    }
    profile = known ?? (await fetched.fetch(platform, context.origin));
    if (signed) profile = await checkSignature(context, platform, profile, known !== undefined && !held);
  } catch (error) {
    if (!countedByAddress) await limitRate(context);
    throw error;
  }
  const trust = trustOf(knownToMerchant, authenticated);
  if (!countedByAddress) await limitRate(context, { platform, trust });
  return { profile, authenticated, trust };
}

/** Decides who is calling, in which release and with which capabilities, or refuses the call. */
export async function admit(context: CallContext): Promise<Admission> {
  const { settings, apiKeys } = context.config;
  const platform =
    context.profileUrl === undefined
      ? platformIn(context.incoming.headers.get("ucp-agent"))
      : platformName(context.profileUrl);
  if (isBlocked(settings, platform))
    throw refusal("profile_not_trusted", "The merchant does not sell through this platform.");
  const known = isKnown(settings, Object.values(apiKeys), platform);
  const { profile, authenticated, trust } = await identify(context, platform, known);
  const release = releaseFor(profile, settings);
  const capabilities = negotiate(profile, release, settings);
  const webhook_url = capabilities.includes(ORDER) ? profile.webhookUrl : undefined;
  const address = addressOf(context);
  const caller: AgentCaller = {
    kind: "agent",
    platform,
    authenticated,
    trust,
    address,
    capabilities,
    release: release.version,
    webhook_url,
  };
  if (!known) reportUnknownPlatform(context, caller);
  return { profile, release, caller };
}
