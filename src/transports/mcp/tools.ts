import type { AnyContractProcedure } from "@orpc/contract";
import { isOperationName, type OperationName, shoppingContract } from "../../../contracts/shopping/contract.ts";
import type { OperationMeta } from "../../../contracts/shopping/operation.ts";

/** An operation of the contract as UCP's MCP binding lays it out. */
export interface ToolBinding {
  name: string;
  operation: OperationName;
  title: string;
  description: string;
  capability: string;
  area: OperationMeta["area"];
  effect: OperationMeta["effect"];
  /** The route's path parameter is the argument `id`. */
  takesId: boolean;
  /** The argument that holds the rest of the input: `catalog`, `cart`, `checkout` or `order`. */
  payload: string;
}

function bindingOf(operation: OperationName, procedure: AnyContractProcedure): ToolBinding[] {
  const { route } = procedure["~orpc"];
  const { capability, area, beyondUcp, effect }: OperationMeta = procedure["~orpc"].meta;
  if (!capability || beyondUcp) return [];
  const { operationId: name = operation, summary: title = name, description = title, path = "" } = route;
  const [, , , payload = ""] = capability.split(".");
  return [{ name, operation, title, description, capability, area, effect, takesId: path.includes("{id}"), payload }];
}

export const TOOLS: ToolBinding[] = Object.keys(shoppingContract)
  .filter(isOperationName)
  .flatMap((name) => bindingOf(name, shoppingContract[name]));
