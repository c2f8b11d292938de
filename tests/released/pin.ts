// Pins a release, on the commit that is released: `node tests/released/pin.ts NAME`.
// First make its fixtures (tests/stored-format) and its baseline (`npm run check:api -- --accept NAME`).
// Then copy these from the last release's folder to tests/released/NAME, and extend them to what is new:
// readme-purchase.sh, command/lines.txt with the files that it reads, and typescript/{compatible.ts,tsconfig.json}.
import { cpSync, existsSync, globSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { run } from "../../scripts/tools.ts";
import { root } from "../support/suite.ts";
import { fileChecksums, migrationChecksums } from "./checksums.ts";
import { goNames, pythonNames } from "./client-names.ts";
import { clientShapes } from "./client-types.ts";
import { commandFlags, runCommandLines } from "./command.ts";
import { PINNED_RELEASES, pinnedPath } from "./releases.ts";

const [release] = process.argv.slice(2);
if (!PINNED_RELEASES.includes(release)) throw new Error("Name the release's folder in tests/released.");
if (existsSync(pinnedPath(release, "checksums.txt"))) throw new Error(`${release} is pinned, and stays as it is.`);
const write = (file, lines) => writeFileSync(pinnedPath(release, file), `${lines.join("\n").trimEnd()}\n`);

run(process.execPath, [join(root, "scripts/package.ts")]);
cpSync(join(root, "docs/examples"), pinnedPath(release, "examples"), {
  recursive: true,
  filter: (path) => !path.endsWith("__pycache__"),
});
write("typescript/exports.txt", Object.keys(await import("tillhouse/client")));
write("typescript/shapes.ts", [clientShapes()]);
write("python-names.txt", pythonNames());
write("go-names.txt", goNames());
write("command/flags.txt", await commandFlags());
write("command/results.json", [JSON.stringify(await runCommandLines(release), null, 2)]);
write("migrations.txt", await migrationChecksums());
const fixtures = globSync("tests/fixtures/format-*", { cwd: root });
write("checksums.txt", fileChecksums(["tests/baseline", ...fixtures, `tests/released/${release}`]));
