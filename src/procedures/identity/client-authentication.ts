import { decodeJwt, errors, type JWTPayload, jwtVerify } from "jose";
import { sameSecret } from "../../commerce/callers.ts";
import { HOUR, SECOND } from "../../commerce/time.ts";
import { askLedger } from "../../ledger/connection.ts";
import type { Client } from "../../ledger/identity/clients.ts";
import { sha256 } from "../../protocol/digest.ts";
import { platformKey } from "../admission.ts";
import type { CallContext } from "../context.ts";
import { ASSERTION_ALGORITHMS, OAUTH_PATHS } from "./metadata.ts";
import type { Parameters } from "./parameters.ts";

const JWT_BEARER = "urn:ietf:params:oauth:client-assertion-type:jwt-bearer";
const CLOCK_TOLERANCE = 60 * SECOND;
const LONGEST_ASSERTION = HOUR;

interface Claim {
  method: Client["authentication"];
  id: string | undefined;
  proof: string;
}

/** Each half is form-encoded before the two are joined (RFC 6749, 2.3.1). */
function basicClaim(encoded: string): Claim {
  try {
    const [id, ...secret] = atob(encoded).split(":").map(decodeURIComponent);
    return { method: "secret", id, proof: secret.join(":") };
  } catch {
    return { method: "secret", id: undefined, proof: "" };
  }
}

function assertionClaim(proof: string, type: string | undefined): Claim {
  try {
    const { sub } = decodeJwt(proof);
    return { method: "private_key_jwt", id: type === JWT_BEARER && typeof sub === "string" ? sub : undefined, proof };
  } catch {
    return { method: "private_key_jwt", id: undefined, proof };
  }
}

function claimsIn(headers: Headers, sent: Parameters): Claim[] {
  const basic = /^Basic +(\S+)$/i.exec(headers.get("authorization") ?? "")?.[1];
  const { client_id: id, client_secret, client_assertion, client_assertion_type } = sent;
  const claims: Claim[] = [];
  if (basic) claims.push(basicClaim(basic));
  if (client_secret) claims.push({ method: "secret", id, proof: client_secret });
  if (client_assertion) claims.push(assertionClaim(client_assertion, client_assertion_type));
  return claims.length > 0 ? claims : [{ method: "none", id, proof: "" }];
}

async function verifiedClaims(context: CallContext, client: Client, jwt: string): Promise<JWTPayload | undefined> {
  const keyFor = async ({ kid }: { kid?: string }): Promise<object> => {
    const key = await platformKey(context, client.profile_url, kid);
    if (!key) throw new errors.JWKSNoMatchingKey();
    const { kty, crv, x, y } = key;
    return { kty, crv, x, y };
  };
  try {
    const { payload } = await jwtVerify(jwt, keyFor, {
      algorithms: ASSERTION_ALGORITHMS,
      issuer: client.id,
      subject: client.id,
      audience: ["", OAUTH_PATHS.token, OAUTH_PATHS.revoke].map((path) => context.origin + path),
      requiredClaims: ["exp", "jti"],
      clockTolerance: CLOCK_TOLERANCE / SECOND,
    });
    return payload;
  } catch (error) {
    // A key that does not suit the algorithm, or is no point on its curve, fails outside jose's own errors.
    if (error instanceof errors.JOSEError || error instanceof TypeError || error instanceof DOMException)
      return undefined;
    throw error;
  }
}

/** RFC 7523, by a key in the platform's UCP profile. Each JWT is good once. */
async function isOwnAssertion(context: CallContext, client: Client, jwt: string): Promise<boolean> {
  const { jti, exp } = (await verifiedClaims(context, client, jwt)) ?? {};
  if (typeof jti !== "string" || exp === undefined) return false;
  const expiresAt = Math.ceil(exp * SECOND);
  if (expiresAt > Date.now() + LONGEST_ASSERTION + CLOCK_TOLERANCE) return false;
  return askLedger(context, "spendAssertion", client.id, jti, expiresAt + CLOCK_TOLERANCE + SECOND);
}

/** The client that a request proves itself to be, in the one way that it was registered for. */
export async function authenticateClient(context: CallContext, sent: Parameters): Promise<Client | undefined> {
  const [claim, another] = claimsIn(context.incoming.headers, sent);
  if (!claim?.id || another || (sent.client_id ?? claim.id) !== claim.id) return undefined;
  const client = await askLedger(context, "findClient", context.origin, claim.id);
  if (client?.authentication !== claim.method) return undefined;
  if (claim.method === "none") return client;
  const isProven =
    claim.method === "secret"
      ? sameSecret(await sha256(claim.proof), client.secret_hash ?? "")
      : await isOwnAssertion(context, client, claim.proof);
  return isProven ? client : undefined;
}
