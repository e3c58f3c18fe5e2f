// Which part of a laid-out graph is on screen.
import type { Box, GraphLayout, Point, Size } from "./graph-layout.ts";

/** Where the graph's origin is on screen, and its scale. */
export interface View extends Point {
  readonly zoom: number;
}

export const MARGIN = 14;
export const MIN_ZOOM = 0.1;
export const MAX_ZOOM = 1.75;
/** Names are still easy to read at this scale. A larger graph opens in part rather than smaller. */
const READABLE_ZOOM = 0.85;
/** About how much of the width is left beside the details. */
const BESIDE_DETAILS = 0.6;

/** The scale at which the whole graph just fits. */
function fittingZoom(graph: Size, screen: Size): number {
  return Math.min(screen.width / (graph.width + 2 * MARGIN), screen.height / (graph.height + 2 * MARGIN));
}

/** The layout that suits the screen's shape: the one nearest to fitting, with a system's details open and without. */
export function bestLayout(layouts: readonly GraphLayout[], screen: Size): GraphLayout | undefined {
  const screens = [screen, { ...screen, width: screen.width * BESIDE_DETAILS }];
  const fit = (layout: GraphLayout): number =>
    screens.reduce((sum, room) => sum + Math.min(1, fittingZoom(layout, room)), 0);
  return layouts.toSorted((a, b) => fit(b) - fit(a))[0];
}

/** The whole graph, however small that makes it. */
export function wholeView(graph: Size, screen: Size, leastZoom = MIN_ZOOM): View {
  const zoom = Math.max(leastZoom, Math.min(1, fittingZoom(graph, screen)));
  return confine({ x: Infinity, y: Infinity, zoom }, graph, screen);
}

/** The whole graph if that is readable, else the part around `focus`. */
export function openingView(graph: Size, screen: Size, focus: Box | undefined): View {
  const whole = wholeView(graph, screen, READABLE_ZOOM);
  return focus ? confine(centredOn(focus, whole.zoom, screen), graph, screen) : whole;
}

/** `view` itself if it shows all of `box`, else moved to bring the box to the middle. */
export function revealing(view: View, box: Box, graph: Size, screen: Size): View {
  const { x, y, zoom } = view;
  const showsX = x + box.x * zoom >= 0 && x + (box.x + box.width) * zoom <= screen.width;
  const showsY = y + box.y * zoom >= 0 && y + (box.y + box.height) * zoom <= screen.height;
  if (showsX && showsY) return view;
  const centred = centredOn(box, zoom, screen);
  return confine({ x: showsX ? x : centred.x, y: showsY ? y : centred.y, zoom }, graph, screen);
}

/** Scales about the middle of the screen. */
export function zoomed(view: View, factor: number, graph: Size, screen: Size): View {
  const zoom = Math.max(MIN_ZOOM, Math.min(MAX_ZOOM, view.zoom * factor));
  const about = (offset: number, length: number): number => length / 2 + ((offset - length / 2) * zoom) / view.zoom;
  return confine({ x: about(view.x, screen.width), y: about(view.y, screen.height), zoom }, graph, screen);
}

/** Centres the graph where it fits, and elsewhere leaves no gap past its margin. */
export function confine({ x, y, zoom }: View, graph: Size, screen: Size): View {
  const along = (offset: number, length: number, room: number): number =>
    (length + 2 * MARGIN) * zoom <= room
      ? (room - length * zoom) / 2
      : Math.max(room - (length + MARGIN) * zoom, Math.min(MARGIN * zoom, offset));
  // Whole pixels keep the text sharp.
  return {
    x: Math.round(along(x, graph.width, screen.width)),
    y: Math.round(along(y, graph.height, screen.height)),
    zoom,
  };
}

/** The edges of the screen past which the graph goes on. */
export function cutEdges({ x, y, zoom }: View, graph: Size, screen: Size): string[] {
  const [right, bottom] = [x + graph.width * zoom > screen.width, y + graph.height * zoom > screen.height];
  return Object.entries({ left: x < 0, top: y < 0, right, bottom }).flatMap(([edge, cut]) => (cut ? [edge] : []));
}

function centredOn(box: Box, zoom: number, screen: Size): View {
  return {
    x: screen.width / 2 - (box.x + box.width / 2) * zoom,
    y: screen.height / 2 - (box.y + box.height / 2) * zoom,
    zoom,
  };
}
