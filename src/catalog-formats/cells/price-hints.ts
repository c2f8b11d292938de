import { type Column, cellError, type DecimalMark, type Row } from "../format.ts";
import { PRICE_FIELDS } from "../tables/columns.ts";
import { currenciesOf } from "./currency.ts";
import { parseNumber, provenMark } from "./numbers.ts";

/** What a file's prices show about its currency and its way of writing numbers. */
export interface PriceHints {
  marks: Set<DecimalMark>;
  /** Each currency sign or code, with the cell where it first stands. */
  signs: Map<string, { row: Row; field: string }>;
}

export function addPriceHints({ marks, signs }: PriceHints, row: Row, columns: ReadonlyMap<string, Column>): void {
  const note = (sign: string, field: string): void => {
    if (!signs.has(sign)) signs.set(sign, { row, field });
  };
  let priced = false;
  for (const field of PRICE_FIELDS) {
    const parsed = parseNumber(row.cells[field] ?? "");
    if (!parsed || parsed.affixes.some((affix) => currenciesOf(affix).length === 0)) continue;
    priced = true;
    const mark = provenMark(parsed);
    if (mark) marks.add(mark);
    for (const affix of parsed.affixes) note(affix, field);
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
export function namedCurrency({ signs }: PriceHints): string | undefined {
  return [...signs.keys()].map(currenciesOf).find((currencies) => currencies.length === 1)?.[0];
}

/** Refuses a file with a price in any currency but the given one. */
export function checkCurrency(hints: PriceHints, currency: string, columns: ReadonlyMap<string, Column>): void {
  for (const [sign, { row, field }] of hints.signs) {
    if (currenciesOf(sign).includes(currency)) continue;
    const fix =
      namedCurrency(hints) === currency
        ? "A store has one currency, so export the prices in one."
        : "Pass --currency with the code that the prices are in; they are never converted.";
    throw cellError({ columns }, row, field, `is in ${sign}, not ${currency}. ${fix}`, {
      kind: "currency",
      question: `Row ${row.number} has a price in ${sign}. Which currency are the prices in?`,
      choices: currenciesOf(sign)
        .filter((code) => [...hints.signs.keys()].every((other) => currenciesOf(other).includes(code)))
        .map((code) => ({ label: code, answers: { currency: code } })),
    });
  }
}
