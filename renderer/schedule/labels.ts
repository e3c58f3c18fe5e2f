// How schedules and systems are named and told apart.
import { type ScheduleDescription, type ScheduleNode, type SystemDescription, shortPath } from "covey/tools";

const ENGINE_PLUGIN = /^(covey::|covey_|bevy_)/;

/** Whether the project added this system, rather than the engine. */
export function isProjectSystem({ plugin, syncPoint }: SystemDescription): boolean {
  return !syncPoint && plugin !== null && !ENGINE_PLUGIN.test(plugin);
}

export function systemLabel({ name, syncPoint }: SystemDescription): string {
  return syncPoint ? "Sync point" : shortPath(name);
}

/** A set's name is often `Group::Member`, where both parts matter. */
export function setLabel(name: string): string {
  return name.replace(/^(?:[a-z_][\w-]*::)+/, "");
}

export function nodeLabel({ systems, sets }: ScheduleDescription, node: ScheduleNode): string {
  if ("set" in node) return setLabel(sets[node.set]?.name ?? "");
  const system = systems[node.system];
  return system ? systemLabel(system) : "";
}

export function conditionsOf({ systems, sets }: ScheduleDescription, node: ScheduleNode): readonly string[] {
  return ("set" in node ? sets[node.set] : systems[node.system])?.conditions ?? [];
}

export function appLabel(app: string): string {
  return `${app.charAt(0).toUpperCase()}${app.slice(1)} app`;
}

/** Stays the same when the project's code is reloaded. */
export function scheduleKey({ app, name }: ScheduleDescription): string {
  return JSON.stringify([app, name]);
}

/** A key for each system that outlasts a reload, unlike its position. One system can be added twice. */
export function systemKeys({ systems }: ScheduleDescription): string[] {
  const seen = new Map<string, number>();
  return systems.map(({ name }) => {
    const count = (seen.get(name) ?? 0) + 1;
    seen.set(name, count);
    return `${count} ${name}`;
  });
}

/** The schedule to show first: one that is broken, else the one with most of the project's systems, else the largest. */
export function firstSchedule(schedules: readonly ScheduleDescription[]): ScheduleDescription | undefined {
  const own = ({ systems }: ScheduleDescription): number => systems.filter(isProjectSystem).length;
  const ranked = schedules.toSorted((a, b) => own(b) - own(a) || b.systems.length - a.systems.length);
  return schedules.find(({ error }) => error !== null) ?? ranked[0];
}
