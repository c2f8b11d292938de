import {
  type CallToolResult,
  createMcpHandler,
  isLegacyRequest,
  ProtocolError,
  Server,
  WebStandardStreamableHTTPServerTransport,
} from "@modelcontextprotocol/server";
import { errorBody, type Refusal, refusal } from "../../../contracts/errors.ts";
import { MAX_BATCH_CALLS } from "../../../contracts/limits.ts";
import { UCP_VERSION } from "../../../contracts/shopping/capabilities.ts";
import type { CallContext } from "../../procedures/context.ts";
import { callAsAgent } from "../../procedures/edge.ts";
import { toRefusal } from "../../procedures/faults.ts";
import { enabledReleases } from "../../protocol/releases/registry.ts";
import { signResponse } from "../../protocol/signatures.ts";
import { parseJson } from "../http.ts";
import { INVALID_PARAMS, rpcCodeOf } from "./errors.ts";
import { toolListing } from "./listing.ts";
import { readCall, TOOLS } from "./tools.ts";

const INSTRUCTIONS =
  "To buy: find a variant with search_catalog, pass its id to create_checkout, clear each error in `messages` with update_checkout, and call complete_checkout once the buyer approves the total. If the status is `requires_escalation`, give the buyer `continue_url`. Amounts are minor units: 1999 is 19.99 USD.";
const SANDBOX_INSTRUCTIONS =
  'This store is a sandbox, and no money moves. Pay with {"id": "card_1", "handler_id": "mock_payment_handler", "type": "card", "credential": {"type": "token", "token": "success_token"}}.';

/** One HTTP request, and what its tool calls ask of the HTTP reply. */
interface Exchange {
  context: CallContext;
  refused?: Refusal;
  signed?: boolean;
}

/** In a sandbox, a client that knows nothing of UCP shops as the ready-made agent. */
function standInProfile({ config, incoming, origin }: CallContext): string | undefined {
  if (!config.sandbox || incoming.headers.has("ucp-agent")) return undefined;
  return `${origin}/sandbox/agents/${enabledReleases(config.settings)[0]?.version}.json`;
}

async function callTool(exchange: Exchange, name: string, sent: Record<string, unknown>): Promise<CallToolResult> {
  const { context } = exchange;
  const tool = TOOLS.find((candidate) => candidate.name === name);
  if (!tool) throw new ProtocolError(INVALID_PARAMS, "No tool has this name. Call tools/list for the names.");
  let [release] = enabledReleases(context.config.settings);
  try {
    const call = readCall(tool, sent);
    const idempotencyKey = call.idempotencyKey ?? context.idempotencyKey;
    if (tool.effect === "final" && idempotencyKey === undefined) {
      const path = '$.meta["idempotency-key"]';
      throw refusal("invalid_request", `${name} needs ${path}. Send a new UUID, and keep it for retries.`, { path });
    }
    const reply = await callAsAgent(tool.operation, call.input, {
      ...context,
      profileUrl: call.profileUrl ?? standInProfile(context),
      idempotencyKey,
      // The JSON-RPC id changes on a retry, so the body cannot be the fingerprint.
      payload: JSON.stringify(call.input),
      onRelease: (known) => {
        release = known;
      },
    });
    exchange.signed ||= tool.operation === "completeCheckout" || tool.operation === "getOrder";
    return { content: [{ type: "text", text: JSON.stringify(reply) }], structuredContent: reply };
  } catch (error) {
    const refused = toRefusal(error, context.requestId);
    exchange.refused = refused;
    const body = errorBody(refused);
    throw new ProtocolError(rpcCodeOf(refused), body.content, release?.rpcErrorDown(body) ?? body);
  }
}

function serverFor(exchange: Exchange): Server {
  const { sandbox, settings } = exchange.context.config;
  const server = new Server(
    { name: "tillhouse", title: settings.name, version: UCP_VERSION },
    { capabilities: { tools: {} }, instructions: sandbox ? `${INSTRUCTIONS} ${SANDBOX_INSTRUCTIONS}` : INSTRUCTIONS },
  );
  server.setRequestHandler("tools/list", () => ({ tools: toolListing(exchange.context.config) }));
  // `registerTool` would turn a refusal into a tool result, where UCP wants a JSON-RPC error.
  server.setRequestHandler("tools/call", ({ params }) => callTool(exchange, params.name, params.arguments ?? {}));
  return server;
}

/** Answers in plain JSON in every MCP revision, whatever `Accept` says: UCP clients read no event stream. */
async function answer(exchange: Exchange, parsedBody: unknown): Promise<Response> {
  const { url, headers: sentHeaders } = exchange.context.incoming;
  const headers = new Headers(sentHeaders);
  headers.set("Accept", "application/json, text/event-stream");
  const request = new Request(url, { method: "POST", headers });
  if (!(await isLegacyRequest(request, parsedBody))) {
    // The tools never change, so a subscription would be an open stream with nothing to say.
    const handler = createMcpHandler(() => serverFor(exchange), { legacy: "reject", maxSubscriptions: 0 });
    return handler.fetch(request, { parsedBody });
  }
  const server = serverFor(exchange);
  const transport = new WebStandardStreamableHTTPServerTransport({ enableJsonResponse: true });
  await server.connect(transport);
  try {
    return await transport.handleRequest(request, { parsedBody });
  } finally {
    await server.close();
  }
}

export async function serveMcp(context: CallContext): Promise<Response> {
  if (context.incoming.method !== "POST")
    throw refusal("method_not_allowed", "This MCP server keeps no sessions or streams. POST each JSON-RPC message.");
  const exchange: Exchange = { context };
  const message = parseJson(context.incoming.body);
  if (Array.isArray(message) && message.length > MAX_BATCH_CALLS) {
    throw refusal("request_too_large", `A batch may hold at most ${MAX_BATCH_CALLS} calls.`);
  }
  const response = await answer(exchange, message);
  // The calls in a batch may end differently, so no one status speaks for it.
  const refused = Array.isArray(message) ? undefined : exchange.refused;
  // Over HTTP, UCP makes the status the first sign of what went wrong.
  const reply = { status: refused?.status ?? response.status, headers: new Headers(response.headers) };
  if (refused?.data?.retry_after !== undefined) reply.headers.set("Retry-After", String(refused.data.retry_after));
  if (!exchange.signed) return new Response(response.body, reply);
  const body = await response.text();
  await signResponse({ ...reply, body }, context.config.signingKey);
  return new Response(body, reply);
}
