// Which systems must run before which, with the sets flattened away.
import type { ScheduleDescription, ScheduleNode } from "covey/tools";

/** A group of systems, one bit for each. */
export type SystemMask = bigint;

export const maskOf = (system: number): SystemMask => 1n << BigInt(system);

export const includes = (outer: SystemMask, inner: SystemMask): boolean => (outer & inner) === inner;

export interface SystemOrder {
  /** For each set, its systems at any depth. */
  readonly members: readonly (readonly number[])[];
  /** For each system, all that must run after it. A system on a cycle is among its own. */
  readonly later: readonly SystemMask[];
  /** The pairs that no third system comes between. Every other constraint follows from these. */
  readonly steps: readonly (readonly [before: number, after: number])[];
}

/** Works out the order that a schedule's constraints impose. It copes with cycles, among systems or among sets. */
export function systemOrder(schedule: ScheduleDescription): SystemOrder {
  const members = setMembers(schedule);
  const next = directSuccessors(schedule, members);
  const previous = next.map(() => new Set<number>());
  next.forEach((afters, before) => afters.forEach((after) => previous[after]?.add(before)));
  const inRunOrder = [...next.keys()];
  const later = closure(next, inRunOrder.toReversed());
  const earlier = closure(previous, inRunOrder);

  // A system on a cycle with either end would seem to come between them.
  const cycleOf = (system: number): SystemMask => (later[system] ?? 0n) & (earlier[system] ?? 0n);
  const steps = next.flatMap((afters, before) =>
    [...afters]
      .filter((after) => ((later[before] ?? 0n) & (earlier[after] ?? 0n) & ~cycleOf(before) & ~cycleOf(after)) === 0n)
      .sort((a, b) => a - b)
      .map((after) => [before, after] as const),
  );
  return { members, later, steps };
}

function setMembers({ sets, hierarchy }: ScheduleDescription): number[][] {
  const direct = sets.map((): ScheduleNode[] => []);
  for (const [set, member] of hierarchy) direct[set]?.push(member);
  return sets.map((_, root) => {
    const systems = new Set<number>();
    const nested = new Set([root]);
    for (const set of nested) {
      for (const member of direct[set] ?? []) {
        if ("set" in member) nested.add(member.set);
        else systems.add(member.system);
      }
    }
    return [...systems];
  });
}

function directSuccessors(schedule: ScheduleDescription, members: readonly (readonly number[])[]): Set<number>[] {
  const systemsOf = (node: ScheduleNode): readonly number[] =>
    "set" in node ? (members[node.set] ?? []) : [node.system];
  const afterSet = schedule.sets.map((): ScheduleNode[] => []);
  for (const [before, after] of schedule.dependencies) if ("set" in before) afterSet[before.set]?.push(after);

  const next = schedule.systems.map(() => new Set<number>());
  for (const [before, after] of schedule.dependencies) {
    // An empty set still passes the order on.
    const targets = new Set([after]);
    for (const target of targets) {
      if ("set" in target && systemsOf(target).length === 0) afterSet[target.set]?.forEach((node) => targets.add(node));
    }
    const afters = [...targets].flatMap(systemsOf);
    for (const system of systemsOf(before)) afters.forEach((other) => next[system]?.add(other));
  }
  return next;
}

/** All that each system reaches. Without a cycle, a `sequence` that visits successors first needs one pass. */
function closure(edges: readonly ReadonlySet<number>[], sequence: readonly number[]): SystemMask[] {
  const reach = edges.map((_, system) => maskOf(system));
  const beyond = edges.map(() => 0n);
  for (let changed = true; changed;) {
    changed = false;
    for (const system of sequence) {
      let mask = 0n;
      for (const other of edges[system] ?? []) mask |= reach[other] ?? 0n;
      changed ||= mask !== beyond[system];
      beyond[system] = mask;
      reach[system] = mask | maskOf(system);
    }
  }
  return beyond;
}
