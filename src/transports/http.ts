import type { Context } from "hono";
import { errorBody, type Refusal, refusal } from "../../contracts/errors.ts";
import type { Env } from "../env.ts";
import type { CallContext } from "../procedures/context.ts";
import type { Incoming } from "../protocol/incoming.ts";
import { signResponse } from "../protocol/signatures.ts";
import type { StoreConfig } from "../protocol/store-config.ts";

export { parseJson } from "./json.ts";

/** Hono's environment. `logAndAllowOrigins` sets the variables before any route runs. */
export interface App {
  Bindings: Env;
  Variables: { requestId: string; incoming: Incoming; config: StoreConfig };
}

const MEDIA_TYPES: Record<string, string> = {
  css: "text/css; charset=utf-8",
  js: "text/javascript; charset=utf-8",
  json: "application/json",
  txt: "text/plain; charset=utf-8",
  svg: "image/svg+xml",
};

export function contextOf(c: Context<App>): CallContext {
  const [config, incoming] = [c.get("config"), c.get("incoming")];
  return {
    env: c.env,
    config,
    origin: config.settings.public_url ?? incoming.url.origin,
    requestId: c.get("requestId"),
    incoming,
    keepAlive: (work) => c.executionCtx.waitUntil(work),
    idempotencyKey: incoming.headers.get("idempotency-key") || undefined,
  };
}

export function formOf(c: Context<App>): URLSearchParams {
  return new URLSearchParams(new TextDecoder().decode(c.get("incoming").body));
}

export function jsonResponse(status: number, body: unknown): Response {
  return new Response(JSON.stringify(body), {
    status,
    headers: { "Content-Type": "application/json", "Cache-Control": "no-store" },
  });
}

/** What a refusal says in the headers of its reply. */
export function refusalHeaders({ data = {} }: Refusal): Record<string, string> {
  const { retry_after, www_authenticate } = data;
  return {
    ...(retry_after !== undefined && { "retry-after": String(retry_after) }),
    ...(www_authenticate !== undefined && { "www-authenticate": www_authenticate }),
  };
}

export function errorResponse(error: Refusal, body: object = errorBody(error)): Response {
  const response = jsonResponse(error.status, body);
  for (const [name, value] of Object.entries(refusalHeaders(error))) response.headers.set(name, value);
  return response;
}

export async function signedJson(c: Context<App>, status: number, value: unknown): Promise<Response> {
  const body = JSON.stringify(value);
  const headers = new Headers({ "Content-Type": "application/json", "Cache-Control": "no-store" });
  await signResponse({ status, headers, body }, c.get("config").signingKey);
  return new Response(body, { status, headers });
}

/** On Cloudflare `/assets/*` never reaches the Worker. This serves it locally, and lets a route answer with an asset. */
export async function serveAsset(c: Context<App>, name: string): Promise<Response> {
  const type = MEDIA_TYPES[/^[\w-][\w.-]*\.(\w+)$/.exec(name)?.[1] ?? ""];
  const asset = type === undefined ? undefined : await c.env.ASSETS.fetch(new URL(`/assets/${name}`, c.req.url));
  if (!type || !asset?.ok) throw refusal("not_found", "The store has no such file.");
  return new Response(asset.body, { headers: { "Content-Type": type, "Cache-Control": "public, max-age=300" } });
}
