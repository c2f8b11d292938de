import { oneLine } from "../cells/text.ts";
import {
  type Cell,
  type Column,
  type Evidence,
  type FileOptions,
  type Format,
  ImportError,
  quoted,
  type Row,
} from "../format.ts";
import { FORMATS } from "../formats/registry.ts";
import {
  type ColumnMatch,
  checkMappings,
  checkOnePrice,
  columnsOf,
  headerKey,
  isList,
  matchColumns,
  OTHER_PREFIX,
} from "./columns.ts";
import { type UnreadColumn, unreadColumn } from "./unread-columns.ts";

const HEADER_WITHIN_ROWS = 50;
const SAMPLE_ROWS = 10;
/** No option's value is longer. */
const MAX_OTHER_LENGTH = 100;

export interface Line {
  number: number;
  cells: Cell[];
}

/** A sheet of a workbook, or a text file as split by one delimiter. */
export interface Table {
  sheet?: string | undefined;
  delimiter?: string | undefined;
  lines(): AsyncGenerator<Line>;
}

export interface RowSource {
  format: Format;
  columns: ReadonlyMap<string, Column>;
  rows: AsyncIterable<Row>;
  /** The row of the header, or 0 where there is none. */
  headerRow: number;
  /** Complete once `rows` has run to its end. */
  unread: readonly UnreadColumn[];
}

/** A line, supposing that it is the header of a format. */
interface Header extends Evidence {
  table: Table;
  number: number;
  format: Format;
  matches: (ColumnMatch | undefined)[];
  columns: Map<string, ColumnMatch>;
  missing: string[];
}

function headerAt(
  table: Table,
  { number, cells }: Line,
  next: readonly Line[],
  options: FileOptions,
): Header | undefined {
  const names = cells.map((cell) => String(cell).trim());
  const sample = next.map((line) => line.cells);
  for (const format of FORMATS) {
    if (options.format && options.format !== format.name) continue;
    const matches = matchColumns(format, { names, sample }, options.map ?? []);
    const columns = columnsOf(matches);
    const missing = format.required.filter((field) => !columns.has(field));
    const fields = matches.map((match) => match?.field);
    const header = { table, number, names, fields, sample, format, matches, columns, missing };
    if (options.format || format.recognises(header)) return header;
  }
  return undefined;
}

function headerScore(header: Header | undefined): number {
  if (!header) return -1;
  return (header.missing.length === 0 ? 1e9 : 0) + header.columns.size * 1e4 + header.names.filter(Boolean).length;
}

function bestHeader(headers: readonly (Header | undefined)[]): Header | undefined {
  return headers.toSorted((a, b) => headerScore(b) - headerScore(a))[0];
}

async function firstLines(table: Table): Promise<Line[]> {
  const lines: Line[] = [];
  try {
    for await (const line of table.lines()) {
      if (line.cells.some((cell) => cell !== "")) lines.push(line);
      if (line.number >= HEADER_WITHIN_ROWS + SAMPLE_ROWS) break;
    }
  } catch (error) {
    // Split by the wrong delimiter, a sound file can seem broken. Under the right one it is read again in full.
    if (!(error instanceof ImportError) || lines.length === 0 || table.sheet !== undefined) throw error;
  }
  return lines;
}

async function headerOf(table: Table, options: FileOptions): Promise<Header | undefined> {
  const lines = await firstLines(table);
  let best: Header | undefined;
  for (const [index, line] of lines.entries()) {
    best = bestHeader([best, headerAt(table, line, lines.slice(index + 1, index + 1 + SAMPLE_ROWS), options)]);
    if (best?.missing.length === 0 || line.number >= HEADER_WITHIN_ROWS) break;
  }
  return best;
}

function missingColumns({ missing, names, matches, number, sample }: Header): ImportError {
  const flags = missing.map((field) => `--map "COLUMN=${field}"`).join(" ");
  const listed = names.filter(Boolean).slice(0, 50).map(quoted).join(", ");
  const choices = names.flatMap((name, index) => {
    if (matches[index] || name === "" || name.length > 200) return [];
    const example = sample.map((cells) => cells[index] ?? "").find((cell) => cell !== "");
    const label = example === undefined ? oneLine(name) : `${oneLine(name)}, as in ${quoted(example)}`;
    return { label, answers: { map: [`${oneLine(name)}=${missing[0]}`] } };
  });
  return new ImportError(
    `No column for the ${missing.join(" or the ")}. Name it with ${flags}. Row ${number} has: ${listed}.`,
    { kind: "column", question: `Which column holds the ${missing[0]}?`, choices },
  );
}

