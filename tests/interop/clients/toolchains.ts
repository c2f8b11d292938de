import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";
import { pythonClientBin } from "../../../scripts/clients/toolchain.ts";
import { run } from "../../../scripts/tools.ts";
import { root } from "../../support/suite.ts";

export const GO_CLIENT = join(root, "generated/go");
export const PYTHON_CLIENT = join(root, "generated/python");

/** The variables under which Python and mypy find the generated client. */
export const PYTHON_ENV = {
  PYTHONPATH: PYTHON_CLIENT,
  PYTHONDONTWRITEBYTECODE: "1",
  NO_PROXY: "*",
};

/** An interpreter with the client's dependencies and mypy. */
export function python() {
  return join(pythonClientBin(), "python");
}

/** A folder that lasts as long as the test file. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "tillhouse-clients-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Runs mypy at its strictest. Its cache goes into `cwd`. */
export function mypy(cwd, args, env = PYTHON_ENV) {
  return run(python(), ["-m", "mypy", "--strict", ...args], { cwd, env });
}

export const TYPESCRIPT_CLIENTS = {
  "tillhouse/client": join(root, "src/client/index.ts"),
  "tillhouse/merchant": join(root, "src/client/merchant/index.ts"),
};

/** Type-checks every TypeScript file in `folder` against the clients' source. */
export function tsc(folder) {
  const paths = Object.fromEntries(Object.entries(TYPESCRIPT_CLIENTS).map(([name, path]) => [name, [path]]));
  const compilerOptions = { paths, typeRoots: [join(root, "node_modules/@types")], noUnusedLocals: false };
  const config = { extends: join(root, "tsconfig.node.json"), compilerOptions, include: ["*.ts"] };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify(config));
  writeFileSync(join(folder, "package.json"), JSON.stringify({ type: "module" }));
  return run(process.execPath, [join(root, "node_modules/typescript/bin/tsc"), "-p", folder]);
}
