import { ProtocolError } from "@modelcontextprotocol/server";
import * as v from "valibot";
import { jsonResponse } from "../http.ts";
import { callTool, type Exchange } from "./calls.ts";
import { TOOLS } from "./tools.ts";

const BareCall = v.object({
  jsonrpc: v.literal("2.0"),
  id: v.union([v.string(), v.number()]),
  method: v.picklist(TOOLS.map(({ name }) => name)),
  params: v.optional(v.record(v.string(), v.unknown()), {}),
});

/**
 * UCP's first MCP binding makes the tool's name the JSON-RPC method, and the resource the whole result. MCP itself
 * has no such method, so its server would refuse it. Any other message is left alone.
 */
export async function answerBareCall(exchange: Exchange, message: unknown): Promise<Response | undefined> {
  const parsed = v.safeParse(BareCall, message);
  if (!parsed.success) return undefined;
  const { jsonrpc, id, method, params } = parsed.output;
  try {
    const { structuredContent: result } = await callTool(exchange, method, params);
    return jsonResponse(200, { jsonrpc, id, result });
  } catch (error) {
    if (!(error instanceof ProtocolError)) throw error;
    return jsonResponse(200, { jsonrpc, id, error: { code: error.code, message: error.message, data: error.data } });
  }
}
