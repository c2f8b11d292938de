import type { LedgerContext } from "../context.ts";
import { FORMAT_VERSION, formatVersion, migrate } from "../migrations.ts";
import { readMeta } from "../storage.ts";
import { dropOriginals, noteReplacedRows } from "./frozen-tables.ts";
import { dropRestore } from "./restores.ts";
import { discardSnapshot } from "./snapshots.ts";

/**
 * A snapshot or a restore outlasts a restart. Neither outlasts a migration, which changes the tables that they mirror.
 * Call it on start, inside a transaction, before migrating.
 */
export function resumeBackups(ledger: LedgerContext): void {
  migrate(ledger, 0);
  const version = formatVersion(ledger);
  if (version === FORMAT_VERSION && readMeta(ledger, "snapshot")) noteReplacedRows(ledger);
  if (version === FORMAT_VERSION || version === 0) return;
  discardSnapshot(ledger);
  dropOriginals(ledger);
  dropRestore(ledger);
}
