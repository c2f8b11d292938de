const LONGEST_PHRASE = 160;
const LONGEST_MESSAGE = 300;

/** What may be an email address, a link's secret, a key, a token, a record's id, or a phone or card number. */
const IDENTIFIERS = [
  /[^\s"'(]{0,64}(?:@|%40)[^\s"')]*/g,
  /\b(?:sk|pk|rk|whsec|tok|spt|pm|pi|thk|ord|chk|cart)_[\w-]{8,}/gi,
  /\b(?=[a-z]{0,64}\d)[a-z0-9]{20,}/gi,
  /\d(?:[ ().-]{0,2}\d){6,}/g,
];
/** Dates, such as a release's, have as many digits as a phone number. */
const DATE = /^\d{4}-\d\d-\d\d$/;

/** How people write of themselves, or spell an address out. */
const PERSONAL = [
  /\bat\b.{1,64}(?:\bdot\b|\.(?:com|net|org)\b)|\b(?:gmail|hotmail|yahoo|icloud)\b/,
  /:\/\/|\bwww\./,
  /\b(?:my (?:name|address|number|phone|email|password) is|i live (?:at|in|on))\b/,
  /\b\d{1,5}[a-z]? (?:\p{L}+ ){1,3}(?:street|st|avenue|ave|road|rd|lane|boulevard|blvd)\b/u,
  /(?:straße|strasse|str\.) ?\d|\b\d{1,4},? (?:rue|calle|via) /,
];

/** Text with its identifiers hidden, cut to the length of a long message. */
export function masked(text: string): string {
  const hide = (found: string): string => (DATE.test(found) ? found : "[hidden]");
  const safe = IDENTIFIERS.reduce((rest, pattern) => rest.replace(pattern, hide), text.slice(0, 2 * LONGEST_MESSAGE));
  return (safe.length > LONGEST_MESSAGE ? `${safe.slice(0, LONGEST_MESSAGE)}…` : safe).toWellFormed();
}

/** A search or question in the form that is counted, or nothing if it is long or may be about a person. */
export function phraseOf(text: string): string | undefined {
  if (text.length > LONGEST_PHRASE) return undefined;
  const phrase = text
    .toWellFormed()
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s\p{Cc}]+/gu, " ")
    .replace(/[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060-\u2069]/g, "")
    .replace(/^ +|[ ?!.]+$/g, "");
  const personal = masked(phrase) !== phrase || PERSONAL.some((pattern) => pattern.test(phrase));
  return personal || phrase === "" ? undefined : phrase;
}
