import { join } from "node:path";
import { runScenarios } from "../../client/scenarios/run.ts";
import { PYTHON_ENV, python } from "./toolchains.ts";

for (const manner of ["sync", "async"]) {
  const command = () => [python(), join(import.meta.dirname, "driver.py"), manner];
  runScenarios(`${manner} Python`, command, { merchant: true, env: PYTHON_ENV });
}
