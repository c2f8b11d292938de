import { MAX_TEXT_LENGTH } from "../../contracts/limits.ts";
import { isCostOrTime, topicOf } from "../answers/questions.ts";
import { contentWords } from "../answers/words.ts";
import { BASKET, type Change, changeIn, keptIn, unwantedIn } from "./reading/changes.ts";
import { type Detail, detailIn } from "./reading/details.ts";
import { COUNT, countedMention, type Mention, mentionOf, NEXT_ITEM } from "./reading/mentions.ts";
import { type Browsing, browsingIn, withFigures } from "./reading/searches.ts";

/** A phrase with no verb, such as "the black one" or "wool socks". What it means depends on what came before. */
export interface Fragment extends Mention {
  kind: "fragment";
  query: string;
  quantity: number | undefined;
  /** `please` asks for it, `also` goes on from the last request, and `about` is "what about". */
  tone: "please" | "also" | "about" | undefined;
}

export type Intent =
  | Browsing
  | Change
  | Detail
  | Fragment
  | { kind: "question"; question: string }
  | ({ kind: "show" } & Mention)
  | { kind: (typeof PHRASES)[number][0] | "help" };

const MAX_CLAUSES = 6;
const MAX_FRAGMENT_WORDS = 8;

const whole = (source: string): RegExp => new RegExp(`^(?:${source})$`);

