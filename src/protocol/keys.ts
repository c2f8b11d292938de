import { calculateJwkThumbprint } from "jose/jwk/thumbprint";
import type { PublicKey } from "../../contracts/shopping/profile.ts";
import type { SigningKey } from "./store-config.ts";

/** One signature algorithm, under its JOSE, RFC 9421 and Web Crypto names. */
export interface KeyAlgorithm {
  kty: string;
  crv: string;
  jose: readonly [string, ...string[]];
  http: string;
  webCrypto: { name: string; namedCurve?: string; hash?: string };
}

export const ALGORITHMS: readonly KeyAlgorithm[] = [
  {
    kty: "EC",
    crv: "P-256",
    jose: ["ES256"],
    http: "ecdsa-p256-sha256",
    webCrypto: { name: "ECDSA", namedCurve: "P-256", hash: "SHA-256" },
  },
  {
    kty: "EC",
    crv: "P-384",
    jose: ["ES384"],
    http: "ecdsa-p384-sha384",
    webCrypto: { name: "ECDSA", namedCurve: "P-384", hash: "SHA-384" },
  },
  { kty: "OKP", crv: "Ed25519", jose: ["EdDSA", "Ed25519"], http: "ed25519", webCrypto: { name: "Ed25519" } },
];

export interface ImportedKey {
  algorithm: KeyAlgorithm;
  cryptoKey: CryptoKey;
}

type KeyMaterial = Omit<PublicKey, "kid">;

const MAX_IMPORTED_KEYS = 256;
const imported = new Map<string, CryptoKey>();

/** Makes an ES256 key pair. Its `kid` is its RFC 7638 thumbprint. */
export async function generateSigningKey(): Promise<SigningKey> {
  const pair = await crypto.subtle.generateKey({ name: "ECDSA", namedCurve: "P-256" }, true, ["sign", "verify"]);
  const jwk = "privateKey" in pair ? await crypto.subtle.exportKey("jwk", pair.privateKey) : undefined;
  if (!jwk || !("d" in jwk) || !jwk.d) throw new Error("Web Crypto made no private key.");
  const material = { kty: "EC", crv: "P-256", x: jwk.x, y: jwk.y };
  return { kid: await thumbprintOf(material), ...material, use: "sig", alg: "ES256", d: jwk.d };
}

/** The half of a key that a profile publishes. Members are picked, so that no private one can slip through. */
export function publicKeyOf({ kid, kty, crv, x, y, alg }: PublicKey): PublicKey {
  return { kid, kty, crv, x, ...(y && { y }), use: "sig", ...(alg && { alg }) };
}

export function thumbprintOf({ kty, crv, x, y }: KeyMaterial): Promise<string> {
  return calculateJwkThumbprint({ kty, crv, x, y });
}

/** Keys meant for encryption, or for operations other than verifying, do not count (RFC 7517, 4.2 and 4.3). */
export function verifyingKeys(keys: readonly PublicKey[]): PublicKey[] {
  return keys.filter((key) => key.use !== "enc" && (key.key_ops?.includes("verify") ?? true));
}

export function algorithmOf(key: KeyMaterial): KeyAlgorithm | undefined {
  return ALGORITHMS.find(
    ({ kty, crv, jose }) => kty === key.kty && crv === key.crv && (key.alg === undefined || jose.includes(key.alg)),
  );
}

/** Throws when the key is of an unknown kind or is not a point on its curve. */
export function importPublicKey(key: KeyMaterial): Promise<ImportedKey> {
  return importKey(key, undefined);
}

export function importPrivateKey(key: SigningKey): Promise<ImportedKey> {
  if (!key.d) throw new TypeError(`Key "${key.kid}" has no "d". Sign with the private JWK, not the published one.`);
  return importKey(key, key.d);
}

async function importKey(key: KeyMaterial, d: string | undefined): Promise<ImportedKey> {
  const algorithm = algorithmOf(key);
  if (!algorithm) throw new TypeError("The key must be a P-256, P-384 or Ed25519 JWK.");
  const jwk = { kty: key.kty, crv: key.crv, x: key.x, ...(key.y && { y: key.y }), ...(d && { d }) };
  // The material names the entry: a `kid` is anybody's to choose.
  const name = JSON.stringify(jwk);
  const cryptoKey =
    imported.get(name) ??
    (await crypto.subtle.importKey("jwk", jwk, algorithm.webCrypto, false, [d ? "sign" : "verify"]));
  imported.delete(name);
  imported.set(name, cryptoKey);
  const [oldest] = imported.keys();
  if (imported.size > MAX_IMPORTED_KEYS && oldest) imported.delete(oldest);
  return { algorithm, cryptoKey };
}
