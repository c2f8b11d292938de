import { MAX_URL_LENGTH } from "../../../contracts/limits.ts";
import { redirectWith, sameRedirect } from "../../commerce/identity/redirects.ts";
import { requestedScopes } from "../../commerce/identity/scopes.ts";
import { askLedger } from "../../ledger/connection.ts";
import type { Client } from "../../ledger/identity/clients.ts";
import { type Authorization, type OAuthError, oauthError } from "../../ledger/identity/grants.ts";
import type { CallContext } from "../context.ts";
import { type Parameters, readParameters } from "./parameters.ts";

const S256_CHALLENGE = /^[\w-]{43}$/;

/** A request that the buyer can be asked about. */
export interface PendingLink {
  client: Client;
  request: Authorization;
  /** The address that takes an outcome back to the platform. */
  answer(outcome: { code: string } | OAuthError): string;
}

/** Until the client and its redirect URI are known to be right, nobody is sent anywhere (RFC 6749, 4.1.2.1). */
export type Reading = PendingLink | { unusable: string } | { redirect: string };

function faultIn(client: Client, sent: Parameters, repeated: string[]): OAuthError | undefined {
  const { response_type, code_challenge, code_challenge_method } = sent;
  if (repeated.length > 0) return oauthError("invalid_request", "A parameter is given twice.");
  if (response_type !== "code")
    return oauthError(response_type ? "unsupported_response_type" : "invalid_request", "response_type must be code.");
  if (client.pkce_optional && code_challenge === undefined && code_challenge_method === undefined) return undefined;
  if (code_challenge_method === "S256" && S256_CHALLENGE.test(code_challenge ?? "")) return undefined;
  return oauthError("invalid_request", "Send a PKCE code_challenge, with code_challenge_method=S256.");
}

/** Reads the authorization request in the page's address. A sandbox client's test buyer answers it at once. */
export async function readAuthorization(context: CallContext): Promise<Reading> {
  const { origin, incoming } = context;
  const { sent, repeated } = readParameters(incoming.url.searchParams);
  const { client_id = "", redirect_uri = "", code_challenge: challenge, state } = sent;
  const client = repeated.includes("client_id") ? null : await askLedger(context, "findClient", origin, client_id);
  if (!client) return { unusable: "This store does not know the app that sent you here (its client_id)." };
  const isRegistered = client.redirect_uris.some((uri) => sameRedirect(uri, redirect_uri));
  if (!isRegistered || repeated.includes("redirect_uri") || !URL.canParse(redirect_uri))
    return { unusable: `The address to return to (redirect_uri) is not one that ${client.name} has registered.` };
  if ((state ?? "").length > 2 * MAX_URL_LENGTH) return { unusable: "The request's state is too long." };
  const answer: PendingLink["answer"] = (outcome) => redirectWith(redirect_uri, { ...outcome, state, iss: origin });
  const fault = faultIn(client, sent, repeated);
  if (fault) return { redirect: answer(fault) };
  const scopes = requestedScopes(sent.scope);
  if (!scopes) return { redirect: answer(oauthError("invalid_scope", "Ask only for scopes in scopes_supported.")) };
  const request = { client_id, redirect_uri, challenge, scopes };
  if (!client.test_buyer) return { client, request, answer };
  return { redirect: answer({ code: await askLedger(context, "consentAsTestBuyer", origin, request) }) };
}
