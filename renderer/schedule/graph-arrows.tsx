import type { ReactNode } from "react";
import type { GraphLayout, Point } from "./graph-layout.ts";
import { nodeLabel } from "./labels.ts";
import type { GraphEdge, ScheduleGraph } from "./schedule-graph.ts";
import { includes, maskOf } from "./system-order.ts";

const CORNER_RADIUS = 6;
const HEAD_LENGTH = 6;

interface ArrowsProps {
  readonly graph: ScheduleGraph;
  readonly layout: GraphLayout;
  readonly selected: number | null;
}

/** The arrows, along the routes that the layout found. Those that bind the selected system stand out. */
export function GraphArrows({ graph: { schedule }, layout, selected }: ArrowsProps): ReactNode {
  const isActive = ({ from, to }: GraphEdge): boolean =>
    selected !== null && includes(from.systems | to.systems, maskOf(selected));
  // Routes share stretches, so the marked ones are drawn last.
  const routes = layout.routes.toSorted((a, b) => Number(isActive(a.edge)) - Number(isActive(b.edge)));
  return (
    <svg className="schedule-arrows" width={layout.width} height={layout.height}>
      {routes.map(({ edge, points }) => (
        <g
          key={`${edge.from.id} ${edge.to.id}`}
          role="img"
          aria-label={`${nodeLabel(schedule, edge.from.subject)} before ${nodeLabel(schedule, edge.to.subject)}${edge.onCycle ? ", on a cycle" : ""}`}
          data-active={isActive(edge)}
          data-cycle={edge.onCycle}
        >
          <path d={linePath(points)} />
          <polygon points={headPoints(points)} />
        </g>
      ))}
    </svg>
  );
}

const distance = (a: Point, b: Point): number => Math.hypot(b.x - a.x, b.y - a.y);

function towards(from: Point, to: Point, length: number): Point {
  const part = length / (distance(from, to) || 1);
  return { x: from.x + (to.x - from.x) * part, y: from.y + (to.y - from.y) * part };
}

function linePath(points: readonly Point[]): string {
  const text = ({ x, y }: Point): string => `${x} ${y}`;
  const commands = points.map((point, index) => {
    const [previous, next] = [points[index - 1], points[index + 1]];
    if (!previous) return `M${text(point)}`;
    if (!next) return `L${text(towards(point, previous, HEAD_LENGTH / 2))}`;
    const radius = Math.min(CORNER_RADIUS, distance(point, previous) / 2, distance(point, next) / 2);
    return `L${text(towards(point, previous, radius))}Q${text(point)} ${text(towards(point, next, radius))}`;
  });
  return commands.join("");
}

function headPoints(points: readonly Point[]): string {
  const [previous, tip] = points.slice(-2);
  if (!previous || !tip) return "";
  const base = towards(tip, previous, HEAD_LENGTH);
  const [dx, dy] = [(tip.y - base.y) / 2, (base.x - tip.x) / 2];
  return `${tip.x},${tip.y} ${base.x + dx},${base.y + dy} ${base.x - dx},${base.y - dy}`;
}
