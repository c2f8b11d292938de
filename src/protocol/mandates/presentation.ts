import { decodeSdJwt, getClaims } from "@sd-jwt/core";
import * as v from "valibot";
import type { PublicKey } from "../../../contracts/shopping/profile.ts";
import { MandateError } from "./failure.ts";
import { encodedHash, hash, isSignedByProfile, isSignedWith } from "./jws.ts";

const HolderKey = v.object({ kty: v.string(), crv: v.string(), x: v.string(), y: v.optional(v.string()) });

const statement = {
  vct: v.optional(v.string()),
  iat: v.optional(v.number()),
  nbf: v.optional(v.number()),
  exp: v.optional(v.number()),
  cnf: v.optional(v.object({ jwk: HolderKey })),
  constraints: v.optional(v.array(v.unknown())),
  checkout: v.optional(v.looseObject({})),
  checkout_jwt: v.optional(v.string()),
  checkout_hash: v.optional(v.string()),
};
const Statement = v.object(statement);
export type Statement = v.InferOutput<typeof Statement> & { hashAlgorithm: string };

const Claims = v.object({
  ...statement,
  delegate_payload: v.optional(v.pipe(v.array(Statement), v.maxLength(8)), []),
  aud: v.optional(v.union([v.string(), v.array(v.string())])),
  nonce: v.optional(v.string()),
  sd_hash: v.optional(v.string()),
  issuer_jwt_hash: v.optional(v.string()),
});

interface Token {
  type: unknown;
  claims: v.InferOutput<typeof Claims>;
  hashAlgorithm: string;
}

/** What an SD-JWT and its key binding say, once both signatures have verified. */
export interface Presentation {
  /** The claims of each token, and each entry of its `delegate_payload`. */
  statements: Statement[];
  audience: string[];
  /** When the key binding was made, in seconds. */
  boundAt: number;
}

/**
 * Verifies `SD-JWT~disclosures~KB-JWT` (RFC 9901), or AP2's `SD-JWT~disclosures~~KB-SD-JWT~disclosures~`, in which
 * the key binding has disclosures of its own.
 */
export async function verifyPresentation(mandate: string, issuerKeys: readonly PublicKey[]): Promise<Presentation> {
  const { issued, binding } = split(mandate);
  if (!(await isSignedByProfile(jwtOf(issued), issuerKeys))) {
    throw invalid("The mandate is not an SD-JWT signed by a key in the agent's profile.");
  }
  const issuer = await disclose(issued);
  const holder = statementsOf(issuer).findLast(({ cnf, vct }) => cnf && !vct?.startsWith("mandate.payment"))?.cnf?.jwk;
  if (!holder || binding === "~") throw invalid("The mandate has no key binding. It needs cnf.jwk and a KB-JWT.");
  if (!(await isSignedWith(jwtOf(binding), holder))) throw invalid("The key binding is not signed by the cnf.jwk key.");

  const bound = await disclose(binding);
  const { iat, aud, nonce, sd_hash, issuer_jwt_hash } = bound.claims;
  if ((bound.type !== "kb+jwt" && bound.type !== "kb+sd-jwt") || iat === undefined || !aud || !nonce) {
    throw invalid("The key binding needs the type kb+jwt or kb+sd-jwt, and the claims iat, aud and nonce.");
  }
  const expected = await encodedHash(sd_hash === undefined ? jwtOf(issued) : issued, issuer.hashAlgorithm);
  if ((sd_hash ?? issuer_jwt_hash) !== expected) throw invalid("The key binding's sd_hash is of another SD-JWT.");
  return { statements: [...statementsOf(issuer), ...statementsOf(bound)], audience: [aud].flat(), boundAt: iat };
}

/** Each part comes back as an SD-JWT that ends with its separator. */
function split(mandate: string): { issued: string; binding: string } {
  const [first, second, ...more] = mandate.split("~~");
  if (more.length > 0) throw invalid("The mandate is delegated more than once. Present it from its first holder.");
  if (second !== undefined) return { issued: `${first}~`, binding: second.endsWith("~") ? second : `${second}~` };
  const end = mandate.lastIndexOf("~") + 1;
  if (end === 0) return { issued: `${mandate}~`, binding: "~" };
  return { issued: mandate.slice(0, end), binding: `${mandate.slice(end)}~` };
}

function jwtOf(sdJwt: string): string {
  return sdJwt.slice(0, sdJwt.indexOf("~"));
}

const MAX_DISCLOSURES = 1000;

async function disclose(sdJwt: string): Promise<Token> {
  if (sdJwt.split("~").length - 2 > MAX_DISCLOSURES) {
    throw invalid(`The mandate has more than ${MAX_DISCLOSURES} disclosures.`);
  }
  try {
    const { jwt, disclosures } = await decodeSdJwt(sdJwt, hash);
    const claims = v.parse(Claims, await getClaims(jwt.payload, disclosures, hash));
    return { type: jwt.header.typ, claims, hashAlgorithm: String(jwt.payload._sd_alg ?? "sha-256") };
  } catch (error) {
    const claim = v.isValiError(error) ? v.getDotPath(error.issues[0]) : null;
    throw invalid(claim ? `The mandate's ${claim} is malformed.` : "The mandate's disclosures do not fit its claims.");
  }
}

function statementsOf({ claims, hashAlgorithm }: Token): Statement[] {
  return [claims, ...claims.delegate_payload].map((claim) => ({ ...claim, hashAlgorithm }));
}

function invalid(content: string): MandateError {
  return new MandateError("mandate_invalid_signature", content);
}
