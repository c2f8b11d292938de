import { type Context, Hono } from "hono";
import { html } from "hono/html";
import { UCP_VERSION } from "../../contracts/shopping/capabilities.ts";
import { samplesOf } from "../assistant/examples.ts";
import { enabledReleases } from "../protocol/releases/registry.ts";
import type { StoreConfig } from "../protocol/store-config.ts";
import { type App, contextOf, serveAsset } from "../transports/http.ts";
import { documentWithExamples, guideWithExamples } from "./docs-examples.ts";
import { documentFor, guideFor } from "./docs-text.ts";
import { ICON, PRIVATE_HEADERS } from "./layout.tsx";

/** A change of settings shows within a minute, as it does in the profile. */
const CACHED = { "Cache-Control": "public, max-age=60", "X-Content-Type-Options": "nosniff" };

/** The reference page and the documents behind it. */
export const docs = new Hono<App>();

docs.get("/docs", (c) => {
  const { config, origin } = contextOf(c);
  const sources = [
    ...versionsOf(config).map((version) => ({
      title: `Agents: UCP ${version}`,
      slug: version,
      url: `/openapi-${version}.json`,
    })),
    { title: "Merchants", slug: "merchant", url: "/openapi-merchant.json" },
    { title: "Shop hooks", slug: "hooks", url: "/openapi-hooks.json" },
  ];
  const page = html`<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <title>API reference · ${config.settings.name}</title>
    <link rel="icon" href="${ICON}" />
    <script defer src="/assets/scalar.js"></script>
    <script type="module" src="/assets/docs.js"></script>
  </head>
  <body>
    <div id="reference" data-sources="${JSON.stringify(sources)}" data-sandbox="${String(config.sandbox)}"></div>
    <noscript>
      This page needs JavaScript. The same reference is in <a href="/openapi.json">openapi.json</a>, and in short in
      <a href="/llms.txt">llms.txt</a>.
    </noscript>
  </body>
</html>`;
  return c.html(page, 200, { ...PRIVATE_HEADERS, "Content-Security-Policy": contentPolicy(origin) });
});

docs.get("/:name{openapi[-.a-z0-9]*[.]json}", async (c) => {
  const context = contextOf(c);
  const asset = documentsOf(context.config).get(c.req.param("name"));
  if (!asset) return c.notFound();
  const text = documentFor(await textOf(c, asset), context);
  const document = asset.includes("merchant") ? text : documentWithExamples(text, await samplesOf(context));
  return c.body(document, 200, { ...CACHED, "Content-Type": "application/json" });
});

docs.get("/llms.txt", async (c) => {
  const context = contextOf(c);
  const [newest = UCP_VERSION] = versionsOf(context.config);
  const text = guideFor((await textOf(c, "llms.txt")).replaceAll(UCP_VERSION, newest), context);
  const guide = guideWithExamples(text, await samplesOf(context));
  return c.body(guide, 200, { ...CACHED, "Content-Type": "text/plain; charset=utf-8" });
});

docs.get("/settings.schema.json", (c) => serveAsset(c, "settings.schema.json"));

function versionsOf(config: StoreConfig): string[] {
  return enabledReleases(config.settings).map(({ version }) => version);
}

/** The asset behind each published name. `openapi.json` follows the root profile; a dated name keeps to its release. */
function documentsOf(config: StoreConfig): Map<string, string> {
  const versions = versionsOf(config);
  const assetOf = (version: string): string => (version === UCP_VERSION ? "openapi.json" : `openapi-${version}.json`);
  const asNamed = ["openapi-merchant.json", "openapi-merchant-3.0.json", "openapi-hooks.json"];
  if (versions.includes(UCP_VERSION)) asNamed.push("openapi-3.0.json");
  return new Map([
    ["openapi.json", assetOf(versions[0] ?? UCP_VERSION)],
    ...versions.map((version) => [`openapi-${version}.json`, assetOf(version)] as const),
    ...asNamed.map((name) => [name, name] as const),
  ]);
}

async function textOf(c: Context<App>, name: string): Promise<string> {
  return (await serveAsset(c, name)).text();
}

/** Merchants type their token into this page, so it may call nobody but the store. Scalar writes its styles inline. */
function contentPolicy(origin: string): string {
  return [
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'unsafe-inline'",
    "img-src 'self' data: blob:",
    `connect-src 'self' ${origin}`,
    "form-action 'none'",
    "frame-ancestors 'none'",
    "base-uri 'none'",
  ].join("; ");
}
