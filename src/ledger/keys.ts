import { refusal } from "../../contracts/errors.ts";
import type { Done, Page, PageQuery } from "../../contracts/merchant/operation.ts";
import type { ApiKey, IssuedApiKey } from "../../contracts/merchant/platforms.ts";
import type { PublicKey } from "../../contracts/shopping/profile.ts";
import { API_KEY_PREFIX, sha256 } from "../protocol/digest.ts";
import { generateSigningKey, publicKeyOf } from "../protocol/keys.ts";
import { platformName } from "../protocol/platform-name.ts";
import type { SigningKey, StoreConfig } from "../protocol/store-config.ts";
import { type Books, DAY, readMeta, row, rows, run, transact, writeMeta } from "./books.ts";
import { newId, newSecret } from "./ids.ts";
import { after, pageFrom, rowLimit } from "./paging.ts";
import { configChanged, storeOf } from "./store.ts";

const KEY_OVERLAP = 7 * DAY;

interface KeyRing {
  current: SigningKey;
  retired: { key: PublicKey; until: number }[];
}

type ApiKeyRow = { id: string; hash: string; profile_url: string; created_at: number };

function keyRing(books: Books): KeyRing {
  const ring = readMeta<KeyRing>(books, "signing_keys");
  if (!ring?.current.d) throw new TypeError("The ledger has no signing key.");
  return { ...ring, retired: ring.retired.filter(({ until }) => until > Date.now()) };
}

export function signingKey(books: Books): SigningKey {
  const store = storeOf(books);
  store.signingKey ??= keyRing(books).current;
  return store.signingKey;
}

export function writeKeyRing(books: Books, ring: KeyRing): void {
  writeMeta(books, "signing_keys", ring);
  configChanged(books);
}

function published({ current, retired }: KeyRing): PublicKey[] {
  return [publicKeyOf(current), ...retired.map(({ key }) => key)];
}

export async function rotateSigningKey(books: Books, compromised: boolean): Promise<{ keys: PublicKey[] }> {
  const next = await generateSigningKey();
  const { current, retired } = keyRing(books);
  const overlap = compromised ? [] : [{ key: publicKeyOf(current), until: Date.now() + KEY_OVERLAP }, ...retired];
  transact(books, () => writeKeyRing(books, { current: next, retired: overlap }));
  return { keys: published(keyRing(books)) };
}

export function getConfig(books: Books): StoreConfig {
  const { revision, sandbox, settings, paymentHandlers, hostedPayment } = storeOf(books);
  const ring = keyRing(books);
  const apiKeys = rows<ApiKeyRow>(books, "SELECT * FROM api_keys");
  return {
    revision,
    sandbox,
    settings,
    paymentHandlers,
    hostedPayment,
    signingKey: ring.current,
    publicKeys: published(ring),
    apiKeys: Object.fromEntries(apiKeys.map(({ hash, profile_url }) => [hash, profile_url])),
  };
}

function apiKeyOf({ id, profile_url, created_at }: ApiKeyRow): ApiKey {
  return { id, profile_url, created_at: new Date(created_at).toISOString() };
}

export async function issueApiKey(books: Books, profileUrl: string): Promise<IssuedApiKey> {
  const key = API_KEY_PREFIX + newSecret() + newSecret();
  const kept = {
    id: newId("key"),
    hash: await sha256(key),
    profile_url: platformName(profileUrl),
    created_at: Date.now(),
  };
  transact(books, () => {
    run(books, "INSERT INTO api_keys VALUES (?, ?, ?, ?)", kept.id, kept.hash, kept.profile_url, kept.created_at);
    configChanged(books);
  });
  return { ...apiKeyOf(kept), key };
}

export function listApiKeys(books: Books, query: PageQuery): Page<ApiKey> {
  const sql = "SELECT * FROM api_keys WHERE id > ? ORDER BY id LIMIT ?";
  return pageFrom(rows<ApiKeyRow>(books, sql, after(query) ?? "", rowLimit(query)), query, ({ id }) => id, apiKeyOf);
}

export function revokeApiKey(books: Books, id: string): Done {
  return transact(books, () => {
    if (!row(books, "DELETE FROM api_keys WHERE id = ? RETURNING id", id))
      throw refusal("not_found", "No API key has this id.");
    configChanged(books);
    return { done: true };
  });
}
