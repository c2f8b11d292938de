import { contentWords, wordsIn } from "./words.ts";

const MAX_PARTS = 5;

/** What a question can be about, apart from a product. The first that fits counts: "return shipping" is about returns. */
const TOPICS = [
  ["discount", /\b(?:discounts?|coupons?|promos?|promotions?|vouchers?|(?<!zip |post |postal |bar |dress )codes?)\b/],
  [
    "return",
    /\b(?:return(?:s|ed|ing|able)?|refund(?:s|ed|able)?|exchang(?:e|es|ed|ing)|money back|(?:send|ship|take|give) (?:\w+ ){0,2}back|final sale|change my mind|(?:doesn't|does not|don't|do not) (?:fit|like))\b/,
  ],
  ["warranty", /\b(?:warrant(?:y|ies)|guarantee[ds]?|defect(?:s|ive)?|faulty|if (?:it|they) breaks?)\b/],
  ["tax", /\b(?:tax(?:es|ed)?|vat|gst|hst|pst)\b/],
  ["customs", /\b(?:customs|(?<!heavy )dut(?:y|ies)|import fees?)\b/],
  [
    "order",
    /\b(?:my|our|this|that) (?:order|parcel|package|purchase|shipment)\b|\border (?:status|number)\b|\btracking (?:number|link)\b|\b(?:has|have) (?:it|they) (?:been )?(?:shipped|sent|dispatched)\b/,
  ],
  [
    "pickup",
    /\b(?:pick ?ups?(?! trucks?)|pick (?:it|them|this|these|things|orders?) up|click (?:and )?collect|collect (?:it|them|this|these|in|at|from)|curbside)\b/,
  ],
  [
    "shipping",
    /\b(?:ship(?:s|ped|ping|ment)?|deliver(?:s|y|ies|ed)?|postage|dispatch(?:ed)?|arrives?|couriers?|carriers?|get here|(?:send|post|mail) (?:\w+ ){0,2}(?:to|abroad|overseas))\b/,
  ],
  ["basket", /\b(?:my|our|this) (?:cart|basket|checkout|total)\b|\bthe (?:total|cart|checkout)\b/],
  [
    "payment",
    /\b(?:payments?|paypal|klarna|afterpay|visa|mastercard|amex|american express|bitcoin|crypto|cash|instal+ments|(?:credit|debit|take|accept) cards?|(?:apple|google) pay|pay (?:with|by|in|using|later|on)|(?:how|ways?) (?:\w+ ){0,2}pay|currency)\b/,
  ],
  ["privacy", /\b(?:privacy|gdpr|(?:my|personal) (?:data|details|information))\b/],
  ["terms", /\b(?:terms|conditions of sale)\b/],
  [
    "business",
    /\b(?:opening|(?:your|store|shop|business) hours|(?:are|do) you (?:\w+ )?(?:open|close|located|based|hiring)|contact|get in touch|(?:reach|call|phone|e ?mail) (?:you|the (?:store|shop))|customer (?:service|support)|your (?:phone|e ?mail|address)|(?:speak|talk) (?:to|with)|(?:a|any|physical|retail) (?:shop|store|showroom|branch)s?|showroom|in (?:store|person)|gift ?wrap\w*|price ?match\w*|wholesale|loyalty|newsletter)\b/,
  ],
  ["policies", /\bpolic(?:y|ies)\b/],
] as const;

export type Topic = (typeof TOPICS)[number][0];

export function topicNamed(name: string): Topic | undefined {
  return TOPICS.find(([topic]) => topic === name)?.[0];
}

export function topicOf(question: string): Topic | undefined {
  const text = wordsIn(question).join(" ");
  if (/\bcash on delivery\b/.test(text)) return "payment";
  return TOPICS.find(([, wording]) => wording.test(text))?.[0];
}

/** "Shipping and returns" is about both, and "free return shipping" about one. */
export function topicsOf(question: string): Topic[] {
  const topics = question.split(/\b(?:and|or)\b|[,&]/i).flatMap((piece) => topicOf(piece) ?? []);
  return [...new Set(topics)];
}

