/** The ways in which people ask for a thing. They are whole phrases, so "can opener" and "no show socks" keep their words. */
const ASKING = [
  "^(?:hi|hello|hey|good (?:morning|afternoon|evening))(?: there)?(?=[,!.]| i\\b| do | can | could )",
  "(?:can|could|would|will|may) (?:you|i|we)(?: please)?(?: help me)?(?: (?:show|find|get|give|recommend|suggest|see|buy|have|tell))?",
  "(?:please )?(?:show|find|get|give|recommend|suggest|tell|help) (?:me|us)(?: (?:find|choose|pick|about))?",
  "^(?:please )?(?:search(?: for)?|look for|find|recommend|suggest|browse|buy|need|want)(?= )",
  "(?:(?:i|we)(?:'?m|'re| am| are| was| were)? )?(?:looking|searching|shopping|hoping|trying) (?:for|to (?:buy|find|get))",
  "(?:i|we)(?:'m|'re| am| are) (?:after|interested in|in the market for)",
  "(?:i|we)(?:'d| would)?(?: really| just| also)? (?:want|need|like|love|prefer)(?: to (?:buy|get|find|see|order|have))?",
  "(?:my|our) \\p{L}+ (?:would (?:like|love)|wants|needs|loves|likes)",
  "(?:i was wondering|i wonder) (?:if|whether)",
  "(?:what |which )?(?:do|if|whether|that) you(?: guys| happen to)? (?:have|sell|carry|stock|offer|recommend)(?: one\\b)?",
  "^what (?:kinds?|sorts?|types?) of|^(?:what|which|whats|where)(?= )|what you (?:have|sell)|have you got|(?:is|are) there",
  "(?:a|one) pair of|(?:some|any) (?:kind|sort) of|made (?:out )?(?:of|from)|(?:that|which) comes? in|suitable for",
  "(?:as a (?:gift|present) )?for (?:my|our) (?:wife|husband|partner|(?:girl|boy)?friend|mom|mum|mother|dad|father|sister|brother|son|daughter)",
  "thank you|if possible|for sale|(?:sku|barcode|upc|ean|gtin)(?= ?[:#]? ?\\S*\\d)",
];
const COURTESY = new RegExp(`\\b(?:${ASKING.join("|")})\\b`, "gu");
const EASTERN_COURTESY =
  /(?:を|が|は)?(?:探して(?:い?ます|いる)?|欲しい(?:です)?|ほしい(?:です)?|ありますか|ください|見せて)|我(?:想要|想买|想找|要买|在找|需要|要)(?:一[个双件只台])?|请问|有没有|你们有|[吗呢]/g;
const IN_STOCK = /\b(?:in[ -]stock|available(?: now)?|(?:not|isnt|arent) (?:sold out|out of stock))\b/g;
const CHEAPEST = /\b(?:cheapest|least expensive|lowest[ -]priced?)(?: first)?\b/g;
const DEAREST = /\b(?:most expensive|priciest|dearest|highest[ -]priced?)(?: first)?\b/g;
/** Other ways to say "not". */
const REFUSING =
  /\b(?:(?:i )?(?:dont|do not) (?:want|like|need)|(?:anything|everything) but|other than|apart from|except for|isnt|arent|(?:doesnt|does not|dont|do not) (?:have|contain)|free (?:of|from))\b/g;

export interface Sentence {
  /** The words that are about the product. */
  rest: string;
  available: boolean;
  /** "The cheapest", or "the most expensive". */
  superlative: "price_asc" | "price_desc" | undefined;
}

/** Takes the asking out of plain text. */
export function readSentence(text: string): Sentence {
  let rest = text.trim();
  const take = (phrase: RegExp): boolean => {
    const before = rest;
    rest = rest.replace(phrase, " ");
    return rest !== before;
  };
  const available = take(IN_STOCK);
  const superlative = take(CHEAPEST) ? "price_asc" : take(DEAREST) ? "price_desc" : undefined;
  rest = rest.replace(REFUSING, " not ");
  take(COURTESY);
  take(EASTERN_COURTESY);
  return { rest, available, superlative };
}
