import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative, sep } from "node:path";
import { Command } from "commander";
import { documents } from "./openapi/documents.ts";
import { writeGoClient } from "./openapi/go.ts";
import { writePythonClient } from "./openapi/python.ts";

/** Text by relative path. */
type Files = Map<string, string>;

const GENERATED = join(import.meta.dirname, "../generated");

const options = new Command("npm run generate --")
  .description("Writes the OpenAPI documents and the Python and Go clients from contracts/.")
  .option("--check", "write nothing, and fail if a file is out of date")
  .option("--documents", "leave the clients alone, so that only Node is needed")
  .parse()
  .opts<{ check?: true; documents?: true }>();

function filesIn(directory: string): Files {
  const paths = readdirSync(directory, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && !entry.parentPath.includes("__pycache__"))
    .map((entry) => join(entry.parentPath, entry.name));
  return new Map(paths.map((path) => [relative(directory, path), readFileSync(path, "utf8")]));
}

function clients(document: string): Files {
  const scratch = mkdtempSync(join(tmpdir(), "tillhouse-generate-"));
  try {
    const output = join(scratch, "output");
    mkdirSync(output);
    writePythonClient(document, join(output, "python"), scratch);
    writeGoClient(document, join(output, "go"), scratch);
    return filesIn(output);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

const published = await documents();
const wanted: Files = new Map(Object.entries(published));
if (!options.documents) for (const [name, text] of clients(published["openapi.json"])) wanted.set(name, text);

mkdirSync(GENERATED, { recursive: true });
const present = filesIn(GENERATED);
const stale = [...new Set([...wanted.keys(), ...present.keys()])]
  .filter((name) => !(options.documents && name.includes(sep)))
  .filter((name) => present.get(name) !== wanted.get(name));

if (stale.length === 0) {
  console.log("The generated files are current.");
} else if (options.check) {
  console.error(`These generated files are out of date. Run \`npm run generate\`.\n  ${stale.join("\n  ")}`);
  process.exitCode = 1;
} else {
  for (const name of stale) {
    const [path, text] = [join(GENERATED, name), wanted.get(name)];
    mkdirSync(dirname(path), { recursive: true });
    if (text === undefined) rmSync(path);
    else writeFileSync(path, text);
  }
  console.log(`Updated ${stale.length} generated files.`);
}
