import { readlink, realpath } from "node:fs/promises";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { Failure, nullIfMissing } from "./failure.ts";

/** Linux's own limit. */
const MAX_LINKS = 40;

/** Like `realpath`, but for a file that may not exist yet: where a write to `path` would land. */
export async function realDestination(path: string, linksLeft = MAX_LINKS): Promise<string> {
  const real = await realpath(path).catch(nullIfMissing);
  if (real !== null) return real;
  if (dirname(path) === path) return path;
  const folder = await realDestination(dirname(path), linksLeft);
  const destination = join(folder, basename(path));
  const target = await readlink(destination).catch(() => null);
  if (target === null) return destination;
  if (linksLeft === 0) throw new Failure(`${path}: its symbolic links form a loop`, "Mend or remove the link.");
  return realDestination(resolve(folder, target), linksLeft - 1);
}

/** `path` relative to `root` with `/` separators, or null if it lies outside. Compares names only. */
export function pathWithin(root: string, path: string): string | null {
  const fromRoot = relative(root, path);
  const parts = fromRoot.split(sep);
  return parts[0] === ".." || isAbsolute(fromRoot) ? null : parts.join("/");
}
