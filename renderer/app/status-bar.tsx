import { CircleX, ShieldOff, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { runCommand } from "../commands/commands.ts";
import { baseName } from "../files/paths.ts";
import { type EngineStatus, showPanel, useEditor } from "../store/editor-state.ts";
import { count } from "../store/messages.ts";
import { files } from "../store/workspace.ts";
import { Tooltip } from "../widgets/index.ts";
import { needsTrust } from "./project.ts";

function describeEngine(engine: EngineStatus): { label: string; tone: string; detail: string } {
  if (engine.phase === "starting") return { label: "Starting engine…", tone: "neutral", detail: "" };
  if (engine.phase === "stopped") return { label: "Engine stopped", tone: "error", detail: engine.reason };
  if (!engine.gpu.available) return { label: "No WebGPU", tone: "warning", detail: engine.gpu.reason };
  return { label: "WebGPU", tone: "success", detail: engine.gpu.adapter };
}

/** One line on the state of things. */
export function StatusBar(): ReactNode {
  const { problems, project, status, opening, unsaved, sceneSummary, engine, area, cursor, activeTab } = useEditor();
  const errors = problems.filter(({ severity }) => severity === "error").length;
  const warnings = problems.length - errors;
  const { label, tone, detail } = describeEngine(engine);
  const encoding = area === "code" ? files.get(activeTab)?.encoding : undefined;
  return (
    <footer className="status-bar">
      <button
        type="button"
        className="status-item"
        aria-label={`${count(errors, "error")}, ${count(warnings, "warning")}`}
        onClick={() => showPanel("Problems", { focus: true })}
      >
        <CircleX data-tone={errors > 0 ? "error" : undefined} />
        {errors}
        <TriangleAlert data-tone={warnings > 0 ? "warning" : undefined} />
        {warnings}
      </button>
      {needsTrust(project) && (
        <button type="button" className="status-item" onClick={() => runCommand("trust")}>
          <ShieldOff />
          Project code is off
        </button>
      )}
      {unsaved.length > 0 && (
        <Tooltip side="top" content={`Save ${unsaved.map(baseName).join(", ")}`}>
          <button type="button" className="status-item" onClick={() => runCommand("saveAll")}>
            <span className="unsaved-dot" />
            {count(unsaved.length, "unsaved file")}
          </button>
        </Tooltip>
      )}
      <p className="status-message truncate" role="status">
        {opening === null ? status : `Opening ${baseName(opening)}…`}
      </p>
      {encoding && cursor && (
        <span className="status-item">
          Ln {cursor.line}, Col {cursor.column} · {encoding.charset.toUpperCase()}
          {encoding.byteOrderMark && " with BOM"}
        </span>
      )}
      {sceneSummary !== null && <span className="status-item">{sceneSummary}</span>}
      <Tooltip side="top" content={detail}>
        <span className="status-item">
          <span className="status-light" data-tone={tone} />
          {label}
        </span>
      </Tooltip>
    </footer>
  );
}
