import { STATUS_CODES } from "node:http";
import { Converter } from "@apiture/openapi-down-convert";
import { type AnyContractProcedure, type AnyContractRouter, getEventIteratorSchemaDetails } from "@orpc/contract";
import { type OpenAPI, OpenAPIGenerator } from "@orpc/openapi";
import type * as v from "valibot";
import { type ErrorCode, isErrorCode, ProtocolError, protocolErrors } from "../../contracts/errors.ts";
import { EXAMPLE_ORIGIN, type HeaderContract } from "../../contracts/headers.ts";
import { type Components, convert, createComponents, type Schema, valibotConverter } from "./schemas.ts";

export const SCHEMAS = "#/components/schemas/";
const JSON_TYPE = "application/json";

export type Operation = OpenAPI.OperationObject<Record<`x-${string}`, unknown>>;

/** What a contract does not say about the API that it describes. */
export interface Audience<Meta> {
  info: OpenAPI.InfoObject;
  securitySchemes: Record<string, OpenAPI.SecuritySchemeObject>;
  security: OpenAPI.SecurityRequirementObject[];
  headers(meta: Meta): HeaderContract[];
  /** Whether an operation can meet an error that its contract declares. */
  canFail(code: ErrorCode, meta: Meta): boolean;
  /** Fields to lay over the operation. */
  annotate?(operation: Operation, meta: Meta): Operation;
  webhooks: Record<string, Webhook>;
}

export interface Webhook {
  summary: string;
  description: string;
  headers: Record<string, string>;
  body: v.GenericSchema;
}

export interface Route {
  method: string;
  path: string;
  operation: Operation;
}

export function routesOf(document: OpenAPI.Document): Route[] {
  return Object.entries(document.paths ?? {}).flatMap(([path, item]) =>
    Object.entries(item ?? {}).map(([method, operation]) => ({ method, path, operation: operation as Operation })),
  );
}

/** The OpenAPI 3.1 document of a contract. */
export async function describe<Meta>(contract: AnyContractRouter, audience: Audience<Meta>): Promise<OpenAPI.Document> {
  const procedures = new Map<string | undefined, AnyContractProcedure>();
  const generated = await new OpenAPIGenerator({ schemaConverters: [valibotConverter] }).generate(contract, {
    filter({ contract: procedure, path }): boolean {
      const { operationId } = procedure["~orpc"].route;
      if (!operationId || procedures.has(operationId)) throw new Error(`${path.join(".")} needs its own operationId.`);
      procedures.set(operationId, procedure);
      return true;
    },
  });

  const components = createComponents(SCHEMAS);
  const ids = exampleIds([...procedures.values()]);
  const routes = routesOf(generated);
  for (const { path, operation } of routes) {
    const procedure = procedures.get(operation.operationId);
    if (!procedure) throw new Error(`No procedure is behind ${path}.`);
    const { meta, errorMap } = procedure["~orpc"];
    const codes = Object.keys(errorMap).filter(isErrorCode);
    operation.parameters = [
      ...(operation.parameters ?? []).map((each) => parameter(each, ids.get(collectionOf(path)), components)),
      ...audience.headers(meta).map(headerParameter),
    ];
    if (operation.requestBody && "content" in operation.requestBody) {
      operation.requestBody.content = json(components.hoist(schemaIn(operation.requestBody)));
    }
    operation.responses = {
      ...successes(operation, procedure, components),
      ...failures(
        codes.filter((code) => audience.canFail(code, meta)),
        components,
      ),
    };
    Object.assign(operation, audience.annotate?.(operation, meta));
  }

  const webhooks = Object.entries(audience.webhooks).map(([name, each]) => [name, webhook(name, each, components)]);
  return {
    openapi: generated.openapi,
    info: { ...audience.info, license: { name: "Apache-2.0", identifier: "Apache-2.0" } },
    servers: [{ url: EXAMPLE_ORIGIN }],
    security: audience.security,
    tags: [...new Set(routes.flatMap(({ operation }) => operation.tags ?? []))].map((name) => ({ name })),
    paths: generated.paths ?? {},
    webhooks: Object.fromEntries(webhooks),
    components: { securitySchemes: audience.securitySchemes, schemas: components.all() },
  };
}

/** The same API for tools that read only OpenAPI 3.0, which has no place for webhooks. */
export function toOpenApi30(document: OpenAPI.Document): OpenAPI.Document {
  // The converter edits in place, so no object may appear twice in what it is given.
  const tree: object = JSON.parse(JSON.stringify(document));
  return new Converter(tree, { allOfTransform: true }).convert() as OpenAPI.Document;
}

function json(schema: Schema): Record<string, OpenAPI.MediaTypeObject> {
  return { [JSON_TYPE]: { schema } };
}

