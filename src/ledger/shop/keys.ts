import type { Env } from "../../env.ts";
import type { ShopKeys, ShopLink } from "../../shops/link.ts";
import type { LedgerContext } from "../context.ts";
import { row, run } from "../storage.ts";

// The keys lie in a table that no backup holds, sealed with the merchant's token, which the storage never holds.

export type SealedKeys = { nonce: ArrayBuffer; sealed: ArrayBuffer };

const utf8 = (text: string): Uint8Array => new TextEncoder().encode(text);

async function sealingKey({ TILLHOUSE_TOKEN = "" }: Env, link: ShopLink): Promise<CryptoKey> {
  const token = await crypto.subtle.importKey("raw", utf8(`token ${TILLHOUSE_TOKEN}`), "HKDF", false, ["deriveKey"]);
  // With the URL in the key, a backup that was edited to name another shop cannot have the keys sent there.
  const derivation = { name: "HKDF", hash: "SHA-256", salt: utf8(link.id), info: utf8(`shop keys ${link.url}`) };
  return crypto.subtle.deriveKey(derivation, token, { name: "AES-GCM", length: 256 }, false, ["encrypt", "decrypt"]);
}

export async function sealKeys(env: Env, link: ShopLink, keys: ShopKeys): Promise<SealedKeys> {
  const iv = crypto.getRandomValues(new Uint8Array(12));
  const key = await sealingKey(env, link);
  return {
    nonce: iv.buffer,
    sealed: await crypto.subtle.encrypt({ name: "AES-GCM", iv }, key, utf8(JSON.stringify(keys))),
  };
}

export function writeKeys(ledger: LedgerContext, keys: SealedKeys | undefined): void {
  run(ledger, "DELETE FROM shop_keys");
  if (keys) run(ledger, "INSERT INTO shop_keys VALUES (?, ?)", keys.nonce, keys.sealed);
}

async function unseal(ledger: LedgerContext, link: ShopLink): Promise<ShopKeys | undefined> {
  const found = row<SealedKeys>(ledger, "SELECT nonce, sealed FROM shop_keys");
  if (!found) return undefined;
  const key = await sealingKey(ledger.env, link);
  const opened = await crypto.subtle
    .decrypt({ name: "AES-GCM", iv: found.nonce }, key, found.sealed)
    .catch(() => undefined);
  return opened && JSON.parse(new TextDecoder().decode(opened));
}

/** Keys change only with their link, which is then read anew. */
const unsealed = new WeakMap<ShopLink, ShopKeys | undefined>();

/** Nothing, after a restore or a change of the merchant's token. */
export async function readKeys(ledger: LedgerContext, link: ShopLink): Promise<ShopKeys | undefined> {
  if (!unsealed.has(link)) unsealed.set(link, await unseal(ledger, link));
  return unsealed.get(link);
}
