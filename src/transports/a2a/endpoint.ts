import { AgentCard, Extensions } from "@a2a-js/sdk";
import { LegacyJsonRpcTransportHandler } from "@a2a-js/sdk/compat/v0_3/server";
import {
  A2A_ERROR_CODE,
  ExtendedAgentCardNotConfiguredError,
  PushNotificationNotSupportedError,
  TaskNotFoundError,
  UnsupportedOperationError,
} from "@a2a-js/sdk/errors";
import { type A2ARequestHandler, JsonRpcTransportHandler, ServerCallContext } from "@a2a-js/sdk/server";
import type { Context } from "hono";
import * as v from "valibot";
import { errorBody, type Refusal, refusal } from "../../../contracts/errors.ts";
import { Fields } from "../../assistant/turn.ts";
import type { CallContext } from "../../procedures/context.ts";
import { toRefusal } from "../../procedures/faults.ts";
import { enabledReleases } from "../../protocol/releases/registry.ts";
import { type App, contextOf, errorResponse, parseJson, signedJson } from "../http.ts";
import { A2A_VERSIONS, agentCard, extensionUri } from "./card.ts";
import { answerMessage } from "./conversation.ts";
import { parseInput } from "./parts.ts";

const Call = v.looseObject({
  jsonrpc: v.literal("2.0"),
  id: v.optional(v.union([v.string(), v.pipe(v.number(), v.integer())])),
  method: v.string(),
});
type Call = v.InferOutput<typeof Call>;

const Message = v.looseObject({
  parts: v.array(Fields),
  extensions: v.optional(v.array(v.string())),
  referenceTaskIds: v.optional(v.array(v.string())),
});
const Sending = v.looseObject({ params: v.looseObject({ message: Message }) });
const EXTENSION_HEADERS = ["A2A-Extensions", "X-A2A-Extensions"];
/** The first code that JSON-RPC leaves to servers. A2A has given the next nine meanings of its own. */
const REFUSED = -32000;
const MAX_REASON_LENGTH = 300;

function isLegacy({ method }: Call): boolean {
  return method.includes("/");
}

function isFile(part: Fields): boolean {
  return part.kind === "file" || "raw" in part || "url" in part;
}

function failing(Failure: new () => Error): () => never {
  return () => {
    throw new Failure();
  };
}

function messagesOnly(context: CallContext, sendMessage: A2ARequestHandler["sendMessage"]): A2ARequestHandler {
  const noTask = failing(TaskNotFoundError);
  const noPush = failing(PushNotificationNotSupportedError);
  const noStream = failing(UnsupportedOperationError);
  return {
    sendMessage,
    getAgentCard: async () => AgentCard.fromJSON(agentCard(context.config, context.origin)),
    getAuthenticatedExtendedAgentCard: failing(ExtendedAgentCardNotConfiguredError),
    listTasks: async () => ({ tasks: [], nextPageToken: "", pageSize: 0, totalSize: 0 }),
    getTask: noTask,
    cancelTask: noTask,
    sendMessageStream: noStream,
    resubscribe: noStream,
    createTaskPushNotificationConfig: noPush,
    getTaskPushNotificationConfig: noPush,
    listTaskPushNotificationConfigs: noPush,
    deleteTaskPushNotificationConfig: noPush,
  };
}

/**
 * Python's SDK reads no body under a 4xx. So a client that names its A2A version, as the SDKs do, gets a mistake in its
 * message under 200. Any other refusal keeps REST's status, with its text as the reason phrase, which that SDK shows.
 */
function headOf(c: Context<App>, { code, status, message }: Refusal): ResponseInit {
  const mistake = code === "invalid_request" || code === "request_too_large";
  if (mistake && c.req.header("A2A-Version")) return { status: 200 };
  return { status, statusText: message.replace(/[^ -~]/g, "?").slice(0, MAX_REASON_LENGTH) };
}

