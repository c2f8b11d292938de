import { countryCode, countryNames } from "../../../commerce/addresses/countries.ts";
import { fold } from "../../../commerce/text.ts";
import { linesIn, unfit } from "./entries.ts";
import { choice, type Extras, type Field, lines, listIn, someOf } from "./fields.ts";

const EUROPEAN_UNION = "AT BE BG CY CZ DE DK EE ES FI FR GR HR HU IE IT LT LU LV MT NL PL PT RO SE SI SK";

export function countryName(code: string): string {
  return countryNames().get(code) ?? code;
}

export function country(name: string, label: string, extras: Extras = {}): Field {
  return choice(name, label, [["", "Choose a country"], ...countryNames()], extras);
}

function codesOf(name: string): string[] {
  if (/^(eu|(the )?european union)$/.test(fold(name))) return EUROPEAN_UNION.split(" ");
  const code = countryCode(name);
  if (code) return [code];
  if (/[,;]/.test(name)) return linesIn(name, /[,;]/).flatMap(codesOf);
  throw unfit(`has "${name}", which is no country's name or code`);
}

export function countries(name: string, label: string, extras: Extras = {}): Field {
  return lines(name, label, {
    show: (value) => listIn(value).map(String).map(countryName).join("\n"),
    read: (typed) => someOf([...new Set(linesIn(typed).flatMap(codesOf))]),
    ...extras,
  });
}

/** Short entries, which may also share a line with commas between them. */
export function codes(name: string, label: string, extras: Extras = {}): Field {
  return lines(name, label, { read: (typed) => someOf(linesIn(typed, /[\n,;]/)), ...extras });
}

/** Other shops write a prefix as 902*, and here the star would match nothing. */
export function prefixIn(typed: string): string {
  const prefix = typed.replace(/ ?\*$/, "");
  if (/^[A-Za-z0-9][A-Za-z0-9 -]*$/.test(prefix) && !/^(\d{5}) ?- ?\d{5}$/.test(prefix)) return prefix;
  throw unfit(`has "${typed}", which is not the beginning of one postal code, such as 902 or KA27`);
}
