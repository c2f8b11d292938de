import { MAX_TEXT_LENGTH } from "../../contracts/limits.ts";

/** A price as it was written. The store's currency decides what it is worth. */
export interface Bound {
  decimal: string;
  /** A currency sign, or an ISO 4217 code. */
  unit?: string | undefined;
  /** "Under 10" leaves 10 out; "up to 10" does not. */
  strict: boolean;
}

export interface SearchTerms {
  query: string;
  min?: Bound | undefined;
  max?: Bound | undefined;
  available: boolean;
}

/** A place in a list, from 1 or -1 for the last; words that name a product or its options; both; or neither for "it". */
export interface Mention {
  place?: number | undefined;
  words: string[];
}

export type Intent =
  | ({ kind: "search" | "guess" } & SearchTerms)
  | ({ kind: "add"; quantity: number } & Mention)
  | ({ kind: "remove" } & Mention)
  | { kind: "code" | "email" | "rate"; value: string }
  | { kind: "more" | "review" | "checkout" | "pay" | "cancel" | "order" | "help" };

const COUNTS = "one two three four five six seven eight nine ten eleven twelve".split(" ");
const PLACES = "first second third fourth fifth sixth seventh eighth ninth tenth".split(" ");
const UNITS = new Map(Object.entries({ dollar: "$", buck: "$", euro: "€", pound: "£", yen: "¥" }));
const FILLER = new Set(
  `a all an and another any anything are at colour color cost costing costs do for have in is it item items me my of ones pair pairs
  priced product products size some something that the them these this those which with you your`.split(/\s+/),
);

const BASKET = "(?:my |the )?(?:cart|basket|bag|check ?out|order)";
const UNIT = "(?:dollar|buck|euro|pound|yen)s?\\b|(?:usd|eur|gbp|cad|aud|jpy|inr|chf)\\b|\\p{Sc}";
const PRICE = `\\p{Sc}? ?\\d+(?:[.,]\\d+)*(?: ?(?:${UNIT}))?`;
const pattern = (source: string): RegExp => new RegExp(source, "u");

