import { Workflow } from "lucide-react";
import type { ReactNode } from "react";
import { useEditor } from "../store/index.ts";
import { EmptyState } from "../widgets/index.ts";
import { ScheduleViewer } from "./schedule-viewer.tsx";

/** The engine's schedules, with the project's systems among them. */
export function SchedulePanel(): ReactNode {
  const schedules = useEditor((state) => state.schedules);
  const engine = useEditor((state) => state.engine);
  if (schedules.length > 0) return <ScheduleViewer schedules={schedules} />;
  return engine.phase === "stopped" ? (
    <EmptyState icon={Workflow} tone="warning" title="The engine has stopped">
      {engine.reason}
    </EmptyState>
  ) : (
    <EmptyState icon={Workflow} title="Starting the engine…">
      Its systems and their order will show here.
    </EmptyState>
  );
}
