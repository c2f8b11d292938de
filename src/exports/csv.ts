import { stringify } from "./csv-stringify.js";

export function csvOf(rows: (string | number | undefined)[][]): string {
  return stringify(rows, {
    record_delimiter: "windows",
    escape_formulas: true,
    quoted_match: /[\r\n;\t]/,
    // Outer spaces would hide a formula from the check. A spreadsheet that splits on semicolons starts a cell after each.
    cast: { string: (text) => text.trim().replace(/([;\t\r\n][ "]*)(?=[=+@-])/g, "$1'") },
  });
}

export async function* marked(text: AsyncIterable<string> | Iterable<string>): AsyncGenerator<string> {
  // Without a byte-order mark, Excel reads UTF-8 as the Windows code page.
  yield "\ufeff";
  yield* text;
}
