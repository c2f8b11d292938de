import { askLedger } from "../../ledger/connection.ts";
import { type OAuthError, oauthError } from "../../ledger/identity/grants.ts";
import type { TokenReply } from "../../ledger/identity/tokens.ts";
import type { CallContext } from "../context.ts";
import { authenticateClient } from "./client-authentication.ts";
import { grantTypes } from "./metadata.ts";
import type { Parameters } from "./parameters.ts";

const UNPROVEN = oauthError(
  "invalid_client",
  "The client is unknown or blocked, or did not prove itself in the one way that it is registered for.",
);

export async function requestTokens(context: CallContext, sent: Parameters): Promise<TokenReply | OAuthError> {
  const client = await authenticateClient(context, sent);
  if (!client) return UNPROVEN;
  const served = grantTypes(context.config);
  const type = served.find((name) => name === sent.grant_type);
  if (type) return askLedger(context, "grantTokens", context.origin, client, type, sent);
  const error = sent.grant_type === undefined ? "invalid_request" : "unsupported_grant_type";
  return oauthError(error, `grant_type must be one of: ${served.join(", ")}.`);
}

export async function requestRevocation(context: CallContext, sent: Parameters): Promise<object | OAuthError> {
  const client = await authenticateClient(context, sent);
  if (!client) return UNPROVEN;
  if (sent.token === undefined) return oauthError("invalid_request", "Send token.");
  return (await askLedger(context, "revokeToken", client.id, sent.token)) ?? {};
}
