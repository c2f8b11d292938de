import type { Context } from "hono";
import type { App } from "../../transports/http.ts";
import { PRIVATE_HEADERS } from "../layout.tsx";

/** One request to a buyer's page. */
export type PageContext = Context<App>;

/** What opens one cart, checkout or order. */
export interface RecordKey {
  id: string;
  secret: string;
}

export function keyOf(c: PageContext): RecordKey {
  return { id: c.req.param("id") ?? "", secret: c.req.param("secret") ?? "" };
}

export function keyIn(link: string): RecordKey {
  const [id = "", secret = ""] = link.split("/").slice(-2);
  return { id, secret };
}

/** A link names the public origin. A form may lead only to the origin that the buyer is on. */
export function pathOf(link: string | undefined): string {
  return link === undefined ? "/" : new URL(link).pathname;
}

export function seeOther(c: PageContext, location: string): Response {
  return c.body(null, 303, { ...PRIVATE_HEADERS, Location: location });
}

const SAVED = "saved";

/** Back to the page that was posted to, with a host's parameters intact, so that reloading it repeats nothing. */
export function reload(c: PageContext, { saved }: { saved?: boolean } = {}): Response {
  const url = new URL(c.req.url);
  if (url.searchParams.has(SAVED)) url.searchParams.delete(SAVED);
  if (saved) url.searchParams.set(SAVED, "1");
  return seeOther(c, url.pathname + url.search);
}

/** Whether the buyer has come here by pressing Continue. */
export function isJustSaved(c: PageContext): boolean {
  return c.req.method === "GET" && c.req.query(SAVED) !== undefined;
}
