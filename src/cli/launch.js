#!/usr/bin/env node
// Plain JavaScript for Node 20. The command itself needs Node 24, which the `node` dependency brings.
import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import module from "node:module";
import { constants } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const NEEDED_MAJOR = 24;
const source = new URL("main.ts", import.meta.url);
const entry = existsSync(source) ? source : new URL("../../dist/cli/main.js", import.meta.url);

function packagedNode() {
  const require = module.createRequire(import.meta.url);
  try {
    const manifest = require.resolve("node/package.json");
    const binary = join(dirname(manifest), require(manifest).bin.node);
    return existsSync(binary) ? binary : undefined;
  } catch (error) {
    if (error.code === "MODULE_NOT_FOUND") return undefined;
    throw error;
  }
}

function runOn(node) {
  // The channel closes however this process ends, and the command ends with it.
  const stdio = ["inherit", "inherit", "inherit", "ipc"];
  const child = spawn(node, [fileURLToPath(entry), ...process.argv.slice(2)], { stdio });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => child.kill(signal));
  child.on("exit", (code, signal) => process.exit(code ?? 128 + constants.signals[signal]));
}

const node = packagedNode();
if (node && node !== process.execPath) runOn(node);
else if (Number.parseInt(process.versions.node, 10) >= NEEDED_MAJOR) {
  // Compiling the modules is half of what a short command takes.
  module.enableCompileCache();
  await import(entry.href);
} else {
  console.error(
    `tillhouse needs Node ${NEEDED_MAJOR}, which its "node" dependency installs. Run npm install with install scripts allowed, or use Node ${NEEDED_MAJOR} or later.`,
  );
  process.exitCode = 1;
}
