import { shortPath } from "covey/tools";
import { type ReactNode, useMemo } from "react";
import type { TreeModel } from "../tree/tree-rows.ts";
import { Tree } from "../tree/tree.tsx";
import { nodeLabel, systemLabel } from "./labels.ts";
import { SystemMarks, systemKind } from "./marks.tsx";
import type { ScheduleGraph } from "./schedule-graph.ts";

interface SystemListProps {
  readonly graph: ScheduleGraph;
  readonly selected: number | null;
  readonly onSelect: (system: number | null) => void;
}

/** A schedule's systems, a row each, in the order they run. */
export function SystemList({ graph, selected, onSelect }: SystemListProps): ReactNode {
  const { schedule } = graph;
  const model = useMemo((): TreeModel => {
    const ids = schedule.systems.map((_, index) => String(index));
    return { children: (id) => (id === null ? ids : []), parent: () => null };
  }, [schedule]);
  const select = (id: string | null): void => onSelect(id === null ? null : Number(id));

  const renderRow = (index: number): ReactNode => {
    const system = schedule.systems[index];
    if (!system) return null;
    const set = system.syncPoint ? null : graph.systems[index]?.parent;
    return (
      <div className="schedule-row" data-kind={systemKind(system)}>
        <span className="schedule-number">{index + 1}</span>
        <span className="schedule-row-name">
          <span className="truncate">{systemLabel(system)}</span>
          <SystemMarks system={system} />
        </span>
        <span className="truncate">{set && nodeLabel(schedule, set.subject)}</span>
        <span className="truncate">{shortPath(system.plugin ?? "")}</span>
      </div>
    );
  };

  return (
    <div className="schedule-list">
      <div className="schedule-row schedule-list-heading" aria-hidden>
        <span className="schedule-number">#</span>
        <span>System</span>
        <span>Set</span>
        <span>Plugin</span>
      </div>
      <Tree
        label="Systems in run order"
        model={model}
        startsExpanded={() => true}
        selected={selected === null ? null : String(selected)}
        onSelect={select}
        onActivate={select}
        activateOn="double-click"
        rowLabel={(id) => `${Number(id) + 1}. ${nodeLabel(schedule, { system: Number(id) })}`}
        renderRow={({ id }) => renderRow(Number(id))}
      />
    </div>
  );
}
