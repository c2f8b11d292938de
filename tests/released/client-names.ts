import { join } from "node:path";
import { pythonClientBin } from "../../scripts/clients/toolchain.ts";
import { run } from "../../scripts/tools.ts";
import { root } from "../support/suite.ts";

const linesOf = (text) => text.trimEnd().split("\n");

export function pythonNames() {
  const python = join(pythonClientBin(), "python");
  const env = { PYTHONPATH: join(root, "generated/python") };
  return linesOf(run(python, ["-B", join(import.meta.dirname, "python_names.py")], { env }));
}

export function goNames() {
  return linesOf(run("go", ["run", join(import.meta.dirname, "go_names.go")], { cwd: join(root, "generated/go") }));
}
