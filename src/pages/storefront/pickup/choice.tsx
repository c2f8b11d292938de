import { addressInLine, PICKUP, pickupLocations, shipsAnywhere } from "../../../commerce/locations/pickup.ts";
import type { Html } from "../../layout.tsx";
import { methodOf } from "../basket-form.ts";
import type { DetailsProps } from "../checkout-details.tsx";
import { Field } from "../field.tsx";
import { Fold } from "../fold.tsx";
import { OpeningHours } from "./place.tsx";

function Apply(): Html {
  return (
    <noscript>
      <button class="compact" type="submit" formnovalidate>
        Use this choice
      </button>
    </noscript>
  );
}

/** Shown where there is a choice, and to a buyer whose pickup is no longer offered. */
export function MethodChoice({ checkout, settings }: DetailsProps): Html | null {
  const collects = methodOf(checkout)?.type === PICKUP;
  const offered = checkout.fulfillment?.available_methods !== undefined;
  if (offered ? collects && !shipsAnywhere(settings) : !collects) return null;
  const methods = [
    { type: "shipping", label: "Ship", checked: !collects },
    { type: PICKUP, label: "Pick up", checked: collects },
  ];
  return (
    <section class="stack tight" id="method">
      <fieldset class="methods" aria-label="How to get your order">
        {methods.map(({ type, label, checked }) => (
          <label class="choice">
            <input type="radio" id={`method.${type}`} name="method" value={type} checked={checked} />
            {label}
          </label>
        ))}
      </fieldset>
      <Apply />
    </section>
  );
}

export function PickupChoice({ checkout, settings, problems, attempted }: DetailsProps): Html | null {
  if (!checkout.fulfillment?.available_methods) return null;
  const locations = pickupLocations({ settings });
  const chosen = locations.find(({ id }) => id === methodOf(checkout)?.selected_destination_id);
  const problem = problems.has("selected_destination_id") || problems.has("selected_option_id");
  const { first_name, last_name } = checkout.buyer ?? {};
  const settled = chosen && !problem && checkout.status === "ready_for_complete";
  return (
    <Fold id="pickup" title="Pick up at" gist={settled && `${chosen.name}, ${addressInLine(chosen)}`}>
      <fieldset class="stack tight" aria-label="Pickup location">
        {locations.map((location, index) => (
          <label class="choice">
            <input
              type="radio"
              id={`location.${index}`}
              name="location"
              value={location.id}
              checked={location === chosen}
              required
            />
            <span class="grow">
              {location.name}
              <span class="small muted lines">{[addressInLine(location), location.pickup_time].join("\n").trim()}</span>
            </span>
            Free
          </label>
        ))}
        {problem && <p class="problem">Choose one of these locations.</p>}
        <Apply />
      </fieldset>
      {chosen && <OpeningHours location={chosen} locale={settings.locale} />}
      <div class="fields">
        <Field
          name="buyer.first_name"
          label="First name (optional)"
          autocomplete="given-name"
          value={first_name}
          attempted={attempted}
        />
        <Field
          name="buyer.last_name"
          label="Last name (optional)"
          autocomplete="family-name"
          value={last_name}
          attempted={attempted}
        />
      </div>
    </Fold>
  );
}
