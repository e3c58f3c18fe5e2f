import { extract, local, opaqueResource, res, resMut, system } from "../ecs/index.ts";
import { Color, type Vec2, type Vec3 } from "../math/index.ts";
import type { Entity } from "../reflect/index.ts";
import type { CameraView } from "../render/index.ts";
import { GizmoResources, queueQuads } from "./gizmo-resources.ts";

/** In the order of the cases in markers.wgsl. */
const MARKER_ICONS = ["point", "bulb", "spot", "sun", "camera", "box"] as const;
/** A marker counts as this many of its radii nearer than it is, so that the floor it stands on does not hide it. */
const MARKER_LIFT = 2.5;
/** The floats of a marker: its position, radius, colour, icon, and whether it is on top. */
const MARKER_FLOATS = 9;

/** A round badge that stands for an entity. It has the same size on screen however far away it is. */
export interface Marker {
  readonly entity: Entity;
  readonly position: Readonly<Vec3>;
  readonly icon: (typeof MARKER_ICONS)[number];
  readonly color: Color;
  /** In logical pixels. */
  readonly radius: number;
  /** Whether it shows through meshes. */
  readonly onTop: boolean;
}

/** The markers to draw, the last on top. They stay until `list` is replaced. */
export const Markers = opaqueResource("covey::gizmos::Markers", (): { list: readonly Marker[] } => ({ list: [] }));

/** The marker that is seen at a point of the viewport, where meshes hide whatever is deeper than `meshDepth`. */
export function markerAt(
  markers: readonly Marker[],
  view: CameraView,
  point: Vec2,
  meshDepth: number,
): Marker | undefined {
  return markers.findLast(({ position, radius, onTop }) => {
    const centre = view.worldToViewport(position);
    if (!centre || !(Math.hypot(centre.x - point.x, centre.y - point.y) <= radius + 1)) return false;
    const depth = view.depthOf(position);
    return onTop || depth - MARKER_LIFT * radius * view.pixelSizeAt(depth) <= meshDepth;
  });
}

const MARKER_LAYOUT: GPUVertexBufferLayout = {
  arrayStride: MARKER_FLOATS * 4,
  stepMode: "instance",
  attributes: [
    { shaderLocation: 0, offset: 0, format: "float32x4" },
    { shaderLocation: 1, offset: 16, format: "float32x3" },
    { shaderLocation: 2, offset: 28, format: "float32x2" },
  ],
};

export const extractMarkers = system(
  "extractMarkers",
  {
    markers: extract(res(Markers)),
    resources: resMut(GizmoResources),
    uploaded: local((): { list?: readonly Marker[] } => ({})),
  },
  ({ markers: { list }, resources, uploaded }) => {
    if (uploaded.list === list) return;
    uploaded.list = list;
    const floats = new Float32Array(list.length * MARKER_FLOATS);
    list.forEach(({ position: { x, y, z }, radius, color, icon, onTop }, i) => {
      const [red, green, blue] = Color.toLinear(color);
      floats.set([x, y, z, radius, red, green, blue, MARKER_ICONS.indexOf(icon), Number(onTop)], i * MARKER_FLOATS);
    });
    resources.markers.buffer.write(floats);
    resources.markers.count = list.length;
  },
);

export const queueMarkers = queueQuads("queueMarkers", "markers", {
  label: "markers",
  shader: "markers",
  instanceLayout: MARKER_LAYOUT,
  order: 2,
});
