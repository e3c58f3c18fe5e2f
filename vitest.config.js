import { defineConfig } from "vitest/config";
import { engineAliases } from "./scripts/engine-entries.js";

export default defineConfig({
  resolve: { alias: engineAliases },
  test: {
    include: ["{engine,renderer,electron,scripts,docs}/**/*.test.ts"],
    globalSetup: "scripts/vitest-setup.js",
    pool: "forks",
    // The default spares a core, which on two cores doubles the time.
    maxWorkers: "100%",
    testTimeout: 60_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 20_000, interval: 20 } },
  },
});
