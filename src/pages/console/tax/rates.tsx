import { Hono } from "hono";
import type { Settings } from "../../../../contracts/merchant/settings.ts";
import type { TaxRate } from "../../../../contracts/merchant/tax.ts";
import { fold } from "../../../commerce/text.ts";
import type { App } from "../../../transports/http.ts";
import { type Html, Notice } from "../../layout.tsx";
import { FORM_METHODS, type Group, storeOf } from "../forms/editor.tsx";
import { editEntry, keysOf, pathWith } from "../forms/entry-lists.tsx";
import { choice, type Field, pairs, percent, text, tick } from "../forms/fields.ts";
import { country, countryName, prefixIn } from "../forms/place-fields.ts";
import { editSettings } from "../forms/settings-form.ts";
import { type ConsoleContext, NextPage, show, Table } from "../frame.tsx";
import { BACK, TAX } from "./tabs.ts";

const PAGE_SIZE = 100;
const NO_SUCH_REGION = "is not a state or province of that country";

const rateName = (rate: TaxRate): string =>
  [rate.country, rate.region, rate.postal_prefix, rate.city, rate.class, rate.group].join();

export function placeName({ country, region, city, postal_prefix }: TaxRate): string {
  return [countryName(country), region, city, postal_prefix && `${postal_prefix}…`].filter(Boolean).join(", ");
}

export function RateTable({ rows }: { rows: { rate: TaxRate; href?: string }[] }): Html {
  return (
    <Table name="tax rates" columns={["Place", "Tax"]} figures={["Rate"]}>
      {rows.map(({ rate, href }) => (
        <tr>
          <td>{href ? <a href={href}>{placeName(rate)}</a> : placeName(rate)}</td>
          <td>
            {rate.title}
            <div class="muted small">
              {[
                rate.class && `Class ${rate.class}`,
                rate.group && `Group ${rate.group}`,
                rate.compound && "Compound",
                rate.on_shipping && "On shipping too",
              ]
                .filter(Boolean)
                .join(" · ")}
            </div>
          </td>
          <td class="number">{rate.percent}%</td>
        </tr>
      ))}
    </Table>
  );
}

/** The API names settings and rows as a program sees them. */
export function plainWarning(warning: string): string {
  return warning
    .replace(/tax\.rates\[(\d+)\]/g, (_, index) => `row ${Number(index) + 1}`)
    .replace("`tax.codes`", 'the tax codes under "How tax works"')
    .replace("`tax.home`", "your home country")
    .replaceAll("`", "");
}

/** Suggests the classes that the store has a rate or a code for. */
export function taxClass(name: string, { tax }: Settings, hint: string): Field {
  const suggestions = [...new Set([...tax.rates.flatMap((rate) => rate.class ?? []), ...Object.keys(tax.codes ?? {})])];
  return text(name, "Tax class", { control: { kind: "input", suggestions }, placeholder: "Standard", hint });
}

async function ratesPage(c: ConsoleContext): Promise<Response> {
  const { settings, merchant } = await storeOf(c);
  const { rates, service, inclusive } = settings.tax;
  const { warnings } = await merchant.checkTax();
  const query = c.req.query("query")?.trim() ?? "";
  const keys = keysOf(rates, rateName);
  const words = fold(query).split(/[\s,]+/);
  const found = rates.flatMap((rate, index) => {
    const said = query && fold([placeName(rate), rateName(rate), rate.title].join());
    const href = pathWith(`${BACK.href}/rate`, { entry: keys[index] });
    return words.every((word) => said.includes(word)) ? { rate, href } : [];
  });
  const start = Math.max(0, Number(c.req.query("cursor")) || 0);
  const actions = [
    <a class="button" href={`${BACK.href}/import`}>
      Import a CSV
    </a>,
    <a class="button primary" href={`${BACK.href}/rate`}>
      Add a tax rate
    </a>,
  ];
  const empty = query
    ? "No rate fits that."
    : "No tax is charged yet. Add a rate for each place where you owe tax. If you owe none, add your country at 0%.";
  return show(
    c,
    { ...TAX, actions },
    <>
      {service && <Notice>Stripe Tax works out the tax, so these rates are not used.</Notice>}
      {warnings.map((warning) => (
        <Notice tone="warning">{plainWarning(warning)}</Notice>
      ))}
      <p class="muted">
        {inclusive ? "Your prices include tax." : "Tax is added to your prices."} The most specific rate that fits an
        address applies.
      </p>
      {rates.length > 20 && (
        <form class="row filters">
          <label class="field grow">
            <span>Place, name or class</span>
            <input type="search" name="query" value={query} />
          </label>
          <button type="submit">Search</button>
        </form>
      )}
      <div class="card">
        {found.length === 0 ? <p class="empty">{empty}</p> : <RateTable rows={found.slice(start, start + PAGE_SIZE)} />}
      </div>
      <NextPage c={c} cursor={found.length > start + PAGE_SIZE ? String(start + PAGE_SIZE) : undefined} />
    </>,
  );
}

