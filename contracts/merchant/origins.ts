import * as v from "valibot";
import { about, named, Timestamp } from "../primitives.ts";
import { Done, merchantOperation, PageQuery, pageOf } from "./operation.ts";
import { OriginRule, profileOrigin } from "./platforms.ts";

export const UnknownPlatform = named(
  "UnknownPlatform",
  "An origin whose platforms have called, and that the merchant has neither approved nor blocked.",
  v.object({
    origin: about("The origin of their profile URLs.", v.string()),
    profile_url: about("One profile URL that was used. If any call was signed, one that signed.", v.string()),
    signed: about("A call was signed with a key from that origin. Otherwise anybody may have named it.", v.boolean()),
    first_seen_at: Timestamp,
    last_seen_at: about("Brought up to date about once an hour.", Timestamp),
  }),
);
export type UnknownPlatform = v.InferOutput<typeof UnknownPlatform>;

const platforms = merchantOperation.route({ tags: ["Platforms"] });

export const listUnknownPlatforms = platforms
  .route({
    method: "GET",
    path: "/merchant/platforms/unknown",
    operationId: "list_unknown_platforms",
    summary: "List unknown platforms that have called",
    successDescription: "A page of origins, in alphabetical order.",
  })
  .input(PageQuery)
  .output(pageOf("UnknownPlatform", UnknownPlatform));

export const saveOriginRule = platforms
  .route({
    method: "PUT",
    path: "/merchant/platforms/origins",
    operationId: "save_origin_rule",
    summary: "Approve or block an origin",
    description:
      "Replaces the entry in the settings' `platform_origins` that has this origin, or adds one. Approve only an origin that one party controls.",
    successDescription: "The rule.",
  })
  .input(OriginRule)
  .output(OriginRule);

export const removeOriginRule = platforms
  .route({
    method: "POST",
    path: "/merchant/platforms/origins/remove",
    operationId: "remove_origin_rule",
    summary: "Withdraw an origin's approval or block",
    successDescription: "The origin has no rule any more.",
  })
  .input(named("OriginRuleRemoval", "Names an origin.", v.strictObject({ origin: profileOrigin })))
  .output(Done);
