import { Hono } from "hono";
import { refusal } from "../../../../contracts/errors.ts";
import type { Settings } from "../../../../contracts/merchant/settings.ts";
import type { ShippingRate, ShippingZone } from "../../../../contracts/merchant/shipping.ts";
import { isRecord } from "../../../commerce/edits.ts";
import { formatMoney } from "../../../commerce/money.ts";
import type { App } from "../../../transports/http.ts";
import type { Html } from "../../layout.tsx";
import { products } from "../forms/catalog-fields.ts";
import { FORM_METHODS, type Group, storeOf } from "../forms/editor.tsx";
import { slugOf } from "../forms/entries.ts";
import { editEntry, keysOf, pathWith } from "../forms/entry-lists.tsx";
import { count, money, table, text, tick } from "../forms/fields.ts";
import type { Heading } from "../frame.tsx";

export const BACK = { href: "/console/shipping", label: "Shipping" };
export const SHIPPING: Heading = {
  section: "Shipping",
  tabs: {
    "Zones and rates": BACK.href,
    "Locations and pickup": `${BACK.href}/locations`,
    "Try an address": `${BACK.href}/try`,
  },
};

export const zoneName = ({ name }: ShippingZone): string => name;
const rateName = ({ id }: ShippingRate): string => id;

function termsOf({ days, free_over, free_with, type }: ShippingRate, amount: (minor: number) => string): string {
  return [
    type === "weight" && "By weight",
    days && `${[...new Set([days.min, days.max])].join(" to ")} ${days.business_days ? "business days" : "days"}`,
    free_over !== undefined && `Free from ${amount(free_over)}`,
    free_with && `Free with ${free_with.length} chosen product(s)`,
  ]
    .filter(Boolean)
    .join(" · ");
}

export function Rates({ zone, at, settings }: { zone: ShippingZone; at: string; settings: Settings }): Html {
  const amount = (minor: number): string => formatMoney(minor, settings.currency, settings.locale);
  const keys = keysOf(zone.rates, rateName);
  const formOf = (type: string, more = {}): string => pathWith(`${BACK.href}/rate`, { zone: at, type, ...more });
  return (
    <>
      {zone.rates.length === 0 && <p>No rates, so the store does not ship here.</p>}
      <ul class="plain ruled">
        {zone.rates.map((rate, index) => {
          const prices = rate.type === "flat" ? [rate.amount] : rate.brackets.map((bracket) => bracket.amount);
          return (
            <li class="row spread">
              <div class="grow">
                <a href={formOf(rate.type, { entry: keys[index] })}>{rate.title}</a>
                <p class="muted small">{termsOf(rate, amount)}</p>
              </div>
              <span class="money">
                {[...new Set([Math.min(...prices), Math.max(...prices)])].map(amount).join(" – ")}
              </span>
            </li>
          );
        })}
      </ul>
      <div class="row">
        <a class="button compact" href={formOf("flat")} aria-label={`Add a flat rate to ${zone.name}`}>
          Add a flat rate
        </a>
        <a class="button compact" href={formOf("weight")} aria-label={`Add a rate by weight to ${zone.name}`}>
          Add a rate by weight
        </a>
      </div>
    </>
  );
}

function rateGroups(type: ShippingRate["type"], zone: ShippingZone): Group[] {
  const price =
    type === "flat"
      ? money("amount", "Price", { hint: "0 makes it free." })
      : table(
          "brackets",
          "Prices by weight",
          [count("up_to_grams", "Up to", { unit: "grams" }), money("amount", "Price")],
          {
            hint: "A parcel that is heavier than every row is not offered this rate.",
          },
        );
  return [
    {
      title: `In ${zone.name}`,
      fields: [
        text("title", "Rate name", { placeholder: "Standard" }),
        price,
        text("description", "Description (optional)"),
        text("carrier", "Carrier (optional)"),
      ],
    },
    {
      title: "Delivery time",
      note: "Optional. Agents show it to the buyer as dates.",
      fields: [
        count("days.min", "Fewest days"),
        count("days.max", "Most days", { refused: "must not be below the fewest" }),
        tick("days.business_days", "Count Monday to Friday only"),
      ],
    },
    {
      title: "Free shipping",
      note: "Optional.",
      fields: [
        money("free_over", "Free for orders from", { hint: "What the goods cost after discounts." }),
        products("free_with", "Free with any of these products"),
      ],
    },
  ];
}

/** Agents and discounts name a rate by its id, so a rate keeps the one that its first name gave it. */
function withId(rate: unknown, { rates }: ShippingZone): unknown {
  if (!isRecord(rate) || rate.id) return rate;
  const slug = slugOf(String(rate.title ?? ""), "rate");
  let id = slug;
  for (let number = 2; rates.some((other) => other.id === id); number++) id = `${slug}-${number}`;
  return { ...rate, id };
}

export const rates = new Hono<App>().on(FORM_METHODS, "/", async (c) => {
  const store = await storeOf(c);
  const index = keysOf(store.settings.shipping, zoneName).indexOf(c.req.query("zone") ?? "");
  const zone = store.settings.shipping[index];
  if (!zone) throw refusal("not_found", "This zone has been renamed or deleted, so nothing was changed.");
  const type = c.req.query("type") === "weight" ? "weight" : "flat";
  return editEntry(c, store, {
    noun: "rate",
    section: "Shipping",
    back: BACK,
    path: ["shipping", index, "rates"],
    entries: zone.rates,
    nameOf: rateName,
    start: { type },
    groups: rateGroups(type, zone),
    settle: (rate) => withId(rate, zone),
    consequence: "Open checkouts that chose it must choose another.",
  });
});
