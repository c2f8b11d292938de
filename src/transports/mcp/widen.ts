import type { JsonSchema } from "@valibot/to-json-schema";

type Definition = JsonSchema | boolean;

/** Keywords that say nothing about what is valid. The newer schema's are kept. */
const ANNOTATIONS = new Set(["title", "description", "examples"]);

function same(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

function kindOf(schema: JsonSchema): string {
  return `${schema.type} ${schema.properties ? "with" : "without"} properties`;
}

function widenDefinition(newer: Definition, older: Definition): Definition {
  return typeof newer === "object" && typeof older === "object" ? widen(newer, older) : true;
}

/** Widens the member of a union that bears the same name, or else adds a member. */
function widenUnion(members: Definition[], older: Definition): Definition[] {
  if (members.some((member) => same(member, older))) return members;
  const title = typeof older === "object" ? older.title : undefined;
  const index = members.findIndex((member) => title && typeof member === "object" && member.title === title);
  if (index < 0) return [...members, older];
  return members.map((member, at) => (at === index ? widenDefinition(member, older) : member));
}

function widenProperties(newer: JsonSchema, older: JsonSchema): JsonSchema {
  const properties = { ...newer.properties };
  for (const [name, field] of Object.entries(older.properties ?? {})) {
    const known = properties[name];
    properties[name] = known === undefined ? field : widenDefinition(known, field);
  }
  return { properties, required: newer.required?.filter((name) => older.required?.includes(name)) ?? [] };
}

/** A schema that admits whatever either admits, and stays as close to `newer` as it can. Neither may hold a `$ref`. */
export function widen(newer: JsonSchema, older: JsonSchema): JsonSchema {
  if (same(newer, older)) return newer;
  if (newer.anyOf) return { ...newer, anyOf: (older.anyOf ?? [older]).reduce(widenUnion, newer.anyOf) };
  if (kindOf(newer) !== kindOf(older)) return { anyOf: [newer, older] };
  const olderKeywords = new Map(Object.entries(older));
  const shared = Object.entries(newer).filter(
    ([keyword, value]) => ANNOTATIONS.has(keyword) || same(value, olderKeywords.get(keyword)),
  );
  const widened: JsonSchema = Object.fromEntries(shared);
  if (newer.enum && older.enum) widened.enum = [...new Set([...newer.enum, ...older.enum])];
  if (newer.items && older.items && !Array.isArray(newer.items) && !Array.isArray(older.items))
    widened.items = widenDefinition(newer.items, older.items);
  return newer.properties ? { ...widened, ...widenProperties(newer, older) } : widened;
}
