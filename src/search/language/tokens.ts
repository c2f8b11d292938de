const LETTERS: Record<string, string> = { ß: "ss", æ: "ae", œ: "oe", ø: "o", ł: "l", đ: "d", ı: "i", ё: "е", ς: "σ" };

/** Scripts whose words have no space, or no sure one, after them. Each character is a token, and a word is a phrase. */
const UNSPACED_LETTER = String.raw`(?=[\p{L}\p{N}])[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}ー\p{sc=Hangul}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}]`;
export const UNSPACED = new RegExp(UNSPACED_LETTER, "u");
const TOKEN = new RegExp(
  String.raw`${UNSPACED_LETTER}\p{M}*|\p{N}+(?:\.\d+)?|(?:(?!${UNSPACED_LETTER})\p{L}\p{M}*)+`,
  "gu",
);
const ASCII_TOKEN = /\d+(?:\.\d+)?|[a-z]+/g;
const BEYOND_ASCII = /[^\t-~]/;

/**
 * Text without letter case, width or accents. Marks that make another letter stay: バ is not パ, nor й и.
 * "Men's" is joined, and "1,5" is written "1.5".
 */
export function plain(text: string): string {
  const folded = BEYOND_ASCII.test(text)
    ? text
        .replace(/[™®©]/g, " ")
        .normalize("NFKD")
        .toLowerCase()
        .replace(/(?<=[\p{sc=Latin}\p{sc=Greek}\p{sc=Arabic}\p{sc=Hebrew}])\p{M}+/gu, "")
        .normalize("NFC")
        .replace(/[ßæœøłđıёς]/g, (letter) => LETTERS[letter] ?? letter)
        .replaceAll("’", "'")
    : text.toLowerCase();
  return folded.replace(/(?<=[a-z])'(?=[st]\b)/g, "").replace(/(?<=\d),(?=\d\d?(?![\d,]))/g, ".");
}

/** The runs of letters and of digits in plain text, so that "B17", "B-17" and "B 17" are alike. */
export function tokensOf(text: string): string[] {
  return text.match(BEYOND_ASCII.test(text) ? TOKEN : ASCII_TOKEN) ?? [];
}

/** A token that is a word: it may be stemmed, misspelt or joined to its neighbour. */
export function isWord(token: string): boolean {
  return /^\p{L}/u.test(token) && !UNSPACED.test(token);
}

/** A SKU, barcode, id or title as one token. A barcode's leading zeros depend on who printed it. */
export function squeezed(text: string): string {
  return tokensOf(plain(text))
    .join("")
    .replace(/^0+(?=\d{7,}$)/, "");
}

export function reversed(word: string): string {
  return [...word].reverse().join("");
}
