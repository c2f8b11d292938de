import type { AnyContractProcedure, AnySchema } from "@orpc/contract";
import { type JsonSchema, toJsonSchema } from "@valibot/to-json-schema";
import { shoppingContract } from "../../../contracts/shopping/contract.ts";
import { olderContracts } from "../../../contracts/versions/contracts.ts";
import { isValibot } from "../../../contracts/versions/revise.ts";
import type { ToolBinding } from "./tools.ts";

/** The part of JSON Schema that every major model's API takes. Gemini refuses a whole request over one other keyword. */
export interface PlainSchema {
  type?: string;
  description?: string;
  properties?: Record<string, PlainSchema>;
  required?: string[];
  items?: PlainSchema;
  enum?: string[];
  minimum?: number;
}

type Side = "inputSchema" | "outputSchema";

const CONTRACTS: Record<string, AnyContractProcedure>[] = [shoppingContract, ...Object.values(olderContracts)];

/** Components that a model seldom writes. They are listed as objects, without their fields. */
const SELDOM_SENT = new Set(["InstrumentDisplay", "QuantityUnit"]);

/** A schema that admits whatever either admits, with the first one's descriptions. A field need not be listed to be admitted. */
function merge(first: PlainSchema, second: PlainSchema, listsBoth = true): PlainSchema {
  const { type, description } = first;
  if (type !== second.type) return { description };
  const merged: PlainSchema = { type, description };
  if (first.minimum === second.minimum) merged.minimum = first.minimum;
  if (first.enum && second.enum) merged.enum = [...new Set([...first.enum, ...second.enum])];
  if (first.items && second.items) merged.items = merge(first.items, second.items, listsBoth);
  if (!first.properties || !second.properties) return merged;
  const properties = { ...first.properties };
  for (const [name, field] of Object.entries(second.properties)) {
    const known = properties[name];
    if (known) properties[name] = merge(known, field, listsBoth);
    else if (listsBoth) properties[name] = field;
  }
  return {
    ...merged,
    ...objectOf(
      properties,
      first.required?.filter((name) => second.required?.includes(name)),
    ),
  };
}

export function objectOf(properties: Record<string, PlainSchema>, required: string[] = []): PlainSchema {
  return { type: "object", properties, required: required.length > 0 ? required : undefined };
}

function plain(schema: JsonSchema | boolean): PlainSchema {
  if (typeof schema === "boolean") return {};
  const { type, title = "", description, properties, required, items, anyOf = schema.oneOf, minimum } = schema;
  if (anyOf) return { ...anyOf.map(plain).reduce((first, second) => merge(first, second)), description };
  const values = schema.const === undefined ? schema.enum : [schema.const];
  const own: PlainSchema = {
    type: typeof type === "string" ? type : undefined,
    description,
    enum: values?.every((value) => typeof value === "string") ? values : undefined,
    minimum: minimum !== undefined && minimum >= 0 ? minimum : undefined,
    items: items === undefined || Array.isArray(items) ? undefined : plain(items),
  };
  if (!properties || SELDOM_SENT.has(title)) return own;
  const fields = Object.entries(properties).map(([name, field]): [string, PlainSchema] => [name, plain(field)]);
  return { ...own, ...objectOf(Object.fromEntries(fields), required) };
}

function converted(schema: AnySchema): PlainSchema {
  if (!isValibot(schema)) throw new Error("A tool's schemas must be valibot schemas.");
  return plain(toJsonSchema(schema, { target: "draft-2020-12" }));
}

/**
 * A client lists the tools before it says which release it speaks, and then checks calls and results against what was
 * listed. So each schema admits every release's shape. A model is shown only the present release's arguments.
 */
function schemaOf({ operation }: ToolBinding, side: Side): PlainSchema {
  return CONTRACTS.flatMap((contract) => contract[operation]?.["~orpc"][side] ?? [])
    .map(converted)
    .reduce((later, earlier) => merge(later, earlier, side === "outputSchema"));
}

function argumentsOf(tool: ToolBinding): Record<string, PlainSchema> {
  const { properties = {}, required, description } = schemaOf(tool, "inputSchema");
  const { id, ...rest } = properties;
  const fields = tool.takesId ? rest : properties;
  const payload = {
    ...objectOf(
      fields,
      required?.filter((name) => name in fields),
    ),
    description,
  };
  return { ...(tool.takesId && { id }), ...(Object.keys(fields).length > 0 && { [tool.payload]: payload }) };
}

const known = new Map<ToolBinding, Record<string, PlainSchema>>();

/** A tool's arguments besides `meta`: its `id`, its payload, or both. */
export function argumentSchemas(tool: ToolBinding): Record<string, PlainSchema> {
  const schemas = known.get(tool) ?? argumentsOf(tool);
  known.set(tool, schemas);
  return schemas;
}

/** A result's top level. It admits any deeper field, and the OpenAPI documents have them all. */
export function resultSchema(tool: ToolBinding): PlainSchema {
  const { properties = {}, required } = schemaOf(tool, "outputSchema");
  return objectOf(Object.fromEntries(Object.entries(properties).map(([name, { type }]) => [name, { type }])), required);
}

function partsOf(schema: PlainSchema): PlainSchema[] {
  const children = [...Object.values(schema.properties ?? {}), ...(schema.items ? [schema.items] : [])];
  return [schema, ...children.flatMap(partsOf)];
}

export function jsonBytes(value: unknown): number {
  return new TextEncoder().encode(JSON.stringify(value)).length;
}

/** Drops descriptions until the schema fits: first those of objects, whose fields explain them, then the longest. */
export function fitted(whole: PlainSchema, maxBytes: number): PlainSchema {
  const schema: PlainSchema = JSON.parse(JSON.stringify(whole));
  const length = ({ description = "" }: PlainSchema): number => description.length;
  const parts = Object.entries(schema.properties ?? {}).flatMap(([name, part]) =>
    name === "meta" ? [] : partsOf(part),
  );
  parts.sort((a, b) => Number("properties" in b) - Number("properties" in a) || length(b) - length(a));
  let excess = jsonBytes(schema) - maxBytes;
  for (const part of parts) {
    if (excess <= 0) break;
    if (part.description !== undefined) excess -= `"description":"${part.description}",`.length;
    delete part.description;
  }
  return schema;
}
