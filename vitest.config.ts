import { cloudflareTest } from "@cloudflare/vitest-plugin";
import { defineConfig } from "vitest/config";
import { LOOPBACK_GATE, loopbackGate, storeBindings } from "./src/cli/local-runtime.ts";
import { suite } from "./tests/support/suite.ts";

const IN_WORKERD = "tests/**/*.workerd.test.ts";
const { globalSetup, ...eachProject } = suite;

const workerd = cloudflareTest({
  main: "src/worker.ts",
  miniflare: {
    ...storeBindings({ TILLHOUSE_MODE: "sandbox", TILLHOUSE_TOKEN: "test-merchant-token-0123456789abcdef" }),
    outboundService: LOOPBACK_GATE,
    workers: [loopbackGate()],
  },
});

export default defineConfig({
  test: {
    globalSetup,
    maxWorkers: suite.maxWorkers,
    projects: [
      {
        extends: false,
        test: {
          ...eachProject,
          name: "node",
          include: ["tests/**/*.test.ts"],
          exclude: [IN_WORKERD, "tests/interop/**", "tests/browser/**"],
        },
      },
      { extends: false, plugins: [workerd], test: { ...eachProject, name: "workerd", include: [IN_WORKERD] } },
    ],
  },
});
