import * as v from "valibot";
import { MANAGE_CART, MANAGE_CHECKOUT, MANAGE_ORDERS, READ_ORDERS, Scope } from "../../../contracts/common/identity.ts";
import type { AccessArea } from "../../../contracts/shopping/operation.ts";

/** Each scope that a client may ask for, and what it allows. The catalog is the same for every buyer. */
const MEANINGS = new Map<string, Scope[]>([
  [MANAGE_CART, [MANAGE_CART]],
  [MANAGE_CHECKOUT, [MANAGE_CHECKOUT]],
  [READ_ORDERS, [READ_ORDERS]],
  [MANAGE_ORDERS, [MANAGE_ORDERS]],
  ["dev.ucp.shopping.catalog.search:read", []],
  ["dev.ucp.shopping.catalog.lookup:read", []],
  // The one scope of the first releases.
  ["ucp:scopes:checkout_session", [MANAGE_CHECKOUT]],
]);

export const SUPPORTED_SCOPES = [...MEANINGS.keys()];

const DEFAULT_SCOPES = [MANAGE_CART, MANAGE_CHECKOUT, READ_ORDERS];

/** What the buyer is asked to allow. Each completes "It will be able to". */
export const SCOPE_WORDING: Record<Scope, string> = {
  [MANAGE_CART]: "Fill carts for you",
  [MANAGE_CHECKOUT]: "Check out with your name, email address, phone number and saved addresses",
  [READ_ORDERS]: "See all your orders here, and where they were sent",
  [MANAGE_ORDERS]: "Cancel your orders",
};

export function scopesIn(parameter: string | undefined): string[] {
  return [...new Set(parameter?.split(" ").filter(Boolean))];
}

/** A store that gates nothing gives a platform no scope to derive, so asking for none gets the usual ones. */
export function requestedScopes(parameter: string | undefined): string[] | undefined {
  const named = scopesIn(parameter);
  if (named.length === 0) return DEFAULT_SCOPES;
  return named.every((scope) => MEANINGS.has(scope)) ? named : undefined;
}

export function permissionsOf(granted: readonly string[]): Scope[] {
  const allowed = granted.flatMap((scope) => MEANINGS.get(scope) ?? []);
  return SUPPORTED_SCOPES.filter((scope) => v.is(Scope, scope)).filter((scope) => allowed.includes(scope));
}

/** The scopes that cover an operation. A change to an order answers with the order, so it needs both. */
export function scopesFor(area: AccessArea | undefined, changes: boolean): Scope[] {
  if (area === "order") return changes ? [READ_ORDERS, MANAGE_ORDERS] : [READ_ORDERS];
  if (area === "cart") return [MANAGE_CART];
  return area === "checkout" || area === "completion" ? [MANAGE_CHECKOUT] : [];
}
