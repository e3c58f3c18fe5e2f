import type { ScheduleDescription, ScheduleNode } from "covey/tools";
import fc from "fast-check";

export function describeSchedule(
  counts: { systems: number; sets: number },
  hierarchy: ScheduleDescription["hierarchy"],
  dependencies: ScheduleDescription["dependencies"],
  syncPoints: readonly number[] = [],
): ScheduleDescription {
  const plain = { plugin: null, exclusive: false, deferred: false, conditions: [], access: null };
  return {
    name: "Update",
    app: "main",
    systems: Array.from({ length: counts.systems }, (_, i) => ({
      ...plain,
      name: `s${i}`,
      syncPoint: syncPoints.includes(i),
    })),
    sets: Array.from({ length: counts.sets }, (_, i) => ({ name: `Set${i}WithALongName`, conditions: [] })),
    hierarchy,
    dependencies,
    ambiguities: [],
    error: null,
  };
}

const [SYSTEMS, SETS] = [10, 5];
const set = fc.nat(SETS - 1);
const system = fc.nat(SYSTEMS - 1);
const node: fc.Arbitrary<ScheduleNode> = fc.oneof(
  { arbitrary: fc.record({ system }), weight: 2 },
  { arbitrary: fc.record({ set }), weight: 1 },
);

/** Schedules with nested, overlapping and empty sets. About half have a cycle. */
export const randomSchedule = fc
  .tuple(fc.array(fc.tuple(set, node), { maxLength: 10 }), fc.array(fc.tuple(node, node), { maxLength: 10 }), system)
  .map(([hierarchy, dependencies, sync]) =>
    describeSchedule({ systems: SYSTEMS, sets: SETS }, hierarchy, dependencies, [sync]),
  );
