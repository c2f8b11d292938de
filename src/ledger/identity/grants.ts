import { sameRedirect } from "../../commerce/identity/redirects.ts";
import { scopesIn } from "../../commerce/identity/scopes.ts";
import { DAY, MINUTE } from "../../commerce/time.ts";
import type { LedgerContext } from "../context.ts";
import { newId, newSecret } from "../ids.ts";
import { row, run, transact } from "../storage.ts";
import type { Client } from "./clients.ts";
import { endLink, type LinkRow, linksOf } from "./links.ts";
import { challengeOf, hashOf } from "./secrets.ts";
import { issueAccessToken, readToken, type TokenReply, writeToken } from "./tokens.ts";

const CODE_LIFETIME = 5 * MINUTE;
/** A link that is not refreshed for this long ends. */
const IDLE_LIFETIME = 180 * DAY;
const LINKS_A_CLIENT = 10;
const VERIFIER = /^[\w.~-]{43,128}$/;
/** The first part names the link, so that a spent token is known without being kept. */
const REFRESH_TOKEN = /^thr_([0-9a-f]{32})_[0-9a-f]{64}$/;

/** RFC 6749, section 5.2. It is returned and not thrown, so that ending a link on the way is not rolled back. */
export interface OAuthError {
  error: string;
  error_description: string;
}

export function oauthError(error: string, error_description: string): OAuthError {
  return { error, error_description };
}

export interface Authorization {
  client_id: string;
  redirect_uri: string;
  challenge?: string | undefined;
  scopes: string[];
}

/** A new consent keeps what the buyer has already allowed this client. */
export function scopesWithEarlier(ledger: LedgerContext, buyerId: string, request: Authorization): string[] {
  const earlier = linksOf(ledger, buyerId).filter(({ client }) => client === request.client_id);
  return scopesIn([...request.scopes, ...earlier.map(({ scope }) => scope)].join(" "));
}

export function issueCode(ledger: LedgerContext, buyerId: string, request: Authorization, scopes: string[]): string {
  const { client_id, redirect_uri, challenge } = request;
  const code = `thc_${newSecret()}${newSecret()}`;
  writeToken(ledger, code, {
    kind: "code",
    client: client_id,
    buyer: buyerId,
    link: null,
    expires_at: Date.now() + CODE_LIFETIME,
    data: { redirect_uri, challenge, scope: scopes.join(" ") },
  });
  return code;
}

/** Stores a link with its next refresh token, which is returned. */
function rotate(
  ledger: LedgerContext,
  link: Omit<LinkRow, "family" | "refresh" | "expires_at">,
  family: string,
): string {
  const token = `thr_${family}_${newSecret()}${newSecret()}`;
  const { id, buyer, client, scope, created_at } = link;
  const values = [id, buyer, client, scope, hashOf(family), hashOf(token), created_at, Date.now() + IDLE_LIFETIME];
  run(ledger, "INSERT OR REPLACE INTO oauth_links VALUES (?, ?, ?, ?, ?, ?, ?, ?)", ...values);
  return token;
}

function linkOfRefreshToken(ledger: LedgerContext, token: string): { link: LinkRow; family: string } | undefined {
  const family = REFRESH_TOKEN.exec(token)?.[1];
  if (!family) return undefined;
  const sql = "SELECT * FROM oauth_links WHERE family = ? AND expires_at > ?";
  const link = row<LinkRow>(ledger, sql, hashOf(family), Date.now());
  return link && { link, family };
}

/** A verifier for a code that had no challenge means that somebody took the challenge out (RFC 9700, 4.8). */
function provesChallenge(challenge: string | undefined, verifier: string | undefined): boolean {
  if (challenge === undefined || verifier === undefined) return challenge === verifier;
  return VERIFIER.test(verifier) && challengeOf(verifier) === challenge;
}

type Parameters = Partial<Record<string, string>>;
type Grant = (ledger: LedgerContext, issuer: string, client: Client, sent: Parameters) => TokenReply | OAuthError;

