import { COUNT, countedMention, isPointing, type Mention, mentionOf, numberOf } from "./mentions.ts";

/** A sentence that may change the checkout's lines. */
export type Change =
  /** `unlessHeld` is for "buy the belts", which asks for no more of what the checkout holds. */
  | ({ kind: "add"; quantity: number; pieces?: string[] | undefined; unlessHeld?: true | undefined } & Mention)
  /** "Get me a helmet": it adds only if it is plain which product is meant, and is otherwise a search for `query`. */
  | ({ kind: "want"; quantity: number | undefined; query: string } & Mention)
  /** Units more, or fewer, of a line. */
  | ({ kind: "adjust"; by: number } & Mention)
  /** `unsure` is for "I don't want it", which may be about a product that was only looked at. */
  | ({ kind: "remove"; unsure?: true | undefined } & Mention)
  /** Every other line goes. */
  | ({ kind: "keep" } & Mention)
  | ({ kind: "quantity"; quantity: number; bare: boolean } & Mention)
  | ({ kind: "swap"; quantity: number | undefined; to: Mention } & Mention);

export const BASKET = "(?:my |the )?(?:shopping )?(?:cart|basket|bag|check ?out|order)";
const INTO = `(?: (?:to|in|into) ${BASKET}| in)?(?: for me)?`;
const FROM = `(?: (?:from|out of|off) ${BASKET})?`;
const pattern = (source: string): RegExp => new RegExp(`^(?:${source})$`);

const ADD = pattern(
  `(?:add|put|buy|order|purchase|grab|(?:throw|toss|pop|chuck|stick)(?: in)?|(?:i'll|i will|we'll) (?:also )?(?:take|have|get|buy|go (?:with|for))|go (?:with|for)|take) (.+?)${INTO}`,
);
const WANT = pattern("(?:(?:get|give) (?:me|us)|get|have) (.+)");
const NEED = pattern("(?:i|we)(?:'d| would)?(?: also)? (?:want|need|like(?<=d like|d also like)) (.+)");
const MORE = pattern(
  `(?:add |i(?:'ll take| want| need|'d like) |get me |give me )?(?:(?:another )?(${COUNT}) (more|extra|less|fewer)|another)\\b(?! (?:expensive|than)\\b)(.*?)${INTO}`,
);
const REMOVE = pattern(
  `(?:remove|delete|drop|ditch|lose|scrap|scratch|cancel|get rid of|take (?:out|off|away)) (.+?)${FROM}|take (.+?) (?:back )?(?:out|off|away)(?: (?:of )?${BASKET})?(?: again)?|put (.+) back`,
);
const UNWANTED = pattern(
  "(?:i )?(?:don't|do not|no longer) (?:want|need) (.+?)(?: any ?more| after all)?|(?:forget(?: about)?|never ?mind|skip|i(?:'ve)? changed my mind (?:about|on)) (.+)",
);
const KEEP = pattern(
  `(?:remove|delete|drop|clear|get rid of|take out) (?:everything|all)(?: else)?${FROM},? (?:except(?: for)?|but|apart from|other than) (.+)|(?:(?:only|just) keep|keep (?:only|just)) (.+)`,
);
const ONLY = pattern(
  `(?:(?:i|we) )?(?:(?:only|just) (?:need|want|wanted)|(?:need|want) (?:only|just)|only|just) (${COUNT}\\b.*)|(${COUNT}) (?:is|are|will be) (?:enough|plenty|fine)`,
);
const SET = pattern(
  "(?:change|set|update|switch|swap|bump|increase|reduce|lower|raise) (?:the )?(?:(?:quantity|number|amount|qty|size|colou?r)\\b ?(?:of |for )?)?(.*?) ?(?:quantity |up |down )?\\bto (.+)|(?:swap|switch|exchange|replace|change) (.+?) (?:for|with) (.+)",
);
const MAKE = pattern(
  `make (it|that|them|those|this) (.+)|make (the .+?) (${COUNT}|\\S+)|()i meant?(?: to say)? (.+)|()(?:i(?:'ll take|'ll have| want|'d like|'d prefer| prefer) |get |have |give me )?((?!show|find|search|look|i'm ).+) instead`,
);

