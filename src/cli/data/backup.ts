import { createReadStream } from "node:fs";
import { open } from "node:fs/promises";
import type { Command } from "commander";
import * as v from "valibot";
import { MAX_BODY_BYTES } from "../../../contracts/limits.ts";
import type { SnapshotHeader } from "../../../contracts/merchant/backups.ts";
import { backupText, HeaderLine } from "../../exports/backup.ts";
import { connect, connectToExisting, type StoreOptions, storeCommand, storeName } from "../connection.ts";
import { awaitIndex } from "../merchant-client.ts";
import { checkWritable, writePrivateFile } from "../private-file.ts";
import { counted, progressLine } from "../terminal.ts";

/** A line is JSON already, so quoting it in a request at most doubles it. */
const CHUNK_BYTES = MAX_BODY_BYTES / 4;
const MAX_HEADER_BYTES = 4096;

async function backUp(file: string, options: StoreOptions): Promise<number> {
  using progress = progressLine();
  await using store = await connectToExisting(options);
  const snapshot = await store.merchant.takeSnapshot();
  await writePrivateFile(
    file,
    backupText(snapshot, store.merchant, (count) =>
      progress.show(() => `Saved ${count.toLocaleString("en")} of ${counted(snapshot.header.lines, "record")}`),
    ),
  );
  return snapshot.header.lines;
}

async function firstBytes(path: string): Promise<Buffer> {
  await using file = await open(path);
  const { buffer, bytesRead } = await file.read(Buffer.alloc(MAX_HEADER_BYTES), 0, MAX_HEADER_BYTES, 0);
  return buffer.subarray(0, bytesRead);
}

async function restore(file: string, options: StoreOptions): Promise<SnapshotHeader> {
  const head = await firstBytes(file);
  const start = head.indexOf("\n") + 1;
  const parsed = v.safeParse(HeaderLine, head.toString("utf8", 0, start));
  if (!parsed.success) throw new Error(`${file} is not a Tillhouse backup. Pass a file that "tillhouse backup" wrote.`);
  using progress = progressLine();
  await using store = await connect(options);
  const { id } = await store.merchant.startRestore(parsed.output);
  let index = 0;
  try {
    for await (const text of createReadStream(file, { start, encoding: "utf8", highWaterMark: CHUNK_BYTES })) {
      await store.merchant.addToRestore({ id, index: index++, text });
      progress.show(() => `Sent ${Math.round((index * CHUNK_BYTES) / 1e6)} MB`);
    }
    await store.merchant.commitRestore({ id });
  } catch (error) {
    await Promise.allSettled([store.merchant.deleteRestore({ id })]);
    throw error;
  }
  await awaitIndex(store.merchant, (pending) => progress.show(() => `Indexing, ${counted(pending, "product")} to go`));
  return parsed.output;
}

export function addBackupCommands(program: Command): void {
  storeCommand(program, "backup")
    .description("save a snapshot of the whole store to a file")
    .argument("[file]", "where to write it; left out, a name with the time in it")
    .option("--force", "replace the file if it exists")
    .action(async (name: string | undefined, options: StoreOptions & { force?: boolean }) => {
      const file = name ?? `tillhouse-backup-${new Date().toISOString().replace(/[-:]|\.\d+/g, "")}.jsonl`;
      checkWritable(file, options.force);
      const records = counted(await backUp(file, options), "record");
      console.log(
        `Saved ${records} of ${storeName(options)} to ${file}. It holds buyers' data and the store's keys, so keep it private.`,
      );
    });
  storeCommand(program, "restore")
    .description("load a backup into an empty store")
    .argument("<file>", 'a file that "tillhouse backup" wrote')
    .action(async (file: string, options: StoreOptions) => {
      const { lines, created_at } = await restore(file, options);
      console.log(`Restored ${counted(lines, "record")} from ${created_at} into ${storeName(options)}.`);
    });
}
