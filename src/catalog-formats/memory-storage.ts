import type { Row } from "./format.ts";
import type { InputFile, RowStore, TempStorage } from "./storage.ts";

/** A `Blob`, or the `File` that a browser gives a page. */
export function blobFile(blob: Blob): InputFile {
  return { size: blob.size, stream: (start, end) => blob.slice(start, end).stream() };
}

function memoryRows(): RowStore {
  // As JSON a row is smaller, and its cells no longer keep alive the chunks that they were cut from.
  const rows: { key: string; json: string }[] = [];
  const aliases = new Map<string, string>();
  return {
    add(row, key, alias) {
      rows.push({ key, json: JSON.stringify(row) });
      if (alias !== undefined && !aliases.has(alias)) aliases.set(alias, key);
    },
    *groups() {
      for (const group of Map.groupBy(rows, ({ key }) => aliases.get(key) ?? key).values()) {
        const [first, ...others] = group.map(({ json }): Row => JSON.parse(json));
        if (first) yield [first, ...others];
      }
    },
  };
}

/** Keeps every row in memory. That suits a browser, but not a large file in a Worker. */
export function memoryStorage(): TempStorage {
  const strings: string[] = [];
  return { rows: memoryRows(), strings: { add: (text) => void strings.push(text), get: (index) => strings[index] } };
}
