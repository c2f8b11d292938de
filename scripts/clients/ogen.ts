import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { OpenAPI } from "@orpc/openapi";
import { routesOf, SCHEMAS } from "../openapi/document.ts";
import type { EventSchema } from "../openapi/replies.ts";
import { mapChildren, type Schema } from "../openapi/schemas.ts";
import { goTool, run } from "../tools.ts";

export const OGEN = "github.com/ogen-go/ogen";
export const OGEN_VERSION = "v1.25.0";

/** Writes the low-level Go package, `tillhouse`, into `target`. `scratch` takes the generator's inputs. */
export function writeOgenClient(document: string, target: string, scratch: string): void {
  const config = { generator: { features: { disable_all: true, enable: ["paths/client"] } } };
  writeFileSync(join(scratch, "go.openapi.json"), JSON.stringify(forOgen(JSON.parse(document))));
  writeFileSync(join(scratch, "go.config.json"), JSON.stringify(config));
  const warnings = run(
    goTool(`${OGEN}/cmd/ogen@${OGEN_VERSION}`),
    ["-config", "go.config.json", "-loglevel", "warn", "-package", "tillhouse", "-target", target, "go.openapi.json"],
    { cwd: scratch },
  );
  if (warnings.trim()) throw new Error(`ogen warned, which can mean that it skipped something:\n${warnings}`);
}

/** The same API, in the terms from which ogen makes the plainest client. */
function forOgen(document: OpenAPI.Document): object {
  const schemas = Object.fromEntries(
    Object.entries(document.components?.schemas ?? {}).map(([name, schema]) => [name, tolerant(schema)]),
  );
  for (const { operation } of routesOf(document)) {
    // One `default` reply becomes Go's `error`, where a reply per status would become a dozen types per operation.
    const successes = Object.entries(operation.responses ?? {}).filter(([status]) => status.startsWith("2"));
    const refused = { "application/json": { schema: { $ref: `${SCHEMAS}ProtocolError` } } };
    operation.responses = { ...Object.fromEntries(successes), default: { description: "Refused.", content: refused } };

    for (const parameter of operation.parameters ?? []) {
      if ("in" in parameter && parameter.in === "header") parameter.name = canonicalHeader(parameter.name);
    }
    for (const [, reply] of successes) {
      const stream = "content" in reply ? reply.content?.["text/event-stream"] : undefined;
      if (stream && "x-oai-itemSchema" in stream) {
        const { oneOf } = stream["x-oai-itemSchema"] as { oneOf: EventSchema[] };
        Object.assign(stream, { "x-ogen-sse-event-shape": "full", schema: eventUnion(oneOf, schemas) });
      }
    }
  }
  // A signature covers the finished request, so credentials belong in the HTTP client and not in a SecuritySource.
  return { openapi: document.openapi, info: document.info, paths: document.paths, components: { schemas } };
}

/** ogen holds every reply to the schema's bounds. Without them, a client outlives a raised limit or a new field. */
function tolerant(schema: Schema): Schema {
  const bounds = /^(min|max)(imum|Length|Items)$|^pattern$/;
  const kept = Object.entries(mapChildren(schema, tolerant)).filter(
    ([keyword, value]) => !bounds.test(keyword) && !(keyword === "additionalProperties" && value === false),
  );
  return Object.fromEntries(kept);
}

/** The spelling of Go's `http.Header`. ogen warns of any other. */
function canonicalHeader(name: string): string {
  return name.toLowerCase().replace(/\b[a-z]/g, (letter) => letter.toUpperCase());
}

/** Adds a schema for each kind of event to `schemas`, and returns their union. */
function eventUnion(events: EventSchema[], schemas: Record<string, Schema>): Schema {
  const mapping: Record<string, string> = {};
  for (const event of events) {
    const data = event.properties.data.contentSchema;
    const name = `${data.$ref?.slice(SCHEMAS.length)}Event`;
    schemas[name] = { ...event, properties: { ...event.properties, data } };
    mapping[event.properties.event.const] = SCHEMAS + name;
  }
  const oneOf = Object.values(mapping).map(($ref) => ({ $ref }));
  return { oneOf, discriminator: { propertyName: "event", mapping } };
}
