import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

/** The repository's root. */
export const root = resolve(fileURLToPath(import.meta.url), "../..");

/** The build's folder. `COVEY_DIST=dist-other` gives a build that leaves the usual one alone. */
export const distName = process.env.COVEY_DIST || "dist";
if (!/^dist[\w-]*$/.test(distName)) {
  throw new Error(`COVEY_DIST is "${distName}". It must be a folder name that starts with "dist", such as dist-other.`);
}
export const dist = join(root, distName);

/** The `covey` command. */
export const coveyBin = join(root, "bin/covey.js");
