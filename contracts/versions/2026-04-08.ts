import * as v from "valibot";
import { ConsentFlags } from "./consent-flags.ts";
import { type Changes, withFields } from "./revise.ts";

const withoutPolicies = withFields({ policies: null });

/** How 2026-04-08 differs on the wire from 2026-08-25. */
export const april2026Changes: Changes = {
  BusinessProfile: withFields({ keys: null }),
  SearchResponse: withoutPolicies,
  LookupResponse: withoutPolicies,
  ProductResponse: withoutPolicies,
  Cart: withoutPolicies,
  Checkout: withoutPolicies,
  Link: withFields({ id: null }),
  Consent: () => ConsentFlags,
  ConsentChoices: () => ConsentFlags,
  ItemReference: withFields({ quantity_unit: null }),
  Destination: withFields({ type: null, name: null }),
  DestinationInput: withFields({ type: null }),
  FulfillmentOption: withFields({ description: v.optional(v.string()) }),
};
