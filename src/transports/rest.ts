import { toFetchResponse } from "@orpc/standard-server-fetch";
import { Hono } from "hono";
import { errorBody, isRefusal } from "../../contracts/errors.ts";
import { shoppingContract } from "../../contracts/shopping/contract.ts";
import { edge } from "../procedures/edge.ts";
import { shoppingRouter } from "../procedures/shopping.ts";
import type { Release } from "../protocol/releases/release.ts";
import { type App, contextOf, errorResponse, jsonResponse, signedJson } from "./http.ts";
import { mountContract, openApiHandler } from "./openapi.ts";

const KEEP_ALIVE_MS = 10_000;

const handle = openApiHandler(shoppingRouter, [edge]);

function isResource(body: unknown): boolean {
  return typeof body === "object" && body !== null && "id" in body;
}

/** UCP's REST binding. */
export const rest = new Hono<App>();

mountContract(rest, shoppingContract, async (c, operation) => {
  let release: Release | undefined;
  const context = contextOf(c);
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
    if (operation === shoppingContract.completeCheckout) return await signedJson(c, status, body);
    // 201 would claim that something was created.
    return jsonResponse(isResource(body) ? status : 200, body);
  } catch (error) {
    if (!isRefusal(error)) throw error;
    return errorResponse(error, release?.errorDown(errorBody(error)));
  }
});
