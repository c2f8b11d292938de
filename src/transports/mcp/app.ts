import type { McpUiResourceMeta, McpUiToolMeta } from "@modelcontextprotocol/ext-apps";
import { RESOURCE_MIME_TYPE, RESOURCE_URI_META_KEY } from "@modelcontextprotocol/ext-apps/server";
import type { ReadResourceResult, Resource } from "@modelcontextprotocol/server";
import { html, raw } from "hono/html";
import { CART, LOOKUP, SEARCH } from "../../../contracts/shopping/capabilities.ts";
import { asBuyer } from "../../procedures/clients.ts";
import type { CallContext } from "../../procedures/context.ts";
import type { ToolBinding } from "./tools.ts";

export const APP: Resource = {
  uri: "ui://tillhouse/shop.html",
  name: "shop",
  title: "Products and cart",
  description: "Product cards and the buyer's cart. The buyer pays on the store's own page.",
  mimeType: RESOURCE_MIME_TYPE,
};

const SHOWN = new Set([SEARCH, LOOKUP, CART]);
const SAMPLED_PRODUCTS = 100;
const MAX_SAMPLED_ORIGINS = 20;
/** A host writes these into its Content-Security-Policy, so each must be an origin and nothing more. */
const PICTURE_ORIGIN = /^https:\/\/[a-z0-9.-]+(:\d+)?(?=\/|$)/i;

export function hasApp({ capability, effect }: ToolBinding): boolean {
  return SHOWN.has(capability) && effect !== "final";
}

/** A host lets the app call only the tools that it shows, which keeps payment out of it. */
export function appMetaOf(tool: ToolBinding): { ui: McpUiToolMeta } & Record<string, unknown> {
  // Older hosts read the flat key.
  if (hasApp(tool)) return { ui: { resourceUri: APP.uri }, [RESOURCE_URI_META_KEY]: APP.uri };
  return { ui: { visibility: ["model"] } };
}

/** A host loads pictures only from the origins that the app declares. */
async function pictureOrigins(context: CallContext): Promise<string[]> {
  const page = await asBuyer(context).searchCatalog({ query: "", pagination: { limit: SAMPLED_PRODUCTS } });
  const products = "products" in page ? page.products : [];
  const pictures = products.flatMap((product) => [product, ...product.variants]).flatMap(({ media }) => media ?? []);
  const sampled = new Set(pictures.flatMap(({ url }) => PICTURE_ORIGIN.exec(url)?.[0].toLowerCase() ?? []));
  const named = context.config.settings.mcp?.image_origins ?? [];
  return [...new Set([...named, ...[...sampled].slice(0, MAX_SAMPLED_ORIGINS)])];
}

async function assetText({ env, incoming }: CallContext, name: string): Promise<string> {
  const asset = await env.ASSETS.fetch(new URL(`/assets/${name}`, incoming.url));
  if (!asset.ok) throw new Error(`The asset ${name} was not deployed.`);
  return asset.text();
}

/** One page that holds its script and styles, since a host's frame may load nothing that was not declared. */
export async function readApp(context: CallContext): Promise<ReadResourceResult> {
  const resourceDomains = await pictureOrigins(context);
  const [script, styles] = await Promise.all([assetText(context, "mcp-app.js"), assetText(context, "mcp-app.css")]);
  const { name, locale } = context.config.settings;
  const page = await html`<!doctype html>
<html lang="en" data-locale="${locale}">
<head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>${name}</title><style>${raw(styles)}</style></head>
<body><main id="shop"></main><script type="module">${raw(script)}</script></body>
</html>`;
  const ui: McpUiResourceMeta = { csp: { resourceDomains }, prefersBorder: true };
  return { contents: [{ uri: APP.uri, mimeType: APP.mimeType, text: page.toString(), _meta: { ui } }] };
}
