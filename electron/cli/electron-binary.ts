// Requiring the `electron` package would start its download at once and with no time limit, so this reads its files.
import { execFile } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { promisify } from "node:util";

const DOWNLOAD_LIMIT_MS = 5 * 60_000;

/** The Electron that is on this machine already: `COVEY_ELECTRON`, else the package's. Never downloads. */
export function installedElectron(): string | null {
  if (process.env.COVEY_ELECTRON) return process.env.COVEY_ELECTRON;
  const folder = electronPackage();
  if (folder === null || !existsSync(join(folder, "path.txt"))) return null;
  const binary = join(folder, "dist", readFileSync(join(folder, "path.txt"), "utf8"));
  return existsSync(binary) ? binary : null;
}

/**
 * Electron's binary, downloaded on first use unless `ELECTRON_SKIP_BINARY_DOWNLOAD` is set.
 * @throws Error saying why it cannot be had.
 */
export async function obtainElectron(): Promise<string> {
  const installed = installedElectron();
  if (installed !== null) return installed;
  const folder = electronPackage();
  if (folder === null || process.env.ELECTRON_SKIP_BINARY_DOWNLOAD) throw new Error("Electron is not installed");

  // A machine that is offline fails at once, and then gets the one line that says so.
  const notice = setTimeout(() => console.error("Downloading Electron, once. `--browser` does without it."), 2000);
  await promisify(execFile)(process.execPath, [join(folder, "install.js")], { timeout: DOWNLOAD_LIMIT_MS })
    .catch(() => undefined)
    .finally(() => clearTimeout(notice));
  const downloaded = installedElectron();
  if (downloaded === null) throw new Error("Electron could not be downloaded");
  return downloaded;
}

function electronPackage(): string | null {
  try {
    return dirname(createRequire(import.meta.url).resolve("electron/package.json"));
  } catch {
    return null;
  }
}
