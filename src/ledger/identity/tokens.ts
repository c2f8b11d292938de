import type { BuyerLink } from "../../commerce/callers.ts";
import { permissionsOf } from "../../commerce/identity/scopes.ts";
import { HOUR, SECOND } from "../../commerce/time.ts";
import { BUYER_TOKEN_PREFIX, PLATFORM_TOKEN_PREFIX } from "../../protocol/digest.ts";
import type { LedgerContext } from "../context.ts";
import { newSecret } from "../ids.ts";
import { row, run, scalar } from "../storage.ts";
import type { Client } from "./clients.ts";
import type { LinkRow } from "./links.ts";
import { hashOf } from "./secrets.ts";

const ACCESS_LIFETIME = HOUR;
/** Past these, the oldest goes. A platform's servers may each hold a token of their own. */
const MOST_LIVE = { link: 10, platform: 2000 };

interface AuthorizationCode {
  redirect_uri: string;
  challenge?: string | undefined;
  scope: string;
  spent?: true;
}

interface AccessToken {
  /** The origin that it was issued at, which is its issuer and its audience. */
  issuer: string;
  platform: string;
  /** Its client proved who it was. */
  proven: boolean;
  scope?: string | undefined;
}

interface Kinds {
  access: AccessToken;
  code: AuthorizationCode;
  /** A client's JWT that has been seen. */
  assertion: null;
}

export interface TokenRow<K extends keyof Kinds> {
  kind: K;
  client: string;
  buyer: string | null;
  link: string | null;
  expires_at: number;
  data: Kinds[K];
}

export function writeToken<K extends keyof Kinds>(ledger: LedgerContext, secret: string, token: TokenRow<K>): void {
  const { kind, client, buyer, link, expires_at, data } = token;
  const sql = "INSERT OR REPLACE INTO oauth_tokens VALUES (?, ?, ?, ?, ?, ?, ?)";
  run(ledger, sql, hashOf(secret), kind, client, buyer, link, expires_at, JSON.stringify(data));
  ledger.wakeBy(expires_at);
}

export function readToken<K extends keyof Kinds>(
  ledger: LedgerContext,
  kind: K,
  secret: string,
): TokenRow<K> | undefined {
  const sql = "SELECT * FROM oauth_tokens WHERE hash = ? AND kind = ? AND expires_at > ?";
  const found = row<Omit<TokenRow<K>, "data" | "kind"> & { data: string }>(
    ledger,
    sql,
    hashOf(secret),
    kind,
    Date.now(),
  );
  return found && { ...found, kind, data: JSON.parse(found.data) };
}

/** RFC 6749, section 5.1. */
export interface TokenReply {
  access_token: string;
  token_type: "Bearer";
  expires_in: number;
  refresh_token?: string;
  scope?: string | undefined;
}

/** With no link, the token stands for the platform alone. */
export function issueAccessToken(
  ledger: LedgerContext,
  issuer: string,
  client: Client,
  link?: Pick<LinkRow, "id" | "buyer" | "scope">,
): TokenReply {
  const token = (link ? BUYER_TOKEN_PREFIX : PLATFORM_TOKEN_PREFIX) + newSecret() + newSecret();
  const surplus = `DELETE FROM oauth_tokens WHERE rowid IN (SELECT rowid FROM oauth_tokens
    WHERE client = ? AND link IS ? AND kind = 'access' ORDER BY rowid DESC LIMIT -1 OFFSET ?)`;
  run(ledger, surplus, client.id, link?.id ?? null, MOST_LIVE[link ? "link" : "platform"] - 1);
  writeToken(ledger, token, {
    kind: "access",
    client: client.id,
    buyer: link?.buyer ?? null,
    link: link?.id ?? null,
    expires_at: Date.now() + ACCESS_LIFETIME,
    data: { issuer, platform: client.profile_url, proven: client.authentication !== "none", scope: link?.scope },
  });
  return { access_token: token, token_type: "Bearer", expires_in: ACCESS_LIFETIME / SECOND, scope: link?.scope };
}

/** What a good access token proves. */
export interface Bearer {
  proven: boolean;
  link?: BuyerLink | undefined;
}

export function inspectToken(ledger: LedgerContext, issuer: string, platform: string, token: string): Bearer | null {
  const found = readToken(ledger, "access", token);
  if (found?.data.issuer !== issuer || found.data.platform !== platform) return null;
  const { link, buyer, data } = found;
  if (link === null || buyer === null) return { proven: data.proven };
  return {
    proven: data.proven,
    link: { id: link, buyer_id: buyer, scopes: permissionsOf(data.scope?.split(" ") ?? []) },
  };
}

/** Deletes what has expired, and returns when more will have. */
export function sweepIdentity(ledger: LedgerContext): (number | undefined)[] {
  return ["oauth_tokens", "oauth_links", "sign_ins"].map((table) => {
    run(ledger, `DELETE FROM ${table} WHERE expires_at <= ?`, Date.now());
    return scalar(ledger, `SELECT min(expires_at) AS value FROM ${table}`);
  });
}
