import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, sep } from "node:path";
import { Command } from "commander";
import { merchantApi, shoppingApi } from "./clients/api.ts";
import { type Files, filesIn } from "./clients/files.ts";
import { writeGoClient } from "./clients/go.ts";
import { writeOgenClient } from "./clients/ogen.ts";
import { writeLowLevelPython } from "./clients/openapi-python-client.ts";
import { writePythonClient } from "./clients/python.ts";
import { documents } from "./openapi/documents.ts";

const GENERATED = join(import.meta.dirname, "../generated");

const options = new Command("npm run generate --")
  .description("Writes the OpenAPI documents and the Python and Go clients from contracts/.")
  .option("--check", "write nothing, and fail if a file is out of date")
  .option("--documents", "leave the clients alone, so that only Node is needed")
  .parse()
  .opts<{ check?: true; documents?: true }>();

function clients(published: Files): Files {
  const document = published.get("openapi.json") ?? "";
  const shopping = shoppingApi(JSON.parse(document));
  const merchant = merchantApi(JSON.parse(published.get("openapi-merchant.json") ?? ""));
  const scratch = mkdtempSync(join(tmpdir(), "tillhouse-generate-"));
  try {
    const output = join(scratch, "output");
    mkdirSync(output);
    writeLowLevelPython(document, join(output, "python"), scratch);
    writePythonClient(shopping, merchant, join(output, "python"));
    writeOgenClient(document, join(output, "go"), scratch);
    writeGoClient(shopping, join(output, "go"));
    return filesIn(output);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

const wanted: Files = new Map(Object.entries(await documents()));
if (!options.documents) for (const [name, text] of clients(wanted)) wanted.set(name, text);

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
