import { randomBytes } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as v from "valibot";

const PRIVATE = { mode: 0o600 };
const PID_FILE = "serve.pid";
const STORE_FILE = "store.json";

const Announcement = v.pipe(v.string(), v.parseJson(), v.object({ url: v.string(), token: v.string() }));

export interface DataFolder {
  /** The folder's own merchant token, made on first use. */
  token(): string;
  /** Tells the other commands where the store is. */
  announce(url: string, token: string): void;
  release(): void;
}

function contentsOf(file: string): string {
  return existsSync(file) ? readFileSync(file, "utf8").trim() : "";
}

/** A pid that is our own, or another user's, is left over from before a reboot or a new container. */
function isAnotherStore(pid: number): boolean {
  try {
    return pid > 0 && pid !== process.pid && process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** The store that another process serves from this folder. A killed one leaves its files, and its port to anyone. */
export function runningStore(folder: string): v.InferOutput<typeof Announcement> | undefined {
  if (!isAnotherStore(Number(contentsOf(join(folder, PID_FILE))))) return undefined;
  const announcement = v.safeParse(Announcement, contentsOf(join(folder, STORE_FILE)));
  return announcement.success ? announcement.output : undefined;
}

/** Takes a data folder for this process, since two runtimes on one ledger would each sell the same stock. */
export function claimDataFolder(folder: string): DataFolder {
  const pidFile = join(folder, PID_FILE);
  const tokenFile = join(folder, "token");
  const storeFile = join(folder, STORE_FILE);
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const holder = Number(contentsOf(pidFile));
  if (isAnotherStore(holder)) {
    throw new Error(
      `Process ${holder} already serves ${folder}. Stop it, or choose another folder with --data. If it is not a store, delete ${pidFile}.`,
    );
  }
  rmSync(storeFile, { force: true });
  writeFileSync(pidFile, `${process.pid}\n`);

  const release = (): void => {
    process.off("exit", release);
    rmSync(storeFile, { force: true });
    rmSync(pidFile, { force: true });
  };
  process.on("exit", release);

  return {
    token() {
      if (!contentsOf(tokenFile)) writeFileSync(tokenFile, `${randomBytes(32).toString("base64url")}\n`, PRIVATE);
      return contentsOf(tokenFile);
    },
    announce: (url, token) => writeFileSync(storeFile, `${JSON.stringify({ url, token })}\n`, PRIVATE),
    release,
  };
}
