import { refusal } from "../../../contracts/errors.ts";
import type { Snapshot, SnapshotHeader } from "../../../contracts/merchant/backups.ts";
import { DAY } from "../../commerce/time.ts";
import type { LedgerContext } from "../context.ts";
import { newId } from "../ids.ts";
import { readMeta, writeMeta } from "../storage.ts";

type Kind = "snapshot" | "restore";

/** There is at most one of each kind. The alarm clears it away when it expires. */
export type Job = Snapshot & { expires_at: number };

export function startJob(ledger: LedgerContext, kind: Kind, header: SnapshotHeader, state: object): Snapshot {
  const job: Job = { id: newId(kind), header, expires_at: Date.now() + DAY };
  writeMeta(ledger, kind, { ...job, ...state });
  ledger.wakeBy(job.expires_at);
  return { id: job.id, header };
}

export function openJob<T extends Job>(ledger: LedgerContext, kind: Kind, id: string): T {
  const job = readMeta<T>(ledger, kind);
  if (job?.id === id && job.expires_at > Date.now()) return job;
  const ended = kind === "snapshot" ? "an erasure or a newer one ended it" : "a newer one replaced it";
  throw refusal("not_found", `This ${kind} expired, or ${ended}. Start again.`);
}
