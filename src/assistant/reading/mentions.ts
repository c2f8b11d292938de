import { wordSet, wordsIn } from "../../answers/words.ts";

/** How a shopper points at a product or a line. With nothing set, it is "it". */
export interface Mention {
  /** A place in a list, from 1, or -1 for the last. */
  place?: number | undefined;
  rank?: "cheapest" | "dearest" | undefined;
  /** Words that name a product or its options. Each must be accounted for before anything is changed. */
  words: string[];
}

const COUNTS = "one two three four five six seven eight nine ten eleven twelve".split(" ");
const PLACES = "first second third fourth fifth sixth seventh eighth ninth tenth".split(" ");
const AMOUNTS = new Map(
  Object.entries({ zero: 0, none: 0, "a couple": 2, "half a dozen": 6, "a dozen": 12, fifteen: 15, twenty: 20 }),
);
const FILLER = wordSet(
  `a again also an and another as by colour color for from in is it item items me more my of one ones option pair pairs please
  product same size some that the them these this those too us version well with your`,
);

export const COUNT = `(?:\\d{1,6}|${[...COUNTS, ...AMOUNTS.keys()].join("|")})`;
const ORDINAL = `(?:${PLACES.join("|")}|last|\\d{1,3}(?:st|nd|rd|th))`;
const CHEAPEST = "cheapest|cheaper|(?:least|less) expensive|lowest[ -]priced?";
const DEAREST = "(?:most|more) expensive|priciest|dearest|highest[ -]priced?";
const RANK = new RegExp(`\\b(?:(${CHEAPEST})|${DEAREST})\\b(?! than)`);

/** "The second one" or "the cheapest", wherever it stands in a question. */
export const POINTER = new RegExp(
  `\\bthe (?:${ORDINAL}|${CHEAPEST}|${DEAREST})(?: one| item| product| pair|$|(?= (?:come|cost|in|made|have|available|is)\\b))|(?:\\b(?:number|item) |#)${COUNT}\\b`,
);

/** "First aid kit" starts with no place, and "the first helmet" does. */
const PLACE = new RegExp(
  `^(?:the )?(?:(?:number |no\\.? |item |option |#)(${COUNT})\\b|(${ORDINAL})(?: one\\b| item| result| product| pair|$|(?=,| in )))|^the (${ORDINAL})(?= )|^(\\d{1,3})$`,
);

export function numberOf(word: string): number | undefined {
  return /^\d{1,6}$/.test(word) ? Number(word) : (AMOUNTS.get(word) ?? (COUNTS.indexOf(word) + 1 || undefined));
}

function placeOf(word: string): number | undefined {
  return word === "last" ? -1 : PLACES.indexOf(word) + 1 || numberOf(word.replace(/(?<=\d)\D+$/, ""));
}

export function namingWords(text: string): string[] {
  return wordsIn(text).filter((word) => !FILLER.has(word));
}

export function mentionOf(text: string): Mention {
  const ranked = RANK.exec(text);
  const placed = ranked ? null : PLACE.exec(text);
  const place = placed ? placeOf(placed.slice(1).join("")) : undefined;
  const rank = ranked ? (ranked[1] ? "cheapest" : "dearest") : undefined;
  return { place, rank, words: namingWords(text.slice(placed?.[0].length).replace(RANK, " ")) };
}

/** The figure in "26 inch tubes" is no count. */
const MEASURE = "(?:inch(?:es)?|mm|cm|ft|foot|ml|lit(?:re|er)|oz|ounce|lb|gram|kg|gb|watt|volt|speed|piece(?!s))\\b";
const COUNT_BEFORE = new RegExp(
  `^(?:just |only |another )?(${COUNT})(?! ${MEASURE})(?: ?[x×]| more| extra)?(?: (?:pairs? |packs? |boxes |sets? |units? )?of)?(?: (.+)|(?<=more|extra|[a-z]))$`,
);
const COUNT_AFTER = new RegExp(`^(.+?),? (?:[x×] ?|quantity |qty )(${COUNT})$|^(.+) (twice)$`);

/** "Two of the first one". A figure by itself is a place in the list. */
export function countedMention(text: string): Mention & { quantity: number | undefined } {
  const [, before, rest = ""] = COUNT_BEFORE.exec(text) ?? [];
  if (before !== undefined)
    return { quantity: numberOf(before), ...mentionOf(/^\d+$/.test(rest) ? `size ${rest}` : rest) };
  const [, named, after = "", doubled] = COUNT_AFTER.exec(text) ?? [];
  return { quantity: doubled ? 2 : numberOf(after), ...mentionOf(named ?? doubled ?? text) };
}

export function isPointing({ place, rank, words }: Mention): boolean {
  return place !== undefined || rank !== undefined || words.length === 0;
}

/** Where a second thing starts in "a bell and two lights", or in "the first and third". */
export const NEXT_ITEM = new RegExp(
  `(?:,? and|,? plus|,) (?=(?:an?|the|some|another|number|${ORDINAL}|${COUNT})\\b.|${ORDINAL}$|#)`,
);
