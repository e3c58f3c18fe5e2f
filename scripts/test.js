// npm test: installs and builds what is missing, then runs the unit, GPU and type tests, then the browser tests.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { build } from "./build/steps.js";
import { ensureInstalled } from "./install.js";
import { root } from "./paths.js";

ensureInstalled();
await build();

const runners = { Vitest: ["vitest/vitest.mjs", "run"], Playwright: ["@playwright/test/cli.js", "test"] };
for (const [name, [script, ...args]] of Object.entries(runners)) {
  const command = [join(root, "node_modules", script), ...args];
  if (spawnSync(process.execPath, command, { cwd: root, stdio: "inherit" }).status !== 0) {
    console.error(`${name} reported failures.`);
    process.exitCode = 1;
  }
}
