import * as v from "valibot";
import { MAX_ID_LENGTH, MAX_PRICE, MAX_TEXT_LENGTH, MAX_URL_LENGTH } from "./limits.ts";

type Annotated<S extends v.GenericSchema> = v.GenericSchema<v.InferInput<S>, v.InferOutput<S>>;

/** Names a schema. Each named schema becomes one OpenAPI component, and so one class or struct. */
export function named<S extends v.GenericSchema>(
  name: string,
  description: string,
  schema: S,
  example?: v.InferInput<S>,
): Annotated<S> {
  const titled = v.pipe(schema, v.title(name), v.description(description));
  return example === undefined ? titled : v.pipe(titled, v.metadata({ examples: [example] }));
}

/** Documents one field. A named schema keeps its own description, so it is never passed here. */
export function about<S extends v.GenericSchema>(description: string, schema: S): Annotated<S> {
  return v.pipe(schema, v.description(description));
}

/** An optional, documented field. */
export function maybe<S extends v.GenericSchema>(
  description: string,
  schema: S,
): v.OptionalSchema<Annotated<S>, undefined> {
  return v.optional(about(description, schema));
}

export function integer(min: number, max: number = Number.MAX_SAFE_INTEGER): v.GenericSchema<number> {
  return v.pipe(v.number(), v.integer(), v.minValue(min), v.maxValue(max));
}

export function listOf<S extends v.GenericSchema>(
  item: S,
  max: number,
  min = 0,
): v.GenericSchema<v.InferInput<S>[], v.InferOutput<S>[]> {
  const list = v.pipe(v.array(item), v.maxLength(max));
  return min === 0 ? list : v.pipe(list, v.minLength(min));
}

export const Id = v.pipe(v.string(), v.minLength(1), v.maxLength(MAX_ID_LENGTH));
export const Text = v.pipe(v.string(), v.maxLength(MAX_TEXT_LENGTH));
export const Label = v.pipe(v.string(), v.minLength(1), v.maxLength(MAX_TEXT_LENGTH));
export const WebUrl = v.pipe(
  v.string(),
  v.maxLength(MAX_URL_LENGTH),
  v.url("must be an absolute URL"),
  v.regex(/^https?:\/\/[!#-;=?-[\]_a-z~]+$/, "must be an http or https URL with special characters percent-encoded"),
);
export const Timestamp = v.pipe(v.string(), v.isoTimestamp("must be an RFC 3339 time, such as 2027-01-31T09:00:00Z"));
export const CurrencyCode = v.pipe(v.string(), v.regex(/^[A-Z]{3}$/, "must be an ISO 4217 code, such as USD"));
export const Amount = integer(0);
export const SignedAmount = integer(-Number.MAX_SAFE_INTEGER);
export const PriceAmount = integer(0, MAX_PRICE);
export const Quantity = integer(1);
export const ReverseDomainName = v.pipe(
  v.string(),
  v.maxLength(MAX_ID_LENGTH),
  v.regex(/^[a-z][a-z0-9]*(\.[a-z][a-z0-9_]*)+$/, "must be a reverse-domain name, such as com.example.loyalty"),
);

export const CountryCode = v.pipe(
  v.string(),
  v.regex(/^[A-Z]{2}$/, "must be a two-letter ISO 3166-1 code, such as US"),
);
