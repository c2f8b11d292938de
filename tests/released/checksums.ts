import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { startStagedStore } from "../stored-format/staged-store.ts";
import { root } from "../support/suite.ts";

const sha256 = (content) => createHash("sha256").update(content).digest("hex");

/** `checksum  path` for each file in these folders, as sha256sum writes it. */
export function fileChecksums(folders) {
  return folders
    .flatMap((folder) => readdirSync(join(root, folder), { recursive: true, withFileTypes: true }))
    .filter((entry) => entry.isFile() && entry.name !== "checksums.txt")
    .map((entry) => relative(root, join(entry.parentPath, entry.name)).replaceAll(sep, "/"))
    .sort()
    .map((path) => `${sha256(readFileSync(join(root, path)))}  ${path}`);
}

/** A checksum of each migration's SQL as a new ledger runs it, wherever it is written and however it is indented. */
export async function migrationChecksums() {
  const { store, stop } = await startStagedStore({ time: Date.now(), vars: { LOG_SQL: "on" } });
  try {
    await store.merchant.getSettings();
    const statements = () => store.logs.flatMap((line) => (line.startsWith("SQL ") ? [JSON.parse(line.slice(4))] : []));
    // The log arrives after the reply. The keys are stored once the last migration has run.
    const deadline = Date.now() + 30_000;
    while (!statements().some((sql) => /^(INSERT|REPLACE).* INTO meta\b/.test(sql))) {
      if (Date.now() > deadline) throw new Error(`The ledger did not log its first write:\n${store.logs.join("\n")}`);
      await new Promise((resolve) => setTimeout(resolve, 20));
    }
    // A migration is followed by the statement that records it.
    return statements()
      .filter((_, index, all) => all[index + 1]?.startsWith("INSERT INTO format "))
      .map((sql, index) => `${sha256(sql.trim().replace(/\s+/g, " "))}  migration ${index + 1}`);
  } finally {
    await stop();
  }
}
