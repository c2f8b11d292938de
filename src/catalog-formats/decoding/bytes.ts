import type { InputFile } from "../storage.ts";

const CHUNK_BYTES = 64 * 1024;
const WIDE = new TextDecoder("utf-16le");

/** Part of a file in chunks of one size, so that neither a result nor memory depends on how its stream is cut. */
export async function* chunksOf(
  file: InputFile,
  { start = 0, end = file.size, chunkBytes = CHUNK_BYTES } = {},
): AsyncGenerator<Uint8Array> {
  if (start >= Math.min(end, file.size)) return;
  const reader = file.stream(start, Math.min(end, file.size)).getReader();
  let chunk: Uint8Array | undefined;
  let filled = 0;
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      for (let rest = next.value; rest.length > 0; ) {
        const taken = rest.subarray(0, chunkBytes - filled);
        rest = rest.subarray(taken.length);
        if (taken.length === chunkBytes) {
          yield taken;
          continue;
        }
        chunk ??= new Uint8Array(chunkBytes);
        chunk.set(taken, filled);
        filled = (filled + taken.length) % chunkBytes;
        if (filled > 0) continue;
        yield chunk;
        chunk = undefined;
      }
    }
    if (chunk) yield chunk.subarray(0, filled);
  } finally {
    await reader.cancel();
  }
}

/** `length` bytes from `start`, or fewer where the file ends. */
export async function bytesAt(file: InputFile, start: number, length: number): Promise<Uint8Array> {
  const chunkBytes = Math.min(length, file.size - start);
  for await (const chunk of chunksOf(file, { start, end: start + length, chunkBytes })) return chunk;
  return new Uint8Array();
}

/** The first four bytes in hexadecimal, which tell most kinds of file apart. */
export function signatureOf(head: Uint8Array): string {
  return Array.from(head.subarray(0, 4), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** One character for each byte, so that a regular expression can search bytes. */
export function byteString(bytes: Uint8Array): string {
  // Widened to 16 bits, each byte is its own UTF-16 code unit. The web's "latin1" is really windows-1252.
  return WIDE.decode(new Uint16Array(bytes));
}
