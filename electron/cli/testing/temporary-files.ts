import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { runCovey } from "./run-covey.ts";

/** A folder of these files that lasts for one test, and a way to run `covey` in it. */
export function temporaryFiles(files: Record<string, string | Uint8Array>) {
  const cwd = mkdtempSync(join(tmpdir(), "covey-files-"));
  onTestFinished(() => rmSync(cwd, { recursive: true, force: true }));
  for (const [file, content] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, file)), { recursive: true });
    writeFileSync(join(cwd, file), content);
  }
  return {
    path: (file: string) => join(cwd, file),
    read: (file: string) => readFileSync(join(cwd, file), "utf8"),
    covey: (...args: string[]) => runCovey(args, { cwd }),
  };
}
