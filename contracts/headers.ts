import * as v from "valibot";
import { MAX_ID_LENGTH } from "./limits.ts";

export interface HeaderContract {
  name: string;
  description: string;
  schema: v.GenericSchema<string>;
  required?: boolean;
  example?: string;
}

/** The origin that examples are written for. A running store replaces it with its own. */
export const EXAMPLE_ORIGIN = "http://localhost:8787";

export const UCP_AGENT: HeaderContract = {
  name: "UCP-Agent",
  description: "Names the calling platform by its profile URL, as an RFC 8941 dictionary.",
  schema: v.string(),
  required: true,
  example: `profile="${EXAMPLE_ORIGIN}/sandbox/agents/2026-08-25.json"`,
};

export const IDEMPOTENCY_KEY: HeaderContract = {
  name: "Idempotency-Key",
  description:
    "A fresh random value, such as a UUID, kept across retries. For 48 hours the same request gets its first reply again; another request under the same key gets 409.",
  schema: v.pipe(v.string(), v.minLength(1), v.maxLength(MAX_ID_LENGTH)),
};

export const IF_MATCH: HeaderContract = {
  name: "If-Match",
  description:
    "The `ETag` of the reply that you are working from. If the record has changed since, you get 412 and nothing is done.",
  schema: v.string(),
};

export const REQUEST_ID: HeaderContract = {
  name: "Request-Id",
  description: "Your own id for the request. The reply repeats it and the store's logs carry it.",
  schema: v.string(),
};

export const LAST_EVENT_ID: HeaderContract = {
  name: "Last-Event-ID",
  description: "The id of the last event you handled. Without it the stream starts at the present state.",
  schema: v.pipe(v.string(), v.regex(/^[0-9]{1,15}$/, "must be an id from this stream")),
};
