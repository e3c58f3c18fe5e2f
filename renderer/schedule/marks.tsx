import type { SystemDescription } from "covey/tools";
import { Funnel, Lock, type LucideIcon, Merge } from "lucide-react";
import type { ReactNode } from "react";
import { isProjectSystem } from "./labels.ts";

export type SystemKind = "project" | "engine" | "sync";

export function systemKind(system: SystemDescription): SystemKind {
  if (system.syncPoint) return "sync";
  return isProjectSystem(system) ? "project" : "engine";
}

const ICONS = { condition: Funnel, exclusive: Lock, sync: Merge } satisfies Record<string, LucideIcon>;

/** A small sign on a system or a set. */
export function Mark({ kind, label }: { readonly kind: keyof typeof ICONS; readonly label: string }): ReactNode {
  const Icon = ICONS[kind];
  return (
    <span className="schedule-mark" data-mark={kind} role="img" aria-label={label} title={label}>
      <Icon />
    </span>
  );
}

export function ConditionMark({ conditions }: { readonly conditions: readonly string[] }): ReactNode {
  return conditions.length > 0 && <Mark kind="condition" label={`Runs if ${conditions.join(" and ")}`} />;
}

export function SystemMarks({ system }: { readonly system: SystemDescription }): ReactNode {
  if (system.syncPoint) return <Mark kind="sync" label="Applies queued commands" />;
  return (
    <>
      {system.exclusive && <Mark kind="exclusive" label="Exclusive: takes the whole world" />}
      <ConditionMark conditions={system.conditions} />
    </>
  );
}

/** Explains the signs that these systems and sets carry, and no others. */
export function Legend(props: {
  readonly systems: readonly SystemDescription[];
  readonly conditional: boolean;
}): ReactNode {
  const { systems, conditional } = props;
  const entry = (kind: keyof typeof ICONS, text: string): ReactNode => (
    <span>
      <Mark kind={kind} label={text} />
      {text}
    </span>
  );
  return (
    <div className="schedule-legend" aria-hidden>
      {systems.some(isProjectSystem) && (
        <span>
          <span className="schedule-project-dot" />
          Project
        </span>
      )}
      {conditional && entry("condition", "Conditional")}
      {systems.some(({ exclusive, syncPoint }) => exclusive && !syncPoint) && entry("exclusive", "Exclusive")}
    </div>
  );
}
