import { existsSync, mkdtempSync, statfsSync } from "node:fs";
import { freemem, tmpdir } from "node:os";
import { join } from "node:path";

const MEMORY_DISK = "/dev/shm";
/** The store, its backup and the restored store, with as much again to spare. */
const BYTES_A_PURCHASE = 100_000;
const LEAST_BYTES = 500_000_000;

function memoryDiskRoom(): number {
  if (!existsSync(MEMORY_DISK)) return 0;
  const { bavail, bsize } = statfsSync(MEMORY_DISK);
  return Math.min(bavail * bsize, freemem());
}

/**
 * A new folder for a run's data, in memory if there is room and `TMPDIR` names no other place. workerd's one thread
 * stands still during each sync to a disk, and a killed process loses the same on either.
 */
export function scratchFolder(purchases: number): string {
  const inMemory = !process.env.TMPDIR && memoryDiskRoom() > LEAST_BYTES + purchases * BYTES_A_PURCHASE;
  return mkdtempSync(join(inMemory ? MEMORY_DISK : tmpdir(), "tillhouse-soak-"));
}
