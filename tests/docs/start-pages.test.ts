import { execFile, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { marked } from "marked";
import { afterAll, beforeAll, expect, test } from "vitest";
import { consoleOf } from "../support/console.ts";
import { startStore } from "../support/store.ts";
import { root } from "../support/suite.ts";

const clone = mkdtempSync(join(tmpdir(), "tillhouse-docs-"));
let store;
beforeAll(async () => {
  store = await startStore({ dataDir: join(clone, ".tillhouse") });
});
afterAll(async () => {
  await store?.stop();
  rmSync(clone, { recursive: true, force: true });
});

const read = (page) => readFileSync(join(root, page), "utf8");

/** Blocks inside a list are left out: they need a deployed store. */
const codeOf = (page, language) =>
  marked.lexer(read(page)).flatMap(({ type, lang, text }) => (type === "code" && lang === language ? [text] : []));

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Runs a page's commands in one shell, against the test's store in place of the one from `npm start`. */
async function follow(page) {
  const [start, ...commands] = codeOf(page, "sh");
  expect(start).toBe("npm start");
  const script = commands
    .join("\n")
    .replaceAll(/\b9000\b/g, String(await freePort()))
    .replaceAll("http://localhost:8787", store.url)
    .replaceAll("npx tillhouse", 'node "$COMMAND"');
  const env = { ...process.env, TILLHOUSE_URL: store.url, TILLHOUSE_TOKEN: store.token };
  const { stdout } = await promisify(execFile)("bash", ["-ec", `trap 'kill $(jobs -p) || true' EXIT\n${script}`], {
    cwd: clone,
    env: { ...env, COMMAND: join(root, "src/cli/launch.js") },
  });
  return stdout;
}

test("the agent builder's page buys, ships and reads an order, and then needs its API key", async ({ skip }) => {
  skip(spawnSync("curl", ["--version"]).status !== 0, "curl is not installed");
  const printed = await follow("docs/start/agents.md");
  const [order] = (await store.merchant.listOrders({})).items;
  expect(order).toMatchObject({ status: "shipped", platform: expect.stringMatching(/\/profile\.json$/) });
  expect(printed).toMatch(
    new RegExp(`\nready_for_complete\n.*\ncompleted\n.*\nsignature_missing\n${order.id}\n$`, "s"),
  );
});

test("the merchant's page needs no JSON or curl, and it and the checklist link to pages that exist", async () => {
  const page = read("docs/start/merchants.md");
  expect(page).not.toMatch(/json|curl/i);
  expect(await follow("docs/start/merchants.md")).toContain(store.token);
  const pages = await consoleOf(store);
  const linked = page + (await pages.text("/console/checklist"));
  const paths = new Set(linked.match(/(?<=localhost:8787|href=")\/console[\w/]*/g));
  expect([...paths]).toContain("/console/settings/policies");
  for (const path of paths) expect(await pages.open(path)).toMatchObject({ status: 200, url: store.url + path });
});

test("the manual's spreadsheet imports", async () => {
  writeFileSync(join(clone, "products.csv"), codeOf("docs/import.md", "csv")[0]);
  const command = [join(root, "src/cli/launch.js"), "import", "products.csv", "--currency", "USD", "--replace"];
  await promisify(execFile)(process.execPath, command, { cwd: clone });
  expect((await store.merchant.getChecklist()).checks).toContainEqual(
    expect.objectContaining({ id: "products", passed: true }),
  );
});

test("git ignores every file that the two pages leave in the clone", () => {
  const left = readdirSync(clone).filter((name) => name !== ".tillhouse");
  expect(left).toContain("products.csv");
  expect(left.filter((name) => !read(".gitignore").includes(`/${name}\n`))).toEqual([]);
});

test("the sign-in page, the merchant API's reference and the manual name the file that holds the token", async () => {
  const served = ["/console", "/openapi-merchant.json"].map(async (path) => (await fetch(store.url + path)).text());
  for (const text of [...(await Promise.all(served)), read("docs/console.md")]) {
    const [file] = /\.tillhouse\/[\w.]+/.exec(text);
    expect(readFileSync(join(clone, file), "utf8").trim()).toBe(store.token);
  }
});
