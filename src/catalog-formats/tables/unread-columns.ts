import type { Choice } from "../ambiguity.ts";
import { wordKey } from "../cells/words.ts";
import { type Cell, type Format, ImportError, quoted, type Row } from "../format.ts";
import { type ColumnKind, KIND_OF_FIELD, kindOfHeader, TELLING_CELLS } from "./column-kinds.ts";
import { type ColumnMatch, MAPPED, mapFlag, sameHeader } from "./columns.ts";
import type { RowSource } from "./table.ts";

const LISTED_DOUBTS = 8;
const MEANINGS: Record<string, string> = {
  sale_price: "The price during a sale",
  local_price: "The price to sell at, where it is filled in",
  list_price: "The price before a sale",
  discount_percent: "A percentage off the price",
  discount_amount: "An amount off the price",
  on_sale: "Whether the sale price applies",
  sale_start: "When the sale starts",
  sale_end: "When the sale ends",
  published: "Whether it is shown: no hides it",
  hidden: "Whether it is hidden: yes hides it",
  stock: "The units in stock",
  in_stock: "Whether it is in stock",
  availability: "Whether it is in stock",
  sold_out: "Whether it is sold out",
  ignore: "Nothing that matters: leave it out",
};

interface Doubt {
  kind: ColumnKind;
  row: number;
  cell: Cell;
}

interface Standing {
  /** The field that it names, if it was told to be ignored or lost to `rival`. */
  match?: ColumnMatch | undefined;
  rival?: ColumnMatch | undefined;
  /** The field that its place in the file suggests. */
  likely?: string | undefined;
}

/** A column that no field takes, and what has been seen in it. */
export interface UnreadColumn extends Standing {
  header: string;
  filled: boolean;
  /** Its first cell that may change a price, the stock or what is shown. */
  doubt?: Doubt | undefined;
  see(cell: Cell, row: Row): void;
}

function kindsOf(format: Format, header: string, { match, rival, likely }: Standing): ColumnKind[] {
  // The merchant has said what to do with it.
  if (match?.field === "ignore" || rival?.rank === MAPPED) return [];
  const field = match?.field ?? likely;
  if (field) return [KIND_OF_FIELD[field] ?? []].flat();
  if (format.unused?.test(header)) return [];
  return [kindOfHeader(header) ?? [], format.handmade ? TELLING_CELLS : []].flat();
}

export function unreadColumn(format: Format, header: string, standing: Standing): UnreadColumn {
  const kinds = kindsOf(format, header, standing);
  const column: UnreadColumn = {
    ...standing,
    header,
    filled: false,
    see(written, row) {
      const cell = typeof written === "string" ? written.trim() : written;
      if (cell === "") return;
      column.filled = true;
      if (column.doubt || kinds.length === 0) return;
      if (standing.rival && wordKey(row.cells[standing.rival.field] ?? "") === wordKey(cell)) return;
      const kind = kinds.find(({ matters }) => matters(cell, row));
      if (kind) column.doubt = { kind, row: row.number, cell };
    },
  };
  return column;
}

type Reading = [label: string, ...mappings: [header: string, field: string][]];

/** The ways to read a doubtful column. None pushes another column out unsaid. */
function readingsOf(
  { header, likely, rival }: UnreadColumn,
  { kind, cell }: Doubt,
  { format, columns }: RowSource,
): Reading[] {
  const percent = kind.subject === "a sale" && /%|percent/i.test(header) ? "discount_percent" : [];
  const fields = [rival?.field ?? likely ?? percent, kind.fieldsFor(cell)].flat();
  const free = fields
    .map((field) => (field === "in_stock" && "availability" in format.headers ? "availability" : field))
    .filter((field) => field in format.headers && !columns.has(field));
  const meaningOf = (field: string): string => MEANINGS[field] ?? MEANINGS.published ?? "";
  const readings = [...Map.groupBy(free, meaningOf)].map(([label, [field = ""]]): Reading => [label, [header, field]]);
  const [first = ""] = fields;
  const taken = columns.get(first)?.header;
  if (taken !== undefined && first === "stock")
    readings.push([`More stock, to add to ${quoted(taken)}`, [taken, "stock"], [header, "stock"]]);
  if (taken !== undefined)
    readings.push([`${meaningOf(first)}, in place of ${quoted(taken)}`, [taken, "ignore"], [header, first]]);
  return [...readings, [meaningOf("ignore"), [header, "ignore"]]];
}

function finding({ header }: UnreadColumn, { kind, row, cell }: Doubt): string {
  return `Column ${quoted(header)} is not read, and looks like ${kind.subject}: row ${row} has ${quoted(cell)}.`;
}

/** The headers of the unread columns that hold anything. Refuses a file in which one of them may matter. */
export function leftOutColumns(source: RowSource): string[] {
  const doubts = source.unread.flatMap((column) => {
    if (!column.doubt) return [];
    if (column.rival && sameHeader(column.rival.header, column.header))
      throw new ImportError(
        `Two columns are named ${quoted(column.header)}, and row ${column.doubt.row} differs in them. Rename or remove one.`,
      );
    return { text: finding(column, column.doubt), readings: readingsOf(column, column.doubt, source) };
  });
  const [first] = doubts;
  if (!first) return source.unread.filter(({ filled }) => filled).map(({ header }) => header);
  const advice = doubts
    .slice(0, LISTED_DOUBTS)
    .flatMap(({ text, readings }) => [
      `${text} Say what it holds:`,
      ...readings.map(([label, ...mappings]) => `  ${mappings.map((pair) => mapFlag(...pair)).join(" ")}  ${label}`),
    ]);
  throw new ImportError(advice.join("\n"), {
    kind: "column",
    question: `${first.text} What does it hold?`,
    choices: first.readings.map(
      ([label, ...mappings]): Choice => ({ label, answers: { map: mappings.map((pair) => pair.join("=")) } }),
    ),
  });
}
