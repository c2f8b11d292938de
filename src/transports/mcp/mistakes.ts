import type { CallToolResult } from "@modelcontextprotocol/server";
import type { Refusal } from "../../../contracts/errors.ts";
import { LOOKUP } from "../../../contracts/shopping/capabilities.ts";
import type { ErrorResponse, Message } from "../../../contracts/shopping/envelope.ts";
import { recoverable } from "../../commerce/messages.ts";
import type { PlainSchema } from "./schemas.ts";
import type { ToolBinding } from "./tools.ts";

/** The revision in which MCP made a bad argument a result, where it had been a JSON-RPC error. */
const RESULTS_SINCE = "2025-11-25";

export function isBadArgument({ code }: Refusal): boolean {
  return code === "invalid_request" || code === "request_too_large";
}

/** Whether a client of this MCP revision gets a bad argument as a result. UCP wants -32602 for too long a lookup. */
export function isToldByResult(refused: Refusal, tool: ToolBinding, revision: string | null): boolean {
  const longLookup = refused.code === "request_too_large" && tool.capability === LOOKUP;
  return isBadArgument(refused) && !longLookup && revision !== null && revision >= RESULTS_SINCE;
}

export function ignoredNote(ignored: readonly string[]): string {
  return `The tool has no such argument, and ignored: ${ignored.join(", ")}.`;
}

/** The smallest arguments that reach a field: each required one, and those on the way, with placeholders. */
function skeleton(schema: PlainSchema, steps: readonly string[] | undefined): unknown {
  const { type = "value", items, properties, required = [] } = schema;
  if (items) return [skeleton(items, steps)];
  if (!properties) return `<${schema.enum?.join(" | ") ?? type}>`;
  const [next, ...later] = steps ?? [];
  // At the faulty field itself, an object that requires nothing shows what it can hold.
  const showsAll = steps?.length === 0 && required.length === 0;
  const shown = Object.entries(properties).filter(([name]) => showsAll || name === next || required.includes(name));
  return Object.fromEntries(shown.map(([name, field]) => [name, skeleton(field, name === next ? later : undefined)]));
}

/** A refusal's paths start at REST's body. Here they start at the tool's arguments. */
function inArguments(text: string, { payload }: ToolBinding, { properties = {} }: PlainSchema): string {
  const fields = properties[payload]?.properties ?? {};
  return text.replace(/\$\.(\w+)/g, (_path, name: string) =>
    Object.hasOwn(fields, name) ? `${payload}.${name}` : name,
  );
}

/** A result that turns a call down. Its structure is UCP's ErrorResponse, which every listed result schema admits. */
export function errorResult(version: string, message: Message, advice: string[] = []): CallToolResult {
  const reply: ErrorResponse = { ucp: { version, status: "error" }, messages: [message] };
  const text = [message.content, ...advice].join("\n");
  return { isError: true, content: [{ type: "text", text }], structuredContent: reply };
}

/** What was wrong with an argument, and the shape that a good call has. It never quotes a value: one may be a token. */
export function mistakeResult(
  refused: Refusal,
  { tool, schema, version, ignored }: { tool: ToolBinding; schema: PlainSchema; version: string; ignored: string[] },
): CallToolResult {
  const path = refused.data?.path && inArguments(refused.data.path, tool, schema);
  const message = recoverable(
    refused.code,
    path && path !== "$" ? `$.${path}` : "$",
    inArguments(refused.message, tool, schema),
  );
  const shape = JSON.stringify(skeleton(schema, path?.match(/[A-Za-z_][\w-]*/g) ?? undefined));
  return errorResult(version, message, [
    ...(ignored.length > 0 ? [ignoredNote(ignored)] : []),
    `Nothing was changed. Call ${tool.name} again, with arguments in this shape: ${shape}`,
  ]);
}
