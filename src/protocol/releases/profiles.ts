import {
  AP2,
  ASK,
  COMMON_SERVICE,
  IDENTITY,
  LOCATION_SEARCH,
  SHOPPING_SERVICE,
} from "../../../contracts/shopping/capabilities.ts";
import type { Capabilities, Capability, Service } from "../../../contracts/shopping/envelope.ts";
import type { BusinessProfile } from "../../../contracts/shopping/profile.ts";
import { SCOPE_WORDING } from "../../commerce/identity/scopes.ts";
import { isOffered } from "../../commerce/store-info.ts";
import type { StoreConfig } from "../store-config.ts";
import { enabledReleases } from "./registry.ts";
import type { PublishedCapability, Release } from "./release.ts";

function capabilityEntry(version: string, { spec, schema, parents }: PublishedCapability): Capability {
  const [first, ...others] = parents;
  return { version, spec, schema, ...(first && { extends: others.length > 0 ? [...parents] : first }) };
}

function capabilityEntries(
  { version, capabilities }: Release,
  isListed: (presentName: string) => boolean,
): Capabilities {
  return Object.fromEntries(
    Object.entries(capabilities)
      .filter(([presentName]) => isListed(presentName))
      .map(([, capability]) => [capability.name, [capabilityEntry(version, capability)]]),
  );
}

/** The capability's schema admits only an HTTPS endpoint. */
function permalinkEntry({ version, permalink }: Release, origin: string): Capabilities {
  if (!permalink || !origin.startsWith("https://")) return {};
  return { [permalink.name]: [{ ...capabilityEntry(version, permalink), config: { endpoint: `${origin}/buy` } }] };
}

/** A scope that is listed here is closed to guests. The OAuth metadata lists all that a buyer can allow. */
function identityEntry({ version, capabilities }: Release, { settings }: StoreConfig): Capabilities {
  const identity = capabilities[IDENTITY];
  if (!identity || !isOffered(IDENTITY, settings)) return {};
  const gates = (settings.identity?.require ?? []).map((scope) => [
    scope,
    { description: { plain: SCOPE_WORDING[scope] } },
  ]);
  return {
    [identity.name]: [{ ...capabilityEntry(version, identity), config: { scopes: Object.fromEntries(gates) } }],
  };
}

function serviceEntry(release: Release, transport: Service["transport"], endpoint?: string): Service {
  const schema = release.bindings[transport];
  return {
    version: release.version,
    spec: release.overview,
    transport,
    ...(schema && { schema }),
    ...(endpoint && { endpoint }),
  };
}

function serviceEntries({ sandbox, settings }: StoreConfig, origin: string, release: Release): Service[] {
  return [
    serviceEntry(release, "rest", origin),
    serviceEntry(release, "mcp", `${origin}/mcp`),
    serviceEntry(release, "a2a", `${origin}/.well-known/agent-card.json`),
    ...(sandbox || settings.embedded.origins.length > 0 ? [serviceEntry(release, "embedded")] : []),
  ];
}

/** Ask and locations belong to a service of their own, which answers at the same endpoints. */
function commonService(release: Release, origin: string): Record<string, Service[]> {
  const { commonBindings: schemas } = release;
  if (!schemas) return {};
  return {
    [COMMON_SERVICE]: [
      { ...serviceEntry(release, "rest", origin), schema: schemas.rest },
      { ...serviceEntry(release, "mcp", `${origin}/mcp`), schema: schemas.mcp },
    ],
  };
}

/** The root profile for the newest enabled release, and a leaf for any other. */
export function businessProfile(config: StoreConfig, origin: string, release: Release): BusinessProfile {
  const [newest, ...others] = enabledReleases(config.settings);
  const older = release === newest ? others : [];
  const offered = (presentName: string): boolean => isOffered(presentName, config.settings);
  const leaves = older.map(({ version }) => [version, `${origin}/.well-known/ucp/${version}`]);
  return {
    ucp: {
      version: release.version,
      ...(leaves.length > 0 && { supported_versions: Object.fromEntries(leaves) }),
      services: {
        [SHOPPING_SERVICE]: serviceEntries(config, origin, release),
        ...([ASK, LOCATION_SEARCH].some(offered) && commonService(release, origin)),
      },
      capabilities: {
        ...capabilityEntries(release, offered),
        ...identityEntry(release, config),
        ...permalinkEntry(release, origin),
      },
      payment_handlers: config.paymentHandlers,
    },
    // An older platform checks a webhook against the root profile, and looks for the keys under its own name for them.
    ...Object.fromEntries([release, ...older].map(({ keysMember }) => [keysMember, config.publicKeys])),
  };
}

/** A profile in the layout of its release. */
export function published(profile: BusinessProfile, release: Release): { ucp: { capabilities?: object } } {
  return release.profileDown?.(profile) ?? profile;
}

/** A platform that can do everything which needs no keys of its own. */
export function sandboxAgentProfile(origin: string, release: Release): object {
  // 2026-01-23 wants an endpoint even in a platform's profile.
  const services = [serviceEntry(release, "rest", origin), serviceEntry(release, "mcp", `${origin}/mcp`)];
  const profile = {
    ucp: {
      version: release.version,
      services: { [SHOPPING_SERVICE]: services, ...commonService(release, origin) },
      capabilities: capabilityEntries(release, (presentName) => presentName !== AP2),
      payment_handlers: {},
    },
  };
  return published(profile, release);
}
