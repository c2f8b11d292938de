import type { ImportResult } from "../../../../contracts/merchant/imports.ts";
import type { Progress } from "./staging.ts";
import { call } from "./store.ts";

const POLL_MS = 300;

function pause(): Promise<undefined> {
  return new Promise((resolve) => setTimeout(() => resolve(undefined), POLL_MS));
}

/** The first half of the bar. It is safe to repeat. */
export async function commit(id: string, progress: Progress): Promise<ImportResult> {
  progress("Importing", 0);
  const committing = call("commitImport", { id });
  for (;;) {
    const result = await Promise.race([committing, pause()]);
    if (result) return result;
    // Only the commit's own reply says whether it failed.
    const [status] = await Promise.allSettled([call("getImport", { id })]);
    if (status.status === "fulfilled") progress("Importing", status.value.applied / status.value.products / 2);
  }
}

/** The second half of the bar. */
export async function awaitSearch(progress: Progress): Promise<void> {
  let [most, before] = [0, Number.POSITIVE_INFINITY];
  for (;;) {
    const { pending } = await call("syncIndex", undefined);
    if (pending === 0) return;
    most = Math.max(most, pending);
    progress("The import is in the store. Updating search, which goes on if you leave", 1 - pending / most / 2);
    if (pending >= before) await pause();
    before = pending;
  }
}
