import { join } from "node:path";
import { runScenarios } from "./run.ts";

runScenarios("TypeScript", () => [process.execPath, join(import.meta.dirname, "driver.ts")], { merchant: true });
