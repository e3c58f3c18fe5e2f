import { CircleCheck, CircleX, TriangleAlert } from "lucide-react";
import { type KeyboardEvent, type ReactNode, useMemo } from "react";
import type { Problem } from "../store/editor-state.ts";
import { openText, useEditor } from "../store/index.ts";
import { files } from "../store/workspace.ts";
import { EmptyState, PanelBody, Prose } from "../widgets/index.ts";
import "./problems.css";

function ProblemRow({ problem, canOpen }: { readonly problem: Problem; readonly canOpen: boolean }): ReactNode {
  const Icon = problem.severity === "error" ? CircleX : TriangleAlert;
  const content = (
    <>
      <Icon role="img" aria-label={problem.severity} aria-hidden={false} data-severity={problem.severity} />
      <span className="problem-text">
        <span>
          <Prose text={problem.message} />
        </span>
        {problem.remedy && (
          <span className="problem-remedy">
            <Prose text={problem.remedy} />
          </span>
        )}
        <span className="problem-place">
          {problem.file === null ? "Engine" : `${problem.file}:${problem.line}:${problem.column}`}
        </span>
      </span>
    </>
  );
  if (problem.file === null || !canOpen) return <div className="problem selectable">{content}</div>;
  return (
    <button type="button" className="problem" onClick={() => void openText(problem.file, problem)}>
      {content}
    </button>
  );
}

function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (step === undefined) return;
  event.preventDefault();
  const rows = [...event.currentTarget.querySelectorAll("button")];
  rows[rows.findIndex((row) => row === event.target) + step]?.focus();
}

/** Everything that is wrong, each a click away from its line. */
export function ProblemsPanel(): ReactNode {
  const problems = useEditor((state) => state.problems);
  const paths = useEditor((state) => state.paths);
  const truncated = useEditor((state) => state.pathsTruncated);
  const listed = useMemo(() => new Set(paths), [paths]);
  // A problem may be that its file is missing, or may lie in one of the engine's own.
  const canOpen = (path: string | null): boolean =>
    path !== null && (truncated || listed.has(path) || !!files.get(path));
  if (problems.length === 0) {
    return (
      <EmptyState icon={CircleCheck} title="No problems">
        Errors in scenes, shaders and code appear here.
      </EmptyState>
    );
  }
  return (
    <PanelBody>
      <ul className="problems" aria-label="Problems" onKeyDown={moveFocus}>
        {problems.map((problem, index) => (
          <li key={index}>
            <ProblemRow problem={problem} canOpen={canOpen(problem.file)} />
          </li>
        ))}
      </ul>
    </PanelBody>
  );
}
