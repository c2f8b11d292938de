import { oc } from "@orpc/contract";
import * as v from "valibot";
import { protocolErrors } from "../errors.ts";
import { about, Id, integer, named } from "../primitives.ts";

export const AccessArea = named(
  "AccessArea",
  "A group of operations that can be closed to unauthenticated agents.",
  v.picklist(["catalog", "cart", "checkout", "completion", "order"]),
);
export type AccessArea = v.InferOutput<typeof AccessArea>;

/** What transports and generators know about an operation besides its route and schemas. */
export interface OperationMeta {
  /** The capability that must have been negotiated. Discovery has none, and needs no `UCP-Agent`. */
  capability?: string;
  area?: AccessArea;
  /** Absent for reads. An operation with an effect takes an idempotency key. */
  effect?: "reversible" | "final";
  /** The operation honours `If-Match`. */
  conditional?: true;
  /** The reply is a stream of server-sent events. */
  stream?: true;
  /** It is for a linked buyer alone, and so is served only with identity linking. */
  linkedOnly?: true;
  beyondUcp?: true;
}

const { conflict: _merchantOnly, ...agentErrors } = protocolErrors;

export const operation = oc.$meta<OperationMeta>({}).errors(agentErrors);

export function idOf(resource: string): v.GenericSchema<string> {
  return about(`The ${resource}'s id.`, Id);
}

export const StreamEnd = named(
  "StreamEnd",
  "Why an event stream ended.",
  v.object({
    final: about("True at a final state. When false, reconnect with Last-Event-ID.", v.boolean()),
    last_event_id: about("The id to resume from.", integer(0)),
  }),
);
export type StreamEnd = v.InferOutput<typeof StreamEnd>;
