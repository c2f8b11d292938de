import type { OpenAPI } from "@orpc/openapi";
import { IDEMPOTENCY_KEY, REQUEST_ID, UCP_AGENT } from "../../contracts/headers.ts";
import { type Route, routesOf } from "../openapi/document.ts";
import type { EventSchema } from "../openapi/replies.ts";
import type { Schema } from "../openapi/schemas.ts";
import { typeName } from "./names.ts";
import {
  type Field,
  reachedFrom,
  resolved,
  type Shape,
  type Shapes,
  type Struct,
  shapesOf,
  structOf,
  type Type,
  typeOf,
} from "./shapes.ts";

/** An operation, in the terms that every language's generator needs. */
export interface Operation {
  id: string;
  method: string;
  path: string;
  documentation: string;
  pathFields: Field[];
  query: Field[];
  body: Struct | undefined;
  /** The resource, or a stream's event. An ErrorResponse is an error, and so no part of it. */
  reply: Type;
  stream: boolean;
  /** Whether sending it twice has the effect of sending it once. */
  repeatable: boolean;
  paging: Paging | undefined;
}

export interface Paging {
  /** `query` is the merchant API's `cursor` and `next_cursor`; `body` is UCP's `pagination`. */
  cursorIn: "query" | "body";
  items: string;
  item: Type;
}

export interface Api {
  operations: Operation[];
  shapes: Shapes;
  /** The shapes that a client declares, each after those that it uses. */
  declared: Shape[];
  /** The names of the shapes that a caller sends, at any depth. */
  sent: Set<string>;
  /** Likewise, those that a reply holds. */
  received: Set<string>;
}

/** The runtimes discover a store themselves. */
const DISCOVERY = "get_profile";
const RUNTIME_HEADERS = [UCP_AGENT.name, IDEMPOTENCY_KEY.name, REQUEST_ID.name];

/** The agents' API. A UCP read that is a POST has no effect, and every change takes a key. */
export function shoppingApi(document: OpenAPI.Document): Api {
  const shapes = shapesOf(document.components?.schemas ?? {});
  const operations = routesOf(document)
    .filter(({ operation }) => operation.operationId !== DISCOVERY)
    .map((route) => ({ ...operationOf(route, shapes), repeatable: true }));
  return apiOf(operations, shapes, [
    addChanges("Cart", [], shapes),
    addChanges("Checkout", SHIPPING_SHORTHANDS, shapes),
  ]);
}

export function merchantApi(document: OpenAPI.Document): Api {
  const shapes = shapesOf(document.components?.schemas ?? {});
  const operations = routesOf(document).map((route) => operationOf(route, shapes));
  return apiOf(operations, shapes, []);
}

function apiOf(operations: Operation[], shapes: Shapes, alsoSent: Type[]): Api {
  const inputs = operations.flatMap(({ query, body }) => [
    ...query.map(({ type }) => type),
    ...(body ? [named(body.name)] : []),
  ]);
  const kept = [...shapes.keys()].sort().filter((name) => !isOutcome(named(name), shapes));
  const namesFrom = (types: Type[]): Set<string> => new Set(reachedFrom(types, shapes).map(({ name }) => name));
  return {
    operations,
    shapes,
    declared: reachedFrom(kept.map(named), shapes),
    sent: namesFrom([...inputs, ...alsoSent]),
    received: namesFrom(operations.map(({ reply }) => reply)),
  };
}

function named(name: string): Type {
  return { kind: "named", name };
}

function isErrorResponse(type: Type): boolean {
  return type.kind === "named" && type.name === "ErrorResponse";
}

/** A union of a resource and an ErrorResponse. */
function isOutcome(type: Type, shapes: Shapes): boolean {
  const behind = resolved(type, shapes);
  return behind.kind === "union" && behind.of.some(isErrorResponse);
}

export function operationOf({ method, path, operation }: Route, shapes: Shapes): Operation {
  const id = operation.operationId ?? "";
  const parameters = (operation.parameters ?? []).filter((each) => "in" in each);
  const header = parameters.find(
    (each) => each.in === "header" && each.required && !RUNTIME_HEADERS.includes(each.name),
  );
  if (header) throw new Error(`${id} requires the header ${header.name}, which no client's runtime sends.`);
  const fieldsIn = (place: string): Field[] =>
    parameters
      .filter((each) => each.in === place)
      .map(({ name, description = "", required = false, schema }) => {
        const type = typeOf(schema as Schema, typeName(`${id} ${name}`), shapes);
        return { name, description, required, type: name === "cursor" ? type : asWritten(type, schema as Schema) };
      });

  const query = fieldsIn("query");
  const body = bodyOf(id, operation.requestBody, shapes);
  const { reply, stream } = replyOf(id, operation.responses ?? {}, shapes);
  return {
    id,
    method: method.toUpperCase(),
    path,
    documentation: [`${operation.summary}.`, operation.description].filter(Boolean).join("\n\n"),
    pathFields: fieldsIn("path").sort((a, b) => path.indexOf(`{${a.name}}`) - path.indexOf(`{${b.name}}`)),
    query,
    body,
    reply,
    stream,
    repeatable:
      ["get", "put", "delete"].includes(method) || parameters.some(({ name }) => name === IDEMPOTENCY_KEY.name),
    paging: pagingOf(query, body, structOf(reply, shapes)),
  };
}

