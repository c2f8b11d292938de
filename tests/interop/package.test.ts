import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { root } from "../support/suite.ts";

const OLDEST_NODE = "20.20.2";
const scratch = mkdtempSync(join(tmpdir(), "tillhouse-package-"));
const source = join(scratch, "source");
// A user's shell has neither this checkout's tools nor what `npm run` sets for it.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_local|node)|NODE$|NODE_ENV|TILLHOUSE_|CLOUDFLARE_)/.test(name),
  ),
);
env.PATH = process.env.PATH.split(delimiter)
  .filter((folder) => !folder.includes("node_modules"))
  .join(delimiter);

const run = async (cwd, command, ...args) => (await promisify(execFile)(command, args, { cwd, env })).stdout;
const install = (cwd, ...args) => run(cwd, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", ...args);

function project(name) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), JSON.stringify({ private: true, type: "module" }));
  return folder;
}

beforeAll(async () => {
  if (!(await run(scratch, "node", "--version")).startsWith("v20.")) {
    const folder = project("node-20");
    await install(folder, `node@${OLDEST_NODE}`);
    env.PATH = join(folder, "node_modules", ".bin") + delimiter + env.PATH;
  }
  const files = (await run(root, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard")).split("\0");
  for (const file of files.filter((name) => name && existsSync(join(root, name))))
    cpSync(join(root, file), join(source, file));
  await run(source, "git", "init", "--quiet");
  await run(source, "git", "add", "--all");
  await run(
    source,
    "git",
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.com",
    "commit",
    "--quiet",
    "-m",
    "Test",
  );
});
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

const AGENT = `import { connect, type Product, unwrap } from "tillhouse/client";

export async function search(url: string): Promise<Product[]> {
  const store = await connect(url, { profile: url + "/sandbox/agents/2026-08-25.json" });
  // @ts-expect-error The types are real, not any.
  const wrong = () => store.searchCatalog({ query: 1 });
  return unwrap(await store.searchCatalog({ query: "teapot" })).products;
}
`;

async function packed() {
  await run(source, "npm", "ci", "--no-audit", "--no-fund", "--prefer-offline");
  await run(source, "npm", "pack");
  return join(
    source,
    readdirSync(source).find((name) => name.endsWith(".tgz")),
  );
}

describe.each([
  ["npm pack", packed],
  ["a git URL", () => `git+${pathToFileURL(source)}`],
])("installed on Node 20 from %s", (name, specifier) => {
  test("deploy --dry-run, serve, import and the typed client work", async () => {
    const shop = project(`shop from ${name}`);
    await install(shop, await specifier());
    expect(await run(shop, "node", "--version")).toMatch(/^v20\./);
    const { version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
    expect((await run(shop, "npx", "--no", "--", "tillhouse", "--version")).trim()).toBe(version);

    const rehearsal = await run(shop, join(shop, "node_modules/.bin/tillhouse"), "deploy", "--dry-run");
    expect(rehearsal).toMatch(/env\.LEDGER.*env\.SEARCH.*env\.ASSETS.*Nothing was uploaded/s);

    // Without npx, whose PATH has Node 24, the launcher has to find that itself.
    const server = spawn(join(shop, "node_modules/.bin/tillhouse"), ["serve", "--port", "0"], {
      cwd: shop,
      env,
      stdio: "ignore",
    });
    onTestFinished(() => void server.kill());
    const announcement = join(shop, ".tillhouse", "store.json");
    await expect.poll(() => existsSync(announcement), { timeout: 120_000 }).toBe(true);
    const { url } = JSON.parse(readFileSync(announcement, "utf8"));
    expect((await fetch(`${url}/assets/scalar.js`, { method: "HEAD" })).status).toBe(200);

    writeFileSync(join(shop, "products.csv"), "title,price,stock\nIron Teapot,42.50,3\n");
    expect(await run(shop, "npx", "--no", "tillhouse", "import", "products.csv")).toContain("Imported 1 product");

    writeFileSync(join(shop, "agent.ts"), AGENT);
    const tsc = join(root, "node_modules/typescript/bin/tsc");
    await run(shop, process.execPath, tsc, "--strict", "--module", "nodenext", "--skipLibCheck", "agent.ts");
    const script = `import { search } from "./agent.js"; console.log(JSON.stringify(await search("${url}")))`;
    const products = JSON.parse(await run(shop, "node", "--input-type=module", "--eval", script));
    expect(products[0]).toMatchObject({ id: "iron-teapot", variants: [{ price: { amount: 4250 } }] });

    server.kill("SIGKILL");
    await once(server, "exit");
    await expect.poll(() => existsSync(announcement)).toBe(false);
  });
});