async function findHeader(tables: readonly Table[], options: FileOptions): Promise<Header> {
  const sheets = tables.flatMap(({ sheet }) => sheet ?? []);
  const chosen = tables.filter(({ sheet }) => !options.sheet || headerKey(sheet ?? "") === headerKey(options.sheet));
  if (options.sheet && chosen.length === 0) {
    throw new ImportError(
      `There is no sheet ${quoted(options.sheet)}. Sheets: ${sheets.map(quoted).join(", ") || "none"}.`,
    );
  }
  const attempts = await Promise.allSettled(chosen.map((table) => headerOf(table, options)));
  const headers = attempts.flatMap((attempt) => (attempt.status === "fulfilled" ? (attempt.value ?? []) : []));
  const whole = headers.filter(({ missing }) => missing.length === 0);
  if (sheets.length > 0 && whole.length > 1) {
    const names = whole.map(({ table }) => quoted(table.sheet ?? "")).join(", ");
    throw new ImportError(`Several sheets hold products: ${names}. Pass --sheet to choose one.`, {
      kind: "sheet",
      question: "Several sheets hold products. Which one is to be imported?",
      choices: whole.map(({ table: { sheet } }) => ({ label: sheet ?? "", answers: { sheet } })),
    });
  }
  const header = bestHeader(headers);
  // A sheet that cannot be read may be the one that was meant.
  if (whole.length === 0 || sheets.length > 0)
    for (const attempt of attempts) if (attempt.status === "rejected") throw attempt.reason;
  const refusal = header?.format.refusal?.(header);
  if (refusal) throw new ImportError(refusal);
  if (header && whole.length > 0) return header;
  if (!header?.names.some(Boolean)) throw new ImportError("The file is empty. Export it again.");
  checkMappings(header.format, header.names, options.map ?? []);
  throw missingColumns(header);
}

/** Refuses a row whose cells have slipped out of their columns, since its price could be any of them. */
function checkShape({ number, cells }: Line, { table, names, columns, matches }: Header): void {
  if (!table.delimiter) return;
  const width = names.findLastIndex(Boolean) + 1;
  if (cells.slice(names.length).some((cell) => String(cell).trim() !== "")) {
    throw new ImportError(
      `Row ${number} has ${cells.length} cells under ${width} headers. Put quotes around the value that holds a ${quoted(table.delimiter)}.`,
    );
  }
  const title = String(cells[matches.indexOf(columns.get("title"))] ?? "");
  if (/[\r\n]/.test(title) && title.split(table.delimiter).length >= width) {
    throw new ImportError(
      `Row ${number} opens a quote (") in its title that runs into the next row. Close or remove it.`,
    );
  }
}

function isRead({ matches, columns }: Header, index: number): boolean {
  const match = matches[index];
  return match !== undefined && (isList(match.field) || columns.get(match.field) === match);
}

async function* rowsOf(header: Header, unread: ReadonlyMap<number, UnreadColumn>): AsyncGenerator<Row> {
  const { table, names, matches, format } = header;
  const used = matches.flatMap((match, index) => (match && isRead(header, index) ? { index, field: match.field } : []));
  const others = [...unread].filter(([index]) => "option" in format.headers && !matches[index]);
  for await (const line of table.lines()) {
    if (line.number <= header.number) continue;
    checkShape(line, header);
    // Exports that were joined end to end repeat their header.
    if (used.every(({ index }) => String(line.cells[index]).trim() === names[index])) continue;
    const row: Row = { number: line.number, cells: {} };
    for (const { index, field } of used) addCell(row.cells, field, line.cells[index] ?? "");
    if (Object.keys(row.cells).length === 0) continue;
    for (const [index, column] of unread) column.see(line.cells[index] ?? "", row);
    for (const [index, column] of others) {
      const cell = line.cells[index] ?? "";
      if (String(cell).length <= MAX_OTHER_LENGTH) addCell(row.cells, OTHER_PREFIX + column.header, cell);
    }
    yield row;
  }
}

export function addCell(cells: Row["cells"], field: string, written: Cell): void {
  const cell = typeof written === "string" ? written.trim() : written;
  if (cell === "") return;
  if (cells[field] === undefined) cells[field] = cell;
  else if (isList(field)) cells[field] += `\n${cell}`;
}

/** Finds the header, and with it the format, among the first rows of the given tables. */
export async function tableRows(tables: readonly Table[], options: FileOptions): Promise<RowSource> {
  const header = await findHeader(tables, options);
  const { format, names, matches, columns } = header;
  checkMappings(format, names, options.map ?? []);
  checkOnePrice(matches);
  const unread = new Map<number, UnreadColumn>();
  for (const [index, name] of names.entries()) {
    if (name === "" || isRead(header, index)) continue;
    const match = matches[index];
    const likely = match ? undefined : format.likelyField?.(index, header);
    unread.set(index, unreadColumn(format, oneLine(name), { match, rival: match && columns.get(match.field), likely }));
  }
  return { format, columns, rows: rowsOf(header, unread), headerRow: header.number, unread: [...unread.values()] };
}
