// Runs before anything is installed, so it is plain JavaScript for Node 20 and imports no package.
import { spawnSync } from "node:child_process";
import { existsSync, lstatSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const modules = join(root, "node_modules");

function packagesIn(lockFile) {
  return JSON.parse(readFileSync(lockFile, "utf8")).packages;
}

/** npm writes its record of what is installed last, so an interrupted install has none. */
function isInstalled() {
  const record = join(modules, ".package-lock.json");
  if (!existsSync(record)) return false;
  const installed = packagesIn(record);
  return Object.entries(packagesIn(join(root, "package-lock.json"))).every(
    ([path, wanted]) =>
      path === "" || (installed[path] ? installed[path].version === wanted.version : isOptional(wanted)),
  );
}

function isOptional({ optional, devOptional, peer }) {
  return Boolean(optional || devOptional || peer);
}

function install() {
  console.error("Installing dependencies...");
  // `npm ci` empties node_modules, so it must not itself run on the Node that lives there.
  const PATH = (process.env.PATH ?? "")
    .split(delimiter)
    .filter((folder) => !folder.startsWith(modules))
    .join(delimiter);
  const { status } = spawnSync("npm ci --include=dev --no-audit --no-fund --loglevel=error", {
    cwd: root,
    env: { ...process.env, PATH },
    shell: true,
    stdio: ["ignore", 2, 2],
  });
  if (status === 0) return;
  console.error("The install failed. Mend what npm reports above, then run the command again.");
  process.exit(status ?? 1);
}

// A linked node_modules belongs to another checkout.
const isLinked = lstatSync(modules, { throwIfNoEntry: false })?.isSymbolicLink();
if (!isLinked && !isInstalled()) install();
