import { ImportError } from "../format.ts";
import type { Line, Table } from "../tables/table.ts";
import { Parser } from "./csv-parse.js";

const DELIMITERS = [",", "\t", ";", "|"];
const MAX_ROW_CHARACTERS = 8 * 1024 * 1024;
/** Hand-typed rows often leave out their last cells; rows this wide come from a program, which does not. */
const EXPORT_WIDTH = 10;

function unreadableRow(row: number, { code, message }: Error & { code: string }): ImportError {
  return new ImportError(
    code === "CSV_QUOTE_NOT_CLOSED" || code === "CSV_MAX_RECORD_SIZE"
      ? `Row ${row} opens a quote (") that is never closed. Close it or, if the file was cut short, export it again.`
      : `Row ${row} cannot be read. ${message}`,
  );
}

async function* linesOf(text: AsyncIterable<string>, delimiter: string): AsyncGenerator<Line> {
  const parser = new Parser({
    delimiter,
    record_delimiter: ["\r\n", "\n", "\r"],
    relax_column_count: true,
    relax_quotes: true,
    ltrim: delimiter !== "\t",
    max_record_size: MAX_ROW_CHARACTERS,
  });
  let failure: (Error & { code: string }) | undefined;
  parser.on("error", (error) => {
    failure = error;
  });
  let number = 0;
  let width = 0;
  let short = false;
  // Never wait for the parser's events: they run on one shared timer, which a Worker drops when a request ends.
  function* parsedLines(): Generator<Line> {
    for (let cells = parser.read(); cells; cells = parser.read()) {
      number += 1;
      short = width >= EXPORT_WIDTH && cells.length > 1 && cells.length < width;
      width = cells.length;
      yield { number, cells };
    }
    if (failure) throw unreadableRow(number + 1, failure);
  }
  let ending = "";
  for await (const piece of text) {
    ending = piece.at(-1) ?? ending;
    parser.write(piece);
    yield* parsedLines();
  }
  parser.end();
  yield* parsedLines();
  if (short && !/[\r\n]/.test(ending)) {
    throw new ImportError(`Row ${number} stops partway, so the file was cut short. Export it again.`);
  }
}

/** The file as a table under each delimiter. The right one is the one that shows a header. */
export function csvTables(text: () => AsyncIterable<string>): Table[] {
  return DELIMITERS.map((delimiter) => ({ delimiter, lines: () => linesOf(text(), delimiter) }));
}
