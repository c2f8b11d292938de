import { refusal } from "../../../contracts/errors.ts";
import type { Done, Page, PageQuery } from "../../../contracts/merchant/operation.ts";
import type { ApiKey, IssuedApiKey } from "../../../contracts/merchant/platforms.ts";
import type { PublicKey } from "../../../contracts/shopping/profile.ts";
import { DAY } from "../../commerce/time.ts";
import { API_KEY_PREFIX, sha256 } from "../../protocol/digest.ts";
import { generateSigningKey, publicKeyOf } from "../../protocol/keys.ts";
import { platformName } from "../../protocol/platform-name.ts";
import type { SigningKey, StoreConfig } from "../../protocol/store-config.ts";
import type { LedgerContext } from "../context.ts";
import { feedSecret } from "../feeds/secret.ts";
import { clientHolders } from "../identity/clients.ts";
import { newId, newSecret } from "../ids.ts";
import { after, pageFrom, rowLimit } from "../paging.ts";
import { shopService } from "../shop/records.ts";
import { readMeta, row, rows, run, transact, writeMeta } from "../storage.ts";
import { configChanged, storeOf } from "./settings.ts";

const KEY_OVERLAP = 7 * DAY;

interface KeyRing {
  current: SigningKey;
  retired: { key: PublicKey; until: number }[];
}

type ApiKeyRow = { id: string; hash: string; profile_url: string; created_at: number };

function keyRing(ledger: LedgerContext): KeyRing {
  const ring = readMeta<KeyRing>(ledger, "signing_keys");
  if (!ring?.current.d) throw new TypeError("The ledger has no signing key.");
  return { ...ring, retired: ring.retired.filter(({ until }) => until > Date.now()) };
}

export function signingKey(ledger: LedgerContext): SigningKey {
  const store = storeOf(ledger);
  store.signingKey ??= keyRing(ledger).current;
  return store.signingKey;
}

export function writeKeyRing(ledger: LedgerContext, ring: KeyRing): void {
  writeMeta(ledger, "signing_keys", ring);
  configChanged(ledger);
}

function published({ current, retired }: KeyRing): PublicKey[] {
  return [publicKeyOf(current), ...retired.map(({ key }) => key)];
}

export async function rotateSigningKey(ledger: LedgerContext, compromised: boolean): Promise<{ keys: PublicKey[] }> {
  const next = await generateSigningKey();
  const { current, retired } = keyRing(ledger);
  const overlap = compromised ? [] : [{ key: publicKeyOf(current), until: Date.now() + KEY_OVERLAP }, ...retired];
  transact(ledger, () => writeKeyRing(ledger, { current: next, retired: overlap }));
  return { keys: published(keyRing(ledger)) };
}

/** A live store that cannot email a code can sign nobody in. */
export function canSendCodes(ledger: LedgerContext): boolean {
  const { sandbox, settings } = storeOf(ledger);
  return sandbox || (ledger.env.EMAIL !== undefined && settings.email_from !== undefined);
}

export function getConfig(ledger: LedgerContext): StoreConfig {
  const { revision, sandbox, settings, paymentHandlers, hostedPayment, pickupWithheld } = storeOf(ledger);
  const ring = keyRing(ledger);
  const apiKeys = rows<ApiKeyRow>(ledger, "SELECT * FROM api_keys");
  return {
    revision,
    readAt: Date.now(),
    sandbox,
    settings: canSendCodes(ledger) ? settings : { ...settings, identity: undefined },
    paymentHandlers,
    hostedPayment,
    shopPrices: shopService(ledger) !== undefined,
    pickupWithheld,
    signingKey: ring.current,
    publicKeys: published(ring),
    apiKeys: Object.fromEntries(apiKeys.map(({ hash, profile_url }) => [hash, profile_url])),
    clientHolders: clientHolders(ledger),
    feedSecret: feedSecret(ledger),
  };
}

/** The profile URLs that have an API key or an OAuth client. */
export function keyHolders(ledger: LedgerContext): string[] {
  const keys = rows<ApiKeyRow>(ledger, "SELECT profile_url FROM api_keys");
  return [...keys.map(({ profile_url }) => profile_url), ...clientHolders(ledger)];
}

function apiKeyOf({ id, profile_url, created_at }: ApiKeyRow): ApiKey {
  return { id, profile_url, created_at: new Date(created_at).toISOString() };
}

export async function issueApiKey(ledger: LedgerContext, profileUrl: string): Promise<IssuedApiKey> {
  const key = API_KEY_PREFIX + newSecret() + newSecret();
  const kept = {
    id: newId("key"),
    hash: await sha256(key),
    profile_url: platformName(profileUrl),
    created_at: Date.now(),
  };
  transact(ledger, () => {
    run(ledger, "INSERT INTO api_keys VALUES (?, ?, ?, ?)", kept.id, kept.hash, kept.profile_url, kept.created_at);
    configChanged(ledger);
  });
  return { ...apiKeyOf(kept), key };
}

export function listApiKeys(ledger: LedgerContext, query: PageQuery): Page<ApiKey> {
  const sql = "SELECT * FROM api_keys WHERE id > ? ORDER BY id LIMIT ?";
  return pageFrom(rows<ApiKeyRow>(ledger, sql, after(query) ?? "", rowLimit(query)), query, ({ id }) => id, apiKeyOf);
}

export function revokeApiKey(ledger: LedgerContext, id: string): Done {
  return transact(ledger, () => {
    if (!row(ledger, "DELETE FROM api_keys WHERE id = ? RETURNING id", id))
      throw refusal("not_found", "No API key has this id.");
    configChanged(ledger);
    return { done: true };
  });
}
