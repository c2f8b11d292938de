import {
  type Cell,
  type Column,
  type FileOptions,
  type Format,
  ImportError,
  type ImportLog,
  quoted,
  type Row,
} from "../format.ts";
import { FORMATS } from "../formats/registry.ts";
import { spreadsheet } from "../formats/spreadsheet.ts";
import {
  type ColumnMatch,
  checkMappings,
  checkOnePrice,
  columnsOf,
  headerKey,
  isList,
  matchColumn,
} from "./columns.ts";

const HEADER_WITHIN_ROWS = 50;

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
}

/** A line, supposing that it is the header of a format. */
interface Header {
  table: Table;
  number: number;
  names: string[];
  format: Format;
  matches: (ColumnMatch | undefined)[];
  columns: Map<string, ColumnMatch>;
  missing: string[];
}

function headerAt(table: Table, { number, cells }: Line, options: FileOptions): Header | undefined {
  const names = cells.map((cell) => String(cell).trim());
  for (const format of FORMATS) {
    if (options.format && options.format !== format.name) continue;
    const matches = names.map((name) => matchColumn(format, name, options.map ?? []));
    const columns = columnsOf(matches);
    const missing = format.required.filter((field) => !columns.has(field));
    if (options.format || format.recognises(columns))
      return { table, number, names, format, matches, columns, missing };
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

async function headerOf(table: Table, options: FileOptions): Promise<Header | undefined> {
  let best: Header | undefined;
  try {
    for await (const line of table.lines()) {
      best = bestHeader([best, headerAt(table, line, options)]);
      if (best?.missing.length === 0 || line.number >= HEADER_WITHIN_ROWS) break;
    }
  } catch (error) {
    // Split by the wrong delimiter, a sound file can seem broken. Under the right one it is read again in full.
    if (!(error instanceof ImportError) || !best) throw error;
  }
  return best;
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
  if (header && whole.length > 0) return header;
  for (const attempt of attempts) if (attempt.status === "rejected") throw attempt.reason;
  if (!header?.names.some(Boolean)) throw new ImportError("The file is empty. Export it again.");
  checkMappings(header.format, header.names, options.map ?? []);
  const flags = header.missing.map((field) => `--map "COLUMN=${field}"`).join(" ");
  const names = header.names.filter(Boolean).slice(0, 50).map(quoted).join(", ");
  throw new ImportError(
    `No column for the ${header.missing.join(" or the ")}. Name it with ${flags}. Row ${header.number} has: ${names}.`,
  );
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

async function* rowsOf(header: Header): AsyncGenerator<Row> {
  const { table, names, matches, columns } = header;
  const used = matches.flatMap((match, index) =>
    match && (isList(match.field) || columns.get(match.field) === match) ? [{ index, field: match.field }] : [],
  );
  for await (const line of table.lines()) {
    if (line.number <= header.number) continue;
    checkShape(line, header);
    // Exports that were joined end to end repeat their header.
    if (used.every(({ index }) => String(line.cells[index]).trim() === names[index])) continue;
    const cells: Row["cells"] = {};
    for (const { index, field } of used) addCell(cells, field, line.cells[index] ?? "");
    if (Object.keys(cells).length > 0) yield { number: line.number, cells };
  }
}

export function addCell(cells: Row["cells"], field: string, written: Cell): void {
  const cell = typeof written === "string" ? written.trim() : written;
  if (cell === "") return;
  if (cells[field] === undefined) cells[field] = cell;
  else if (isList(field)) cells[field] += `\n${cell}`;
}

/** Finds the header, and with it the format, among the first rows of the given tables. */
export async function tableRows(tables: readonly Table[], options: FileOptions, log: ImportLog): Promise<RowSource> {
  const header = await findHeader(tables, options);
  const { format, names, matches, columns } = header;
  checkMappings(format, names, options.map ?? []);
  checkOnePrice(matches);
  const unknown = names.filter((name, index) => name !== "" && !matches[index]);
  if (format === spreadsheet && unknown.length > 0) {
    const list = unknown.map(quoted).join(", ");
    log.warn(header.number, `Columns left out: ${list}. To use one, pass --map "COLUMN=FIELD".`);
  }
  return { format, columns, rows: rowsOf(header) };
}
