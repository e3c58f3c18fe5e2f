import { readdir, stat } from "node:fs/promises";
import { join } from "node:path";
import type { FileListing } from "./api.ts";
import { isTemporarySave } from "./atomic-write.ts";
import { resolveInProject } from "./project-files.ts";

/** These bound the work when someone opens their whole home folder. */
export const MAX_LISTED_FILES = 20_000;
export const MAX_FOLDERS = 5_000;

/** Whether a folder of this name is neither listed nor watched. */
export function isSkippedFolder(name: string): boolean {
  return name.startsWith(".") || name === "node_modules" || name === "target";
}

/** Lists the project's files. It goes level by level, so past the limit it is the deepest that are left out. */
export async function listFiles(root: string, limit = MAX_LISTED_FILES): Promise<FileListing> {
  const paths: string[] = [];
  const folders = [""];
  let truncated = false;
  for (const folder of folders) {
    // A folder that cannot be read, or has just gone, has nothing to show.
    for (const entry of await readdir(join(root, folder), { withFileTypes: true }).catch(() => [])) {
      const path = folder + entry.name;
      if (entry.isDirectory()) {
        if (isSkippedFolder(entry.name)) continue;
        if (folders.length < MAX_FOLDERS) folders.push(`${path}/`);
        else truncated = true;
      } else if (entry.isFile() ? !isTemporarySave(entry.name) : await isLinkToProjectFile(root, path)) {
        if (paths.length === limit) return { paths: paths.sort(), truncated: true };
        paths.push(path);
      }
    }
  }
  return { paths: paths.sort(), truncated };
}

function isLinkToProjectFile(root: string, path: string): Promise<boolean> {
  return resolveInProject(root, path)
    .then(async (real) => (await stat(real)).isFile())
    .catch(() => false);
}
