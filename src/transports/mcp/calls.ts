import { type CallToolResult, ProtocolError, type TextContent } from "@modelcontextprotocol/server";
import { errorBody, type Refusal, refusal } from "../../../contracts/errors.ts";
import { UCP_VERSION } from "../../../contracts/shopping/capabilities.ts";
import { unrecoverable } from "../../commerce/messages.ts";
import type { CallContext } from "../../procedures/context.ts";
import { callAsAgent } from "../../procedures/edge.ts";
import { toRefusal } from "../../procedures/faults.ts";
import { enabledReleases } from "../../protocol/releases/registry.ts";
import { readCall, type ToolCall } from "./arguments.ts";
import { digestOf } from "./digest.ts";
import { INVALID_PARAMS, rpcCodeOf } from "./errors.ts";
import { inputSchema } from "./listing.ts";
import { errorResult, ignoredNote, isBadArgument, isToldByResult, mistakeResult } from "./mistakes.ts";
import { isOpenToShoppers, standInFor, takesShoppers } from "./shoppers.ts";
import { TOOLS, type ToolBinding } from "./tools.ts";

/** One HTTP request, and what its tool calls ask of the HTTP reply. */
export interface Exchange {
  context: CallContext;
  /** A refusal that sets the reply's status. */
  refused?: Refusal;
  signed?: boolean;
}

function closedToShoppers({ name }: ToolBinding, { config, origin }: CallContext, version: string): CallToolResult {
  const hasCart = TOOLS.some((tool) => tool.operation === "createCart" && isOpenToShoppers(tool, config));
  const instead = hasCart
    ? "Put the items in a cart with create_cart, and give the buyer its continue_url, where they pay and get a link to their order."
    : `Send the buyer to ${origin}/.`;
  return errorResult(version, unrecoverable("profile_required", `${name} is for UCP platforms only. ${instead}`));
}

function contextFor(tool: ToolBinding, call: ToolCall, context: CallContext): CallContext {
  const own: CallContext = {
    ...context,
    profileUrl: call.profileUrl,
    idempotencyKey: call.idempotencyKey ?? context.idempotencyKey,
    // The JSON-RPC id changes on a retry, so the body cannot be the fingerprint.
    payload: JSON.stringify(call.input),
    ...(call.unnamed && standInFor(context)),
  };
  if (tool.effect === "final" && own.idempotencyKey === undefined && !own.standIn) {
    const path = '$.meta["idempotency-key"]';
    throw refusal("invalid_request", `${tool.name} needs ${path}. Send a new UUID, and keep it for retries.`, { path });
  }
  return own;
}

function resultOf(reply: object, { unnamed, ignored }: ToolCall, { config }: CallContext): CallToolResult {
  const texts = unnamed
    ? [digestOf(reply, config.settings.locale), ...(ignored.length > 0 ? [ignoredNote(ignored)] : [])]
    : [JSON.stringify(reply)];
  return { content: texts.map((text): TextContent => ({ type: "text", text })), structuredContent: reply };
}

export async function callTool(
  exchange: Exchange,
  name: string,
  sent: Record<string, unknown>,
): Promise<CallToolResult> {
  const { context } = exchange;
  const { config, incoming } = context;
  const tool = TOOLS.find((candidate) => candidate.name === name);
  if (!tool) {
    const names = TOOLS.map((known) => known.name).join(", ");
    throw new ProtocolError(INVALID_PARAMS, `No tool has this name. The tools are ${names}.`);
  }
  let [release] = enabledReleases(config.settings);
  let call: ToolCall | undefined;
  try {
    call = readCall(tool, sent, incoming.headers);
    if (call.unnamed && takesShoppers(config) && !isOpenToShoppers(tool, config))
      return closedToShoppers(tool, context, release?.version ?? UCP_VERSION);
    const reply = await callAsAgent(tool.operation, call.input, {
      ...contextFor(tool, call, context),
      onRelease: (known) => {
        release = known;
      },
    });
    exchange.signed ||= tool.operation === "completeCheckout" || tool.operation === "getOrder";
    return resultOf(reply, call, context);
  } catch (error) {
    const refused = toRefusal(error, context.requestId);
    // An MCP SDK names its revision in every request, and a UCP client that posts bare JSON-RPC does not.
    const revision = incoming.headers.get("mcp-protocol-version");
    if (isToldByResult(refused, tool, revision)) {
      const version = release?.version ?? UCP_VERSION;
      return mistakeResult(refused, { tool, schema: inputSchema(tool, config), version, ignored: call?.ignored ?? [] });
    }
    // A 4xx ends the session in Python's SDK, so only UCP's own protocol errors bring one to an SDK.
    if (revision === null || !isBadArgument(refused)) exchange.refused = refused;
    const body = errorBody(refused);
    throw new ProtocolError(rpcCodeOf(refused), body.content, release?.rpcErrorDown(body) ?? body);
  }
}
