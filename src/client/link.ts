import type { ClientLink, ClientOptions } from "@orpc/client";
import { BatchLinkPlugin } from "@orpc/client/plugins";
import { type StandardLinkClient, StandardRPCLink } from "@orpc/client/standard";
import { StandardOpenAPILink } from "@orpc/openapi-client/standard";
import type { StandardHeaders, StandardLazyResponse, StandardRequest } from "@orpc/standard-server";
import { toEventIterator, toFetchHeaders, toStandardHeaders } from "@orpc/standard-server-fetch";
import { serializeDictionary } from "structured-headers";
import { IDEMPOTENCY_KEY, REQUEST_ID, UCP_AGENT } from "../../contracts/headers.ts";
import { MAX_BATCH_CALLS, MAX_BODY_BYTES } from "../../contracts/limits.ts";
import { shoppingContract } from "../../contracts/shopping/contract.ts";
import { isSigned, signRequest } from "../protocol/signatures.ts";
import { StoreError } from "./errors.ts";
import { bytesOf, jsonIn, refuseErrors, send } from "./network.ts";
import { type ConnectOptions, current } from "./options.ts";
import type { Verifier } from "./verification.ts";

/** Carries a read's `ETag` to the update that follows it, as `If-Match`. */
export interface Precondition {
  etag?: string | undefined;
}

/** What the link needs to know about one attempt at a call. */
export interface Attempt {
  idempotencyKey?: string | undefined;
  /** The call pays. It travels alone, so that no other waits for it and its reply has a signature of its own. */
  completion?: boolean;
  precondition?: Precondition | undefined;
  /** Set for an event stream, and told of all that arrives on it, pings included. */
  onActivity?: () => void;
}

export type Link = ClientLink<Attempt>;

/** Under this size, and in UTF-8 at its longest, a full batch keeps within the store's limit on a body. */
const MAX_BATCHED_CHARACTERS = MAX_BODY_BYTES / MAX_BATCH_CALLS / 4;

/** Up to this release, the body of an update may have to repeat the id that is in its path. */
const LAST_RELEASE_WITH_ID_IN_BODY = "2026-04-08";

/** Encodes calls for one transport, sends each attempt with fresh credentials, and throws a StoreError for a refusal. */
export function linkTo(endpoint: URL, options: ConnectOptions, verifier: Verifier): Link {
  const repeatsId = options.version !== undefined && options.version <= LAST_RELEASE_WITH_ID_IN_BODY;
  const sender: StandardLinkClient<Attempt> = {
    async call(request, { context }, _path, input) {
      const body = request.method === "PUT" && repeatsId ? input : request.body;
      const response = await transmit({ ...request, body }, context, options);
      if (request.method === "GET" && context.precondition)
        context.precondition.etag = response.headers.get("etag") ?? undefined;
      return receive(response, request.url, context);
    },
  };

  async function receive(response: Response, url: URL, attempt: Attempt): Promise<StandardLazyResponse> {
    const head = { status: response.status, headers: toStandardHeaders(response.headers) };
    if (response.ok && attempt.onActivity) {
      const events = await eventsIn(response, url, attempt.onActivity);
      return { ...head, body: async () => events };
    }
    const bytes = await bytesOf(response, url);
    const required = attempt.completion && options.requireSignedCompletion;
    if (response.ok && (required || isSigned(response.headers))) await verifier.reply(response, bytes);
    const body = jsonIn(bytes);
    return refuseErrors({ ...head, body: async () => body });
  }

  if (options.transport !== "rpc")
    return new StandardOpenAPILink(shoppingContract, sender, { url: endpoint, headers: keyHeader });
  const batching = new BatchLinkPlugin<Attempt>({
    groups: [{ condition: () => true, context: {} }],
    maxSize: MAX_BATCH_CALLS,
    mode: "buffered",
    exclude: ({ context, request }) =>
      Boolean(context.completion || context.onActivity) || JSON.stringify(request.body).length > MAX_BATCHED_CHARACTERS,
  });
  return new StandardRPCLink(sender, {
    url: `${endpoint.href.replace(/\/$/, "")}/rpc`,
    headers: keyHeader,
    plugins: [batching],
    // A batch succeeds as a whole, and each of its replies has a status of its own.
    clientInterceptors: [async ({ next }) => refuseErrors(await next())],
  });
}

function keyHeader({ context }: ClientOptions<Attempt>): StandardHeaders {
  return { [IDEMPOTENCY_KEY.name.toLowerCase()]: context.idempotencyKey };
}

async function transmit(request: StandardRequest, attempt: Attempt, options: ConnectOptions): Promise<Response> {
  const { method, url, signal = null } = request;
  const headers = new Headers(await current(options.headers));
  for (const [name, value] of toFetchHeaders(request.headers)) headers.set(name, value);
  const body = request.body === undefined ? undefined : JSON.stringify(request.body);
  if (body) headers.set("Content-Type", "application/json");
  headers.set("Accept", attempt.onActivity ? "text/event-stream" : "application/json");
  headers.set(UCP_AGENT.name, serializeDictionary({ profile: String(options.profile) }));
  if (!headers.has(REQUEST_ID.name)) headers.set(REQUEST_ID.name, crypto.randomUUID());
  if (method === "PUT" && attempt.precondition?.etag) headers.set("If-Match", attempt.precondition.etag);
  const apiKey = await current(options.apiKey);
  if (apiKey) headers.set("X-API-Key", apiKey);
  const accessToken = await current(options.accessToken);
  if (accessToken) headers.set("Authorization", `Bearer ${accessToken}`);
  const signingKey = await current(options.signingKey);
  if (signingKey) await signRequest({ method, url, headers, body }, signingKey);
  return send(url, { method, headers, body, signal }, options);
}

async function eventsIn(response: Response, url: URL, onActivity: () => void): Promise<AsyncIterator<unknown>> {
  if (!response.body || !response.headers.get("content-type")?.startsWith("text/event-stream")) {
    await response.body?.cancel();
    throw new StoreError("unexpected_reply", `${url} is not an event stream.`, { status: response.status });
  }
  const listener = new TransformStream<Uint8Array<ArrayBuffer>, Uint8Array<ArrayBuffer>>({
    transform(chunk, controller) {
      onActivity();
      controller.enqueue(chunk);
    },
  });
  return toEventIterator(response.body.pipeThrough(listener));
}
