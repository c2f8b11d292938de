import { Converter } from "@apiture/openapi-down-convert";
import type { AnyContractProcedure, AnyContractRouter, AnySchema } from "@orpc/contract";
import { type OpenAPI, OpenAPIGenerator } from "@orpc/openapi";
import type * as v from "valibot";
import { type ErrorCode, isErrorCode } from "../../contracts/errors.ts";
import { EXAMPLE_ORIGIN, type HeaderContract } from "../../contracts/headers.ts";
import { failures, json, schemaIn, successes } from "./replies.ts";
import { type Components, convert, createComponents, type Schema, valibotConverter } from "./schemas.ts";

export const SCHEMAS = "#/components/schemas/";

export type Operation = OpenAPI.OperationObject<Record<`x-${string}`, unknown>>;

/** What a contract does not say about the API that it describes. */
export interface Audience<Meta> {
  info: OpenAPI.InfoObject;
  /** Left out, a local store. */
  server?: string;
  securitySchemes: Record<string, OpenAPI.SecuritySchemeObject>;
  security: OpenAPI.SecurityRequirementObject[];
  headers(meta: Meta): HeaderContract[];
  /** The body of a 4xx or 5xx reply. */
  error: AnySchema;
  /** Whether an operation can meet an error that its contract declares. */
  canFail(code: ErrorCode, meta: Meta): boolean;
  /** What any 4xx reply means, where the contract lists no errors. */
  refusal?: string;
  /** Fields to lay over the operation. */
  annotate?(operation: Operation, meta: Meta): Operation;
  webhooks: Record<string, Webhook>;
}

export interface Webhook {
  summary: string;
  description: string;
  headers: Record<string, string>;
  body: v.GenericSchema;
  /** For one that the store receives: what it answers. */
  reply?: v.GenericSchema;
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
      ...successes(operation, procedure, audience.error, components),
      ...failures(
        codes.filter((code) => audience.canFail(code, meta)),
        audience.error,
        components,
      ),
      ...(audience.refusal && {
        "4XX": { description: audience.refusal, content: json(components.hoist(convert(audience.error))) },
      }),
    };
    Object.assign(operation, audience.annotate?.(operation, meta));
  }

  const webhooks = Object.entries(audience.webhooks).map(([name, each]) => [name, webhook(name, each, components)]);
  return {
    openapi: generated.openapi,
    info: { ...audience.info, license: { name: "Apache-2.0", identifier: "Apache-2.0" } },
    servers: [{ url: audience.server ?? EXAMPLE_ORIGIN }],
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

function webhook(operationId: string, { headers, body, reply, ...text }: Webhook, components: Components): object {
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
    responses: reply
      ? { 200: { description: "Received.", content: json(components.hoist(convert(reply))) } }
      : { "2XX": { description: "Received. Any other answer, or none, is retried for three days." } },
  };
  return { post };
}
