import { LRUCache } from "lru-cache";
import type { InputFile } from "../../catalog-formats/storage.ts";
import type { LedgerContext } from "../context.ts";
import { row, rows, run } from "../storage.ts";
import type { FeedJob } from "./state.ts";

/** Reading this much of a feed is one slice of work. */
export const CHUNK_BYTES = 64 * 1024;
const CACHED_CHUNKS = 16;
const CHUNKS_DELETED_AT_ONCE = 200;

export type ScratchName = "download" | "rows" | "strings";

/** Bytes that only grow at their end, kept in the ledger's SQLite in chunks. */
export interface ScratchFile {
  size(): number;
  append(bytes: Uint8Array): void;
  read(start: number, end: number): Uint8Array;
  /** Stores the last, partial chunk too, so that the file outlasts a restart. */
  flush(): void;
}

function chunkAt(ledger: LedgerContext, name: ScratchName, number: number): Uint8Array {
  const sql = "SELECT bytes FROM feed_chunks WHERE file = ? AND number = ?";
  const found = row<{ bytes: ArrayBuffer }>(ledger, sql, name, number);
  if (!found) throw new RangeError("A chunk of the feed is missing.");
  return new Uint8Array(found.bytes);
}

export function newScratchFile(ledger: LedgerContext, name: ScratchName): ScratchFile {
  const tail = new Uint8Array(CHUNK_BYTES);
  const recent = new LRUCache<number, Uint8Array>({
    max: CACHED_CHUNKS,
    memoMethod: (number) => chunkAt(ledger, name, number),
  });
  let stored = 0;
  let filled = 0;
  const flush = (): void =>
    run(ledger, "INSERT OR REPLACE INTO feed_chunks VALUES (?, ?, ?)", name, stored, tail.buffer.slice(0, filled));
  return {
    size: () => stored * CHUNK_BYTES + filled,
    append(bytes) {
      for (let rest = bytes; rest.length > 0; ) {
        const taken = rest.subarray(0, CHUNK_BYTES - filled);
        tail.set(taken, filled);
        filled += taken.length;
        rest = rest.subarray(taken.length);
        if (filled < CHUNK_BYTES) return;
        flush();
        stored += 1;
        filled = 0;
      }
    },
    read(start, end) {
      const bytes = new Uint8Array(end - start);
      for (let at = start; at < end; ) {
        const number = Math.floor(at / CHUNK_BYTES);
        const base = number * CHUNK_BYTES;
        const part = (number === stored ? tail : recent.memo(number)).subarray(at - base, end - base);
        bytes.set(part, at - start);
        at += part.length;
      }
      return bytes;
    },
    flush,
  };
}

/** The downloaded feed. It pauses before each chunk, which is what cuts the readers' work into slices. */
export function downloadedFile({ ledger, pause }: FeedJob, size: number): InputFile {
  function stream(start: number, end: number): ReadableStream<Uint8Array> {
    let at = start;
    async function pull(controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> {
      await pause();
      const number = Math.floor(at / CHUNK_BYTES);
      const part = chunkAt(ledger, "download", number).subarray(at % CHUNK_BYTES, end - number * CHUNK_BYTES);
      at += part.length;
      controller.enqueue(part);
      if (at >= end) controller.close();
    }
    return new ReadableStream({ pull }, { highWaterMark: 0 });
  }
  return { size, stream };
}

export async function deleteScratchFiles(ledger: LedgerContext, spared?: ScratchName): Promise<void> {
  const sql = `DELETE FROM feed_chunks WHERE rowid IN
    (SELECT rowid FROM feed_chunks WHERE file IS NOT ? LIMIT ${CHUNKS_DELETED_AT_ONCE}) RETURNING 1`;
  while (rows(ledger, sql, spared ?? null).length > 0) await ledger.nextCommit();
}
