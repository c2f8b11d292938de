import { StandardRPCHandler } from "@orpc/server/standard";
import type { StandardResponse } from "@orpc/standard-server";
import { toFetchResponse } from "@orpc/standard-server-fetch";
import { type Context, Hono } from "hono";
import * as v from "valibot";
import { type Refusal, refusal } from "../../contracts/errors.ts";
import { IDEMPOTENCY_KEY, LAST_EVENT_ID } from "../../contracts/headers.ts";
import { MAX_BATCH_CALLS } from "../../contracts/limits.ts";
import { shoppingContract } from "../../contracts/shopping/contract.ts";
import type { OperationMeta } from "../../contracts/shopping/operation.ts";
import type { CallContext } from "../procedures/context.ts";
import { edge } from "../procedures/edge.ts";
import { toRefusal } from "../procedures/faults.ts";
import { shoppingRouter } from "../procedures/shopping.ts";
import { type App, contextOf, parseJson, refusalHeaders, signedJson } from "./http.ts";

const PREFIX = "/rpc";
const BATCH_HEADER = "x-orpc-batch";
const KEY_HEADER = IDEMPOTENCY_KEY.name.toLowerCase();
/** One signature or API key vouches for a whole batch, so a call inside it cannot bring its own. */
const IDENTITY_HEADERS = ["ucp-agent", "x-api-key", "authorization", "signature", "signature-input"];

/** oRPC's `meta`, which revives dates, maps and the like, is dropped: the contract is plain JSON. */
const Body = v.optional(v.object({ json: v.optional(v.unknown()) }), {});
const Batch = v.array(
  v.object({
    url: v.pipe(v.string(), v.url()),
    headers: v.optional(v.record(v.string(), v.string()), {}),
    body: Body,
  }),
);

interface Call {
  url: URL;
  input: unknown;
  /** In lower case. Those of the HTTP request apply too. */
  headers: Record<string, string>;
}

const operations = new Map<string, OperationMeta>(
  Object.entries(shoppingContract).map(([name, procedure]) => [`${PREFIX}/${name}`, procedure["~orpc"].meta]),
);

let handler: StandardRPCHandler<CallContext> | undefined;

/** The contract over oRPC's own protocol: `POST /rpc/{operation}`, alone or in a batch. */
export const rpc = new Hono<App>().all(`${PREFIX}/*`, async (c) => {
  const { incoming, requestId } = contextOf(c);
  try {
    if (incoming.method !== "POST") throw refusal("method_not_allowed", `Send every call to ${PREFIX} as a POST.`);
    const body = incoming.body.length > 0 ? parseJson(incoming.body) : undefined;
    if (incoming.headers.has(BATCH_HEADER)) return await answerBatch(c, callsIn(body));
    if (!v.is(Body, body) || Array.isArray(body))
      throw refusal("invalid_request", 'Send the input as {"json": INPUT}.');
    const call = { url: incoming.url, input: body?.json, headers: {} };
    return await respond(c, [call], await answer(c, call));
  } catch (error) {
    return respond(c, [], refused(toRefusal(error, requestId)));
  }
});

function callsIn(body: unknown): Call[] {
  if (Array.isArray(body) && body.length > MAX_BATCH_CALLS) {
    throw refusal("request_too_large", `A batch may hold at most ${MAX_BATCH_CALLS} calls. Split it.`);
  }
  const batch = v.safeParse(Batch, body, { abortEarly: true });
  if (!batch.success) throw refusal("invalid_request", "A batch is a list of calls, each with a url and a body.");
  return batch.output.map(({ url, body, headers }) => ({
    url: new URL(url),
    input: body.json,
    headers: Object.fromEntries(Object.entries(headers).map(([name, value]) => [name.toLowerCase(), value])),
  }));
}

/** The calls run side by side. The reply is whole, not streamed, so that it can be signed. */
async function answerBatch(c: Context<App>, calls: Call[]): Promise<Response> {
  const replies = calls.map(async (call, index) => {
    const obstacle = obstacleInBatch(call);
    return { index, ...(obstacle ? refused(obstacle) : await answer(c, call)) };
  });
  return respond(c, calls, { status: 207, headers: {}, body: await Promise.all(replies) });
}

function obstacleInBatch({ url, headers }: Call): Refusal | undefined {
  if (operations.get(url.pathname)?.stream) {
    return refusal("invalid_request", "An event stream cannot be part of a batch. Call it alone.");
  }
  const identity = IDENTITY_HEADERS.find((name) => name in headers);
  if (!identity) return undefined;
  return refusal("invalid_request", `A batch has one caller. Send ${identity} on the request, not on a call.`);
}

/** Each call has a context of its own, and so is admitted, counted against the rate limit and keyed on its own. */
async function answer(c: Context<App>, { url, input, headers }: Call): Promise<StandardResponse> {
  const context = contextOf(c);
  context.idempotencyKey = headers[KEY_HEADER] ?? context.idempotencyKey;
  // The input, not the body: a retry may come alone or in other company.
  context.payload = JSON.stringify(input ?? {});
  handler ??= new StandardRPCHandler(shoppingRouter, {
    clientInterceptors: [edge],
    interceptors: [
      ({ next, context }) =>
        next().catch((error: unknown) => ({ matched: true, response: refused(toRefusal(error, context.requestId)) })),
    ],
  });
  const request = {
    method: "POST",
    url,
    headers: { "last-event-id": context.incoming.headers.get(LAST_EVENT_ID.name) ?? undefined },
    body: async () => ({ json: input ?? {} }),
    signal: undefined,
  };
  const { response } = await handler.handle(request, { prefix: PREFIX, context });
  return response ?? refused(refusal("not_found", `No such operation. Call one like ${PREFIX}/searchCatalog.`));
}

function refused(error: Refusal): StandardResponse {
  const headers = {
    ...refusalHeaders(error),
    allow: error.code === "method_not_allowed" ? "POST" : undefined,
  };
  return { status: error.status, headers, body: { json: error.toJSON() } };
}

function respond(c: Context<App>, calls: Call[], reply: StandardResponse): Response | Promise<Response> {
  const { status, headers, body } = reply;
  const kinds = calls.map(({ url }) => operations.get(url.pathname));
  if (status < 400 && kinds.some((kind) => kind?.area === "completion")) return signedJson(c, status, body);
  // Compression on the way would hold back the events of a stream.
  const caching = kinds.some((kind) => kind?.stream) ? "no-store, no-transform" : "no-store";
  return toFetchResponse({ status, headers: { ...headers, "cache-control": caching }, body });
}
