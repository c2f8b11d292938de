import { type FileEntry, Reader, ZipReader } from "@zip.js/zip.js/lib/zip-core-custom.js";
import CRC32 from "crc-32";
import { Inflate } from "fflate/browser";
import type { InputFile } from "../storage.ts";
import { bytesAt, chunksOf } from "./bytes.ts";

/** A small zip can unpack to more than any catalog, and than the disk. */
const MAX_ENTRY_BYTES = 4 * 1024 ** 3;
/** Deflate can grow a thousandfold, so this much unpacks to 4 MB at most. */
const PACKED_CHUNK_BYTES = 4096;
const STORED = 0;
const DEFLATED = 8;

async function findEntry(file: InputFile, name: string): Promise<FileEntry> {
  const reader = Object.assign(new Reader(file), {
    size: file.size,
    readUint8Array: (start: number, length: number) => bytesAt(file, start, length),
  });
  for await (const entry of new ZipReader(reader, { strictness: "tolerant" }).getEntriesGenerator()) {
    if (!entry.directory && entry.filename.replaceAll("\\", "/") === name) return entry;
  }
  throw new Error(`it has no ${name}`);
}

/** Unpacks a chunk only when it is asked for, which `DecompressionStream` does not promise. */
async function* inflated(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const output: Uint8Array[] = [];
  const inflate = new Inflate((bytes) => void output.push(bytes));
  for await (const chunk of chunks) {
    inflate.push(chunk);
    yield* output.splice(0);
  }
  inflate.push(new Uint8Array(), true);
  yield* output;
}

/** The bytes of one file in a zip. An error's message is a clause that says what is wrong with the zip. */
export async function* unzipped(file: InputFile, name: string): AsyncGenerator<Uint8Array> {
  const entry = await findEntry(file, name);
  const { compressionMethod, compressedSize, uncompressedSize } = entry;
  if (uncompressedSize > MAX_ENTRY_BYTES) throw new Error("it unpacks to over 4 GiB");
  if (entry.encrypted) throw new Error("it has a password");
  // This unpacks nothing. It reads the entry's own header, which says where its data starts.
  await entry.getData(new WritableStream(), { checkOverlappingEntryOnly: true });
  const start = entry.localDirectory?.dataOffset;
  if (start === undefined || (compressionMethod !== STORED && compressionMethod !== DEFLATED)) {
    throw new Error("it is not compressed with Deflate");
  }
  const packed = chunksOf(file, { start, end: start + compressedSize, chunkBytes: PACKED_CHUNK_BYTES });
  let size = 0;
  let checksum = 0;
  for await (const bytes of compressionMethod === STORED ? packed : inflated(packed)) {
    size += bytes.length;
    if (size > uncompressedSize) break;
    checksum = CRC32.buf(bytes, checksum);
    yield bytes;
  }
  if (size !== uncompressedSize || checksum >>> 0 !== entry.signature) throw new Error(`${name} is damaged`);
}
