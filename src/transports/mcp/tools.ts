import type { AnyContractProcedure } from "@orpc/contract";
import * as v from "valibot";
import { refusal } from "../../../contracts/errors.ts";
import { IDEMPOTENCY_KEY } from "../../../contracts/headers.ts";
import { isOperationName, type OperationName, shoppingContract } from "../../../contracts/shopping/contract.ts";
import type { OperationMeta } from "../../../contracts/shopping/operation.ts";

/** An operation of the contract as UCP's MCP binding lays it out. */
export interface ToolBinding {
  name: string;
  operation: OperationName;
  title: string;
  description: string;
  capability: string;
  effect: OperationMeta["effect"];
  /** The route's path parameter is the argument `id`. */
  takesId: boolean;
  /** The argument that holds the rest of the input: `catalog`, `cart`, `checkout` or `order`. */
  payload: string;
}

function bindingOf(operation: OperationName, procedure: AnyContractProcedure): ToolBinding[] {
  const { route } = procedure["~orpc"];
  const { capability, beyondUcp, effect }: OperationMeta = procedure["~orpc"].meta;
  if (!capability || beyondUcp) return [];
  const { operationId: name = operation, summary: title = name, description = title, path = "" } = route;
  const [, , , payload = ""] = capability.split(".");
  return [{ name, operation, title, description, capability, effect, takesId: path.includes("{id}"), payload }];
}

export const TOOLS: ToolBinding[] = Object.keys(shoppingContract)
  .filter(isOperationName)
  .flatMap((name) => bindingOf(name, shoppingContract[name]));

const Key = v.nullish(IDEMPOTENCY_KEY.schema);

const Arguments = v.looseObject({
  meta: v.nullish(v.object({ "ucp-agent": v.nullish(v.object({ profile: v.string() })), "idempotency-key": Key })),
  /** The OpenRPC document of 2026-01-23 has the key here too. */
  idempotency_key: Key,
});

export interface ToolCall {
  input: object;
  profileUrl: string | undefined;
  idempotencyKey: string | undefined;
}

/** Takes a tool's arguments apart. The operation's own input is checked later, by the contract. */
export function readCall({ takesId, payload }: ToolBinding, sent: Record<string, unknown>): ToolCall {
  const parsed = v.safeParse(Arguments, sent);
  if (!parsed.success) {
    const path = `$.${v.getDotPath(parsed.issues[0])}`;
    const code = path.includes("ucp-agent") ? "invalid_profile_url" : "invalid_request";
    const shape = '{"ucp-agent": {"profile": "https://…"}, "idempotency-key": "…"}';
    throw refusal(code, `${path} is missing or malformed. Send meta as ${shape}.`, { path });
  }
  const { meta, idempotency_key, id, [payload]: body } = parsed.output;
  if (body !== undefined && (typeof body !== "object" || Array.isArray(body)))
    throw refusal("invalid_request", `$.${payload} must be an object.`, { path: `$.${payload}` });
  return {
    input: { ...body, ...(takesId && { id }) },
    profileUrl: meta?.["ucp-agent"]?.profile,
    idempotencyKey: meta?.["idempotency-key"] ?? idempotency_key ?? undefined,
  };
}
