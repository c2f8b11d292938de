import { fold } from "../text.ts";

/** Letters that have no accent to take off, as a keyboard without them writes them. */
const PLAIN_LETTERS: Record<string, string> = { ß: "ss", ø: "o", ł: "l", đ: "d", ı: "i", æ: "ae", "&": "and" };

/** A place's name as it is compared, so that "N.Y." is "NY" and "Saint-Denis" is "St Denis". */
export function nameKey(name: string): string {
  return fold(name)
    .replace(/[ßøłđıæ&]/g, (letter) => PLAIN_LETTERS[letter] ?? letter)
    .replace(/^the /, "")
    .replace(/\bsaint\b/g, "st")
    .replace(/[^\p{L}\p{N}]|\p{Lm}(?<!ー)/gu, "");
}

const KIND_OF_REGION =
  /\b(co|county|state|province|provincia|prefecture|region|oblast|governorate|emirate|canton|kanton|estado|comunidad|sheng|shi|ken|fu|to|lan)\b( (of|de|di|do|del)\b)?|[都府県省市]$/g;

/** `nameKey` without the word for the kind of region, so that "County Cork" and "Co. Cork" are both "Cork". */
export function bareNameKey(name: string): string {
  return nameKey(fold(name).replace(KIND_OF_REGION, ""));
}

/** The ways to write a listed name: "Madrid, Comunidad de" is also turned round, and "ü" may be "ue". */
export function spellingsOf(name: string): string[] {
  return [name, name.replace(/^(.+), (.+)$/, "$2 $1"), name.normalize("NFD").replace(/([aou])\u0308/gi, "$1e")];
}
