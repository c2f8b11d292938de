import type { Scope } from "../../../contracts/common/identity.ts";
import { type Refusal, refusal } from "../../../contracts/errors.ts";

export const RESOURCE_METADATA_PATH = "/.well-known/oauth-protected-resource";

/** RFC 6750, section 3. No value here can hold a quote. */
function challenge(issuer: string, parameters: Record<string, string>): { www_authenticate: string } {
  const all = { realm: issuer, ...parameters, resource_metadata: issuer + RESOURCE_METADATA_PATH };
  const pairs = Object.entries(all).map(([name, value]) => `${name}="${value}"`);
  return { www_authenticate: `Bearer ${pairs.join(", ")}` };
}

export function identityRequired(issuer: string, scopes: readonly Scope[]): Refusal {
  const scope = scopes.join(" ");
  const content = `This needs a linked buyer's access token, with the scope ${scope}. Link the buyer, and send the token as Authorization: Bearer.`;
  return refusal("identity_required", content, challenge(issuer, { scope }));
}

export function invalidToken(issuer: string, holder: "buyer" | "platform"): Refusal {
  const advice = holder === "buyer" ? "Refresh it, or link the buyer again." : "Get a new one.";
  return refusal(
    holder === "buyer" ? "identity_required" : "unauthorized",
    `The access token is unknown, expired, revoked, or was issued for another profile URL. ${advice}`,
    challenge(issuer, { error: "invalid_token" }),
  );
}

export function insufficientScope(issuer: string, scopes: readonly Scope[]): Refusal {
  const scope = scopes.join(" ");
  const content = `This needs the scope ${scope}. Ask the buyer for what the token lacks: the rest is kept.`;
  return refusal("insufficient_scope", content, challenge(issuer, { error: "insufficient_scope", scope }));
}
