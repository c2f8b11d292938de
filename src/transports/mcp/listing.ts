import { isSpecType, type Tool } from "@modelcontextprotocol/server";
import type { AnyContractProcedure, AnySchema } from "@orpc/contract";
import { type JsonSchema, toJsonSchema } from "@valibot/to-json-schema";
import { shoppingContract } from "../../../contracts/shopping/contract.ts";
import { olderContracts } from "../../../contracts/versions/contracts.ts";
import { isValibot } from "../../../contracts/versions/revise.ts";
import { enabledReleases } from "../../protocol/releases/registry.ts";
import type { StoreConfig } from "../../protocol/store-config.ts";
import { TOOLS, type ToolBinding } from "./tools.ts";
import { widen } from "./widen.ts";

type Side = "inputSchema" | "outputSchema";
type Contract = Record<string, AnyContractProcedure>;

const CONTRACTS: Contract[] = [shoppingContract, ...Object.values(olderContracts)];

/** Examples are written for REST. A result explains itself, and its descriptions would double the listing. */
const LEFT_OUT: Record<Side, string[]> = { inputSchema: ["examples"], outputSchema: ["examples", "description"] };

function converted(schema: AnySchema, side: Side): JsonSchema {
  if (!isValibot(schema)) throw new Error("A tool's schemas must be valibot schemas.");
  const { $schema: _dialect, ...json } = toJsonSchema(schema, {
    target: "draft-2020-12",
    overrideAction: ({ jsonSchema, errors }) =>
      errors
        ? undefined
        : Object.fromEntries(Object.entries(jsonSchema).filter(([keyword]) => !LEFT_OUT[side].includes(keyword))),
  });
  return json;
}

/**
 * A client lists the tools before it says which release it speaks, and then checks calls and results against what was
 * listed. So each schema admits every release's shape.
 */
function schemaOf({ operation }: ToolBinding, side: Side): JsonSchema {
  return CONTRACTS.flatMap((contract) => contract[operation]?.["~orpc"][side] ?? [])
    .map((schema) => converted(schema, side))
    .reduce((newer, older) => widen(newer, older));
}

function metaSchema({ effect }: ToolBinding, sandbox: boolean): JsonSchema {
  const agent: JsonSchema = {
    type: "object",
    description: sandbox ? "Names your platform. Leave it out to shop as the sandbox's agent." : "Names your platform.",
    properties: { profile: { type: "string", format: "uri", description: "The URL of its UCP profile." } },
    required: ["profile"],
  };
  const key: JsonSchema = {
    type: "string",
    description: "A new random UUID. Send the same one again only to retry the very same call.",
  };
  return {
    type: "object",
    properties: { "ucp-agent": agent, "idempotency-key": key },
    required: [...(sandbox ? [] : ["ucp-agent"]), ...(effect === "final" ? ["idempotency-key"] : [])],
  };
}

function argumentsSchema(tool: ToolBinding, sandbox: boolean): JsonSchema {
  const input = schemaOf(tool, "inputSchema");
  const meta = metaSchema(tool, sandbox);
  const inPayload = (name: string): boolean => !(tool.takesId && name === "id");
  const fields = Object.entries(input.properties ?? {});
  const payload = fields.filter(([name]) => inPayload(name));
  const own = Object.fromEntries(fields.filter(([name]) => !inPayload(name)));
  if (payload.length > 0)
    own[tool.payload] = {
      ...input,
      properties: Object.fromEntries(payload),
      required: input.required?.filter(inPayload),
    };
  return {
    type: "object",
    properties: { meta, ...own },
    required: [...(meta.required?.length ? ["meta"] : []), ...Object.keys(own)],
  };
}

function checked(tool: unknown): Tool {
  if (!isSpecType.Tool(tool)) throw new Error("The contract gave a tool that MCP does not allow.");
  return tool;
}

function describe(tool: ToolBinding, sandbox: boolean): Tool {
  const { name, title, description, effect } = tool;
  const listed = {
    name,
    title,
    description,
    inputSchema: argumentsSchema(tool, sandbox),
    outputSchema: { type: "object", ...schemaOf(tool, "outputSchema") },
    annotations: { readOnlyHint: effect === undefined, destructiveHint: effect === "final", openWorldHint: false },
  };
  return checked(listed);
}

const listings = new Map<boolean, Tool[]>();

/** The tools that some enabled release has, as `tools/list` shows them. Their schemas are worked out once. */
export function toolListing({ sandbox, settings }: StoreConfig): Tool[] {
  const listing = listings.get(sandbox) ?? TOOLS.map((tool) => describe(tool, sandbox));
  listings.set(sandbox, listing);
  const releases = enabledReleases(settings);
  const served = TOOLS.filter(({ capability }) => releases.some(({ capabilities }) => capability in capabilities));
  return listing.filter((tool) => served.some(({ name }) => name === tool.name));
}
