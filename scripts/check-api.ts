import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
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
  .description("Fails if an OpenAPI document would break a client of the released one.")
  .option("--accept", "make the present documents the baseline, as a release does")
  .option("--documents <directory>", "the present documents", join(import.meta.dirname, "../generated"))
  .option("--baseline <directory>", "the released documents", join(import.meta.dirname, "../tests/baseline"))
  .parse()
  .opts<{ accept?: true; documents: string; baseline: string }>();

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
const released = readdirSync(options.baseline).filter((name) => /^openapi-.*\.json$/.test(name));

if (options.accept) {
  for (const name of released) rmSync(join(options.baseline, name));
  for (const [name, path] of present) {
    writeFileSync(join(options.baseline, name), `${JSON.stringify(JSON.parse(readFileSync(path, "utf8")))}\n`);
  }
  console.log(`The baseline is now these ${present.size} documents.`);
} else if (released.length === 0) {
  console.error(`${options.baseline} holds no baseline. Make one with \`npm run check:api -- --accept\`.`);
  process.exitCode = 1;
} else {
  const breaks = released.flatMap((name) => {
    const path = present.get(name);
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
