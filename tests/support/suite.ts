import { join } from "node:path";

export const root = join(import.meta.dirname, "..", "..");

/** What the three suites share. Each test file starts its own workerd, so few run at once. */
export const suite = {
  globalSetup: [join(import.meta.dirname, "build-once.ts")],
  maxWorkers: 2,
  testTimeout: 60_000,
  hookTimeout: 120_000,
  expect: { poll: { timeout: 30_000, interval: 100 } },
};
