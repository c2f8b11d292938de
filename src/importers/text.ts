import { createHash } from "node:crypto";
import { stripVTControlCharacters } from "node:util";
import { Parser } from "htmlparser2";
import { MAX_ID_LENGTH } from "../../contracts/limits.ts";
import type { SelectedOption } from "../../contracts/shopping/catalog.ts";
import { fold } from "../commerce/text.ts";

const UNSEEN = new Set("script style iframe noscript template svg object head".split(" "));
const BLOCKS = new Set("p div br hr li ul ol dl dt dd tr table h1 h2 h3 h4 h5 h6 section blockquote pre".split(" "));
const MARKUP = /<\/[a-z]|<!--|<(?:br|hr|p|li|img|meta|div|span|script|style|iframe)[\s/>]/i;

function printable(text: string): string {
  if (/^[ -~]*$/.test(text)) return text;
  return stripVTControlCharacters(text)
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
  let unseen = 0;
  const parser = new Parser({
    onopentagname(name) {
      if (UNSEEN.has(name)) unseen += 1;
      if (BLOCKS.has(name)) text += "\n";
      if (name === "td" || name === "th") text += " ";
    },
    ontext(piece) {
      if (unseen === 0) text += piece;
    },
    onclosetag(name) {
      if (UNSEEN.has(name)) unseen -= 1;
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

function digest(text: string): string {
  return createHash("sha256").update(text).digest("hex").slice(0, 8);
}

/**
 * An id that depends on the name alone, so it is the same in every import. Where spelling the name in an id loses
 * something, as with "S+" and "S", a digest keeps the two apart.
 */
export function slugOf(name: string): string {
  const slug = (fold(name).match(/[a-z0-9]+/g) ?? []).join("-");
  if (/^[a-z0-9]+( [a-z0-9]+)*$/i.test(name)) return slug;
  return [slug, digest(name.toLowerCase())].filter(Boolean).join("-");
}

export function withinIdLength(id: string): string {
  return id.length <= MAX_ID_LENGTH ? id : `${id.slice(0, MAX_ID_LENGTH - 9).toWellFormed()}-${digest(id)}`;
}

/** The id of a variant that has none of its own. */
export function variantIdOf(productId: string, options: readonly SelectedOption[]): string {
  if (options.length === 0) return productId;
  return withinIdLength(`${productId}--${options.map(({ label }) => slugOf(label)).join("_")}`);
}
