import { type SystemDescription, shortPath } from "covey/tools";
import { X } from "lucide-react";
import type { ReactNode } from "react";
import { IconButton } from "../widgets/index.ts";
import { nodeLabel, setLabel, systemLabel } from "./labels.ts";
import { systemKind } from "./marks.tsx";
import type { ScheduleGraph } from "./schedule-graph.ts";

interface SystemDetailsProps {
  readonly graph: ScheduleGraph;
  readonly index: number;
  readonly onSelect: (system: number | null) => void;
}

/** All that is known of one system. Its neighbours are links. */
export function SystemDetails({ graph: { schedule, order }, index, onSelect }: SystemDetailsProps): ReactNode {
  const system = schedule.systems[index];
  if (!system) return null;
  const sets = schedule.sets.filter((_, set) => order.members[set]?.includes(index));
  const conditions = [
    ...system.conditions,
    ...sets.flatMap(({ name, conditions }) => conditions.map((condition) => `${condition} (${setLabel(name)})`)),
  ];
  const link = (other: number, title?: string): ReactNode => (
    <button type="button" className="schedule-link" title={title} onClick={() => onSelect(other)}>
      {nodeLabel(schedule, { system: other })}
    </button>
  );
  const contests = schedule.ambiguities.flatMap(({ systems: [a, b], contested }) => {
    const title = `Nothing orders them, and they contest ${contested.map(shortPath).join(", ") || "the whole world"}`;
    return a === index || b === index ? [link(a === index ? b : a, title)] : [];
  });
  const note = noteOn(system);
  const access = system.exclusive || system.syncPoint ? null : system.access;

  return (
    <aside className="schedule-details" aria-label="System details" data-kind={systemKind(system)}>
      <header>
        <span className="schedule-number">{index + 1}</span>
        <h3 className="truncate selectable" title={system.name}>
          {systemLabel(system)}
        </h3>
        <IconButton icon={X} label="Close Details" onClick={() => onSelect(null)} />
      </header>
      <div className="schedule-facts selectable">
        {note && <p>{note}</p>}
        <Fact name="Plugin" items={system.plugin === null ? [] : [typeName(system.plugin)]} />
        {access && <Fact name="Reads" items={access.reads.map(typeName)} otherwise="Nothing" />}
        {access && <Fact name="Writes" items={access.writes.map(typeName)} otherwise="Nothing" />}
        <Fact name="Runs if" items={conditions} />
        <Fact name="Sets" items={sets.map(({ name }) => setLabel(name))} />
        <Fact name="After" items={order.steps.flatMap(([before, after]) => (after === index ? [link(before)] : []))} />
        <Fact name="Before" items={order.steps.flatMap(([before, after]) => (before === index ? [link(after)] : []))} />
        <Fact name="Ambiguous" items={contests} />
      </div>
    </aside>
  );
}

/** A short name, which wraps before its type arguments. */
function typeName(path: string): ReactNode {
  const parts = shortPath(path).split(/(?=<)/);
  return <span title={path}>{parts.flatMap((part, position) => [<wbr key={position} />, part])}</span>;
}

function noteOn({ syncPoint, exclusive, deferred, access }: SystemDescription): string | null {
  if (syncPoint) return "Applies the commands that earlier systems queued, so that later ones see their effect.";
  if (exclusive) return "Takes the whole world, so it may read and write anything.";
  if (access === null) return "This world does not tell what its systems read and write.";
  return deferred ? "Queues commands for the next sync point." : null;
}

interface FactProps {
  readonly name: string;
  readonly items: readonly ReactNode[];
  /** Shown when there are no items. Without it, the fact is left out. */
  readonly otherwise?: string;
}

function Fact({ name, items, otherwise }: FactProps): ReactNode {
  if (items.length === 0 && otherwise === undefined) return null;
  return (
    <>
      <h4>{name}</h4>
      <ul aria-label={name} data-fact={name}>
        {items.length === 0 && <li className="schedule-nothing">{otherwise}</li>}
        {items.map((item, position) => (
          <li key={position}>{item}</li>
        ))}
      </ul>
    </>
  );
}
