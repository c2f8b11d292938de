import { isSpecType, type Tool } from "@modelcontextprotocol/server";
import { isOffered } from "../../commerce/store-info.ts";
import { offersLinking } from "../../procedures/identity/access.ts";
import { enabledReleases } from "../../protocol/releases/registry.ts";
import type { StoreConfig } from "../../protocol/store-config.ts";
import { appMetaOf, hasApp } from "./app.ts";
import { argumentSchemas, fitted, objectOf, type PlainSchema, resultSchema } from "./schemas.ts";
import { isOpenToShoppers, takesShoppers } from "./shoppers.ts";
import { TOOLS, type ToolBinding } from "./tools.ts";

/** Codex drops every description from a schema over 5,000 bytes. The margin is for hosts that add to a schema. */
const MAX_INPUT_BYTES = 4500;

const FOR_PLATFORMS = "For UCP platforms only. With no profile, give the buyer a cart's `continue_url` instead.";

function metaSchema(tool: ToolBinding, config: StoreConfig): PlainSchema {
  const anonymous = isOpenToShoppers(tool, config);
  const needsProfile = !config.sandbox && !anonymous;
  const agent: PlainSchema = {
    ...objectOf({ profile: { type: "string", description: "The URL of its UCP profile." } }, ["profile"]),
    description: needsProfile ? "Names your platform." : "Leave it out unless you were given a UCP profile URL.",
  };
  const key: PlainSchema = {
    type: "string",
    description: "A new random UUID. Send the same one again only to retry the very same call.",
  };
  const cart: PlainSchema = { type: "string", description: "The buyer's cart, if any. Product cards add to it." };
  return objectOf(
    {
      "ucp-agent": agent,
      ...(tool.effect && { "idempotency-key": key }),
      ...(hasApp(tool) && tool.area === "catalog" && { cart_id: cart }),
    },
    [...(needsProfile ? ["ucp-agent"] : []), ...(tool.effect === "final" && !anonymous ? ["idempotency-key"] : [])],
  );
}

/** All of a tool's arguments, as this store wants them. */
export function inputSchema(tool: ToolBinding, config: StoreConfig): PlainSchema {
  const meta = metaSchema(tool, config);
  const own = argumentSchemas(tool);
  return objectOf({ meta, ...own }, [...(meta.required ? ["meta"] : []), ...Object.keys(own)]);
}

function describe(tool: ToolBinding, config: StoreConfig): Tool {
  const { name, title, description, effect } = tool;
  const closed = takesShoppers(config) && !isOpenToShoppers(tool, config);
  const listed: unknown = {
    name,
    title,
    description: closed ? `${FOR_PLATFORMS} ${description}` : description,
    inputSchema: fitted(inputSchema(tool, config), MAX_INPUT_BYTES),
    outputSchema: resultSchema(tool),
    annotations: { readOnlyHint: effect === undefined, destructiveHint: effect === "final", openWorldHint: false },
    _meta: appMetaOf(tool),
  };
  if (!isSpecType.Tool(listed)) throw new Error("The contract gave a tool that MCP does not allow.");
  return listed;
}

const listings = new Map<string, Tool>();

/** The tools that are set up and that some enabled release has, as `tools/list` shows them. Each is worked out once. */
export function toolListing(config: StoreConfig): Tool[] {
  const releases = enabledReleases(config.settings);
  const served = TOOLS.filter(
    ({ capability, linkedOnly }) =>
      (!linkedOnly || offersLinking(config)) &&
      isOffered(capability, config.settings) &&
      releases.some(({ capabilities }) => capability in capabilities),
  );
  return served.map((tool) => {
    const key = [tool.name, config.sandbox, takesShoppers(config), isOpenToShoppers(tool, config)].join();
    const listed = listings.get(key) ?? describe(tool, config);
    listings.set(key, listed);
    return listed;
  });
}
