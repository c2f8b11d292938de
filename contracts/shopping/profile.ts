import * as v from "valibot";
import { about, maybe, named } from "../primitives.ts";
import { Capabilities, PaymentHandlers, Services } from "./envelope.ts";
import { operation } from "./operation.ts";

export const PublicKey = named(
  "PublicKey",
  "A public signing key, as a JWK.",
  v.object({
    kid: v.string(),
    kty: v.string(),
    crv: v.optional(v.string()),
    x: v.optional(v.string()),
    y: v.optional(v.string()),
    use: v.optional(v.string()),
    alg: v.optional(v.string()),
    key_ops: v.optional(v.array(v.string())),
  }),
);
export type PublicKey = v.InferOutput<typeof PublicKey>;

export const BusinessProfile = named(
  "BusinessProfile",
  "What the store serves, and where.",
  v.object({
    ucp: named(
      "BusinessTerms",
      "The store's release, transports, capabilities and ways to pay.",
      v.object({
        version: about("The UCP release that this profile describes.", v.string()),
        supported_versions: v.optional(
          named(
            "SupportedVersions",
            "The profile URL of each older release, by date.",
            v.record(v.string(), v.string()),
          ),
        ),
        services: Services,
        capabilities: v.optional(Capabilities),
        payment_handlers: PaymentHandlers,
      }),
    ),
    keys: maybe("The keys that sign the store's webhooks, completions and AP2 authorizations.", v.array(PublicKey)),
    signing_keys: maybe("The same keys, under the name that releases before 2026-08-25 look for.", v.array(PublicKey)),
  }),
);
export type BusinessProfile = v.InferOutput<typeof BusinessProfile>;

export const getProfile = operation
  .route({
    method: "GET",
    path: "/.well-known/ucp",
    operationId: "get_profile",
    tags: ["Discovery"],
    summary: "Discover the store",
    description: "Returns the profile of the newest release that the store has enabled. It may be cached for a minute.",
    successDescription: "The business profile.",
  })
  .output(BusinessProfile);
