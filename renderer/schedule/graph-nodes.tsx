import type { Node, NodeProps, NodeTypes } from "@xyflow/react";
import type { SystemDescription, SystemSetDescription } from "covey/tools";
import type { ReactNode } from "react";
import { setLabel, systemLabel } from "./labels.ts";
import { ConditionMark, SystemMarks, systemKind } from "./marks.tsx";

type SystemNode = Node<
  { system: SystemDescription; index: number; chosen: boolean; onChoose(): void; onFocus(): void },
  "system"
>;
type SetNode = Node<{ set: SystemSetDescription }, "set">;
export type FlowNode = SystemNode | SetNode;

function SystemBox({ data }: NodeProps<SystemNode>): ReactNode {
  const { system, index, chosen } = data;
  return (
    <button
      type="button"
      className="schedule-system"
      data-kind={systemKind(system)}
      aria-label={`${index + 1}. ${systemLabel(system)}`}
      aria-pressed={chosen}
      onClick={() => data.onChoose()}
      // Moving the graph under a pressed mouse button would lose the click.
      onFocus={(event) => event.currentTarget.matches(":focus-visible") && data.onFocus()}
    >
      <span className="schedule-number">{index + 1}</span>
      <span className="truncate" title={system.name}>
        {systemLabel(system)}
      </span>
      <SystemMarks system={system} />
    </button>
  );
}

function SetBox({ data: { set } }: NodeProps<SetNode>): ReactNode {
  return (
    <div className="schedule-set" role="group" aria-label={`Set ${setLabel(set.name)}`}>
      <div className="schedule-set-name">
        <span className="truncate" title={set.name}>
          {setLabel(set.name)}
        </span>
        <ConditionMark conditions={set.conditions} />
      </div>
    </div>
  );
}

export const nodeTypes = { system: SystemBox, set: SetBox } satisfies NodeTypes;
