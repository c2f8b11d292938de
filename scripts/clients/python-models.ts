import type { Api } from "./api.ts";
import { pythonName, wrapped } from "./names.ts";
import { type Alias, type Field, reachedFrom, resolved, type Struct, type Type } from "./shapes.ts";

const SCALARS = { string: "str", integer: "int", number: "float", boolean: "bool", any: "Any" };
const MODEL_METHODS = ["from_dict", "to_dict", "to_json"];

/** The type that a reply has. An enum is open, since a newer store may send another value. */
export function modelType(type: Type, api: Api, prefix = ""): string {
  switch (type.kind) {
    case "enum":
      return `${literal(type.values)} | str`;
    case "list":
      return `list[${modelType(type.of, api, prefix)}]`;
    case "map":
      return `dict[str, ${modelType(type.of, api, prefix)}]`;
    case "union":
      return type.of.map((each) => modelType(each, api, prefix)).join(" | ");
    case "named":
      return prefix + type.name + (resolved(type, api.shapes).kind === "enum" ? " | str" : "");
    default:
      return SCALARS[type.kind];
  }
}

/** The type that a caller may give: wherever a model fits, so does a typed dict. */
export function inputType(type: Type, api: Api, prefix = ""): string {
  const behind = resolved(type, api.shapes);
  switch (behind.kind) {
    case "enum":
      return type.kind === "named" ? prefix + type.name : literal(behind.values);
    case "list":
      // A str is a Sequence[str], and would pass for a list of its letters.
      return `${behind.of.kind === "string" ? "list" : "Sequence"}[${inputType(behind.of, api, prefix)}]`;
    case "map":
      return `Mapping[str, ${inputType(behind.of, api, prefix)}]`;
    case "union":
      return behind.of.map((each) => inputType(each, api, prefix)).join(" | ");
    case "named":
      return `${prefix}${behind.name} | ${prefix}${behind.name}Dict`;
    default:
      return SCALARS[behind.kind];
  }
}

function literal(values: string[]): string {
  return `Literal[${values.map((value) => JSON.stringify(value)).join(", ")}]`;
}

export function docstring(text: string, indent: string): string[] {
  if (!text) return [];
  const lines = wrapped(text.replace(/\\|"(?="|$)/g, "\\$&"), 104).map((line) => line && indent + line);
  return [`${indent}"""${lines.join("\n").trimStart()}${lines.length > 1 ? `\n${indent}` : ""}"""`];
}

function pythonValue(json: unknown): string {
  if (typeof json === "boolean") return json ? "True" : "False";
  if (Array.isArray(json)) return `[${json.map(pythonValue).join(", ")}]`;
  if (json === null || typeof json !== "object") return json === null ? "None" : JSON.stringify(json);
  return `{${Object.entries(json).map(([key, value]) => `${pythonValue(key)}: ${pythonValue(value)}`)}}`;
}

function attribute(field: Field, api: Api): string[] {
  const [name, type] = [pythonName(field.name), modelType(field.type, api)];
  if (MODEL_METHODS.includes(name)) throw new Error(`A field called ${name} would hide a method of Python's models.`);
  const optional = field.fallback === undefined ? `${type} | None = None` : `${type} = ${pythonValue(field.fallback)}`;
  return [`    ${name}: ${field.required ? type : optional}`, ...docstring(field.description, "    ")];
}

function model({ name, description, fields }: Struct, api: Api): string[] {
  const renamed = fields.map((field) => [pythonName(field.name), field.name]).filter(([ours, wire]) => ours !== wire);
  const options = renamed.length > 0 ? `, wire_names=${pythonValue(Object.fromEntries(renamed))}` : "";
  return [
    `class ${name}(Model${options}):`,
    ...docstring(description || name, "    "),
    "",
    ...fields.flatMap((field) => attribute(field, api)),
  ];
}

function typedDict({ name, fields }: Struct, api: Api): string[] {
  const typeOf = ({ type, required }: Field): string =>
    required ? inputType(type, api) : `NotRequired[${inputType(type, api)}]`;
  if (fields.some((field) => pythonName(field.name) !== field.name)) {
    return [`${name}Dict = TypedDict("${name}Dict", {${fields.map((field) => `"${field.name}": ${typeOf(field)}`)}})`];
  }
  return [
    `class ${name}Dict(TypedDict):`,
    ...docstring(`A \`${name}\` as a plain dict.`, "    "),
    "",
    ...fields.flatMap((field) => [`    ${field.name}: ${typeOf(field)}`, ...docstring(field.description, "    ")]),
  ];
}

function alias({ name, description, type }: Alias, api: Api): string[] {
  const meaning = type.kind === "enum" ? literal(type.values) : modelType(type, api);
  return [`${name}: TypeAlias = ${meaning}`, ...docstring(description, "")];
}

/** A module with a model for each shape, and a typed dict for each that a caller sends. */
export function modelsModule(api: Api, description: string): string {
  // A declaration is read as the module loads, so a shape that holds itself would be an undefined name.
  const looped = api.declared.find(
    (shape) =>
      "fields" in shape &&
      reachedFrom(
        shape.fields.map(({ type }) => type),
        api.shapes,
      ).includes(shape),
  );
  if (looped) throw new Error(`${looped.name} holds itself, which the clients cannot declare.`);
  const declarations = api.declared.flatMap((shape) => {
    if ("type" in shape) return alias(shape, api);
    return [...model(shape, api), ...(api.sent.has(shape.name) ? typedDict(shape, api) : [])];
  });
  return [
    ...docstring(description, ""),
    "from collections.abc import Mapping, Sequence",
    "from typing import Any, Literal, NotRequired, TypeAlias, TypedDict",
    "from ._core.model import Model",
    ...declarations,
  ].join("\n");
}
