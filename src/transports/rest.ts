import { toFetchResponse } from "@orpc/standard-server-fetch";
import { Hono } from "hono";
import { errorBody, isRefusal } from "../../contracts/errors.ts";
import { shoppingContract } from "../../contracts/shopping/contract.ts";
import type { AccessArea } from "../../contracts/shopping/operation.ts";
import type { EdgeNote } from "../commerce/baskets/edge-note.ts";
import { edge } from "../procedures/edge.ts";
import { shoppingRouter } from "../procedures/shopping.ts";
import { entityTag, revisionsIn } from "../protocol/entity-tags.ts";
import { referenceError, referenceRefusal } from "../protocol/reference-dialect.ts";
import { enabledReleases } from "../protocol/releases/registry.ts";
import { type App, contextOf, errorResponse, jsonResponse, signedJson } from "./http.ts";
import { mountContract, openApiHandler } from "./openapi.ts";

const KEEP_ALIVE_MS = 10_000;

const SIGNED_AREAS: (AccessArea | undefined)[] = ["completion", "order"];

const handle = openApiHandler(shoppingRouter, [edge]);

function isResource(body: unknown): boolean {
  return typeof body === "object" && body !== null && "id" in body;
}

/** UCP's REST binding. */
export const rest = new Hono<App>();

mountContract(rest, shoppingContract, async (c, operation) => {
  const { meta } = operation["~orpc"];
  const context = contextOf(c);
  const { dialect, sign_replies } = context.config.settings;
  const asReference = dialect === "reference";
  if (meta.conditional) context.ifMatch = revisionsIn(context.incoming.headers.get("if-match"));
  let note: EdgeNote | undefined;
  context.onReply = (name, reply, noted) => {
    const refused = asReference && referenceRefusal(name, reply);
    if (refused) throw refused;
    note = noted;
  };
  // Until the caller's release is known, an error takes the shape of the root profile's.
  let [release] = enabledReleases(context.config.settings);
  context.onRelease = (known) => {
    release = known;
  };
  try {
    const { status, body } = await handle(context);
    if (meta.stream) {
      const headers = { "cache-control": "no-store, no-transform", "content-encoding": "identity" };
      return toFetchResponse(
        { status, headers, body },
        { eventIteratorKeepAliveInterval: KEEP_ALIVE_MS, eventIteratorKeepAliveComment: "ping" },
      );
    }
    // 201 would claim that something was created.
    const sent = isResource(body) && !(asReference && note?.existed) ? status : 200;
    const signed = sign_replies || SIGNED_AREAS.includes(meta.area);
    const response = signed ? await signedJson(c, sent, body) : jsonResponse(sent, body);
    if (note) response.headers.set("ETag", entityTag(note.revision));
    return response;
  } catch (error) {
    if (!isRefusal(error)) throw error;
    const body = errorBody(error);
    return errorResponse(error, release?.errorDown(asReference ? referenceError(body) : body));
  }
});
