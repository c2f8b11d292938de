import type { MiddlewareHandler } from "hono";
import { matchedRoutes } from "hono/route";
import { type Refusal, refusal } from "../../contracts/errors.ts";
import { MAX_BODY_BYTES } from "../../contracts/limits.ts";
import { log } from "../log.ts";
import { currentConfig } from "../procedures/config.ts";
import { readUpTo } from "../protocol/safe-fetch.ts";
import type { App } from "./http.ts";

const NO_BODY = new Uint8Array();
/** A caller's own id is used only if it can be nothing but an id. */
const REQUEST_ID = /^[\w.:-]{1,128}$/;
/** The buyer's and the merchant's pages are for no other origin to read. */
const PAGES = /^\/(console|playground|cart|checkout|order|account|oauth\/authorize)(\/|$)/;
const EXPOSED = "Request-Id, Retry-After, WWW-Authenticate, ETag, Signature, Signature-Input, Content-Digest";

function tooLarge(): Refusal {
  return refusal("payload_too_large", `The body is larger than the limit of 1 MiB (${MAX_BODY_BYTES} bytes).`);
}

async function bodyOf(request: Request): Promise<Uint8Array<ArrayBuffer>> {
  if (request.method === "GET" || request.method === "HEAD") return NO_BODY;
  const length = request.headers.get("content-length");
  if (Number(length) > MAX_BODY_BYTES) throw tooLarge();
  // The runtime holds a body to its declared length, so only a chunked one needs counting.
  if (length !== null) return new Uint8Array(await request.arrayBuffer());
  const bytes = request.body ? await readUpTo(request.body, MAX_BODY_BYTES) : NO_BODY;
  if (!bytes) throw tooLarge();
  return bytes;
}

function preflight(request: Request): Response {
  const headers = {
    "Access-Control-Allow-Methods": "GET, POST, PUT, PATCH, DELETE",
    "Access-Control-Allow-Headers": request.headers.get("access-control-request-headers") ?? "",
    "Access-Control-Max-Age": "86400",
    Vary: "Access-Control-Request-Headers",
  };
  return new Response(null, { status: 204, headers });
}

/** Gives each request an id, a log line and CORS. No API here uses cookies, so any origin may call. */
export const logAndAllowOrigins: MiddlewareHandler<App> = async (c, next) => {
  const request = c.req.raw;
  const started = Date.now();
  const given = request.headers.get("request-id");
  const requestId = given !== null && REQUEST_ID.test(given) ? given : crypto.randomUUID();
  const shared = !PAGES.test(c.req.path);
  c.set("requestId", requestId);
  if (shared && request.method === "OPTIONS") c.res = preflight(request);
  else await next();
  const { headers, status } = c.res;
  headers.set("Request-Id", requestId);
  if (shared) {
    headers.set("Access-Control-Allow-Origin", "*");
    headers.set("Access-Control-Expose-Headers", EXPOSED);
  }
  // The route's pattern is logged and never its path, which may hold a link's secret.
  log("request", {
    request_id: requestId,
    method: request.method,
    route: matchedRoutes(c).findLast(({ path }) => !path.endsWith("*"))?.path,
    status,
    ms: Date.now() - started,
  });
};

/** Reads the body within its limit, and finds the store's configuration. */
export const readRequest: MiddlewareHandler<App> = async (c, next) => {
  const { method, url, headers } = c.req.raw;
  c.set("incoming", { method, url: new URL(url), headers, body: await bodyOf(c.req.raw) });
  c.set("config", await currentConfig(c.env, c.get("requestId"), (work) => c.executionCtx.waitUntil(work)));
  await next();
};
