import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type Files, tempFolder } from "../../host/testing/folders.ts";
import { runCovey } from "./run-covey.ts";

/** A folder of these files that lasts for one test, and a way to run `covey` in it. */
export function temporaryFiles(files: Files) {
  const cwd = tempFolder(files);
  return {
    path: (file: string) => join(cwd, file),
    read: (file: string) => readFileSync(join(cwd, file), "utf8"),
    covey: (...args: string[]) => runCovey(args, { cwd }),
  };
}
