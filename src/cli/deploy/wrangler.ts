import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { text } from "node:stream/consumers";

export interface Wrangler extends Disposable {
  /** Where wrangler records what it has deployed, a line of JSON each time. */
  outputFile: string;
  /** Writes a private file into wrangler's working folder, and returns its path. */
  write(name: string, contents: string): string;
  /** Runs a command on the merchant's terminal, where it may ask questions. */
  run(...args: string[]): Promise<void>;
  /** Runs a command for what it prints. Its complaints are left out: not being signed in yet is no fault. */
  ask(...args: string[]): Promise<string>;
}

/** Wrangler, in a folder of its own. No project's config or .env reaches it, and its logs and our secrets file go with it. */
export function openWrangler(): Wrangler {
  const program = join(dirname(createRequire(import.meta.url).resolve("wrangler/package.json")), "bin", "wrangler.js");
  const folder = mkdtempSync(join(tmpdir(), "tillhouse-deploy-"));
  const outputFile = join(folder, "output.ndjson");
  // Either of these would send the upload to a Worker other than the one that was examined.
  const { CLOUDFLARE_ENV: _environment, WRANGLER_CI_OVERRIDE_NAME: _name, ...inherited } = process.env;
  const env = {
    ...inherited,
    WRANGLER_SEND_METRICS: "false",
    WRANGLER_HIDE_BANNER: "true",
    WRANGLER_LOG: "log",
    WRANGLER_LOG_PATH: join(folder, "logs"),
    WRANGLER_OUTPUT_FILE_PATH: outputFile,
  };
  const stopper = new AbortController();
  const options = { cwd: folder, env, signal: stopper.signal };
  const discard = (): void => {
    stopper.abort();
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  };
  const interrupt = (): never => process.exit(1);
  process.once("exit", discard).once("SIGINT", interrupt).once("SIGTERM", interrupt).once("SIGHUP", interrupt);
  return {
    outputFile,
    write(name, contents) {
      writeFileSync(join(folder, name), contents, { mode: 0o600 });
      return join(folder, name);
    },
    async run(...args) {
      const [code] = await once(spawn(process.execPath, [program, ...args], { ...options, stdio: "inherit" }), "close");
      if (code !== 0)
        throw new Error(`wrangler ${args[0]} failed. Mend what it says above, and run this command again.`);
    },
    async ask(...args) {
      const child = spawn(process.execPath, [program, ...args], { ...options, stdio: ["ignore", "pipe", "ignore"] });
      const [printed] = await Promise.all([text(child.stdout), once(child, "close")]);
      return printed;
    },
    [Symbol.dispose]() {
      process.off("exit", discard).off("SIGINT", interrupt).off("SIGTERM", interrupt).off("SIGHUP", interrupt);
      discard();
    },
  };
}
