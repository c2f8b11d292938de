import { globSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { Command } from "commander";
import { goTool, run } from "./tools.ts";

const OASDIFF = "github.com/oasdiff/oasdiff@v1.39.0";

/** Harmless on the wire, but each renames or removes something in a generated client. */
const ALSO_BREAKING = [
  "api-operation-id-removed",
  "api-schema-removed",
  "api-tag-removed",
  "response-optional-property-removed",
];

const options = new Command("npm run check:api --")
  .description("Fails if an OpenAPI document would break a client of a released one.")
  .option("--accept [release]", "add the present documents to the baseline, in a folder named after the release")
  .option("--documents <directory>", "the present documents", join(import.meta.dirname, "../generated"))
  .option("--baseline <directory>", "the released documents", join(import.meta.dirname, "../tests/baseline"))
  .parse()
  .opts<{ accept?: true | string; documents: string; baseline: string }>();

/** The path of each 3.1 document by its baseline's name. A release keeps that name when a newer one is added. */
function presentDocuments(): Map<string, string> {
  const names = readdirSync(options.documents).filter((name) => /^openapi.*(?<!-3\.0)\.json$/.test(name));
  return new Map(
    names.map((name) => {
      const path = join(options.documents, name);
      const { info } = JSON.parse(readFileSync(path, "utf8"));
      return [name === "openapi.json" ? `openapi-${info.version}.json` : name, path];
    }),
  );
}

function breakingChanges(released: string, present: string): string[] {
  const scratch = mkdtempSync(join(tmpdir(), "tillhouse-check-api-"));
  try {
    const levels = join(scratch, "levels.txt");
    writeFileSync(levels, ALSO_BREAKING.map((check) => `${check} err\n`).join(""));
    const report = run(goTool(OASDIFF), [
      "breaking",
      released,
      present,
      "--severity-levels",
      levels,
      "--format",
      "json",
    ]);
    const changes: { id: string; text: string; operation?: string; path?: string }[] = JSON.parse(report);
    return changes.map(({ id, text, operation, path }) => `${path ? `${operation} ${path}: ` : ""}${text} [${id}]`);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

const present = presentDocuments();
mkdirSync(options.baseline, { recursive: true });
// The first release's documents lie at the top, and each later release has a folder.
const released = globSync("**/openapi-*.json", { cwd: options.baseline }).sort();

if (options.accept) {
  const folder = options.accept === true ? options.baseline : join(options.baseline, options.accept);
  mkdirSync(folder, { recursive: true });
  if (globSync("**/openapi-*.json", { cwd: folder }).length > 0) {
    console.error(`${folder} holds a release's baseline, which stays as it is. Name a new release after --accept.`);
    process.exit(1);
  }
  for (const [name, path] of present) {
    writeFileSync(join(folder, name), `${JSON.stringify(JSON.parse(readFileSync(path, "utf8")))}\n`);
  }
  console.log(`Added ${present.size} documents to ${folder}.`);
} else if (released.length === 0) {
  console.error(`${options.baseline} holds no baseline. Make one with \`npm run check:api -- --accept\`.`);
  process.exitCode = 1;
} else {
  const breaks = released.flatMap((name) => {
    const path = present.get(basename(name));
    const changes = path ? breakingChanges(join(options.baseline, name), path) : ["the document is gone"];
    return changes.map((change) => `${name}: ${change}`);
  });
  if (breaks.length === 0) {
    console.log(`No breaking change in ${released.length} documents.`);
  } else {
    console.error(`${breaks.join("\n")}\n\nThese changes would break released clients. Add to the contract instead.`);
    process.exitCode = 1;
  }
}
