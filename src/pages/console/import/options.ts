import { choice, type Field, lines, ON_BY_DEFAULT, text, tick } from "../forms/fields.ts";
import { currencies } from "../settings/store.tsx";
import { formatLabel, OPTION_LABELS as LABELS, STOCK_LABELS } from "./wording.ts";

const { changed, ...statedModes } = STOCK_LABELS;

/** What an import does to the catalog. `prefix` leads each field's name. */
export function effectFields(prefix: string, replaces: boolean): Field[] {
  return [
    choice(`${prefix}currency`, LABELS.currency, [["", "The file's, else the store's"], ...currencies()]),
    choice(`${prefix}stock`, LABELS.stock, [["", changed], ...Object.entries(statedModes)], {
      hint: "Taking a count that is the same as last time undoes the sales since.",
    }),
    tick(`${prefix}replace`, LABELS.replace, {
      ...(replaces && ON_BY_DEFAULT),
      hint: "They come back with the next file that has them.",
    }),
  ];
}

/** What a file may not say for itself. */
export async function readingFields(prefix: string): Promise<Field[]> {
  // Loaded on first use, which keeps the readers out of the Worker's start-up.
  const { FORMATS } = await import("../../../catalog-formats/formats/registry.ts");
  const detected = ["", "Detect it"] as const;
  return [
    choice(`${prefix}format`, LABELS.format, [
      detected,
      ...FORMATS.map(({ name }) => [name, formatLabel(name)] as const),
    ]),
    choice(`${prefix}decimal`, LABELS.decimal, [
      detected,
      [".", "Point, as in 1,234.50"],
      [",", "Comma, as in 1.234,50"],
    ]),
    text(`${prefix}encoding`, LABELS.encoding, { hint: "Such as windows-1251." }),
    text(`${prefix}sheet`, LABELS.sheet, { hint: "For a workbook with several." }),
    lines(`${prefix}map`, LABELS.map, {
      wide: true,
      hint: "On each line a header and what it holds, such as VK netto=price or Cost=ignore.",
    }),
  ];
}
