import type { Command } from "commander";
import type { ArchiveResult } from "../../../contracts/merchant/backups.ts";
import { connectToExisting, type StoreOptions, storeCommand, storeName } from "../connection.ts";
import { counted, printJson, progressLine } from "../terminal.ts";

interface ArchiveOptions extends StoreOptions {
  before: string;
  json?: boolean;
}

async function archive(options: ArchiveOptions): Promise<ArchiveResult> {
  using progress = progressLine();
  await using store = await connectToExisting(options);
  let total: ArchiveResult = { archived: 0, left: 0, ledger_bytes: 0, next: 0 };
  while (total.next !== undefined) {
    const step: ArchiveResult = await store.merchant.archiveOrders({ before: options.before, after: total.next });
    total = { ...step, archived: total.archived + step.archived, left: total.left + step.left };
    progress.show(() => `Archived ${counted(total.archived, "order")}`);
  }
  return total;
}

export function addArchiveCommand(program: Command): void {
  storeCommand(program, "archive")
    .description("compress old, finished orders to make room; they stay in the store and in its reports")
    .requiredOption("--before <date>", "orders placed before this day, such as 2026-01-01, in the store's time zone")
    .option("--json", "print the counts as JSON")
    .action(async (options: ArchiveOptions) => {
      const total = await archive(options);
      if (options.json) return printJson(total);
      const left = total.left > 0 ? ` Left out ${counted(total.left, "order")} with something pending.` : "";
      const size = (total.ledger_bytes / 1e6).toLocaleString("en", { maximumFractionDigits: 1 });
      console.log(
        `Archived ${counted(total.archived, "order")} at ${storeName(options)}.${left} The ledger holds ${size} MB.`,
      );
    });
}
