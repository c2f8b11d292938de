import iconv from "iconv-lite";
import type { Decoder } from "../catalog-formats/decoding/decoders.ts";

/** Knows what Node's `TextDecoder` does not: the DOS code pages, Windows' Korean, and names such as `win1251`. */
export function iconvDecoder(encoding: string): Decoder | undefined {
  if (!iconv.encodingExists(encoding)) return undefined;
  const decoder = iconv.getDecoder(encoding);
  return {
    write: (bytes) => decoder.write(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)),
    end: () => decoder.end() ?? "",
  };
}
