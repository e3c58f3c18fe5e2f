import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

/** This file and the bundles made from it both lie two folders below the package's root. */
const packageRoot = resolve(fileURLToPath(import.meta.url), "../../..");

/** A path in the build output. `COVEY_DIST` names another folder than `dist`, so that builds can stand side by side. */
export function builtPath(path: string): string {
  return join(packageRoot, process.env.COVEY_DIST || "dist", path);
}

/** A path in the `covey` package. */
export function packagePath(path: string): string {
  return join(packageRoot, path);
}

/** Where the user's own settings live: `COVEY_HOME`, else the platform's usual place. */
export function coveyHome(env: NodeJS.ProcessEnv = process.env, platform: string = process.platform): string {
  if (env.COVEY_HOME) return resolve(env.COVEY_HOME);
  if (platform === "darwin") return join(homedir(), "Library/Application Support/Covey");
  if (platform === "win32") return join(env.APPDATA || join(homedir(), "AppData/Roaming"), "Covey");
  return join(env.XDG_CONFIG_HOME || join(homedir(), ".config"), "covey");
}
