import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";

const lock = (packages) => JSON.stringify({ packages });
const WANTED = {
  "": {},
  "node_modules/a": { version: "2.0.0" },
  "node_modules/a-darwin": { version: "2.0.0", optional: true },
};

/** Runs the script in a scratch checkout, where `npm` only says how it was called. */
function setUp({ installed, linked, npmStatus = 0 }) {
  const root = mkdtempSync(join(tmpdir(), "tillhouse-setup-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  cpSync("scripts/setup.js", join(root, "scripts/setup.js"));
  writeFileSync(join(root, "package.json"), '{"type": "module"}');
  writeFileSync(join(root, "package-lock.json"), lock(WANTED));
  writeFileSync(join(root, "npm"), `#!/bin/sh\necho "npm $1"\nexit ${npmStatus}\n`, { mode: 0o755 });
  if (linked) symlinkSync(join(root, "scripts"), join(root, "node_modules"));
  if (installed) {
    mkdirSync(join(root, "node_modules"));
    writeFileSync(join(root, "node_modules/.package-lock.json"), lock(installed));
  }
  const env = { PATH: root + delimiter + process.env.PATH };
  return spawnSync(process.execPath, [join(root, "scripts/setup.js")], { env, encoding: "utf8" });
}

test.each([
  ["a fresh clone", {}],
  ["an older version", { installed: { "node_modules/a": { version: "1.0.0" } } }],
  ["a missing package", { installed: {} }],
])("%s is installed", (_name, state) => {
  expect(setUp(state)).toMatchObject({ status: 0, stdout: "", stderr: expect.stringContaining("npm ci") });
});

test.each([
  ["a current install that lacks another platform's binary", { installed: { "node_modules/a": { version: "2.0.0" } } }],
  ["a linked node_modules", { linked: true }],
])("%s is left alone", (_name, state) => {
  expect(setUp(state)).toMatchObject({ status: 0, stderr: "" });
});

test("a failed install stops the command", () => {
  expect(setUp({ npmStatus: 7 })).toMatchObject({ status: 7, stderr: expect.stringContaining("The install failed") });
});
