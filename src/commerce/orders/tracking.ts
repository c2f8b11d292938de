import type { FulfillmentEvent } from "../../../contracts/shopping/order.ts";

/** Carriers' tracking pages, as jkeen/tracking_number_data lists them. The number goes at the end. */
const PAGES: readonly (readonly [name: RegExp, page: string])[] = [
  [/^(ups|united parcel service)\b/i, "https://wwwapps.ups.com/WebTracking/track?track=yes&trackNums="],
  [/^(usps|(us|united states) postal service)\b/i, "https://tools.usps.com/go/TrackConfirmAction?tLabels="],
  [/^(fed ?ex|federal express)\b/i, "https://www.fedex.com/apps/fedextrack/?tracknumbers="],
  [/^dhl( express)?$/i, "https://www.dhl.com/en/express/tracking.html?brand=DHL&AWB="],
  [/^(canada post|postes canada)\b/i, "https://www.canadapost-postescanada.ca/track-reperage/en#/search?searchFor="],
  [/^purolator\b/i, "https://www.purolator.com/en/shipping/tracker?searchValue="],
  [/^ontrac\b/i, "https://www.ontrac.com/tracking/?number="],
  [/^yodel\b/i, "https://www.yodel.co.uk/tracking/"],
];

/** The merchant's own link, or else the page of a carrier that they named. A number alone is never guessed from. */
export function trackingLink({ carrier = "", tracking_number, tracking_url }: FulfillmentEvent): string | undefined {
  if (tracking_url || !tracking_number) return tracking_url;
  const page = PAGES.find(([name]) => name.test(carrier.trim()))?.[1];
  return page && page + encodeURIComponent(tracking_number.replace(/\s+/g, "").toWellFormed());
}
