import { SCHEMAS } from "../openapi/document.ts";
import type { Schema } from "../openapi/schemas.ts";
import { typeName } from "./names.ts";

/** A JSON Schema, less its bounds: a client outlives a raised limit, and the store checks input anyway. */
export type Type =
  | { kind: "string" | "integer" | "number" | "boolean" | "any" }
  | { kind: "enum"; values: string[] }
  | { kind: "list" | "map"; of: Type }
  | { kind: "union"; of: Type[] }
  | { kind: "named"; name: string };

export interface Field {
  name: string;
  description: string;
  type: Type;
  required: boolean;
  /** What the store assumes when the field is absent. */
  fallback?: unknown;
}

export interface Struct {
  name: string;
  description: string;
  fields: Field[];
}

export interface Alias {
  name: string;
  description: string;
  type: Type;
}

export type Shape = Struct | Alias;

/** Every shape of one API, by name. */
export type Shapes = Map<string, Shape>;

export function shapesOf(schemas: Record<string, Schema>): Shapes {
  const shapes: Shapes = new Map();
  for (const [name, schema] of Object.entries(schemas)) {
    const type = typeOf(schema, name, shapes);
    if (!shapes.has(name)) shapes.set(name, { name, description: schema.description ?? "", type });
  }
  return shapes;
}

/** An object with fields is added to `shapes`, under `name`. */
export function typeOf(schema: Schema | boolean | undefined, name: string, shapes: Shapes): Type {
  if (typeof schema !== "object") return { kind: "any" };
  if (schema.$ref) return { kind: "named", name: schema.$ref.slice(SCHEMAS.length) };
  const choices: Schema[] | undefined = schema.oneOf ?? schema.anyOf;
  if (choices) {
    const of = choices.filter(({ type }) => type !== "null").map((each, at) => typeOf(each, name + (at + 1), shapes));
    return of.length === 1 && of[0] ? of[0] : { kind: "union", of };
  }
  const values: unknown[] | undefined = schema.const === undefined ? schema.enum : [schema.const];
  if (values?.every((value) => typeof value === "string")) return { kind: "enum", values };
  switch (schema.type) {
    case "string":
    case "integer":
    case "number":
    case "boolean":
      return { kind: schema.type };
    case "array":
      return { kind: "list", of: typeOf(schema.items, `${name}Item`, shapes) };
    case "object":
      return objectType(schema, name, shapes);
    default:
      return { kind: "any" };
  }
}

function objectType(schema: Schema, name: string, shapes: Shapes): Type {
  const properties = Object.entries<Schema>(schema.properties ?? {});
  if (properties.length === 0 && schema.additionalProperties) {
    return { kind: "map", of: typeOf(schema.additionalProperties, `${name}Value`, shapes) };
  }
  const fields = properties.map(([key, property]) => ({
    name: key,
    description: property.description ?? "",
    type: typeOf(property, name + typeName(key), shapes),
    required: schema.required?.includes(key) ?? false,
    fallback: property.default,
  }));
  if (shapes.has(name)) throw new Error(`Two shapes are called ${name}. Give the inner one a name with named().`);
  shapes.set(name, { name, description: schema.description ?? "", fields });
  return { kind: "named", name };
}

export function structOf(type: Type | undefined, shapes: Shapes): Struct | undefined {
  const shape = type?.kind === "named" ? shapes.get(type.name) : undefined;
  return shape && "fields" in shape ? shape : undefined;
}

/** The type behind any aliases. */
export function resolved(type: Type, shapes: Shapes): Type {
  const shape = type.kind === "named" ? shapes.get(type.name) : undefined;
  return shape && "type" in shape ? resolved(shape.type, shapes) : type;
}

/** The shapes that `types` lead to, each after those that it uses. */
export function reachedFrom(types: Type[], shapes: Shapes): Shape[] {
  const seen = new Set<string>();
  const visit = (type: Type): Shape[] => {
    if (type.kind !== "named") return "of" in type ? [type.of].flat().flatMap(visit) : [];
    const shape = shapes.get(type.name);
    if (!shape) throw new Error(`The document has no component called ${type.name}.`);
    if (seen.has(shape.name)) return [];
    seen.add(shape.name);
    return [...("type" in shape ? visit(shape.type) : shape.fields.flatMap((field) => visit(field.type))), shape];
  };
  return types.flatMap(visit);
}
