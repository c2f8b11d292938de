import { Hono } from "hono";
import type { Settings } from "../../../../contracts/merchant/settings.ts";
import type { ShippingZone } from "../../../../contracts/merchant/shipping.ts";
import { isRecord } from "../../../commerce/edits.ts";
import { type App, formOf } from "../../../transports/http.ts";
import { Badge, type Html, Notice } from "../../layout.tsx";
import { FORM_METHODS, type Group, storeOf } from "../forms/editor.tsx";
import { linesIn } from "../forms/entries.ts";
import { editEntry, keysOf, pathWith } from "../forms/entry-lists.tsx";
import { someOf, text } from "../forms/fields.ts";
import { codes, countries, countryName, prefixIn } from "../forms/place-fields.ts";
import { type ConsoleContext, Form, show } from "../frame.tsx";
import { BACK, Rates, SHIPPING, zoneName } from "./rates.tsx";

const MOST_NAMED = 8;

function abridged(names: readonly string[]): string {
  const more = names.length - MOST_NAMED;
  return names.slice(0, MOST_NAMED).join(", ") + (more > 0 ? ` and ${more} more` : "");
}

function reachOf({ countries, regions, postal_prefixes }: ShippingZone): string {
  return [
    countries ? abridged(countries.map(countryName)) : "Every country",
    regions && `only ${abridged(regions)}`,
    postal_prefixes && `postal codes that begin ${abridged(postal_prefixes)}`,
  ]
    .filter(Boolean)
    .join(" · ");
}

function narrowness(zone: unknown): number {
  return isRecord(zone) ? ["countries", "regions", "postal_prefixes"].findLastIndex((list) => zone[list]) : -1;
}

/** An earlier zone takes every address of this one. */
function isShadowed(zone: ShippingZone, earlier: readonly ShippingZone[]): boolean {
  const whole = earlier.filter(({ regions, postal_prefixes }) => !regions && !postal_prefixes);
  const taken = (code?: string): boolean => whole.some(({ countries }) => !countries || countries.includes(code ?? ""));
  return zone.countries?.every(taken) ?? taken();
}

function Zone({
  c,
  settings,
  zone,
  at,
}: {
  c: ConsoleContext;
  settings: Settings;
  zone: ShippingZone;
  at: string;
}): Html {
  const index = settings.shipping.indexOf(zone);
  return (
    <section class="card stack tight">
      <div class="row spread">
        <div class="grow-wide">
          <h2>
            {zone.name}{" "}
            {isShadowed(zone, settings.shipping.slice(0, index)) && <Badge tone="warning">Behind a wider zone</Badge>}
          </h2>
          <p class="muted small">{reachOf(zone)}</p>
        </div>
        <div class="row">
          {index > 0 && (
            <Form c={c} action={`${BACK.href}/raise`}>
              <button type="submit" class="quiet" name="zone" value={at} aria-label={`Move up: ${zone.name}`}>
                Move up
              </button>
            </Form>
          )}
          <a class="small" href={pathWith(`${BACK.href}/zone`, { entry: at })} aria-label={`Edit zone: ${zone.name}`}>
            Edit zone
          </a>
        </div>
      </div>
      <Rates zone={zone} at={at} settings={settings} />
    </section>
  );
}

function zoneGroups(): Group[] {
  return [
    {
      fields: [
        text("name", "Zone name", { wide: true, placeholder: "Domestic", hint: "Buyers do not see it." }),
        countries("countries", "Countries", {
          wide: true,
          hint: 'One name or code on each line. "EU" adds its members. Left empty, the zone covers the whole world.',
        }),
      ],
    },
    {
      title: "Only part of those countries",
      note: "Leave these empty for all of them. A zone with no rates marks a place that you do not ship to.",
      fields: [
        codes("regions", "States or provinces", {
          hint: "Names or codes, such as Alaska, HI.",
          refused: "is not a state or province of these countries",
        }),
        codes("postal_prefixes", "Postal codes that begin with", {
          hint: "Such as 902, KA27.",
          read: (typed) => someOf(linesIn(typed, /[\n,;]/).map(prefixIn)),
        }),
      ],
    },
  ];
}

export const zones = new Hono<App>()
  .get("/", async (c) => {
    const { settings } = await storeOf(c);
    const keys = keysOf(settings.shipping, zoneName);
    const actions = (
      <a class="button primary" href={`${BACK.href}/zone`}>
        Add a zone
      </a>
    );
    return show(
      c,
      { ...SHIPPING, actions },
      <>
        {settings.shipping.length === 0 ? (
          <p class="card empty">
            The store ships nowhere yet. Add a zone for the places that you ship to, then its rates.
          </p>
        ) : (
          <p class="muted">An address gets the rates of the first zone that it falls in.</p>
        )}
        {settings.shipping.some(({ countries, rates }) => !countries && rates.length > 0) && (
          <Notice>One zone has no countries, so the store ships to the whole world.</Notice>
        )}
        {settings.shipping.map((zone, index) => (
          <Zone c={c} settings={settings} zone={zone} at={keys[index] ?? ""} />
        ))}
      </>,
    );
  })
  .on(FORM_METHODS, "/zone", async (c) => {
    const store = await storeOf(c);
    const entries = store.settings.shipping;
    return editEntry(c, store, {
      noun: "zone",
      section: "Shipping",
      back: BACK,
      path: ["shipping"],
      entries,
      nameOf: zoneName,
      start: { rates: [] },
      // Behind a wider zone, a new one would never apply.
      positionOf: (added) => {
        const wider = entries.findIndex((zone) => narrowness(zone) < narrowness(added));
        return wider < 0 ? entries.length : wider;
      },
      groups: zoneGroups(),
      consequence: "Its rates go with it, and its addresses fall to the next zone that fits, if there is one.",
    });
  })
  .post("/raise", async (c) => {
    const { settings, merchant } = await storeOf(c);
    const index = keysOf(settings.shipping, zoneName).indexOf(formOf(c).get("zone") ?? "");
    if (index < 1) return c.redirect(BACK.href, 303);
    const shipping = settings.shipping.toSpliced(
      index - 1,
      2,
      ...settings.shipping.slice(index - 1, index + 1).reverse(),
    );
    await merchant.editSettings({ before: settings, after: { ...settings, shipping } });
    return c.redirect(`${BACK.href}?done=save`, 303);
  });
