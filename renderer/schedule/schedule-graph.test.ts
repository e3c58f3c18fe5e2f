import fc from "fast-check";
import { expect, test } from "vitest";
import { ancestors, scheduleGraph } from "./schedule-graph.ts";
import { describeSchedule, randomSchedule } from "./testing/random-schedule.ts";

const system = (index) => ({ system: index });
const set = (index) => ({ set: index });
const arrows = (schedule) =>
  scheduleGraph(schedule).edges.map(({ from, to, onCycle }) => `${from.id} ${onCycle ? "!" : ">"} ${to.id}`);

/** Every ordered pair of systems that follows from these edges, the slow way. Other nodes only pass the order on. */
function orderedPairs(edges) {
  const pairs = new Set(edges.map((edge) => edge.join()));
  for (const pair of pairs) {
    const [a, b] = pair.split(",");
    for (const [from, to] of edges) if (String(from) === b) pairs.add(`${a},${to}`);
  }
  return [...pairs].filter((pair) => /^\d+,\d+$/.test(pair)).sort();
}

function declaredPairs({ hierarchy, dependencies }) {
  const within = (node, seen = []) =>
    "system" in node
      ? [node.system]
      : hierarchy.flatMap(([owner, member]) =>
          owner === node.set && !seen.includes(owner) ? within(member, [...seen, owner]) : [],
        );
  const ends = (node) => (within(node).length > 0 ? within(node) : [`empty${node.set}`]);
  return orderedPairs(
    dependencies.flatMap(([before, after]) => ends(before).flatMap((a) => ends(after).map((b) => [a, b]))),
  );
}

test("the arrows give exactly the declared order, and mark exactly the cycles", () => {
  const leaves = (node) => ("system" in node.subject ? [node.subject.system] : node.children.flatMap(leaves));
  fc.assert(
    fc.property(randomSchedule, (schedule) => {
      const { edges, roots } = scheduleGraph(schedule);
      const declared = declaredPairs(schedule);
      expect(
        orderedPairs(edges.flatMap(({ from, to }) => leaves(from).flatMap((a) => leaves(to).map((b) => [a, b])))),
      ).toEqual(declared);
      expect(edges.some(({ onCycle }) => onCycle)).toBe(
        schedule.systems.some((_, i) => declared.includes(`${i},${i}`)),
      );
      expect(roots.flatMap(leaves).sort()).toEqual([...schedule.systems.keys()]);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("two ordered sets get one arrow, past an empty set, and a constraint that follows from it gets none", () => {
  const hierarchy = [0, 1, 2, 3].map((index) => [index < 2 ? 0 : 2, system(index)]);
  const dependencies = [
    [set(0), set(1)],
    [set(1), set(2)],
    [set(2), system(4)],
    [system(0), system(4)],
  ];
  const schedule = describeSchedule({ systems: 5, sets: 3 }, hierarchy, dependencies);
  expect(arrows(schedule)).toEqual(["set-0 > set-2", "set-2 > system-4"]);
  expect(scheduleGraph(schedule).roots.map(({ id }) => id)).toEqual(["set-0", "set-2", "system-4"]);
});

test("a system goes in its smallest set, and a sync point in the set around it", () => {
  const hierarchy = [
    [0, system(0)],
    [0, set(1)],
    [0, system(2)],
    [1, system(0)],
  ];
  const dependencies = [
    [system(0), system(1)],
    [system(1), system(2)],
  ];
  const { systems } = scheduleGraph(describeSchedule({ systems: 3, sets: 2 }, hierarchy, dependencies, [1]));
  expect(systems.map((node) => ancestors(node).map(({ id }) => id))).toEqual([
    ["set-1", "set-0"],
    ["set-0"],
    ["set-0"],
  ]);
});

test("only the arrows on a cycle are marked", () => {
  const dependencies = [
    [0, 1],
    [1, 2],
    [2, 1],
  ].map((pair) => pair.map(system));
  expect(arrows(describeSchedule({ systems: 3, sets: 0 }, [], dependencies))).toEqual([
    "system-0 > system-1",
    "system-1 ! system-2",
    "system-2 ! system-1",
  ]);
});
