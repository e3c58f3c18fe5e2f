import { extract, opaqueResource, res, resMut, system } from "../ecs/index.ts";
import { Color, Quat, Vec3 } from "../math/index.ts";
import { GizmoResources, queueQuads } from "./gizmo-resources.ts";

/** The floats of a line: its start, width, end and colour. */
const LINE_FLOATS = 11;
const CIRCLE_STEPS = 48;

const LINE_LAYOUT: GPUVertexBufferLayout = {
  arrayStride: LINE_FLOATS * 4,
  stepMode: "instance",
  attributes: [
    { shaderLocation: 0, offset: 0, format: "float32x4" },
    { shaderLocation: 1, offset: 16, format: "float32x3" },
    { shaderLocation: 2, offset: 28, format: "float32x4" },
  ],
};

type Point = Readonly<Vec3>;

/** Lines that are drawn for one frame. Meshes hide them. Widths are in logical pixels. */
export class GizmoLines {
  /** @internal */
  readonly floats: number[] = [];

  line(start: Point, end: Point, color: Color, width = 2): void {
    this.floats.push(start.x, start.y, start.z, width, end.x, end.y, end.z, ...Color.toLinear(color));
  }

  /** Joins each point to the next. */
  linestrip(points: readonly Point[], color: Color, width?: number): void {
    for (let i = 1; i < points.length; i++) this.line(points[i - 1]!, points[i]!, color, width);
  }

  /** A circle that faces along `normal`. */
  circle(center: Point, normal: Point, radius: number, color: Color, width?: number): void {
    const rotation = Quat.lookingTo(normal);
    const points = Array.from({ length: CIRCLE_STEPS + 1 }, (_, step) => {
      const angle = (step / CIRCLE_STEPS) * 2 * Math.PI;
      return Vec3.add(center, Quat.rotate(rotation, Vec3.of(radius * Math.cos(angle), radius * Math.sin(angle), 0)));
    });
    this.linestrip(points, color, width);
  }
}

/** Draws lines from any system: `gizmos.line(a, b, Color.WHITE)`. */
export const Gizmos = opaqueResource("bevy_gizmos::gizmos::Gizmos", () => new GizmoLines());

export const clearGizmos = system("clearGizmos", { gizmos: resMut(Gizmos) }, ({ gizmos }) => {
  gizmos.floats.length = 0;
});

export const extractLines = system(
  "extractLines",
  { gizmos: extract(res(Gizmos)), resources: resMut(GizmoResources) },
  ({ gizmos, resources: { lines } }) => {
    lines.buffer.write(new Float32Array(gizmos.floats));
    lines.count = gizmos.floats.length / LINE_FLOATS;
  },
);

export const queueLines = queueQuads("queueLines", "lines", {
  label: "gizmo lines",
  shader: "gizmo-lines",
  instanceLayout: LINE_LAYOUT,
  order: 0,
});
