import type { AskResponse } from "../../../contracts/common/ask.ts";
import type { BuyerOrders } from "../../../contracts/common/identity.ts";
import type { LocationsResponse } from "../../../contracts/common/locations.ts";
import type { ProtocolError } from "../../../contracts/errors.ts";
import type { Cart } from "../../../contracts/shopping/cart.ts";
import type { LookupResponse, ProductResponse, SearchResponse } from "../../../contracts/shopping/catalog.ts";
import type { Checkout } from "../../../contracts/shopping/checkout.ts";
import type { OperationName } from "../../../contracts/shopping/contract.ts";
import type { ErrorResponse, Service } from "../../../contracts/shopping/envelope.ts";
import type { Order } from "../../../contracts/shopping/order.ts";
import type { BusinessProfile } from "../../../contracts/shopping/profile.ts";
import type { SigningKey } from "../store-config.ts";

/** What a procedure answers, in the release that the contract speaks. */
export type Reply =
  | SearchResponse
  | LookupResponse
  | ProductResponse
  | Cart
  | Checkout
  | Order
  | BuyerOrders
  | AskResponse
  | LocationsResponse
  | ErrorResponse;

/** A capability as one release names and publishes it. */
export interface PublishedCapability {
  name: string;
  spec: string;
  schema: string;
  /** The capabilities that it extends in this release. */
  parents: readonly string[];
}

/** Where a release publishes its text and schemas. */
export interface Publication {
  version: string;
  /** Only those that the release has, by their present names. */
  capabilities: Readonly<Record<string, PublishedCapability>>;
  /** Advertised but never negotiated, since a permalink is a page and not a call. */
  permalink?: PublishedCapability;
  overview: string;
  /** The definition of each transport that has one. */
  bindings: Partial<Record<Service["transport"], string>>;
  /** The same for the service `dev.ucp.common`, in a release that has it. */
  commonBindings?: Record<"rest" | "mcp", string>;
  /** The member of a profile that holds its public keys. */
  keysMember: "keys" | "signing_keys";
}

export interface OrderEvent {
  id: string;
  /** RFC 3339. */
  occurredAt: string;
}

export interface WebhookRequest {
  method: string;
  url: URL;
  headers: Headers;
  body: string;
}

/** One UCP release: all that the edge needs to speak it. */
export interface Release extends Publication {
  /** An agent has a capability if it names it, at whatever version. */
  matchesByName?: boolean;
  /** The embedded protocol's notifications and delegations that came after this release. */
  embeddedLacks?: string[];
  /** The URI of the release's A2A extension, where it is not the address of its reference. */
  a2aExtension?: string;
  /** Takes input that is not yet validated. It refuses only what the present contract could not describe. */
  requestUp(operation: OperationName, input: unknown): unknown;
  /** Throws a refusal for an ErrorResponse where the release has no such reply. */
  responseDown(operation: OperationName, reply: Reply): object;
  /** A profile as it is published, where the release lays it out otherwise. */
  profileDown?(profile: BusinessProfile): { ucp: { version: string; services: object; capabilities: object } };
  /** The body of a 4xx or 5xx reply. */
  errorDown(error: ProtocolError): object;
  /** The `data` of a JSON-RPC error. */
  rpcErrorDown(error: ProtocolError): object;
  /** The body of an order webhook. */
  webhookDown(order: Order, event: OrderEvent): object;
  /** Adds the signature to `request.headers`. */
  signWebhook(request: WebhookRequest, key: SigningKey): Promise<void>;
}
