import type { Settings } from "../../contracts/merchant/settings.ts";
import {
  AP2,
  ASK,
  IDENTITY,
  LOCATION_LOOKUP,
  LOCATION_SEARCH,
  PARENTS,
  SHOPPING_SERVICE,
  UCP_VERSION,
} from "../../contracts/shopping/capabilities.ts";
import type { Envelope, ErrorResponse, Message, PaymentHandlers } from "../../contracts/shopping/envelope.ts";
import type { AccessArea } from "../../contracts/shopping/operation.ts";
import type { Caller } from "./callers.ts";

/** What a reply needs to know about the store. */
export interface StoreInfo {
  origin: string;
  sandbox: boolean;
  settings: Settings;
  paymentHandlers: PaymentHandlers;
  pickupWithheld?: boolean | undefined;
  /** Asked only where a policy names a category. */
  categoriesOf?: (productId: string) => string[];
}

const BUYER_CAPABILITIES = Object.keys(PARENTS).filter((name) => name !== AP2);
const LIVE_AUTHENTICATION: readonly AccessArea[] = ["completion", "order"];
const THIS_RELEASE = [{ version: UCP_VERSION }];

export function capabilitiesOf(caller: Caller): readonly string[] {
  return caller.kind === "agent" ? caller.capabilities : BUYER_CAPABILITIES;
}

/** Whether the merchant has set a capability up. Most need nothing. */
export function isOffered(
  capability: string,
  { ap2, ask, identity, locations = [], policies = [], questions = [] }: Settings,
): boolean {
  if (capability === AP2) return ap2;
  if (capability === IDENTITY) return identity?.linking === true;
  if (capability === LOCATION_SEARCH || capability === LOCATION_LOOKUP) return locations.some(({ hidden }) => !hidden);
  return capability !== ASK || (ask ?? policies.length + questions.length > 0);
}

export function needsAuthentication(
  area: AccessArea,
  { settings, sandbox }: Pick<StoreInfo, "settings" | "sandbox">,
): boolean {
  return (settings.authenticate ?? (sandbox ? [] : LIVE_AUTHENTICATION)).includes(area);
}

/** The envelope lists the operation's own capability and the negotiated extensions of it, and no others. */
export function envelope(
  root: string,
  negotiated: readonly string[],
  status: Envelope["status"] = "success",
): Envelope {
  const relevant = negotiated.filter((name) => name === root || PARENTS[name]?.includes(root));
  return {
    version: UCP_VERSION,
    status,
    capabilities: Object.fromEntries(relevant.map((name) => [name, THIS_RELEASE])),
  };
}

export function errorResponse(
  root: string,
  negotiated: readonly string[],
  origin: string,
  messages: Message[],
): ErrorResponse {
  return { ucp: envelope(root, negotiated, "error"), messages, continue_url: `${origin}/` };
}

/** Tells a host that `continue_url` may be framed, and which steps it may take over. */
export function embeddedService({ settings, sandbox }: StoreInfo, delegate: readonly string[]): Envelope["services"] {
  if (!sandbox && settings.embedded.origins.length === 0) return undefined;
  return { [SHOPPING_SERVICE]: [{ version: UCP_VERSION, transport: "embedded", config: { delegate } }] };
}

export function buyerLink(
  origin: string,
  page: "cart" | "checkout" | "order",
  { id, secret }: { id: string; secret: string },
): string {
  return `${origin}/${page}/${id}/${secret}`;
}

export function productPath(id: string): string {
  return `/products/${encodeURIComponent(id)}`;
}
