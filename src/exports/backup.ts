import * as v from "valibot";
import { type Snapshot, SnapshotHeader, type SnapshotPage } from "../../contracts/merchant/backups.ts";

export const HeaderLine = v.pipe(v.string(), v.trim(), v.parseJson(), SnapshotHeader);

interface Source {
  readSnapshot(query: { id: string; cursor?: string | undefined }): Promise<SnapshotPage>;
  deleteSnapshot(query: { id: string }): Promise<unknown>;
}

/**
 * A backup file's text. It throws sooner than end short, and deletes the snapshot however it ends. `onProgress` is
 * told how many records have been read.
 */
export async function* backupText(
  { id, header }: Snapshot,
  merchant: Source,
  onProgress?: (count: number) => void,
): AsyncGenerator<string> {
  try {
    yield `${JSON.stringify(header)}\n`;
    let count = 0;
    let cursor: string | undefined;
    do {
      const page = await merchant.readSnapshot({ id, cursor });
      yield page.lines.map((line) => `${line}\n`).join("");
      count += page.lines.length;
      cursor = page.next_cursor;
      onProgress?.(count);
    } while (cursor !== undefined);
    if (count !== header.lines) throw new Error("Another backup took this one's place. Run one at a time.");
  } finally {
    // If this fails the snapshot expires by itself, and a whole file is still whole.
    await Promise.allSettled([merchant.deleteSnapshot({ id })]);
  }
}
