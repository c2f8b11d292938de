import { countryData } from "./countries.ts";

const BRITISH = new Set(["GB", "GG", "IM", "JE"]);
const DISTRICT = /^[A-Z]{1,2}\d[A-Z\d]?$/;
const DISTRICT_AND_MORE = /^([A-Z]{1,2}\d[A-Z\d]?)(\d[A-Z]{0,2})$/;

const patterns = new Map<string, RegExp>();

/** A postal code in capitals and Western digits, without separators. */
export function compactPostalCode(text: string): string {
  return text
    .normalize("NFKC")
    .replace(/[٠-٩۰-۹]/g, (digit) => String(digit.charCodeAt(0) % 16))
    .replace(/[\s\p{Pd}\p{Cf}.,−ー〒]/gu, "")
    .toUpperCase();
}

/** Without the country's letters in front, as in "LV-1050" and "L-4750". */
function withoutCountry(country: string, code: string): string {
  const letters = /^[A-Z]+(?=\d)/.exec(code)?.[0];
  return letters && [country, countryData(country).prefix].includes(letters) ? code.slice(letters.length) : code;
}

/** The code as the country's pattern has it, or nothing if it cannot be one. A country with no pattern takes any. */
export function wellFormedPostalCode(country: string, text: string): string | undefined {
  const code = compactPostalCode(text);
  const { postal } = countryData(country);
  if (!postal || !code) return code || undefined;
  const pattern = patterns.get(country) ?? new RegExp(`^(?:${postal})$`);
  patterns.set(country, pattern);
  if (pattern.test(code)) return code;
  // People put "D-" or "CP" in front, and leave out letters that every code of the country begins with.
  const unlabelled = compactPostalCode(
    text.replace(/^\s*([a-z]{1,3} ?-|C\.?P\.?|CEP|CAP|PLZ|PIN|ZIP):?\s*(?=\d)/i, ""),
  );
  return [withoutCountry(country, code), unlabelled, country + code, `CP${code}`].find((each) => pattern.test(each));
}

/** A well-formed code that a slip would turn into this text: a lost leading zero, or O and 0 mixed up. */
export function postalCodeMeant(country: string, text: string): string | undefined {
  const typed = text.trim().toUpperCase();
  const guesses = [typed.replaceAll("O", "0"), typed.replace(/0(?=[A-Z]?$)|^0/g, "O"), `0${typed}`];
  return guesses.find((guess) => wellFormedPostalCode(country, guess));
}

/** The district and the rest of a British postcode, or of its beginning. Without a space, "KA27" is a district. */
function britishParts(text: string): [district: string, rest: string] | undefined {
  const [first = "", ...others] = text
    .trim()
    .split(/[\s-]+/)
    .map(compactPostalCode);
  const rest = others.join("");
  if (DISTRICT.test(first) && /^\d[A-Z]{0,2}$/.test(rest)) return [first, rest];
  if (DISTRICT.test(first + rest)) return [first + rest, ""];
  const [, district, inward = ""] = DISTRICT_AND_MORE.exec(first + rest) ?? [];
  return district ? [district, inward] : undefined;
}

function britishCodeBegins(code: string, prefix: string): boolean | undefined {
  const parts = britishParts(code);
  if (!parts) return undefined;
  const [district, rest] = parts;
  const area = compactPostalCode(prefix);
  // "B" is Birmingham, not Belfast's "BT". A letter that is no area stands for every area that begins with it.
  if (/^[A-Z]$/.test(area) && wellFormedPostalCode("GB", `${area}11AA`)) return district.replace(/\d.*/, "") === area;
  const wanted = britishParts(prefix);
  if (!wanted) return undefined;
  if (wanted[1]) return district === wanted[0] && rest.startsWith(wanted[1]);
  // "SW1" holds "SW1A", but not "SW10".
  return district === wanted[0] || district.replace(/[A-Z]$/, "") === wanted[0];
}

/** Whether a compact postal code begins with the parts that a merchant wrote. */
export function postalCodeBegins(country: string, code: string, prefix: string): boolean {
  const byParts = BRITISH.has(country) ? britishCodeBegins(code, prefix) : undefined;
  if (byParts !== undefined) return byParts;
  const start = compactPostalCode(prefix);
  return code.startsWith(start) || withoutCountry(country, code).startsWith(withoutCountry(country, start));
}
