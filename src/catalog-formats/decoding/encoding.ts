import { ImportError, quoted } from "../format.ts";
import type { InputFile } from "../storage.ts";
import { byteString, bytesAt, chunksOf, signatureOf } from "./bytes.ts";
import { type DecoderFactory, decodeAll } from "./decoders.ts";

const WESTERN = "windows-1252";
const OTHER_CODE_PAGES = ["windows-1250", "windows-1251", "windows-1253", "shift_jis", "gbk", "euc-kr"];
/** What text in another code page looks like when it is read as Western European. */
const NOT_WESTERN = /[¡-ÿ]{3}|[\ufffdƒ†‡ˆ‰‹›˜¤¦¨¬¯¸]|\p{L}[¹³¿¡£¥±¶¾ŸŽšž]\p{Ll}/u;
const UTF8_LETTER = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}/;
const HEAD_BYTES = 4096;

interface Detection {
  decoderFor: DecoderFactory;
  warn(message: string): void;
}

/** Enough of a file's start to tell its kind and its encoding. */
export function headOf(file: InputFile): Promise<Uint8Array> {
  return bytesAt(file, 0, HEAD_BYTES);
}

export async function* textOf(file: InputFile, encoding: string, decoderFor: DecoderFactory): AsyncGenerator<string> {
  const decoder = decoderFor(encoding);
  if (!decoder) {
    throw new ImportError(`${quoted(encoding)} is not a known encoding. Pass one such as --encoding ${WESTERN}.`);
  }
  for await (const bytes of chunksOf(file)) yield decoder.write(bytes);
  yield decoder.end();
}

function wideEncoding(head: Uint8Array): string | undefined {
  const start = signatureOf(head);
  if (start === "fffe0000") return "utf-32le";
  if (start.startsWith("fffe") || /^(?!00)..00(?!00)..00/.test(start)) return "utf-16le";
  if (start.startsWith("feff") || /^00(?!00)..00(?!00)../.test(start)) return "utf-16be";
  return undefined;
}

async function isUtf8(file: InputFile): Promise<boolean> {
  const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: false });
  const fits = (bytes?: Uint8Array): boolean => {
    try {
      decoder.decode(bytes, { stream: bytes !== undefined });
      return true;
    } catch (error) {
      if (error instanceof TypeError) return false;
      throw error;
    }
  };
  for await (const bytes of chunksOf(file)) if (!fits(bytes)) return false;
  return fits();
}

/** The file's lines, with one character for each byte. */
async function* byteLines(file: InputFile): AsyncGenerator<string> {
  let line = "";
  let afterReturn = false;
  for await (const bytes of chunksOf(file)) {
    const text = byteString(bytes);
    const [first, ...others] = (afterReturn ? text.replace(/^\n/, "") : text).split(/\r\n?|\n/);
    afterReturn = text.endsWith("\r");
    line += first;
    for (const next of others) {
      yield line;
      line = next;
    }
  }
  yield line;
}

interface Word {
  line: number;
  bytes: Uint8Array;
}

async function* nonAsciiWords(file: InputFile): AsyncGenerator<Word> {
  let line = 0;
  for await (const text of byteLines(file)) {
    line += 1;
    for (const [word] of text.matchAll(/(?:[\x80-\xff][@-~]?|[A-Za-z])+/g)) {
      if (/[\x80-\xff]/.test(word)) yield { line, bytes: Uint8Array.from(word, (byte) => byte.charCodeAt(0)) };
    }
  }
}

function unknownCodePage({ line, bytes }: Word, decoderFor: DecoderFactory): ImportError {
  const candidates = [WESTERN, ...OTHER_CODE_PAGES].flatMap((name) => {
    const text = decodeAll(bytes, name, decoderFor);
    return !text || text.includes("\ufffd") ? [] : { name, word: quoted(text) };
  });
  const flags = candidates.map(({ name, word }) => `\n  --encoding ${name.padEnd(12)}  ${word}`);
  return new ImportError(
    `Line ${line} is not UTF-8, and the file does not name its encoding. Save it as UTF-8, or pass the one that reads right:${flags.join("")}`,
    {
      kind: "encoding",
      question: `The file does not name its encoding. Which is the right spelling of the word in line ${line}?`,
      choices: candidates.map(({ name, word }) => ({ label: `${word} (${name})`, answers: { encoding: name } })),
    },
  );
}

async function codePage(file: InputFile, marked: boolean, { decoderFor, warn }: Detection): Promise<string> {
  const utf8 = new TextDecoder();
  const asWestern = ({ bytes }: Word): string => decodeAll(bytes, WESTERN, decoderFor) ?? "";
  let stray: Word | undefined;
  let hasUtf8 = marked;
  let doubtful: Word | undefined;
  for await (const word of nonAsciiWords(file)) {
    const valid = !utf8.decode(word.bytes).includes("\ufffd");
    if (valid && UTF8_LETTER.test(byteString(word.bytes))) hasUtf8 = true;
    else stray ??= word;
    if (!valid && NOT_WESTERN.test(asWestern(word))) doubtful ??= word;
  }
  if (doubtful && !marked) throw unknownCodePage(doubtful, decoderFor);
  const sample = stray ? quoted(asWestern(stray)) : "a character";
  if (hasUtf8 || !stray) {
    throw new ImportError(
      `Line ${stray?.line ?? 1} has ${sample} in another encoding than the file's UTF-8. Type it again and save as UTF-8, or pass --encoding.`,
    );
  }
  warn(`The file is not UTF-8, so it was read as ${WESTERN}. If ${sample} is misspelt, pass --encoding.`);
  return WESTERN;
}

/** The file's encoding: what it marks, else UTF-8 if every byte fits, else Western European if that reads as words. */
export async function encodingOf(file: InputFile, detection: Detection): Promise<string> {
  const head = await headOf(file);
  const wide = wideEncoding(head);
  if (wide) return wide;
  // An editor that saves as UTF-8 leaves an XML declaration as it was, so the bytes outrank it.
  if (await isUtf8(file)) return "utf-8";
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)/.exec(byteString(head))?.[1];
  if (declared && !/^utf-?(8|16)$/i.test(declared)) return /^iso-8859-1$/i.test(declared) ? WESTERN : declared;
  return codePage(file, declared !== undefined || signatureOf(head).startsWith("efbbbf"), detection);
}
