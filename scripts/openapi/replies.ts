import { STATUS_CODES } from "node:http";
import { type AnyContractProcedure, type AnySchema, getEventIteratorSchemaDetails } from "@orpc/contract";
import type { OpenAPI } from "@orpc/openapi";
import { type ErrorCode, protocolErrors } from "../../contracts/errors.ts";
import { type Components, convert, type Schema } from "./schemas.ts";

const JSON_TYPE = "application/json";

/** One kind of server-sent event. */
export interface EventSchema {
  type: "object";
  required: string[];
  properties: {
    id: Schema;
    event: { type: "string"; const: string };
    data: { type: "string"; contentMediaType: string; contentSchema: Schema };
  };
}

export function json(schema: Schema, example?: object): Record<string, OpenAPI.MediaTypeObject> {
  return { [JSON_TYPE]: { schema, example } };
}

export function schemaIn(body: { content?: Record<string, OpenAPI.MediaTypeObject> }): Schema {
  const schema = body.content?.[JSON_TYPE]?.schema;
  if (!schema) throw new Error(`Only JSON bodies can be described, not ${JSON.stringify(body)}.`);
  return schema;
}

export function successes(
  operation: OpenAPI.OperationObject,
  procedure: AnyContractProcedure,
  error: AnySchema,
  components: Components,
): OpenAPI.ResponsesObject {
  const { route, outputSchema } = procedure["~orpc"];
  const status = route.successStatus ?? 200;
  const description = route.successDescription ?? "Done.";
  const events = getEventIteratorSchemaDetails(outputSchema);
  if (events) return { [status]: eventStream(description, events, error, components) };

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
  error: AnySchema,
  components: Components,
): OpenAPI.ResponseObject {
  const kinds = Object.entries({ message: events.yields, done: events.returns, error }).flatMap(([event, data]) =>
    data ? [{ event, data: convert(data) }] : [],
  );
  const oneOf = kinds.map(
    ({ event, data }): EventSchema => ({
      type: "object",
      required: ["event", "data"],
      properties: {
        id: { type: "string" },
        event: { type: "string", const: event },
        data: { type: "string", contentMediaType: JSON_TYPE, contentSchema: components.hoist(data) },
      },
    }),
  );
  const stream = { schema: { type: "string" }, "x-oai-itemSchema": { oneOf } } as const;
  const table = kinds.map(({ event, data }) => `- \`${event}\`: ${data.title}`).join("\n");
  return {
    description: `${description} Each event's data is JSON:\n\n${table}`,
    content: { "text/event-stream": stream },
  };
}

export function failures(codes: ErrorCode[], error: AnySchema, components: Components): OpenAPI.ResponsesObject {
  const schema = components.hoist(convert(error));
  const retryAfter = { description: "Seconds to wait before trying again.", schema: { type: "string" } } as const;
  return Object.fromEntries(
    Map.groupBy(codes, (code) => protocolErrors[code].status)
      .entries()
      .map(([status, group]) => {
        const meanings = group.map((code) => `- \`${code}\`: ${protocolErrors[code].message}`).join("\n");
        const headers = status === 429 || status === 503 ? { "Retry-After": retryAfter } : undefined;
        const [example] = group.map((code) => ({ code, content: protocolErrors[code].message }));
        const content = json(schema, example);
        return [status, { description: `${STATUS_CODES[status]}\n\n${meanings}`, headers, content }];
      }),
  );
}