function rateGroups(settings: Settings): Group[] {
  const groups = [...new Set(settings.tax.rates.flatMap(({ group }) => group ?? []))];
  return [
    {
      title: "Where",
      note: "Give only the country for a rate that covers all of it.",
      fields: [
        country("country", "Country"),
        text("region", "State or province", { refused: NO_SUCH_REGION }),
        text("postal_prefix", "Postal codes that begin with", {
          read: (typed) => (typed ? prefixIn(typed) : undefined),
        }),
        text("city", "City"),
      ],
    },
    {
      title: "How much",
      fields: [
        percent("percent", "Rate"),
        text("title", "Tax name", { placeholder: "Tax", hint: "Shown to the buyer, such as VAT." }),
        tick("on_shipping", "Charge it on shipping too"),
      ],
    },
    {
      title: "Reduced rates, and several taxes at once",
      fields: [
        taxClass("class", settings, "For a reduced rate, name a class here and on the products that it is for."),
        text("group", "Group", {
          control: { kind: "input", suggestions: groups },
          hint: "One rate from each group applies. To charge GST and PST together, give one of them a group.",
        }),
        tick("compound", "Charge it on the price plus the other taxes"),
      ],
    },
  ];
}

function settingGroups(): Group[] {
  const services = [
    ["", "Your own rates"],
    ["stripe", "Stripe Tax"],
  ] as const;
  const onlyInclusive = "is only for prices that include tax, with your own rates";
  return [
    {
      title: "Prices and rates",
      fields: [
        choice("tax.service", "Work out tax with", services, {
          wide: true,
          hint: "Stripe Tax needs Stripe connected, and your registrations entered in its dashboard. Stripe charges for it.",
        }),
        tick("tax.inclusive", "My prices and shipping rates already include tax"),
      ],
    },
    {
      title: "Selling abroad with tax included",
      note: "Name the place whose tax your prices hold. For a buyer elsewhere it comes off, and their own goes on. Left empty, everybody pays the same price.",
      fields: [
        country("tax.home.country", "Home country", { refused: onlyInclusive }),
        text("tax.home.region", "Home state or province", { refused: NO_SUCH_REGION }),
        text("tax.home.postal_code", "Home postal code"),
      ],
    },
    {
      title: "Stripe Tax codes",
      fields: [
        pairs("tax.codes", "The code of each tax class", [
          text("class", "Tax class", { placeholder: "standard" }),
          text("code", "Stripe's code", { placeholder: "txcd_99999999" }),
        ]),
      ],
    },
  ];
}

export const taxRates = new Hono<App>()
  .get("/", ratesPage)
  .on(FORM_METHODS, "/settings", (c) => editSettings(c, TAX, () => ({ groups: settingGroups() })))
  .on(FORM_METHODS, "/rate", async (c) => {
    const store = await storeOf(c);
    return editEntry(c, store, {
      noun: "tax rate",
      section: "Tax",
      back: BACK,
      path: ["tax", "rates"],
      entries: store.settings.tax.rates,
      nameOf: rateName,
      groups: rateGroups(store.settings),
      consequence: "Buyers there are charged the next rate that fits, or no tax. Past orders keep theirs.",
    });
  });
