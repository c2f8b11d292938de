import { decodeJwt } from "jose/jwt/decode";
import type { PublicKey } from "../../contracts/shopping/profile.ts";
import { algorithmOf, verifyingKeys } from "./keys.ts";
import { checkoutJwtOf, isAuthorized, termsOf, verifyCheckoutJwt } from "./mandates/authorization.ts";
import { enforceConstraint, isAtOrigin } from "./mandates/constraints.ts";
import { type MandateCode, MandateError } from "./mandates/failure.ts";
import { encodedHash } from "./mandates/jws.ts";
import { type Presentation, type Statement, verifyPresentation } from "./mandates/presentation.ts";

export { authorizeCheckout } from "./mandates/authorization.ts";

/** How long after its key binding a mandate with no `exp` is good for. */
export const UNDATED_MANDATE_SECONDS = 60 * 60;
const EARLY_SECONDS = 300;

export interface MandateCheck {
  mandate: string;
  agentKeys: readonly PublicKey[];
  storeKeys: readonly PublicKey[];
  /** The store's public origin, which the key binding must name as its audience. */
  origin: string;
  /** In milliseconds. */
  now: number;
}

export type MandateVerdict = { checkout: unknown } | { code: MandateCode; content: string };

/**
 * Proves that the agent consented to a checkout that this store signed, and returns that checkout as it was sent.
 * Whether it is the checkout being completed, on today's terms, is for the ledger to say.
 */
export async function verifyMandate(check: MandateCheck): Promise<MandateVerdict> {
  try {
    return { checkout: await consentedCheckout(check) };
  } catch (error) {
    if (error instanceof MandateError) return { code: error.code, content: error.message };
    throw error;
  }
}

async function consentedCheckout({ mandate, agentKeys, storeKeys, origin, now }: MandateCheck): Promise<object> {
  if (!verifyingKeys(agentKeys).some(algorithmOf)) {
    throw new MandateError("agent_missing_key", "The agent's profile has no signing key. Publish the mandate's key.");
  }
  const presentation = await verifyPresentation(mandate, agentKeys);
  enforceLifetime(presentation, now / 1000);
  if (!presentation.audience.some((audience) => isAtOrigin(audience, origin))) {
    throw new MandateError(
      "mandate_scope_mismatch",
      `The key binding is for another store. Its aud must be ${origin}.`,
    );
  }
  const checkout = await embeddedCheckout(presentation.statements, storeKeys);
  for (const { constraints = [], vct } of presentation.statements) {
    // A payment mandate may ride in the same token. Its constraints are the processor's to check.
    if (vct?.startsWith("mandate.payment")) continue;
    for (const constraint of constraints) enforceConstraint(constraint, checkout, origin);
  }
  return checkout;
}

function enforceLifetime({ statements, boundAt }: Presentation, seconds: number): void {
  const expiries = statements.flatMap(({ exp }) => exp ?? []);
  if (seconds >= (expiries.length > 0 ? Math.min(...expiries) : boundAt + UNDATED_MANDATE_SECONDS)) {
    throw new MandateError("mandate_expired", "The mandate has expired. Ask the buyer again and make a new one.");
  }
  if (statements.some(({ iat = 0, nbf = 0 }) => Math.max(iat, nbf) > seconds + EARLY_SECONDS)) {
    throw new MandateError("mandate_invalid_signature", "The mandate's iat or nbf is in the future. Use seconds.");
  }
}

/** UCP embeds the checkout as an object, AP2 as a JWT. A mandate may do both, if every copy says the same. */
async function embeddedCheckout(statements: Statement[], storeKeys: readonly PublicKey[]): Promise<object> {
  const copies: object[] = [];
  const hashes = statements.flatMap(({ checkout_hash }) => checkout_hash ?? []);
  for (const { checkout, checkout_jwt, checkout_hash, hashAlgorithm } of statements) {
    if (checkout) {
      await verifyCheckoutJwt(checkoutJwtOf(checkout), storeKeys);
      copies.push(checkout);
    }
    if (checkout_jwt === undefined) continue;
    const actual = await encodedHash(checkout_jwt, hashAlgorithm);
    if (checkout_hash === undefined || hashes.some((claimed) => claimed !== actual)) {
      throw new MandateError("mandate_scope_mismatch", "The mandate's checkout_hash is not that of its checkout_jwt.");
    }
    const payload = payloadOf(checkout_jwt);
    await verifyCheckoutJwt(isAuthorized(payload) ? checkoutJwtOf(payload) : checkout_jwt, storeKeys);
    copies.push(payload);
  }
  const [first] = copies;
  if (!first || new Set(copies.map(termsOf)).size > 1) {
    throw new MandateError(
      "mandate_scope_mismatch",
      "The mandate must disclose one checkout, as checkout or checkout_jwt.",
    );
  }
  return first;
}

function payloadOf(jwt: string): object {
  try {
    return decodeJwt(jwt);
  } catch {
    throw new MandateError("merchant_authorization_invalid", "The mandate's checkout_jwt is not a JWT.");
  }
}
