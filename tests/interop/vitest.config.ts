import { defineConfig } from "vitest/config";
import { root, suite } from "../support/suite.ts";

// A first run installs Python and Go tools.
const timeout = 600_000;

export default defineConfig({
  root,
  test: { ...suite, include: ["tests/interop/**/*.test.ts"], testTimeout: timeout, hookTimeout: timeout },
});
