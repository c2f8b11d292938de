import { PRICE_FIELDS } from "./columns.ts";
import { currenciesOf } from "./currency.ts";
import { figureOf, provenMark } from "./numbers.ts";
import { type Column, cellError, type DecimalMark, type Row } from "./reading.ts";

/** What a file's prices show about its currency and its way of writing numbers. */
export interface Evidence {
  marks: Set<DecimalMark>;
  /** Each currency sign or code, with the cell where it first stands. */
  signs: Map<string, { row: Row; field: string }>;
}

export function gather({ marks, signs }: Evidence, row: Row, columns: ReadonlyMap<string, Column>): void {
  const note = (sign: string, field: string): void => {
    if (!signs.has(sign)) signs.set(sign, { row, field });
  };
  let priced = false;
  for (const field of PRICE_FIELDS) {
    const figure = figureOf(row.cells[field] ?? "");
    if (!figure || figure.affixes.some((affix) => currenciesOf(affix).length === 0)) continue;
    priced = true;
    const mark = provenMark(figure);
    if (mark) marks.add(mark);
    for (const affix of figure.affixes) note(affix, field);
    const unit = columns.get(field)?.unit;
    if (unit) note(unit, field);
  }
  if (!priced || row.cells.currency === undefined) return;
  const stated = String(row.cells.currency);
  if (currenciesOf(stated).length === 0) {
    throw cellError({ columns }, row, "currency", "is not a currency. Write its ISO 4217 code, such as USD.");
  }
  note(stated, "currency");
}

/** The one currency that the file names beyond doubt. */
export function namedCurrency({ signs }: Evidence): string | undefined {
  return [...signs.keys()].map(currenciesOf).find((currencies) => currencies.length === 1)?.[0];
}

/** Refuses a file with a price in any currency but the given one. */
export function checkCurrency(evidence: Evidence, currency: string, columns: ReadonlyMap<string, Column>): void {
  for (const [sign, { row, field }] of evidence.signs) {
    if (currenciesOf(sign).includes(currency)) continue;
    const fix =
      namedCurrency(evidence) === currency
        ? "A store has one currency, so export the prices in one."
        : "Pass --currency with the code that the prices are in; they are never converted.";
    throw cellError({ columns }, row, field, `is in ${sign}, not ${currency}. ${fix}`);
  }
}
