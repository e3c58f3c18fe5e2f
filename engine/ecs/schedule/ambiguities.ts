import { shortPath } from "../../reflect/index.ts";
import { EcsError } from "../errors.ts";
import { ancestorsOf, type GraphNode, type ScheduleGraph } from "./graph.ts";
import type { Ordering } from "./ordering.ts";

export interface Ambiguity {
  /** In the order they happen to run. */
  readonly systems: readonly [GraphNode, GraphNode];
  readonly contested: readonly string[];
}

/** The pairs of systems that contest data with nothing to order them, less those that were waived. */
export function findAmbiguities(
  graph: ScheduleGraph,
  ordering: Ordering,
  ignoredTypes: ReadonlySet<string>,
): Ambiguity[] {
  const systems = ordering.stages.flat();
  const waivers = graph.waivers();
  const covering = new Map(systems.map((node) => [node, new Set([node, ...ancestorsOf(node)])]));
  const waives = (a: GraphNode, b: GraphNode): boolean =>
    waivers.some(([node, other]) => covering.get(a)!.has(node) && (other === null || covering.get(b)!.has(other)));
  return systems.flatMap((first, i) =>
    systems.slice(i + 1).flatMap((second): Ambiguity[] => {
      const all = first.instance!.access.contested(second.instance!.access);
      if (all === null || ordering.precedes(first, second) || waives(first, second) || waives(second, first)) return [];
      const contested = all.filter((path) => !ignoredTypes.has(path));
      return all.length > 0 && contested.length === 0 ? [] : [{ systems: [first, second], contested }];
    }),
  );
}

export function ambiguityError(ambiguities: readonly Ambiguity[], scheduleName: string): EcsError {
  const lines = ambiguities.map(({ systems: [first, second], contested }) => {
    const data = contested.map(shortPath).join(", ") || "the whole world";
    return `  "${first.instance!.path}" and "${second.instance!.path}" contest ${data}; settle it with ${second.name}.after(${first.name})`;
  });
  return new EcsError(
    "schedule-ambiguous",
    `Schedule ${scheduleName} has systems in no set order:\n${lines.join("\n")}\nWhere the order does not matter, say so with ambiguousWith.`,
  );
}
