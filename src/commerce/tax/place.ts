import type { TaxDetail, TaxPlace, TaxSettings } from "../../../contracts/merchant/tax.ts";
import type { PostalAddress } from "../../../contracts/shopping/buyer.ts";
import type { Message } from "../../../contracts/shopping/envelope.ts";
import { postalCodeFault } from "../addresses/gaps.ts";
import { billedInstrument, type Draft } from "../baskets/draft.ts";
import { recoverable } from "../messages.ts";
import { inRegion, placeOf } from "../places.ts";
import { destinationOf, METHOD_PATH } from "../shipping.ts";
import { type RatesByClass, ratesAt, type TaxedPlace } from "./rates.ts";

/** The address that decides the tax, and where in the request it stands. */
export interface TaxAddress {
  source: "shipping" | "pickup" | "billing" | "context";
  path: string;
  address: PostalAddress;
  place: TaxedPlace;
}

/**
 * Goods are taxed where they go or are collected. With no goods: at the billing address, a destination, or the
 * context's hint.
 */
export function taxAddress(draft: Draft, ships: boolean, collectedAt?: PostalAddress): TaxAddress | undefined {
  const at = (source: TaxAddress["source"], path: string, address?: PostalAddress): TaxAddress | undefined => {
    const place = placeOf(address);
    return address && place && { source, path, address, place: { ...place, city: address.address_locality } };
  };
  if (collectedAt) return at("pickup", `${METHOD_PATH}.selected_destination_id`, collectedAt);
  const destination = destinationOf(draft.shipping);
  const position = destination && draft.shipping?.destinations.indexOf(destination);
  const shipping = at("shipping", `$.fulfillment.methods[0].destinations[${position}]`, destination);
  if (ships && destination) return shipping;
  const instrument = billedInstrument(draft.instruments);
  const billed = `$.payment.instruments[${(instrument && draft.instruments?.indexOf(instrument)) ?? 0}].billing_address`;
  return (
    at("billing", billed, instrument?.billing_address ?? draft.billing) ??
    shipping ??
    at("context", "$.context", draft.context)
  );
}

export function recordedPlace({ source, place }: TaxAddress): TaxPlace {
  return { source, country: place.country, region: place.region, postal_code: place.postalCode };
}

/** An erasure leaves the country and region, since tax records need them. */
export function withoutPostalCode(detail: TaxDetail): TaxDetail {
  return { ...detail, place: detail.place && { ...detail.place, postal_code: undefined } };
}

/** The rows whose tax inclusive prices hold, where the merchant has asked for it to come off elsewhere. */
export function homeRates({ inclusive, home, rates }: TaxSettings): RatesByClass | undefined {
  if (!inclusive || !home) return undefined;
  const { country, region, postal_code } = home;
  return ratesAt(rates, placeOf({ address_country: country, address_region: region, postal_code }));
}

export function chargesTax({ service, rates }: TaxSettings): boolean {
  return service !== undefined || rates.some(({ percent }) => percent > 0);
}

type Detail = "address_region" | "postal_code";

/** Beyond its country, what must be known of a place before its tax is. */
export function detailsNeeded({ service, rates }: TaxSettings, place: TaxedPlace): Detail[] {
  if (service !== undefined) {
    if (place.country === "US") return ["postal_code"];
    return place.country === "CA" && !place.postalCode ? ["address_region"] : [];
  }
  const national = rates.filter(({ country }) => country === place.country);
  const local = national.filter(({ region }) => region === undefined || inRegion(place, region));
  return [
    ...(national.some(({ region }) => region !== undefined) ? (["address_region"] as const) : []),
    ...(local.some(({ postal_prefix }) => postal_prefix !== undefined) ? (["postal_code"] as const) : []),
  ];
}

/** What is still to be said of the buyer's whereabouts, where no shipping address says it. */
export function placeGaps(tax: TaxSettings, known: TaxAddress | undefined, draft: Draft): Message[] {
  if (!chargesTax(tax)) return [];
  if (!known) {
    const content =
      "The tax on these items depends on the buyer's country. Send it, as a code such as DE, in context.address_country or in a billing address.";
    return [recoverable(draft.context?.address_country ? "invalid" : "missing", "$.context.address_country", content)];
  }
  const { place, address, path } = known;
  const needed = detailsNeeded(tax, place);
  const fault = needed.length > 0 && postalCodeFault(address, place);
  if (fault) return [recoverable("invalid", `${path}.postal_code`, fault)];
  return needed
    .filter((field) => (field === "postal_code" ? place.postalCode : place.region) === undefined)
    .map((field) =>
      recoverable(
        address[field]?.trim() ? "invalid" : "missing",
        `${path}.${field}`,
        `The tax on these items depends on the buyer's ${field === "postal_code" ? "postal code" : "state or province"}.`,
      ),
    );
}
