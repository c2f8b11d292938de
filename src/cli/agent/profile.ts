import {
  AP2,
  ASK,
  CART,
  CHECKOUT,
  COMMON_SERVICE,
  CONSENT,
  DISCOUNT,
  FULFILLMENT,
  LOCATION_LOOKUP,
  LOCATION_SEARCH,
  LOOKUP,
  ORDER,
  SEARCH,
  SHOPPING_SERVICE,
} from "../../../contracts/shopping/capabilities.ts";
import type { PublicKey } from "../../../contracts/shopping/profile.ts";
import { publicKeyOf } from "../../protocol/keys.ts";
import { august2026 as release } from "../../protocol/releases/2026-08-25.ts";

/** What an agent can do with any of the clients, and no more set-up than a key. */
const USUAL = [
  SEARCH,
  LOOKUP,
  CART,
  CHECKOUT,
  FULFILLMENT,
  DISCOUNT,
  CONSENT,
  ORDER,
  ASK,
  LOCATION_SEARCH,
  LOCATION_LOOKUP,
];

export interface ProfileChoices {
  webhookUrl?: string | undefined;
  ap2?: boolean | undefined;
}

/** A platform's profile, in the release that the clients speak. */
export function platformProfile(key: PublicKey, { webhookUrl, ap2 }: ProfileChoices): object {
  const { version, overview } = release;
  const service = (schema: string | undefined): object[] => [{ version, spec: overview, transport: "rest", schema }];
  const capabilities = Object.values(release.capabilities)
    .filter(({ name }) => USUAL.includes(name) || (ap2 && name === AP2))
    .map(({ name, spec, schema, parents }) => {
      const config = name === ORDER && webhookUrl ? { webhook_url: webhookUrl } : undefined;
      return [name, [{ version, spec, schema, extends: parents.length > 1 ? parents : parents[0], config }]];
    });
  return {
    ucp: {
      version,
      services: {
        [SHOPPING_SERVICE]: service(release.bindings.rest),
        [COMMON_SERVICE]: service(release.commonBindings?.rest),
      },
      capabilities: Object.fromEntries(capabilities),
      payment_handlers: {},
    },
    keys: [publicKeyOf(key)],
  };
}