const COURTESY = /^(?:(?:hi|hello|hey|ok|okay|yes|now|then|and|please|let's|(?:can|could|would) (?:you|i))\b[,!. ]*)+/;
const WANTING = /^i(?:'d like| would like| want| need) to /;
const NEGATION = /\b(?:don't|not|never|no|without|except)\b/;
const SEARCH =
  /^(?:(?:show|find|get|give)(?: me| us)?|search(?: for)?|look for|list|browse|see|any|(?:i'm |i am )?looking for|i (?:want|need|would like)|i'd like|do you (?:have|sell|carry|stock)|have you got|(?:is|are) there)(?: |$)(.*)|^(?:what|which) (.*?) ?(?:do you (?:have|sell|carry)|are there|(?:is|are)(?= in stock| available))(.*)/;
const IN_STOCK = /\b(?:available(?: now)?|in[ -]stock)\b/g;
const BETWEEN = pattern(`\\b(?:between|from) (${PRICE}) (?:and|to) (${PRICE})`);
const AT_MOST = pattern(`\\b(?:up to|at most|max|maximum|no more than) (${PRICE})|(${PRICE}) or (?:less|under)\\b`);
const AT_LEAST = pattern(`\\b(?:at least|min|minimum|no less than) (${PRICE})|(${PRICE}) or (?:more|over)\\b`);
const UNDER = pattern(`\\b(?:under|below|(?:less|cheaper) than) (${PRICE})`);
const OVER = pattern(`\\b(?:over|above|more than) (${PRICE})`);
const ADD = pattern(`^(?:add|put|buy|order|i'll (?:take|have)) (.+?)(?: (?:to|in|into) ${BASKET})?$`);
const REMOVE = pattern(`^(?:remove|delete|drop|take out) (.+?)(?: from ${BASKET})?$`);
const EMAIL = /\be-?mail(?: address)?(?: is| to|:)? ([^\s@]+@[^\s@]+)$/i;
const CODE =
  /^(?:apply|use|add|redeem|enter) (?:the |my )?(?:(?:discount|promo|coupon) code|code|coupon) (\S+)$|^(?:apply|redeem) (\S+)$/;
const RATE =
  /^(?:use|choose|pick|select|switch to) (?:the )?(.+) (?:shipping|delivery)$|^ship (?:it )?(?:by|via) (.+)$/;

const PHRASES = [
  ["more", /^(?:(?:show|see)(?: me)? )?(?:more|next)(?: page| results)?$/],
  ["review", pattern(`^(?:(?:show|view|see|review)(?: me)? |what(?:'s| is) in )?(?:my |the )?(?:cart|basket)$`)],
  ["checkout", /^(?:(?:go|proceed|continue|(?:i'm |i am )?ready) to |start |(?:show|view) (?:my|the) )?check[ -]?out$/],
  ["pay", pattern(`^(?:pay|charge)\\b|^(?:place|complete|confirm|finish|submit) (?:${BASKET}|(?:my |the )?purchase)`)],
  ["cancel", /^(?:start (?:over|again)|(?:cancel|empty|clear) (?:my |the )?(?:cart|basket|check ?out))$/],
  ["order", /^(?:where(?:'s| is)|track|show(?: me)?) (?:my|the) (?:order|parcel|package)$|^order status$/],
] as const;

function wordsOf(text: string): string[] {
  return (text.match(/[\p{L}\p{M}\p{N}]+(?:[.'-][\p{L}\p{M}\p{N}]+)*/gu) ?? []).filter((word) => !FILLER.has(word));
}

function boundOf(price: string | undefined, strict: boolean): Bound | undefined {
  if (price === undefined) return undefined;
  const [digits = ""] = /\d[\d.,]*/.exec(price) ?? [];
  const [unit] = /\p{Sc}|[a-z]+/u.exec(price) ?? [];
  // In English a comma before three digits groups thousands. Any other comma is a decimal point.
  const decimal = digits.replace(/,(?=\d{3}(?!\d))/g, "").replace(",", ".");
  return { decimal, unit: unit && (UNITS.get(unit.replace(/s$/, "")) ?? unit.toUpperCase()), strict };
}

function searchTermsOf(text: string): SearchTerms {
  let rest = text.replace(IN_STOCK, " ");
  const available = rest !== text;
  const take = (phrase: RegExp): string[] => {
    const prices = phrase.exec(rest)?.slice(1) ?? [];
    rest = rest.replace(phrase, " ");
    return prices.filter((price) => price !== undefined);
  };
  // "No more than" must be taken before "more than" can match inside it.
  const [low, high] = take(BETWEEN);
  const [most] = take(AT_MOST);
  const [least] = take(AT_LEAST);
  const max = boundOf(take(UNDER)[0], true) ?? boundOf(most ?? high, false);
  const min = boundOf(take(OVER)[0], true) ?? boundOf(least ?? low, false);
  return { query: wordsOf(rest).join(" "), min, max, available };
}

function numberOf(word: string): number | undefined {
  return /^\d{1,6}$/.test(word) ? Number(word) : COUNTS.indexOf(word) + 1 || undefined;
}

function mentionOf(text: string): Mention {
  const [, numbered = "", word = "", after = ""] =
    /^(?:the )?(?:(?:number |item |#)(\w+)|(\w+)(?: one| item| result| product|$|(?= in )))\b(.*)/.exec(text) ?? [];
  const place =
    numberOf(numbered) ??
    (word === "last" ? -1 : PLACES.indexOf(word) + 1 || undefined) ??
    (/^\d+(?:st|nd|rd|th)$/.test(word) || /^\d+$/.test(text) ? numberOf(word.replace(/\D/g, "")) : undefined);
  return { place, words: wordsOf(place === undefined ? text.replace(/\bone$/, "") : after) };
}

function addition(text: string): Intent {
  const [, count = "", rest = ""] = /^(\w+?)(?: ?x| more)?(?: (?:pairs |packs |boxes )?of)? (.+)/.exec(text) ?? [];
  const quantity = numberOf(count);
  return { kind: "add", quantity: quantity ?? 1, ...mentionOf(quantity === undefined ? text : rest) };
}

/** Reads one short English sentence. There is no intent that pays: `pay` only earns an explanation. */
export function parseEnglish(sentence: string): Intent {
  if (sentence.length > MAX_TEXT_LENGTH) return { kind: "help" };
  const spaced = sentence
    .replaceAll("’", "'")
    .replace(/\s+/g, " ")
    .replace(/^ |[ .!?]+$/g, "");
  const text = spaced
    .toLowerCase()
    .replace(COURTESY, "")
    .replace(WANTING, "")
    .replace(/,? (?:please|thanks|now)$/, "");

  const phrase = PHRASES.find(([, wording]) => wording.test(text));
  if (phrase) return { kind: phrase[0] };
  const email = EMAIL.exec(spaced)?.[1];
  if (email) return { kind: "email", value: email };
  // The parser cannot honour a "not", and acting on the rest of the sentence would do the opposite of what was asked.
  if (NEGATION.test(text.replace(/\bno (?:more|less) than\b/g, ""))) return { kind: "help" };
  const code = CODE.exec(text)?.slice(1).join("");
  if (code) return { kind: "code", value: code.toUpperCase() };
  const rate = RATE.exec(text)?.slice(1).join("");
  if (rate) return { kind: "rate", value: rate };
  const added = ADD.exec(text)?.[1];
  if (added) return addition(added);
  const removed = REMOVE.exec(text)?.[1];
  if (removed) return { kind: "remove", ...mentionOf(removed) };
  const sought = SEARCH.exec(text)?.slice(1).join(" ");
  if (sought !== undefined) return { kind: "search", ...searchTermsOf(sought) };
  const terms = searchTermsOf(text);
  const couldBeProduct = terms.query !== "" && terms.query !== "help" && terms.query.split(" ").length <= 4;
  return couldBeProduct ? { kind: "guess", ...terms } : { kind: "help" };
}
