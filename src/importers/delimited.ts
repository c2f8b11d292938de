import { pipeline, Readable } from "node:stream";
import { CsvError, parse } from "csv-parse";
import { textOf } from "./encoding.ts";
import { ImportError } from "./reading.ts";
import type { Line, Table } from "./table.ts";

const DELIMITERS = [",", "\t", ";", "|"];
const MAX_ROW_CHARACTERS = 8 * 1024 * 1024;
/** Hand-typed rows often leave out their last cells; rows this wide come from a program, which does not. */
const EXPORT_WIDTH = 10;

async function* linesOf(path: string, encoding: string, delimiter: string): AsyncGenerator<Line> {
  let ending = "";
  async function* text(): AsyncGenerator<string> {
    for await (const piece of textOf(path, encoding)) {
      ending = piece.at(-1) ?? ending;
      yield piece;
    }
  }
  const parser = parse({
    delimiter,
    record_delimiter: ["\r\n", "\n", "\r"],
    relax_column_count: true,
    relax_quotes: true,
    ltrim: delimiter !== "\t",
    max_record_size: MAX_ROW_CHARACTERS,
  });
  let number = 0;
  let width = 0;
  let short = false;
  try {
    // A failed read destroys the parser, so the loop sees the error that the callback is given.
    for await (const cells of pipeline(Readable.from(text(), { highWaterMark: 1 }), parser, () => {})) {
      number += 1;
      short = width >= EXPORT_WIDTH && cells.length > 1 && cells.length < width;
      width = cells.length;
      yield { number, cells };
    }
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const row = parser.info.records + 1;
    if (error.code !== "CSV_QUOTE_NOT_CLOSED" && error.code !== "CSV_MAX_RECORD_SIZE") {
      throw new ImportError(`Row ${row} cannot be read. ${error.message}`);
    }
    throw new ImportError(
      `Row ${row} opens a quote (") that is never closed. Close it or, if the file was cut short, export it again.`,
    );
  }
  if (short && !/[\r\n]/.test(ending)) {
    throw new ImportError(`Row ${number} stops partway, so the file was cut short. Export it again.`);
  }
}

/** The file as a table under each delimiter. The right one is the one that shows a header. */
export function delimitedTables(path: string, encoding: string): Table[] {
  return DELIMITERS.map((delimiter) => ({ delimiter, lines: () => linesOf(path, encoding, delimiter) }));
}
