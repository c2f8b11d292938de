import { signatureOf } from "./decoding/bytes.ts";
import { csvTables } from "./decoding/csv.ts";
import { type DecoderFactory, decodeAll } from "./decoding/decoders.ts";
import { encodingOf, headOf, textOf } from "./decoding/encoding.ts";
import { type FileOptions, ImportError, type ImportLog } from "./format.ts";
import { xmlFeedRows } from "./formats/google-xml.ts";
import type { InputFile, StringStore } from "./storage.ts";
import { type RowSource, tableRows } from "./tables/table.ts";

const ZIP = "504b0304";
const UNREADABLE: Record<string, string> = {
  d0cf11e0: "an old or password-protected Excel workbook. Save it as .xlsx or CSV",
  "1f8b": "compressed with gzip. Unpack it first",
  "25504446": "a PDF. Export the products as CSV",
};

/** Opens a file by what it holds, whatever its name ends in. */
export async function detectRows(
  file: InputFile,
  options: FileOptions,
  { log, strings, decoderFor }: { log: ImportLog; strings: StringStore; decoderFor: DecoderFactory },
): Promise<RowSource> {
  const head = await headOf(file);
  const signature = signatureOf(head);
  if (signature === ZIP) {
    // The zip libraries take over 10 MB of memory, which a text file should not pay for.
    const { workbookTables } = await import("./decoding/xlsx.ts");
    return tableRows(await workbookTables(file, strings), options);
  }
  const kind = Object.entries(UNREADABLE).find(([start]) => signature.startsWith(start));
  if (kind) throw new ImportError(`The file is ${kind[1]}.`);
  const encoding = options.encoding ?? (await encodingOf(file, { decoderFor, warn: (text) => log.warn(0, text) }));
  const text = (): AsyncGenerator<string> => textOf(file, encoding, decoderFor);
  if (decodeAll(head, encoding, decoderFor)?.trimStart().startsWith("<")) return xmlFeedRows(text(), options.map ?? []);
  return tableRows(csvTables(text), options);
}
