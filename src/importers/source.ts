import { stat } from "node:fs/promises";
import type { DatabaseSync } from "node:sqlite";
import iconv from "iconv-lite";
import { delimitedTables } from "./delimited.ts";
import { encodingOf, firstBytes, textOf } from "./encoding.ts";
import { feedSource } from "./google-xml.ts";
import { type FileOptions, ImportError, type Notes } from "./reading.ts";
import { type Source, tableSource } from "./table.ts";
import { workbookTables } from "./xlsx.ts";

const ZIP = "504b0304";
const UNREADABLE: Record<string, string> = {
  d0cf11e0: "an old or password-protected Excel workbook. Save it as .xlsx or CSV",
  "1f8b": "compressed with gzip. Unpack it first",
  "25504446": "a PDF. Export the products as CSV",
};

/** Opens a file by what it holds, whatever its name ends in. */
export async function openSource(
  path: string,
  options: FileOptions,
  notes: Notes,
  scratch: DatabaseSync,
): Promise<Source> {
  if (!(await stat(path)).isFile()) throw new ImportError(`${path} is not a file. Pass the export itself.`);
  const head = await firstBytes(path);
  const signature = head.toString("hex", 0, 4);
  if (signature === ZIP) return tableSource(await workbookTables(path, scratch), options, notes);
  const kind = Object.entries(UNREADABLE).find(([start]) => signature.startsWith(start));
  if (kind) throw new ImportError(`The file is ${kind[1]}.`);
  const encoding = options.encoding ?? (await encodingOf(path, head, (message) => notes.warn(0, message)));
  const start = iconv.encodingExists(encoding) ? iconv.decode(head, encoding) : "";
  if (start.trimStart().startsWith("<")) return feedSource(textOf(path, encoding), options.map ?? []);
  return tableSource(delimitedTables(path, encoding), options, notes);
}
