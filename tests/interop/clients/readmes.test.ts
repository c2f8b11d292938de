import { execFile } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { marked } from "marked";
import { afterAll, beforeAll, expect, test } from "vitest";
import { run } from "../../../scripts/tools.ts";
import { startStore } from "../../support/store.ts";
import { root } from "../../support/suite.ts";
import { mypy, scratchFolder, TYPESCRIPT_CLIENTS, tsc } from "./toolchains.ts";

const scratch = scratchFolder();
const clone = join(scratch, "tillhouse.git");
const HOST = "git.example";
const BOUGHT = /^Tempo Runner$.*^#\d+ processing$/ms;
const REFUSED_AND_SHIPPED = /^invalid_request \$\.line_items\[0\]\.quantity$.*^#\d+ shipped$/ms;
let store;

beforeAll(async () => {
  for (const client of ["generated/python", "generated/go"]) {
    cpSync(join(root, client), join(clone, client), { recursive: true });
  }
  const git = (...args) =>
    run("git", ["-c", "user.name=test", "-c", "user.email=t@example.com", ...args], { cwd: clone });
  git("init", "--quiet", "--initial-branch=main");
  git("add", "--all");
  git("commit", "--quiet", "-m", "Test");
  store = await startStore();
});
afterAll(() => store?.stop());

function blocksOf(readme, language) {
  return marked
    .lexer(readFileSync(join(root, readme), "utf8"))
    .filter(({ type, lang }) => type === "code" && lang === language)
    .map(({ text }) =>
      text
        .replaceAll("http://localhost:8787", store.url)
        .replaceAll("path/to/tillhouse", clone)
        .replaceAll("HOST", HOST)
        .replaceAll("OWNER", "shop"),
    );
}

/** A new project's folder, and a shell in it for which the repository's URL leads to `clone`. */
function project(name) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  const env = {
    ...process.env,
    PATH: join(folder, "venv/bin") + delimiter + process.env.PATH,
    TILLHOUSE_TOKEN: store.token,
    GIT_CONFIG_COUNT: "2",
    GIT_CONFIG_KEY_0: `url.${pathToFileURL(clone)}.insteadOf`,
    GIT_CONFIG_VALUE_0: `https://${HOST}/shop/tillhouse.git`,
    GIT_CONFIG_KEY_1: `url.${pathToFileURL(clone)}.insteadOf`,
    GIT_CONFIG_VALUE_1: `https://${HOST}/shop/tillhouse`,
    GIT_ALLOW_PROTOCOL: "file:https",
  };
  const shell = async (script) => (await promisify(execFile)("bash", ["-ec", script], { cwd: folder, env })).stdout;
  return { folder, shell, write: (file, blocks) => writeFileSync(join(folder, file), blocks.join("\n\n")) };
}

test("the TypeScript README compiles, and runs from top to bottom", async () => {
  const { folder, shell, write } = project("typescript");
  const blocks = blocksOf("src/client/README.md", "ts");
  write("readme.ts", blocks);
  tsc(folder);
  const located = blocks.map((code) => code.replace(/(?<=from ")tillhouse\/\w+/g, (name) => TYPESCRIPT_CLIENTS[name]));
  write("readme.ts", located);
  const printed = await shell(`"${process.execPath}" readme.ts`);
  expect(printed).toMatch(BOUGHT);
  expect(printed).toMatch(REFUSED_AND_SHIPPED);
});

test("the Python README installs from a git URL and a path, passes mypy, and runs from top to bottom", async () => {
  const { folder, shell, write } = project("python");
  const [fromGit, fromPath] = blocksOf("generated/python/README.md", "sh");
  write("readme.py", blocksOf("generated/python/README.md", "python"));
  await shell("python3 -m venv venv");
  expect(await shell(fromGit)).toMatch(/Successfully installed .*tillhouse-client/);
  // An installed package is typed only if py.typed came with it.
  expect(mypy(folder, ["--python-executable", "venv/bin/python", "readme.py"], {})).toMatch(/^Success/);
  expect(await shell(fromPath)).toMatch(/Successfully installed tillhouse-client/);
  const printed = await shell("NO_PROXY='*' python readme.py");
  expect(printed).toMatch(BOUGHT);
  expect(printed).toMatch(REFUSED_AND_SHIPPED);
});

test("the Go README installs from a git URL and a path, passes go vet, and buys", async () => {
  const { shell, write } = project("go");
  const [program, ...functions] = blocksOf("generated/go/README.md", "go");
  write("main.go", [program]);
  write("more.go", ["package main", 'import ("context"; "errors"; "fmt"; "net/http"; "tillhouse/ucp")', ...functions]);
  const ways = blocksOf("generated/go/README.md", "sh");
  expect(ways).toHaveLength(2);
  for (const install of ways) {
    expect(await shell(`rm -f go.mod go.sum\ngo mod init agent\n${install}\ngo vet\ngo run .`)).toMatch(BOUGHT);
  }
});
