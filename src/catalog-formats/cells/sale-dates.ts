import { cellError, type ReadContext, type Row } from "../format.ts";
import { textAt } from "./values.ts";

const DAY = 86_400_000;
/** A workbook counts days from here. */
const SERIAL_EPOCH = Date.UTC(1899, 11, 30);

/** Every time that a date can mean: 01/02/2027 has two. With no zone it is UTC; an end date lasts its whole day. */
function possibleTimes(text: string, edge: "start" | "end"): number[] {
  const rest = edge === "end" && !text.includes(":") ? DAY - 1 : 0;
  if (/^\d{5}(\.\d+)?$/.test(text)) return [SERIAL_EPOCH + Number(text) * DAY + (text.includes(".") ? 0 : rest)];
  const parts =
    /^(\d{1,4})[-/.](\d\d?)[-/.](\d{1,4})(?:[T ](\d\d?:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[+-]\d\d:?\d\d)?)?$/.exec(text);
  if (!parts) return [];
  const [, a = "", b = "", c = "", time = "00:00", zone = "Z"] = parts;
  const dates =
    a.length === 4
      ? [[a, b, c]]
      : c.length === 4
        ? [
            [c, a, b],
            [c, b, a],
          ]
        : c.length === 2
          ? [
              [`20${c}`, a, b],
              [`20${c}`, b, a],
            ]
          : [];
  return dates
    .map((date) => date.map((part) => part.padStart(2, "0")).join("-"))
    .map((date) => Date.parse(`${date}T${time.replace(/^\d:/, "0$&")}${zone}`) + rest)
    .filter(Number.isFinite);
}

export interface SaleDate {
  field: string;
  text: string | undefined;
}

function hasPassed(
  context: ReadContext,
  row: Row,
  { field, text }: SaleDate,
  edge: "start" | "end",
): boolean | undefined {
  if (!text) return undefined;
  const [answer, ...others] = new Set(possibleTimes(text.trim(), edge).map((time) => time <= context.now));
  if (answer !== undefined && others.length === 0) return answer;
  throw cellError(context, row, field, "does not say whether the sale is on. Write its dates as YYYY-MM-DD.");
}

/** Whether a sale is on now. The store keeps no calendar, so a date still to come is reported. */
export function saleIsOn(context: ReadContext, row: Row, start: SaleDate, end: SaleDate): boolean {
  const ended = hasPassed(context, row, end, "end");
  if (ended) return false;
  const started = hasPassed(context, row, start, "start") ?? true;
  if (!started)
    context.warn(row.number, "The sale has not started, so the regular price applies. Import again when it does.");
  else if (ended === false)
    context.warn(row.number, "The sale price stays past its end date. Import again when the sale ends.");
  return started;
}

/** Whether the sale between a row's `sale_start` and `sale_end` is on now. */
export function datedSaleIsOn(context: ReadContext, row: Row): boolean {
  const date = (field: string): SaleDate => ({ field, text: textAt(row, field) });
  return saleIsOn(context, row, date("sale_start"), date("sale_end"));
}
