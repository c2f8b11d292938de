import { createPrivateKey, generateKeyPairSync, randomUUID, sign } from "node:crypto";

const KINDS = {
  ES256: ["ec", { namedCurve: "P-256" }],
  ES384: ["ec", { namedCurve: "P-384" }],
  Ed25519: ["ed25519"],
};
const HASHES = { "P-256": "sha256", "P-384": "sha384", Ed25519: null };

/** A private JWK made by Node's own crypto. */
export function newKey(kind = "ES256", kid = randomUUID()) {
  return { kid, ...generateKeyPairSync(...KINDS[kind]).privateKey.export({ format: "jwk" }) };
}

export function publicHalf({ d: _secret, ...key }) {
  return key;
}

export function signText(text, key, dsaEncoding = "ieee-p1363") {
  return sign(HASHES[key.crv], Buffer.from(text), { key: createPrivateKey({ key, format: "jwk" }), dsaEncoding });
}
