import * as v from "valibot";
import { about, Id, Label, maybe, named, Timestamp, WebUrl } from "../primitives.ts";
import { PublicKey } from "../shopping/profile.ts";
import { Done, merchantOperation, PageQuery, pageOf } from "./operation.ts";

const profileUrl = about("The profile URL that names the platform in `UCP-Agent`.", WebUrl);

export const Platform = named(
  "Platform",
  "What the merchant says about one agent platform.",
  v.strictObject({
    profile_url: profileUrl,
    name: v.optional(Label),
    blocked: v.optional(about("Refuse its every call with 403.", v.boolean()), false),
    profile: v.optional(
      named(
        "InlineProfile",
        "The platform's UCP profile. With it, the URL is never fetched.",
        v.record(v.string(), v.unknown()),
      ),
    ),
    webhook_url: maybe("Where its order webhooks go, in place of the URL in its profile.", WebUrl),
    webhook_form: v.optional(
      named(
        "WebhookForm",
        "`google` writes `Webhook-Timestamp` in RFC 3339, and gives `Webhook-Id` the id of the order, shipment or adjustment that is new. Left out, `ucp`.",
        v.picklist(["ucp", "google"]),
      ),
    ),
    webhook_headers: v.optional(
      named(
        "WebhookHeaders",
        "Headers added to webhooks sent to `webhook_url`.",
        v.record(
          v.pipe(Id, v.regex(/^[A-Za-z0-9-]+$/, "must be a header name")),
          v.pipe(v.string(), v.maxLength(4096), v.regex(/^[ -~]*$/, "must be printable ASCII")),
        ),
      ),
    ),
  }),
  { profile_url: "https://agent.example/.well-known/ucp", name: "Example agent" },
);
export type Platform = v.InferOutput<typeof Platform>;

export const profileOrigin = about(
  "The scheme, host and port of profile URLs, such as `https://agent.example`.",
  v.pipe(
    WebUrl,
    v.regex(/^https?:\/\/[\w.:[\]-]+\/?$/, "must be an origin with no path, such as https://agent.example"),
  ),
);

export const OriginRule = named(
  "OriginRule",
  "What the merchant says about every platform whose profile is at one origin.",
  v.strictObject({
    origin: profileOrigin,
    standing: named(
      "OriginStanding",
      "`approved` lifts the budgets from calls that are signed. `blocked` refuses every call with 403.",
      v.picklist(["approved", "blocked"]),
    ),
  }),
  { origin: "https://agent.example", standing: "approved" },
);
export type OriginRule = v.InferOutput<typeof OriginRule>;

const apiKey = { id: v.string(), profile_url: profileUrl, created_at: Timestamp };

export const ApiKey = named(
  "ApiKey",
  "A key that authenticates one platform. Only its hash is stored.",
  v.object(apiKey),
);
export type ApiKey = v.InferOutput<typeof ApiKey>;

export const IssuedApiKey = named(
  "IssuedApiKey",
  "A new key. This is the only time that its secret is shown.",
  v.object({ ...apiKey, key: about("The value for `X-API-Key`.", v.string()) }),
);
export type IssuedApiKey = v.InferOutput<typeof IssuedApiKey>;

export const SigningKeys = named(
  "SigningKeys",
  "The store's published keys. The first one signs.",
  v.object({ keys: v.array(PublicKey) }),
);

const platforms = merchantOperation.route({ tags: ["Platforms"] });

export const listPlatforms = platforms
  .route({
    method: "GET",
    path: "/merchant/platforms",
    operationId: "list_platforms",
    summary: "List registered platforms",
    successDescription: "A page of platforms.",
  })
  .input(PageQuery)
  .output(pageOf("Platform", Platform));

export const savePlatform = platforms
  .route({
    method: "PUT",
    path: "/merchant/platforms",
    operationId: "save_platform",
    summary: "Register, change or block a platform",
    description: "Replaces the entry in the settings' `platforms` that has this profile URL, or adds one.",
    successDescription: "The platform.",
  })
  .input(Platform)
  .output(Platform);

export const removePlatform = platforms
  .route({
    method: "POST",
    path: "/merchant/platforms/remove",
    operationId: "remove_platform",
    summary: "Remove a platform's registration",
    description: "Its API keys stay valid until they are revoked.",
    successDescription: "It is no longer registered.",
  })
  .input(named("PlatformRemoval", "Names a platform.", v.strictObject({ profile_url: profileUrl })))
  .output(Done);

export const listApiKeys = platforms
  .route({
    method: "GET",
    path: "/merchant/api-keys",
    operationId: "list_api_keys",
    summary: "List API keys",
    successDescription: "A page of keys, without their secrets.",
  })
  .input(PageQuery)
  .output(pageOf("ApiKey", ApiKey));

export const issueApiKey = platforms
  .route({
    method: "POST",
    path: "/merchant/api-keys",
    operationId: "issue_api_key",
    summary: "Issue an API key",
    successStatus: 201,
    successDescription: "The key and its secret.",
  })
  .input(named("ApiKeyRequest", "The platform that the key is for.", v.strictObject({ profile_url: profileUrl })))
  .output(IssuedApiKey);

export const revokeApiKey = platforms
  .route({
    method: "DELETE",
    path: "/merchant/api-keys/{id}",
    operationId: "revoke_api_key",
    summary: "Revoke an API key",
    successDescription: "The key is void.",
  })
  .input(v.object({ id: Id }))
  .output(Done);

export const rotateSigningKey = platforms
  .route({
    method: "POST",
    path: "/merchant/signing-keys/rotate",
    operationId: "rotate_signing_key",
    summary: "Rotate the store's signing key",
    description: "A new key signs from now on. The older ones stay in the profile for seven days.",
    successDescription: "The keys now published.",
  })
  .input(
    v.optional(
      named(
        "KeyRotation",
        "How to treat the older keys.",
        v.strictObject({ compromised: maybe("Withdraw them at once, with no overlap.", v.boolean()) }),
      ),
      {},
    ),
  )
  .output(SigningKeys);
