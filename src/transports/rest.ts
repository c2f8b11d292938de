import { toFetchResponse } from "@orpc/standard-server-fetch";
import { Hono } from "hono";
import { errorBody, isRefusal } from "../../contracts/errors.ts";
import { shoppingContract } from "../../contracts/shopping/contract.ts";
import type { AccessArea } from "../../contracts/shopping/operation.ts";
import { edge } from "../procedures/edge.ts";
import { shoppingRouter } from "../procedures/shopping.ts";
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
  const context = contextOf(c);
  // Until the caller's release is known, an error takes the shape of the root profile's.
  let [release] = enabledReleases(context.config.settings);
  context.onRelease = (known) => {
    release = known;
  };
  try {
    const { status, body } = await handle(context);
    if (operation["~orpc"].meta.stream) {
      const headers = { "cache-control": "no-store, no-transform", "content-encoding": "identity" };
      return toFetchResponse(
        { status, headers, body },
        { eventIteratorKeepAliveInterval: KEEP_ALIVE_MS, eventIteratorKeepAliveComment: "ping" },
      );
    }
    if (SIGNED_AREAS.includes(operation["~orpc"].meta.area)) return await signedJson(c, status, body);
    // 201 would claim that something was created.
    return jsonResponse(isResource(body) ? status : 200, body);
  } catch (error) {
    if (!isRefusal(error)) throw error;
    return errorResponse(error, release?.errorDown(errorBody(error)));
  }
});
