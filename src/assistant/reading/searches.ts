import { COLOURS, SIZES } from "../../answers/variants.ts";
import { contentWords, keyOf, wordSet, wordsIn } from "../../answers/words.ts";

/** A wish to see products. The search itself reads the prices, sizes and "not" in a query. */
export type Browsing =
  /** `asking` marks a question, such as "is there parking", which a search may not be the answer to. */
  | { kind: "search"; query: string; asking?: true | undefined }
  /** More conditions on the last search. */
  | { kind: "narrow"; query: string }
  | { kind: "sort"; order: "price_asc" | "price_desc"; beyond: boolean };

const SEARCH =
  /^(?:(?:show|find|get|give|recommend|suggest)(?: me| us)?|search(?: for)?|look (?:for|at)|take a look at|list|browse|see|help me find|(?:i'm |i am |we're |we are )?(?:looking for|shopping for|after|interested in)|(?:i|we) (?:also )?(?:want|need|would like)|i'd like|(?:want|need)(?= (?:an?|some|new) ))(?: |$)(.*)/;
const HAVE =
  /^(?:do you (?:guys )?(?:have|sell|carry|stock)|(?:have )?you got|got|(?:is|are) there|any)(?: |$)(.*)|^(?:what|which)(?: (?:kinds?|sorts?|types?) of)? (.*?) ?(?:do you (?:have|sell|carry|stock|recommend)|have you got|can i (?:get|buy)|are there|(?:is|are)(?= in stock| available| under| below))(.*)/;
const AMONG =
  /^(?:which(?: ones?| of (?:these|those|them))?|(?:are|do|is) any(?: of (?:these|those|them))?) (?:are |is |comes? |have |has )?(?<!^which )(.+)|^(?:only|just)(?: show me)?(?: the)? (.+)|^((?:by|from) \D+)$/;
const SORT =
  /^(?:sort|order|rank|arrange)(?: them| these| those| it| the (?:list|results))? (?:by|from) |^(?:(?:show(?: me)? )?(?:the )?(?:cheapest|most expensive)(?: ones)? first)$/;
const BEYOND =
  /^(?:(?:that's |it's |they're |those are )?(?:a bit |way )?too (?:expensive|pricey|much)|(?:anything |something |any |a |some )?(?:a (?:bit|little) )?(cheaper|less expensive|more affordable|more expensive|pricier)(?: ones?| options?)?)$/;

/** Finds a price phrase only to tell it from a product's name, and to let a new one replace it. */
const PRICE_PHRASE =
  /\b(?:(?:no|not|nothing) )?(?:under|below|over|above|between|around|about|up to|at most|at least|max|(?:less|more|cheaper) than|budget (?:is|of)) ?\p{Sc}? ?\d[\d.,]*(?: (?:and|to) \p{Sc}?\d[\d.,]*)?(?: ?(?:\p{Sc}|dollars|bucks|euros|pounds))?|\p{Sc}\d[\d.,]* or (?:less|more|under)/gu;
const NEUTRAL = wordSet("size colour color stock available only instead or");

const ONES =
  "one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen".split(
    " ",
  );
const TENS = "twenty thirty forty fifty sixty seventy eighty ninety".split(" ");
const NUMERAL = `(?:${[...TENS, ...ONES, "hundred"].join("|")})\\b`;
const SPELT = `(?:a (?=hundred))?${NUMERAL}(?:(?:[ -]|(?<=hundred) and )${NUMERAL}){0,3}`;
const SPELT_PRICE = new RegExp(
  `\\b${SPELT}(?= (?:dollars|bucks|euros|pounds)\\b)|(?<=\\b(?:under|below|(?:less|cheaper) than) )${SPELT}$`,
  "g",
);

/** "Under twenty bucks" as "under 20 bucks", which the search can read. */
export function withFigures(text: string): string {
  const add = (sum: number, word: string): number => {
    if (word === "hundred") return (sum || 1) * 100;
    return sum + (TENS.includes(word) ? (TENS.indexOf(word) + 2) * 10 : ONES.indexOf(word) + 1);
  };
  return text.replace(SPELT_PRICE, (spelt) => String(spelt.split(/[ -]/).reduce(add, 0)));
}

export function isChoiceWord(word: string): boolean {
  return COLOURS.has(word) || SIZES.has(keyOf(word)) || /^\d+(?:\.\d)?$/.test(word);
}

/** Whether a phrase has conditions and names no product: "in black", "under $30", "not leather". */
export function isOnlyConditions(phrase: string): boolean {
  const unpriced = phrase.replace(PRICE_PHRASE, " ");
  if (/^(?:(?:something|anything|ones?|but) )?(?:that's |that is )?(?:not|without|nothing) /.test(phrase)) return true;
  const words = contentWords(unpriced);
  return (words.length > 0 || unpriced !== phrase) && words.every((word) => NEUTRAL.has(word) || isChoiceWord(word));
}

/** The last query with new conditions, which replace any old price, colour or size. */
export function narrowed(query: string, conditions: string): string {
  const said = /\b(?:not|without|no)\b/.test(conditions) ? [] : wordsIn(conditions);
  const replaced = [COLOURS, SIZES].filter((kind) => said.some((word) => kind.has(word)));
  const unpriced = conditions.search(PRICE_PHRASE) < 0 ? query : query.replace(PRICE_PHRASE, "");
  const unsized = /\bsize \S/.test(conditions) ? unpriced.replace(/\bsize \S+/, "") : unpriced;
  const kept = unsized.replace(/\p{L}+/gu, (word) => (replaced.some((kind) => kind.has(word)) ? "" : word));
  return `${kept}, ${conditions.replace(/\b(?:ones?|anything|something|any|only)\b/g, "")}`
    .replace(/\s+/g, " ")
    .replace(/^[ ,]+/, "")
    .trim();
}

function sortIn(phrase: string): Browsing | undefined {
  const beyond = BEYOND.exec(phrase);
  if (!beyond && !(SORT.test(phrase) && /price|cheap|expensive|cost|low|high/.test(phrase))) return undefined;
  const dearFirst =
    /(?:more|most) expensive|pricier|high(?:est)? (?:to|first)|descending/.test(phrase) && !/cheap\w* to/.test(phrase);
  return { kind: "sort", order: dearFirst ? "price_desc" : "price_asc", beyond: beyond !== null };
}

export function browsingIn(text: string): Browsing | undefined {
  const among = AMONG.exec(text)?.slice(1).join("");
  const had = HAVE.exec(text)?.slice(1).join(" ");
  const sought = (among ?? had ?? SEARCH.exec(text)?.[1])
    ?.replace(/ instead$/, "")
    .replace(/\s+/g, " ")
    .trim();
  const phrase = sought ?? text;
  const sort = sortIn(phrase);
  if (sort) return sort;
  if (among || (sought !== undefined && isOnlyConditions(phrase))) return { kind: "narrow", query: phrase };
  if (sought === undefined) return undefined;
  const query =
    /^(?:everything|anything|something|what you (?:have|sell)|(?:all )?(?:your|the) (?:products|catalog(?:ue)?)|products)$/.test(
      sought,
    )
      ? ""
      : sought;
  return { kind: "search", query, asking: had === undefined ? undefined : true };
}
