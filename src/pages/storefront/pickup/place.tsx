import type { StoreLocation } from "../../../../contracts/merchant/pickup/locations.ts";
import type { Settings } from "../../../../contracts/merchant/settings.ts";
import type { Expectation } from "../../../../contracts/shopping/order.ts";
import { exceptionsInWords, weekInWords } from "../../../commerce/locations/hours.ts";
import type { Html } from "../../layout.tsx";
import { Address } from "../address.tsx";

export function OpeningHours({ location, locale }: { location: StoreLocation; locale: string }): Html | null {
  const lines = [...weekInWords(location), ...exceptionsInWords(location, Date.now(), locale)];
  if (lines.length === 0) return null;
  return (
    <div class="small">
      <h3>Opening hours</h3>
      <p class="prose muted">{lines.join("\n")}</p>
    </div>
  );
}

/** The place as it was at the purchase, with today's hours while the location stands at that address. */
export function PickupCard({ pickup, settings }: { pickup: Expectation; settings: Settings }): Html {
  const { destination, location_id, description = "" } = pickup;
  const location = settings.locations?.find(
    ({ id, address }) => id === location_id && address.street_address === destination.street_address,
  );
  const [title, ...advice] = description.split("\n");
  return (
    <section class="card stack tight">
      <h2>{title}</h2>
      <Address address={destination} />
      {destination.phone_number && <p>{destination.phone_number}</p>}
      {advice.length > 0 && <p class="small muted prose">{advice.join("\n")}</p>}
      {location && <OpeningHours location={location} locale={settings.locale} />}
    </section>
  );
}
