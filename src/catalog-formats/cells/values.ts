import * as v from "valibot";
import { WebUrl } from "../../../contracts/primitives.ts";
import type { SelectedOption } from "../../../contracts/shopping/catalog.ts";
import { classKey, STANDARD } from "../../commerce/tax/rates.ts";
import { columnLabel, quoted, type ReadContext, type Row } from "../format.ts";
import { oneLine } from "./text.ts";
import { NO, wordKey, YES } from "./words.ts";

/** A cell on one line, without the apostrophe that keeps a spreadsheet from reading it as a formula. */
export function textAt(row: Row, field: string): string | undefined {
  const cell = row.cells[field];
  return cell === undefined ? undefined : oneLine(String(cell)).replace(/^'(?=[=+@-])/, "") || undefined;
}

/** An id, SKU or barcode, without the `'123` or `="123"` that keeps a spreadsheet from rounding it. */
export function codeAt(row: Row, field: string): string | undefined {
  return textAt(row, field)?.replace(/^'(?=.)|^="(.+)"$/, "$1");
}

/** Nothing for the standard class, however it is written. */
export function taxClassAt(row: Row): string | undefined {
  const name = textAt(row, "tax_class");
  return classKey(name) === STANDARD ? undefined : name;
}

/** A code of digits, without the `.0` that it gains when a program takes it for a number. */
export function numericCodeAt(row: Row, field: string): string | undefined {
  return codeAt(row, field)?.replace(/^(\d+)[.,]0$/, "$1");
}

export function barcodeAt(context: ReadContext, row: Row): string | undefined {
  const barcode = numericCodeAt(row, "barcode");
  if (!barcode || !/^\d([.,]\d+)?e\+\d+$/i.test(barcode)) return barcode;
  context.warn(row.number, "A spreadsheet has rounded the barcode, as in 9.01E+12, so it was left out.");
  return undefined;
}

export function listAt(row: Row, field: string, separator = /[,\n]/): string[] {
  return String(row.cells[field] ?? "")
    .split(separator)
    .map(oneLine)
    .filter(Boolean);
}

/** Builds a reader of keywords from each meaning's spellings, split by `|`. An unknown word is reported. */
export function keywords<T extends string>(
  spellings: readonly (readonly [meaning: T, words: string])[],
): (context: ReadContext, row: Row, field: string) => T | "unknown" | undefined {
  const meanings = new Map(
    spellings.flatMap(([meaning, words]) => words.split("|").map((word) => [wordKey(word), meaning])),
  );
  return (context, row, field) => {
    const text = textAt(row, field);
    if (text === undefined) return undefined;
    const meaning = meanings.get(wordKey(text));
    if (!meaning) context.warn(row.number, `${quoted(text)} in ${columnLabel(context, field)} is not a known value.`);
    return meaning ?? "unknown";
  };
}

/** Builds a reader of a yes-or-no column. An unknown word gives `otherwise`; left out, the field's default. */
export function yesOrNo(
  yes: string,
  no: string,
  otherwise?: boolean,
): (context: ReadContext, row: Row, field: string) => boolean | undefined {
  const answerAt = keywords([
    ["yes", `${YES}|${yes}`],
    ["no", `${NO}|${no}`],
  ]);
  return (context, row, field) => {
    const answer = answerAt(context, row, field);
    return answer === "unknown" ? otherwise : answer && answer === "yes";
  };
}

export const flagAt = yesOrNo("on", "off");

export function webUrl(written: string): string | undefined {
  const url = URL.parse(written.replace(/^\/\//, "https://"))?.href.replace(/[^!#-;=?-[\]_a-z~]/g, encodeURIComponent);
  return v.is(WebUrl, url) ? url : undefined;
}

/** The links in a cell. A URL may hold a comma, so a list is split only where the next one starts. */
export function urlsAt(context: ReadContext, row: Row, field: string): string[] {
  return listAt(row, field, /\n|[\s,;|](?=https?:\/\/)/).flatMap((written) => {
    const url = webUrl(written.replace(/[,;| ]{1,3}$/, ""));
    if (!url)
      context.warn(row.number, `A link in ${columnLabel(context, field)} is not a web address, so it was left out.`);
    return url ?? [];
  });
}

/** The numbers of the `option1_name`, `option2_name`... columns. */
function optionNumbers({ columns }: ReadContext): number[] {
  return [...columns.keys()]
    .flatMap((field) => /^option(\d+)_value$/.exec(field)?.[1] ?? [])
    .map(Number)
    .sort((a, b) => a - b);
}

/** A row's numbered options. Exports name each option once, on the product's own row. */
export function optionsAt(context: ReadContext, row: Row, named: Row): SelectedOption[] {
  return optionNumbers(context).flatMap((number) => {
    const label = textAt(row, `option${number}_value`);
    const name = textAt(row, `option${number}_name`) ?? textAt(named, `option${number}_name`) ?? `Option ${number}`;
    return label ? [{ name, label }] : [];
  });
}
