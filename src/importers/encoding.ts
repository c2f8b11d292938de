import { createReadStream } from "node:fs";
import { open } from "node:fs/promises";
import iconv from "iconv-lite";
import { ImportError, quoted } from "./reading.ts";

const HEAD_BYTES = 4096;
const WESTERN = "windows-1252";
const OTHER_CODE_PAGES = ["windows-1250", "windows-1251", "windows-1253", "shift_jis", "gbk", "euc-kr"];
/** What text in another code page looks like when it is read as Western European. */
const NOT_WESTERN = /[¡-ÿ]{3}|[\ufffdƒ†‡ˆ‰‹›˜¤¦¨¬¯¸]|\p{L}[¹³¿¡£¥±¶¾ŸŽšž]\p{Ll}/u;
const UTF8_LETTER = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}/;

export async function firstBytes(path: string): Promise<Buffer> {
  await using file = await open(path);
  const { buffer, bytesRead } = await file.read(Buffer.alloc(HEAD_BYTES), 0, HEAD_BYTES, 0);
  return buffer.subarray(0, bytesRead);
}

export async function* textOf(path: string, encoding: string): AsyncGenerator<string> {
  if (!iconv.encodingExists(encoding)) {
    throw new ImportError(`${quoted(encoding)} is not a known encoding. Pass one such as --encoding ${WESTERN}.`);
  }
  const decoder = iconv.getDecoder(encoding);
  for await (const bytes of createReadStream(path)) yield decoder.write(bytes);
  yield decoder.end() ?? "";
}

function wideEncoding(head: Buffer): string | undefined {
  const start = head.subarray(0, 4).toString("hex");
  if (start === "fffe0000") return "utf-32le";
  if (start.startsWith("fffe") || /^(?!00)..00(?!00)..00/.test(start)) return "utf-16le";
  if (start.startsWith("feff") || /^00(?!00)..00(?!00)../.test(start)) return "utf-16be";
  return undefined;
}

async function isUtf8(path: string): Promise<boolean> {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  try {
    for await (const bytes of createReadStream(path)) decoder.decode(bytes, { stream: true });
    decoder.decode();
    return true;
  } catch (error) {
    if (error instanceof TypeError) return false;
    throw error;
  }
}

interface Word {
  line: number;
  bytes: Buffer;
}

/** Every word with a byte beyond ASCII. */
async function* foreignWords(path: string): AsyncGenerator<Word> {
  await using file = await open(path);
  let line = 0;
  for await (const text of file.readLines({ encoding: "latin1" })) {
    line += 1;
    for (const [word] of text.matchAll(/(?:[\x80-\xff][@-~]?|[A-Za-z])+/g)) {
      if (/[\x80-\xff]/.test(word)) yield { line, bytes: Buffer.from(word, "latin1") };
    }
  }
}

function unknownCodePage({ line, bytes }: Word): ImportError {
  const readings = [WESTERN, ...OTHER_CODE_PAGES]
    .map((name) => ({ name, text: iconv.decode(bytes, name) }))
    .filter(({ text }) => !text.includes("\ufffd"))
    .map(({ name, text }) => `\n  --encoding ${name.padEnd(12)}  ${quoted(text)}`);
  return new ImportError(
    `Line ${line} is not UTF-8, and the file does not name its encoding. Save it as UTF-8, or pass the one that reads right:${readings.join("")}`,
  );
}

async function codePage(path: string, marked: boolean, warn: (message: string) => void): Promise<string> {
  let stray: Word | undefined;
  let hasUtf8 = marked;
  let doubtful: Word | undefined;
  for await (const word of foreignWords(path)) {
    const valid = !word.bytes.toString().includes("\ufffd");
    if (valid && UTF8_LETTER.test(word.bytes.toString("latin1"))) hasUtf8 = true;
    else stray ??= word;
    if (!valid && NOT_WESTERN.test(iconv.decode(word.bytes, WESTERN))) doubtful ??= word;
  }
  if (doubtful && !marked) throw unknownCodePage(doubtful);
  const sample = stray ? quoted(iconv.decode(stray.bytes, WESTERN)) : "a character";
  if (hasUtf8 || !stray) {
    throw new ImportError(
      `Line ${stray?.line ?? 1} has ${sample} in another encoding than the file's UTF-8. Type it again and save as UTF-8, or pass --encoding.`,
    );
  }
  warn(`The file is not UTF-8, so it was read as ${WESTERN}. If ${sample} is misspelt, pass --encoding.`);
  return WESTERN;
}

/** The file's encoding: what it marks, else UTF-8 if every byte fits, else Western European if that reads as words. */
export async function encodingOf(path: string, head: Buffer, warn: (message: string) => void): Promise<string> {
  const wide = wideEncoding(head);
  if (wide) return wide;
  // An editor that saves as UTF-8 leaves an XML declaration as it was, so the bytes outrank it.
  if (await isUtf8(path)) return "utf-8";
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)/.exec(head.toString("latin1"))?.[1];
  if (declared && !/^utf-?(8|16)$/i.test(declared)) return /^iso-8859-1$/i.test(declared) ? WESTERN : declared;
  return codePage(path, declared !== undefined || head.toString("hex", 0, 3) === "efbbbf", warn);
}
