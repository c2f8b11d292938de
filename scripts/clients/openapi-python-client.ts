import { writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pythonEnv, run } from "../tools.ts";

/** Ruff formats the output, so its version decides the bytes as much as the generator's does. */
export const RUFF = "ruff==0.17.8";

export function generatorBin(): string {
  return pythonEnv("openapi-python-client", ["openapi-python-client==0.29.1", RUFF]);
}

/** Writes the low-level Python client, `tillhouse.Client`, into `target`. `scratch` takes the generator's inputs. */
export function writeLowLevelPython(document: string, target: string, scratch: string): void {
  const bin = generatorBin();
  const config = { project_name_override: "tillhouse-client", package_name_override: "tillhouse" };
  writeFileSync(join(scratch, "python.openapi.json"), document);
  writeFileSync(join(scratch, "python.config.json"), JSON.stringify(config));
  const inputs = ["--path", "python.openapi.json", "--config", "python.config.json"];
  run(
    join(bin, "openapi-python-client"),
    ["generate", ...inputs, "--meta", "uv", "--output-path", target, "--fail-on-warning"],
    { cwd: scratch, env: { PATH: bin + delimiter + process.env.PATH, RUFF_NO_CACHE: "true" } },
  );
}
