import { Hono } from "hono";
import { exponentOf, formatMoney, NO_CURRENCY } from "../../../commerce/money.ts";
import type { App } from "../../../transports/http.ts";
import { FORM_METHODS, type Group } from "../forms/editor.tsx";
import { linesIn, unfit } from "../forms/entries.ts";
import { choice, email, lines, link, listIn, type Options, origin, prose, someOf, text } from "../forms/fields.ts";
import { editSettings } from "../forms/settings-form.ts";
import { SETTINGS } from "./tabs.ts";

const LOCALES = `en-US en-GB en-AU en-CA en-IE en-IN en-NZ ar-AE cs-CZ da-DK de-AT de-CH de-DE el-GR es-AR es-ES es-MX
  fi-FI fr-BE fr-CA fr-FR he-IL hu-HU id-ID it-IT ja-JP ko-KR nb-NO nl-BE nl-NL pl-PL pt-BR pt-PT ro-RO ru-RU sv-SE th-TH
  tr-TR uk-UA vi-VN zh-CN zh-TW`.split(/\s+/);

function byLabel(options: [string, string][]): Options {
  return options.sort(([, a], [, b]) => a.localeCompare(b, "en"));
}

export function currencies(): Options {
  const names = new Intl.DisplayNames("en", { type: "currency" });
  const codes = Intl.supportedValuesOf("currency").filter((code) => exponentOf(code) !== undefined);
  return codes.map((code) => [code, `${code}: ${names.of(code)}`]);
}

function languageName(tag: string): string {
  return new Intl.DisplayNames("en", { type: "language", languageDisplay: "standard" }).of(tag) ?? tag;
}

function storeGroups(currency: string): Group[] {
  const unset = currency === NO_CURRENCY;
  const sample = (locale: string): string => formatMoney(123456, unset ? "USD" : currency, locale);
  const zones = Intl.supportedValuesOf("timeZone").map((zone) => [zone, zone.replaceAll("_", " ")] as const);
  return [
    {
      title: "Store details",
      fields: [
        text("name", "Store name", { hint: "Shown on pages and in emails." }),
        choice(
          "currency",
          "Currency",
          [...(unset ? [[NO_CURRENCY, "Not chosen yet"] as const] : []), ...currencies()],
          {
            hint: "Amounts are not converted, so check your shipping rates and discounts after a change.",
            refused: `cannot change here, since your products are priced in ${currency}. Import prices in the new currency, in place of the catalog`,
          },
        ),
        choice(
          "locale",
          "Language and number format",
          byLabel(LOCALES.map((locale) => [locale, `${languageName(locale)}: ${sample(locale)}`])),
        ),
        choice("time_zone", "Time zone", [["", "UTC"], ...zones.filter(([zone]) => zone !== "UTC")], {
          hint: "For delivery dates, discounts, reports and the times in this console.",
        }),
        origin("public_url", "Store address", {
          wide: true,
          placeholder: "https://store.example.com",
          hint: "Used in every link. Leave it empty unless the store has a domain of its own.",
        }),
      ],
    },
    {
      title: "Contact details",
      id: "contact",
      note: "These are public. Buyers see them with their order, and agents quote them.",
      fields: [
        email("contact.email", "Contact email"),
        text("contact.phone", "Phone"),
        text("contact.hours", "Opening hours", { placeholder: "Monday to Friday, 9 to 5" }),
        link("contact.url", "Contact page"),
        prose("contact.address", "Postal address"),
      ],
    },
  ];
}

function synonymsIn(typed: string): string[][] | undefined {
  const groups = linesIn(typed).map((line) => linesIn(line, /,/));
  const lone = groups.find(({ length }) => length < 2);
  if (lone) throw unfit(`has "${lone.join()}" alone on a line. Put two or more on each, with commas between them`);
  return someOf(groups);
}

function searchGroups(): Group[] {
  const languages = new Set(LOCALES.map((locale) => locale.slice(0, 2)));
  const options = byLabel([...languages].map((code) => [code, languageName(code)]));
  return [
    {
      title: "How agents find your products",
      fields: [
        lines("search.synonyms", "Synonyms", {
          wide: true,
          control: { kind: "area", rows: 8 },
          placeholder: "fixie, fixed gear bike",
          hint: "On each line, words or phrases that mean the same, with commas between them.",
          show: (value) =>
            listIn(value)
              .map((group) => listIn(group).join(", "))
              .join("\n"),
          read: synonymsIn,
        }),
        choice("search.language", "Language of the catalog", [["", "The store's language"], ...options], {
          hint: "It decides which forms of a word find each other.",
        }),
      ],
    },
  ];
}

export const storeSettings = new Hono<App>()
  .on(FORM_METHODS, "/", (c) => editSettings(c, SETTINGS, ({ currency }) => ({ groups: storeGroups(currency) })))
  .on(FORM_METHODS, "/search", (c) => editSettings(c, SETTINGS, () => ({ groups: searchGroups() })));