function schemaIn(body: { content?: Record<string, OpenAPI.MediaTypeObject> }): Schema {
  const schema = body.content?.[JSON_TYPE]?.schema;
  if (!schema) throw new Error(`Only JSON bodies can be described, not ${JSON.stringify(body)}.`);
  return schema;
}

function collectionOf(path: string): string {
  return path.split("/{id}")[0] ?? path;
}

/** Each collection's example id, taken from whichever of its operations has an example. */
function exampleIds(procedures: AnyContractProcedure[]): Map<string, string> {
  const ids = new Map<string, string>();
  for (const {
    "~orpc": { route, inputSchema },
  } of procedures) {
    const id: unknown = inputSchema && convert(inputSchema).examples?.[0]?.id;
    if (route.path && typeof id === "string") ids.set(collectionOf(route.path), id);
  }
  return ids;
}

function parameter(
  generated: OpenAPI.ParameterObject | OpenAPI.ReferenceObject,
  exampleId: string | undefined,
  components: Components,
): OpenAPI.ParameterObject {
  if ("$ref" in generated) throw new Error(`Expected a parameter, not ${generated.$ref}.`);
  const { description, ...schema } = components.hoist(generated.schema as Schema);
  return {
    name: generated.name,
    in: generated.in,
    description,
    required: generated.required ?? false,
    schema: schema as OpenAPI.ParameterObject["schema"],
    example: generated.in === "path" ? exampleId : undefined,
  };
}

function headerParameter({ schema, required = false, ...header }: HeaderContract): OpenAPI.ParameterObject {
  return { ...header, in: "header", required, schema: convert(schema) as OpenAPI.ParameterObject["schema"] };
}

function successes(
  operation: Operation,
  procedure: AnyContractProcedure,
  components: Components,
): OpenAPI.ResponsesObject {
  const { route, outputSchema } = procedure["~orpc"];
  const status = route.successStatus ?? 200;
  const description = route.successDescription ?? "Done.";
  const events = getEventIteratorSchemaDetails(outputSchema);
  if (events) return { [status]: eventStream(description, events, components) };

  const reply = schemaIn(operation.responses?.[status] as OpenAPI.ResponseObject);
  const [resource, failure]: Schema[] = reply.anyOf ?? [];
  if (status === 200 || !resource || failure?.title !== "ErrorResponse") {
    return { [status]: { description, content: json(components.hoist(reply)) } };
  }
  return {
    200: { description: "Nothing was created. `messages` says why.", content: json(components.hoist(failure)) },
    [status]: { description, content: json(components.hoist(resource)) },
  };
}

/** OpenAPI 3.1 describes a whole body, which here is text. 3.2's `itemSchema` is borrowed as an extension. */
function eventStream(
  description: string,
  events: NonNullable<ReturnType<typeof getEventIteratorSchemaDetails>>,
  components: Components,
): OpenAPI.ResponseObject {
  const kinds = Object.entries({ message: events.yields, done: events.returns, error: ProtocolError }).flatMap(
    ([event, data]) => (data ? [{ event, data: convert(data as v.GenericSchema) }] : []),
  );
  const oneOf = kinds.map(({ event, data }) => ({
    type: "object",
    required: ["event", "data"],
    properties: {
      id: { type: "string" },
      event: { type: "string", const: event },
      data: { type: "string", contentMediaType: JSON_TYPE, contentSchema: components.hoist(data) },
    },
  }));
  const stream = { schema: { type: "string" }, "x-oai-itemSchema": { oneOf } } as const;
  const table = kinds.map(({ event, data }) => `- \`${event}\`: ${data.title}`).join("\n");
  return {
    description: `${description} Each event's data is JSON:\n\n${table}`,
    content: { "text/event-stream": stream },
  };
}

function failures(codes: ErrorCode[], components: Components): OpenAPI.ResponsesObject {
  const content = json(components.hoist(convert(ProtocolError)));
  const retryAfter = { description: "Seconds to wait before trying again.", schema: { type: "string" } } as const;
  return Object.fromEntries(
    Map.groupBy(codes, (code) => protocolErrors[code].status)
      .entries()
      .map(([status, group]) => {
        const meanings = group.map((code) => `- \`${code}\`: ${protocolErrors[code].message}`).join("\n");
        const headers = status === 429 || status === 503 ? { "Retry-After": retryAfter } : undefined;
        return [status, { description: `${STATUS_CODES[status]}\n\n${meanings}`, headers, content }];
      }),
  );
}

function webhook(operationId: string, { headers, body, ...text }: Webhook, components: Components): object {
  const post: Operation = {
    operationId,
    ...text,
    security: [],
    parameters: Object.entries(headers).map(([name, description]) => ({
      name,
      in: "header",
      description,
      required: true,
      schema: { type: "string" },
    })),
    requestBody: { required: true, content: json(components.hoist(convert(body))) },
    responses: { "2XX": { description: "Received. Any other answer, or none, is retried for three days." } },
  };
  return { post };
}
