// npm test: installs and builds what is missing, then runs every kind of test.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { build } from "./build/steps.js";
import { ensureInstalled } from "./install.js";
import { root } from "./paths.js";

ensureInstalled();
await build();

const runners = {
  "Type tests": ["typescript/bin/tsc", "--project", "tsconfig.type-tests.json"],
  "Unit and GPU tests": ["vitest/vitest.mjs", "run"],
  "Browser tests": ["@playwright/test/cli.js", "test"],
};
for (const [name, [script, ...args]] of Object.entries(runners)) {
  console.log(`\n${name}`);
  const command = [join(root, "node_modules", script), ...args];
  if (spawnSync(process.execPath, command, { cwd: root, stdio: "inherit" }).status !== 0) {
    console.error(`${name} failed.`);
    process.exitCode = 1;
  }
}
