import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";

const TOOLS = resolve(process.env.TILLHOUSE_TOOLS || join(import.meta.dirname, "../.tools"));
const LOCK_POLL_MS = 500;

/** Runs a program to its end and returns all that it printed. A failure throws, with that output. */
export function run(command: string, args: string[], options: { cwd?: string; env?: NodeJS.ProcessEnv } = {}): string {
  const env = { ...process.env, ...options.env };
  const result = spawnSync(command, args, { cwd: options.cwd, env, encoding: "utf8", maxBuffer: 1 << 28 });
  if (result.error) throw new Error(`Could not run ${command}. Is it installed and on PATH?`, { cause: result.error });
  const output = result.stdout + result.stderr;
  if (result.status !== 0) throw new Error(`${[command, ...args].join(" ")} failed:\n${output}`);
  return output;
}

/** The `bin` directory of a virtual environment that holds `requirements`, each given as `name==version`. */
export function pythonEnv(name: string, requirements: string[]): string {
  const loose = requirements.find((requirement) => !requirement.includes("=="));
  if (loose) throw new Error(`Pin ${loose} as name==version.`);
  const home = installOnce(name, requirements, (directory) => {
    run("python3", ["-m", "venv", directory]);
    run(join(directory, "bin/pip"), ["install", "--quiet", "--disable-pip-version-check", ...requirements]);
  });
  return join(home, "bin");
}

/** The path of the program that `go install` builds from `package@version`. */
export function goTool(pinned: string): string {
  const [, path] = /^(.+?)(?:\/v\d+)?@v\d.*$/.exec(pinned) ?? [];
  if (!path) throw new Error(`Pin ${pinned} as package@version.`);
  const name = basename(path);
  const home = installOnce(name, [pinned], (directory) =>
    run("go", ["install", pinned], { env: { GOBIN: directory } }),
  );
  return join(home, name);
}

function installOnce(name: string, pins: string[], install: (directory: string) => void): string {
  const directory = join(TOOLS, `${name}-${createHash("sha256").update(pins.join("\n")).digest("hex").slice(0, 8)}`);
  const ready = join(directory, "pins.txt");
  if (existsSync(ready)) return directory;

  // A virtual environment cannot be built aside and moved into place, so parallel test files take turns.
  const lock = `${directory}.lock`;
  mkdirSync(TOOLS, { recursive: true });
  while (!takeLock(lock)) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, LOCK_POLL_MS);
  try {
    if (existsSync(ready)) return directory;
    console.error(`Installing ${pins.join(" ")}`);
    rmSync(directory, { recursive: true, force: true });
    install(directory);
    writeFileSync(ready, `${pins.join("\n")}\n`);
    return directory;
  } finally {
    rmSync(lock, { force: true });
  }
}

function takeLock(lock: string): boolean {
  try {
    writeFileSync(lock, String(process.pid), { flag: "wx" });
    return true;
  } catch (error) {
    if (codeOf(error) !== "EEXIST") throw error;
  }
  try {
    // Signal 0 only asks whether the holder is alive. An empty file is one that is still being written.
    process.kill(Number(readFileSync(lock, "utf8")) || process.pid, 0);
  } catch (error) {
    if (codeOf(error) === "ESRCH") rmSync(lock, { force: true });
    else if (codeOf(error) !== "ENOENT") throw error;
  }
  return false;
}

function codeOf(error: unknown): unknown {
  return error instanceof Error && "code" in error ? error.code : undefined;
}
