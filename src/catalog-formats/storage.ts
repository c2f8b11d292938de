import type { Row } from "./format.ts";

/** A file's bytes, wherever they are kept. The readers pass over them several times, and read a workbook out of order. */
export interface InputFile {
  size: number;
  /** A new stream of the bytes from `start` up to `end`, in chunks of any size. `start < end <= size` always holds. */
  stream(start: number, end: number): ReadableStream<Uint8Array>;
}

/** Holds rows until the file has been read to its end, since a product's rows need not stand together. */
export interface RowStore {
  /** Rows whose key is `alias` join this row's key. Of two rows that claim an alias, the first has it. */
  add(row: Row, key: string, alias: string | undefined): void;
  /** Each key's rows as they were added, in the order in which the keys first appeared. Called once. */
  groups(): Iterable<[Row, ...Row[]]>;
}

/** A workbook's texts, numbered from 0 as they are added. Its cells refer to them in any order. */
export interface StringStore {
  add(text: string): void;
  get(index: number): string | undefined;
}

/** Temporary storage for all that grows with a file. One serves one file, and the caller releases it afterwards. */
export interface TempStorage {
  rows: RowStore;
  strings: StringStore;
}
