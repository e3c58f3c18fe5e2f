import { EcsError } from "../errors.ts";
import type { Constraint, GraphNode, ScheduleGraph } from "./graph.ts";

/** A moment in a run: a system, or the start or end of a set. Ordering through these needs no edge for each pair. */
interface Point {
  readonly node: GraphNode;
  /** Systems run in the order they were added, where nothing else decides. */
  readonly rank: number;
  readonly edges: Edge[];
  waitingFor: number;
  /** How many sync points come before it. */
  stage: number;
  /** The first stage at which the commands of everything before it have been applied. */
  settledAt: number;
  /** A bit for each system that comes before it, by rank. */
  upstream: bigint;
}

interface Edge {
  readonly from: Point;
  readonly to: Point;
  readonly kind: "sync" | "order" | "enter" | "leave" | "span";
}

/** The order in which a schedule's systems run. */
export interface Ordering {
  /** The systems between one sync point and the next. */
  readonly stages: readonly (readonly GraphNode[])[];
  readonly constraints: readonly Constraint[];
  /** Whether the constraints put one system before another. */
  precedes(a: GraphNode, b: GraphNode): boolean;
}

/** @throws EcsError that prints a cycle step by step. */
export function orderSystems(graph: ScheduleGraph, scheduleName: string): Ordering {
  const constraints = graph.constraints();
  const starts = new Map<GraphNode, Point>();
  const ends = new Map<GraphNode, Point>();
  const createPoint = (node: GraphNode, rank: number): Point => ({
    node,
    rank,
    edges: [],
    waitingFor: 0,
    stage: 0,
    settledAt: 0,
    upstream: 0n,
  });
  const connect = (from: Point, to: Point, kind: Edge["kind"]): void => {
    from.edges.push({ from, to, kind });
    to.waitingFor++;
  };
  graph.systems.forEach((node, rank) => ends.set(node, starts.set(node, createPoint(node, rank)).get(node)!));
  for (const set of graph.sets) {
    connect(starts.set(set, createPoint(set, -1)).get(set)!, ends.set(set, createPoint(set, -1)).get(set)!, "span");
  }
  for (const node of starts.keys()) {
    for (const set of node.parents) {
      connect(starts.get(set)!, starts.get(node)!, "enter");
      connect(ends.get(node)!, ends.get(set)!, "leave");
    }
  }
  for (const { before, after, syncs } of constraints)
    connect(ends.get(before)!, starts.get(after)!, syncs ? "sync" : "order");

  const points = [...new Set([...starts.values(), ...ends.values()])];
  const ready = points.filter(({ waitingFor }) => waitingFor === 0).sort((a, b) => b.rank - a.rank);
  const stages: GraphNode[][] = [];
  for (let point = ready.pop(); point; point = ready.pop()) {
    const { instance } = point.node;
    // An exclusive system sees the whole world, so it must see every command before it.
    if (instance?.access.exclusive) point.stage = Math.max(point.stage, point.settledAt);
    if (instance) (stages[point.stage] ??= []).push(point.node);
    const settledAt = instance?.hasDeferred ? Math.max(point.settledAt, point.stage + 1) : point.settledAt;
    const upstream = instance ? point.upstream | (1n << BigInt(point.rank)) : point.upstream;
    for (const { to, kind } of point.edges) {
      to.stage = Math.max(to.stage, point.stage, kind === "sync" ? settledAt : 0);
      to.settledAt = Math.max(to.settledAt, settledAt);
      to.upstream |= upstream;
      if (--to.waitingFor === 0) ready.splice(ready.findLastIndex(({ rank }) => rank > to.rank) + 1, 0, to);
    }
  }
  const stuck = points.filter(({ waitingFor }) => waitingFor > 0);
  if (stuck.length > 0) throw cycleError(stuck, scheduleName);
  return {
    stages: stages.filter(() => true),
    constraints,
    precedes: (a, b) => ((starts.get(b)!.upstream >> BigInt(starts.get(a)!.rank)) & 1n) === 1n,
  };
}

function cycleError(stuck: readonly Point[], scheduleName: string): EcsError {
  // Every stuck point waits for another stuck one, so walking backwards must come round.
  const incoming = new Map(stuck.flatMap(({ edges }) => edges.map((edge) => [edge.to, edge] as const)));
  const seen = new Set<Point>();
  let onCycle = stuck[0]!;
  for (; !seen.has(onCycle); onCycle = incoming.get(onCycle)!.from) seen.add(onCycle);

  const label = ({ node }: Point): string => (node.instance ? `system "${node.instance.path}"` : `set ${node.name}`);
  const verbs = { sync: "runs before", order: "runs before", enter: "contains", leave: "is in" };
  const steps = shortestCycle(onCycle).flatMap(({ from, to, kind }) =>
    kind === "span" ? [] : [`  ${label(from)} ${verbs[kind]} ${label(to)}`],
  );
  return new EcsError(
    "schedule-cycle",
    `Schedule ${scheduleName} has a cycle:\n${steps.join("\n")}\nRemove one of these rules.`,
  );
}

function shortestCycle(start: Point): Edge[] {
  const routes = new Map<Point, Edge[]>([[start, []]]);
  for (const [point, route] of routes) {
    for (const edge of point.edges) {
      if (edge.to === start) return [...route, edge];
      if (!routes.has(edge.to)) routes.set(edge.to, [...route, edge]);
    }
  }
  return [];
}
