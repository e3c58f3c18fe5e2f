import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";

const folder = process.env.COVEY_CORPUS ?? "";

/** Whether COVEY_CORPUS names the folder of real files. */
export const hasCorpus = folder !== "" && existsSync(join(folder, "SOURCES.tsv"));

/** The corpus's files under a folder, with what its index says of each. Empty if there is no corpus. */
export function corpusFiles(under: string) {
  const rows = hasCorpus ? readFileSync(join(folder, "SOURCES.tsv"), "utf8").split("\n") : [];
  return rows
    .map((row) => row.split("\t"))
    .filter(([file]) => file.startsWith(`${under}/`))
    .map((columns) => ({
      file: columns[0],
      path: join(folder, columns[0]),
      era: columns[5],
      entities: Number(columns[6]),
    }));
}

/** The lines that differ between two texts with as many lines, as pairs. Throws if the counts differ. */
export function changedLines(before: string, after: string) {
  const [old, next] = [before.split("\n"), after.split("\n")];
  if (old.length !== next.length) throw new Error(`${old.length} lines became ${next.length}`);
  return old.flatMap((line, i) => (line === next[i] ? [] : [[line, next[i]]]));
}
