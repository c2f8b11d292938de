import { CHECKOUT, ORDER } from "../../../contracts/shopping/capabilities.ts";
import { needsAuthentication } from "../../commerce/store-info.ts";
import type { CallContext } from "../../procedures/context.ts";
import { enabledReleases } from "../../protocol/releases/registry.ts";
import type { StoreConfig } from "../../protocol/store-config.ts";
import type { ToolBinding } from "./tools.ts";

/** An anonymous shopper's buyer pays, and follows the order, on the store's own pages. */
const PLATFORMS_ONLY = new Set([CHECKOUT, ORDER]);

/** Whether a live store lets a client with no UCP profile shop. A sandbox gives such a client its ready-made agent. */
export function takesShoppers({ sandbox, settings }: StoreConfig): boolean {
  return !sandbox && settings.mcp?.anonymous_shoppers === true;
}

export function isOpenToShoppers({ capability, area }: ToolBinding, config: StoreConfig): boolean {
  return takesShoppers(config) && !PLATFORMS_ONLY.has(capability) && !(area && needsAuthentication(area, config));
}

/** Who a client that names no profile calls as. A live store that takes no such client leaves it unnamed. */
export function standInFor({ config, origin }: CallContext): Partial<CallContext> {
  const [release] = enabledReleases(config.settings);
  if (release && config.sandbox) return { profileUrl: `${origin}/sandbox/agents/${release.version}.json` };
  if (!release || !takesShoppers(config)) return {};
  const { version } = release;
  const offered = Object.entries(release.capabilities).filter(([presentName]) => !PLATFORMS_ONLY.has(presentName));
  const capabilities = new Map(offered.map(([, { name }]) => [name, [version]]));
  return {
    profileUrl: `${origin}/mcp`,
    standIn: { version, capabilities, webhookUrl: undefined, keys: [] },
    // All shoppers are one platform, and models repeat their "random" keys, so a replay could be another buyer's cart.
    idempotencyKey: undefined,
  };
}
