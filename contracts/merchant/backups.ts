import * as v from "valibot";
import { about, Id, integer, maybe, named, Timestamp } from "../primitives.ts";
import { IndexStatus } from "./imports.ts";
import { Done, merchantOperation } from "./operation.ts";

export const SnapshotHeader = named(
  "SnapshotHeader",
  "The first line of a backup file.",
  v.strictObject({
    format: v.literal("tillhouse-backup"),
    version: about("The stored format of the ledger that it was taken from.", integer(1)),
    created_at: Timestamp,
    lines: about("How many lines follow.", integer(0)),
  }),
);
export type SnapshotHeader = v.InferOutput<typeof SnapshotHeader>;

export const Snapshot = named(
  "Snapshot",
  "A frozen copy of the ledger, kept for a day.",
  v.object({ id: v.string(), header: SnapshotHeader }),
);
export type Snapshot = v.InferOutput<typeof Snapshot>;

export const SnapshotPage = named(
  "SnapshotPage",
  "Lines of a backup file, one ledger row each.",
  v.object({ lines: v.array(v.string()), next_cursor: maybe("Absent on the last page.", v.string()) }),
);
export type SnapshotPage = v.InferOutput<typeof SnapshotPage>;

export const RestoreChunk = named(
  "RestoreChunk",
  "A piece of one line, or several lines. Sending a chunk again is harmless.",
  v.strictObject({
    id: about("The restore's id.", Id),
    index: about("The chunk's place in the file, from 0.", integer(0)),
    text: about("The file's next characters after its header line.", v.string()),
  }),
);
export type RestoreChunk = v.InferOutput<typeof RestoreChunk>;

const backups = merchantOperation.route({ tags: ["Backups"] });
const ById = v.object({ id: Id });

export const takeSnapshot = backups
  .route({
    method: "POST",
    path: "/merchant/snapshots",
    operationId: "take_snapshot",
    summary: "Take a snapshot",
    description:
      "Copies the ledger in one transaction, in place of any earlier snapshot. It holds buyers' data and the store's private keys.",
    successStatus: 201,
    successDescription: "The snapshot.",
  })
  .output(Snapshot);

export const readSnapshot = backups
  .route({
    method: "GET",
    path: "/merchant/snapshots/{id}",
    operationId: "read_snapshot",
    summary: "Read a snapshot",
    successDescription: "The next lines.",
  })
  .input(
    v.object({
      id: Id,
      cursor: v.optional(v.pipe(v.string(), v.regex(/^[0-9]{1,15}$/, "must be a cursor from this snapshot"))),
    }),
  )
  .output(SnapshotPage);

export const deleteSnapshot = backups
  .route({
    method: "DELETE",
    path: "/merchant/snapshots/{id}",
    operationId: "delete_snapshot",
    summary: "Delete a snapshot",
    successDescription: "Its space is free.",
  })
  .input(ById)
  .output(Done);

export const startRestore = backups
  .route({
    method: "POST",
    path: "/merchant/restores",
    operationId: "start_restore",
    summary: "Start a restore",
    description:
      "Needs a store with no orders and no products of its own. Nothing changes until the restore is committed.",
    successStatus: 201,
    successDescription: "The open restore.",
  })
  .input(SnapshotHeader)
  .output(Snapshot);

export const addToRestore = backups
  .route({
    method: "POST",
    path: "/merchant/restores/{id}/chunks",
    operationId: "add_to_restore",
    summary: "Upload part of a backup",
    successDescription: "The chunk is held.",
  })
  .input(RestoreChunk)
  .output(Done);

export const commitRestore = backups
  .route({
    method: "POST",
    path: "/merchant/restores/{id}/commit",
    operationId: "commit_restore",
    summary: "Commit a restore",
    description:
      "Loads the backup in one transaction, migrates it to the present format and starts rebuilding the search index.",
    successDescription: "What the index has yet to take in.",
  })
  .input(ById)
  .output(IndexStatus);
