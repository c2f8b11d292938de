import { refusal } from "../../../contracts/errors.ts";
import type {
  OAuthClient,
  OAuthClientRequest,
  RegisteredOAuthClient,
} from "../../../contracts/merchant/oauth-clients.ts";
import type { Done, Page, PageQuery } from "../../../contracts/merchant/operation.ts";
import { platformName, registrationOf } from "../../protocol/platform-name.ts";
import { RELEASES } from "../../protocol/releases/registry.ts";
import { isBlocked } from "../../protocol/standing.ts";
import type { LedgerContext } from "../context.ts";
import { newId, newSecret } from "../ids.ts";
import { after, pageFrom, rowLimit } from "../paging.ts";
import { record, row, rows, run, scalar, transact } from "../storage.ts";
import { configChanged, getSettings, storeOf } from "../store/settings.ts";
import { hashOf } from "./secrets.ts";

const MAX_CLIENTS = 500;

/** A client as the OAuth endpoints see it. */
export interface Client extends Omit<OAuthClient, "created_at" | "name"> {
  name: string;
  secret_hash?: string | undefined;
}

type StoredClient = OAuthClient & Pick<Client, "secret_hash">;

function isReadyMade(id: string, issuer: string): boolean {
  return RELEASES.some(({ version }) => id === `${issuer}/sandbox/agents/${version}.json`);
}

export function storedClient(ledger: LedgerContext, id: string): StoredClient | undefined {
  return record<StoredClient>(ledger, "SELECT data FROM oauth_clients WHERE id = ?", id);
}

export function clientName(ledger: LedgerContext, client: StoredClient | undefined): string {
  if (!client) return "Sandbox agent";
  const { name, profile_url } = client;
  return name ?? registrationOf(getSettings(ledger), profile_url)?.name ?? new URL(profile_url).host;
}

/** A sandbox's ready-made agent is a public client, whose id is its profile URL. A blocked platform has no client. */
export function findClient(ledger: LedgerContext, issuer: string, id: string): Client | null {
  const { sandbox, settings } = storeOf(ledger);
  const stored = storedClient(ledger, id);
  const name = clientName(ledger, stored);
  if (stored) {
    if (isBlocked(settings, stored.profile_url)) return null;
    return { ...stored, name, test_buyer: sandbox ? stored.test_buyer : undefined };
  }
  if (!sandbox || !isReadyMade(id, issuer)) return null;
  return { id, name, profile_url: id, authentication: "none", redirect_uris: ["http://127.0.0.1/callback"] };
}

/** The profile URLs that have a client. */
export function clientHolders(ledger: LedgerContext): string[] {
  const sql = "SELECT DISTINCT profile_url FROM oauth_clients";
  return rows<{ profile_url: string }>(ledger, sql).map(({ profile_url }) => profile_url);
}

export function canLinkBuyers(ledger: LedgerContext, platform: string | null = null): boolean {
  const sql = `SELECT 1 FROM oauth_clients
    WHERE profile_url = coalesce(?, profile_url) AND json_array_length(data, '$.redirect_uris') > 0 LIMIT 1`;
  return row(ledger, sql, platform) !== undefined;
}

function checkRequest({ authentication, redirect_uris, pkce_optional }: OAuthClientRequest): void {
  const refuse = (path: string, problem: string): Error => refusal("invalid_request", `${path} ${problem}.`, { path });
  if (redirect_uris.some((uri) => !URL.canParse(uri))) throw refuse("$.redirect_uris", "must each be a URL");
  if (authentication !== "none") return;
  if (redirect_uris.length === 0) throw refuse("$.redirect_uris", "must have an entry, for a client with no proof");
  if (pkce_optional) throw refuse("$.pkce_optional", "is only for a client that has a secret or a key");
}

export function registerOauthClient(ledger: LedgerContext, request: OAuthClientRequest): RegisteredOAuthClient {
  checkRequest(request);
  if ((scalar(ledger, "SELECT count(*) AS value FROM oauth_clients") ?? 0) >= MAX_CLIENTS)
    throw refusal("conflict", `The store holds no more than ${MAX_CLIENTS} OAuth clients. Remove one first.`);
  const secret = request.authentication === "secret" ? `ths_${newSecret()}${newSecret()}` : undefined;
  const client: OAuthClient = {
    ...request,
    id: newId("client"),
    profile_url: platformName(request.profile_url),
    created_at: new Date().toISOString(),
  };
  const stored: StoredClient = { ...client, secret_hash: secret && hashOf(secret) };
  transact(ledger, () => {
    run(ledger, "INSERT INTO oauth_clients VALUES (?, ?, ?)", client.id, client.profile_url, JSON.stringify(stored));
    configChanged(ledger);
  });
  return { ...client, secret };
}

export function listOauthClients(ledger: LedgerContext, query: PageQuery): Page<OAuthClient> {
  const sql =
    "SELECT id, json_remove(data, '$.secret_hash') AS data FROM oauth_clients WHERE id > ? ORDER BY id LIMIT ?";
  return pageFrom(
    rows<{ id: string; data: string }>(ledger, sql, after(query) ?? "", rowLimit(query)),
    query,
    ({ id }) => id,
    ({ data }): OAuthClient => JSON.parse(data),
  );
}

export function removeOauthClient(ledger: LedgerContext, id: string): Done {
  return transact(ledger, () => {
    if (!row(ledger, "DELETE FROM oauth_clients WHERE id = ? RETURNING id", id))
      throw refusal("not_found", "No OAuth client has this id.");
    run(ledger, "DELETE FROM oauth_links WHERE client = ?", id);
    run(ledger, "DELETE FROM oauth_tokens WHERE client = ?", id);
    configChanged(ledger);
    return { done: true };
  });
}
