import { randomUUID } from "node:crypto";
import { existsSync, globSync, readdirSync } from "node:fs";
import { mkdir, readFile, rename, rm, writeFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { type BuildOptions, build as esbuild } from "esbuild";

const root = join(import.meta.dirname, "..");
const dist = join(root, "dist");
const modules = join(dist, "modules");
const assets = join(dist, "assets", "assets");

const SCALAR = "node_modules/@scalar/api-reference/dist/browser/standalone.js";
const COPIED = ["generated/openapi*.json", "generated/llms.txt", "generated/settings.schema.json"];

interface Output {
  path: string;
  contents: Uint8Array;
}

function matching(patterns: string | string[]): string[] {
  return globSync(patterns, { cwd: root }).map((path) => join(root, path));
}

async function bundle(options: BuildOptions): Promise<Output[]> {
  const shared = { absWorkingDir: root, bundle: true, minify: true, format: "esm", logLevel: "silent" } as const;
  return (await esbuild({ ...shared, ...options, write: false })).outputFiles;
}

/** What `import()` loads stays in modules of its own, which the runtime does not parse until they are needed. */
function bundleWorker(): Promise<Output[]> {
  return bundle({
    entryPoints: ["src/worker.ts"],
    outdir: dist,
    splitting: true,
    chunkNames: "modules/[name]-[hash]",
    target: "es2024",
    conditions: ["workerd", "worker", "browser"],
    external: ["cloudflare:*", "node:*"],
  });
}

function bundlePages(): Promise<Output[]> {
  return bundle({
    entryPoints: matching(["src/pages/*.css", "src/pages/browser/*.ts"]),
    entryNames: "[name]",
    outdir: assets,
    target: "es2022",
  });
}

async function copyAsset(source: string, name: string = basename(source)): Promise<Output> {
  return { path: join(assets, name), contents: await readFile(source) };
}

/** A file appears whole or not at all, so a running store or a second build never reads half of one. */
async function publish({ path, contents }: Output): Promise<void> {
  if (existsSync(path) && (await readFile(path)).equals(contents)) return;
  const draft = join(dist, `.${randomUUID()}.tmp`);
  await writeFile(draft, contents);
  await rename(draft, path);
}

/** Writes `dist/worker.js` with its `dist/modules`, and under `dist/assets` the files that the store serves at `/assets/*`. */
export async function build(): Promise<void> {
  const copies = [copyAsset(join(root, SCALAR), "scalar.js"), ...matching(COPIED).map((path) => copyAsset(path))];
  const outputs = (await Promise.all([bundleWorker(), bundlePages(), ...copies])).flat();
  for (const folder of [modules, assets]) await mkdir(folder, { recursive: true });
  await Promise.all(outputs.map(publish));
  const current = new Set(outputs.map(({ path }) => path));
  const present = [modules, assets].flatMap((folder) => readdirSync(folder).map((name) => join(folder, name)));
  const stale = present.filter((path) => !current.has(path));
  await Promise.all(stale.map((path) => rm(path, { recursive: true, force: true })));
}

if (import.meta.main) await build();
