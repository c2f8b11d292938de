import { writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import manifest from "../../package.json" with { type: "json" };
import { pythonEnv, run } from "../tools.ts";

// Ruff formats the output, so its version decides the bytes as much as the generator's does.
const GENERATOR = ["openapi-python-client==0.29.1", "ruff==0.17.8"];

/** Writes the Python package for an OpenAPI document into `target`. `scratch` takes the generator's inputs. */
export function writePythonClient(document: string, target: string, scratch: string): void {
  const bin = pythonEnv("openapi-python-client", GENERATOR);
  const config = {
    project_name_override: "tillhouse-client",
    package_name_override: "tillhouse",
    package_version_override: manifest.version,
  };
  writeFileSync(join(scratch, "python.openapi.json"), document);
  writeFileSync(join(scratch, "python.config.json"), JSON.stringify(config));
  const inputs = ["--path", "python.openapi.json", "--config", "python.config.json"];
  run(
    join(bin, "openapi-python-client"),
    ["generate", ...inputs, "--meta", "uv", "--output-path", target, "--fail-on-warning"],
    { cwd: scratch, env: { PATH: bin + delimiter + process.env.PATH, RUFF_NO_CACHE: "true" } },
  );
}
