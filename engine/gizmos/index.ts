export { GroundGrid } from "./grid.ts";
export { type GizmoLines, Gizmos } from "./lines.ts";
export { type Marker, Markers, markerAt } from "./markers.ts";
export { Outline } from "./outline.ts";
export * from "./plugin.ts";
