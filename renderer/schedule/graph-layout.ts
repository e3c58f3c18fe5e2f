import type { ELK, ElkNode } from "elkjs/lib/elk-api.js";
import { conditionsOf, nodeLabel } from "./labels.ts";
import type { GraphEdge, GraphNode, ScheduleGraph } from "./schedule-graph.ts";

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export type Box = Point & Size;

/** The way that time runs. With two words, it runs the first way between sets and the second inside them. */
export type Direction = "right" | "down" | "right-down" | "down-right";

export interface GraphLayout extends Size {
  readonly direction: Direction;
  /** Each set comes before what is in it. */
  readonly boxes: ReadonlyMap<GraphNode, Box>;
  readonly routes: readonly { readonly edge: GraphEdge; readonly points: readonly Point[] }[];
}

// These follow schedule.css. Names are set in a fixed-width face, so nothing needs measuring.
/** The face is 6.6 pixels wide, but some screens round each glyph up. */
const CHARACTER_WIDTH = 7;
const MAX_CHARACTERS = 36;
const MARK_WIDTH = 18;
const SYSTEM_HEIGHT = 26;
const SET_HEADER = 24;
const SET_PADDING = 8;

const spacing = {
  "elk.spacing.nodeNode": "8",
  "elk.spacing.edgeNode": "10",
  "elk.spacing.edgeEdge": "8",
  "elk.layered.spacing.nodeNodeBetweenLayers": "22",
  "elk.layered.spacing.edgeNodeBetweenLayers": "11",
  "elk.layered.spacing.edgeEdgeBetweenLayers": "8",
  "elk.layered.nodePlacement.bk.fixedAlignment": "BALANCED",
  "elk.layered.mergeEdges": "true",
};

/** ELK can lay each set out on its own, and so turn its contents, only if no arrow crosses a set's edge. */
const setsAreClosed = ({ edges }: ScheduleGraph): boolean => edges.every(({ from, to }) => from.parent === to.parent);

/** The directions worth trying for a graph, plainest first. */
export function directionsFor(graph: ScheduleGraph): Direction[] {
  const canTurn = setsAreClosed(graph) && graph.edges.some(({ from }) => from.parent !== null);
  return canTurn ? ["right", "down", "down-right", "right-down"] : ["right", "down"];
}

/** Places every box and routes every arrow, all in the coordinates of the whole graph. */
export async function layOutGraph(elk: ELK, graph: ScheduleGraph, direction: Direction): Promise<GraphLayout> {
  // ELK misreads the least size of a nested box in a downward layout, so that is a rightward one, mirrored.
  const down = direction.startsWith("down");
  const turned = direction.includes("-");
  // Keeping to the run order where it is free to choose crashes ELK unless each set is laid out on its own.
  const shared = setsAreClosed(graph)
    ? {
        ...spacing,
        "elk.layered.considerModelOrder.strategy": "PREFER_NODES",
        "elk.separateConnectedComponents": "false",
      }
    : { ...spacing, "elk.hierarchyHandling": "INCLUDE_CHILDREN" };
  const turnSize = ({ width = 0, height = 0 }): Size => (down ? { width: height, height: width } : { width, height });
  const turnPoint = ({ x = 0, y = 0 }): Point => (down ? { x: y, y: x } : { x, y });
  const [top, left] = down ? [SET_PADDING, SET_HEADER] : [SET_HEADER, SET_PADDING];

  const nodes = new Map<string, GraphNode>();
  const toElk = (node: GraphNode): ElkNode => {
    nodes.set(node.id, node);
    const { width, height } = turnSize(leastSize(graph, node));
    if (node.children.length === 0) return { id: node.id, width, height, layoutOptions: { "elk.alignment": "LEFT" } };
    const layoutOptions = {
      ...shared,
      "elk.direction": turned ? "DOWN" : "RIGHT",
      "elk.padding": `[top=${top},left=${left},bottom=${SET_PADDING},right=${SET_PADDING}]`,
      "elk.contentAlignment": "H_CENTER V_CENTER",
      "elk.nodeSize.constraints": "MINIMUM_SIZE",
      "elk.nodeSize.minimum": `(${width},${height})`,
    };
    return { id: node.id, layoutOptions, children: node.children.map(toElk) };
  };
  const result: ElkNode = await elk.layout({
    id: "root",
    layoutOptions: {
      ...shared,
      "elk.algorithm": "layered",
      "elk.direction": "RIGHT",
      "elk.padding": "[top=0,left=0,bottom=0,right=0]",
      "elk.json.shapeCoords": "ROOT",
      "elk.json.edgeCoords": "ROOT",
    },
    children: graph.roots.map(toElk),
    edges: graph.edges.map(({ from, to }, index) => ({ id: `edge-${index}`, sources: [from.id], targets: [to.id] })),
  });

  const boxes = new Map<GraphNode, Box>();
  const collect = (placed: ElkNode): void => {
    const node = nodes.get(placed.id);
    if (node) boxes.set(node, { ...turnPoint(placed), ...turnSize(placed) });
    placed.children?.forEach(collect);
  };
  collect(result);
  const routes = graph.edges.map((edge, index) => {
    const sections = result.edges?.[index]?.sections ?? [];
    const points = sections.flatMap(({ startPoint, bendPoints = [], endPoint }) => [
      startPoint,
      ...bendPoints,
      endPoint,
    ]);
    return { edge, points: points.map(turnPoint) };
  });
  return { direction, ...turnSize(result), boxes, routes };
}

function leastSize({ schedule }: ScheduleGraph, { subject }: GraphNode): Size {
  const text = Math.min(nodeLabel(schedule, subject).length, MAX_CHARACTERS) * CHARACTER_WIDTH;
  const condition = conditionsOf(schedule, subject).length > 0 ? MARK_WIDTH : 0;
  if ("set" in subject) return { width: Math.ceil(text + condition + 2 * SET_PADDING + 4), height: SET_HEADER };
  const { exclusive, syncPoint } = schedule.systems[subject.system] ?? {};
  const number = String(subject.system + 1).length * CHARACTER_WIDTH;
  const width = 24 + number + text + condition + (exclusive || syncPoint ? MARK_WIDTH : 0);
  return { width: Math.ceil(width), height: SYSTEM_HEIGHT };
}
