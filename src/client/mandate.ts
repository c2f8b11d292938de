import { checkoutJwtOf } from "../protocol/mandates/authorization.ts";
import { encodedHash, signJws } from "../protocol/mandates/jws.ts";
import type { SigningKey } from "../protocol/store-config.ts";

const DEFAULT_LIFETIME_SECONDS = 15 * 60;

export interface MandateOptions {
  /** A private JWK whose public half is in your profile. Left out, the connection's `signingKey`. */
  issuerKey?: SigningKey;
  /** The private JWK that signs the key binding. Left out, the issuer's. */
  holderKey?: SigningKey;
  /** The default is 900. */
  lifetimeSeconds?: number;
}

export interface MandateTerms extends MandateOptions {
  issuerKey: SigningKey;
  /** The platform's profile URL. */
  issuer: string;
  /** The store's origin. */
  audience: string;
}

/** An SD-JWT with key binding (RFC 9901). It holds the checkout twice: as UCP asks for it, and as AP2 does. */
export async function signMandate(checkout: object, terms: MandateTerms): Promise<string> {
  const { issuerKey, holderKey = issuerKey, lifetimeSeconds = DEFAULT_LIFETIME_SECONDS } = terms;
  const { kty, crv, x, y } = holderKey;
  const iat = Math.floor(Date.now() / 1000);
  const checkoutJwt = checkoutJwtOf(checkout);
  const claims = {
    vct: "mandate.checkout.1",
    iss: terms.issuer,
    iat,
    exp: iat + lifetimeSeconds,
    cnf: { jwk: { kty, crv, x, y } },
    _sd_alg: "sha-256",
    checkout,
    checkout_jwt: checkoutJwt,
    checkout_hash: await encodedHash(checkoutJwt),
  };
  const issued = `${await signJws(JSON.stringify(claims), { kid: issuerKey.kid, typ: "dc+sd-jwt" }, issuerKey)}~`;
  const binding = { iat, aud: terms.audience, nonce: crypto.randomUUID(), sd_hash: await encodedHash(issued) };
  return issued + (await signJws(JSON.stringify(binding), { typ: "kb+jwt" }, holderKey));
}
