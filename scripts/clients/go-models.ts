import type { Api } from "./api.ts";
import { goName, wrapped } from "./names.ts";
import { type Alias, type Field, resolved, type Struct, type Type } from "./shapes.ts";

const SCALARS = { string: "string", enum: "string", integer: "int64", number: "float64", boolean: "bool", any: "any" };

export function goType(type: Type, prefix = ""): string {
  switch (type.kind) {
    case "list":
      return `[]${goType(type.of, prefix)}`;
    case "map":
      return `map[string]${goType(type.of, prefix)}`;
    case "union":
      return "any";
    case "named":
      return prefix + type.name;
    default:
      return SCALARS[type.kind];
  }
}

/** An absent field is its zero value, except that 0 and false mean something. */
export function isPointer({ required, type }: Field, api: Api): boolean {
  return !required && ["integer", "number", "boolean"].includes(resolved(type, api.shapes).kind);
}

export function comment(text: string): string[] {
  return text ? wrapped(text, 112).map((line) => `// ${line}`.trimEnd()) : [];
}

export function structDeclaration({ name, description, fields }: Struct, api: Api, embedded: string[] = []): string[] {
  const members = fields.flatMap((field) => {
    const tag = `\`json:"${field.name}${field.required ? "" : ",omitzero"}"\``;
    const type = (isPointer(field, api) ? "*" : "") + goType(field.type);
    return [...comment(field.description), `${goName(field.name)} ${type} ${tag}`];
  });
  return [...comment(description), `type ${name} struct {`, ...members, ...embedded, "}", ""];
}

/** A reply keeps the text that it was read from, which a signature covers. */
function replyDeclaration(struct: Struct, api: Api): string[] {
  return [
    ...structDeclaration(struct, api, ["received"]),
    "// UnmarshalJSON also keeps the text, for RawJSON.",
    `func (v *${struct.name}) UnmarshalJSON(text []byte) error {`,
    `type plain ${struct.name}`,
    "v.keep(text)",
    "return json.Unmarshal(text, (*plain)(v))",
    "}",
    "",
  ];
}

/** An enum is a string with constants, so a newer store's value passes. */
function aliasDeclaration({ name, description, type }: Alias): string[] {
  if (type.kind !== "enum") return [...comment(description), `type ${name} = ${goType(type)}`, ""];
  const constants = type.values.map((value) => `${name}${goName(value)} ${name} = ${JSON.stringify(value)}`);
  return [...comment(description), `type ${name} string`, "", "const (", ...constants, ")", ""];
}

/** A type for each shape. */
export function modelsFile(api: Api): string {
  const replies = new Set(api.operations.map(({ reply }) => goType(reply)));
  const declarations = api.declared.flatMap((shape) => {
    if ("type" in shape) return aliasDeclaration(shape);
    return replies.has(shape.name) ? replyDeclaration(shape, api) : structDeclaration(shape, api);
  });
  return ["package ucp", "", 'import "encoding/json"', "", ...declarations].join("\n");
}
