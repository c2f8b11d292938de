import { isDeepStrictEqual } from "node:util";
import type { AnySchema } from "@orpc/contract";
import type { ConditionalSchemaConverter, JSONSchema, OpenAPI } from "@orpc/openapi";
import { type JsonSchema, type OverrideActionContext, toJsonSchema } from "@valibot/to-json-schema";
import * as v from "valibot";

export type Schema = OpenAPI.SchemaObject & { $ref?: string; propertyNames?: Schema };

const INT32_MAX = 2 ** 31 - 1;

/**
 * A valibot schema as JSON Schema, with everything inline. A rule that JSON Schema cannot state throws.
 * No `typeMode` is given, because with one a transform, and every rule beyond it, is skipped in silence.
 */
export function convert(schema: AnySchema): Schema {
  const { $schema: _dialect, ...json } = toJsonSchema(valibot(schema), {
    target: "draft-2020-12",
    overrideAction: addPattern,
  });
  return json as Schema;
}

/** A schema holds one `pattern`, so a second one goes under `allOf`. */
function addPattern({ valibotAction: action, jsonSchema, errors }: OverrideActionContext): JsonSchema | undefined {
  const pattern = action.type === "regex" && "requirement" in action ? action.requirement : undefined;
  if (!errors || !(pattern instanceof RegExp) || pattern.flags) return undefined;
  return { ...jsonSchema, allOf: [...(jsonSchema.allOf ?? []), { type: "string", pattern: pattern.source }] };
}

export const valibotConverter: ConditionalSchemaConverter = {
  condition: (schema) => schema !== undefined,
  convert(schema): [required: boolean, json: JSONSchema] {
    return [!v.is(valibot(schema), undefined), convert(valibot(schema)) as JSONSchema];
  },
};

function valibot(schema: AnySchema | undefined): v.GenericSchema {
  if (schema?.["~standard"].vendor !== "valibot")
    throw new Error("Every schema in a contract must be a valibot schema.");
  return schema as v.GenericSchema;
}

export interface Components {
  /** Moves each named schema within `schema` into the components, and leaves a reference in its place. */
  hoist(schema: Schema): Schema;
  /** The components so far, by name. */
  all(): Record<string, Schema>;
}

export function createComponents(prefix: string): Components {
  const named = new Map<string, Schema>();

  function hoist(inline: Schema): Schema {
    const schema = plain(mapChildren(exclusive(inline), hoist));
    const discriminator = discriminatorOf(inline, prefix);
    if (discriminator) schema.discriminator = discriminator;
    if (schema.title === undefined) return schema;

    // A default belongs to the field, not to the named shape. `{}` says no more than the shape's own defaults do.
    const { default: fallback, ...shape } = schema;
    const earlier = named.get(schema.title);
    if (earlier && !isDeepStrictEqual(earlier, shape)) {
      const both = [earlier, shape].map((each) => JSON.stringify(each)).join("\n");
      throw new Error(`Two different schemas are named ${schema.title}. Rename one of them:\n${both}`);
    }
    named.set(schema.title, shape);
    const reference = { $ref: prefix + schema.title };
    return fallback === undefined || isDeepStrictEqual(fallback, {}) ? reference : { ...reference, default: fallback };
  }

  return { hoist, all: () => Object.fromEntries([...named].sort(([a], [b]) => (a < b ? -1 : 1))) };
}

export function mapChildren(schema: Schema, change: (child: Schema) => Schema): Schema {
  const copy = { ...schema };
  if (copy.properties) {
    copy.properties = Object.fromEntries(Object.entries(copy.properties).map(([key, child]) => [key, change(child)]));
  }
  if ("items" in copy && copy.items) copy.items = change(copy.items);
  if (typeof copy.additionalProperties === "object") copy.additionalProperties = change(copy.additionalProperties);
  for (const keyword of ["anyOf", "oneOf", "allOf"] as const) {
    const branches: Schema[] | undefined = copy[keyword];
    if (branches) copy[keyword] = branches.map(change);
  }
  return copy;
}

/** A union of two that no value can both fit is a `oneOf`, from which generators make a sum type. */
function exclusive(schema: Schema): Schema {
  const { anyOf, ...rest } = schema;
  const [open, closed, ...others]: Schema[] = anyOf ?? [];
  if (!open || closed?.additionalProperties !== false || others.length > 0) return schema;
  return open.required?.some((key) => !closed.properties?.[key]) ? { ...rest, oneOf: anyOf } : schema;
}

/** The same rules, in the form that client generators and OpenAPI 3.0 read best. */
function plain(schema: Schema): Schema {
  const copy = { ...schema };
  if (copy.required?.length === 0) delete copy.required;
  if (isDeepStrictEqual(copy.propertyNames, { type: "string" })) delete copy.propertyNames;
  if (isDeepStrictEqual(copy.additionalProperties, {})) copy.additionalProperties = true;
  if (copy.type === "integer" && (copy.maximum ?? Infinity) > INT32_MAX) copy.format = "int64";
  if (typeof copy.const === "string") Object.assign(copy, { type: "string" });
  return copy;
}

/** The field whose constant tells the named branches of a `oneOf` apart. */
function discriminatorOf(schema: Schema, prefix: string): OpenAPI.DiscriminatorObject | undefined {
  const branches: Schema[] = schema.oneOf ?? [];
  const tagOf = (branch: Schema, key: string): unknown => (branch.properties?.[key] as Schema | undefined)?.const;
  const propertyName = Object.keys(branches[0]?.properties ?? {}).find((key) =>
    branches.every((branch) => branch.title && typeof tagOf(branch, key) === "string"),
  );
  if (!propertyName) return undefined;
  const mapping = Object.fromEntries(branches.map((branch) => [tagOf(branch, propertyName), prefix + branch.title]));
  return { propertyName, mapping };
}
