import type { ScheduleDescription } from "covey/tools";
import { ListOrdered, TriangleAlert, Workflow } from "lucide-react";
import { type ReactNode, useCallback, useMemo, useState } from "react";
import { EmptyState, IconButton, PanelToolbar } from "../widgets/index.ts";
import { GraphView } from "./graph-view.tsx";
import { firstSchedule, scheduleKey, systemKeys } from "./labels.ts";
import { Legend } from "./marks.tsx";
import { scheduleGraph } from "./schedule-graph.ts";
import { ScheduleSelect, ScheduleSidebar } from "./schedule-picker.tsx";
import { SystemDetails } from "./system-details.tsx";
import { SystemList } from "./system-list.tsx";
import { useSize } from "./use-size.ts";
import "./schedule.css";
import "./graph.css";

type Presentation = "graph" | "list";

/** Shows any world's schedules. What is chosen is kept by name, so it outlasts a reload of the code. */
export function ScheduleViewer({ schedules }: { readonly schedules: readonly ScheduleDescription[] }): ReactNode {
  const [chosenKey, setChosenKey] = useState<string | null>(null);
  const [presentation, setPresentation] = useState<Presentation>("graph");
  const schedule = schedules.find((candidate) => scheduleKey(candidate) === chosenKey) ?? firstSchedule(schedules);
  if (!schedule) return null;

  const picker = { schedules, chosen: schedule, onChoose: setChosenKey };
  const { systems, sets, error } = schedule;
  const toggle = (to: Presentation): object => ({
    "aria-pressed": presentation === to,
    onClick: () => setPresentation(to),
  });
  return (
    <div className="schedule">
      <ScheduleSidebar {...picker} />
      <div className="schedule-main">
        <PanelToolbar>
          <ScheduleSelect {...picker} />
          <h2 className="schedule-title truncate">{schedule.name}</h2>
          <span className="schedule-summary">{summarize(schedule)}</span>
          <span className="spacer" />
          <Legend
            systems={systems}
            conditional={[...systems, ...sets].some(({ conditions }) => conditions.length > 0)}
          />
          <IconButton icon={Workflow} label="Show as Graph" {...toggle("graph")} />
          <IconButton icon={ListOrdered} label="Show as List" {...toggle("list")} />
        </PanelToolbar>
        {error !== null && (
          <p className="schedule-error selectable" role="alert">
            <TriangleAlert />
            <span>{error}</span>
          </p>
        )}
        {systems.length === 0 ? (
          <EmptyState icon={Workflow} title={`No systems in ${schedule.name}`}>
            A plugin adds one with <code>addSystems({schedule.name}, …)</code>.
          </EmptyState>
        ) : (
          <Systems key={scheduleKey(schedule)} schedule={schedule} presentation={presentation} />
        )}
      </div>
    </div>
  );
}

function Systems({
  schedule,
  presentation,
}: {
  readonly schedule: ScheduleDescription;
  readonly presentation: Presentation;
}): ReactNode {
  const [ref, room] = useSize();
  const graph = useMemo(() => scheduleGraph(schedule), [schedule]);
  const keys = useMemo(() => systemKeys(schedule), [schedule]);
  const [selectedKey, setSelectedKey] = useState<string | null>(null);
  const onSelect = useCallback((system: number | null) => setSelectedKey(keys[system ?? -1] ?? null), [keys]);
  const selected = selectedKey !== null && keys.includes(selectedKey) ? keys.indexOf(selectedKey) : null;
  const shared = { graph, selected, onSelect };
  return (
    <div ref={ref} className="schedule-body" onKeyDown={(event) => event.key === "Escape" && onSelect(null)}>
      {presentation === "list" ? <SystemList {...shared} /> : room && <GraphView {...shared} room={room} />}
      {selected !== null && <SystemDetails graph={graph} index={selected} onSelect={onSelect} />}
    </div>
  );
}

function summarize({ systems }: ScheduleDescription): string {
  const syncPoints = systems.filter(({ syncPoint }) => syncPoint).length;
  const count = (number: number, noun: string): string[] =>
    number ? [`${number} ${noun}${number > 1 ? "s" : ""}`] : [];
  return [...count(systems.length - syncPoints, "system"), ...count(syncPoints, "sync point")].join(", ");
}