/** A query string holds text, but where that text is a number or a boolean, so is what one writes. */
function asWritten(type: Type, { pattern = "" }: Schema): Type {
  const takes = (text: string): boolean => new RegExp(pattern).test(text);
  if (takes("a") || takes("1") === takes("true")) return type;
  return { kind: "union", of: [type, { kind: takes("1") ? "integer" : "boolean" }] };
}

function bodyOf(id: string, request: Route["operation"]["requestBody"], shapes: Shapes): Struct | undefined {
  if (!request) return undefined;
  const schema = "content" in request ? request.content["application/json"]?.schema : undefined;
  const body = structOf(typeOf(schema as Schema, typeName(`${id} request`), shapes), shapes);
  if (!body) throw new Error(`The body of ${id} must be a JSON object with fields, or no client can send it.`);
  return body;
}

function replyOf(id: string, replies: OpenAPI.ResponsesObject, shapes: Shapes): Pick<Operation, "reply" | "stream"> {
  const contents = Object.entries(replies).flatMap(([status, reply]) =>
    status.startsWith("2") && "content" in reply ? Object.entries(reply.content ?? {}) : [],
  );
  const types = contents.flatMap(([mediaType, media]): Type[] => {
    if ("x-oai-itemSchema" in media) {
      const { oneOf } = media["x-oai-itemSchema"] as { oneOf: EventSchema[] };
      const message = oneOf.find(({ properties }) => properties.event.const === "message");
      return [typeOf(message?.properties.data.contentSchema, typeName(`${id} event`), shapes)];
    }
    if (mediaType !== "application/json") throw new Error(`${id} answers ${mediaType}, which no client can read.`);
    const type = typeOf(media.schema as Schema, typeName(`${id} reply`), shapes);
    const behind = resolved(type, shapes);
    return behind.kind === "union" ? behind.of : [type];
  });
  const resources = new Map(types.filter((type) => !isErrorResponse(type)).map((type) => [JSON.stringify(type), type]));
  const [reply, other] = resources.values();
  if (!reply || other || !structOf(reply, shapes)) {
    throw new Error(`${id} must answer with one kind of object, besides an ErrorResponse.`);
  }
  return { reply, stream: contents.some(([mediaType]) => mediaType === "text/event-stream") };
}

function pagingOf(query: Field[], body: Struct | undefined, reply: Struct | undefined): Paging | undefined {
  const has = (fields: Field[] | undefined, wanted: string): boolean => !!fields?.some(({ name }) => name === wanted);
  const list = reply?.fields.find(({ required, type }) => required && type.kind === "list");
  if (list?.type.kind !== "list") return undefined;
  const page = { items: list.name, item: list.type.of };
  if (has(query, "cursor") && has(reply?.fields, "next_cursor")) return { cursorIn: "query", ...page };
  if (has(body?.fields, "pagination") && has(reply?.fields, "pagination")) return { cursorIn: "body", ...page };
  return undefined;
}

const SHIPPING_SHORTHANDS: Omit<Field, "required">[] = [
  { name: "shipping_address", description: "Becomes the one destination.", type: named("DestinationInput") },
  { name: "shipping_option_id", description: "The id of one of the shipping options.", type: { kind: "string" } },
];

/** Adds what amending a cart or a checkout takes: any field of its update. */
function addChanges(basket: string, shorthands: Omit<Field, "required">[], shapes: Shapes): Type {
  const update = structOf(named(`${basket}UpdateRequest`), shapes);
  if (!update) throw new Error(`The document has no ${basket}UpdateRequest.`);
  const name = `${basket}Changes`;
  shapes.set(name, {
    name,
    description: "What to change. The buyer and the context are merged; any other field is replaced.",
    fields: [...update.fields, ...shorthands].map((field) => ({ ...field, required: false })),
  });
  return named(name);
}
