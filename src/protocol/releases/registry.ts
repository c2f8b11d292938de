import type { Settings } from "../../../contracts/merchant/settings.ts";
import { firstRelease } from "./2026-01-11.ts";
import { january2026 } from "./2026-01-23.ts";
import { april2026 } from "./2026-04-08.ts";
import { august2026 } from "./2026-08-25.ts";
import type { Release } from "./release.ts";

/** Every release that the store can speak, newest first. */
export const RELEASES: Release[] = [august2026, april2026, january2026, firstRelease];

/** The releases that the merchant serves, newest first. The first is the root profile's. */
export function enabledReleases({ releases }: Pick<Settings, "releases">): Release[] {
  return releases ? RELEASES.filter(({ version }) => releases.includes(version)) : RELEASES;
}
