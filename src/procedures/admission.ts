import { isRefusal, refusal } from "../../contracts/errors.ts";
import { ORDER } from "../../contracts/shopping/capabilities.ts";
import type { PublicKey } from "../../contracts/shopping/profile.ts";
import type { AgentCaller, BuyerLink, Trust } from "../commerce/callers.ts";
import { type AgentProfile, readAgentProfile } from "../protocol/agent-profile.ts";
import { API_KEY_PREFIX, sha256 } from "../protocol/digest.ts";
import { verifyingKeys } from "../protocol/keys.ts";
import { negotiate, releaseFor } from "../protocol/negotiation.ts";
import { platformIn, platformName, registrationOf } from "../protocol/platform-name.ts";
import { profileCache } from "../protocol/profile-cache.ts";
import { sandboxAgentProfile } from "../protocol/releases/profiles.ts";
import { RELEASES } from "../protocol/releases/registry.ts";
import type { Release } from "../protocol/releases/release.ts";
import { isSigned, verifyRequest } from "../protocol/signatures.ts";
import { isBlocked, isKnown, trustOf } from "../protocol/standing.ts";
import type { CallContext } from "./context.ts";
import { checkBearer } from "./identity/access.ts";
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

/** A bearer token that is neither this nor one of the store's OAuth tokens is not the store's to judge. */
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

/** The key with this id in a platform's profile, or with no id its only key. */
export async function platformKey(
  context: CallContext,
  platform: string,
  kid: string | undefined,
): Promise<PublicKey | undefined> {
  const keyIn = ({ keys }: AgentProfile): PublicKey | undefined =>
    verifyingKeys(keys).find((key, _index, all) => (kid === undefined ? all.length === 1 : key.kid === kid));
  const held = heldProfile(context, platform);
  const known = held ?? fetched.peek(platform);
  if (known && (held || keyIn(known) || !fetched.mayRefresh(platform))) return keyIn(known);
  return keyIn(await fetched.fetch(platform, context.origin));
}

/** Finds the caller's profile and checks every credential that it sent. */
async function identify(
  context: CallContext,
  platform: string,
  knownToMerchant: boolean,
): Promise<{ profile: AgentProfile; authenticated: boolean; trust: Trust; link: BuyerLink | undefined }> {
  const { config, incoming } = context;
  const apiKey = apiKeyIn(incoming.headers);
  const signed = isSigned(incoming.headers);
  const bearer = await checkBearer(context, platform);
  const authenticated = signed || apiKey !== undefined || bearer?.proven === true;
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
  return { profile, authenticated, trust, link: bearer?.link };
}

/** Decides who is calling, in which release and with which capabilities, or refuses the call. */
export async function admit(context: CallContext): Promise<Admission> {
  const { settings, apiKeys, clientHolders = [] } = context.config;
  const platform =
    context.profileUrl === undefined
      ? platformIn(context.incoming.headers.get("ucp-agent"))
      : platformName(context.profileUrl);
  if (isBlocked(settings, platform))
    throw refusal("profile_not_trusted", "The merchant does not sell through this platform.");
  const known = isKnown(settings, [...Object.values(apiKeys), ...clientHolders], platform);
  const { profile, authenticated, trust, link } = await identify(context, platform, known);
  const release = releaseFor(profile, settings);
  const capabilities = negotiate(profile, release, settings);
  const webhook_url = capabilities.includes(ORDER) ? profile.webhookUrl : undefined;
  const address = addressOf(context);
  const caller: AgentCaller = {
    kind: "agent",
    platform,
    authenticated,
    trust,
    link,
    address,
    capabilities,
    release: release.version,
    webhook_url,
  };
  if (!known) reportUnknownPlatform(context, caller);
  return { profile, release, caller };
}
