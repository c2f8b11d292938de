import type { AnyContractProcedure, AnyContractRouter } from "@orpc/contract";
import { StandardOpenAPICodec, StandardOpenAPIMatcher } from "@orpc/openapi/standard";
import {
  StandardBracketNotationSerializer,
  StandardOpenAPIJsonSerializer,
  StandardOpenAPISerializer,
} from "@orpc/openapi-client/standard";
import type { Router } from "@orpc/server";
import { StandardHandler, type StandardHandlerOptions } from "@orpc/server/standard";
import type { StandardResponse } from "@orpc/standard-server";
import type { Context, Hono } from "hono";
import { noSuchRoute, type Refusal, refusal } from "../../contracts/errors.ts";
import type { CallContext } from "../procedures/context.ts";
import { toRefusal } from "../procedures/faults.ts";
import { type App, errorResponse } from "./http.ts";
import { parseJson } from "./json.ts";

/** The contracts hold no dates, maps or files, so a reply needs no walk before it is written out. */
class PlainJson extends StandardOpenAPIJsonSerializer {
  override serialize(data: unknown): [json: unknown, hasBlob: boolean] {
    return [data, false];
  }
}

/** Every body is JSON, whatever its Content-Type says: a bare `curl -d` should work. */
function inputOf(body: Uint8Array): unknown {
  if (body.length === 0) return undefined;
  const value = parseJson(body);
  if (typeof value === "object" && value !== null && !Array.isArray(value)) return value;
  throw refusal("invalid_request", "The body must be a JSON object.", { path: "$" });
}

/** Serves a router at its contract's routes, from a request whose body is already read. It throws only refusals. */
export function openApiHandler(
  router: Router<AnyContractRouter, CallContext>,
  clientInterceptors?: StandardHandlerOptions<CallContext>["clientInterceptors"],
): (context: CallContext) => Promise<StandardResponse> {
  const failures = new WeakMap<CallContext, Refusal>();
  const codec = new StandardOpenAPICodec(
    new StandardOpenAPISerializer(new PlainJson(), new StandardBracketNotationSerializer()),
  );
  const handler = new StandardHandler<CallContext>(router, new StandardOpenAPIMatcher(), codec, {
    clientInterceptors,
    interceptors: [
      ({ next, context }) =>
        next().catch((error: unknown) => {
          failures.set(context, toRefusal(error, context.requestId));
          return { matched: false, response: undefined };
        }),
    ],
  });
  return async (context) => {
    const { method, url, headers, body } = context.incoming;
    const request = {
      method: method === "HEAD" ? "GET" : method,
      url,
      headers: { "last-event-id": headers.get("last-event-id") ?? undefined },
      body: async () => inputOf(body),
      signal: undefined,
    };
    const { response } = await handler.handle(request, { context });
    if (response) return response;
    throw failures.get(context) ?? noSuchRoute();
  };
}

/** Gives each of a contract's routes to `serve`, and answers 405 for any other method on their paths. */
export function mountContract<P extends AnyContractProcedure>(
  app: Hono<App>,
  contract: Record<string, P>,
  serve: (c: Context<App>, operation: P) => Promise<Response>,
): void {
  const byPath = Map.groupBy(Object.values(contract), (operation) => operation["~orpc"].route.path ?? "");
  for (const [path, operations] of byPath) {
    const byMethod = new Map<string | undefined, P>(
      operations.map((operation) => [operation["~orpc"].route.method, operation]),
    );
    const allowed = [...byMethod.keys()].join(", ");
    app.all(path.replace(/\{(\w+)\}/g, ":$1"), async (c) => {
      const operation = byMethod.get(c.req.method === "HEAD" ? "GET" : c.req.method);
      if (operation) return serve(c, operation);
      const response = errorResponse(refusal("method_not_allowed", `This route takes ${allowed}.`));
      response.headers.set("Allow", allowed);
      return response;
    });
  }
}
