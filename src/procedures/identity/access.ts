import type { Scope } from "../../../contracts/common/identity.ts";
import { noSuchRoute } from "../../../contracts/errors.ts";
import { IDENTITY } from "../../../contracts/shopping/capabilities.ts";
import type { OperationMeta } from "../../../contracts/shopping/operation.ts";
import type { AgentCaller } from "../../commerce/callers.ts";
import { identityRequired, insufficientScope, invalidToken } from "../../commerce/identity/challenges.ts";
import { scopesFor } from "../../commerce/identity/scopes.ts";
import { isOffered } from "../../commerce/store-info.ts";
import { askLedger } from "../../ledger/connection.ts";
import type { Bearer } from "../../ledger/identity/tokens.ts";
import { API_KEY_PREFIX, BUYER_TOKEN_PREFIX, PLATFORM_TOKEN_PREFIX } from "../../protocol/digest.ts";
import type { StoreConfig } from "../../protocol/store-config.ts";
import type { CallContext } from "../context.ts";
import { bearerToken } from "../merchant-token.ts";
import { limitTokenRate } from "../rate-limit.ts";

export function offersLinking({ settings }: StoreConfig): boolean {
  return isOffered(IDENTITY, settings);
}

/** What a call's access token proves, if it has one of the store's. Each call asks the ledger, so a revocation is immediate. */
export async function checkBearer(context: CallContext, platform: string): Promise<Bearer | undefined> {
  const { env, requestId, origin, config, incoming } = context;
  const token = bearerToken(incoming.headers) ?? "";
  const isBuyers = token.startsWith(BUYER_TOKEN_PREFIX);
  if (!isBuyers && !token.startsWith(PLATFORM_TOKEN_PREFIX)) return undefined;
  await limitTokenRate(context);
  const bearer = await askLedger({ env, requestId }, "inspectToken", origin, platform, token);
  if (!bearer || (isBuyers && !offersLinking(config))) throw invalidToken(origin, isBuyers ? "buyer" : "platform");
  return bearer;
}

/** Whether the merchant allows an operation only for a linked buyer. */
export function isGated(scopes: readonly Scope[], config: StoreConfig): boolean {
  return offersLinking(config) && scopes.some((scope) => config.settings.identity?.require?.includes(scope));
}

/**
 * Refuses a call that lacks the buyer's token or a scope. Where guests may shop, a token without the scope for a cart
 * or checkout shops as a guest. An order is read by the buyer's consent or by the platform's own right, never by both.
 */
export function checkScopes(
  meta: OperationMeta,
  { link }: AgentCaller,
  { config, origin, incoming }: CallContext,
): void {
  if (meta.linkedOnly && !offersLinking(config)) throw noSuchRoute();
  const scopes = scopesFor(meta.area, meta.effect !== undefined);
  if (!meta.linkedOnly && !isGated(scopes, config) && !(link && meta.area === "order")) return;
  if (link) {
    if (scopes.every((scope) => link.scopes.includes(scope))) return;
    throw insufficientScope(origin, scopes);
  }
  const token = bearerToken(incoming.headers);
  const isForeign = token && ![API_KEY_PREFIX, PLATFORM_TOKEN_PREFIX].some((prefix) => token.startsWith(prefix));
  throw isForeign ? invalidToken(origin, "buyer") : identityRequired(origin, scopes);
}
