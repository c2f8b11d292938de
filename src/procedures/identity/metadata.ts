import { SUPPORTED_SCOPES } from "../../commerce/identity/scopes.ts";
import type { GrantType } from "../../ledger/identity/grants.ts";
import { ALGORITHMS } from "../../protocol/keys.ts";
import type { StoreConfig } from "../../protocol/store-config.ts";
import type { CallContext } from "../context.ts";
import { offersLinking } from "./access.ts";

export const OAUTH_PATHS = { authorize: "/oauth/authorize", token: "/oauth/token", revoke: "/oauth/revoke" };
export const ASSERTION_ALGORITHMS = ALGORITHMS.flatMap(({ jose }) => jose);

const METHODS = ["private_key_jwt", "client_secret_basic", "client_secret_post", "none"];

/** A platform can authenticate by OAuth in a store that links no buyers. */
export function servesOauth(config: StoreConfig): boolean {
  return offersLinking(config) || (config.clientHolders ?? []).length > 0;
}

export function grantTypes(config: StoreConfig): GrantType[] {
  return offersLinking(config) ? ["authorization_code", "refresh_token", "client_credentials"] : ["client_credentials"];
}

/** RFC 8414. */
export function serverMetadata({ config, origin }: CallContext): object {
  const linking = {
    authorization_endpoint: origin + OAUTH_PATHS.authorize,
    scopes_supported: SUPPORTED_SCOPES,
    response_types_supported: ["code"],
    response_modes_supported: ["query"],
    code_challenge_methods_supported: ["S256"],
    authorization_response_iss_parameter_supported: true,
  };
  return {
    issuer: origin,
    ...(offersLinking(config) ? linking : { response_types_supported: [] }),
    grant_types_supported: grantTypes(config),
    token_endpoint: origin + OAUTH_PATHS.token,
    token_endpoint_auth_methods_supported: METHODS,
    token_endpoint_auth_signing_alg_values_supported: ASSERTION_ALGORITHMS,
    revocation_endpoint: origin + OAUTH_PATHS.revoke,
    revocation_endpoint_auth_methods_supported: METHODS,
    revocation_endpoint_auth_signing_alg_values_supported: ASSERTION_ALGORITHMS,
  };
}

/** RFC 9728. */
export function resourceMetadata({ config, origin }: CallContext): object {
  return {
    resource: origin,
    resource_name: config.settings.name,
    authorization_servers: [origin],
    bearer_methods_supported: ["header"],
    ...(offersLinking(config) && { scopes_supported: SUPPORTED_SCOPES }),
  };
}
