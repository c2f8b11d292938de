import * as v from "valibot";
import { MAX_URL_LENGTH } from "../limits.ts";
import { about, Id, Label, listOf, maybe, named, Timestamp, WebUrl } from "../primitives.ts";
import { Done, merchantOperation, PageQuery, pageOf } from "./operation.ts";

/** HTTPS, loopback, or an app's own reverse-domain scheme (RFC 8252, 7), and no fragment. */
const RedirectUri = v.pipe(
  v.string(),
  v.maxLength(MAX_URL_LENGTH),
  v.regex(
    /^(https:\/\/[A-Za-z0-9.-]+(:[0-9]+)?|http:\/\/(127\.0\.0\.1|\[::1\]|localhost)(:[0-9]+)?|[a-z][a-z0-9-]*(\.[a-z0-9-]+)+:)(\/[!$-;=?-[\]_a-z~]*)?$/,
    "must be an https URL, a loopback URL or an app's own, such as com.example.app:/linked, with no fragment",
  ),
);

const registration = {
  profile_url: about("The profile URL that the platform names in `UCP-Agent`. Its tokens work for no other.", WebUrl),
  name: maybe("What a buyer sees when asked to link. Left out, the host of the profile URL.", Label),
  authentication: v.optional(
    named(
      "ClientAuthentication",
      "How it proves itself: by a `secret`, by a JWT signed with a key in its profile, or, as an app on the buyer's device, not at all.",
      v.picklist(["secret", "private_key_jwt", "none"]),
    ),
    "secret",
  ),
  redirect_uris: v.optional(
    about("Where a buyer may be sent back to. With none, it only authenticates the platform.", listOf(RedirectUri, 10)),
    [],
  ),
  pkce_optional: maybe(
    "For a platform on a release before 2026-04-08 that sends no PKCE challenge. Not with `none`.",
    v.boolean(),
  ),
  test_buyer: maybe(
    "In a sandbox, this buyer is linked at once, with no page. A live store ignores it.",
    v.pipe(Id, v.email("must be an email address")),
  ),
};

export const OAuthClientRequest = named(
  "OAuthClientRequest",
  "A platform that is to get OAuth tokens.",
  v.strictObject(registration),
  { profile_url: "https://agent.example/.well-known/ucp", redirect_uris: ["https://agent.example/linked"] },
);
export type OAuthClientRequest = v.InferOutput<typeof OAuthClientRequest>;

const client = { id: about("Its `client_id`.", v.string()), ...registration, created_at: Timestamp };

export const OAuthClient = named("OAuthClient", "A platform's registration for OAuth.", v.object(client));
export type OAuthClient = v.InferOutput<typeof OAuthClient>;

export const RegisteredOAuthClient = named(
  "RegisteredOAuthClient",
  "A new client. This is the only time that its secret is shown, and only its hash is stored.",
  v.object({ ...client, secret: maybe("Its `client_secret`, where it authenticates by one.", v.string()) }),
);
export type RegisteredOAuthClient = v.InferOutput<typeof RegisteredOAuthClient>;

const clients = merchantOperation.route({ tags: ["Platforms"] });

export const listOauthClients = clients
  .route({
    method: "GET",
    path: "/merchant/oauth-clients",
    operationId: "list_oauth_clients",
    summary: "List OAuth clients",
    successDescription: "A page of clients, without their secrets.",
  })
  .input(PageQuery)
  .output(pageOf("OAuthClient", OAuthClient));

export const registerOauthClient = clients
  .route({
    method: "POST",
    path: "/merchant/oauth-clients",
    operationId: "register_oauth_client",
    summary: "Register an OAuth client",
    description: "It approves the platform, as an API key does.",
    successStatus: 201,
    successDescription: "The client and its secret.",
  })
  .input(OAuthClientRequest)
  .output(RegisteredOAuthClient);

export const removeOauthClient = clients
  .route({
    method: "DELETE",
    path: "/merchant/oauth-clients/{id}",
    operationId: "remove_oauth_client",
    summary: "Remove an OAuth client",
    description: "Its tokens stop working at once, and its links to buyers end.",
    successDescription: "The client is void.",
  })
  .input(v.object({ id: Id }))
  .output(Done);
