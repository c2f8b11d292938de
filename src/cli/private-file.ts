import { randomUUID } from "node:crypto";
import { createWriteStream, existsSync, rmSync } from "node:fs";
import { rename } from "node:fs/promises";
import { dirname } from "node:path";
import { pipeline } from "node:stream/promises";

export function checkWritable(path: string, force: boolean | undefined): void {
  if (!existsSync(dirname(path))) throw new Error(`The folder ${dirname(path)} does not exist. Make it first.`);
  if (!force && existsSync(path)) throw new Error(`${path} already exists. Choose another name, or pass --force.`);
}

/** Writes a file that holds buyers' data: for its owner alone, and whole or not at all. */
export async function writePrivateFile(path: string, text: AsyncIterable<string>): Promise<void> {
  const draft = `${path}.${randomUUID()}.part`;
  const discard = (): void => rmSync(draft, { force: true });
  // A signal that nothing handles ends the process without its exit hooks.
  const interrupt = (): never => process.exit(1);
  process.once("exit", discard).once("SIGINT", interrupt).once("SIGTERM", interrupt);
  try {
    await pipeline(text, createWriteStream(draft, { mode: 0o600, flush: true }));
    await rename(draft, path);
  } finally {
    process.off("exit", discard).off("SIGINT", interrupt).off("SIGTERM", interrupt);
    discard();
  }
}
