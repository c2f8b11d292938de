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
  linkedOnly: OperationMeta["linkedOnly"];
  /** The route's path parameter is the argument `id`. */
  takesId: boolean;
  /** The argument that holds the rest of the input: `catalog`, `cart`, `checkout` and so on. */
  payload: string;
}

function bindingOf(operation: OperationName, procedure: AnyContractProcedure): ToolBinding[] {
  const { route } = procedure["~orpc"];
  const { capability, area, beyondUcp, linkedOnly, effect }: OperationMeta = procedure["~orpc"].meta;
  // Without the list, a model could not learn the ids of a linked buyer's orders.
  if (!capability || (beyondUcp && !linkedOnly)) return [];
  const { operationId: name = operation, summary: title = name, description = title, path = "" } = route;
  const [, , , payload = ""] = capability.split(".");
  return [
    {
      name,
      operation,
      title,
      description,
      capability,
      area,
      effect,
      linkedOnly,
      takesId: path.includes("{id}"),
      payload,
    },
  ];
}

export const TOOLS: ToolBinding[] = Object.keys(shoppingContract)
  .filter(isOperationName)
  .flatMap((name) => bindingOf(name, shoppingContract[name]));
