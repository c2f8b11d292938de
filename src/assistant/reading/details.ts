import type { PostalAddress } from "../../../contracts/shopping/buyer.ts";
import { GRAMMAR } from "../../answers/words.ts";
import { countryCode } from "../../commerce/places.ts";

/** Something that a shopper says of themselves or of how to buy. An empty `code` takes the codes off. */
export type Detail =
  | { kind: "code" | "email" | "rate" | "pickup" | "address" | "name" | "phone"; value: string }
  | { kind: "address_part"; part: PostalAddress };

const EMAIL = /[^\s@:<(,]+@[^\s@>),]+\.[^\s@>),]+/g;
const ADDRESS =
  /\b(?:(?:ship|send|deliver|mail|post)(?:ped|ed)?(?: \p{L}+){0,3}? to:?|address(?: is| to|:)|(?:i|we) (?:live|am|are) at|(?:i'm|we're) at) (.*\d.*\p{L}.*)/iu;
const BARE_ADDRESS =
  /^(?:\D{1,40}, )?\d+\p{L}? \p{L}[^,]+,.*(?:\b\d{4,6}\b|\b[A-Z]{1,2}\d[A-Z\d]? ?\d[A-Z][A-Z\d]\b)/iu;
const GOING_TO =
  /^(?:(?:it|this|that|they|everything)(?:'s|'re| is| are| should| can| will)?) (?:go|goes|going) to:? (.+)/i;
/** "Send it to me by the 25th" has a figure, and no street. */
const NO_STREET = /^[^,\d]*\b(?:by|before|in|within|on|for|under|after)(?: the| \p{L}+)? \p{Sc}?\d[^,]*$/iu;
/** The store's email address, or a friend's, is not the buyer's. */
const ANOTHERS = /\byour (?:\w+ )?(?:e-?mail|address|phone)\b|(?<!\b(?:here|it|that))'s e-?mail\b/;
const ADDRESS_PART =
  /^(?:my |the )?(zip(?: code)?|post(?:al)? ?code|city|town|state|province|country)(?: is|:) (.{1,60})$/i;
const FIELDS: [RegExp, keyof PostalAddress][] = [
  [/zip|post/i, "postal_code"],
  [/city|town/i, "address_locality"],
  [/state|province/i, "address_region"],
  [/country/i, "address_country"],
];
const NAME = /^(?:my name(?: is|'s)|(?:the )?name(?: is|:)) (\p{L}[\p{L}\p{M}'. -]{0,60})$/iu;
const PHONE = /\b(?:phone|mobile|cell|call me)(?: number)?(?: is| at| on|:)? (\+?\d[\d ()-]{6,20})$/i;

const CODE_WORD = "(?:(?:discount|promo|coupon|voucher) code|code|coupon|voucher)";
const CODE = new RegExp(
  `^(?:(?:apply|use|add|redeem|enter|try|i have|i've got|here's|here is) )?(?:the |my |a |this )?${CODE_WORD}(?: is|[:,])? "?([^\\s"]+)"?$|^(?:apply|redeem) (\\S+)$|^(?:apply|use|redeem) (?:the |my )?(\\S+) ${CODE_WORD}$|^use ([a-z]{3,}\\d+)$`,
);
const NO_CODE = new RegExp(`^(?:remove|delete|drop|clear|take off) (?:the |my |that )?(?:${CODE_WORD}|discount)s?$`);
const CHOOSING =
  "(?:use|choose|pick|select|switch to|change (?:it )?to|upgrade to|go (?:with|for)|make (?:it|that)|add|give me|get|i(?:'ll| will) (?:take|have|go with)|i (?:want|need)|i'd like)";
const RATE = new RegExp(
  `^${CHOOSING} (?:the )?(.+) (?:shipping|delivery|postage)(?: option| instead)?$|^(?:ship|send) (?:it |them )?(?:by|via|with) (.+)$|^(?:change|switch|set) (?:the )?(?:shipping|delivery) to (.+)$|^(?:${CHOOSING} |(?:ship|send) (?:it|them) )?(?:the )?(express|standard|overnight|priority|economy|next[ -]day)(?: shipping| delivery)?(?: is fine| instead)?$`,
);

const PICKUP =
  /^(?:(?:i|we)(?:'ll| will|'d like to| want to| would like to) |(?:use|choose|switch to|change (?:it )?to|make it) )?(?:pick (?:it |them |this |everything |(?:my|the) order )?up|(?:store )?pick-?up|collect(?: it| them| (?:my|the) order)?)(?: myself)?(?: (?:at|in|from) (.+?))?(?: instead)?$/;

/** `said` is the sentence as it was written, and `text` the same in lower case. Neither is a question. */
export function detailIn(said: string, text: string): Detail | undefined {
  if (ANOTHERS.test(text)) return undefined;
  const [email, another] = said.match(EMAIL) ?? [];
  if (email && !another) return { kind: "email", value: email };
  const pickup = PICKUP.exec(text);
  if (pickup) return { kind: "pickup", value: pickup[1] ?? "" };
  const bare = GOING_TO.exec(said)?.[1] ?? said;
  const address = ADDRESS.exec(said)?.[1] ?? (BARE_ADDRESS.test(bare) ? bare : undefined);
  if (address && !NO_STREET.test(address)) return { kind: "address", value: address };
  const [, label = "", value = ""] = ADDRESS_PART.exec(said) ?? [];
  const field = FIELDS.find(([name]) => name.test(label))?.[1];
  if (field)
    return {
      kind: "address_part",
      part: { [field]: (field === "address_country" && countryCode(value.replace(/^the /i, ""))) || value },
    };
  const name = NAME.exec(said)?.[1];
  if (name) return { kind: "name", value: name };
  const phone = PHONE.exec(said)?.[1];
  if (phone) return { kind: "phone", value: phone.replace(/[ ()-]/g, "") };
  if (NO_CODE.test(text)) return { kind: "code", value: "" };
  const code = CODE.exec(text)?.slice(1).join("");
  // In "the code is wrong", a plain word in lower case is no code.
  const remark = /\bis [a-z]+$/.test(said);
  if (code && !remark && !GRAMMAR.has(code) && !/^(?:codes?|discount|promo|coupon)$/.test(code))
    return { kind: "code", value: code.toUpperCase() };
  const rate = RATE.exec(text)?.slice(1).join("");
  return rate ? { kind: "rate", value: rate } : undefined;
}
