import type { Scope } from "../../contracts/common/identity.ts";

/** The platform that a cart, checkout or order belongs to, as it stood when it made the record. */
export interface Owner {
  /** Its profile URL, or `STOREFRONT`. */
  platform: string;
  authenticated: boolean;
  /** The negotiated capabilities, by their present names. */
  capabilities: string[];
  /** The label by which the edge shapes this platform's webhooks. Nothing behind the edge reads it. */
  release: string;
  webhook_url?: string | undefined;
  /** Set on a live store's order when no call proved the platform's name. */
  unverified?: true | undefined;
  /** The account of the linked buyer for whom a checkout was made. */
  buyer_id?: string | undefined;
}

/** Nothing proved; a profile URL proved, which anybody can do; or proved, and known to the merchant. */
export type Trust = "anonymous" | "signed" | "approved";

/** The owner of what a buyer starts with no agent, from a permalink or a product page. */
export const STOREFRONT = "storefront";
/** Stands for the platform, in revenue, of every order whose platform was only named. */
export const UNVERIFIED = "unverified";

/** What a buyer's access token lets a call do. */
export interface BuyerLink {
  id: string;
  buyer_id: string;
  scopes: Scope[];
}

export interface AgentCaller extends Owner {
  kind: "agent";
  trust: Trust;
  link?: BuyerLink | undefined;
  /** The network that the call came from, where the runtime says. */
  address?: string | undefined;
}

/** Someone on the store's own pages. The secret from their link opens one record; without one they can only create. */
export interface BuyerCaller {
  kind: "buyer";
  address?: string | undefined;
  secret?: string | undefined;
  /** The total on the page from which they pay. */
  shown?: { total: number; currency: string } | undefined;
  /** The credential comes from a host that frames the page, so the rules for the checkout's agent apply to it. */
  delegated?: boolean | undefined;
}

export type Caller = AgentCaller | BuyerCaller;

/** Takes the same time wherever two secrets of one length differ. */
export function sameSecret(given: string, kept: string): boolean {
  let difference = given.length ^ kept.length;
  for (let index = 0; index < kept.length; index++) difference |= given.charCodeAt(index) ^ kept.charCodeAt(index);
  return difference === 0;
}

interface Secrets {
  secret: string;
  receipt?: string | undefined;
}

/** The secret in the link by which a buyer comes back from paying. It opens all that the plain one does. */
export function receiptSecret({ secret, receipt = "" }: Secrets): string {
  return secret + receipt;
}

export function holdsReceipt(record: Secrets, buyer: BuyerCaller): boolean {
  return sameSecret(buyer.secret ?? "", receiptSecret(record));
}

/** The link from an earlier payment, which failed, still opens the checkout, though not its order. */
function holdsLink({ secret, receipt }: Secrets, { secret: given = "" }: BuyerCaller): boolean {
  return sameSecret(receipt === undefined ? given : given.slice(0, secret.length), secret);
}

/** A record answers to its own platform, authenticated if it was then, and to whoever holds its link. */
export function mayOpen(record: Secrets & { owner: Owner }, caller: Caller): boolean {
  if (caller.kind === "buyer") return holdsLink(record, caller);
  return actsFor(caller, record.owner);
}

export function actsFor(platform: Owner, owner: Owner): boolean {
  return platform.platform === owner.platform && (platform.authenticated || !owner.authenticated);
}
