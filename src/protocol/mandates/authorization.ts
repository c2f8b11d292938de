import canonicalize from "canonicalize";
import * as base64url from "jose/base64url";
import * as v from "valibot";
import type { PublicKey } from "../../../contracts/shopping/profile.ts";
import type { SigningKey } from "../store-config.ts";
import { MandateError } from "./failure.ts";
import { isSignedByProfile, signJws } from "./jws.ts";

const Authorized = v.object({ ap2: v.object({ merchant_authorization: v.string() }) });

/** The text that the store signs: the checkout less `ap2`, in RFC 8785's canonical form. */
export function termsOf(checkout: object): string {
  // RFC 8785 has no form for half a surrogate pair, and JSON lets a buyer's name hold one.
  const json = JSON.stringify({ ...checkout, ap2: undefined }, (_name, value: unknown) =>
    typeof value === "string" ? value.toWellFormed() : value,
  );
  return canonicalize(JSON.parse(json)) ?? "";
}

/** The value of `ap2.merchant_authorization`: a JWS with its payload detached (RFC 7515, appendix F). */
export async function authorizeCheckout(checkout: object, key: SigningKey): Promise<string> {
  const [header, , signature] = (await signJws(termsOf(checkout), { kid: key.kid }, key)).split(".");
  return `${header}..${signature}`;
}

export function isAuthorized(checkout: unknown): boolean {
  return v.is(Authorized, checkout);
}

/** The store's authorization with its payload put back, which is what AP2 calls the `checkout_jwt`. */
export function checkoutJwtOf(checkout: object): string {
  if (!v.is(Authorized, checkout)) {
    throw new MandateError(
      "merchant_authorization_missing",
      "The checkout has no ap2.merchant_authorization. Use it whole, exactly as the store sent it.",
    );
  }
  const [header, payload, ...rest] = checkout.ap2.merchant_authorization.split(".");
  if (payload !== "" || rest.length !== 1) throw notTheStores();
  return `${header}.${base64url.encode(termsOf(checkout))}.${rest[0]}`;
}

/** Throws a MandateError unless one of the store's keys signed the `checkout_jwt`. */
export async function verifyCheckoutJwt(jwt: string, storeKeys: readonly PublicKey[]): Promise<void> {
  if (!(await isSignedByProfile(jwt, storeKeys))) throw notTheStores();
}

function notTheStores(): MandateError {
  return new MandateError(
    "merchant_authorization_invalid",
    "The store did not sign this checkout as it stands. Get the checkout again and use it unchanged.",
  );
}
