import type { PostalAddress } from "../../contracts/shopping/buyer.ts";
import { countryCode } from "./addresses/countries.ts";
import { compactPostalCode, postalCodeBegins, wellFormedPostalCode } from "./addresses/postal-codes.ts";
import { hasClosedRegions, type RegionReading, readRegion, regionKey, regionsNamed } from "./addresses/regions.ts";
import { isDomestic, namesTerritory, type Territory, territoryOf } from "./addresses/territories.ts";

export { countryCode };

/** An address reduced to what zones and tax rates are matched on. */
export interface Place {
  /** As it was written, which for a territory is its own code or its parent's. */
  country: string;
  /** The code of the smallest region that the address names or implies, or else its own text in capitals. */
  region: string | undefined;
  postalCode: string | undefined;
  /** The postal code has the country's form. */
  wellFormed: boolean;
  /** The region as it was written, and whether the data knows it. */
  regionText: string;
  regionKnown: boolean;
  reading: RegionReading;
  territory: Territory | undefined;
}

/** Where a zone or a tax row applies. */
export interface Area {
  country: string;
  region?: string | undefined;
  postal_prefix?: string | undefined;
}

/** A region in comparable form. Where every region is known, anything else is nothing. */
export function regionCode(country: string, text: string): string | undefined {
  const [known] = regionsNamed(country, text);
  if (known || hasClosedRegions(country)) return known?.code;
  return regionKey(country, text).toUpperCase() || text.trim() || undefined;
}

export function placeOf(address: PostalAddress | undefined): Place | undefined {
  const country = address?.address_country && countryCode(address.address_country);
  if (!country) return undefined;
  const regionText = address.address_region?.trim() ?? "";
  const wellFormed = wellFormedPostalCode(country, address.postal_code ?? "");
  const reading = readRegion(country, regionText, wellFormed);
  // "Scotland" is a region too, when it stands where the country should.
  if (country === "GB") reading.regions.push(...regionsNamed(country, address.address_country ?? ""));
  const region = reading.regions[0]?.code ?? regionCode(country, regionText);
  return {
    country,
    region,
    postalCode: wellFormed ?? (compactPostalCode(address.postal_code ?? "") || undefined),
    reading,
    territory: territoryOf(country, regionText || (region ?? ""), wellFormed),
    regionText,
    regionKnown: regionsNamed(country, regionText).length > 0,
    wellFormed: wellFormed !== undefined,
  };
}

/** How many steps outward from the place a region lies: 0 for its own, 1 for the one around that. */
function regionDistance(place: Place, region: string): number | undefined {
  const { country, reading, regionText, territory } = place;
  if (territory && namesTerritory(territory, region)) return 0;
  const named = regionsNamed(country, region);
  const distance = reading.regions.findIndex((each) => named.includes(each));
  if (distance >= 0) return distance;
  return regionText && regionKey(country, region) === regionKey(country, regionText) ? 0 : undefined;
}

export function inRegion(place: Place, region: string): boolean {
  return regionDistance(place, region) !== undefined;
}

export function hasPostalPrefix({ country, postalCode }: Place, prefix: string): boolean {
  return postalCode !== undefined && postalCodeBegins(country, postalCode, prefix);
}

/** `narrowed` says that the zone or row goes on to name a region or postal prefix, which can pick out a territory. */
export function inCountry({ country, territory }: Place, code: string, narrowed: boolean): boolean {
  if (code === country || code === territory?.code) return true;
  return code === territory?.parent && (narrowed || isDomestic(territory));
}

/** Nothing if the place lies outside the area. Otherwise a rank, which is higher the more narrowly the area fits. */
export function closeness(place: Place, { country, region, postal_prefix }: Area): number | undefined {
  if (!inCountry(place, country, region !== undefined || postal_prefix !== undefined)) return undefined;
  if (postal_prefix !== undefined && !hasPostalPrefix(place, postal_prefix)) return undefined;
  const byPrefix = 10 * (postal_prefix?.length ?? 0);
  if (region === undefined) return byPrefix + (country === place.territory?.code ? 1 : 0);
  const distance = regionDistance(place, region);
  return distance === undefined ? undefined : byPrefix + 9 - Math.min(distance, 7);
}