const redeemCode: Grant = (ledger, issuer, client, { code, redirect_uri = "", code_verifier }) => {
  if (!code) return oauthError("invalid_request", "Send code.");
  const found = readToken(ledger, "code", code);
  if (found?.client !== client.id || found.buyer === null)
    return oauthError("invalid_grant", "The code is unknown, expired, or for another client.");
  if (found.data.spent) {
    if (found.link !== null) endLink(ledger, { id: found.link, client: client.id });
    return oauthError("invalid_grant", "The code was used before, so any tokens from it are revoked. Link again.");
  }
  const link = { id: newId("link"), buyer: found.buyer, client: client.id, scope: found.data.scope };
  writeToken(ledger, code, { ...found, link: link.id, data: { ...found.data, spent: true } });
  if (!sameRedirect(redirect_uri, found.data.redirect_uri))
    return oauthError("invalid_grant", "redirect_uri must be the one in the authorization request. Link again.");
  if (!provesChallenge(found.data.challenge, code_verifier))
    return oauthError("invalid_grant", "code_verifier is missing, or does not fit the challenge. Link again.");
  const earlier = linksOf(ledger, link.buyer).filter((other) => other.client === client.id);
  for (const idlest of earlier.slice(LINKS_A_CLIENT - 1)) endLink(ledger, idlest);
  const refresh_token = rotate(ledger, { ...link, created_at: Date.now() }, newSecret());
  return { ...issueAccessToken(ledger, issuer, client, link), refresh_token };
};

const refresh: Grant = (ledger, issuer, client, { refresh_token: token, scope }) => {
  if (!token) return oauthError("invalid_request", "Send refresh_token.");
  const found = linkOfRefreshToken(ledger, token);
  if (found?.link.client !== client.id)
    return oauthError("invalid_grant", "The refresh token is unknown, expired, revoked, or for another client.");
  const { link, family } = found;
  if (hashOf(token) !== link.refresh) {
    // Either this caller or the one before it holds a stolen copy (RFC 9700, 4.14).
    endLink(ledger, link);
    return oauthError("invalid_grant", "The refresh token was used before, so the link has ended. Link again.");
  }
  const narrowed = scopesIn(scope);
  if (narrowed.some((name) => !scopesIn(link.scope).includes(name)))
    return oauthError("invalid_scope", "A refresh can ask for no scope that the buyer did not allow.");
  const access = issueAccessToken(ledger, issuer, client, { ...link, scope: narrowed.join(" ") || link.scope });
  return { ...access, refresh_token: rotate(ledger, link, family) };
};

/** Platforms send scopes of their own devising here. None applies, since no buyer is involved. */
const authenticatePlatform: Grant = (ledger, issuer, client) =>
  client.authentication === "none"
    ? oauthError("unauthorized_client", "This grant is for a client that has a secret or a key.")
    : issueAccessToken(ledger, issuer, client);

const GRANTS = { authorization_code: redeemCode, refresh_token: refresh, client_credentials: authenticatePlatform };
export type GrantType = keyof typeof GRANTS;

export function grantTokens(
  ledger: LedgerContext,
  issuer: string,
  client: Client,
  type: GrantType,
  sent: Parameters,
): TokenReply | OAuthError {
  return transact(ledger, () => GRANTS[type](ledger, issuer, client, sent));
}

/** RFC 7009. Either token of a link ends all of it, and one that is unknown is as good as revoked. */
export function revokeToken(ledger: LedgerContext, clientId: string, token: string): OAuthError | null {
  const access = readToken(ledger, "access", token);
  const link = linkOfRefreshToken(ledger, token)?.link;
  const client = access?.client ?? link?.client;
  if (client === undefined) return null;
  if (client !== clientId) return oauthError("invalid_grant", "The token was issued to another client.");
  const id = access?.link ?? link?.id;
  transact(ledger, () => {
    run(ledger, "DELETE FROM oauth_tokens WHERE hash = ?", hashOf(token));
    if (id) endLink(ledger, { id, client });
  });
  return null;
}

/** Whether a client's JWT is seen for the first time (RFC 7523, section 3). */
export function spendAssertion(ledger: LedgerContext, client: string, jti: string, expires_at: number): boolean {
  const key = `${client} ${jti}`;
  if (readToken(ledger, "assertion", key)) return false;
  writeToken(ledger, key, { kind: "assertion", client, buyer: null, link: null, expires_at, data: null });
  return true;
}
