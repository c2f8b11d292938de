import * as v from "valibot";
import { about, maybe, named } from "../primitives.ts";
import { UCP_VERSION } from "./capabilities.ts";

export const Config = named(
  "Config",
  "Settings whose shape belongs to the entry's own specification.",
  v.record(v.string(), v.unknown()),
);

export const registryEntry = {
  version: about("The entry's release date.", v.string()),
  spec: maybe("Where its specification is published.", v.string()),
  schema: maybe("Where its schema is published.", v.string()),
  config: v.optional(Config),
};

export const Capability = named(
  "Capability",
  "One version of a capability or an extension.",
  v.object({
    ...registryEntry,
    extends: v.optional(
      named(
        "CapabilityParents",
        "The capability, or capabilities, that an extension adds to.",
        v.union([v.string(), v.array(v.string())]),
      ),
    ),
  }),
);
export type Capability = v.InferOutput<typeof Capability>;

export const Capabilities = named(
  "Capabilities",
  "Capabilities by reverse-domain name.",
  v.record(v.string(), v.array(Capability)),
);
export type Capabilities = v.InferOutput<typeof Capabilities>;

export const PaymentHandler = named(
  "PaymentHandler",
  "A way to pay that the store accepts.",
  v.object({
    id: about("The value for an instrument's `handler_id`.", v.string()),
    ...registryEntry,
    available_instruments: v.optional(
      v.array(
        named("AvailableInstrument", "A kind of instrument that a handler takes.", v.object({ type: v.string() })),
      ),
    ),
  }),
);
export type PaymentHandler = v.InferOutput<typeof PaymentHandler>;

export const PaymentHandlers = named(
  "PaymentHandlers",
  "Payment handlers by reverse-domain name.",
  v.record(v.string(), v.array(PaymentHandler)),
);
export type PaymentHandlers = v.InferOutput<typeof PaymentHandlers>;

export const Service = named(
  "Service",
  "One transport on which a service answers.",
  v.object({
    ...registryEntry,
    transport: named("Transport", "A UCP transport.", v.picklist(["rest", "mcp", "a2a", "embedded"])),
    endpoint: maybe("The transport's base URL.", v.string()),
  }),
);
export type Service = v.InferOutput<typeof Service>;

export const Services = named("Services", "Services by reverse-domain name.", v.record(v.string(), v.array(Service)));

export const Envelope = named(
  "Envelope",
  "The terms on which a reply was made.",
  v.object({
    version: about("The UCP release of this reply.", v.string()),
    status: v.optional(
      named(
        "ReplyStatus",
        "`error` marks an ErrorResponse: messages and no resource.",
        v.picklist(["success", "error"]),
      ),
    ),
    services: v.optional(Services),
    capabilities: v.optional(Capabilities),
    payment_handlers: v.optional(PaymentHandlers),
  }),
);
export type Envelope = v.InferOutput<typeof Envelope>;

export const Message = named(
  "Message",
  "Something that the agent or the buyer should know. An error says what stands in the way.",
  v.object({
    type: named("MessageType", "How much a message matters.", v.picklist(["error", "warning", "info"])),
    code: maybe("A stable name, such as `out_of_stock`. Errors and warnings always have one.", v.string()),
    content: about("The message as text.", v.string()),
    path: maybe("JSONPath of the part of the reply that it concerns.", v.string()),
    severity: v.optional(
      named(
        "Severity",
        "Who can clear an error: the agent (`recoverable`), the buyer at `continue_url`, or nobody.",
        v.picklist(["recoverable", "requires_buyer_input", "requires_buyer_review", "unrecoverable"]),
      ),
    ),
    url: maybe("A page that belongs to a warning.", v.string()),
    presentation: maybe("`disclosure` marks a warning that must be shown to the buyer, and stay shown.", v.string()),
  }),
);
export type Message = v.InferOutput<typeof Message>;

export const Link = named(
  "Link",
  "A policy or other page to show the buyer.",
  v.object({
    type: about("Such as `privacy_policy`, `terms_of_service` or `refund_policy`.", v.string()),
    url: v.string(),
    title: v.optional(v.string()),
    id: maybe("In an answer, the id of the product or order that the page shows.", v.string()),
  }),
);
export type Link = v.InferOutput<typeof Link>;

export const Description = named(
  "Description",
  "Descriptive text. This store always fills `plain`.",
  v.object({ plain: v.optional(v.string()), html: v.optional(v.string()), markdown: v.optional(v.string()) }),
);

export const Policy = named(
  "Policy",
  "The store's terms for the items in a reply. Of two with one type, the one that names an item holds for it.",
  v.object({
    type: about("Such as `dev.ucp.shopping.policy.return` or `dev.ucp.shopping.policy.warranty`.", v.string()),
    description: Description,
    applies_to: maybe("JSONPaths of the items that it is for. Left out, all of them.", v.array(v.string())),
    url: maybe("The full terms.", v.string()),
  }),
);
export type Policy = v.InferOutput<typeof Policy>;

export const ErrorResponse = named(
  "ErrorResponse",
  "A 200 reply with no resource: it does not exist, or could not be made. `ucp.status` is `error`.",
  v.strictObject({
    ucp: Envelope,
    messages: v.array(Message),
    continue_url: maybe("A page where the buyer can carry on instead.", v.string()),
  }),
  {
    ucp: { version: UCP_VERSION, status: "error" },
    messages: [
      {
        type: "error",
        code: "not_found",
        content: "No cart has this id. Create a new one.",
        severity: "unrecoverable",
      },
    ],
  },
);
export type ErrorResponse = v.InferOutput<typeof ErrorResponse>;

/** A resource, or the reason why there is none. */
export function resultOf<S extends v.GenericSchema>(
  name: string,
  resource: S,
): v.GenericSchema<v.InferInput<S> | ErrorResponse, v.InferOutput<S> | ErrorResponse> {
  return named(
    `${name}Result`,
    `A ${name}, or an ErrorResponse when \`ucp.status\` is \`error\`.`,
    v.union([resource, ErrorResponse]),
  );
}

export function isErrorResponse(reply: { ucp: Envelope }): reply is ErrorResponse {
  return reply.ucp.status === "error";
}
