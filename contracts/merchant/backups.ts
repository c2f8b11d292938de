import * as v from "valibot";
import { MAX_SNAPSHOT_BYTES } from "../limits.ts";
import { about, Id, integer, maybe, named, Timestamp } from "../primitives.ts";
import { IndexStatus } from "./imports.ts";
import { Done, merchantOperation } from "./operation.ts";
import { Day } from "./tax.ts";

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
  "The ledger at one instant, readable for a day.",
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

export const ArchiveRequest = named(
  "ArchiveRequest",
  "Which orders to archive.",
  v.strictObject({
    before: about("Orders placed before this day, in the store's `time_zone`.", Day),
    after: maybe("The `next` of the previous call.", integer(0)),
  }),
  { before: "2026-01-01" },
);
export type ArchiveRequest = v.InferOutput<typeof ArchiveRequest>;

export const ArchiveResult = named(
  "ArchiveResult",
  "What one call archived.",
  v.object({
    archived: integer(0),
    left: about("Orders that are old enough, but have something pending.", integer(0)),
    ledger_bytes: about("The size of the ledger now.", integer(0)),
    next: maybe("Call again with this as `after`. Absent once every order has been looked at.", integer(0)),
  }),
);
export type ArchiveResult = v.InferOutput<typeof ArchiveResult>;

const backups = merchantOperation.route({ tags: ["Backups"] });
const ById = v.object({ id: Id });

export const takeSnapshot = backups
  .route({
    method: "POST",
    path: "/merchant/snapshots",
    operationId: "take_snapshot",
    summary: "Take a snapshot",
    description: `Fixes the ledger at this instant, in place of any earlier snapshot, while the store sells on. It keeps only the rows that change meanwhile, and ends if they pass ${MAX_SNAPSHOT_BYTES / 1e6} MB, so delete it once it is read. It holds buyers' data and the store's private keys.`,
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
      "Puts the backup in place in one transaction, migrates it to the present format and starts rebuilding the search index.",
    successDescription: "What the index has yet to take in.",
  })
  .input(ById)
  .output(IndexStatus);

export const deleteRestore = backups
  .route({
    method: "DELETE",
    path: "/merchant/restores/{id}",
    operationId: "delete_restore",
    summary: "Give up a restore",
    description: "Frees what was uploaded, which otherwise takes a day. It does not undo a commit.",
    successDescription: "Its space is being freed.",
  })
  .input(ById)
  .output(Done);

export const archiveOrders = merchantOperation
  .route({
    tags: ["Orders"],
    method: "POST",
    path: "/merchant/order-archives",
    operationId: "archive_orders",
    summary: "Archive old orders",
    description:
      "Compresses finished orders to make room, a few hundred a call. They stay in the store: every route and report has them as before, and a change takes one out of the archive. Only their past revisions are dropped. It is 409 while a snapshot is open.",
    successDescription: "What was archived, and where to go on.",
  })
  .input(ArchiveRequest)
  .output(ArchiveResult);
