import { type Context, Hono } from "hono";
import * as v from "valibot";
import { RESOURCE_METADATA_PATH } from "../commerce/identity/challenges.ts";
import type { CallContext } from "../procedures/context.ts";
import { toRefusal } from "../procedures/faults.ts";
import { OAUTH_PATHS, resourceMetadata, serverMetadata, servesOauth } from "../procedures/identity/metadata.ts";
import { type Parameters, readParameters } from "../procedures/identity/parameters.ts";
import { requestRevocation, requestTokens } from "../procedures/identity/tokens.ts";
import { limitTokenRate } from "../procedures/rate-limit.ts";
import { type App, contextOf, errorResponse, formOf, jsonResponse, parseJson } from "./http.ts";

type Handler = (c: Context<App>) => Response | Promise<Response>;

const JsonForm = v.record(v.string(), v.nullable(v.string()));

/** OAuth has forms, and Google can be set to send JSON. */
function parametersOf(c: Context<App>): Parameters | undefined {
  let form = formOf(c);
  if (c.req.header("content-type")?.includes("json")) {
    const fields = parseJson(c.get("incoming").body);
    if (!v.is(JsonForm, fields)) return undefined;
    form = new URLSearchParams(Object.entries(fields).map(([name, value]) => [name, value ?? ""]));
  }
  const { sent, repeated } = readParameters(form);
  return repeated.length > 0 ? undefined : sent;
}

function document(describe: (context: CallContext) => object): Handler {
  return (c) =>
    servesOauth(c.get("config"))
      ? c.json(describe(contextOf(c)), 200, { "Cache-Control": "public, max-age=60" })
      : c.notFound();
}

async function answer(
  c: Context<App>,
  work: (context: CallContext, sent: Parameters) => Promise<object>,
): Promise<Response> {
  const context = contextOf(c);
  await limitTokenRate(context);
  const sent = c.req.method === "POST" ? parametersOf(c) : undefined;
  const reply = sent
    ? await work(context, sent)
    : { error: "invalid_request", error_description: "POST a form that gives each parameter once." };
  if (!("error" in reply)) return jsonResponse(200, reply);
  if (reply.error !== "invalid_client" || !c.req.header("authorization")) return jsonResponse(400, reply);
  const response = jsonResponse(401, reply);
  response.headers.set("WWW-Authenticate", `Basic realm="${context.origin}"`);
  return response;
}

function endpoint(work: (context: CallContext, sent: Parameters) => Promise<object>): Handler {
  return (c) => {
    if (!servesOauth(c.get("config"))) return c.notFound();
    return answer(c, work).catch((error: unknown) => {
      const refused = toRefusal(error, c.get("requestId"));
      const code = refused.status < 424 ? "invalid_request" : "temporarily_unavailable";
      return errorResponse(refused, { error: code, error_description: refused.message.replace(/[^ !#-[\]-~]/g, "") });
    });
  };
}

/** The OAuth endpoints that a platform calls. The authorization endpoint is a page, in `pages/account/`. */
export const oauth = new Hono<App>()
  .get("/.well-known/oauth-authorization-server", document(serverMetadata))
  .get(RESOURCE_METADATA_PATH, document(resourceMetadata))
  .all(OAUTH_PATHS.token, endpoint(requestTokens))
  .all(OAUTH_PATHS.revoke, endpoint(requestRevocation));
