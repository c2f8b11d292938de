import { join } from "node:path";
import { run } from "../../../scripts/tools.ts";
import { runScenarios } from "../../client/scenarios/run.ts";
import { GO_CLIENT, scratchFolder } from "./toolchains.ts";

const driver = join(scratchFolder(), "driver");

runScenarios("Go", () => {
  run("go", ["build", "-buildvcs=false", "-o", driver, join(import.meta.dirname, "driver.go")], { cwd: GO_CLIENT });
  return [driver];
});
