import { Hono } from "hono";
import { CURBSIDE_PICKUP } from "../../../../contracts/common/locations.ts";
import type { StoreLocation } from "../../../../contracts/merchant/pickup/locations.ts";
import { isRecord } from "../../../commerce/edits.ts";
import { addressInLine } from "../../../commerce/locations/pickup.ts";
import { type App, contextOf } from "../../../transports/http.ts";
import { Notice } from "../../layout.tsx";
import { FORM_METHODS, type Group, storeOf } from "../forms/editor.tsx";
import { linesIn, unfit } from "../forms/entries.ts";
import { EntryCard } from "../forms/entry-card.tsx";
import { editEntry, keysOf, pathWith } from "../forms/entry-lists.tsx";
import { choice, type Field, listIn, prose, table, text, tick, ticks } from "../forms/fields.ts";
import { newIdOf } from "../forms/new-ids.ts";
import { country } from "../forms/place-fields.ts";
import { show } from "../frame.tsx";
import { weekField } from "./opening-hours.ts";
import { SHIPPING } from "./rates.tsx";

const BACK = { href: "/console/shipping/locations", label: "Locations" };
const AMENITIES = new Map([
  ["dev.ucp.amenity.parking", "Parking"],
  ["dev.ucp.amenity.wi_fi", "Wi-Fi"],
  [CURBSIDE_PICKUP, "Curbside pickup"],
]);

const idOf = ({ id }: StoreLocation): string => id;

const point = text("geo", "Coordinates (optional)", {
  placeholder: "37.7765, -122.4172",
  hint: "Latitude, then longitude, as a map gives them. Without them, a search by distance misses this location.",
  show: (value) => (isRecord(value) ? `${value.latitude}, ${value.longitude}` : ""),
  read: (typed) => {
    if (!typed) return undefined;
    const [latitude, longitude] = (/^(-?\d+(?:\.\d+)?) ?[, ] ?(-?\d+(?:\.\d+)?)$/.exec(typed) ?? [])
      .slice(1)
      .map(Number);
    if (Math.abs(latitude ?? 91) <= 90 && Math.abs(longitude ?? 0) <= 180) return { latitude, longitude };
    throw unfit("must be a latitude and a longitude, such as 37.7765, -122.4172");
  },
});

/** An amenity that was set through the API keeps its words. */
function amenities(present: StoreLocation["amenities"] = {}): Field {
  const known = new Map([...AMENITIES, ...Object.entries(present)]);
  return ticks("amenities", "Amenities", [...known], [], {
    show: (value) =>
      Object.keys(isRecord(value) ? value : {})
        .toSorted()
        .join("\n"),
    read: (typed) => (typed ? Object.fromEntries(linesIn(typed).map((key) => [key, known.get(key)])) : undefined),
  });
}

function groupsFor(location: StoreLocation | undefined): Group[] {
  const zones = ["UTC", ...Intl.supportedValuesOf("timeZone")].map(
    (zone) => [zone, zone.replaceAll("_", " ")] as const,
  );
  const typed = (type: string): Partial<Field> => ({ control: { kind: "input", type } });
  return [
    {
      fields: [
        text("name", "Name", { wide: true, placeholder: "Downtown shop" }),
        text("address.street_address", "Street address"),
        text("address.extended_address", "Floor or unit (optional)"),
        text("address.address_locality", "City or town"),
        text("address.address_region", "State or province"),
        text("address.postal_code", "Postal code"),
        country("address.address_country", "Country"),
        text("address.phone_number", "Phone (optional)"),
        point,
        tick("hidden", "Hide this location from buyers and agents"),
      ],
    },
    {
      title: "Pickup",
      note: "Pickup is free, and is taxed at this address. All locations sell from the one stock count.",
      fields: [
        tick("pickup", "Buyers can pick up orders here"),
        text("pickup_time", "When it is ready (optional)", { wide: true, placeholder: "Usually ready in 2 hours" }),
        prose("pickup_instructions", "Instructions (optional)", {
          hint: "Shown with the order: where to go, and what to bring.",
        }),
      ],
    },
    {
      title: "Opening hours",
      fields: [
        choice("timezone", "Time zone", [["", "Choose a time zone"], ...new Map(zones)]),
        weekField,
        table(
          "exception_hours",
          "Holidays and other exceptions",
          [
            text("valid_from", "From", typed("date")),
            text("valid_through", "To", typed("date")),
            text("opens", "Opens", typed("time")),
            text("closes", "Closes", typed("time")),
            text("title", "Reason"),
          ],
          { hint: "With no times, it is closed on those days. For one day, leave To empty." },
        ),
      ],
    },
    { fields: [amenities(location?.amenities)] },
  ];
}

function summaryOf(location: StoreLocation): string {
  return `${location.hidden ? "Hidden" : location.pickup ? "Pickup" : "No pickup"} · ${addressInLine(location)}`;
}

export const locations = new Hono<App>()
  .get("/", async (c) => {
    const { locations: all = [] } = (await storeOf(c)).settings;
    const keys = keysOf(all, idOf);
    return show(
      c,
      SHIPPING,
      <>
        {contextOf(c).config.pickupWithheld && (
          <Notice tone="warning">
            Pickup is not offered while orders go through your connected shop, which would ship them. Agents can still
            find your locations and their hours.
          </Notice>
        )}
        <EntryCard
          title="Locations"
          empty="Add a shop or a pickup point. Agents can then find it with its hours, and buyers can collect orders there."
          add={{ href: `${BACK.href}/edit`, label: "Add a location" }}
          entries={all.map((location, index) => ({
            href: pathWith(`${BACK.href}/edit`, { entry: keys[index] }),
            name: location.name,
            detail: summaryOf(location),
          }))}
        />
      </>,
    );
  })
  .on(FORM_METHODS, "/edit", async (c) => {
    const store = await storeOf(c);
    const { locations: entries = [], time_zone } = store.settings;
    return editEntry(c, store, {
      noun: "location",
      section: "Shipping",
      back: BACK,
      path: ["locations"],
      entries,
      nameOf: idOf,
      start: { pickup: true, timezone: time_zone },
      groups: groupsFor(entries[keysOf(entries, idOf).indexOf(c.req.query("entry") ?? "")]),
      settle: (edited) => {
        if (!isRecord(edited)) return edited;
        const exceptions = listIn(edited.exception_hours).filter(isRecord);
        return {
          address: {},
          ...edited,
          id: edited.id ?? newIdOf(c, edited.name),
          ...(exceptions.length > 0 && {
            exception_hours: exceptions.map((row) => ({ ...row, valid_through: row.valid_through ?? row.valid_from })),
          }),
        };
      },
      consequence: "Orders that wait there still name it, and can still be collected.",
    });
  });
