import { UNSPACED } from "../language/tokens.ts";

const PIECE = /[\p{L}\p{M}\p{N}]+(?:\.\d[\p{L}\p{N}]*)*|[,;!?]|\.(?= |$)/gu;
/** A few hiragana between other words are grammar, and so is 的. */
const PARTICLE = /^(?:\p{sc=Hiragana}|から|まで|など|です|ます|的)$/u;
const KATAKANA = /^[\p{sc=Katakana}ー]+$/u;

let segmenter: Intl.Segmenter | undefined;

/** The runtime's dictionary finds the words. It cuts a katakana word that it does not know into scraps, which are rejoined. */
function segments(run: string): string[] {
  segmenter ??= new Intl.Segmenter("ja", { granularity: "word" });
  const words: string[] = [];
  for (const { segment } of segmenter.segment(run)) {
    const last = words.at(-1) ?? "";
    const isScrap = KATAKANA.test(last) && KATAKANA.test(segment) && Math.min(last.length, segment.length) === 1;
    words.push(isScrap ? words.pop() + segment : segment);
  }
  const meaningful = words.filter((word) => !PARTICLE.test(word));
  return meaningful.length > 0 ? meaningful : [run];
}

/** The words of plain text, with the marks that end a clause. Nothing else survives, so no text reaches FTS5's syntax. */
export function piecesOf(text: string): string[] {
  return (text.match(PIECE) ?? []).flatMap((piece) => (UNSPACED.test(piece) ? segments(piece) : piece));
}

export function isMark(piece: string): boolean {
  return /^[,;!?.]$/.test(piece);
}
