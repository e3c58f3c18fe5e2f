import type { Ambiguity } from "./ambiguities.ts";
import type { ScheduleDescription, ScheduleNode, SystemDescription } from "./description.ts";
import { ancestorsOf, type GraphNode, type ScheduleGraph } from "./graph.ts";
import type { Ordering } from "./ordering.ts";

const SYNC_POINT: SystemDescription = {
  name: "applyDeferred",
  plugin: null,
  exclusive: true,
  deferred: false,
  syncPoint: true,
  conditions: [],
  access: null,
};

type Structure = Omit<ScheduleDescription, "name" | "app" | "error">;

export function describeGraph(graph: ScheduleGraph, ordering: Ordering, ambiguities: readonly Ambiguity[]): Structure {
  const systems: SystemDescription[] = [];
  const places = new Map<GraphNode, ScheduleNode>(graph.sets.map((node, set) => [node, { set }]));
  const syncPoints = ordering.stages.map((stage, i) => {
    const syncPoint = i > 0 ? systems.push(SYNC_POINT) - 1 : -1;
    for (const node of stage) places.set(node, { system: systems.push(describeSystem(node)) - 1 });
    return { system: syncPoint };
  });
  const positionOf = (node: GraphNode): number => Object.values(places.get(node)!)[0] as number;

  const dependencies = new Map<string, readonly [ScheduleNode, ScheduleNode]>();
  const depend = (before: ScheduleNode, after: ScheduleNode): void =>
    void dependencies.set(JSON.stringify([before, after]), [before, after]);
  for (const { before, after } of ordering.constraints) depend(places.get(before)!, places.get(after)!);
  // A sync point is drawn between the systems whose commands it applies and the first that wait for them.
  ordering.stages.forEach((stage, i) => {
    const next = ordering.stages[i + 1] ?? [];
    for (const before of stage.filter(({ instance }) => instance!.hasDeferred)) {
      const waiting = next.filter((after) => ordering.precedes(before, after));
      for (const after of waiting.filter((node) => !waiting.some((other) => ordering.precedes(other, node)))) {
        depend(places.get(before)!, syncPoints[i + 1]!);
        depend(syncPoints[i + 1]!, places.get(after)!);
      }
    }
  });

  return {
    systems,
    sets: graph.sets.map(({ name, conditions }) => ({
      name,
      conditions: conditions.map((condition) => condition.name),
    })),
    hierarchy: [...places].flatMap(([node, place]) =>
      // A set that contains itself is reported as a cycle, and would trap anything that walks the hierarchy.
      [...node.parents]
        .filter((set) => !ancestorsOf(set).includes(node))
        .map((set) => [positionOf(set), place] as const),
    ),
    dependencies: [...dependencies.values()],
    ambiguities: ambiguities.map(({ systems: [a, b], contested }) => ({
      systems: [positionOf(a), positionOf(b)],
      contested,
    })),
  };
}

function describeSystem({ name, plugin, instance, conditions }: GraphNode): SystemDescription {
  const { access, hasDeferred } = instance!;
  return {
    name,
    plugin,
    exclusive: access.exclusive,
    deferred: hasDeferred,
    syncPoint: false,
    conditions: conditions.map((condition) => condition.name),
    access: access.describe(),
  };
}
