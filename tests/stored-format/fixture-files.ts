import { execFile } from "node:child_process";
import { globSync, mkdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { DatabaseSync } from "node:sqlite";
import { promisify } from "node:util";
import { root } from "../support/suite.ts";

export function saveBackup({ url, token }, fixture) {
  const command = [join(root, "src/cli/launch.js"), "backup", join(fixture, "backup.jsonl")];
  return promisify(execFile)(process.execPath, command, { env: { TILLHOUSE_URL: url, TILLHOUSE_TOKEN: token } });
}

/** Copies a stopped store's databases, each with its write-ahead log folded in. */
export function saveDatabases(dataDir, pattern, fixture) {
  for (const path of globSync(pattern, { cwd: dataDir, exclude: ["**/metadata.sqlite"] })) {
    const copy = join(fixture, "data", path);
    mkdirSync(dirname(copy), { recursive: true });
    using database = new DatabaseSync(join(dataDir, path));
    database.prepare("VACUUM INTO ?").run(copy);
  }
}
