import { type Context, Hono } from "hono";
import { etag } from "hono/etag";
import { refusal } from "../../contracts/errors.ts";
import { asBuyer } from "../procedures/clients.ts";
import { businessProfile, published, sandboxAgentProfile } from "../protocol/releases/profiles.ts";
import { enabledReleases, RELEASES } from "../protocol/releases/registry.ts";
import { type App, contextOf } from "./http.ts";

function cacheable(c: Context<App>, profile: object): Response {
  return c.json(profile, 200, { "Cache-Control": "public, max-age=60" });
}

/** The profiles, which need no `UCP-Agent`. */
export const discovery = new Hono<App>()
  .get("/.well-known/ucp", etag(), async (c) => {
    const context = contextOf(c);
    const [root] = enabledReleases(context.config.settings);
    const profile = await asBuyer(context).getProfile();
    return cacheable(c, root ? published(profile, root) : profile);
  })
  .get("/.well-known/ucp/:version", etag(), (c) => {
    const { config, origin } = contextOf(c);
    const release = enabledReleases(config.settings).find(({ version }) => version === c.req.param("version"));
    if (!release)
      throw refusal("not_found", "The store does not serve this release. /.well-known/ucp lists those it does.");
    return cacheable(c, published(businessProfile(config, origin, release), release));
  })
  .get("/sandbox/agents/:file", etag(), (c) => {
    const { config, origin } = contextOf(c);
    const release = RELEASES.find(({ version }) => `${version}.json` === c.req.param("file"));
    return config.sandbox && release ? cacheable(c, sandboxAgentProfile(origin, release)) : c.notFound();
  });
