import { spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { beforeAll, expect, test } from "vitest";

const ROOT = join(import.meta.dirname, "../..");

const WRONG = [
  ["contracts/shopping", "../../src/commerce/money.ts"],
  ["contracts/shopping", "../../src/env.ts"],
  ["contracts", "../src/env.ts"],
  ["contracts/merchant", "hono"],
  ["src/commerce", "../ledger/ledger.ts"],
  ["src/commerce", "../log.ts"],
  ["src/commerce", "cloudflare:workers"],
  ["src/ledger", "../procedures/shopping.ts"],
  ["src/protocol/releases", "../../transports/http.ts"],
  ["src/search", "../pages/layout.tsx"],
  ["src/payments", "../cli/main.ts"],
  ["src/procedures", "../transports/rest.ts"],
  ["src/transports", "../ledger/ledger.ts"],
  ["src/pages", "../search/query.ts"],
  ["src/client", "../procedures/shopping.ts"],
  ["src/client", "node:crypto"],
  ["src/ledger/baskets", "../../assistant/dialogue.ts"],
  ["src/shops/woocommerce", "../../procedures/shopping.ts"],
  ["src/procedures", "../assistant/dialogue.ts"],
  ["src/assistant", "../transports/a2a/parts.ts"],
  ["src/assistant", "../ledger/connection.ts"],
  ["src/answers", "../procedures/edge.ts"],
  ["src/answers", "../ledger/connection.ts"],
  ["src/commerce", "../answers/answer.ts"],
  ["src/assistant", "@a2a-js/sdk"],
  ["src/commerce", "../catalog-formats/catalog.ts"],
  ["src/catalog-formats", "node:fs"],
  ["src/catalog-formats", "../cli/import.ts"],
  ["src/catalog-formats", "../ledger/connection.ts"],
];
const RIGHT = [
  ["contracts/shopping", "../primitives.ts"],
  ["src/commerce", "../../contracts/errors.ts"],
  ["src/ledger", "../commerce/money.ts"],
  ["src/procedures", "../ledger/ledger.ts"],
  ["src/transports", "../procedures/shopping.ts"],
  ["src/transports/a2a", "../../assistant/dialogue.ts"],
  ["src/assistant", "../procedures/edge.ts"],
  ["src/procedures", "../answers/answer.ts"],
  ["src/answers", "../commerce/money.ts"],
  ["src/catalog-formats", "../commerce/money.ts"],
  ["src/ledger/catalog", "../../catalog-formats/catalog.ts"],
];

const fileOf = (folder, source) => `${folder}/${source.replace(/\W/g, "-")}.ts`;
let refused = "";

beforeAll(() => {
  const project = mkdtempSync(join(tmpdir(), "tillhouse-lint-"));
  copyFileSync(join(ROOT, "biome.json"), join(project, "biome.json"));
  for (const [folder, source] of [...WRONG, ...RIGHT]) {
    const path = join(project, fileOf(folder, source));
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, `import { thing } from "${source}";\n\nthing();\n`);
  }
  const biome = join(ROOT, "node_modules/@biomejs/biome/bin/biome");
  const flags = ["--vcs-enabled=false", "--reporter=github", "--max-diagnostics=none"];
  const { stdout } = spawnSync(process.execPath, [biome, "lint", ...flags], { cwd: project, encoding: "utf8" });
  refused = stdout
    .split("\n")
    .filter((line) => line.startsWith("::error title=lint/style/noRestrictedImports"))
    .join("\n");
  rmSync(project, { recursive: true });
}, 120_000);

test.each(WRONG)("the linter refuses a file in %s that imports %s", (folder, source) => {
  expect(refused).toContain(fileOf(folder, source));
});

test.each(RIGHT)("the linter lets a file in %s import %s", (folder, source) => {
  expect(refused).not.toContain(fileOf(folder, source));
});