const OPENING =
  /^(?:(?:(?:hi|hello|hey)(?: there)?|good (?:morning|afternoon|evening)|ok|okay|yes|yeah|yep|sure|now|then|and|also|so|oh|um|hmm|actually|sorry|oops|wait|please|alright|go ahead and|on second thoughts?|in that case|let's|let me|i think|i guess)\b[,!. ]+|(?:no|nah|great|perfect|cool|nice|good|fine|right|well|awesome|thanks|thank you|sounds good|looks good)[,!.] ?)+/i;
const ASKING_TO =
  /^(?:(?:can|could|would|will|may) (?:you|i|we)(?: please| also| just)?|(?:i|we)(?:'d like| would like| want| need| wanna|'d love)(?: you)? to|just(?= (?:add|put|remove|make|get|give|show)\b)) /i;
const CLOSING = /(?:,? (?:please|pls|thanks|thank you|now|then|too|as well))+$/i;
const QUESTION =
  /^(?:what|what's|whats|which|who|why|when|where|where's|how|is|isn't|are|aren't|was|does|doesn't|do(?! not)|did|has|have (?:you|i)|will|would|should|can|could|may|am i|tell me (?:more|about|if|whether|what|how|the|your)|(?:i was |i'm )?wondering|describe|compare|more (?:details|info\w*|about)|details|(?:give|show) me (?:more |the |some )?(?:details|info\w*))\b/;
/** The store cannot weigh a condition or a doubt, and acting on the rest could do the opposite of what was meant. */
const HEDGE =
  /\b(?:don't|dont|do not|not|never|no(?![ .]+\d)|without|except|but|if|unless|maybe|might|later|tomorrow|or)\b/;

/** "Only two?" wonders at a count, and does not set one. */
const DOUBTED_COUNT = new RegExp(`^(?:only|just) ${COUNT}(?: of (?:them|those|these))? ?\\?$`, "i");

const PHRASES = [
  [
    "more",
    whole(
      "(?:(?:show|see)(?: me)? |any |are there )?(?:some )?(?:more|next|the next|others?)(?: page| results| options| ones)?|what else(?: do you have| is there| have you got)?|anything else|keep going",
    ),
  ],
  [
    "review",
    whole(
      `(?:(?:show|view|see|review|check|open)(?: me)? |what(?:'s|s| is| do i have| have i got) in )?(?:my |the )?(?:shopping )?(?:cart|basket)(?: again| so far)?|what(?:'s|s| is) in my bag|(?:what(?:'s|s| is) |how much is |show me )?(?:my|the) (?:sub)?total\\b.*|what (?:have i (?:got|added|ordered|picked)|did i (?:add|pick)|do i (?:have|owe))(?: so far)?|how much (?:do i owe|is (?:that|it|everything) (?:all together|altogether|in total)|is ${BASKET}|(?:does|will) (?:that|it) (?:all )?come to)|how many (?:items|things) .*(?:cart|basket)`,
    ),
  ],
  [
    "checkout",
    whole(
      "(?:(?:go|proceed|continue|take me|(?:i'm |i am |we're )?ready) to (?:the )?|start |(?:show|view) (?:my|the) |(?:i'll|how do i) )?check[ -]?out|i'm (?:done|finished|ready)(?: shopping)?",
    ),
  ],
  [
    "pay",
    new RegExp(
      `^(?:(?:i'm |i am |we're )?ready to |i'll )?(?:pay|charge)\\b|^(?:place|complete|confirm|finish|submit) (?:${BASKET}|(?:my |the )?purchase)`,
    ),
  ],
  [
    "cancel",
    whole(
      `start (?:over|again)|(?:cancel|empty|clear)(?: out)? (?:my |the )?(?:shopping )?(?:cart|basket|bag|check ?out)|(?:remove|delete|clear|cancel) (?:everything|it all|all(?: (?:the )?items)?)(?: (?:from|in) ${BASKET})?`,
    ),
  ],
  ["cancel_order", whole("cancel (?:my|the|that) (?:order|purchase)")],
  [
    "order",
    whole(
      "(?:where(?:'s|s| is)|track|show(?: me)?|(?:what's |what is |check )?the status of) (?:my|the) (?:order|parcel|package)|order status|(?:has|did|when will|when does) my (?:order|parcel|package) .*",
    ),
  ],
  ["yes", whole("yes|yeah|yep|sure|ok|okay|go ahead|go for it|do it|sounds good")],
  [
    "thanks",
    whole(
      "(?:no,? )?(?:thanks?(?: you)?(?: very much| so much| a lot)?|cheers|(?:good)?bye|no|nope|never ?mind|that(?:'s| is|'ll be| will be) (?:all|it|everything)(?: for(?: now| today)?)?|(?:i'm )?just (?:looking|browsing))",
    ),
  ],
] as const;

function fragmentOf(text: string, sentence: string): Intent {
  const about = /^(?:what|how) about (.+)/.exec(text)?.[1];
  const query = about ?? text;
  const wish = /\b(?:needs?|wants?|looking|gift|present)\b/.test(text);
  const mention = countedMention(query);
  const empty = contentWords(query).length === 0 && !/\b(?:one|those|that|this)\b/.test(query);
  if (empty || query === "help" || (query.split(" ").length > MAX_FRAGMENT_WORDS && !wish)) return { kind: "help" };
  const polite = /\b(?:please|pls)\b/i.test(sentence) ? "please" : undefined;
  const also = /^(?:and|also|plus)\b|\b(?:too|as well)$/i.test(sentence) ? "also" : undefined;
  return { kind: "fragment", query, tone: about ? "about" : (also ?? polite), ...mention };
}

function questionOf(text: string, said: string, sentence: string): Intent {
  const ranked =
    /^(?:what|which)(?:'s|s| is| are| one is| one's| of (?:these|those|them) is)? (?:the |your )?((?:cheap|most exp|least exp|more exp|priciest).*?)(?: (?:that )?you (?:have|sell|carry|'ve got))?$/.exec(
      text,
    )?.[1];
  if (ranked && !topicOf(text)) return { kind: "show", ...mentionOf(ranked) };
  if (/^(?:what|how) about /.test(text) && !topicOf(text)) return fragmentOf(text, sentence);
  if (/^(?:what can you do|how does this work|who are you|can you help(?: me)?)$/.test(text)) return { kind: "help" };
  const aboutOne =
    /^(?:what|which) (?:other )?(?:sizes?|colou?rs?|options)\b|(?<!\bof) (?:it|this|that|them|these|those)(?: one)? in\b/.test(
      text,
    );
  return (!aboutOne && browsingIn(text)) || { kind: "question", question: said };
}

/** Reads one clause of English. There is no intent that pays: `pay` only earns an explanation. */
export function parseEnglish(clause: string): Intent {
  if (clause.length > MAX_TEXT_LENGTH) return { kind: "help" };
  const sentence = clause
    .replaceAll("’", "'")
    .replace(/\s+/g, " ")
    .replace(/^ |[ .!?]+$/g, "");
  const opened = sentence.replace(CLOSING, "").replace(OPENING, "");
  const said = opened.replace(ASKING_TO, "");
  const [full, text] = [opened.toLowerCase(), withFigures(said.toLowerCase())];
  const mayI = /^(?:can|could|may) (?:i|we) /.test(full);
  // "Empty cart?" may only wonder, where "can you empty my cart?" asks.
  const wondering = /\?\s*$/.test(clause) && opened === said && !/\bplease\b/i.test(sentence);

  const phrase = PHRASES.find(([, wording]) => wording.test(text))?.[0];
  if (phrase === "cancel" && wondering) return { kind: "help" };
  if (phrase && !(mayI && /^(?:pay .|cancel (?:my|the) order)/.test(text))) return { kind: phrase };
  if (QUESTION.test(text) && !(mayI && text.startsWith("have "))) return questionOf(text, said, sentence);
  if (DOUBTED_COUNT.test(clause.trim())) return { kind: "help" };
  const unwanted = unwantedIn(text);
  if (unwanted) return unwanted;
  const kept = keptIn(text);
  if (kept && !HEDGE.test(kept.words.join(" "))) return kept;
  // "Can I get it in black?" asks whether, and "can I get two?" asks for them.
  if (
    mayI &&
    /^(?:buy|order|get|have) .*\bin (?!.*\binstead$)/.test(text) &&
    !/\bplease\b/i.test(sentence) &&
    /\b(?:it|this|that|them|these|those)\b/.test(text)
  )
    return { kind: "question", question: opened };
  const detail = detailIn(said, text);
  // "Order them by price" buys nothing.
  const change = detail ?? (browsingIn(text)?.kind === "sort" ? undefined : changeIn(text));
  if (change?.kind === "remove" && wondering) return { kind: "help" };
  // An address may hold "OR" or "No 5", so only what leads up to it can hedge.
  const hedged = HEDGE.test(detail && "value" in detail ? text.replace(detail.value.toLowerCase(), "") : text);
  const topical = topicOf(text) !== undefined && (mayI || change?.kind === "want");
  if (change && !hedged && !(topical && !detail && !/\b(?:cart|basket|order)$/.test(text))) return change;
  const browsing = browsingIn(text);
  if (browsing?.kind === "search" && /^(?:the|number|#)/.test(browsing.query)) {
    const mention = mentionOf(browsing.query);
    if (mention.place !== undefined || (mention.rank && mention.words.length === 0))
      return { kind: "show", ...mention };
  }
  if (browsing) return browsing;
  if (/^(?:ship|send|deliver)\b.* to /.test(text)) return { kind: "question", question: `do you ${said}` };
  if (mayI || /^(?:can|could|would|will) you/.test(full) || (opened !== said && topicOf(text)))
    return { kind: "question", question: mayI ? opened : `how to ${said}` };
  if (change || /\b(?:add|remove|buy|delete|put)\b|@/.test(text)) return { kind: "help" };
  return fragmentOf(text, sentence);
}

const STARTERS =
  "add|put|remove|delete|take|make|change|swap|apply|use|ship|send|deliver|show|find|check ?out|pay|empty|i|i'll|i'd|i'm|my (?:name|e-?mail|address|phone|code)|e-?mail|what|what's|how|does|do you|is (?:it|there)|are there|have you|got any|which|where|can|could|please|if";
const BREAK = new RegExp(
  `(?:[.!?;,] (?:(?:and|then|also|but) )*| (?:and|then)(?: then| also)? )(?=(?:${STARTERS})\\b)`,
  "i",
);

function isUnread(intent: Intent): boolean {
  return (
    intent.kind === "help" ||
    intent.kind === "thanks" ||
    intent.kind === "yes" ||
    (intent.kind === "fragment" && !/^(?:the|number|#)/.test(intent.query))
  );
}

const LISTING = new RegExp(
  `^(?:(?:i|we)(?: want|'d like| would like) (?=an? )|(?=${COUNT} ))(.+ and (?:an?|${COUNT}) .+)`,
);

/** "Add a bell and two lights" is two additions. "I want a bell" is a search, but a list of things is an order. */
function itemsOf(clause: string): Intent[] {
  const intent = parseEnglish(clause);
  const listed = LISTING.exec(clause.toLowerCase().replace(OPENING, ""))?.[1];
  if (
    listed &&
    (intent.kind === "search" || intent.kind === "fragment") &&
    !HEDGE.test(listed) &&
    !listed.endsWith("?")
  )
    return listed.split(NEXT_ITEM).map((item) => parseEnglish(`get me ${item}`));
  const [first = "", ...others] = clause.toLowerCase().split(NEXT_ITEM);
  if (others.length === 0 || !["add", "remove", "want", "adjust"].includes(intent.kind)) return [intent];
  const lead = parseEnglish(first);
  const taking = lead.kind === "remove" || (lead.kind === "adjust" && lead.by < 0);
  const verb = taking ? "remove" : lead.kind === "want" ? "get me" : "add";
  // In "add the helmet, the black one" the second phrase is more about the first.
  if (!/ (?:and|plus) /i.test(clause)) return [intent];
  return [lead, ...others.map((item) => parseEnglish(`${verb} ${item}`))];
}

/** The answer on shipping has its cost and time, so "and what would it cost?" adds nothing to the question. */
function isAnswered(intent: Intent, before: Intent | undefined): boolean {
  if (intent.kind !== "question" || before?.kind !== "question") return false;
  return topicOf(before.question) === "shipping" && isCostOrTime(intent.question);
}

/** Reads a message, which may ask for several things. Small talk ahead of a request is passed over. */
export function readEnglish(message: string): Intent[] {
  if (message.length > MAX_TEXT_LENGTH) return [{ kind: "help" }];
  const clauses = message.replaceAll("’", "'").replace(/\s+/g, " ").trim().split(BREAK);
  const intents = clauses.flatMap(itemsOf);
  const read = intents.filter((intent, index) => !isUnread(intent) && !isAnswered(intent, intents[index - 1]));
  if (clauses.length === 1 || read.length === 0)
    return intents.length > MAX_CLAUSES ? [{ kind: "help" }] : clauses.length === 1 ? intents : [parseEnglish(message)];
  // A clause that was not understood may be a condition on the others, or take them back.
  const doubted = clauses.some(
    (clause) => /\b(?:if|unless|don't|not|never|mind|maybe|kidding)\b/i.test(clause) && isUnread(parseEnglish(clause)),
  );
  const harmless = read.filter(({ kind }) => ["question", "search", "narrow", "sort", "show", "review"].includes(kind));
  const kept = doubted ? harmless : read;
  return kept.length === 0 || kept.length > MAX_CLAUSES ? [{ kind: "help" }] : kept;
}
