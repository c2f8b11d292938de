import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type BuildOptions, build as esbuild } from "esbuild";
import { build } from "./build.ts";

const root = join(import.meta.dirname, "..");
const dist = join(root, "dist");
const CLIENTS = {
  client: join(root, "src", "client", "index.ts"),
  merchant: join(root, "src", "client", "merchant", "index.ts"),
};

/** Node strips no types under node_modules, so what ships is JavaScript. Dependencies are installed, not bundled. */
function bundle(options: BuildOptions): Promise<unknown> {
  return esbuild({ absWorkingDir: root, bundle: true, format: "esm", packages: "external", ...options });
}

function declareClients(): void {
  const folder = mkdtempSync(join(tmpdir(), "tillhouse-types-"));
  const project = {
    extends: join(root, "tsconfig.node.json"),
    compilerOptions: {
      noEmit: false,
      declaration: true,
      emitDeclarationOnly: true,
      rootDir: root,
      outDir: join(dist, "types"),
      types: [],
    },
    files: Object.values(CLIENTS),
    include: [],
  };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify(project));
  try {
    const tsc = join(root, "node_modules", "typescript", "bin", "tsc");
    execFileSync(process.execPath, [tsc, "-p", folder], { stdio: ["ignore", 2, 2] });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

for (const stale of ["cli", "types"]) rmSync(join(dist, stale), { recursive: true, force: true });
await Promise.all([
  build(),
  bundle({
    entryPoints: ["src/cli/main.ts"],
    outdir: join(dist, "cli"),
    splitting: true,
    platform: "node",
    target: "node24",
  }),
  // The two share their chunks, so that both throw the same StoreError class.
  bundle({
    entryPoints: CLIENTS,
    outdir: dist,
    chunkNames: "client-common",
    splitting: true,
    platform: "neutral",
    target: "es2022",
  }),
]);
declareClients();
