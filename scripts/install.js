// Runs on a fresh clone, so it imports nothing but Node's own modules.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./paths.js";

/** Checks Node's version and installs the locked packages, unless they are there already. Exits on failure. */
export function ensureInstalled() {
  const [major, minor] = process.versions.node.split(".").map(Number);
  if (major < 20 || (major === 20 && minor < 19)) {
    console.error(`Covey needs Node 20.19 or later, and this is ${process.versions.node}.`);
    process.exit(1);
  }
  if (hasLockedPackages(root)) return;
  console.log("Installing packages…");
  // On Windows npm is a batch file, which only a shell can start.
  const { status } = spawnSync("npm ci --include=dev --no-audit --no-fund", {
    cwd: root,
    stdio: "inherit",
    shell: true,
  });
  if (status !== 0) process.exit(status ?? 1);
}

/** Whether `folder` has every package of its lockfile at the locked version, but for those of other platforms. */
export function hasLockedPackages(folder) {
  const packagesOf = (file) => JSON.parse(readFileSync(join(folder, file), "utf8")).packages;
  if (!existsSync(join(folder, "node_modules/.package-lock.json"))) return false;
  const installed = packagesOf("node_modules/.package-lock.json");
  return Object.entries(packagesOf("package-lock.json")).every(
    ([path, { version, optional, devOptional }]) =>
      path === "" || (installed[path] ? installed[path].version === version : optional || devOptional),
  );
}
