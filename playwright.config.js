import { defineConfig } from "@playwright/test";
import { distName } from "./scripts/paths.js";
import { chromiumLaunchOptions } from "./scripts/test-browser.js";

export default defineConfig({
  testDir: "e2e",
  testMatch: "*.spec.ts",
  globalSetup: "./e2e/support/global-setup.ts",
  outputDir: `test-results/${distName}`,
  reporter: "list",
  forbidOnly: Boolean(process.env.CI),
  fullyParallel: true,
  // Software WebGPU uses every core, but much of a test is spent waiting on one thread.
  workers: 2,
  // Software WebGPU is slow on a busy machine. Tests wait for conditions, so only a failure takes this long.
  timeout: 120_000,
  expect: { timeout: 30_000 },
  use: {
    launchOptions: await chromiumLaunchOptions(),
    viewport: { width: 1440, height: 900 },
    actionTimeout: 30_000,
    screenshot: "only-on-failure",
  },
});
