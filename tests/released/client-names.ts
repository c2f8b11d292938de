import { join } from "node:path";
import { pythonEnv, run } from "../../scripts/tools.ts";
import { root } from "../support/suite.ts";

/** What the generated Python client needs. */
export const PYTHON_CLIENT_NEEDS = ["httpx==0.28.1", "attrs==25.4.0"];

const linesOf = (text) => text.trimEnd().split("\n");

export function pythonNames() {
  const python = join(pythonEnv("python-client", PYTHON_CLIENT_NEEDS), "python");
  const env = { PYTHONPATH: join(root, "generated/python") };
  return linesOf(run(python, ["-B", join(import.meta.dirname, "python_names.py")], { env }));
}

export function goNames() {
  return linesOf(run("go", ["run", join(import.meta.dirname, "go_names.go")], { cwd: join(root, "generated/go") }));
}