/** A2A 1.0 wants an error's data as a list of typed details. */
function refused(c: Context<App>, reason: Refusal, call?: Call, code?: number): Response {
  const body = errorBody(reason);
  const metadata = Object.fromEntries(
    Object.entries(body).flatMap(([key, value]) =>
      value === undefined || key === "messages" ? [] : [[key, String(value)]],
    ),
  );
  const detail = {
    "@type": "type.googleapis.com/google.rpc.ErrorInfo",
    reason: body.code.toUpperCase(),
    domain: "ucp.dev",
    metadata,
  };
  const usual =
    reason.code === "invalid_request"
      ? A2A_ERROR_CODE.INVALID_PARAMS
      : reason.status === 500
        ? A2A_ERROR_CODE.INTERNAL_ERROR
        : REFUSED;
  const error = { code: code ?? usual, message: body.content, data: call && !isLegacy(call) ? [detail] : body };
  const response = errorResponse(reason, { jsonrpc: "2.0", id: call?.id ?? null, error });
  return new Response(response.body, { ...headOf(c, reason), headers: response.headers });
}

async function dispatch(c: Context<App>, context: CallContext, call: Call): Promise<Response> {
  const offered = enabledReleases(context.config.settings).map(extensionUri);
  const header = EXTENSION_HEADERS.find((name) => c.req.header(name) !== undefined);
  const active = Extensions.parseServiceParameter(header && c.req.header(header)).filter((uri) =>
    offered.includes(uri),
  );

  // The SDK would turn a refusal into a bare internal error, and would echo a fault's message.
  let failure: unknown;
  const handler = messagesOnly(context, async ({ message }) => {
    if (!message || message.taskId) throw new TaskNotFoundError();
    try {
      return await answerMessage(message, context, active);
    } catch (error) {
      failure = error;
      throw error;
    }
  });
  const transport = isLegacy(call) ? new LegacyJsonRpcTransportHandler(handler) : new JsonRpcTransportHandler(handler);
  const reply = await transport.handle(call, new ServerCallContext());
  if (failure !== undefined) throw failure;
  const response = await signedJson(c, 200, reply);
  if (header && active.length > 0) response.headers.set(header, Extensions.toServiceParameter(active));
  return response;
}

/** Checks what the SDK takes on trust, and hands the call to it. */
async function answerCall(c: Context<App>, context: CallContext, call: Call): Promise<Response> {
  const version = c.req.header("A2A-Version")?.split(".", 2).join(".");
  if (version && !A2A_VERSIONS.includes(version)) {
    const reason = refusal("invalid_request", `A2A-Version must be ${A2A_VERSIONS.join(" or ")}.`);
    return refused(c, reason, call, A2A_ERROR_CODE.VERSION_NOT_SUPPORTED);
  }
  if (call.method !== "message/send" && call.method !== "SendMessage") return dispatch(c, context, call);
  const { params } = parseInput(Sending, call);
  // UCP's own examples mark a part with `type`, where A2A 0.3 has `kind`.
  const parts = params.message.parts.map((part) => ({ kind: part.type, ...part }));
  if (parts.some(isFile)) {
    const reason = refusal("invalid_request", "The store reads text parts and data parts, and no files.");
    return refused(c, reason, call, A2A_ERROR_CODE.CONTENT_TYPE_NOT_SUPPORTED);
  }
  return dispatch(c, context, { ...call, params: { ...params, message: { ...params.message, parts } } });
}

/** A2A over JSON-RPC. The method's name tells 1.0 from 0.3, since 0.3 clients send no version. */
export async function answerRpc(c: Context<App>): Promise<Response> {
  const context = contextOf(c);
  if (c.req.method !== "POST") {
    const reason = refusal("method_not_allowed", "POST a JSON-RPC request. See /.well-known/agent-card.json.");
    const response = refused(c, reason, undefined, A2A_ERROR_CODE.INVALID_REQUEST);
    response.headers.set("Allow", "POST");
    return response;
  }
  let body: unknown;
  try {
    body = parseJson(context.incoming.body);
  } catch (error) {
    return refused(c, toRefusal(error, context.requestId), undefined, A2A_ERROR_CODE.PARSE_ERROR);
  }
  if (!v.is(Call, body)) {
    const reason = refusal("invalid_request", 'Send one JSON-RPC request, with jsonrpc "2.0", an id and a method.');
    return refused(c, reason, undefined, A2A_ERROR_CODE.INVALID_REQUEST);
  }
  const call = body;
  return answerCall(c, context, call).catch((error) => refused(c, toRefusal(error, context.requestId), call));
}
