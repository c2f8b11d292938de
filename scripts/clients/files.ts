import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";

/** Text by relative path. */
export type Files = Map<string, string>;

export function filesIn(directory: string): Files {
  const paths = readdirSync(directory, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && !/__pycache__|\.(mypy|ruff)_cache/.test(entry.parentPath))
    .map((entry) => join(entry.parentPath, entry.name));
  return new Map(paths.map((path) => [relative(directory, path), readFileSync(path, "utf8")]));
}

export function writeFiles(directory: string, files: Files): void {
  for (const [name, text] of files) {
    mkdirSync(dirname(join(directory, name)), { recursive: true });
    writeFileSync(join(directory, name), text);
  }
}

/** The hand-written part of a client. */
export function runtimeOf(language: "python" | "go"): Files {
  return filesIn(join(import.meta.dirname, "../../src/client", language));
}
