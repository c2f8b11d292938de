import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { Command } from "commander";
import { documents } from "./openapi/documents.ts";

const GENERATED = join(import.meta.dirname, "../generated");

const options = new Command("npm run generate --")
  .description("Writes generated/ from contracts/.")
  .option("--check", "write nothing, and fail if generated/ is out of date")
  .option("--documents", "leave out the Python and Go clients, so that only Node is needed")
  .parse()
  .opts<{ check?: true; documents?: true }>();

const wanted = await documents();
mkdirSync(GENERATED, { recursive: true });
const stale = [...new Set([...wanted.keys(), ...readdirSync(GENERATED)])].filter((name) => {
  const path = join(GENERATED, name);
  return (existsSync(path) ? readFileSync(path, "utf8") : undefined) !== wanted.get(name);
});
if (options.check && stale.length > 0) {
  console.error(`generated/ is out of date. Run \`npm run generate\`.\n${stale.join("\n")}`);
  process.exit(1);
}
for (const name of stale) {
  const [path, text] = [join(GENERATED, name), wanted.get(name)];
  mkdirSync(dirname(path), { recursive: true });
  if (text === undefined) rmSync(path);
  else writeFileSync(path, text);
}
console.log(stale.length === 0 ? "generated/ is current." : `Updated ${stale.length} files in generated/.`);
