import type { Stats } from "node:fs";
import { watch } from "chokidar";
import type { HostEvent } from "./api.ts";
import { isTemporarySave } from "./atomic-write.ts";
import { toFailure } from "./failure.ts";
import { MAX_FOLDERS, isSkippedFolder } from "./file-listing.ts";
import { pathWithin } from "./real-path.ts";

export type FileEvent = Extract<HostEvent, { type: "file" }>;

export interface ProjectWatcher {
  /** Resolves once no change can be missed. */
  readonly ready: Promise<void>;
  close(): Promise<void>;
}

/** Reports changes to the files that a listing would show. */
export function watchProject(root: string, onChange: (event: FileEvent) => void): ProjectWatcher {
  const folders = new Set<string>();
  const ignored = (absolute: string, status?: Stats): boolean => {
    const path = pathWithin(root, absolute);
    if (!path) return false;
    const parents = path.split("/");
    const name = parents.pop() ?? "";
    if (parents.some(isSkippedFolder)) return true;
    if (!status?.isDirectory()) return isTemporarySave(name);
    if (isSkippedFolder(name)) return true;
    if (folders.size < MAX_FOLDERS) folders.add(path);
    return !folders.has(path);
  };
  const report = (change: FileEvent["change"]) => (absolute: string) => {
    const path = pathWithin(root, absolute);
    if (path) onChange({ type: "file", change, path });
  };

  const watcher = watch(root, { ignored, ignoreInitial: true, followSymlinks: false, ignorePermissionErrors: true })
    .on("add", report("added"))
    .on("change", report("changed"))
    .on("unlink", report("removed"))
    .on("unlinkDir", (absolute) => folders.delete(pathWithin(root, absolute) ?? ""));

  // Running out of watches fails once for every folder.
  let warned = false;
  watcher.on("error", (error) => {
    if (!warned) console.warn(`Some changes on disk may go unnoticed: ${toFailure(error).message}`);
    warned = true;
  });
  return { ready: new Promise((resolve) => watcher.once("ready", resolve)), close: () => watcher.close() };
}
