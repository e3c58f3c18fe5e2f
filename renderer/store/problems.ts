import { type Problem, useEditor } from "./editor-state.ts";

/** Who found a problem. Each replaces only its own. */
export type ProblemSource = "manifest" | "code" | "engine" | "assets" | "handles" | "values" | `file:${string}`;

const found = new Map<ProblemSource, readonly Problem[]>();

/** Replaces one source's problems. */
export function setProblems(source: ProblemSource, problems: readonly Problem[]): void {
  if (JSON.stringify(found.get(source) ?? []) === JSON.stringify(problems)) return;
  if (problems.length > 0) found.set(source, problems);
  else found.delete(source);
  useEditor.setState({ problems: mergeProblems(found) });
}

function mergeProblems(sources: ReadonlyMap<ProblemSource, readonly Problem[]>): Problem[] {
  // The engine compiles a file with its real settings, so where it reports, the page's rougher check stays silent.
  const compiled = new Set(sources.get("assets")?.map(({ file }) => file));
  const unique = new Map<string, Problem>();
  for (const [source, problems] of sources) {
    for (const problem of problems) {
      if (source.startsWith("file:") && compiled.has(problem.file)) continue;
      unique.set(JSON.stringify([problem.file, placeOf(problem), problem.message]), problem);
    }
  }
  return [...unique.values()].sort(
    (a, b) =>
      a.severity.localeCompare(b.severity) ||
      (a.file ?? "").localeCompare(b.file ?? "") ||
      placeOf(a)[0] - placeOf(b)[0] ||
      placeOf(a)[1] - placeOf(b)[1],
  );
}

const placeOf = (problem: Problem): [line: number, column: number] =>
  problem.file === null ? [0, 0] : [problem.line, problem.column];
