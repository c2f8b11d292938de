import { refusal } from "../../contracts/errors.ts";
import type { Settings } from "../../contracts/merchant/settings.ts";
import { isOffered } from "../commerce/store-info.ts";
import type { AgentProfile } from "./agent-profile.ts";
import { enabledReleases } from "./releases/registry.ts";
import type { Release } from "./releases/release.ts";

export function releaseFor({ version }: AgentProfile, settings: Settings): Release {
  const releases = enabledReleases(settings);
  const release = releases.find((candidate) => candidate.version === version);
  if (release) return release;
  const served = releases.map((candidate) => candidate.version).join(", ");
  throw refusal("version_unsupported", `Your profile is for UCP ${version}. This store serves ${served}.`);
}

function shared(profile: AgentProfile, release: Release, settings: Settings): string[] {
  let active = Object.entries(release.capabilities).filter(([presentName, { name }]) => {
    const versions = profile.capabilities.get(name);
    const onBothSides = release.matchesByName ? versions !== undefined : versions?.includes(release.version);
    return onBothSides && isOffered(presentName, settings);
  });
  for (;;) {
    const names = active.map(([name]) => name);
    active = active.filter(
      ([, { parents }]) => parents.length === 0 || parents.some((parent) => names.includes(parent)),
    );
    if (active.length === names.length) return names;
  }
}

const agreed = new WeakMap<AgentProfile, { release: Release; settings: Settings; capabilities: string[] }>();

/** The capabilities that both sides have, by their present names, less any extension with nothing to extend. */
export function negotiate(profile: AgentProfile, release: Release, settings: Settings): string[] {
  const last = agreed.get(profile);
  const capabilities =
    last?.release === release && last.settings === settings ? last.capabilities : shared(profile, release, settings);
  agreed.set(profile, { release, settings, capabilities });
  return [...capabilities];
}
