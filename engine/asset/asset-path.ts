/** A path's file and its `#label`, with `.` and `..` resolved so that each file has one spelling. */
export function parseAssetPath(path: string): { file: string; label: string | null } {
  const hash = path.indexOf("#");
  const written = hash < 0 ? path : path.slice(0, hash);
  const label = hash < 0 ? null : path.slice(hash + 1);
  if (written.includes("://")) return { file: written, label };

  const segments: string[] = [];
  for (const segment of written.split(/[/\\]/)) {
    if (segment === ".." && segments.length > 0 && segments.at(-1) !== "..") segments.pop();
    else if (segment !== "." && segment !== "") segments.push(segment);
  }
  return { file: segments.join("/"), label };
}

/** Whether a parsed file lies in the assets folder. */
export const isInsideAssets = (file: string): boolean => !/^\.\.(\/|$)|:/.test(file);
