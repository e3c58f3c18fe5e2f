import { folderOf } from "../files/paths.ts";
import type { TreeModel } from "../tree/tree-rows.ts";

const byName = new Intl.Collator("en", { numeric: true });

/** File paths as a tree, with folders first. A node's id is its path. */
export function fileTree(paths: Iterable<string>): TreeModel {
  const folders = new Map<string | null, string[]>();
  const add = (path: string): void => {
    const folder = folderOf(path);
    if (!folders.has(folder)) {
      folders.set(folder, []);
      if (folder !== null) add(folder);
    }
    folders.get(folder)?.push(path);
  };
  for (const path of paths) add(path);
  for (const entries of folders.values()) {
    entries.sort((a, b) => Number(folders.has(b)) - Number(folders.has(a)) || byName.compare(a, b));
  }
  return { parent: folderOf, children: (id) => folders.get(id) ?? [] };
}
