import { realpath, stat } from "node:fs/promises";
import { join } from "node:path";
import { formatDiagnostic } from "covey/tools";
import { Failure, formatFailure, toFailure } from "../host/failure.ts";
import { listFiles } from "../host/file-listing.ts";
import { checkFile, isCheckable } from "./check-file.ts";

/** Checks files and folders, printing every problem and then a count. Returns whether there were no errors. */
export async function checkPaths(paths: readonly string[]): Promise<boolean> {
  const checked = new Set<string>();
  // A fault in a shader is found again through each one that imports it.
  const printed = new Set<string>();
  const counts = { error: 0, warning: 0 };
  const report = (severity: keyof typeof counts, text: string): void => {
    if (printed.has(text)) return;
    printed.add(text);
    counts[severity]++;
    console.error(text);
  };
  const reportFailure = (path: string) => (error: unknown) => {
    report("error", formatFailure(toFailure(error, path)));
    return [];
  };

  for (const path of paths) {
    for (const file of await filesAt(path).catch(reportFailure(path))) {
      if (checked.has(file)) continue;
      checked.add(file);
      for (const diagnostic of await checkFile(file).catch(reportFailure(file))) {
        report(diagnostic.severity, formatDiagnostic(diagnostic));
      }
    }
  }
  const found = Object.entries(counts).flatMap(([severity, count]) => (count > 0 ? plural(count, severity) : []));
  console.log(`Checked ${plural(checked.size, "file")}: ${found.join(", ") || "no problems"}.`);
  return counts.error === 0;
}

async function filesAt(path: string): Promise<string[]> {
  const remedy = "Covey checks files that end in .ron, .scn or .wgsl.";
  if (!(await stat(path)).isDirectory()) {
    if (isCheckable(path)) return [path];
    throw new Failure(`${path}: this is not a scene, a RON file or a shader`, remedy);
  }
  const { paths, truncated } = await listFiles(await realpath(path));
  if (truncated)
    throw new Failure(`${path}: this folder holds too many files to search`, "Name the folders inside it.");
  const files = paths.filter(isCheckable).map((file) => join(path, file));
  if (files.length === 0) throw new Failure(`${path}: this folder holds nothing to check`, remedy);
  return files;
}

const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;
