import { type CoordinateExtent, ReactFlow, ViewportPortal } from "@xyflow/react";
import "@xyflow/react/base.css";
import { Maximize, Minus, Plus, TriangleAlert } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import { EmptyState, IconButton } from "../widgets/index.ts";
import { MARGIN, MAX_ZOOM, MIN_ZOOM, type View } from "./framing.ts";
import { bestLayout, confine, cutEdges, openingView, revealing, wholeView, zoomed } from "./framing.ts";
import { GraphArrows } from "./graph-arrows.tsx";
import type { Box, GraphLayout, Size } from "./graph-layout.ts";
import { type FlowNode, nodeTypes } from "./graph-nodes.tsx";
import { isProjectSystem } from "./labels.ts";
import type { ScheduleGraph } from "./schedule-graph.ts";
import { useLayouts } from "./use-layouts.ts";
import { useSize } from "./use-size.ts";

const ZOOM_STEP = 1.25;

interface GraphViewProps {
  readonly graph: ScheduleGraph;
  /** The room that there is with no details beside it. The graph's direction follows this, so a click never turns it. */
  readonly room: Size;
  readonly selected: number | null;
  readonly onSelect: (system: number | null) => void;
}

/** A schedule as boxes and arrows, to pan and zoom. */
export function GraphView({ graph, room, selected, onSelect }: GraphViewProps): ReactNode {
  const [ref, screen] = useSize();
  const outcome = useLayouts(graph);
  const layout = outcome && "layouts" in outcome ? bestLayout(outcome.layouts, room) : undefined;
  const current = outcome?.graph === graph;
  return (
    <div ref={ref} className="schedule-graph" aria-busy={!current}>
      {outcome && "failure" in outcome && (
        <EmptyState icon={TriangleAlert} tone="warning" title="This schedule could not be drawn">
          <p>The list still shows its systems in order.</p>
          <code>{outcome.failure}</code>
        </EmptyState>
      )}
      {outcome && layout && screen && (
        <Drawing
          key={layout.direction}
          graph={outcome.graph}
          layout={layout}
          screen={screen}
          selected={current ? selected : null}
          onSelect={onSelect}
        />
      )}
    </div>
  );
}

interface DrawingProps extends Omit<GraphViewProps, "room"> {
  readonly layout: GraphLayout;
  readonly screen: Size;
}

function Drawing({ graph, layout, screen, selected, onSelect }: DrawingProps): ReactNode {
  const { schedule } = graph;
  const boxOf = (system: number | null): Box | undefined => {
    const node = graph.systems[system ?? -1];
    return node && layout.boxes.get(node);
  };

  // The view stays where the user left it, but keeps the system last chosen or focused on screen until they move it.
  const [moved, setMoved] = useState<View | null>(null);
  const [followed, setFollowed] = useState(selected);
  const [lastSelected, setLastSelected] = useState(selected);
  const firstOfProject = Math.max(0, schedule.systems.findIndex(isProjectSystem));
  const base = moved ? confine(moved, layout, screen) : openingView(layout, screen, boxOf(firstOfProject));
  const followedBox = boxOf(followed);
  const { x, y, zoom } = followedBox ? revealing(base, followedBox, layout, screen) : base;
  const view = useMemo(() => ({ x, y, zoom }), [x, y, zoom]);
  if (lastSelected !== selected) {
    setLastSelected(selected);
    setFollowed(selected);
    setMoved(view);
  }
  const move = (to: View): void => {
    setMoved(to);
    setFollowed(null);
  };

  const nodes = useMemo(() => {
    const placed = [...layout.boxes].flatMap(([{ id, subject }, { x, y, width, height }]): FlowNode[] => {
      const frame = { id, position: { x, y }, width, height };
      if ("set" in subject) {
        const set = schedule.sets[subject.set];
        return set ? [{ ...frame, type: "set", data: { set } }] : [];
      }
      const index = subject.system;
      const system = schedule.systems[index];
      const actions = { onChoose: () => onSelect(index), onFocus: () => setFollowed(index) };
      return system
        ? [{ ...frame, type: "system", data: { system, index, chosen: index === selected, ...actions } }]
        : [];
    });
    // Sets go underneath, and Tab walks the systems in run order.
    const rank = (node: FlowNode): number => (node.type === "system" ? node.data.index : -1);
    return placed.sort((a, b) => rank(a) - rank(b));
  }, [layout, schedule, selected, onSelect]);

  const extent = useMemo(
    (): CoordinateExtent => [
      [-MARGIN, -MARGIN],
      [layout.width + MARGIN, layout.height + MARGIN],
    ],
    [layout],
  );

  return (
    <>
      <ReactFlow
        aria-label={`Graph of ${schedule.name}`}
        nodes={nodes}
        nodeTypes={nodeTypes}
        viewport={view}
        onMove={(event, to) => event && move(to)}
        onPaneClick={() => onSelect(null)}
        translateExtent={extent}
        minZoom={MIN_ZOOM}
        maxZoom={MAX_ZOOM}
        nodesDraggable={false}
        nodesConnectable={false}
        nodesFocusable={false}
        elementsSelectable={false}
        zoomOnDoubleClick={false}
        // It would listen for these on the whole page, and take them from the other panels.
        deleteKeyCode={null}
        selectionKeyCode={null}
        multiSelectionKeyCode={null}
        panActivationKeyCode={null}
        zoomActivationKeyCode={null}
        attributionPosition="bottom-left"
      >
        <ViewportPortal>
          <GraphArrows graph={graph} layout={layout} selected={selected} />
        </ViewportPortal>
      </ReactFlow>
      {cutEdges(view, layout, screen).map((edge) => (
        <div key={edge} className="schedule-more" data-edge={edge} />
      ))}
      <div className="schedule-zoom">
        <IconButton icon={Minus} label="Zoom Out" onClick={() => move(zoomed(view, 1 / ZOOM_STEP, layout, screen))} />
        <IconButton icon={Plus} label="Zoom In" onClick={() => move(zoomed(view, ZOOM_STEP, layout, screen))} />
        <IconButton icon={Maximize} label="Show Whole Graph" onClick={() => move(wholeView(layout, screen))} />
      </div>
    </>
  );
}
