import { fromDecimal } from "../../commerce/money.ts";
import { COLORS } from "../language/english.ts";

/** What a text says about price. The bounds are inclusive, in minor units of the store's currency. */
export interface PriceReading {
  /** The text without its price phrases. */
  rest: string;
  min?: number | undefined;
  max?: number | undefined;
  /** A bound was in another currency, or no amount of this one, and was set aside. */
  foreign: boolean;
}

const SIGNS: Record<string, string> = { dollar: "$", buck: "$", peso: "$", euro: "€", pound: "£", quid: "£" };
const LOCAL_SIGNS: Record<string, string> = { yen: "¥", 円: "¥", 元: "¥", rupee: "₹" };
const CODES = "usd|eur|gbp|cad|aud|nzd|jpy|cny|inr|chf|sek|nok|dkk|pln|brl|mxn|ars";
const UNIT = String.raw`(?:dollar|buck|peso|euro|pound|quid|yen|rupee)s?\b|(?:${CODES})\b|[\p{Sc}円元]`;
const NUMBER = String.raw`\d+(?:[.,]\d+| \d{3}(?!\d))*k?`;
const PRICE = String.raw`(?<![\d.,a-z])((?:(?:us|ca|au|r)?\p{Sc} ?|(?:${CODES}) ?)?${NUMBER}(?: ?(?:${UNIT}))?)(?![\da-z]|[.,]\d)`;
const HAS_UNIT = new RegExp(UNIT, "u");
const LEAD = String.raw`(?:\b(?:for|priced|price|costing|(?:that|which) costs?|costs?|(?:with|on) a|my) )?`;

/** After a number with no currency, anything else may be its unit: "under 5 kg", "up to 4 people". */
const CLAUSE_END = new RegExp(
  String.raw`^\s*(?:$|[,.;!?]|(?:and|but|for|in (?:stock|size|an?|the|${[...COLORS].join("|")})|not|or|please|that|with|without)\b)`,
);
/** "For kids under 5" is an age. */
const PERSON = /\b(?:kids?|child(?:ren)?|bab(?:y|ies)|toddlers?|boys?|girls?|ages?d?|sizes?|spf|weighing|weighs?) $/;

type Side = "under" | "max" | "over" | "min" | "range" | "about";

/** In order: "no more than" must be taken before "more than" can match inside it. `marked` needs a currency: "Air Max 90". */
const WORDINGS: [side: Side, source: string, marked?: "marked"][] = [
  ["range", String.raw`\b(?:between|entre|zwischen|tra) # ?(?:and|to|-|y|et|und|e) ?#`],
  ["range", String.raw`(?:\bfrom )?# ?(?:to|-|–) ?#`, "marked"],
  ["max", String.raw`\b(?:up to|at most|(?:no|not|nothing) (?:more than|over|above)|hasta|bis(?: zu)?|ate) #`],
  [
    "max",
    String.raw`\bbudget(?: is| of|:)? #|<= ?#|# (?:or (?:less|under|below|cheaper)|and (?:under|below))\b(?! ?\p{Sc}?\d)|#以[下内]`,
  ],
  ["max", String.raw`\b(?:max|maximum|within):? #|# (?:max|maximum|budget|tops)\b(?! ?\p{Sc}?\d)`, "marked"],
  [
    "min",
    String.raw`\b(?:at least|(?:no|not|nothing) (?:less than|under|below)) #|>= ?#|# (?:or (?:more|over)|and up)\b`,
  ],
  ["min", String.raw`\b(?:min|minimum|from|starting at):? #|#(?:\+|以上)`, "marked"],
  [
    "under",
    String.raw`\b(?:under|below|(?:less|cheaper|lower) than|(?:por )?menos de|moins de|unter|meno di|onder) ?#|< ?#`,
  ],
  ["over", String.raw`\b(?:over|above|(?:more|more expensive|higher) than|mas de|plus de|uber) ?#|> ?#`],
  ["about", String.raw`\b(?:around|about|roughly|approximately) #`, "marked"],
];
/** How far "around" reaches each way. */
const LEEWAY = 0.2;

let patterns: RegExp[] | undefined;
const signs = new Map<string, string>();

function signOf(currency: string): string {
  const sign =
    signs.get(currency) ??
    new Intl.NumberFormat("en", { style: "currency", currency, currencyDisplay: "narrowSymbol" }).format(0);
  signs.set(currency, sign);
  return sign;
}

function isIn(currency: string, price: string): boolean {
  const country = /^(us|ca|au)\$/.exec(price)?.[1];
  if (country) return currency === `${country.toUpperCase()}D`;
  const units = price.match(new RegExp(UNIT, "gu")) ?? [];
  return units.every((unit) => {
    const name = unit.replace(/s$/, "");
    return unit.toUpperCase() === currency || signOf(currency).includes(SIGNS[name] ?? LOCAL_SIGNS[name] ?? unit);
  });
}

/** A mark before exactly three digits groups thousands, unless the currency has three decimals and the mark is a point. */
function amountOf(price: string, currency: string): number | undefined {
  const [, digits = "", thousands] = /(\d(?:[\d., ]*\d)?)(k?)/.exec(price) ?? [];
  const grouping = fromDecimal("0.001", currency) === undefined ? /[., ](?=\d{3}(?!\d))/g : /[, ](?=\d{3}(?!\d))/g;
  const decimal = digits.replace(grouping, "").replace(",", ".");
  return fromDecimal(thousands ? String(Math.round(Number(decimal) * 1000)) : decimal, currency);
}

function boundsOf(side: Side, amounts: number[]): { min?: number; max?: number } {
  const [low, high] = [Math.min(...amounts), Math.max(...amounts)];
  if (side === "range") return { min: low, max: high };
  if (side === "about") return { min: Math.round(low * (1 - LEEWAY)), max: Math.round(low * (1 + LEEWAY)) };
  if (side === "under" || side === "max") return { max: side === "max" ? low : Math.max(low - 1, 0) };
  return { min: side === "min" ? low : low + 1 };
}

/** Takes phrases such as "under $100" out of lower-case text. A bare number is in `spoken`, the shopper's currency. */
export function readPrices(text: string, currency: string, spoken: string = currency): PriceReading {
  const reading: PriceReading = { rest: text, foreign: false };
  if (!/\d/.test(text)) return reading;
  patterns ??= WORDINGS.map(([, source]) => new RegExp(`${LEAD}(?:${source.replaceAll("#", PRICE)})`, "gu"));
  for (const [index, [side, , marked]] of WORDINGS.entries()) {
    const { rest } = reading;
    for (const match of patterns[index] ? rest.matchAll(patterns[index]) : []) {
      const prices = match.slice(1).filter((price) => price !== undefined);
      const hasUnit = prices.some((price) => HAS_UNIT.test(price));
      const [before, after] = [rest.slice(0, match.index), rest.slice(match.index + match[0].length)];
      if (!hasUnit && (marked || PERSON.test(before) || !CLAUSE_END.test(after))) continue;
      if (currency !== "GBP" && match[0].includes("pound")) continue;
      reading.rest = reading.rest.replace(match[0], " , ");
      const amounts = prices.flatMap((price) => (isIn(currency, price) ? (amountOf(price, currency) ?? []) : []));
      if (amounts.length < prices.length || (!hasUnit && spoken !== currency)) reading.foreign = true;
      else Object.assign(reading, boundsOf(side, amounts));
    }
  }
  return reading;
}
