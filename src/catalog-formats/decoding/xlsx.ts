import { type Cell, ImportError } from "../format.ts";
import type { InputFile, StringStore } from "../storage.ts";
import type { Line, Table } from "../tables/table.ts";
import { xmlRecords } from "./xml.ts";
import { unzipped } from "./zip.ts";

const MAX_COLUMNS = 16_384;
/** A spreadsheet shows 15 digits; the rest is binary noise, as in 19.989999999999998. */
const SHOWN_DIGITS = 15;

async function* partOf(file: InputFile, name: string): AsyncGenerator<string> {
  const decoder = new TextDecoder();
  try {
    for await (const bytes of unzipped(file, name)) yield decoder.decode(bytes, { stream: true });
    yield decoder.decode();
  } catch (error) {
    const cause = error instanceof Error ? error.message : error;
    throw new ImportError(
      `The file is not a readable .xlsx workbook (${cause}). Unzip it, or save it as CSV or .xlsx.`,
    );
  }
}

function elementsOf(file: InputFile, part: string, element: string): Promise<Record<string, string>[]> {
  let last: Record<string, string> = {};
  return Array.fromAsync(
    xmlRecords(partOf(file, part), {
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

/** Cells refer to a workbook's text by number. That text can be most of the file, so it goes to temporary storage. */
async function loadSharedStrings(file: InputFile, part: string, strings: StringStore): Promise<void> {
  const value = cellText();
  const close = (name: string): string | undefined => {
    value.leave(name);
    return name === "si" ? value.take() : undefined;
  };
  for await (const text of xmlRecords(partOf(file, part), { open: value.enter, text: value.add, close })) {
    strings.add(text);
  }
}

function cellOf(text: string, type: string, strings: StringStore): Cell {
  if (text === "") return "";
  if (type === "s") return strings.get(Number(text)) ?? "";
  if (type === "b") return text === "1" ? "true" : "false";
  if (type !== "n" || !Number.isFinite(Number(text)) || /^\d{16,}$/.test(text)) return text;
  return Number(Number(text).toPrecision(SHOWN_DIGITS));
}

function columnIndex(reference: string): number {
  return [...reference.replace(/\d+$/, "")].reduce((index, letter) => index * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}

function linesOf(file: InputFile, part: string, strings: StringStore): AsyncGenerator<Line> {
  const value = cellText();
  let line: Line = { number: 0, cells: [] };
  let type = "n";
  return xmlRecords(partOf(file, part), {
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

/** A relationship names its part from `xl/`, or from the root with a leading slash. */
function partName(target: string): string {
  const path = target.startsWith("/") ? [] : ["xl"];
  for (const step of target.split("/")) {
    if (step === "..") path.pop();
    else if (step !== "" && step !== ".") path.push(step);
  }
  return path.join("/");
}

/** The workbook's visible sheets. */
export async function workbookTables(file: InputFile, strings: StringStore): Promise<Table[]> {
  const sheets = await elementsOf(file, "xl/workbook.xml", "sheet");
  const parts = (await elementsOf(file, "xl/_rels/workbook.xml.rels", "Relationship")).map(({ Id, Type, Target }) => ({
    id: Id,
    type: Type ?? "",
    name: partName(Target ?? ""),
  }));
  const stringsPart = parts.find(({ type }) => type.endsWith("/sharedStrings"));
  if (stringsPart) await loadSharedStrings(file, stringsPart.name, strings);
  return sheets.flatMap((sheet) => {
    const id = Object.entries(sheet).find(([attribute]) => attribute.endsWith(":id"))?.[1];
    const part = parts.find((candidate) => candidate.id === id);
    if (!part || (sheet.state ?? "visible") !== "visible") return [];
    return [{ sheet: sheet.name, lines: () => linesOf(file, part.name, strings) }];
  });
}
