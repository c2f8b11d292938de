import ansiRegex from "ansi-regex";
import { Parser } from "htmlparser2";

const INVISIBLE = new Set("script style iframe noscript template svg object head".split(" "));
const BLOCKS = new Set("p div br hr li ul ol dl dt dd tr table h1 h2 h3 h4 h5 h6 section blockquote pre".split(" "));
const MARKUP = /<\/[a-z]|<!--|<(?:br|hr|p|li|img|meta|div|span|script|style|iframe)[\s/>]/i;
const TERMINAL_CODES = ansiRegex();

function printable(text: string): string {
  if (/^[ -~]*$/.test(text)) return text;
  return text
    .replace(TERMINAL_CODES, "")
    .replace(/[^\P{Cc}\s]|[\u200b\ufeff]/gu, "")
    .toWellFormed()
    .normalize("NFC");
}

export function oneLine(text: string): string {
  return printable(text).replace(/\s+/g, " ").trim();
}

export function clipped(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, "")}…`;
}

/** What a browser would show of some HTML. Text with no tags keeps its own line breaks. */
export function plainText(html: string): string {
  const marked = MARKUP.test(html);
  let text = "";
  let invisible = 0;
  const parser = new Parser({
    onopentagname(name) {
      if (INVISIBLE.has(name)) invisible += 1;
      if (BLOCKS.has(name)) text += "\n";
      if (name === "td" || name === "th") text += " ";
    },
    ontext(piece) {
      if (invisible === 0) text += piece;
    },
    onclosetag(name) {
      if (INVISIBLE.has(name)) invisible -= 1;
      if (BLOCKS.has(name)) text += "\n";
    },
  });
  parser.end(marked ? html : html.replaceAll("<", "&lt;"));
  return text
    .split(/[\r\n]/)
    .map(oneLine)
    .filter(Boolean)
    .join("\n");
}
