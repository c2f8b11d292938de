import * as v from "valibot";
import type { PostalAddress } from "../../../contracts/shopping/buyer.ts";
import { hasClosedRegions } from "../../commerce/addresses/regions.ts";
import { inRegion, placeOf } from "../../commerce/places.ts";
import { type Api, unlessRefused } from "./api.ts";
import { unescaped, Words } from "./values.ts";

const Country = v.object({ states: v.array(v.object({ code: Words, name: Words })) });

export interface ShopPlace {
  country: string;
  state: string;
  postcode: string;
  city: string;
}

/**
 * An address in the shop's own codes, which its tax rates and zones are matched on. Its states are not always ISO's:
 * Bavaria is "DE-BY", Tokyo "JP13" and Beijing "CN2".
 */
export async function shopPlace(api: Api, address: PostalAddress | undefined): Promise<ShopPlace | undefined> {
  const place = placeOf(address);
  if (!place) return undefined;
  const { country, region = "" } = place;
  const known = { country, postcode: address?.postal_code?.trim() ?? "", city: address?.address_locality ?? "" };
  if (region === "" || hasClosedRegions(country)) return { ...known, state: region };
  const { states = [] } = (await unlessRefused(api.rest("GET", `data/countries/${country}`, Country))) ?? {};
  if (states.length === 0) return { ...known, state: region };
  const state =
    states.find(({ name }) =>
      unescaped(name)
        .split(" / ")
        .some((each) => inRegion(place, each)),
    ) ?? states.find(({ code }) => [region, `${country}-${region}`, `${country}${region}`].includes(code));
  return { ...known, state: state?.code ?? "" };
}
