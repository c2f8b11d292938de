import * as base64url from "jose/base64url";
import { decodeProtectedHeader } from "jose/decode/protected_header";
import { CompactSign } from "jose/jws/compact/sign";
import { compactVerify } from "jose/jws/compact/verify";
import type { PublicKey } from "../../../contracts/shopping/profile.ts";
import { importPrivateKey, importPublicKey, verifyingKeys } from "../keys.ts";
import type { SigningKey } from "../store-config.ts";

const MAX_KEYS_TRIED = 8;

export async function signJws(
  payload: string,
  header: { kid?: string; typ?: string },
  key: SigningKey,
): Promise<string> {
  const { algorithm, cryptoKey } = await importPrivateKey(key);
  return new CompactSign(new TextEncoder().encode(payload))
    .setProtectedHeader({ alg: algorithm.jose[0], ...header })
    .sign(cryptoKey);
}

/** The key decides the algorithm, never the token. A token or key that cannot be read does not verify. */
export async function isSignedWith(jws: string, key: Omit<PublicKey, "kid">): Promise<boolean> {
  try {
    const { algorithm, cryptoKey } = await importPublicKey(key);
    await compactVerify(jws, cryptoKey, { algorithms: [...algorithm.jose] });
    return true;
  } catch {
    return false;
  }
}

/** Checks against the profile key that the token's `kid` names or, with no `kid`, against the first few. */
export async function isSignedByProfile(jws: string, keys: readonly PublicKey[]): Promise<boolean> {
  let kid: string | undefined;
  try {
    kid = decodeProtectedHeader(jws).kid;
  } catch {
    return false;
  }
  const candidates = verifyingKeys(keys).filter((key) => kid === undefined || key.kid === kid);
  for (const key of candidates.slice(0, MAX_KEYS_TRIED)) {
    if (await isSignedWith(jws, key)) return true;
  }
  return false;
}

/** A digest under an SD-JWT name such as `sha-256`, which Web Crypto also knows. */
export async function hash(data: string | ArrayBuffer, algorithm: string): Promise<Uint8Array> {
  const bytes = typeof data === "string" ? new TextEncoder().encode(data) : data;
  return new Uint8Array(await crypto.subtle.digest(algorithm, bytes));
}

export async function encodedHash(text: string, algorithm = "sha-256"): Promise<string> {
  return base64url.encode(await hash(text, algorithm));
}