function changeOf(target: string, wanted: string, text: string): Change {
  const mention = mentionOf(target);
  const to = wanted.replace(/ instead$/, "").replace(/^(?:just|only) /, "");
  const figure = /\b(?:size|colou?r)\b/.test(text) ? undefined : numberOf(to);
  if (figure !== undefined)
    return { kind: "quantity", quantity: figure, bare: !/\b(?:quantity|number|amount|qty)\b/.test(text), ...mention };
  const { quantity, ...other } = countedMention(/^\d+$/.test(to) ? `size ${to}` : to);
  if (quantity !== undefined && other.words.length === 0 && other.place === undefined && !other.rank)
    return { kind: "quantity", quantity, bare: false, ...mention };
  return { kind: "swap", quantity, to: other, ...mention };
}

/** "I don't want the bell any more" is the one kind of refusal that asks for a change. */
export function unwantedIn(text: string): Change | undefined {
  const named = UNWANTED.exec(text)?.slice(1).join("");
  return named && /^(?:the|that|those|this|these|it|them|my)\b/.test(named)
    ? { kind: "remove", unsure: true, ...mentionOf(named) }
    : undefined;
}

/** "Remove everything except the bell". With a count, as in "keep only two", it is about one line's units. */
export function keptIn(text: string): Change | undefined {
  const named = KEEP.exec(text)?.slice(1).join("");
  if (!named) return undefined;
  const { quantity, ...mention } = countedMention(named);
  return quantity === undefined && !/^\d+$/.test(named) ? { kind: "keep", ...mention } : undefined;
}

export function changeIn(text: string): Change | undefined {
  const [, count = "one", way, more] = MORE.exec(text) ?? [];
  if (more !== undefined && !text.startsWith("add another "))
    return {
      kind: "adjust",
      by: (numberOf(count) ?? 1) * (way === "less" || way === "fewer" ? -1 : 1),
      ...mentionOf(more.trim()),
    };
  const [, target = "", wanted] = (SET.exec(text) ?? MAKE.exec(text))?.filter((group) => group !== undefined) ?? [];
  // "Add the blue one instead" replaces, and does not add beside.
  if (wanted) return changeOf(target, wanted.replace(/^(?:add|buy|take) /, ""), text);
  const only = ONLY.exec(text)?.slice(1).join("");
  if (only) {
    const { quantity, ...mention } = countedMention(only);
    return {
      kind: "quantity",
      quantity: quantity ?? Number(only),
      bare: false,
      ...(quantity === undefined ? { words: [] } : mention),
    };
  }
  const removed = REMOVE.exec(text)?.slice(1).join("");
  if (removed) {
    const { quantity, ...mention } = countedMention(removed);
    if (quantity !== undefined) return { kind: "adjust", by: -quantity, ...mention };
    const unsure = /^(?:these|those)$/.test(removed) || text === "cancel that";
    return { kind: "remove", unsure: unsure || undefined, ...mention };
  }
  const added = /^take (?:a look|me)\b/.test(text) ? undefined : ADD.exec(text)?.[1];
  // "Buy it", said of what was just added, asks for no second one.
  if (added && /^(?:it|them|(?:this|that|these|those)(?: ones?)?)$/.test(added) && !/^(?:add|put)\b/.test(text))
    return { kind: "want", quantity: undefined, query: added, words: [] };
  if (added) {
    const { quantity = 1, ...mention } = countedMention(added);
    const definite = /^(?:buy|order|purchase|i'll|i will|we'll) (?:\w+ )?(?:the|my|these|those) (?!.*\bagain$)/.test(
      text,
    );
    return {
      kind: "add",
      unlessHeld: (definite && quantity === 1 && !isPointing(mention)) || undefined,
      quantity,
      ...mention,
      pieces: added.includes(" and ") ? added.split(/,? and |, /) : undefined,
    };
  }
  const asked = WANT.exec(text)?.[1];
  const query = asked ?? NEED.exec(text)?.[1];
  if (!query) return undefined;
  const mention = countedMention(query);
  // "I need a jacket" is a search. "I need two of those" and "I want the black one" are not.
  const definite =
    asked || mention.quantity !== undefined || isPointing(mention) || /^(?:it|them|the .* ones?)\b/.test(query);
  return definite && !/^(?:something|anything|some|a (?:cheaper|more|less))\b/.test(query)
    ? { kind: "want", query, ...mention }
    : undefined;
}
