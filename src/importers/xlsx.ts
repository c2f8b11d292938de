import { posix } from "node:path";
import type { DatabaseSync } from "node:sqlite";
import yauzl from "yauzl";
import { type Cell, ImportError } from "./reading.ts";
import type { Line, Table } from "./table.ts";
import { xmlRecords } from "./xml.ts";

/** A small zip can unpack to more than any catalog, and than the disk. */
const MAX_PART_BYTES = 4 * 1024 ** 3;
const MAX_COLUMNS = 16_384;
/** A spreadsheet shows 15 digits; the rest is binary noise, as in 19.989999999999998. */
const SHOWN_DIGITS = 15;

async function* partOf(path: string, name: string): AsyncGenerator<string> {
  let zip: yauzl.ZipFile | undefined;
  try {
    zip = await yauzl.openPromise(path, { autoClose: false });
    for await (const entry of zip.eachEntry()) {
      if (entry.fileName !== name) continue;
      if (entry.uncompressedSize > MAX_PART_BYTES) throw new Error("it unpacks to over 4 GiB");
      yield* (await zip.openReadStreamPromise(entry)).setEncoding("utf8");
      return;
    }
    throw new Error(`it has no ${name}`);
  } catch (error) {
    const cause = error instanceof Error ? error.message : error;
    throw new ImportError(
      `The file is not a readable .xlsx workbook (${cause}). Unzip it, or save it as CSV or .xlsx.`,
    );
  } finally {
    zip?.close();
  }
}

function elementsOf(path: string, part: string, element: string): Promise<Record<string, string>[]> {
  let last: Record<string, string> = {};
  return Array.fromAsync(
    xmlRecords(partOf(path, part), {
      open: (_, attributes) => {
        last = attributes;
      },
      close: (name) => (name === element ? last : undefined),
    }),
  );
}

/** Excel writes a control character as `_x000D_`. */
function unescaped(text: string): string {
  return text.replace(/_x([0-9A-F]{4})_/gi, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));
}

/** Gathers a cell's value, leaving out its formula and its phonetic guide. */
function cellText(): { enter(name: string): void; leave(name: string): void; add(text: string): void; take(): string } {
  let text = "";
  let inValue = false;
  let phonetic = false;
  return {
    enter(name) {
      phonetic ||= name === "rPh";
      inValue = !phonetic && (name === "t" || name === "v");
    },
    leave(name) {
      inValue = false;
      if (name === "rPh") phonetic = false;
    },
    add(piece) {
      if (inValue) text += piece;
    },
    take() {
      const whole = unescaped(text);
      text = "";
      return whole;
    },
  };
}

type SharedString = (index: number) => string;

/** Cells refer to a workbook's text by number, in any order. It waits on disk, since it can be most of the file. */
async function sharedStrings(path: string, part: string | undefined, database: DatabaseSync): Promise<SharedString> {
  database.exec("CREATE TABLE strings (id INTEGER PRIMARY KEY, text TEXT NOT NULL)");
  const add = database.prepare("INSERT INTO strings VALUES (?, ?)");
  const find = database.prepare("SELECT text FROM strings WHERE id = ?");
  const value = cellText();
  const close = (name: string): string | undefined => {
    value.leave(name);
    return name === "si" ? value.take() : undefined;
  };
  let count = 0;
  if (part) {
    for await (const text of xmlRecords(partOf(path, part), { open: value.enter, text: value.add, close }))
      add.run(count++, text);
  }
  return (index) => String(find.get(index)?.text ?? "");
}

function cellOf(text: string, type: string, strings: SharedString): Cell {
  if (text === "") return "";
  if (type === "s") return strings(Number(text));
  if (type === "b") return text === "1" ? "true" : "false";
  if (type !== "n" || !Number.isFinite(Number(text)) || /^\d{16,}$/.test(text)) return text;
  return Number(Number(text).toPrecision(SHOWN_DIGITS));
}

function columnIndex(reference: string): number {
  return [...reference.replace(/\d+$/, "")].reduce((index, letter) => index * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}

function linesOf(path: string, part: string, strings: SharedString): AsyncGenerator<Line> {
  const value = cellText();
  let line: Line = { number: 0, cells: [] };
  let type = "n";
  return xmlRecords(partOf(path, part), {
    open(name, { r: reference, t }) {
      value.enter(name);
      if (name === "row") line = { number: Number(reference) || line.number + 1, cells: [] };
      if (name !== "c") return;
      type = t ?? "n";
      const index = Math.min(columnIndex(reference ?? ""), MAX_COLUMNS);
      while (line.cells.length < index) line.cells.push("");
    },
    text: value.add,
    close(name) {
      value.leave(name);
      if (name === "c") line.cells.push(cellOf(value.take(), type, strings));
      return name === "row" ? line : undefined;
    },
  });
}

/** The workbook's visible sheets. */
export async function workbookTables(path: string, database: DatabaseSync): Promise<Table[]> {
  const sheets = await elementsOf(path, "xl/workbook.xml", "sheet");
  const parts = (await elementsOf(path, "xl/_rels/workbook.xml.rels", "Relationship")).map(({ Id, Type, Target }) => ({
    id: Id,
    type: Type ?? "",
    name: posix.resolve("/xl", Target ?? "").slice(1),
  }));
  const stringsPart = parts.find(({ type }) => type.endsWith("/sharedStrings"));
  const strings = await sharedStrings(path, stringsPart?.name, database);
  return sheets.flatMap((sheet) => {
    const id = Object.entries(sheet).find(([attribute]) => attribute.endsWith(":id"))?.[1];
    const part = parts.find((candidate) => candidate.id === id);
    if (!part || (sheet.state ?? "visible") !== "visible") return [];
    return [{ sheet: sheet.name, lines: () => linesOf(path, part.name, strings) }];
  });
}
