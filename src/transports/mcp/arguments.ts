import * as v from "valibot";
import { isRefusal, refusal } from "../../../contracts/errors.ts";
import { IDEMPOTENCY_KEY } from "../../../contracts/headers.ts";
import { parseJson } from "../json.ts";
import { argumentSchemas, objectOf, type PlainSchema } from "./schemas.ts";
import type { ToolBinding } from "./tools.ts";

const MAX_IGNORED = 10;
const MAX_NAME_LENGTH = 64;

const Key = v.nullish(IDEMPOTENCY_KEY.schema);

const Arguments = v.looseObject({
  meta: v.nullish(v.object({ "ucp-agent": v.nullish(v.object({ profile: v.string() })), "idempotency-key": Key })),
  /** The OpenRPC document of 2026-01-23 has the key here too. */
  idempotency_key: Key,
});
const FirstLayout = v.looseObject({
  _meta: v.object({ ucp: v.object({ profile: v.string() }) }),
  meta: v.optional(v.never()),
});
const ENVELOPE: Record<string, PlainSchema> = { meta: { type: "object" }, idempotency_key: {} };

export interface ToolCall {
  input: object;
  profileUrl: string | undefined;
  idempotencyKey: string | undefined;
  /** The client names no UCP profile, in `meta` or in a header. */
  unnamed: boolean;
  /** Paths of the arguments that the tool does not have. */
  ignored: string[];
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** What a string stands for where the schema wants something else. One with no plain meaning is left to be refused. */
function unquoted(text: string, { type }: PlainSchema): unknown {
  if (type === "number") return /^-?\d{1,15}(\.\d+)?$/.test(text) ? Number(text) : text;
  if (type === "integer") return /^-?\d{1,15}$/.test(text) ? Number(text) : text;
  if (type === "boolean") return text === "true" || text === "false" ? text === "true" : text;
  if (type !== "object" && type !== "array") return text;
  try {
    const value = parseJson(new TextEncoder().encode(text));
    return typeof value === "object" && value !== null ? value : text;
  } catch (error) {
    if (isRefusal(error)) return text;
    throw error;
  }
}

/** Models and hosts often quote a number, or send an object as its JSON text. Unknown fields are noted in `ignored`. */
function read(sent: unknown, schema: PlainSchema, path: string, ignored: string[]): unknown {
  const value = typeof sent === "string" ? unquoted(sent, schema) : sent;
  const { items, properties } = schema;
  if (items && Array.isArray(value)) return value.map((item, at) => read(item, items, `${path}[${at}]`, ignored));
  if (!properties || !isObject(value)) return value;
  const fields = Object.entries(value).map(([name, field]) => {
    const inner = `${path}${path && "."}${name.slice(0, MAX_NAME_LENGTH)}`;
    const wanted = Object.hasOwn(properties, name) ? properties[name] : undefined;
    // The edge reads an address's `locality` and `region`.
    const isRead = wanted !== undefined || ("street_address" in properties && /^(locality|region)$/.test(name));
    if (!isRead && ignored.length < MAX_IGNORED) ignored.push(inner);
    return [name, wanted ? read(field, wanted, inner, ignored) : field];
  });
  return Object.fromEntries(fields);
}

/** The first release names the profile in `_meta`, and shows a checkout's fields both inside its argument and beside it. */
function inPresentLayout({ payload }: ToolBinding, sent: Record<string, unknown>): Record<string, unknown> {
  if (!v.is(FirstLayout, sent)) return sent;
  const { _meta, id, idempotency_key, [payload]: body, ...beside } = sent;
  return {
    meta: { "ucp-agent": _meta.ucp },
    id,
    idempotency_key,
    [payload]: isObject(body) ? { ...beside, ...body } : (body ?? beside),
  };
}

/** Takes a tool's arguments apart. The operation's own input is checked later, by the contract. */
export function readCall(tool: ToolBinding, given: Record<string, unknown>, headers: Headers): ToolCall {
  const { takesId, payload } = tool;
  const sent = inPresentLayout(tool, given);
  const schemas = argumentSchemas(tool);
  const ignored: string[] = [];
  const parsed = v.safeParse(Arguments, read(sent, objectOf({ ...ENVELOPE, ...schemas }), "", ignored));
  if (!parsed.success) {
    const path = `$.${v.getDotPath(parsed.issues[0])}`;
    const code = path.includes("ucp-agent") ? "invalid_profile_url" : "invalid_request";
    const shape = '{"ucp-agent": {"profile": "https://…"}, "idempotency-key": "…"}';
    throw refusal(code, `${path} is missing or malformed. Send meta as ${shape}.`, { path });
  }
  const { meta, idempotency_key, id, [payload]: body } = parsed.output;
  if (body !== undefined && !isObject(body))
    throw refusal("invalid_request", `$.${payload} must be an object.`, { path: `$.${payload}` });
  const profileUrl = meta?.["ucp-agent"]?.profile;
  const unnamed = profileUrl === undefined && !headers.has("ucp-agent");

  // A platform may send more than a tool reads. From a model, a filter or a code beside the payload was meant to count.
  const outside = Object.keys(schemas[payload]?.properties ?? {}).filter(
    (name) => name !== payload && Object.hasOwn(sent, name) && body?.[name] === undefined,
  );
  if (outside.length > 0 && (body === undefined || unnamed)) {
    const names = outside.map((name) => `"${name}"`).join(" and ");
    throw refusal("invalid_request", `Put ${names} inside the argument "${payload}".`, { path: `$.${outside[0]}` });
  }
  return {
    input: { ...body, ...(takesId && { id }) },
    profileUrl,
    idempotencyKey: meta?.["idempotency-key"] ?? idempotency_key ?? undefined,
    unnamed,
    ignored,
  };
}
