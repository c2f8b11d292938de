import type { OpenAPI } from "@orpc/openapi";
import type { Route } from "../../openapi/document.ts";
import type { Schema } from "../../openapi/schemas.ts";
import { type Api, type Operation, operationOf } from "../api.ts";
import { type Field, resolved, structOf, type Type } from "../shapes.ts";

export type Json = Record<string, unknown>;

/** One call, as a sample makes it. */
export interface SampleCall {
  operation: Operation;
  path: Record<string, string>;
  query: Json;
  body: Json;
}

export function isObject(value: unknown): value is Json {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The document's own examples. Where it has none, each required field gets a placeholder. */
export function sampleCall(route: Route, api: Api, document: OpenAPI.Document): SampleCall {
  const operation =
    api.operations.find(({ id }) => id === route.operation.operationId) ?? operationOf(route, api.shapes);

  function placeholder(name: string, declared: Type): unknown {
    const type = resolved(declared, api.shapes);
    switch (type.kind) {
      case "named": {
        const schema: Schema | undefined = document.components?.schemas?.[type.name];
        return schema?.examples?.[0] ?? required(structOf(type, api.shapes)?.fields ?? []);
      }
      case "enum":
        return type.values[0];
      case "union":
        return type.of[0] && placeholder(name, type.of[0]);
      case "list":
        return [placeholder(name.replace(/s$/, ""), type.of)];
      case "string":
        return name.toUpperCase();
      default:
        return { integer: 1, number: 1, boolean: true, map: {}, any: {} }[type.kind];
    }
  }

  function required(fields: Field[]): Json {
    const needed = fields.filter((field) => field.required);
    return Object.fromEntries(needed.map(({ name, type }) => [name, placeholder(name, type)]));
  }

  const parameters = (route.operation.parameters ?? []).filter((each) => "in" in each);
  const inPath = (name: string): string =>
    parameters.find((each) => each.in === "path" && each.name === name)?.example ?? name.toUpperCase();
  const body = operation.body && placeholder("", { kind: "named", name: operation.body.name });
  return {
    operation,
    path: Object.fromEntries(operation.pathFields.map(({ name }) => [name, inPath(name)])),
    query: required(operation.query),
    body: isObject(body) ? body : {},
  };
}
