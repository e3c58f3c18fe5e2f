// What is drawn of a schedule: a tree of boxes, and the fewest arrows that still give its whole order.
import type { ScheduleDescription, ScheduleNode } from "covey/tools";
import { type SystemMask, type SystemOrder, includes, maskOf, systemOrder } from "./system-order.ts";

/** A system, or a set that has something to show. */
export interface GraphNode {
  readonly id: string;
  readonly subject: ScheduleNode;
  /** The set that it is drawn in. */
  parent: GraphNode | null;
  /** In run order. */
  readonly children: GraphNode[];
  /** The systems drawn in it. */
  systems: SystemMask;
}

/** Everything in `from` runs before everything in `to`. */
export interface GraphEdge {
  readonly from: GraphNode;
  readonly to: GraphNode;
  readonly onCycle: boolean;
}

export interface ScheduleGraph {
  readonly schedule: ScheduleDescription;
  readonly order: SystemOrder;
  readonly roots: readonly GraphNode[];
  /** By position in the schedule. */
  readonly systems: readonly GraphNode[];
  readonly edges: readonly GraphEdge[];
}

export function scheduleGraph(schedule: ScheduleDescription): ScheduleGraph {
  const order = systemOrder(schedule);
  const systems = nest(schedule, order);
  const roots: GraphNode[] = [];
  for (const [index, system] of systems.entries()) {
    for (const node of [system, ...ancestors(system)]) {
      if (node.systems === 0n) (node.parent?.children ?? roots).push(node);
      node.systems |= maskOf(index);
    }
  }
  return { schedule, order, roots, systems, edges: liftSteps(order, systems) };
}

/** The sets that a node is drawn in, innermost first. */
export function ancestors(node: GraphNode): GraphNode[] {
  return node.parent ? [node.parent, ...ancestors(node.parent)] : [];
}

/** Gives each node its parent. Boxes cannot overlap, so a member of several sets goes in the smallest. */
function nest(schedule: ScheduleDescription, { members, steps }: SystemOrder): GraphNode[] {
  const node = (id: string, subject: ScheduleNode): GraphNode => ({
    id,
    subject,
    parent: null,
    children: [],
    systems: 0n,
  });
  const systems = schedule.systems.map((_, system) => node(`system-${system}`, { system }));
  const sets = schedule.sets.map((_, set) => node(`set-${set}`, { set }));
  const size = (set: number): number => members[set]?.length ?? 0;
  for (const [set, member] of schedule.hierarchy.toSorted(([a], [b]) => size(a) - size(b))) {
    const [parent, child] = [sets[set], "set" in member ? sets[member.set] : systems[member.system]];
    if (parent && child && !child.parent && ![parent, ...ancestors(parent)].includes(child)) child.parent = parent;
  }

  // A sync point belongs to no set, but between two systems of one it reads best inside it.
  for (const [index, sync] of systems.entries()) {
    if (!schedule.systems[index]?.syncPoint || sync.parent) continue;
    const neighbours = steps.flatMap(([a, b]) => (a === index ? systems[b] : b === index ? systems[a] : null) ?? []);
    const [first = [], ...others] = neighbours.map(ancestors);
    sync.parent = first.find((set) => others.every((sets) => sets.includes(set))) ?? null;
  }
  return systems;
}

/** Widens each step to the largest boxes that it holds for, so two ordered sets get one arrow, not one for each pair. */
function liftSteps({ steps, later }: SystemOrder, systems: readonly GraphNode[]): GraphEdge[] {
  const cache = new Map<GraphNode, SystemMask>();
  const afterAllOf = (node: GraphNode): SystemMask => {
    if ("system" in node.subject) return later[node.subject.system] ?? 0n;
    if (!cache.has(node))
      cache.set(
        node,
        node.children.map(afterAllOf).reduce((a, b) => a & b),
      );
    return cache.get(node) ?? 0n;
  };
  const precedes = (from: GraphNode, to: GraphNode): boolean =>
    (from.systems & to.systems) === 0n && includes(afterAllOf(from), to.systems);

  const edges = new Map<string, GraphEdge>();
  for (const [before, after] of steps) {
    let [from, to] = [systems[before], systems[after]];
    if (!from || !to) continue;
    const onCycle = includes(afterAllOf(to), from.systems);
    if (!onCycle) {
      while (to.parent && precedes(from, to.parent)) to = to.parent;
      while (from.parent && precedes(from.parent, to)) from = from.parent;
    }
    edges.set(`${from.id} ${to.id}`, { from, to, onCycle });
  }
  // Two steps may widen differently, one arrow then saying all that the other does.
  const isImplied = ({ from, to, onCycle }: GraphEdge): boolean =>
    !onCycle && ancestors(from).some((set) => edges.has(`${set.id} ${to.id}`));
  return [...edges.values()].filter((edge) => !isImplied(edge));
}
