import Elk from "elkjs/lib/elk.bundled.js";
import fc from "fast-check";
import { expect, test } from "vitest";
import { bestLayout, cutEdges, openingView, revealing, wholeView } from "./framing.ts";
import { directionsFor, layOutGraph } from "./graph-layout.ts";
import { ancestors, scheduleGraph } from "./schedule-graph.ts";
import { describeSchedule, randomSchedule } from "./testing/random-schedule.ts";

const elk = new Elk();
const spans = (box) => [
  [box.x, box.x + (box.width ?? 0)],
  [box.y, box.y + (box.height ?? 0)],
];
const contains = (outer, inner) =>
  spans(outer).every(([low, high], axis) => spans(inner)[axis].every((at) => at > low - 0.5 && at < high + 0.5));
const overlap = (a, b) => spans(a).every(([low, high], axis) => spans(b)[axis][0] < high && spans(b)[axis][1] > low);

test.each(["right", "down", "right-down", "down-right"])(
  "laid out %s, boxes nest without overlap and arrows join them",
  async (direction) => {
    const suited = randomSchedule.filter((schedule) => directionsFor(scheduleGraph(schedule)).includes(direction));
    await fc.assert(
      fc.asyncProperty(suited, async (schedule) => {
        const { boxes, routes, width, height } = await layOutGraph(elk, scheduleGraph(schedule), direction);
        for (const [node, box] of boxes) {
          expect(contains(boxes.get(node.parent) ?? { x: 0, y: 0, width, height }, box)).toBe(true);
          if ("set" in node.subject) expect(box.width).toBeGreaterThan(6 * "Set0WithALongName".length);
          const unrelated = [...boxes].filter(([other]) => other !== node && other.parent === node.parent);
          expect(unrelated.filter(([, other]) => overlap(box, other))).toEqual([]);
          expect(ancestors(node).every((set) => boxes.has(set))).toBe(true);
        }
        for (const { edge, points } of routes) {
          expect([contains(boxes.get(edge.from), points[0]), contains(boxes.get(edge.to), points.at(-1))]).toEqual([
            true,
            true,
          ]);
        }
      }),
      { seed: 1, numRuns: 30 },
    );
  },
);

test("a chain runs along the panel's longer side, opens readable, and any part can be brought on screen", async () => {
  const chain = Array.from({ length: 19 }, (_, index) => [{ system: index }, { system: index + 1 }]);
  const graph = scheduleGraph(describeSchedule({ systems: 20, sets: 0 }, [], chain));
  const layouts = [await layOutGraph(elk, graph, "right"), await layOutGraph(elk, graph, "down")];
  const wide = { width: 730, height: 190 };
  expect(bestLayout(layouts, { width: 300, height: 700 }).direction).toBe("down");
  const layout = bestLayout(layouts, wide);
  expect(layout.direction).toBe("right");

  const shows = ({ x, y, zoom }, box) =>
    contains({ x: -x / zoom, y: -y / zoom, width: wide.width / zoom, height: wide.height / zoom }, box);
  const boxes = [...layout.boxes.values()];
  const opening = openingView(layout, wide, boxes[0]);
  expect(opening.zoom).toBeGreaterThan(0.8);
  expect([shows(opening, boxes[0]), shows(opening, boxes[19])]).toEqual([true, false]);
  expect([cutEdges(opening, layout, wide), cutEdges(wholeView(layout, wide), layout, wide)]).toEqual([["right"], []]);
  expect(revealing(opening, boxes[1], layout, wide)).toBe(opening);
  for (const box of boxes) {
    expect([shows(revealing(opening, box, layout, wide), box), shows(wholeView(layout, wide), box)]).toEqual([
      true,
      true,
    ]);
  }
});