const ASKING = "can|could|do|does|did|is|are|will|would|what|what's|when|where|which|who|why|how|tell me";
const DOING =
  "add|put|remove|delete|buy|order|purchase|cancel|apply|redeem|use|reserve|hold|book|place|complete|pay|charge|check ?out|change|update|set|empty|clear|refund|return|exchange|swap|ship|send|make|increase|reduce|take|get me|give me|sign me|subscribe";
const BREAK = new RegExp(
  `[?!;\\n]+|\\.\\s+(?=\\p{Lu})|\\s[—–-]\\s|(?:,? (?:and|but|also|then)|,) (?=(?:also )?(?:${ASKING}|${DOING}) )`,
  "u",
);
/** A dash is as likely to be in a title, such as "Red Star - Black Tee", so it ends a part only before a new one. */
const DASH_WITHIN = new RegExp(` [—–-] (?!(?:and |also |please )?(?:${ASKING}|${DOING}|i|any)\\b)`, "gi");
const POLITE =
  "(?:(?:hi|hello|hey|ok|okay|yes|and|also|then|now|just|please|go ahead and|let's|(?:can|could|would|will) you|i(?:'d like| would like| want| need)(?: you)? to) )*";
const ORDERING = new RegExp(`^${POLITE}(?:(?:${DOING})\\b|i'll (?:take|have)\\b)`);
/** "Return policy" and "can you ship to Spain" start with such a verb, and ask for nothing to be done. */
const ONLY_ASKING =
  /^\w+ (?:polic|status|number|window|period|time|cost|fee|option|method|track|shipping|history)|^(?:can|could|would|will) you (?:ship|send|take) (?:to|inter|abroad|overseas)|\b(?:give|get|send) me (?:\w+ ){0,2}(?:details|information|info|codes?|discounts?|coupons?|price)\b/;

/** Whether a sentence tells the store to change something. */
export function isRequestToAct(sentence: string): boolean {
  const text = wordsIn(sentence).join(" ");
  return ORDERING.test(text) && !ONLY_ASKING.test(text);
}

/** The questions in a text. A greeting or a remark with no subject is not one, and a request to act is never dropped. */
export function partsOf(query: string): string[] {
  const parts = query
    .replace(/[^\S\n]+/g, " ")
    .replace(DASH_WITHIN, " ")
    .split(BREAK)
    .map((part) => part.trim())
    .filter((part) => contentWords(part).length > 0 || /^(?:how much|tell me)\b/i.test(part) || isRequestToAct(part))
    // The answer on shipping has its cost and its time.
    .filter((part, index, all) => !(isCostOrTime(part) && topicOf(all[index - 1] ?? "") === "shipping"));
  return parts.length > 0 ? parts : [query.trim()];
}

/** The parts that are answered. Each may cost a search. */
export function firstParts(parts: readonly string[]): string[] {
  return parts.slice(0, MAX_PARTS);
}

/** "What would it cost?" and "how long does that take?" name nothing, and go with the question before them. */
export function isCostOrTime(part: string): boolean {
  return /^(?:and )?(?:how (?:much|long)|what(?= .*\bcost$))(?: (?:is|would|will|does) (?:it|that)(?: cost| be| take)?)?$/.test(
    wordsIn(part).join(" "),
  );
}

/** "I am in Spain" beside a question is background to it. */
export function isRemark(part: string): boolean {
  return /^(?:i|i'm|i've|we|we're|it's|this is|my)\b/i.test(part) && !/\b(?:know|wonder\w*|ask)\b/i.test(part);
}

/** Whether a question's subject is "it" or "these". The "it" of "is it possible to return" is nobody. */
export function refersBack(question: string): boolean {
  const text = wordsIn(question).join(" ");
  return (
    /\b(?:it|its|it's|they|them|these|those|this|that one)\b/.test(
      text.replace(/\bit (?:possible|ok|okay|true)\b/, ""),
    ) && !/\bthe \w+.* (?:it|they|them)\b/.test(text)
  );
}
