/** Turns one stream of bytes into text, without its byte-order mark. A character may span two chunks. */
export interface Decoder {
  write(bytes: Uint8Array): string;
  end(): string;
}

/** Makes a new decoder, or gives nothing for an encoding that it does not know. */
export type DecoderFactory = (encoding: string) => Decoder | undefined;

const REPLACEMENT = "\ufffd";
const MAX_CODE_POINT = 0x10ffff;

/** PowerShell can save UTF-32, which the web's Encoding Standard leaves out. */
function utf32Decoder(): Decoder {
  let started = false;
  let code = 0;
  let filled = 0;
  return {
    write(bytes) {
      let text = "";
      for (const byte of bytes) {
        code += byte * 256 ** filled++;
        if (filled < 4) continue;
        if (started || code !== 0xfeff) text += code > MAX_CODE_POINT ? REPLACEMENT : String.fromCodePoint(code);
        started = true;
        code = filled = 0;
      }
      return text;
    },
    end: () => (filled > 0 ? REPLACEMENT : ""),
  };
}

/** The encodings that the runtime knows, and UTF-32. */
export function webDecoder(encoding: string): Decoder | undefined {
  if (encoding.toLowerCase() === "utf-32le") return utf32Decoder();
  try {
    const decoder = new TextDecoder(encoding);
    // A byte that a Windows code page leaves unassigned comes out as a control character, where it should be an error.
    const checked = (text: string): string =>
      decoder.encoding.startsWith("windows-") ? text.replace(/[\x80-\x9f]/g, REPLACEMENT) : text;
    return { write: (bytes) => checked(decoder.decode(bytes, { stream: true })), end: () => checked(decoder.decode()) };
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** All of some bytes as text, or nothing if the encoding is not known. */
export function decodeAll(bytes: Uint8Array, encoding: string, decoderFor: DecoderFactory): string | undefined {
  const decoder = decoderFor(encoding);
  return decoder && decoder.write(bytes) + decoder.end();
}
