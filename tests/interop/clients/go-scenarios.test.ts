import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";
import { run } from "../../../scripts/tools.ts";
import { runScenarios } from "../../client/scenarios/run.ts";
import { GO_CLIENT } from "./toolchains.ts";

const scratch = mkdtempSync(join(tmpdir(), "tillhouse-go-driver-"));
afterAll(() => rmSync(scratch, { recursive: true }));

runScenarios("Go", () => {
  const driver = join(scratch, "driver");
  run("go", ["build", "-buildvcs=false", "-o", driver, join(import.meta.dirname, "driver.go")], { cwd: GO_CLIENT });
  return [driver];
});
