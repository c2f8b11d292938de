import {
  createMcpHandler,
  isLegacyRequest,
  ProtocolError,
  type ReadResourceResult,
  Server,
  WebStandardStreamableHTTPServerTransport,
} from "@modelcontextprotocol/server";
import { errorBody, refusal } from "../../../contracts/errors.ts";
import { MAX_BATCH_CALLS } from "../../../contracts/limits.ts";
import { UCP_VERSION } from "../../../contracts/shopping/capabilities.ts";
import type { CallContext } from "../../procedures/context.ts";
import { toRefusal } from "../../procedures/faults.ts";
import { signResponse } from "../../protocol/signatures.ts";
import type { StoreConfig } from "../../protocol/store-config.ts";
import { parseJson, refusalHeaders } from "../http.ts";
import { APP, readApp } from "./app.ts";
import { answerBareCall } from "./bare-calls.ts";
import { callTool, type Exchange } from "./calls.ts";
import { INVALID_PARAMS, rpcCodeOf } from "./errors.ts";
import { toolListing } from "./listing.ts";
import { takesShoppers } from "./shoppers.ts";

const INSTRUCTIONS =
  "To buy: find a variant with search_catalog, pass its id to create_checkout, clear each error in `messages` with update_checkout, and call complete_checkout once the buyer approves the total. If the status is `requires_escalation`, give the buyer `continue_url`. Amounts are minor units: 1999 is 19.99 USD.";
const SANDBOX_INSTRUCTIONS =
  'This store is a sandbox, and no money moves. Pay with {"id": "card_1", "handler_id": "mock_payment_handler", "type": "card", "credential": {"type": "token", "token": "success_token"}}.';
const SHOPPER_INSTRUCTIONS =
  "To shop: find a variant with search_catalog, put its id in a cart with create_cart or update_cart, and give the buyer the cart's `continue_url`, where they enter their address and pay. Send no profile, and never ask for card details. Amounts are minor units: 1999 is 19.99 USD.";

function instructionsFor(config: StoreConfig): string {
  if (config.sandbox) return `${INSTRUCTIONS} ${SANDBOX_INSTRUCTIONS}`;
  return takesShoppers(config) ? SHOPPER_INSTRUCTIONS : INSTRUCTIONS;
}

async function readResource(exchange: Exchange, uri: string): Promise<ReadResourceResult> {
  if (uri !== APP.uri) throw new ProtocolError(INVALID_PARAMS, `The only resource is ${APP.uri}.`);
  try {
    return await readApp(exchange.context);
  } catch (error) {
    const refused = toRefusal(error, exchange.context.requestId);
    exchange.refused = refused;
    throw new ProtocolError(rpcCodeOf(refused), refused.message, errorBody(refused));
  }
}

function serverFor(exchange: Exchange): Server {
  const { config } = exchange.context;
  const server = new Server(
    { name: "tillhouse", title: config.settings.name, version: UCP_VERSION },
    { capabilities: { tools: {}, resources: {} }, instructions: instructionsFor(config) },
  );
  server.setRequestHandler("tools/list", () => ({ tools: toolListing(config) }));
  // `registerTool` would turn every refusal into a tool result, where UCP wants its own as JSON-RPC errors.
  server.setRequestHandler("tools/call", ({ params }) =>
    callTool(exchange, params.name, { ...(params._meta?.ucp ? { _meta: params._meta } : {}), ...params.arguments }),
  );
  server.setRequestHandler("resources/list", () => ({ resources: [APP] }));
  server.setRequestHandler("resources/templates/list", () => ({ resourceTemplates: [] }));
  server.setRequestHandler("resources/read", ({ params }) => readResource(exchange, params.uri));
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
  const response = (await answerBareCall(exchange, message)) ?? (await answer(exchange, message));
  // The calls in a batch may end differently, so no one status speaks for it.
  const refused = Array.isArray(message) ? undefined : exchange.refused;
  // Over HTTP, UCP makes the status the first sign of what went wrong.
  const reply = { status: refused?.status ?? response.status, headers: new Headers(response.headers) };
  for (const [name, value] of Object.entries(refused ? refusalHeaders(refused) : {})) reply.headers.set(name, value);
  if (!exchange.signed) return new Response(response.body, reply);
  const body = await response.text();
  await signResponse({ ...reply, body }, context.config.signingKey);
  return new Response(body, reply);
}
