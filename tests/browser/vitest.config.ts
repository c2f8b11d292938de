import { defineConfig } from "vitest/config";
import { root, suite } from "../support/suite.ts";

export default defineConfig({
  root,
  test: { ...suite, include: ["tests/browser/**/*.test.ts"], maxWorkers: 1, testTimeout: 120_000 },
});
